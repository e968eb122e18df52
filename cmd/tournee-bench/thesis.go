package main

import (
	"fmt"
	"os"
	"time"

	"tournee/internal/lab"
	"tournee/solver"
)

// thesisCommand runs the experiments of docs/methods.md.
type thesisCommand struct {
	Out      string `required:"" help:"The folder to write in." placeholder:"DIR"`
	Seeds    int    `default:"3" help:"Runs of each method on each problem."`
	Parallel int    `default:"1" help:"Runs at once. Each takes one core."`
	Sizes    []int  `default:"50,100" help:"${help_sizes}"`
	Scale    int    `default:"100" hidden:"" help:"Percentage of the other problems' visits, for a trial."`
}

var thesisColumns = []column{
	meanColumn("cost, minutes", "%.0f", func(r result) float64 { return float64(r.score.cost) / 60 }),
	meanColumn("over the best, %", "%.2f", result.gap),
	meanColumn("nurses", "%.2f", func(r result) float64 { return float64(r.score.nurses) }),
	meanColumn("without their own nurse", "%.2f", func(r result) float64 { return float64(r.withoutOwnNurse) }),
	meanColumn("seconds", "%.3g", result.seconds),
	countColumn("runs at the best", result.reachesBest),
}

// Run plots only the last experiment.
func (c *thesisCommand) Run(r *runner) error {
	if err := os.MkdirAll(c.Out, 0o755); err != nil {
		return err
	}
	var out report
	var lastTitle string
	var lastResults []result
	for _, e := range c.experiments() {
		e.name = e.title
		e.seeds = c.Seeds
		results, err := r.run(e, c.Parallel)
		if err != nil {
			return err
		}
		out.addTable(e.title, results, thesisColumns)
		lastTitle = e.title
		lastResults = results
	}

	for _, group := range groupByAlgorithm(lastResults) {
		out.plot.addPoint(group[0].algorithm.name, group)
	}
	return out.save(c.Out, "thesis", lastTitle)
}

func (c *thesisCommand) experiments() []experiment {
	scaled := func(visits int) int { return max(visits*c.Scale/100, 2) }
	thesisLayouts := []lab.Homes{lab.Random, lab.Clustered, lab.Mixed}
	allSectors := func(visits int) instanceSource {
		return recipeGrid{visits: []int{visits}, layouts: thesisLayouts, followUps: []int{2, 4}}.generate
	}
	oneSector := recipeGrid{visits: []int{scaled(25)}, layouts: thesisLayouts, followUps: []int{2, 4}, sectors: 1}
	tiny := recipeGrid{
		visits:    []int{scaled(10), scaled(12)},
		layouts:   []lab.Homes{lab.Random},
		followUps: []int{1, 2},
		sectors:   1,
	}
	clinicDays := recipeGrid{
		visits:    []int{scaled(90)},
		layouts:   []lab.Homes{lab.Clinic},
		followUps: []int{3, 4},
		sectors:   4,
	}
	wholeDayMethods := []solver.Method{
		solver.MechanismLau, solver.MechanismSolomon, solver.ScatterLau, solver.ScatterSolomon,
	}

	experiments := []experiment{
		{
			title:      "One sector of 25 visits",
			instances:  oneSector.generate,
			algorithms: methodsAndAuto(scaled(25), solver.Lau, solver.SolomonTabu),
		},
		{
			title:      "Against the optimum, 10 and 12 visits",
			instances:  tiny.generate,
			algorithms: methodsAndAuto(scaled(12), solver.Lau, solver.SolomonTabu, solver.Exact),
		},
		{
			title:      "Clinic days of 90 visits",
			instances:  clinicDays.generate,
			algorithms: methodsAndAuto(scaled(90), wholeDayMethods...),
		},
		{
			title:      fmt.Sprintf("Scatter search's options, %d visits", c.Sizes[0]),
			instances:  allSectors(c.Sizes[0]),
			algorithms: scatterVariants(),
		},
	}
	for _, visits := range c.Sizes {
		experiments = append(experiments, experiment{
			title:      fmt.Sprintf("All sectors, %d visits", visits),
			instances:  allSectors(visits),
			algorithms: methodsAndAuto(visits, wholeDayMethods...),
		})
	}
	return experiments
}

// recipeGrid stands for every combination of its values with 25 % and 50 % of draws, as in the thesis.
type recipeGrid struct {
	visits    []int
	layouts   []lab.Homes
	followUps []int
	sectors   int
}

// generate is an instanceSource. The seeds count from 1 for each number of visits.
func (g recipeGrid) generate() ([]*instance, error) {
	var instances []*instance
	for _, visits := range g.visits {
		recipe := lab.Recipe{Visits: visits, Sectors: g.sectors}
		for _, homes := range g.layouts {
			for _, blood := range []int{25, 50} {
				for _, followUps := range g.followUps {
					recipe.Homes = homes
					recipe.Blood = blood
					recipe.FollowUps = followUps
					recipe.Seed++
					instances = append(instances, &instance{problem: recipe.Generate()})
				}
			}
		}
	}
	return instances, nil
}

// methodsAndAuto lets each method end by its own rule, and adds auto with one core and 10 ms for each visit.
func methodsAndAuto(visits int, methods ...solver.Method) []algorithm {
	var algorithms []algorithm
	for _, method := range methods {
		algorithms = append(algorithms, ownAlgorithm(string(method), solver.Options{Method: method}))
	}
	autoTime := time.Duration(visits) * 10 * time.Millisecond
	return append(algorithms, ownAlgorithm("auto", solver.Options{Workers: 1, Time: autoTime}))
}

// scatterVariants changes one of scatter search's options at a time.
func scatterVariants() []algorithm {
	var algorithms []algorithm
	for _, method := range []solver.Method{solver.ScatterLau, solver.ScatterSolomon} {
		add := func(variant string, tuning solver.Tuning) {
			options := solver.Options{Method: method, Tuning: tuning}
			algorithms = append(algorithms, ownAlgorithm(string(method)+", "+variant, options))
		}
		add("tournament, mode 1, pools of 5", solver.Tuning{})
		for _, selection := range solver.Selections()[1:] {
			add(string(selection)+" selection", solver.Tuning{Selection: selection})
		}
		for i, duplicates := range solver.DuplicateModes()[1:] {
			add(fmt.Sprint("mode ", i+2), solver.Tuning{Duplicates: duplicates})
		}
		for _, size := range []int{10, 20} {
			add(fmt.Sprint("pools of ", size), solver.Tuning{Elite: size, Diverse: size})
		}
	}
	return algorithms
}
