package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"tournee/internal/lab"
	"tournee/solver"
	"tournee/solver/model"
)

// roadCommand runs the experiment of docs/lateness.md.
type roadCommand struct {
	Problems   []string `arg:"" optional:"" help:"Problem files in seconds, to add to the generated days."`
	Out        string   `required:"" help:"The folder to write in." placeholder:"DIR"`
	Days       int      `default:"6" help:"The number of generated days."`
	Iterations int      `help:"Steps for each worker. By default, each search ends by itself."`
}

const (
	minute       = 60
	roadMornings = 20_000
)

// roadPrices are those of a new clinic.
var roadPrices = model.Costs{LateSample: 300 * minute, LateVisit: 100 * minute}

// roadPlan is a plan, and how it fares on the road.
type roadPlan struct {
	plan    model.Plan
	elapsed time.Duration
	// late is under the usual variation, lateAtHalf under half of it, and lateAtMore under one and a half times it.
	late, lateAtHalf, lateAtMore lab.Lateness
	// lateByRule is late, unless margins have let a batch skip a cut-off that it could meet. It is then due at that
	// one.
	lateByRule lab.Lateness
}

func (p roadPlan) expectedCost(late lab.Lateness) float64 {
	return float64(p.plan.Cost) + late.Cost(roadPrices)
}

// roadDay is one day, planned without risk, with a price on lateness, and with the fixed margins that suit it best.
type roadDay struct {
	name          string
	plain, priced roadPlan
	// withMargins is the best by lateByRule, and withFreeMargins the best by late.
	withMargins, withFreeMargins roadPlan
}

func (c *roadCommand) Run(r *runner) error {
	problems, err := c.problems()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(c.Out, 0o755); err != nil {
		return err
	}

	var days []roadDay
	for i, p := range problems {
		_, _ = fmt.Fprintf(r.progress, "%s: day %d of %d\n", p.Name, i+1, len(problems))
		day, err := c.planDay(r.ctx, p)
		if err == nil {
			err = day.save(filepath.Join(c.Out, fmt.Sprint("day-", i+1)), withPrices(p))
		}
		if err != nil {
			return fmt.Errorf("%s: %w", p.Name, err)
		}
		days = append(days, day)
	}
	return roadTables(days).saveTables(filepath.Join(c.Out, "road.md"))
}

// problems generates days from seeds on which nothing was tuned, and then reads the files.
func (c *roadCommand) problems() ([]*model.Problem, error) {
	const firstSeed = 9101
	var problems []*model.Problem
	for i := range c.Days {
		recipe := lab.Recipe{Homes: lab.Clinic, Visits: 90, Blood: 40, FollowUps: 2, Seed: uint64(firstSeed + i)}
		p := recipe.Generate()
		p.Name = fmt.Sprint("seed ", recipe.Seed)
		problems = append(problems, p)
	}
	for _, path := range c.Problems {
		inst, err := readInstance(path, score{})
		if err != nil {
			return nil, err
		}
		inst.problem.Name = filepath.Base(path)
		inst.problem.Costs.LateSample = 0
		inst.problem.Costs.LateVisit = 0
		problems = append(problems, inst.problem)
	}
	return problems, nil
}

func withPrices(problem *model.Problem) *model.Problem {
	p := *problem
	p.Variation = new(model.UsualVariation())
	p.Costs.LateSample = roadPrices.LateSample
	p.Costs.LateVisit = roadPrices.LateVisit
	return &p
}

func (c *roadCommand) planDay(ctx context.Context, p *model.Problem) (day roadDay, err error) {
	day.name = p.Name
	day.plain, err = c.planWith(ctx, p, margins{})
	if err != nil {
		return day, err
	}
	day.priced, err = c.planWith(ctx, withPrices(p), margins{})
	if err != nil {
		return day, err
	}

	day.withMargins = day.plain
	day.withFreeMargins = day.plain
	for _, m := range triedMargins {
		tried, err := c.planWith(ctx, p, m)
		if err != nil {
			return day, err
		}
		if best := day.withMargins; tried.expectedCost(tried.lateByRule) < best.expectedCost(best.lateByRule) {
			day.withMargins = tried
		}
		if best := day.withFreeMargins; tried.expectedCost(tried.late) < best.expectedCost(best.late) {
			day.withFreeMargins = tried
		}
	}
	return day, nil
}

func (c *roadCommand) planWith(ctx context.Context, p *model.Problem, m margins) (roadPlan, error) {
	began := time.Now()
	plan, err := solver.Solve(ctx, m.applyTo(p), solver.Options{Seed: 1, Workers: 2, Iterations: c.Iterations})
	if err := errors.Join(err, ctx.Err()); err != nil {
		return roadPlan{}, err
	}

	result := roadPlan{plan: plan, elapsed: time.Since(began)}
	byScale := map[float64]*lab.Lateness{1: &result.late, 0.5: &result.lateAtHalf, 1.5: &result.lateAtMore}
	for scale, late := range byScale {
		usual := model.UsualVariation()
		varied := *p
		varied.Variation = &model.Variation{Care: scale * usual.Care, Driving: scale * usual.Driving}
		*late, err = m.simulate(&varied, plan)
		if err != nil {
			return roadPlan{}, err
		}
	}
	rules, err := model.NewRules(withPrices(p))
	if err != nil {
		return roadPlan{}, err
	}
	result.lateByRule = lab.Simulate(rules, plan, roadMornings)
	return result, nil
}

// save lets another program judge the day's plans.
func (d roadDay) save(stem string, p *model.Problem) error {
	save := func(path string, write func(io.Writer) error) error {
		var text strings.Builder
		if err := write(&text); err != nil {
			return err
		}
		return os.WriteFile(path, []byte(text.String()), 0o644)
	}
	savePlan := func(name string, plan model.Plan) error {
		return save(stem+"-"+name+".json", func(w io.Writer) error { return model.WritePlan(w, plan) })
	}
	return errors.Join(
		save(stem+"-problem.json", func(w io.Writer) error { return model.WriteProblem(w, p) }),
		savePlan("priced", d.priced.plan),
		savePlan("plain", d.plain.plan),
		savePlan("margins", d.withMargins.plan),
	)
}
