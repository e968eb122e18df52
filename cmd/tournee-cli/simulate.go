package main

import (
	"encoding/json"
	"strconv"

	"tournee/internal/lab"
	"tournee/solver/model"
)

// maxMornings keeps the memory of a simulation small.
const maxMornings = 1_000_000

type simulateCommand struct {
	Problem  string `arg:"" help:"${help_problem}"`
	Plan     string `arg:"" help:"${help_plan_file}"`
	Mornings int    `arg:"" help:"${help_mornings}" optional:"" default:"20000"`
}

func (cmd *simulateCommand) Run(c *console) error {
	if cmd.Mornings < 1 || cmd.Mornings > maxMornings {
		return usageError(c.language.T("cli.mornings", "most", strconv.Itoa(maxMornings)))
	}
	source, err := readFile(cmd.Problem, lab.ReadSource)
	if err != nil {
		return err
	}
	plan, err := readFile(cmd.Plan, source.ReadPlan)
	if err != nil {
		return err
	}
	rules, err := model.NewRules(source.Problem)
	if err != nil {
		return err
	}

	// A plan that is late by its own times can still be driven. One that names strangers cannot.
	report := rules.Check(plan)
	var strangers model.Report
	for _, b := range report.Breaches {
		if b.Rule == model.UnknownNurse || b.Rule == model.UnknownVisit {
			strangers.Breaches = append(strangers.Breaches, b)
		}
	}
	if err := reportBreaches(c.language, c.tell, plan, strangers); err != nil {
		return err
	}
	if len(report.Breaches) > 0 {
		c.tell(c.language.Count("summary.breaches", len(report.Breaches)))
	}

	encoder := json.NewEncoder(c.out)
	encoder.SetIndent("", " ")
	return encoder.Encode(lab.Simulate(rules, plan, cmd.Mornings).Rounded())
}
