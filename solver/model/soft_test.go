package model_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

// softBruteForce tries every start of every visit and of the break, and every drop-off, from the text of the rules.
func softBruteForce(p *model.Problem, nurse model.Nurse, order []model.VisitIndex) model.Cost {
	const never = model.Cost(impossible)
	type state struct {
		next              int
		at                model.Place
		free, closed, due model.Time // due is 0 without a batch
		rested            bool
	}
	last := nurse.Shift.To + nurse.Overtime
	memo := map[state]model.Cost{}
	// arrivals gives each earliest arrival of a drive, with and without the break.
	arrivals := func(s state, to model.Place) (all []state) {
		leg := p.Travel[s.at][to]
		all = append(all, state{s.next, to, s.free + leg, s.closed, s.due, s.rested})
		if b := nurse.Break; !s.rested && s.free <= b.Window.To {
			all = append(all, state{s.next, to, max(s.free+leg, b.Window.From) + b.Duration, s.closed, s.due, true})
		}
		return all
	}
	var best func(s state) model.Cost
	best = func(s state) model.Cost {
		if known, ok := memo[s]; ok {
			return known
		}
		least := never
		for _, a := range arrivals(s, 0) {
			if s.due != 0 && a.free <= s.due {
				least = min(least, model.Cost(p.Travel[s.at][0])+best(state{s.next, 0, a.free + p.DropoffDuration, s.closed, 0, a.rested}))
			}
		}
		if s.next == len(order) {
			for _, a := range arrivals(s, nurse.EndPlace) {
				if a.free <= last && (s.due == 0 || a.at == 0 && a.free <= s.due) && (a.rested || a.free <= nurse.Break.Window.To) {
					least = min(least, model.Cost(p.Travel[s.at][a.at])+p.Costs.Overtime*model.Cost(max(0, a.free-nurse.Shift.To)))
				}
			}
			return min(least, never)
		}
		v := p.Visits[order[s.next]]
		for _, a := range arrivals(s, v.Place) {
			for start := a.free; start <= last; start++ {
				after := state{s.next + 1, v.Place, start + v.Duration, s.closed, s.due, a.rested}
				cost := model.Cost(p.Travel[s.at][v.Place])
				if v.Window != nil && (start < v.Window.From || start > v.Window.To) {
					continue
				}
				if v.Blood && s.due == 0 && len(p.Cutoffs) > 0 {
					i := slices.IndexFunc(p.Cutoffs, func(c model.Time) bool { return c > s.closed && c >= after.free+p.Travel[v.Place][0] })
					if i < 0 {
						continue
					}
					after.closed = p.Cutoffs[i]
					after.due = p.Cutoffs[i]
				}
				if v.Blood && v.Keeps > 0 {
					after.due = min(after.due, start+v.Keeps)
				}
				if v.Preferred != nil {
					cost += p.Costs.OutsidePreferred * model.Cost(max(0, v.Preferred.From-start, start-v.Preferred.To))
				}
				least = min(least, cost+best(after))
			}
		}
		memo[s] = min(least, never)
		return memo[s]
	}
	return best(state{at: nurse.StartPlace, free: nurse.Shift.From, rested: nurse.Break == nil})
}

func TestEachOptionalRuleMatchesBruteForceAloneAndTogether(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, rules := range []fixture.Optional{fixture.Breaks, fixture.Overtime, fixture.Preferred, fixture.Spoiling, fixture.Preferred | fixture.Spoiling, fixture.AllOptional} {
		changed := 0
		for round := range 1200 {
			p := fixture.Awkward(random, 1+random.IntN(6), 1)
			p.Nurses[0].MaxLoad = 0
			p.Nurses[0].Skills = []model.Skill{"wound"}
			var order []model.VisitIndex
			for v := range p.Visits {
				p.Visits[v].PinnedTo, p.Visits[v].Blood, order = "", p.Visits[v].Blood && round%4 > 0, append(order, model.VisitIndex(v))
			}
			plain, _ := fixture.Must(model.NewRules(p)).NewScheduler().Quote(0, order)
			fixture.AddOptional(random, p, rules)
			if round%2 == 0 {
				p.LeaveMargin = new(model.Time(round % 7))
			}
			judge := fixture.Must(model.NewRules(p))
			want := softBruteForce(p, p.Nurses[0], order)
			quote, legal := judge.NewScheduler().Quote(0, order)
			if legal != (want < model.Cost(impossible)) || legal && quote.Cost() != want {
				t.Fatalf("rules %b, round %d: %+v, legal %v; brute force gives %d", rules, round, quote, legal, want)
			}
			tour, report := judge.Try(0, order)
			if parts := report.Parts; legal != (len(report.Breaches) == 0) || legal && parts.Travel+parts.Overtime+parts.OutsidePreferred != want {
				t.Fatalf("rules %b, round %d: legal %v at %d, but %+v gets %+v", rules, round, legal, want, tour, report)
			}
			if quote != plain {
				changed++
			}
		}
		if changed < 25 {
			t.Errorf("rules %b bind in only %d rounds", rules, changed)
		}
	}
}

