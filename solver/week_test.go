package solver_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"tournee/internal/fixture"
	"tournee/internal/lab"
	"tournee/solver"
	"tournee/solver/model"
)

// solveWeek fails the test unless the plan is legal.
func solveWeek(t *testing.T, week *model.Week, options solver.WeekOptions) model.WeekPlan {
	t.Helper()
	plan := fixture.Must(solver.SolveWeek(t.Context(), week, options))
	checkWeekIsLegal(t, week, plan)
	return plan
}

func checkWeekIsLegal(t *testing.T, week *model.Week, plan model.WeekPlan) {
	t.Helper()
	report := fixture.Must(model.NewWeekRules(week)).Check(plan)
	breaches := report.Breaches
	for _, day := range report.Days {
		breaches = append(breaches, day.Breaches...)
	}
	if len(breaches) > 0 {
		t.Fatalf("the plan has the breaches %+v, want none", breaches)
	}
}

func clinicWeek(patients int) *model.Week {
	return lab.Recipe{Homes: lab.Clinic, Visits: patients, Blood: 25, FollowUps: 1, Seed: 1}.GenerateWeek()
}

// weekAtOneHome is [oneHome] over three days. Each visit may be made on any one of them.
func weekAtOneHome(nurses, visits int) *model.Week {
	p := oneHome(nurses, visits)
	week := &model.Week{Days: 3, Travel: p.Travel}
	for _, nurse := range p.Nurses {
		week.Nurses = append(week.Nurses, model.WeekNurse{Nurse: nurse})
	}
	for _, visit := range p.Visits {
		week.Visits = append(week.Visits, model.WeekVisit{Visit: visit, Patterns: []model.Pattern{{0}, {1}, {2}}})
	}
	return week
}

func TestWeeksWorkedOutByHand(t *testing.T) {
	// A tour costs 100, and 20 of driving.
	cases := map[string]struct {
		change func(week *model.Week)
		want   model.Cost
	}{
		"flexible visits share a day": {want: 120, change: func(week *model.Week) {
			week.Visits[0].Patterns = []model.Pattern{{2}}
		}},
		"a dearer nurse who works on both days spares a new face": {want: 250, change: func(week *model.Week) {
			week.Costs.NewFace = 50
			week.Nurses[0].Days = []model.Day{0}
			week.Nurses[1].Cost = 105
			week.Visits[0].Patterns = []model.Pattern{{0, 1}}
		}},
		"the usual time suits the day that starts late": {want: 240, change: func(week *model.Week) {
			week.Costs.OutsidePreferred = 1
			week.Nurses[0].Days = []model.Day{0}
			week.Nurses[1].Days = []model.Day{1}
			week.Nurses[1].Shift = &model.Span{From: 5000, To: 6000}
			week.Visits[0].Patterns = []model.Pattern{{0, 1}}
			week.Visits[0].Steady = new(model.Time(0))
		}},
		"a lock chooses the day": {want: 240, change: func(week *model.Week) {
			week.Nurses[0].Days = []model.Day{2}
			lockTo(&week.Nurses[0].Nurse, "V0")
		}},
		"a locked tour's nurse is no new face": {want: 245, change: func(week *model.Week) {
			week.Costs.NewFace = 50
			again := week.Nurses[0]
			again.Days = []model.Day{1}
			again.Cost = 105
			week.Nurses[0].Days = []model.Day{0}
			lockTo(&week.Nurses[0].Nurse, "V0")
			week.Nurses = append(week.Nurses, again)
			week.Visits[0].Patterns = []model.Pattern{{0, 1}}
		}},
		"two nurses go on the one day that both have": {want: 240, change: func(week *model.Week) {
			week.Nurses[0].Days = []model.Day{0, 1}
			week.Nurses[1].Days = []model.Day{1, 2}
			week.Links = []model.Link{atOnce("V0", "V1")}
		}},
		"a visit that need not be made this week is not": {want: 0, change: func(week *model.Week) {
			week.Visits[0].Patterns = []model.Pattern{{0}, {}}
			week.Visits[1].Patterns = []model.Pattern{{}}
		}},
		"without nurses, a visit has its fewest days": {want: 200_000, change: func(week *model.Week) {
			week.Nurses = nil
			week.Visits[0].Patterns = []model.Pattern{{0, 1}, {2}}
		}},
		"a week without visits": {want: 0, change: func(week *model.Week) { week.Visits = nil }},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			week := weekAtOneHome(2, 2)
			c.change(week)
			if plan := solveWeek(t, week, solver.WeekOptions{Iterations: 2000, Workers: 1}); plan.Cost != c.want {
				t.Errorf("the plan costs %d, want %d", plan.Cost, c.want)
			}
		})
	}
}

