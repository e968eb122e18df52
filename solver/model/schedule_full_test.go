package model_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

func TestEachOptionalRuleMatchesBruteForceAloneAndTogether(t *testing.T) {
	tests := []struct {
		name     string
		optional fixture.Optional
	}{
		{name: "breaks", optional: fixture.Breaks},
		{name: "overtime", optional: fixture.Overtime},
		{name: "preferred times", optional: fixture.Preferred},
		{name: "samples that spoil", optional: fixture.Spoiling},
		{name: "preferred times and samples that spoil", optional: fixture.Preferred | fixture.Spoiling},
		{name: "all", optional: fixture.AllOptional},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(3, 4))
			binding := 0
			for round := range 1200 {
				p := oneTourProblem(random, 6)
				var order []model.VisitIndex
				for v := range p.Visits {
					p.Visits[v].Blood = p.Visits[v].Blood && round%4 > 0
					order = append(order, model.VisitIndex(v))
				}
				plain, _ := compile(p).NewScheduler().Quote(0, order)

				fixture.AddOptional(random, p, test.optional)
				if round%2 == 0 {
					p.LeaveMargin = new(model.Time(round % 7))
				}
				if quoteAsBruteForceDoes(t, round, p, order) != plain {
					binding++
				}
			}
			if binding < 25 {
				t.Errorf("the rules change the quote in %d rounds, want at least 25", binding)
			}
		})
	}
}

// quoteAsBruteForceDoes quotes the order, and fails unless both its quote and its tour agree with the brute force.
func quoteAsBruteForceDoes(t *testing.T, round int, p *model.Problem, order []model.VisitIndex) model.Quote {
	t.Helper()
	rules := compile(p)
	want := bruteForceCost(p, p.Nurses[0], order)
	wantLegal := want < impossible

	quote, legal := rules.NewScheduler().Quote(0, order)
	if legal != wantLegal || legal && quote.Cost() != want {
		t.Fatalf("round %d: quote %+v, legal %v; want a cost of %d, legal %v", round, quote, legal, want, wantLegal)
	}

	tour, report := rules.Try(0, order)
	cost := report.Parts.Travel + report.Parts.Overtime + report.Parts.OutsidePreferred
	if legal != (len(report.Breaches) == 0) || legal && cost != want {
		t.Fatalf("round %d: the tour %+v gets %+v; want a cost of %d, legal %v", round, tour, report, want, legal)
	}
	return quote
}

func TestANurseLeavesAsLateAsPossibleLessTheMargin(t *testing.T) {
	type times struct{ leave, first, second model.Time }
	// The second visit may start at 130, so the first at 100, and the nurse could leave at 90.
	tests := []struct {
		name   string
		margin model.Time
		want   times
	}{
		{name: "no margin", margin: 0, want: times{leave: 90, first: 100, second: 130}},
		{name: "a margin that moves both visits", margin: 15, want: times{leave: 75, first: 85, second: 115}},
		{name: "a margin that brings a wait", margin: 50, want: times{leave: 40, first: 50, second: 100}},
		{name: "a margin longer than the shift", margin: 500, want: times{leave: 0, first: 10, second: 100}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			p := twoHomes()
			p.LeaveMargin = &test.margin

			tour, _ := compile(p).Try(0, []model.VisitIndex{0, 1})

			got := times{leave: tour.Leave, first: tour.Stops[0].Start, second: tour.Stops[1].Start}
			if got != test.want {
				t.Errorf("times are %+v, want %+v", got, test.want)
			}
		})
	}
}

func TestAnOrderThatFitsOnlyWithoutTheBreakKeepsTheBreak(t *testing.T) {
	p := twoHomes()
	p.Nurses[0].Shift = &model.Span{To: 240}
	p.Nurses[0].Break = &model.Break{Duration: 30, Window: model.Span{From: 90, To: 150}}
	p.Visits[0].Duration = 100
	p.Visits[1].Duration = 100
	p.Visits[1].Window = nil

	tour, report := compile(p).Try(0, []model.VisitIndex{0, 1})

	// Three drives of 10, two visits of 100 and the break of 30 end at 260.
	want := []model.Breach{{Rule: model.BackLate, Nurse: "A", Stop: 2, At: 260, By: 20}}
	if tour.Break == nil || !slices.Equal(report.Breaches, want) {
		t.Errorf("break %v and breaches %+v; want a break and %+v", tour.Break, report.Breaches, want)
	}
}

func TestALateVisitSpoilsNoSample(t *testing.T) {
	// The first visit is out of reach. The sample lasts only if it is handed in before the long visit.
	p := &model.Problem{
		Cutoffs: []model.Time{600},
		Travel:  model.Matrix{{0, 10}, {10, 0}},
		Nurses:  []model.Nurse{{ID: "N", Shift: &model.Span{From: 480, To: 720}}},
		Visits: []model.Visit{
			{ID: "late", Place: 1, Duration: 5, Window: &model.Span{To: 485}},
			{ID: "draw", Place: 1, Duration: 10, Blood: true, Keeps: 30},
			{ID: "long", Place: 1, Duration: 60},
		},
	}

	tour, report := compile(p).Try(0, []model.VisitIndex{0, 1, 2})

	if len(report.Breaches) != 1 || report.Breaches[0].Rule != model.AfterWindow {
		t.Errorf("the stops %+v break %+v, want only %s", tour.Stops, report.Breaches, model.AfterWindow)
	}
}
