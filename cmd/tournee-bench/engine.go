package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"tournee/internal/lab"
	"tournee/solver"
)

type engineCommand struct {
	Out   string   `required:"" help:"The folder to write in." placeholder:"DIR"`
	Data  string   `help:"A folder with problems/best-known.csv, public/solomon and public/homberger. Without it, only generated problems are run." placeholder:"DIR"`
	Peer  []string `help:"The peer's command, a word at a time. It is given a problem file, seconds and a seed, and prints a plan file." placeholder:"WORD"`
	Seeds int      `default:"5" help:"Runs on each problem of up to 100 visits without a peer. The others get one."`
	Only  []string `help:"Some of the experiments: ${enum}." placeholder:"NAME" enum:"generated,cores,order,scale,suites,large,no-blood,solomon,homberger"`
	Scale int      `default:"100" help:"Percentage of each time, for a quick look."`
}

var engineFigures = []figure{
	meanOf("mean gap, %", "%.3f", result.gap),
	meanOf("with gains as 0, %", "%.3f", func(r result) float64 { return max(0, r.gap()) }),
	{"worst gap, %", func(results []result) string {
		return fmt.Sprintf("%.2f", slices.MaxFunc(results, func(a, b result) int { return cmp.Compare(a.gap(), b.gap()) }).gap())
	}},
	countOf("at the best or better", func(r result) bool { return r.cost <= r.best }),
	countOf("with a nurse more", func(r result) bool { return r.bestNurses > 0 && r.nurses > r.bestNurses && r.cost > r.best }),
	countOf("leaving out more", func(r result) bool { return r.unserved > r.bestUnserved && r.cost > r.best }),
	meanOf("took, s", "%.2f", seconds),
	meanOf("first full plan, s", "%.2f", func(r result) float64 { return r.complete.Seconds() }),
}

func (e *engineCommand) time(seconds float64) time.Duration {
	return time.Duration(seconds * float64(e.Scale) / 100 * float64(time.Second))
}

// auto names itself by its time and its cores.
func (e *engineCommand) auto(cores int, times ...float64) (all []entrant) {
	for _, seconds := range times {
		all = append(all, ours(fmt.Sprintf("auto, %d × %v", cores, e.time(seconds)), solver.Options{Time: e.time(seconds), Workers: cores}))
	}
	return all
}

// stepped shows how long a step takes.
func (e *engineCommand) stepped() entrant {
	steps := 10_000 * e.Scale
	return ours(fmt.Sprintf("auto, 1 × %d steps", steps), solver.Options{Iterations: steps, Workers: 1})
}

func (e *engineCommand) peer(times ...float64) (all []entrant) {
	for i := 0; i < len(times) && len(e.Peer) > 0; i++ {
		all = append(all, peer(e.Peer, e.time(times[i])))
	}
	return all
}

// generated has seeds on which the search was never tuned.
func generated(visits, count int, blood int, kinds ...lab.Homes) (all []*instance) {
	for i := range count {
		recipe := lab.Recipe{Homes: kinds[i%len(kinds)], Visits: visits, Blood: blood, FollowUps: 2 + i%3, Seed: uint64(9001 + i)}
		all = append(all, &instance{Problem: recipe.Generate()})
	}
	return all
}

func (e *engineCommand) Run(b *bench) error {
	made := func(all []*instance) func() ([]*instance, error) {
		return func() ([]*instance, error) { return all, nil }
	}
	kinds := []lab.Homes{lab.Clinic, lab.Random, lab.Clinic, lab.Clustered, lab.Clinic, lab.Mixed}
	ordinary := made(generated(90, 6, 35, kinds...))
	if err := os.MkdirAll(e.Out, 0o755); err != nil {
		return err
	}
	for _, x := range []struct {
		name, title string
		instances   func() ([]*instance, error)
		entrants    []entrant
		seeds       int
		plotted     bool
	}{
		{"generated", "Generated days of 90 visits, against the best of all runs", ordinary, e.auto(2, 0.2, 1, 5), e.Seeds, true},
		{"generated", "The same days, when the search ends by itself", ordinary, []entrant{ours("auto", solver.Options{})}, 1, false},
		{"cores", "Two cores against one, on the same days", ordinary, slices.Concat(e.auto(1, 1), e.auto(2, 0.6)), e.Seeds, false},
		{"order", "The same days, with their rows in other orders", ordinary, reordered(e.auto(2, 1)[0]), e.Seeds, false},
		{"scale", "A generated day of 300 visits", made(generated(300, 1, 30, lab.Clinic)), []entrant{e.stepped()}, 1, false},
		{"scale", "A generated day of 3,000 visits", made(generated(3000, 1, 30, lab.Clinic)), append(e.auto(2, 10), e.stepped()), 1, false},
		{"suites", "Reference problems with draws", e.known("sector", "global", "clinic"), e.auto(2, 1, 5), e.Seeds, false},
		{"large", "A reference day of 300 visits", e.known("large/region-300"), e.auto(2, 10), 1, false},
		{"large", "A reference day of 1,000 visits", e.known("large/region-1000"), e.auto(2, 30), 1, false},
		{"no-blood", "Reference problems without draws", e.known("no-blood"), slices.Concat(e.auto(1, 1), e.peer(10)), 1, false},
		{"solomon", "Solomon's 56, distance only", e.published("solomon", "*.txt"), slices.Concat(e.auto(1, 1, 5), e.peer(1, 5)), 1, true},
		{"homberger", "Gehring and Homberger's 1,000 customers", e.published("homberger", "*_10_*.txt"), slices.Concat(e.auto(1, 60), e.peer(60)), 1, false},
	} {
		if len(e.Only) > 0 && !slices.Contains(e.Only, x.name) {
			continue
		}
		instances, err := x.instances()
		if err != nil {
			return err
		} else if len(instances) == 0 {
			continue
		}
		results, err := b.runAll(x.name, instances, x.entrants, x.seeds, 1)
		if err != nil {
			return err
		}
		orBestFound(results)
		b.table(x.title, results, engineFigures...)
		for _, group := range byEntrant(results) {
			if who, _, _ := strings.Cut(group[0].entrant, ","); x.plotted {
				b.mark(x.name+": "+who, group)
			}
		}
		if err := b.save(e.Out, "engine", "Gap against time"); err != nil {
			return err
		}
	}
	return nil
}
