// Command tournee-cli does Tournée's job without a window. docs/commands.md describes it.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"tournee/internal/crash"
	"tournee/internal/i18n"
)

const (
	exitDone = iota
	exitFaults
	exitUsage
)

// errReported ends a command whose faults are already printed.
var errReported = errors.New("faults were reported")

type commands struct {
	Version kong.VersionFlag `help:"${help_version}"`
	Lang    string           `help:"${help_lang}" enum:",en,fr" default:"" placeholder:"en|fr"`

	Plan     planCommand     `cmd:"" help:"${help_plan}"`
	Import   importCommand   `cmd:"" help:"${help_import}"`
	Export   exportCommand   `cmd:"" help:"${help_export}"`
	Solve    solveCommand    `cmd:"" help:"${help_solve}"`
	Check    checkCommand    `cmd:"" help:"${help_check}"`
	Read     readCommand     `cmd:"" help:"${help_read}"`
	Locate   locateCommand   `cmd:"" help:"${help_locate}"`
	Travel   travelCommand   `cmd:"" help:"${help_travel}"`
	Compare  compareCommand  `cmd:"" help:"${help_compare}"`
	Generate generateCommand `cmd:"" help:"${help_generate}"`
	LP       lpCommand       `cmd:"" name:"lp" help:"${help_lp}"`
	Sectors  sectorsCommand  `cmd:"" help:"${help_sectors}"`
	Blank    blankCommand    `cmd:"" help:"${help_blank}"`
}

// console is what a command works with. Results go to out, and all else to messages.
type console struct {
	ctx           context.Context
	out, messages io.Writer
	language      *i18n.Language
	// failed is the first error of writing to out.
	failed error
}

func (c *console) print(line string) {
	_, err := fmt.Fprintln(c.out, line)
	c.failed = cmp.Or(c.failed, err)
}

func (c *console) tell(line string) { _, _ = fmt.Fprintln(c.messages, line) }

func main() {
	// The first interrupt ends the search with its best plan, and the second ends the program.
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, restore)
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, out, messages io.Writer) int {
	c := &console{ctx: ctx, out: out, messages: messages, language: i18n.For(languageFlag(args))}
	var answer strings.Builder // to --help or --version
	command, err := newParser(c.language, &answer).Parse(args)
	if answer.Len() > 0 {
		c.print(strings.TrimSpace(c.language.TranslateEnglish(answer.String())))
		return exitDone
	}
	if err != nil {
		c.tell("tournee-cli: " + c.language.TranslateEnglish(err.Error()))
		c.tell(c.language.T("cli.see_help"))
		return exitUsage
	}
	err = crash.Catch(func() error { return command.Run(c) })
	if err == nil {
		err = c.failed
	}
	if err == nil {
		return exitDone
	}
	if usage, ok := errors.AsType[usageError](err); ok {
		c.tell("tournee-cli: " + string(usage))
		return exitUsage
	}
	if !errors.Is(err, errReported) {
		c.tell("tournee-cli: " + c.language.Error(err))
	}
	if caught, is := errors.AsType[*crash.Panic](err); is {
		c.tell(caught.Report())
	}
	return exitFaults
}

// usageError is a wrong use of flags that the parser cannot see.
type usageError string

func (e usageError) Error() string { return string(e) }
