package model_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

const impossible = model.Time(math.MaxInt32)

// bruteForce tries every start of every visit and every drop-off, straight from the text of the rules.
func bruteForce(p *model.Problem, nurse model.Nurse, order []model.VisitIndex) model.Time {
	type state struct {
		next              int
		at                model.Place
		free, closed, due model.Time // due is 0 without a batch
	}
	memo := map[state]model.Time{}
	var best func(s state) model.Time
	best = func(s state) model.Time {
		if known, ok := memo[s]; ok {
			return known
		}
		least := impossible
		if leg := p.Travel[s.at][0]; s.due != 0 && s.free+leg <= s.due {
			least = leg + best(state{s.next, 0, s.free + leg + p.DropoffDuration, s.closed, 0})
		}
		if s.next == len(order) {
			leg := p.Travel[s.at][nurse.EndPlace]
			if back := s.free + leg; back <= nurse.Shift.To && (s.due == 0 || nurse.EndPlace == 0 && back <= s.due) {
				least = min(least, leg)
			}
			return min(least, impossible)
		}
		v := p.Visits[order[s.next]]
		leg := p.Travel[s.at][v.Place]
		for start := s.free + leg; start <= nurse.Shift.To; start++ {
			if v.Window != nil && (start < v.Window.From || start > v.Window.To) {
				continue
			}
			after := state{s.next + 1, v.Place, start + v.Duration, s.closed, s.due}
			if v.Blood && s.due == 0 && len(p.Cutoffs) > 0 {
				i := slices.IndexFunc(p.Cutoffs, func(c model.Time) bool { return c > s.closed && c >= after.free+p.Travel[v.Place][0] })
				if i < 0 {
					continue
				}
				after.closed = p.Cutoffs[i]
				after.due = p.Cutoffs[i]
			}
			least = min(least, leg+best(after))
		}
		memo[s] = min(least, impossible)
		return memo[s]
	}
	first := state{at: nurse.StartPlace, free: nurse.Shift.From}
	if u := nurse.Underway; u != nil {
		first.closed = u.Cutoff
		if u.Carrying {
			first.due = u.Cutoff
		}
	}
	return best(first)
}

func TestDropoffsAndWaitsMatchBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var legalOnes, illegalOnes, withDropoff, withWait int
	for round := range 9000 {
		p := fixture.Awkward(random, 1+random.IntN(7), 1)
		nurse := &p.Nurses[0]
		nurse.MaxLoad = 0
		nurse.Skills = []model.Skill{"wound"}
		if len(p.Cutoffs) > 0 && round%5 == 0 {
			nurse.Underway = &model.Underway{Cutoff: p.Cutoffs[random.IntN(len(p.Cutoffs))], Carrying: random.IntN(2) == 0}
		}
		var order []model.VisitIndex
		for _, v := range random.Perm(len(p.Visits)) {
			p.Visits[v].PinnedTo = ""
			order = append(order, model.VisitIndex(v))
		}
		rules := fixture.Must(model.NewRules(p))
		want := bruteForce(p, *nurse, order)
		quote, legal := rules.NewScheduler().Quote(0, order)
		driving := quote.Driving
		if legal != (want < impossible) || legal && driving != want {
			t.Fatalf("round %d: driving %d, legal %v; brute force gives %d", round, driving, legal, want)
		}

		plan := rules.Plan([][]model.VisitIndex{order})
		report := rules.Check(plan)
		if legal != (len(report.Breaches) == 0) || legal && report.Parts.Travel != model.Cost(want) || len(plan.Unserved) > 0 {
			t.Fatalf("round %d: legal %v, but the schedule %+v gets %+v", round, legal, plan, report)
		}
		for _, b := range report.Breaches {
			if !slices.Contains([]model.Rule{model.AfterWindow, model.BackLate, model.SamplesLate, model.NoCutoffLeft}, b.Rule) {
				t.Fatalf("round %d: a schedule need never break %s", round, b.Rule)
			}
		}
		if !legal {
			illegalOnes++
			continue
		}
		legalOnes++
		if slices.ContainsFunc(plan.Tours[0].Stops, func(s model.Stop) bool { return s.Dropoff }) {
			withDropoff++
		}
		if slices.ContainsFunc(report.Timings[0], func(s model.Timing) bool { return s.Start > s.Arrive && s.Start == s.NotBefore }) {
			withWait++
		}
	}
	if min(legalOnes, illegalOnes, withDropoff, withWait) < 50 {
		t.Errorf("too few of some kind: %d legal, %d illegal, %d with a drop-off, %d with a wait", legalOnes, illegalOnes, withDropoff, withWait)
	}
}

