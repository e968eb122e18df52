package solver_test

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"tournee/internal/fixture"
	"tournee/solver"
	"tournee/solver/model"
)

func visitsOf(plan model.Plan) map[model.NurseID][]model.VisitID {
	orders := map[model.NurseID][]model.VisitID{}
	for _, tour := range plan.Tours {
		for _, stop := range tour.Stops {
			if !stop.Dropoff {
				orders[tour.Nurse] = append(orders[tour.Nurse], stop.Visit)
			}
		}
	}
	return orders
}

func TestAnyStartGivesALegalPlanAndALegalOneIsNeverMadeWorse(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for round := range 40 {
		p := fixture.Awkward(random, 14, 4)
		good := solve(t, p, solver.Options{Iterations: 300, Workers: 1})
		other := fixture.Awkward(random, 18, 6)
		foreign := solve(t, other, solver.Options{Iterations: 20, Workers: 1})
		foreign.Tours = append(foreign.Tours, foreign.Tours...)
		for _, keep := range []solver.Keep{solver.KeepNothing, solver.KeepNurses, solver.KeepTours} {
			options := solver.Options{Iterations: 20, Workers: 2, From: &good, Keep: keep}
			if plan, early := solve(t, p, options), fixture.Must(solver.Solve(stopped, p, options)); max(plan.Cost, early.Cost) > good.Cost {
				t.Errorf("round %d, keep %d: %d became %d, or %d if stopped", round, keep, good.Cost, plan.Cost, early.Cost)
			}
			options.From = &foreign
			if keep != solver.KeepTours {
				solve(t, p, options)
			}
		}
	}
}

func TestMendingASoundPlanChangesNothingHoweverPoorItIs(t *testing.T) {
	p := town(12, 12)
	poor := fixture.Must(model.NewRules(p)).Plan([][]model.VisitIndex{{3, 0}, {1}, {2}, {4}, {5}, {7, 6}, {8}, {9}, {10}, {11}})
	if mended := solve(t, p, solver.Options{Iterations: 2000, Workers: 2, From: &poor, Keep: solver.KeepNurses}); !reflect.DeepEqual(mended, poor) {
		t.Errorf("%v became %v", visitsOf(poor), visitsOf(mended))
	}
}

func TestPlacingOnlyLeavesEveryVisitInItsTurn(t *testing.T) {
	p := town(30, 8)
	p.Visits[1].Window = &model.Span{To: 1}
	start := fixture.Must(model.NewRules(p)).Plan([][]model.VisitIndex{{0, 1}, {4, 3, 2}, {5}})
	plan := fixture.Must(solver.Solve(t.Context(), p, solver.Options{Iterations: 200, Workers: 2, From: &start, Keep: solver.KeepTours}))
	for nurse, old := range visitsOf(start) {
		if kept := slices.DeleteFunc(visitsOf(plan)[nurse], func(v model.VisitID) bool { return !slices.Contains(old, v) }); !slices.Equal(kept, old) {
			t.Errorf("%s had %v, and has %v of them", nurse, old, kept)
		}
	}
	if len(plan.Unserved) > 0 || len(visitsOf(plan)["N0"]) != 2 {
		t.Errorf("unserved %v; the illegal tour has %v", plan.Unserved, visitsOf(plan)["N0"])
	}
}

// absence is a day without one of its working nurses, mended and planned afresh.
type absence struct {
	// kept is the share of the other nurses' visits that keep their nurse, and extra the mend's added cost.
	kept, extra float64
	// lost counts the visits that only planning afresh serves, and urgentLost how many more the mend leaves
	// out of those that cannot wait.
	lost, urgentLost int
}

func sickCall(t testing.TB, full *model.Problem, plan model.Plan, sick model.NurseID, spare bool, mend, afresh solver.Options) (a absence) {
	p := *full
	before := visitsOf(plan)
	p.Nurses = slices.DeleteFunc(slices.Clone(p.Nurses), func(n model.Nurse) bool { return n.ID == sick || !spare && before[n.ID] == nil })
	mend.From, mend.Keep = &plan, solver.KeepNurses
	mended := fixture.Must(solver.Solve(t.Context(), &p, mend))
	fresh := fixture.Must(solver.Solve(t.Context(), &p, afresh))
	others := 0
	after := visitsOf(mended)
	for nurse, visits := range before {
		for _, v := range visits {
			others++
			if nurse == sick {
				others--
			} else if slices.Contains(after[nurse], v) {
				a.kept++
			}
		}
	}
	a.kept = a.kept / float64(others)
	a.extra = float64(mended.Cost)/float64(fresh.Cost) - 1
	for _, v := range p.Visits {
		out := slices.Contains(mended.Unserved, v.ID)
		freshOut := slices.Contains(fresh.Unserved, v.ID)
		if out && !freshOut {
			a.lost++
		}
		if v.UnservedCost >= 1_200_000 && out != freshOut {
			a.urgentLost += map[bool]int{true: 1, false: -1}[out]
		}
	}
	return a
}

func TestASickCallIsMendedWithoutScrambling(t *testing.T) {
	p := town(60, 16)
	quick := solver.Options{Iterations: 3000, Workers: 2}
	for v := 0; v < len(p.Visits); v += 4 {
		p.Visits[v].UnservedCost = 120_000
	}
	plan := solve(t, p, quick)
	if a := sickCall(t, p, plan, plan.Tours[0].Nurse, true, quick, quick); a.kept < 1 || a.lost > 0 || a.extra > 0.1 {
		t.Errorf("with a spare nurse: %+v", a)
	}
	if a := sickCall(t, p, plan, plan.Tours[0].Nurse, false, quick, quick); a.kept < 0.5 || a.urgentLost > 0 {
		t.Errorf("without one: %+v", a)
	}
}

// BenchmarkSickCall removes each working nurse in turn, with the usual time for a mend and 2 s afresh.
func BenchmarkSickCall(b *testing.B) {
	for name, spare := range map[string]bool{"spare": true, "no-spare": false} {
		b.Run(name, func(b *testing.B) {
			var all []absence
			for b.Loop() {
				for _, r := range suite(b, "clinic") {
					plan := fixture.Must(solver.Solve(b.Context(), r.problem, solver.Options{Time: 2 * time.Second}))
					for i := 0; i < len(plan.Tours) && len(plan.Unserved) == 0; i++ {
						all = append(all, sickCall(b, r.problem, plan, plan.Tours[i].Nurse, spare, solver.Options{}, solver.Options{Time: 2 * time.Second}))
					}
				}
			}
			total := absence{kept: 1}
			for _, a := range all {
				total = absence{min(total.kept, a.kept), total.extra + a.extra, total.lost + a.lost, total.urgentLost + max(0, a.urgentLost)}
			}
			b.ReportMetric(float64(len(all)), "cases")
			b.ReportMetric(100*total.kept, "least-kept-%")
			b.ReportMetric(100*total.extra/float64(len(all)), "mean-extra-%")
			b.ReportMetric(float64(total.lost), "visits-lost")
			b.ReportMetric(float64(total.urgentLost), "urgent-lost")
		})
	}
}
