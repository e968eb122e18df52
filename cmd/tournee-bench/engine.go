package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"tournee/internal/lab"
	"tournee/solver"
)

// engineCommand runs the experiments of docs/benchmarks.md.
type engineCommand struct {
	Out   string   `required:"" help:"The folder to write in." placeholder:"DIR"`
	Data  string   `help:"${help_data}" placeholder:"DIR"`
	Peer  []string `help:"${help_peer}" placeholder:"WORD"`
	Seeds int      `default:"5" help:"Runs on each problem of up to 100 visits without a peer. The others get one."`
	Only  []string `help:"Some of the experiments: ${enum}." placeholder:"NAME" enum:"${experiments}"`
	Scale int      `default:"100" help:"Percentage of each time, for a quick look."`
}

var engineColumns = []column{
	meanColumn("mean gap, %", "%.3f", result.gap),
	meanColumn("with gains as 0, %", "%.3f", func(r result) float64 { return max(0, r.gap()) }),
	maxColumn("worst gap, %", "%.2f", result.gap),
	countColumn("at the best or better", result.reachesBest),
	countColumn("with a nurse more", func(r result) bool {
		// The public benchmarks give no number of vehicles with their best distance.
		best := r.instance.best.nurses
		return !r.reachesBest() && best > 0 && r.score.nurses > best
	}),
	countColumn("leaving out more", func(r result) bool {
		return !r.reachesBest() && r.score.unserved > r.instance.best.unserved
	}),
	meanColumn("took, s", "%.2f", result.seconds),
	meanColumn("first full plan, s", "%.2f", func(r result) float64 { return r.timeToFullPlan.Seconds() }),
}

// Run saves the report after each experiment, since all of them together take over an hour.
func (c *engineCommand) Run(r *runner) error {
	if err := os.MkdirAll(c.Out, 0o755); err != nil {
		return err
	}
	var out report
	for _, e := range slices.Concat(c.generatedExperiments(), c.dataExperiments()) {
		if len(c.Only) > 0 && !slices.Contains(c.Only, e.name) {
			continue
		}
		results, err := r.run(e, 1)
		if err != nil {
			return err
		}
		if len(results) == 0 {
			continue
		}

		out.addTable(e.title, results, engineColumns)
		if e.plotted {
			for _, group := range groupByAlgorithm(results) {
				// The time limits of one solver make one line.
				solverName, _, _ := strings.Cut(group[0].algorithm.name, ",")
				out.plot.addPoint(e.name+": "+solverName, group)
			}
		}
		if err := out.save(c.Out, "engine", "Gap against time"); err != nil {
			return err
		}
	}
	return nil
}

func (c *engineCommand) generatedExperiments() []experiment {
	// The experiments on these days share their instances, and so their best known costs.
	ordinaryDays := generatedDays(90, 35, lab.Clinic, lab.Random, lab.Clinic, lab.Clustered, lab.Clinic, lab.Mixed)
	oneSecond := c.timedAuto(2, 1)
	return []experiment{
		{
			name:       "generated",
			title:      "Generated days of 90 visits, against the best of all runs",
			instances:  ordinaryDays,
			algorithms: []algorithm{c.timedAuto(2, 0.2), oneSecond, c.timedAuto(2, 5)},
			seeds:      c.Seeds,
			plotted:    true,
		},
		{
			name:       "generated",
			title:      "The same days, when the search ends by itself",
			instances:  ordinaryDays,
			algorithms: []algorithm{ownAlgorithm("auto", solver.Options{})},
			seeds:      1,
		},
		{
			name:       "cores",
			title:      "Two cores against one, on the same days",
			instances:  ordinaryDays,
			algorithms: []algorithm{c.timedAuto(1, 1), c.timedAuto(2, 0.6)},
			seeds:      c.Seeds,
		},
		{
			name:      "order",
			title:     "The same days, with their rows in other orders",
			instances: ordinaryDays,
			algorithms: []algorithm{
				oneSecond.reordered("backwards", reverseRows),
				oneSecond.reordered("shuffled", reverseAndShuffleRows),
			},
			seeds: c.Seeds,
		},
		{
			name:       "scale",
			title:      "A generated day of 300 visits",
			instances:  generatedDays(300, 30, lab.Clinic),
			algorithms: []algorithm{c.fixedStepsAuto()},
			seeds:      1,
		},
		{
			name:       "scale",
			title:      "A generated day of 3,000 visits",
			instances:  generatedDays(3000, 30, lab.Clinic),
			algorithms: []algorithm{c.timedAuto(2, 10), c.fixedStepsAuto()},
			seeds:      1,
		},
	}
}

