package main

import (
	"os"
	"slices"
	"strconv"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"tournee/solver"
)

type searchFlags struct {
	Method     solver.Method  `help:"${help_method}" default:"auto" placeholder:"M"`
	Time       *time.Duration `help:"${help_time}" xor:"budget" placeholder:"5s"`
	Iterations *int           `help:"${help_iterations}" xor:"budget" placeholder:"N"`
	Seed       int64          `help:"${help_seed}" default:"1" placeholder:"N"`
	Workers    *int           `help:"${help_workers}" placeholder:"N"`

	First      solver.First      `help:"${help_first}" enum:"farthest,least-urgent,random" default:"farthest"`
	Selection  solver.Selection  `help:"${help_selection}" enum:"tournament,roulette,random" default:"tournament"`
	Duplicates solver.Duplicates `help:"${help_duplicates}" enum:"first,cheapest,follow-up" default:"first"`
	Elite      int               `help:"${help_elite}" default:"5" placeholder:"N"`
	Diverse    int               `help:"${help_diverse}" default:"5" placeholder:"N"`
}

func (f searchFlags) options(c *console) (solver.Options, error) {
	l := c.language
	options := solver.Options{Method: f.Method, Seed: uint64(f.Seed)}
	options.Tuning = solver.Tuning{First: f.First, Selection: f.Selection, Duplicates: f.Duplicates, Elite: f.Elite, Diverse: f.Diverse}
	switch {
	case min(f.Elite, f.Diverse) < 1 || max(f.Elite, f.Diverse) > solver.MaxPool:
		return options, outOfRange(c, "--elite, --diverse", 1, solver.MaxPool)
	case !slices.Contains(solver.Methods(), f.Method):
		return options, usageError(l.T("cli.unknown_method", "name", string(f.Method)))
	case !positive(f.Time, &options.Time):
		return options, usageError(l.T("cli.not_positive", "flag", "--time"))
	case !positive(f.Iterations, &options.Iterations):
		return options, usageError(l.T("cli.not_positive", "flag", "--iterations"))
	case !positive(f.Workers, &options.Workers):
		return options, usageError(l.T("cli.not_positive", "flag", "--workers"))
	case options.Workers > solver.MaxWorkers:
		return options, usageError(l.T("cli.too_many_workers", "limit", strconv.Itoa(solver.MaxWorkers)))
	}
	return options, nil
}

func outOfRange(c *console, flag string, least, most int) error {
	return usageError(c.language.T("cli.out_of_range", "flag", flag, "least", strconv.Itoa(least), "most", strconv.Itoa(most)))
}

// positive copies a flag if it was given, and says whether it is absent or above zero.
func positive[N ~int | ~int64](flag, into *N) bool {
	if flag != nil {
		*into = *flag
	}
	return flag == nil || *flag > 0
}

// progress is a bar on a terminal, and nothing anywhere else. A bar that cannot be drawn is no fault.
type progress struct{ bar *progressbar.ProgressBar }

const progressSteps = 100

func newProgress(c *console) progress {
	file, isFile := c.messages.(*os.File)
	return progress{progressbar.NewOptions(progressSteps,
		progressbar.OptionSetVisibility(isFile && term.IsTerminal(int(file.Fd()))), progressbar.OptionSetWriter(c.messages),
		progressbar.OptionSetWidth(24), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
		progressbar.OptionThrottle(50*time.Millisecond), progressbar.OptionClearOnFinish(), progressbar.OptionShowDescriptionAtLineEnd(),
	)}
}

func (p progress) show(done float64, text string) {
	p.bar.Describe(text)
	_ = p.bar.Set(min(int(done*progressSteps), progressSteps-1))
}

func (p progress) end() { _ = p.bar.Finish() }
