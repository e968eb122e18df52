// Command tournee-bench reruns the experiments of docs/methods.md and docs/benchmarks.md. It writes, in a folder,
// every run as CSV, the tables as Markdown, and a plot.
package main

import (
	"context"
	"io"
	"log"
	"os"
	"os/signal"

	"github.com/alecthomas/kong"
)

type commands struct {
	Thesis   thesisCommand   `cmd:"" help:"Rerun the comparisons of the thesis's chapter 5, on generated problems."`
	Engine   engineCommand   `cmd:"" help:"Measure the default search against best known costs, and against a peer."`
	Road     roadCommand     `cmd:"" help:"Measure how often plans run late when visits and drives vary."`
	Homecare homecareCommand `cmd:"" help:"Measure the default search on the public benchmark of linked visits."`
	Week     weekCommand     `cmd:"" help:"Measure the search of a week on generated and public problems."`
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stderr)
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, args []string, progress io.Writer) error {
	command, err := newParser().Parse(args)
	if err != nil {
		return err
	}
	return command.Run(&runner{ctx: ctx, progress: progress})
}

// longFlagTexts holds what the struct tags of the flags refer to as ${name}, since a tag cannot be broken over lines.
var longFlagTexts = kong.Vars{
	"experiments": "generated,cores,order,scale,suites,large,no-blood,solomon,homberger",
	"help_data": "A folder with problems/best-known.csv, public/solomon and public/homberger. " +
		"Without it, only generated problems are run.",
	"help_homecare_data": "A folder with public/hhcrsp/bks.csv and public/hhcrsp/instances.",
	"help_peer": "The peer's command, a word at a time. " +
		"It is given a problem file, seconds and a seed, and prints a plan file.",
	"help_sizes": "Visits of the global problems. Scatter search's options are tried on the first.",
}

func newParser() *kong.Kong {
	return kong.Must(new(commands), kong.Name("tournee-bench"), longFlagTexts)
}
