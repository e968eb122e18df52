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

func (cmd *compareCommand) Run(c *console) error {
	options, err := cmd.solverOptions(c)
	if err != nil {
		return err
	}
	w, err := cmd.openDay(c)
	if err != nil {
		return err
	}
	defer w.close()
	if w.desk.Day().ImportedPlan == nil {
		return errors.New(c.language.T("cli.no_plan_by_hand"))
	}

	// The empty scenario plans the day as it is, and stores nothing.
	scenarios := []planning.Scenario{{}}
	return w.awaitSearch(func(done func(error)) error {
		return w.desk.Suppose(c.ctx, options, scenarios, func(answers []desk.Answer, err error) {
			done(err)
			if err == nil {
				printComparison(c, w.desk, answers[0].Board)
			}
		})
	})
}

// printComparison prints a table of the plan that came with the list, beside the program's own.
func printComparison(c *console, d *desk.Desk, ours *care.Board) {
	l := c.language
	imported := d.DayModel().BoardOf(d.DayModel().ImportedPlanOrdered())
	costInMinutes := func(b *care.Board) string { return l.Number(float64(b.Cost.Total())/60, 0) }
	printRow := func(measure, left, right string) {
		c.print(strings.TrimRight(fmt.Sprintf("%-30s %-30s %s", measure, left, right), " "))
	}

	printRow("", describe.ImportedPlanName(l, d.Day().ImportedPlan), l.T("compare.ours"))
	for _, row := range describe.Compare(l, true, imported.Summary(), ours.Summary()) {
		printRow(row.What, row.Figures[0], row.Figures[1])
	}
	printRow(l.T("compare.cost"), costInMinutes(imported), costInMinutes(ours))
}
