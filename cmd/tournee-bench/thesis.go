package main

import (
	"fmt"
	"os"
	"time"

	"tournee/internal/lab"
	"tournee/solver"
)

type thesisCommand struct {
	Out      string `required:"" help:"The folder to write in." placeholder:"DIR"`
	Seeds    int    `default:"3" help:"Runs of each method on each problem."`
	Parallel int    `default:"1" help:"Runs at once. Each takes one core."`
	Sizes    []int  `default:"50,100" help:"Visits of the global problems. Scatter search's options are tried on the first."`
	Scale    int    `default:"100" hidden:"" help:"Percentage of the other problems' visits, for a trial."`
}

// recipes are the thesis's twelve of a size: three kinds of homes, two shares of draws and two lengths of list.
func recipes(visits, sectors int, kinds []lab.Homes, lists ...int) (all []*instance) {
	for _, homes := range kinds {
		for _, blood := range []int{25, 50} {
			for _, length := range lists {
				recipe := lab.Recipe{Homes: homes, Visits: visits, Blood: blood, FollowUps: length, Sectors: sectors, Seed: uint64(len(all) + 1)}
				all = append(all, &instance{Problem: recipe.Generate()})
			}
		}
	}
	return all
}

var thesisKinds = []lab.Homes{lab.Random, lab.Clustered, lab.Mixed}

var thesisFigures = []figure{
	meanOf("cost, minutes", "%.0f", func(r result) float64 { return float64(r.cost) / 60 }),
	meanOf("over the best, %", "%.2f", result.gap),
	meanOf("nurses", "%.2f", func(r result) float64 { return float64(r.nurses) }),
	meanOf("without their own nurse", "%.2f", func(r result) float64 { return float64(r.strangers) }),
	meanOf("seconds", "%.3g", seconds),
	countOf("runs at the best", func(r result) bool { return r.cost == r.best }),
}

// entrants gives auto one core and a tenth of a second for each ten visits, and lets the others end by their own rule.
func entrants(visits int, methods ...solver.Method) (all []entrant) {
	for _, m := range methods {
		all = append(all, ours(string(m), solver.Options{Method: m}))
	}
	return append(all, ours("auto", solver.Options{Workers: 1, Time: time.Duration(visits) * 10 * time.Millisecond}))
}

func scatterVariants() (all []entrant) {
	for _, m := range []solver.Method{solver.ScatterLau, solver.ScatterSolomon} {
		add := func(name string, t solver.Tuning) {
			all = append(all, ours(string(m)+", "+name, solver.Options{Method: m, Tuning: t}))
		}
		add("tournament, mode 1, pools of 5", solver.Tuning{})
		for _, s := range solver.Selections()[1:] {
			add(string(s)+" selection", solver.Tuning{Selection: s})
		}
		for i, d := range solver.DuplicateModes()[1:] {
			add(fmt.Sprint("mode ", i+2), solver.Tuning{Duplicates: d})
		}
		for _, size := range []int{10, 20} {
			add(fmt.Sprint("pools of ", size), solver.Tuning{Elite: size, Diverse: size})
		}
	}
	return all
}

func (t *thesisCommand) Run(b *bench) error {
	type experiment struct {
		title     string
		instances []*instance
		entrants  []entrant
	}
	scaled := func(visits int) int { return max(visits*t.Scale/100, 2) }
	global := []solver.Method{solver.MechanismLau, solver.MechanismSolomon, solver.ScatterLau, solver.ScatterSolomon}
	experiments := []experiment{
		{"One sector of 25 visits", recipes(scaled(25), 1, thesisKinds, 2, 4), entrants(scaled(25), solver.Lau, solver.SolomonTabu)},
		{
			"Against the optimum, 10 and 12 visits", append(recipes(scaled(10), 1, thesisKinds[:1], 1, 2), recipes(scaled(12), 1, thesisKinds[:1], 1, 2)...),
			entrants(scaled(12), solver.Lau, solver.SolomonTabu, solver.Exact),
		},
		{"Clinic days of 90 visits", recipes(scaled(90), 4, []lab.Homes{lab.Clinic}, 3, 4), entrants(scaled(90), global...)},
		{fmt.Sprintf("Scatter search's options, %d visits", t.Sizes[0]), recipes(t.Sizes[0], 0, thesisKinds, 2, 4), scatterVariants()},
	}
	for _, size := range t.Sizes {
		experiments = append(experiments, experiment{fmt.Sprintf("All sectors, %d visits", size), recipes(size, 0, thesisKinds, 2, 4), entrants(size, global...)})
	}
	if err := os.MkdirAll(t.Out, 0o755); err != nil {
		return err
	}
	var last []result
	for _, e := range experiments {
		var err error
		last, err = b.runAll(e.title, e.instances, e.entrants, t.Seeds, t.Parallel)
		if err != nil {
			return err
		}
		orBestFound(last)
		b.table(e.title, last, thesisFigures...)
	}
	for _, group := range byEntrant(last) {
		b.mark(group[0].entrant, group)
	}
	return b.save(t.Out, "thesis", last[0].experiment)
}