func TestWeeksAreLegalUnderEveryRule(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 2))
	served := 0
	rounds := 48
	if testing.Short() {
		rounds = 12
	}
	for round := range rounds {
		p := fixture.Awkward(random, 12, 4)
		fixture.AddOptional(random, p, fixture.Optional(random.IntN(int(fixture.AllOptional)+1)))
		if round%3 == 0 {
			p = withLatePrices(p)
		}
		if round%2 == 0 {
			p.Costs.Latest = model.Cost(round % 8 / 6)
			fixture.AddWindows(random, p)
			fixture.AddLinks(random, p, 4, 40)
			fixture.AddOverlapRules(random, p, 2)
		}
		if round%4 < 2 {
			fixture.AddMeetings(random, p)
		}
		week := fixture.WeekOf(random, p, 1+round%5)
		plan := solveWeek(t, week, solver.WeekOptions{Iterations: 200, Workers: 2, Seed: uint64(round)})
		for _, day := range plan.Days {
			served += len(day.Visits()) - len(day.Unserved)
		}

		// The plan of another week has other days, and breaks this one's rules.
		solveWeek(t, fixture.WeekOf(random, p, 3), solver.WeekOptions{Iterations: 20, Workers: 1, From: &plan})
	}
	if served < rounds*12 {
		t.Errorf("only %d visits are made, which tests little", served)
	}
}

func TestTheSearchOfAWeekRepeats(t *testing.T) {
	options := solver.WeekOptions{Iterations: 600, Workers: 3, Seed: 5}
	first := solveWeek(t, clinicWeek(40), options)
	if second := solveWeek(t, clinicWeek(40), options); !reflect.DeepEqual(first, second) {
		t.Errorf("two searches give plans of %d and %d, want the same", first.Cost, second.Cost)
	}
}

func TestAWeekGoesOnFromAPlan(t *testing.T) {
	week := clinicWeek(40)
	start := solveWeek(t, week, solver.WeekOptions{Iterations: 3000, Workers: 1})
	week.Visits = append(week.Visits, week.Visits[0])
	week.Visits[40].ID = "new"
	plan := solveWeek(t, week, solver.WeekOptions{Iterations: 1, Workers: 1, From: &start})
	afresh := solveWeek(t, week, solver.WeekOptions{Iterations: 1, Workers: 1})
	if plan.Cost > start.Cost*11/10 || afresh.Cost < start.Cost*11/10 {
		t.Errorf("one more patient takes %d to %d, and to %d afresh", start.Cost, plan.Cost, afresh.Cost)
	}
}

func TestAStoppedWeekGivesItsBestPlanSoFar(t *testing.T) {
	week := clinicWeek(40)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var costs []model.Cost
	options := solver.WeekOptions{Time: time.Hour, OnProgress: func(p solver.WeekProgress) {
		if p.Better != nil {
			costs = append(costs, p.Better.Cost)
			stop()
		}
	}}
	plan := fixture.Must(solver.SolveWeek(ctx, week, options))
	checkWeekIsLegal(t, week, plan)
	leavesOut := func(day model.Plan) bool { return len(day.Unserved) > 0 }
	if plan.Cost != slices.Min(costs) || slices.ContainsFunc(plan.Days, leavesOut) {
		t.Errorf("the plan costs %d after reports of %v, and must make every visit", plan.Cost, costs)
	}

	checkWeekIsLegal(t, week, fixture.Must(solver.SolveWeek(ctx, week, solver.WeekOptions{})))
}

// BenchmarkFirstWeek times the first complete plan, at about 600 and 6,000 visits in the week.
func BenchmarkFirstWeek(b *testing.B) {
	for _, patients := range []int{280, 2800} {
		b.Run(fmt.Sprint(patients, " patients"), func(b *testing.B) {
			week := clinicWeek(patients)
			for b.Loop() {
				fixture.Must(solver.SolveWeek(b.Context(), week, solver.WeekOptions{Iterations: 1, Workers: 2}))
			}
		})
	}
}
