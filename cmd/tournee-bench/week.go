package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"tournee/internal/lab"
	"tournee/solver"
	"tournee/solver/model"
)

// weekCommand measures the search of a week, as docs/week.md reports it.
type weekCommand struct {
	Out      string `required:"" help:"The folder to write in." placeholder:"DIR"`
	Data     string `help:"A folder with public/pvrp: bks.csv and the instances." placeholder:"DIR"`
	Patients []int  `default:"80,120,200" help:"Sizes of the generated weeks; 0 skips them."`
	Scale    int    `default:"100" help:"Percentage of each time, for a quick look."`
}

// Run writes week.md.
func (c *weekCommand) Run(r *runner) error {
	if err := os.MkdirAll(c.Out, 0o755); err != nil {
		return err
	}
	var out report
	out.addHeadings("Generated weeks",
		"patients", "method", "cost", "nurse-days", "nurses for a patient", "steady hours, %")
	for _, patients := range c.Patients {
		if err := c.compareWithDayByDay(r, &out, patients); err != nil {
			return err
		}
	}
	if c.Data != "" {
		if err := c.runPeriodic(r, &out); err != nil {
			return err
		}
	}
	return out.saveTables(filepath.Join(c.Out, "week.md"))
}

func (c *weekCommand) scaled(full time.Duration) time.Duration {
	return full * time.Duration(c.Scale) / 100
}

func (c *weekCommand) compareWithDayByDay(r *runner, out *report, patients int) error {
	if patients < 1 || patients > lab.MaxVisits {
		return nil
	}
	week := lab.Recipe{Homes: lab.Clinic, Visits: patients, Blood: 25, FollowUps: 1, Seed: 1}.GenerateWeek()
	_, _ = fmt.Fprintln(r.progress, week.Name)
	rules, err := model.NewWeekRules(week)
	if err != nil {
		return err
	}
	apart, apartErr := planDayByDay(r.ctx, rules, solver.Options{Time: c.scaled(4 * time.Second), Workers: 2, Seed: 1})
	whole, wholeErr := c.solve(r, rules, 20*time.Second)
	if err := errors.Join(apartErr, wholeErr); err != nil {
		return err
	}

	addRow := func(method string, plan model.WeekPlan) {
		figures := lab.MeasureWeek(rules, plan)
		out.addRow([]string{
			fmt.Sprint(patients), method, fmt.Sprint(plan.Cost), fmt.Sprint(figures.NurseDays),
			fmt.Sprintf("%.2f", figures.NursesPerPatient), fmt.Sprintf("%.0f", 100*figures.SteadyShare),
		})
	}
	addRow("day by day", apart)
	addRow("whole week", whole)
	return nil
}

// solve fails if the plan breaks a rule, or if the run is interrupted.
func (c *weekCommand) solve(r *runner, rules *model.WeekRules, full time.Duration) (model.WeekPlan, error) {
	plan, err := solver.SolveWeek(r.ctx, rules.Week(), solver.WeekOptions{Time: c.scaled(full), Workers: 2, Seed: 1})
	if err == nil && !rules.Check(plan).Legal() {
		err = fmt.Errorf("the plan of %s breaks a rule", rules.Week().Name)
	}
	return plan, errors.Join(err, r.ctx.Err())
}

// runPeriodic runs the public instances that have up to 200 customers.
func (c *weekCommand) runPeriodic(r *runner, out *report) error {
	const mostCustomers = 200
	rows, err := readTable(c.Data, "public/pvrp/bks.csv")
	if err != nil {
		return err
	}

	out.addHeadings("Periodic routing", "instance", "cost", "best known", "gap, %")
	sum, count := 0.0, 0
	for _, row := range rows {
		best, bestErr := row.number("best_cost")
		rules, readErr := readPeriodic(filepath.Join(c.Data, "public", "pvrp", row.name()+".txt"))
		if err := errors.Join(bestErr, readErr); err != nil {
			return err
		}
		if len(rules.Week().Visits) > mostCustomers {
			continue
		}
		_, _ = fmt.Fprintln(r.progress, row.name())
		plan, err := c.solve(r, rules, 30*time.Second)
		if err != nil {
			return err
		}
		cost := float64(plan.Cost) / lab.PeriodicScale
		gap := 100 * (cost/best - 1)
		out.addRow([]string{row.name(), fmt.Sprintf("%.2f", cost), fmt.Sprint(best), fmt.Sprintf("%.2f", gap)})
		sum += gap
		count++
	}
	out.addRow([]string{"mean", "", "", fmt.Sprintf("%.2f", sum/float64(max(1, count)))})
	return nil
}

func readPeriodic(path string) (*model.WeekRules, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	week, err := lab.ReadPeriodic(file)
	if err := errors.Join(err, file.Close()); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	week.Name = filepath.Base(path)
	return model.NewWeekRules(week)
}