// twoHomes are 10 from the clinic and from each other, with visits of 20. Shifts run from 0 to 200.
func twoHomes() *model.Problem {
	shift := &model.Span{To: 200}
	return &model.Problem{
		Travel: model.Matrix{{0, 10, 10}, {10, 0, 10}, {10, 10, 0}}, Nurses: []model.Nurse{{ID: "A", Shift: shift}, {ID: "B", Shift: shift}},
		Visits: []model.Visit{{ID: "1", Place: 1, Duration: 20}, {ID: "2", Place: 2, Duration: 20, Window: &model.Span{From: 100, To: 130}}},
	}
}

func TestSheLeavesAsLateAsSheCanLessTheMargin(t *testing.T) {
	// The second visit may start at 130, so the first at 100, and she could leave at 90.
	for margin, want := range map[model.Time][3]model.Time{0: {90, 100, 130}, 15: {75, 85, 115}, 50: {40, 50, 100}, 500: {0, 10, 100}} {
		p := twoHomes()
		p.LeaveMargin = &margin
		if tour, _ := fixture.Must(model.NewRules(p)).Try(0, []model.VisitIndex{0, 1}); [3]model.Time{tour.Leave, tour.Stops[0].Start, tour.Stops[1].Start} != want {
			t.Errorf("margin %d: %+v", margin, tour)
		}
	}
}

func TestUnevenLoadsAndAWrittenBreak(t *testing.T) {
	p := twoHomes()
	p.Costs.Uneven = 3
	p.Visits[0].Duration = 100
	p.Nurses[0].Break = &model.Break{Duration: 30, Window: model.Span{From: 90, To: 115}}
	rules := fixture.Must(model.NewRules(p))
	plan := rules.Plan([][]model.VisitIndex{{0}, {1}})
	// The loads are 60 % and 20 %: one is 20 points over the mean.
	if report := rules.Check(plan); report.Parts.Uneven != 3*20*20 || *plan.Tours[0].Break != 110 || plan.Tours[0].Back != 150 {
		t.Errorf("%+v, %+v", plan, report.Parts)
	}
	for _, start := range []*model.Time{nil, new(model.Time(100)), new(model.Time(116))} {
		plan.Tours[0].Break = start
		if !slices.ContainsFunc(rules.Check(plan).Breaches, func(b model.Breach) bool { return b.Rule == model.BreakMissed }) {
			t.Errorf("a break at %v passes", start)
		}
	}
}

func TestAnOrderThatFitsOnlyWithoutTheBreakKeepsTheBreak(t *testing.T) {
	p := twoHomes()
	p.Nurses[0].Shift = &model.Span{To: 240}
	p.Nurses[0].Break = &model.Break{Duration: 30, Window: model.Span{From: 90, To: 150}}
	p.Visits[0].Duration = 100
	p.Visits[1].Duration = 100
	p.Visits[1].Window = nil

	tour, report := fixture.Must(model.NewRules(p)).Try(0, []model.VisitIndex{0, 1})

	// Three drives of 10, two visits of 100 and the break of 30 end at 260.
	want := []model.Breach{{Rule: model.BackLate, Nurse: "A", Stop: 2, At: 260, By: 20}}
	if tour.Break == nil || !slices.Equal(report.Breaches, want) {
		t.Errorf("break %v and breaches %+v; want a break and %+v", tour.Break, report.Breaches, want)
	}
}
