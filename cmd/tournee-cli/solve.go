package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strconv"

	"tournee/internal/i18n"
	"tournee/internal/lab"
	"tournee/solver"
	"tournee/solver/model"
)

type solveCommand struct {
	Problem string `arg:"" help:"${help_problem}"`
	From    string `help:"${help_from}" placeholder:"PLAN"`
	Keep    bool   `help:"${help_keep}"`
	searchFlags
}

func (cmd *solveCommand) Run(c *console) error {
	options, err := cmd.solverOptions(c)
	if err != nil {
		return err
	}
	if cmd.Keep && cmd.From == "" {
		return usageError(c.language.T("cli.keep_alone"))
	}
	if cmd.Keep && cmd.Method != solver.Auto {
		return usageError(c.language.T("cli.keep_needs_auto"))
	}

	source, err := readFile(cmd.Problem, lab.ReadSourceOrWeek)
	if err != nil {
		return err
	}
	if source.Week != nil {
		return cmd.solveWeek(c, source.Week, options)
	}
	return cmd.solveDay(c, source, options)
}

func (cmd *solveCommand) solveDay(c *console, source lab.Source, options solver.Options) error {
	problem := source.Problem
	if cmd.From != "" {
		start, err := readFile(cmd.From, source.ReadPlan)
		if err != nil {
			return err
		}
		options.From = &start
	}
	if cmd.Keep {
		options.Keep = solver.KeepNurses
	}

	plan, err := solveWithProgress(c, problem, options)
	if err != nil {
		return err
	}
	if err := source.WritePlan(c.out, plan); err != nil {
		return err
	}
	if options.Method == solver.Exact && !plan.Proven {
		c.tell(c.language.T("cli.not_proven"))
	}

	// The plan may break rules, because locked tours are kept even when they are illegal.
	rules, err := model.NewRules(problem)
	if err != nil {
		return err
	}
	return reportBreaches(c.language, c.tell, plan, rules.Check(plan))
}

// solveWithProgress shows the best cost so far beside the progress bar.
func solveWithProgress(c *console, problem *model.Problem, options solver.Options) (model.Plan, error) {
	bar := newProgressBar(c)
	defer bar.finish()

	bestCost := ""
	options.OnProgress = func(p solver.Progress) {
		if p.Better != nil {
			bestCost = c.language.T("cli.cost", "cost", formatInt(p.Better.Cost))
		}
		bar.show(p.Done, bestCost)
	}
	return solver.Solve(c.ctx, problem, options)
}

// readFile parses a file with read. Its error names the file.
func readFile[T any](path string, read func(io.Reader) (T, error)) (content T, err error) {
	file, err := os.Open(path)
	if err != nil {
		return content, err
	}
	content, err = read(file)
	if _, named := errors.AsType[*fs.PathError](err); err != nil && !named {
		err = i18n.At{Where: path, Cause: err}
	}
	return content, errors.Join(err, file.Close())
}

func formatInt[N ~int64](n N) string { return strconv.FormatInt(int64(n), 10) }
