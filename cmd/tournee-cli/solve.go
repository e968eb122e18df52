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

func (s *solveCommand) Run(c *console) error {
	options, err := s.options(c)
	if err != nil {
		return err
	}
	if s.Keep && s.From == "" {
		return usageError(c.language.T("cli.keep_alone"))
	}
	if s.Keep && s.Method != solver.Auto {
		return usageError(c.language.T("cli.keep_needs_auto"))
	}
	problem, err := readFile(s.Problem, lab.ReadProblem)
	if err != nil {
		return err
	}
	if s.From != "" {
		start, err := readFile(s.From, model.ReadPlan)
		if err != nil {
			return err
		}
		options.From = &start
		if s.Keep {
			options.Keep = solver.KeepNurses
		}
	}
	bar := newProgress(c)
	cost := ""
	options.OnProgress = func(p solver.Progress) {
		if p.Better != nil {
			cost = c.language.T("cli.cost", "cost", amount(p.Better.Cost))
		}
		bar.show(p.Done, cost)
	}
	plan, err := solver.Solve(c.ctx, problem, options)
	bar.end()
	if err != nil {
		return err
	}
	if err := model.WritePlan(c.out, plan); err != nil {
		return err
	}
	if options.Method == solver.Exact && !plan.Proven {
		c.tell(c.language.T("cli.not_proven"))
	}
	// Locked tours are kept even when they are illegal.
	rules, err := model.NewRules(problem)
	if err != nil {
		return err
	}
	return reportBreaches(c, c.tell, plan, rules.Check(plan))
}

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

func amount[N ~int64](n N) string { return strconv.FormatInt(int64(n), 10) }
