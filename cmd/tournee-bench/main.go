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
	Thesis thesisCommand `cmd:"" help:"Rerun the comparisons of the thesis's chapter 5, on generated problems."`
	Engine engineCommand `cmd:"" help:"Measure the default search against best known costs, and against a peer."`
}

func main() {
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stderr)
	restore()
	if err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, args []string, progress io.Writer) error {
	command, err := kong.Must(new(commands), kong.Name("tournee-bench")).Parse(args)
	if err != nil {
		return err
	}
	return command.Run(&bench{ctx: ctx, progress: progress})
}
