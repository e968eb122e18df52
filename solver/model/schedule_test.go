package model_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

// oneTourProblem has up to maxVisits visits, and one nurse whom only the rules of time and blood can stop.
func oneTourProblem(random *rand.Rand, maxVisits int) *model.Problem {
	p := fixture.Awkward(random, 1+random.IntN(maxVisits), 1)
	p.Nurses[0].MaxLoad = 0
	p.Nurses[0].Skills = []model.Skill{"wound"}
	for v := range p.Visits {
		p.Visits[v].PinnedTo = ""
	}
	return p
}

func TestDropoffsAndWaitsMatchBruteForce(t *testing.T) {
	isDropoff := func(s model.Stop) bool { return s.Dropoff }
	waitsForCutoff := func(s model.Timing) bool { return s.Start > s.Arrive && s.Start == s.NotBefore }

	random := rand.New(rand.NewPCG(1, 2))
	var legalOnes, illegalOnes, withDropoff, withWait int
	for round := range 9000 {
		p := oneTourProblem(random, 7)
		if len(p.Cutoffs) > 0 && round%5 == 0 {
			cutoff := p.Cutoffs[random.IntN(len(p.Cutoffs))]
			p.Nurses[0].Underway = &model.Underway{Cutoff: cutoff, Carrying: random.IntN(2) == 0}
		}
		var order []model.VisitIndex
		for _, v := range random.Perm(len(p.Visits)) {
			order = append(order, model.VisitIndex(v))
		}

		plan, report := planAsBruteForceDoes(t, round, p, order)
		if len(report.Breaches) > 0 {
			illegalOnes++
			continue
		}
		legalOnes++
		if slices.ContainsFunc(plan.Tours[0].Stops, isDropoff) {
			withDropoff++
		}
		if slices.ContainsFunc(report.Timings[0], waitsForCutoff) {
			withWait++
		}
	}
	if min(legalOnes, illegalOnes, withDropoff, withWait) < 50 {
		t.Errorf("got %d legal, %d illegal, %d with a drop-off, %d with a wait; want at least 50 of each",
			legalOnes, illegalOnes, withDropoff, withWait)
	}
}

// planAsBruteForceDoes plans the order, and fails unless both its quote and its plan agree with the brute force.
func planAsBruteForceDoes(
	t *testing.T, round int, p *model.Problem, order []model.VisitIndex,
) (model.Plan, model.Report) {
	t.Helper()
	rules := compile(p)
	want := bruteForceCost(p, p.Nurses[0], order)
	wantLegal := want < impossible

	quote, legal := rules.NewScheduler().Quote(0, order)
	if legal != wantLegal || legal && model.Cost(quote.Driving) != want {
		t.Fatalf("round %d: driving %d, legal %v; want %d, %v", round, quote.Driving, legal, want, wantLegal)
	}

	plan := rules.Plan([][]model.VisitIndex{order})
	report := rules.Check(plan)
	if legal != (len(report.Breaches) == 0) || legal && report.Parts.Travel != want || len(plan.Unserved) > 0 {
		t.Fatalf("round %d: the plan %+v gets %+v; want all served, driving %d, legal %v",
			round, plan, report, want, legal)
	}
	lateness := []model.Rule{model.AfterWindow, model.BackLate, model.SamplesLate, model.NoCutoffLeft}
	for _, b := range report.Breaches {
		if !slices.Contains(lateness, b.Rule) {
			t.Fatalf("round %d: the schedule breaks %s; want none but %v", round, b.Rule, lateness)
		}
	}
	return plan, report
}

func TestAWaitThatSavesAReturnEndsOnTheStep(t *testing.T) {
	tests := []struct {
		name      string
		step      model.Time
		wantStart model.Time
	}{
		{name: "no step", step: 0, wantStart: at(9, 40) + 1},
		{name: "whole minutes", step: 60, wantStart: at(9, 41)},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			first := model.Visit{Duration: 80 * 60, Window: &model.Span{From: at(8, 10), To: at(8, 10)}}
			p := morning(first, draw, model.Visit{Duration: 40 * 60})
			p.WaitStep = test.step
			rules := compile(p)

			plan := rules.Plan([][]model.VisitIndex{{0, 1, 2}})

			if stops := plan.Tours[0].Stops; len(stops) != 3 {
				t.Errorf("stops are %+v, want three visits and no drop-off", stops)
			}
			got := rules.Check(plan).Timings[0][1]
			if got.Arrive != at(9, 35) || got.Due != at(11, 0) {
				t.Errorf("the draw has %+v, want Arrive %d and Due %d", got, at(9, 35), at(11, 0))
			}
			if got.Start != test.wantStart || got.NotBefore != test.wantStart {
				t.Errorf("the draw has %+v, want Start and NotBefore %d", got, test.wantStart)
			}
		})
	}
}

func TestAnIllegalOrderIsAsLittleLateAsItCanBe(t *testing.T) {
	early := draw
	early.Window = &model.Span{From: at(9, 12), To: at(9, 12)}
	// A return in between would make the second visit 17 minutes late; without one the sample is 7 late.
	p := morning(early, model.Visit{Duration: 30 * 60, Window: &model.Span{From: at(9, 20), To: at(9, 27)}})
	p.DropoffDuration = 120

	_, report := compile(p).Try(0, []model.VisitIndex{0, 1})

	want := []model.Breach{{Rule: model.SamplesLate, Nurse: "N", Stop: 2, Visit: "a", At: at(10, 7), By: 7 * 60}}
	if !slices.Equal(report.Breaches, want) {
		t.Errorf("breaches are %+v, want %+v", report.Breaches, want)
	}
}

func TestAQuoteForgivesOnlyALateEndWithinTheGrace(t *testing.T) {
	// The nurse drives 10 each way to a visit of 30, and the shift ends at 45.
	tests := []struct {
		name     string
		change   func(*model.Problem)
		grace    model.Time
		wantLate model.Time
		wantOK   bool
	}{
		{name: "within the grace", grace: 5, wantLate: 5, wantOK: true},
		{name: "past the grace", grace: 4},
		{name: "in time", grace: 5, wantOK: true, change: func(p *model.Problem) {
			p.Visits[0].Duration = 25
		}},
		{name: "a window missed", grace: 5, change: func(p *model.Problem) {
			p.Visits[0].Window = &model.Span{To: 9}
		}},
		{name: "a cut-off missed", grace: 5, change: func(p *model.Problem) {
			p.Visits[0].Blood = true
			p.Cutoffs = []model.Time{49}
		}},
		{name: "a preferred time", grace: 5, change: func(p *model.Problem) {
			p.Visits[0].Preferred = &model.Span{To: 20}
		}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			p := &model.Problem{
				Travel: model.Matrix{{0, 10}, {10, 0}},
				Nurses: []model.Nurse{{ID: "N", Shift: &model.Span{To: 45}}},
				Visits: []model.Visit{{ID: "V", Place: 1, Duration: 30}},
			}
			if test.change != nil {
				test.change(p)
			}

			quote, late, ok := compile(p).NewScheduler().QuoteLate(0, []model.VisitIndex{0}, test.grace)

			if ok != test.wantOK {
				t.Fatalf("ok is %v, want %v", ok, test.wantOK)
			}
			if ok && (late != test.wantLate || quote.Driving != 20) {
				t.Errorf("late by %d with driving %d, want %d and 20", late, quote.Driving, test.wantLate)
			}
		})
	}
}
