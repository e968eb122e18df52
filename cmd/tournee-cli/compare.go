package main

import (
	"errors"
	"fmt"
	"strings"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/planning"
)

type compareCommand struct {
	dayFlags
	searchFlags
}

func (p *compareCommand) Run(c *console) error {
	options, err := p.options(c)
	if err != nil {
		return err
	}
	d, err := p.open(c)
	if err != nil {
		return err
	}
	defer d.close(c)
	if d.Day().ImportedPlan == nil {
		return errors.New(c.language.T("cli.no_plan_by_hand"))
	}
	return d.await(c, func(done func(error)) error {
		return d.Suppose(c.ctx, options, []planning.Scenario{{}}, func(answers []desk.Answer, err error) {
			done(err)
			if err == nil {
				printComparison(c, d.Desk, answers[0].Board)
			}
		})
	})
}

func printComparison(c *console, d *desk.Desk, ours *care.Board) {
	l := c.language
	hers := d.DayModel().BoardOf(d.DayModel().ImportedPlanOrdered())
	cost := func(b *care.Board) string { return l.Number(float64(b.Cost.Total())/60, 0) }
	rows := []describe.Comparison{{Figures: []string{describe.ImportedPlanName(l, d.Day().ImportedPlan), l.T("compare.ours")}}}
	rows = append(append(rows, describe.Compare(l, true, hers.Summary(), ours.Summary())...), describe.Comparison{What: l.T("compare.cost"), Figures: []string{cost(hers), cost(ours)}})
	for _, row := range rows {
		c.print(strings.TrimRight(fmt.Sprintf("%-30s %-30s %s", row.What, row.Figures[0], row.Figures[1]), " "))
	}
}
