package main

import (
	"strconv"

	"tournee/internal/i18n"
	"tournee/internal/lab"
	"tournee/solver/model"
)

// checkWeek is check for a week file.
func (cmd *checkCommand) checkWeek(c *console, week *model.Week) error {
	plan, err := readFile(cmd.Plan, model.ReadWeekPlan)
	if err != nil {
		return err
	}
	rules, err := model.NewWeekRules(week)
	if err != nil {
		return err
	}

	l := c.language
	report := rules.Check(plan)
	c.print(l.T("cli.cost", "cost", formatInt(report.Total())))
	for day, dayReport := range report.Days {
		c.print(onDay(l, day, l.T("cli.cost", "cost", formatInt(dayReport.Parts.Total()))))
	}
	c.print(l.T("cli.new_faces", "cost", formatInt(report.NewFaces)))
	figures := lab.MeasureWeek(rules, plan)
	c.print(l.T("cli.week_figures",
		"tours", strconv.Itoa(figures.NurseDays),
		"nurses", strconv.FormatFloat(figures.NursesPerPatient, 'f', 2, 64),
		"steady", strconv.FormatFloat(100*figures.SteadyShare, 'f', 0, 64),
	))
	if report.Legal() {
		c.print(l.T("cli.legal"))
	}
	return reportWeekBreaches(l, c.print, plan, report)
}

func onDay(l *i18n.Language, day int, text string) string {
	return l.T("cli.on_day", "day", strconv.Itoa(day), "text", text)
}

// reportWeekBreaches is [reportBreaches] for a week.
func reportWeekBreaches(l *i18n.Language, writeLine func(string), plan model.WeekPlan, report model.WeekReport) error {
	if report.Legal() {
		return nil
	}
	for _, b := range report.Breaches {
		writeLine(breachLine(l, plan.Cost, b))
	}
	for day, dayReport := range report.Days {
		for _, b := range dayReport.Breaches {
			writeLine(onDay(l, day, breachLine(l, plan.Days[day].Cost, b)))
		}
	}
	return errReported
}
