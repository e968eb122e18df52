package main

import (
	"tournee/solver"
	"tournee/solver/model"
)

// solveWeek is solve for a week file.
func (cmd *solveCommand) solveWeek(c *console, week *model.Week, day solver.Options) error {
	if cmd.Keep || cmd.Method != solver.Auto {
		return usageError(c.language.T("cli.week_needs_auto"))
	}
	options := solver.WeekOptions{Time: day.Time, Iterations: day.Iterations, Seed: day.Seed, Workers: day.Workers}
	if cmd.From != "" {
		start, err := readFile(cmd.From, model.ReadWeekPlan)
		if err != nil {
			return err
		}
		options.From = &start
	}

	plan, err := solveWeekWithProgress(c, week, options)
	if err != nil {
		return err
	}
	if err := model.WriteWeekPlan(c.out, plan); err != nil {
		return err
	}
	rules, err := model.NewWeekRules(week)
	if err != nil {
		return err
	}
	return reportWeekBreaches(c.language, c.tell, plan, rules.Check(plan))
}

func solveWeekWithProgress(c *console, week *model.Week, options solver.WeekOptions) (model.WeekPlan, error) {
	bar := newProgressBar(c)
	defer bar.finish()

	bestCost := ""
	options.OnProgress = func(p solver.WeekProgress) {
		if p.Better != nil {
			bestCost = c.language.T("cli.cost", "cost", formatInt(p.Better.Cost))
		}
		bar.show(p.Done, bestCost)
	}
	return solver.SolveWeek(c.ctx, week, options)
}
