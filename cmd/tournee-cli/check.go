package main

import (
	"strconv"
	"strings"

	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/lab"
	"tournee/solver/model"
)

type checkCommand struct {
	Problem string `arg:"" help:"${help_problem}"`
	Plan    string `arg:"" help:"${help_plan_file}"`
}

func (cmd *checkCommand) Run(c *console) error {
	source, err := readFile(cmd.Problem, lab.ReadSourceOrWeek)
	if err != nil {
		return err
	}
	if source.Week != nil {
		return cmd.checkWeek(c, source.Week)
	}
	plan, err := readFile(cmd.Plan, source.ReadPlan)
	if err != nil {
		return err
	}
	rules, err := model.NewRules(source.Problem)
	if err != nil {
		return err
	}

	l := c.language
	report := rules.Check(plan)
	parts := report.Parts
	c.print(l.T("cli.cost", "cost", formatInt(parts.Total())))
	c.print(l.T("cli.parts",
		"travel", formatInt(parts.Travel),
		"nurses", formatInt(parts.Nurses),
		"continuity", formatInt(parts.Continuity),
		"sector", formatInt(parts.Sector),
		"change", formatInt(parts.Change),
		"unserved", formatInt(parts.Unserved),
	))
	if !rules.Plain() {
		c.print(l.T("cli.soft_parts",
			"overtime", formatInt(parts.Overtime),
			"preferred", formatInt(parts.OutsidePreferred),
			"uneven", formatInt(parts.Uneven),
		))
	}

	if source.Problem.Costs.Latest > 0 {
		c.print(l.T("cli.latest_part", "latest", formatInt(parts.Latest)))
	}
	if source.HomeCare != nil {
		cost := strconv.FormatFloat(lab.HomeCareCost(parts.Total()), 'f', 3, 64)
		c.print(l.T("cli.benchmark_cost", "cost", cost))
	}

	if len(report.Breaches) == 0 {
		c.print(l.T("cli.legal"))
	}
	return reportBreaches(l, c.print, plan, report)
}

// reportBreaches writes a line for each breach. It returns [errReported] if there is any.
func reportBreaches(l *i18n.Language, writeLine func(string), plan model.Plan, report model.Report) error {
	if len(report.Breaches) == 0 {
		return nil
	}
	for _, b := range report.Breaches {
		writeLine(breachLine(l, plan.Cost, b))
	}
	return errReported
}

// breachLine takes the cost that the plan states.
func breachLine(l *i18n.Language, stated model.Cost, b model.Breach) string {
	facts := breachFacts(l, stated, b)
	if len(facts) == 0 {
		return l.T("cli.bare_breach", "rule", describe.Rule(l, b.Rule))
	}
	return l.T("cli.breach", "rule", describe.Rule(l, b.Rule), "facts", strings.Join(facts, ", "))
}

// breachFacts says where a breach is and how large, in the problem's own ids and unit.
func breachFacts(l *i18n.Language, stated model.Cost, b model.Breach) []string {
	var facts []string
	if b.Nurse != "" {
		facts = append(facts, l.T("cli.nurse", "id", string(b.Nurse)))
	}
	if b.Stop != model.NoStop {
		facts = append(facts, l.T("cli.stop", "number", strconv.Itoa(b.Stop+1)))
	}
	if b.Visit != "" {
		facts = append(facts, l.T("cli.visit", "id", string(b.Visit)))
	}
	if b.Other != "" {
		facts = append(facts, l.T("cli.linked_to", "id", string(b.Other)))
	}
	if b.At != 0 {
		facts = append(facts, l.T("cli.at", "time", formatInt(b.At)))
	}
	if b.By != 0 || b.Excess != 0 {
		facts = append(facts, l.T("cli.by", "amount", formatInt(int64(b.By)+int64(b.Excess))))
	}
	if b.Rule == model.WrongCost {
		facts = append(facts, l.T("cli.stated", "cost", formatInt(stated)))
	}
	return facts
}
