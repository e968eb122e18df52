package main

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"time"

	"tournee/internal/lab"
	"tournee/solver"
	"tournee/solver/model"
)

// homecareCommand runs the public benchmark of linked visits, as docs/links.md reports it.
type homecareCommand struct {
	Out   string   `required:"" help:"The folder to write in." placeholder:"DIR"`
	Data  string   `required:"" help:"${help_homecare_data}" placeholder:"DIR"`
	Only  []string `help:"Patterns of the instances to run, such as F1 or 'it-*'." placeholder:"PATTERN"`
	Seeds int      `default:"1" help:"Runs on each instance."`
	Scale int      `default:"100" help:"Percentage of each time, for a quick look."`
}

// homecareClass is the instances whose names start alike, with the time that each gets on two cores.
type homecareClass struct {
	prefix string
	time   time.Duration
}

var homecareClasses = []homecareClass{
	{"A", 5 * time.Second}, {"B", 5 * time.Second}, {"C", 5 * time.Second},
	{"D", 20 * time.Second}, {"E", 20 * time.Second},
	{"F", time.Minute}, {"G", time.Minute}, {"it", time.Minute},
}

var homecareColumns = []column{
	meanColumn("mean gap, %", "%.2f", result.gap),
	maxColumn("worst gap, %", "%.2f", result.gap),
	countColumn("at the best or better", result.reachesBest),
	meanColumn("took, s", "%.1f", result.seconds),
}

// Run saves the report after each class, since all of them together take an hour.
func (c *homecareCommand) Run(r *runner) error {
	if err := os.MkdirAll(c.Out, 0o755); err != nil {
		return err
	}
	var out report
	for _, class := range homecareClasses {
		options := solver.Options{Workers: 2, Time: class.time * time.Duration(c.Scale) / 100}
		e := experiment{
			name:       "homecare",
			title:      "Class " + class.prefix,
			instances:  c.instances(class),
			algorithms: []algorithm{ownAlgorithm("auto", options)},
			seeds:      c.Seeds,
		}
		results, err := r.run(e, 1)
		if err != nil {
			return err
		}
		if len(results) == 0 {
			continue
		}
		out.addTable(e.title, results, homecareColumns)
		if err := out.save(c.Out, "homecare", ""); err != nil {
			return err
		}
	}
	return nil
}

func (c *homecareCommand) instances(class homecareClass) instanceSource {
	return instancesOfTable(c.Data, "public/hhcrsp/bks.csv", func(row tableRow) (*instance, error) {
		matches := func(pattern string) bool {
			isMatch, _ := filepath.Match(pattern, row.name()) // A faulty pattern matches nothing.
			return isMatch
		}
		if !matches(class.prefix+"*") || len(c.Only) > 0 && !slices.ContainsFunc(c.Only, matches) {
			return nil, nil
		}
		published, err := row.number("best_cost")
		if err != nil {
			return nil, err
		}

		// The table rounds to three decimals, so the best cost may be half a thousandth more than it says.
		const rounding = 0.0005
		best := score{cost: model.Cost(math.Floor((published + rounding) / lab.HomeCareCost(1)))}
		inst, err := readInstance(filepath.Join(c.Data, "public", "hhcrsp", "instances", row.name()+".json.gz"), best)
		if err == nil {
			inst.problem.Name = row.name()
		}
		return inst, err
	})
}
