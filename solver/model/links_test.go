package model_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

// timingCost is the part of a plan's cost that its times decide, or impossible if they break a rule.
func timingCost(rules *model.Rules, plan model.Plan) model.Cost {
	report := rules.Check(plan)
	aboutNurses := []model.Rule{model.SkillLacking, model.PinnedElsewhere, model.Overloaded}
	isAboutTimes := func(b model.Breach) bool { return !slices.Contains(aboutNurses, b.Rule) }
	if slices.ContainsFunc(report.Breaches, isAboutTimes) {
		return impossible
	}
	return report.Parts.Travel + report.Parts.Overtime + report.Parts.OutsidePreferred
}

func awkwardWithoutLoads(random *rand.Rand, visits, nurses int, optional fixture.Optional) *model.Problem {
	p := fixture.Awkward(random, visits, nurses)
	fixture.AddOptional(random, p, optional)
	fixture.AddWindows(random, p)
	for i := range p.Nurses {
		p.Nurses[i].MaxLoad = 0
	}
	return p
}

var timingRuleSets = []fixture.Optional{0, 0, fixture.Breaks, fixture.Preferred, fixture.Overtime | fixture.Preferred}

func TestSeveralWindowsMatchBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 1))
	order := []model.VisitIndex{0, 1, 2, 3}
	feasible := 0
	for round := range 1500 {
		p := awkwardWithoutLoads(random, len(order), 1, timingRuleSets[round%len(timingRuleSets)])
		rules := fixture.Must(model.NewRules(p))
		want := bruteForceCost(p, p.Nurses[0], order)
		if got := timingCost(rules, rules.Plan([][]model.VisitIndex{order})); got != min(want, impossible) {
			t.Fatalf("round %d: the schedule costs %d, want %d", round, got, want)
		}
		if want < impossible {
			feasible++
		}
	}
	if feasible < 150 {
		t.Errorf("only %d orders are feasible, which tests little", feasible)
	}
}

// jointBruteForce tries every start of every linked visit, and has bruteForce time each tour around them.
type jointBruteForce struct {
	problem *model.Problem
	orders  [][]model.VisitIndex
	linked  []model.VisitIndex
	starts  map[model.VisitID]model.Time
	// tourCosts holds the cost of each tour by its nurse and the starts of its linked visits.
	tourCosts map[string]model.Cost
}

func (b *jointBruteForce) cost(next int) model.Cost {
	if next == len(b.linked) {
		return b.costOfTours()
	}
	visit := b.problem.Visits[b.linked[next]]
	least := impossible
	for start := visit.Window.From; start <= visit.Window.To; start++ {
		b.starts[visit.ID] = start
		if !slices.ContainsFunc(b.problem.Links, b.isBroken) {
			least = min(least, b.cost(next+1))
		}
	}
	delete(b.starts, visit.ID)
	return least
}

func (b *jointBruteForce) isBroken(link model.Link) bool {
	first, hasFirst := b.starts[link.First]
	second, hasSecond := b.starts[link.Second]
	if !hasFirst || !hasSecond {
		return false
	}
	if link.Apart {
		return first < second+b.duration(link.Second) && second < first+b.duration(link.First)
	}
	return second-first < link.Gap.From || second-first > link.Gap.To
}

func (b *jointBruteForce) duration(id model.VisitID) model.Time {
	visits := b.problem.Visits
	return visits[slices.IndexFunc(visits, func(v model.Visit) bool { return v.ID == id })].Duration
}

func (b *jointBruteForce) costOfTours() (sum model.Cost) {
	for n, order := range b.orders {
		fixed := *b.problem
		fixed.Visits = slices.Clone(fixed.Visits)
		key := fmt.Sprint(n)
		for _, v := range order {
			if start, isLinked := b.starts[fixed.Visits[v].ID]; isLinked {
				fixed.Visits[v].Window = &model.Span{From: start, To: start}
				key += fmt.Sprint(" ", start)
			}
		}
		if _, known := b.tourCosts[key]; !known {
			b.tourCosts[key] = bruteForceCost(&fixed, fixed.Nurses[n], order)
		}
		sum += b.tourCosts[key]
	}
	return min(sum, impossible)
}