// dataExperiments have no instances without the flag --data.
func (c *engineCommand) dataExperiments() []experiment {
	return []experiment{
		{
			name:       "suites",
			title:      "Reference problems with draws",
			instances:  referenceInstances(c.Data, "sector", "global", "clinic"),
			algorithms: []algorithm{c.timedAuto(2, 1), c.timedAuto(2, 5)},
			seeds:      c.Seeds,
		},
		{
			name:       "large",
			title:      "A reference day of 300 visits",
			instances:  referenceInstances(c.Data, "large/region-300"),
			algorithms: []algorithm{c.timedAuto(2, 10)},
			seeds:      1,
		},
		{
			name:       "large",
			title:      "A reference day of 1,000 visits",
			instances:  referenceInstances(c.Data, "large/region-1000"),
			algorithms: []algorithm{c.timedAuto(2, 30)},
			seeds:      1,
		},
		{
			name:       "no-blood",
			title:      "Reference problems without draws",
			instances:  referenceInstances(c.Data, "no-blood"),
			algorithms: append([]algorithm{c.timedAuto(1, 1)}, c.timedPeers(10)...),
			seeds:      1,
		},
		{
			name:       "solomon",
			title:      "Solomon's 56, distance only",
			instances:  publicInstances(c.Data, "solomon", "*.txt"),
			algorithms: append([]algorithm{c.timedAuto(1, 1), c.timedAuto(1, 5)}, c.timedPeers(1, 5)...),
			seeds:      1,
			plotted:    true,
		},
		{
			name:       "homberger",
			title:      "Gehring and Homberger's 1,000 customers",
			instances:  publicInstances(c.Data, "homberger", "*_10_*.txt"),
			algorithms: append([]algorithm{c.timedAuto(1, 60)}, c.timedPeers(60)...),
			seeds:      1,
		},
	}
}

// generatedDays makes one day for each layout, once, from seeds on which the search was never tuned.
func generatedDays(visits, bloodPercent int, layouts ...lab.Homes) instanceSource {
	const firstSeed = 9001
	return sync.OnceValues(func() ([]*instance, error) {
		var days []*instance
		for i, homes := range layouts {
			recipe := lab.Recipe{
				Homes:     homes,
				Visits:    visits,
				Blood:     bloodPercent,
				FollowUps: 2 + i%3,
				Seed:      uint64(firstSeed + i),
			}
			days = append(days, &instance{problem: recipe.Generate()})
		}
		return days, nil
	})
}

func (c *engineCommand) scaledTime(seconds float64) time.Duration {
	return time.Duration(seconds * float64(c.Scale) / 100 * float64(time.Second))
}

func (c *engineCommand) timedAuto(cores int, seconds float64) algorithm {
	limit := c.scaledTime(seconds)
	return ownAlgorithm(fmt.Sprintf("auto, %d × %v", cores, limit), solver.Options{Time: limit, Workers: cores})
}

// fixedStepsAuto shows how long a step takes.
func (c *engineCommand) fixedStepsAuto() algorithm {
	steps := 10_000 * c.Scale
	return ownAlgorithm(fmt.Sprintf("auto, 1 × %d steps", steps), solver.Options{Iterations: steps, Workers: 1})
}

// timedPeers gives the peer once for each time limit, or nothing if there is no peer.
func (c *engineCommand) timedPeers(seconds ...float64) []algorithm {
	if len(c.Peer) == 0 {
		return nil
	}
	var peers []algorithm
	for _, s := range seconds {
		peers = append(peers, peerAlgorithm(c.Peer, c.scaledTime(s)))
	}
	return peers
}
