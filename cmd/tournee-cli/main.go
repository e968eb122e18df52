// Command tournee-cli does Tournée's job without a window. docs/commands.md describes it.
package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"strconv"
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

const errorPrefix = "tournee-cli: "

// errReported ends a command whose faults are already printed.
var errReported = errors.New("faults were reported")

// commands is the grammar of the command line. Each ${help_x} is filled in by [helpTexts].
type commands struct {
	Version kong.VersionFlag `help:"${help_version}"`
	Lang    string           `help:"${help_lang}" enum:",en,fr" default:"" placeholder:"en|fr"`

	Plan     planCommand     `cmd:"" help:"${help_plan}"`
	Import   importCommand   `cmd:"" help:"${help_import}"`
	Export   exportCommand   `cmd:"" help:"${help_export}"`
	Solve    solveCommand    `cmd:"" help:"${help_solve}"`
	Check    checkCommand    `cmd:"" help:"${help_check}"`
	Simulate simulateCommand `cmd:"" help:"${help_simulate}"`
	Read     readCommand     `cmd:"" help:"${help_read}"`
	Locate   locateCommand   `cmd:"" help:"${help_locate}"`
	Travel   travelCommand   `cmd:"" help:"${help_travel}"`
	Compare  compareCommand  `cmd:"" help:"${help_compare}"`
	Generate generateCommand `cmd:"" help:"${help_generate}"`
	LP       lpCommand       `cmd:"" name:"lp" help:"${help_lp}"`
	Sectors  sectorsCommand  `cmd:"" help:"${help_sectors}"`
	Blank    blankCommand    `cmd:"" help:"${help_blank}"`
}

func main() {
	// The first interrupt ends the search with its best plan, and the second ends the program.
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, restore)
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// run carries out a command line, and returns the exit status.
func run(ctx context.Context, args []string, out, messages io.Writer) int {
	c := &console{ctx: ctx, out: out, messages: messages, language: i18n.For(languageFlag(args))}

	var helpOrVersion strings.Builder
	command, err := newParser(c.language, &helpOrVersion).Parse(args)
	if helpOrVersion.Len() > 0 {
		c.print(strings.TrimSpace(c.language.TranslateEnglish(helpOrVersion.String())))
		return exitDone
	}
	if err != nil {
		c.tell(errorPrefix + c.language.TranslateEnglish(err.Error()))
		c.tell(c.language.T("cli.see_help"))
		return exitUsage
	}

	err = crash.Catch(func() error { return command.Run(c) })
	return reportOutcome(c, cmp.Or(err, c.outErr))
}

// reportOutcome tells the user of a command's error, if it has one, and returns the exit status.
func reportOutcome(c *console, err error) int {
	if err == nil {
		return exitDone
	}
	if usage, ok := errors.AsType[usageError](err); ok {
		c.tell(errorPrefix + string(usage))
		return exitUsage
	}
	if !errors.Is(err, errReported) {
		c.tell(errorPrefix + c.language.Error(err))
	}
	if caught, ok := errors.AsType[*crash.Panic](err); ok {
		c.tell(caught.Report())
	}
	return exitFaults
}

// usageError is a wrong use of flags that the parser cannot see.
type usageError string

func (e usageError) Error() string { return string(e) }

// outOfRange is the usage error for a number that is not within its bounds.
func outOfRange(c *console, flag string, least, most int) error {
	l := c.language
	return usageError(l.T("cli.out_of_range", "flag", flag, "least", strconv.Itoa(least), "most", strconv.Itoa(most)))
}