// linkNear links two pairs of visits, with windows and gaps close to the times that they have without links.
func linkNear(random *rand.Rand, p *model.Problem, plan model.Plan) (linked []model.VisitIndex) {
	starts := map[model.VisitID]model.Time{}
	for _, tour := range plan.Tours {
		for _, stop := range tour.Stops {
			starts[stop.Visit] = stop.Start
		}
	}
	upTo := func(limit int) model.Time { return model.Time(random.IntN(limit + 1)) }
	for range 2 {
		pair := random.Perm(len(p.Visits))[:2]
		for _, v := range pair {
			visit := &p.Visits[v]
			visit.Window = &model.Span{From: max(0, starts[visit.ID]-4), To: starts[visit.ID] + 8}
			visit.Windows = nil
			linked = append(linked, model.VisitIndex(v))
		}
		first, second := p.Visits[pair[0]].ID, p.Visits[pair[1]].ID
		least := starts[second] - starts[first] - 6 + upTo(10)
		gap := model.Span{From: least, To: least + upTo(2)}
		link := model.Link{First: first, Second: second, Gap: &gap}
		if apart := starts[second] - starts[first]; max(apart, -apart) < 6 {
			link = model.Link{First: first, Second: second, Apart: true}
		}
		p.Links = append(p.Links, link)
	}
	slices.Sort(linked)
	return slices.Compact(linked)
}

func TestTheJointScheduleMatchesBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 2))
	orders := [][]model.VisitIndex{{0, 1, 2}, {3, 4}}
	counts := map[string]int{}
	for round := 0; counts["all"] < 250; round++ {
		p := awkwardWithoutLoads(random, 5, 2, timingRuleSets[round%len(timingRuleSets)])
		if round%3 > 0 {
			fixture.AddMeetings(random, p)
		}
		unlinked := fixture.Must(model.NewRules(p))
		alone := timingCost(unlinked, unlinked.Plan(orders))
		if alone == impossible {
			continue
		}

		p = new(*p)
		p.Visits = slices.Clone(p.Visits)
		linked := linkNear(random, p, unlinked.Plan(orders))
		reference := jointBruteForce{p, orders, linked, map[model.VisitID]model.Time{}, map[string]model.Cost{}}
		want := reference.cost(0)
		rules := fixture.Must(model.NewRules(p))
		if got := timingCost(rules, rules.Plan(orders)); got != want {
			t.Errorf("round %d: the joint schedule costs %d, want %d", round, got, want)
		}

		counts["all"]++
		if want == impossible {
			counts["infeasible"]++
		} else if want > alone {
			counts["dearer"]++
		}
	}
	if counts["infeasible"] < 20 || counts["infeasible"] > 200 || counts["dearer"] < 10 {
		t.Errorf("the cases are %v, which tests little", counts)
	}
}

// fourVisits has two nurses, and visits of 10 at two homes that are 5 from the clinic and from each other.
func fourVisits(links ...model.Link) *model.Problem {
	return &model.Problem{
		Nurses: []model.Nurse{{ID: "Ann"}, {ID: "Bea"}},
		Visits: []model.Visit{
			{ID: "a1", Place: 1, Duration: 10}, {ID: "a2", Place: 1, Duration: 10},
			{ID: "b1", Place: 2, Duration: 10}, {ID: "b2", Place: 2, Duration: 10},
		},
		Travel: model.Matrix{{0, 5, 5}, {5, 0, 5}, {5, 5, 0}},
		Links:  links,
	}
}

func together(first, second model.VisitID) model.Link {
	return model.Link{First: first, Second: second, Gap: &model.Span{}, Nurses: model.DifferentNurses, Both: true}
}

