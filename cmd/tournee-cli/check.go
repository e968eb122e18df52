package main

import (
	"strconv"
	"strings"

	"tournee/internal/describe"
	"tournee/internal/lab"
	"tournee/solver/model"
)

type checkCommand struct {
	Problem string `arg:"" help:"${help_problem}"`
	Plan    string `arg:"" help:"${help_plan_file}"`
}

func (k *checkCommand) Run(c *console) error {
	problem, err := readFile(k.Problem, lab.ReadProblem)
	if err != nil {
		return err
	}
	plan, err := readFile(k.Plan, model.ReadPlan)
	if err != nil {
		return err
	}
	rules, err := model.NewRules(problem)
	if err != nil {
		return err
	}
	report := rules.Check(plan)
	parts := report.Parts
	c.print(c.language.T("cli.cost", "cost", amount(parts.Total())))
	c.print(c.language.T("cli.parts", "travel", amount(parts.Travel), "nurses", amount(parts.Nurses),
		"continuity", amount(parts.Continuity), "sector", amount(parts.Sector), "change", amount(parts.Change),
		"unserved", amount(parts.Unserved)))
	if !rules.Plain() {
		c.print(c.language.T("cli.soft_parts", "overtime", amount(parts.Overtime), "preferred", amount(parts.OutsidePreferred), "uneven", amount(parts.Uneven)))
	}
	if len(report.Breaches) == 0 {
		c.print(c.language.T("cli.legal"))
	}
	return reportBreaches(c, c.print, plan, report)
}

// reportBreaches writes a line for each, in the problem's own ids and unit.
func reportBreaches(c *console, write func(string), plan model.Plan, report model.Report) error {
	l := c.language
	for _, b := range report.Breaches {
		var facts []string
		add := func(applies bool, fact string) {
			if applies {
				facts = append(facts, fact)
			}
		}
		add(b.Nurse != "", l.T("cli.nurse", "id", string(b.Nurse)))
		add(b.Stop != model.NoStop, l.T("cli.stop", "number", strconv.Itoa(b.Stop+1)))
		add(b.Visit != "", l.T("cli.visit", "id", string(b.Visit)))
		add(b.At != 0, l.T("cli.at", "time", amount(b.At)))
		add(b.By != 0 || b.Excess != 0, l.T("cli.by", "amount", amount(int64(b.By)+int64(b.Excess))))
		add(b.Rule == model.WrongCost, l.T("cli.stated", "cost", amount(plan.Cost)))
		write(l.T("cli.breach", "rule", describe.Rule(l, b.Rule), "facts", strings.Join(facts, ", ")))
	}
	if len(report.Breaches) > 0 {
		return errReported
	}
	return nil
}
