package solver_test

import (
	"slices"
	"testing"
	"time"

	"tournee/internal/fixture"
	"tournee/solver"
	"tournee/solver/model"
)

// sickCall is a planned day that loses one of its working nurses.
type sickCall struct {
	problem *model.Problem
	plan    model.Plan
	sick    model.NurseID
	// hasSpares says that the nurses without a tour can still be called in.
	hasSpares bool
}

// repairOutcome compares the repair of a plan with a full search of the same day.
type repairOutcome struct {
	// keptShare is the share of the other nurses' visits that keep their nurse.
	keptShare float64
	// extraCost is what the repair costs more, as a share of the full search's cost.
	extraCost float64
	// lost counts the visits that only the full search serves.
	lost int
	// urgentLost is how many more of the visits that cannot wait the repair leaves out. It may be negative.
	urgentLost int
}

func (c sickCall) compare(t testing.TB, repair, full solver.Options) repairOutcome {
	p := c.remainingProblem()
	repair.From = &c.plan
	repair.Keep = solver.KeepNurses
	repaired := fixture.Must(solver.Solve(t.Context(), p, repair))
	replanned := fixture.Must(solver.Solve(t.Context(), p, full))

	outcome := repairOutcome{
		keptShare:  c.keptShare(repaired),
		extraCost:  float64(repaired.Cost)/float64(replanned.Cost) - 1,
		urgentLost: countUrgentUnserved(p, repaired) - countUrgentUnserved(p, replanned),
	}
	for _, v := range repaired.Unserved {
		if !slices.Contains(replanned.Unserved, v) {
			outcome.lost++
		}
	}
	return outcome
}

func (c sickCall) remainingProblem() *model.Problem {
	working := visitsByNurse(c.plan)
	p := *c.problem
	p.Nurses = slices.DeleteFunc(slices.Clone(p.Nurses), func(n model.Nurse) bool {
		return n.ID == c.sick || !c.hasSpares && working[n.ID] == nil
	})
	return &p
}

func (c sickCall) keptShare(repaired model.Plan) float64 {
	before := visitsByNurse(c.plan)
	delete(before, c.sick)
	after := visitsByNurse(repaired)

	var kept, total int
	for nurse, visits := range before {
		total += len(visits)
		for _, v := range visits {
			if slices.Contains(after[nurse], v) {
				kept++
			}
		}
	}
	return float64(kept) / float64(total)
}

func countUrgentUnserved(p *model.Problem, plan model.Plan) int {
	count := 0
	for _, v := range p.Visits {
		if v.UnservedCost >= urgentCost && slices.Contains(plan.Unserved, v.ID) {
			count++
		}
	}
	return count
}

func TestASickCallIsRepairedWithFewChanges(t *testing.T) {
	p := town(60, 16)
	for v := 0; v < len(p.Visits); v += 4 {
		p.Visits[v].UnservedCost = canWaitCost
	}
	quick := solver.Options{Iterations: 3000, Workers: 2}
	plan := solve(t, p, quick)

	call := sickCall{problem: p, plan: plan, sick: plan.Tours[0].Nurse, hasSpares: true}
	if got := call.compare(t, quick, quick); got.keptShare < 1 || got.lost > 0 || got.extraCost > 0.1 {
		t.Errorf("with a spare nurse: %+v; want every visit kept, none lost, and at most 0.1 extra cost", got)
	}

	call.hasSpares = false
	if got := call.compare(t, quick, quick); got.keptShare < 0.5 || got.urgentLost > 0 {
		t.Errorf("without a spare nurse: %+v; want half the visits kept, and no urgent one lost", got)
	}
}

// BenchmarkSickCall compares a repair in its default time with a full search of 2 s.
func BenchmarkSickCall(b *testing.B) {
	b.Run("spare", func(b *testing.B) { benchmarkSickCalls(b, true) })
	b.Run("no-spare", func(b *testing.B) { benchmarkSickCalls(b, false) })
}

// benchmarkSickCalls removes each working nurse in turn, from each reference day whose visits can all be served.
func benchmarkSickCalls(b *testing.B, hasSpares bool) {
	full := solver.Options{Time: 2 * time.Second}
	var outcomes []repairOutcome
	for b.Loop() {
		for _, r := range references(b, "clinic") {
			plan := fixture.Must(solver.Solve(b.Context(), r.problem, full))
			if len(plan.Unserved) > 0 {
				continue
			}
			for _, tour := range plan.Tours {
				call := sickCall{problem: r.problem, plan: plan, sick: tour.Nurse, hasSpares: hasSpares}
				outcomes = append(outcomes, call.compare(b, solver.Options{}, full))
			}
		}
	}

	leastKept := 1.0
	var extraCost float64
	var lost, urgentLost int
	for _, outcome := range outcomes {
		leastKept = min(leastKept, outcome.keptShare)
		extraCost += outcome.extraCost
		lost += outcome.lost
		urgentLost += max(0, outcome.urgentLost)
	}
	b.ReportMetric(float64(len(outcomes)), "cases")
	b.ReportMetric(100*leastKept, "least-kept-%")
	b.ReportMetric(100*extraCost/float64(len(outcomes)), "mean-extra-%")
	b.ReportMetric(float64(lost), "visits-lost")
	b.ReportMetric(float64(urgentLost), "urgent-lost")
}