func TestEachBrokenLinkIsNamed(t *testing.T) {
	soonAfter := model.Link{First: "a1", Second: "b1", Gap: &model.Span{From: 0, To: 12}}
	tests := []struct {
		name   string
		links  []model.Link
		orders [][]model.VisitIndex
		want   string
	}{
		{name: "kept", links: []model.Link{together("a1", "a2")}, orders: [][]model.VisitIndex{{2, 0}, {1}}},
		{
			name:   "nurses who wait for each other",
			links:  []model.Link{together("a1", "a2"), together("b1", "b2")},
			orders: [][]model.VisitIndex{{0, 2}, {3, 1}},
			want:   "gap_too_short b2 b1 30;",
		},
		{
			name: "alone", links: []model.Link{together("a1", "a2")}, orders: [][]model.VisitIndex{{1}},
			want: "made_alone a2 a1 0;",
		},
		{
			name: "one nurse", links: []model.Link{together("a1", "a2")}, orders: [][]model.VisitIndex{{0, 1}},
			want: "gap_too_long a2 a1 10;not_two_nurses a2 a1 0;",
		},
		{
			name: "too far", links: []model.Link{soonAfter}, orders: [][]model.VisitIndex{{0, 2}},
			want: "gap_too_long b1 a1 3;",
		},
		{
			name: "two nurses", links: []model.Link{{First: "a1", Second: "b1", Nurses: model.SameNurse}},
			orders: [][]model.VisitIndex{{0}, {2}}, want: "not_same_nurse b1 a1 0;",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			rules := fixture.Must(model.NewRules(fourVisits(test.links...)))
			got := ""
			for _, b := range rules.Check(rules.Plan(test.orders)).Breaches {
				got += fmt.Sprint(b.Rule, " ", b.Visit, " ", b.Other, " ", b.By, ";")
			}
			if got != test.want {
				t.Errorf("the breaches are %q, want %q", got, test.want)
			}
		})
	}
}

func TestOnlyTheLatestStartPaysThePriceOfLatest(t *testing.T) {
	p := fourVisits(together("a1", "a2"))
	p.Costs.Latest = 7
	for i := range p.Visits {
		p.Visits[i].Preferred = &model.Span{To: 8}
	}
	rules := fixture.Must(model.NewRules(p))
	// Both nurses start at the first home at 20, which is 12 late.
	if got := rules.Check(rules.Plan([][]model.VisitIndex{{2, 0}, {1}})).Parts.Latest; got != 7*12 {
		t.Errorf("the latest start costs %d, want %d", got, 7*12)
	}
}

func TestFaultyLinksAndWindowsAreNamed(t *testing.T) {
	const file = `{"format": "tournee-problem/1", "travel": [[0]], "nurses": [],
		"visits": [{"id": "A", "window": [0, 1], "windows": [[5, 2]]}],
		"links": [{"first": "A", "second": "Z", "gap": [3, -3], "nurses": "any"}, {"first": "A", "second": "A"}]}`
	_, err := model.ReadProblem(strings.NewReader(file))
	fixture.Contains(t, fmt.Sprint(err), "window and windows exclude", "windows ends at 2", `links[0]: visit "Z"`,
		"gap ends at -3", `nurses is "any"`, "links[1]: first and second are the same")
}

func TestANurseWaitsOnTheRoadForAPartnerWhoIsLate(t *testing.T) {
	p := fourVisits(model.Link{First: "a1", Second: "a2", Gap: &model.Span{}})
	p.Variation = &model.Variation{Care: 25}
	p.Visits[2].Duration = 1000
	p.Visits[0].Window = &model.Span{From: 0, To: 1010}
	rules := fixture.Must(model.NewRules(p))
	tours := rules.Plan([][]model.VisitIndex{{0}, {2, 1}}).Tours

	// Bea is planned to arrive as the window closes. A lognormal factor is over its mean 45 times in 100.
	simulator := rules.NewSimulator(2000)
	alone, _ := simulator.Forecast(tours[0])
	together := simulator.ForecastTogether(tours)[0]
	if got := together.Stops[0].Late; alone.Stops[0].Late != 0 || got < 0.44 || got > 0.46 {
		t.Errorf("Ann is late with the chances %.3f alone and %.3f together, want 0 and 0.45", alone.Stops[0].Late, got)
	}
}

func TestAGreatestGapGetsAMarginIfLatenessHasAPrice(t *testing.T) {
	for closes, want := range map[model.Time]model.Time{1000: 420, 410: 400} {
		p := fourVisits(model.Link{First: "a1", Second: "a2", Gap: &model.Span{From: 10, To: 100}})
		p.Costs.LateVisit = 100
		p.Visits[0].Window = &model.Span{From: 0, To: closes}
		p.Visits[1].Window = &model.Span{From: 500, To: 600}
		rules := fixture.Must(model.NewRules(p))
		// The margin is 20, the length of both visits, unless the first window closes too soon for it.
		if got := rules.Plan([][]model.VisitIndex{{0}, {1}}).Tours[0].Stops[0].Start; got != want {
			t.Errorf("with a window until %d, the first visit starts at %d, want %d", closes, got, want)
		}
	}
}