func at(hour, minute model.Time) model.Time { return hour*3600 + minute*60 }

// morning has one nurse, and homes that are 10 minutes from the clinic and 5 from each other.
func morning(visits ...model.Visit) *model.Problem {
	p := &model.Problem{
		Cutoffs: []model.Time{at(10, 0), at(11, 0)},
		Nurses:  []model.Nurse{{ID: "N", Shift: &model.Span{From: at(8, 0), To: at(12, 0)}}},
		Travel:  model.Matrix{{0, 600, 600, 600}, {600, 0, 300, 300}, {600, 300, 0, 300}, {600, 300, 300, 0}},
	}
	for i, v := range visits {
		v.ID, v.Place = model.VisitID(rune('a'+i)), model.Place(i+1)
		p.Visits = append(p.Visits, v)
	}
	return p
}

var draw = model.Visit{Duration: 600, Blood: true}

func TestAWaitThatSavesAReturnEndsOnTheStep(t *testing.T) {
	for step, want := range map[model.Time]model.Time{0: at(9, 40) + 1, 60: at(9, 41)} {
		p := morning(model.Visit{Duration: 80 * 60, Window: &model.Span{From: at(8, 10), To: at(8, 10)}}, draw, model.Visit{Duration: 40 * 60})
		p.WaitStep = step
		rules := fixture.Must(model.NewRules(p))
		plan := rules.Plan([][]model.VisitIndex{{0, 1, 2}})
		timing := rules.Check(plan).Timings[0][1]
		if len(plan.Tours[0].Stops) != 3 || timing.Arrive != at(9, 35) || timing.Start != want || timing.NotBefore != want || timing.Due != at(11, 0) {
			t.Errorf("step %d: %+v, draw %+v", step, plan, timing)
		}
	}
}

func TestAnIllegalOrderIsAsLittleLateAsItCanBe(t *testing.T) {
	early := draw
	early.Window = &model.Span{From: at(9, 12), To: at(9, 12)}
	// A return in between would make the second visit 17 minutes late; without one the sample is 7 late.
	p := morning(early, model.Visit{Duration: 30 * 60, Window: &model.Span{From: at(9, 20), To: at(9, 27)}})
	p.DropoffDuration = 120
	_, report := fixture.Must(model.NewRules(p)).Try(0, []model.VisitIndex{0, 1})
	got := report.Breaches
	want := []model.Breach{{Rule: model.SamplesLate, Nurse: "N", Stop: 2, Visit: "a", At: at(10, 7), By: 7 * 60}}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestAQuoteForgivesOnlyALateEndWithinTheGrace(t *testing.T) {
	// She drives 10 each way to a visit of 30, and her shift ends at 45.
	for name, c := range map[string]struct {
		change func(*model.Problem)
		grace  model.Time
		late   model.Time
		ok     bool
	}{
		"within the grace": {func(*model.Problem) {}, 5, 5, true},
		"past the grace":   {func(*model.Problem) {}, 4, 0, false},
		"in time":          {func(p *model.Problem) { p.Visits[0].Duration = 25 }, 5, 0, true},
		"a window missed":  {func(p *model.Problem) { p.Visits[0].Window = &model.Span{To: 9} }, 5, 0, false},
		"a cut-off missed": {func(p *model.Problem) {
			p.Visits[0].Blood = true
			p.Cutoffs = []model.Time{49}
		}, 5, 0, false},
		"a preferred time": {func(p *model.Problem) { p.Visits[0].Preferred = &model.Span{To: 20} }, 5, 0, false},
	} {
		p := &model.Problem{
			Travel: [][]model.Time{{0, 10}, {10, 0}}, Nurses: []model.Nurse{{ID: "N", Shift: &model.Span{To: 45}}},
			Visits: []model.Visit{{ID: "V", Place: 1, Duration: 30}},
		}
		c.change(p)
		quote, late, ok := fixture.Must(model.NewRules(p)).NewScheduler().QuoteLate(0, []model.VisitIndex{0}, c.grace)
		if ok != c.ok || ok && (late != c.late || quote.Driving != 20) {
			t.Errorf("%s: %+v, late by %d, %v", name, quote, late, ok)
		}
	}
}
