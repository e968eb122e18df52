package model_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

// brokenRules lists the rules that a plan breaks. It leaves out WrongCost, since these tests edit plans by hand.
func brokenRules(p *model.Problem, plan model.Plan) (broken []model.Rule) {
	for _, b := range compile(p).Check(plan).Breaches {
		if b.Rule != model.WrongCost {
			broken = append(broken, b.Rule)
		}
	}
	return broken
}

func TestTheExamplesOfTheBloodRule(t *testing.T) {
	visit := func(id model.VisitID, h, m model.Time) model.Stop { return model.Stop{Visit: id, Start: at(h, m)} }
	dropoff := func(h, m model.Time) model.Stop { return model.Stop{Dropoff: true, Start: at(h, m)} }
	tests := []struct {
		name  string
		stops []model.Stop
		want  []model.Rule
	}{
		{
			name:  "back before the first cut-off",
			stops: []model.Stop{visit("a", 8, 10), dropoff(9, 55)},
		},
		{
			name:  "an early draw cannot wait for the second cut-off",
			stops: []model.Stop{visit("a", 8, 10), dropoff(10, 30)},
			want:  []model.Rule{model.SamplesLate},
		},
		{
			name:  "a second batch is due at the second cut-off",
			stops: []model.Stop{visit("a", 8, 10), dropoff(8, 30), visit("b", 8, 45), dropoff(10, 58)},
		},
		{
			name:  "a draw that just misses the first cut-off",
			stops: []model.Stop{visit("a", 9, 41), dropoff(10, 50)},
		},
		{
			name:  "a draw that could just make the first cut-off",
			stops: []model.Stop{visit("a", 9, 40), dropoff(10, 50)},
			want:  []model.Rule{model.SamplesLate},
		},
		{
			name:  "a draw too late for the last cut-off",
			stops: []model.Stop{visit("a", 10, 45)},
			want:  []model.Rule{model.NoCutoffLeft},
		},
		{
			name:  "a drop-off with nothing to hand in",
			stops: []model.Stop{visit("a", 8, 10), dropoff(8, 30), dropoff(8, 40)},
			want:  []model.Rule{model.EmptyDropoff},
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			tour := model.Tour{Nurse: "N", Leave: at(8, 0), Back: at(11, 30), Stops: test.stops}
			plan := model.Plan{Tours: []model.Tour{tour}}
			if !slices.ContainsFunc(test.stops, func(s model.Stop) bool { return s.Visit == "b" }) {
				plan.Unserved = []model.VisitID{"b"}
			}
			if got := brokenRules(morning(draw, draw), plan); !slices.Equal(got, test.want) {
				t.Errorf("the plan breaks %v, want %v", got, test.want)
			}
		})
	}
}

func TestEachOtherRuleIsNamed(t *testing.T) {
	// Each case changes either the problem or its legal plan, in which visit a is made at 8:10 and b is unserved.
	tests := []struct {
		want    model.Rule
		problem func(*model.Problem)
		plan    func(*model.Plan)
	}{
		{want: model.VisitMissing, plan: func(p *model.Plan) { p.Unserved = nil }},
		{want: model.VisitRepeated, plan: func(p *model.Plan) { p.Unserved = append(p.Unserved, "a") }},
		{want: model.UnknownVisit, plan: func(p *model.Plan) { p.Unserved = append(p.Unserved, "z") }},
		{want: model.UnknownNurse, plan: func(p *model.Plan) { p.Tours[0].Nurse = "Z" }},
		{want: model.LeavesEarly, plan: func(p *model.Plan) { p.Tours[0].Leave-- }},
		{want: model.OutOfReach, plan: func(p *model.Plan) { p.Tours[0].Back-- }},
		{want: model.NurseRepeated, plan: func(p *model.Plan) {
			stops := []model.Stop{{Visit: "b", Start: at(9, 10)}}
			p.Tours = append(p.Tours, model.Tour{Nurse: "N", Leave: at(9, 0), Back: at(9, 30), Stops: stops})
			p.Unserved = nil
		}},
		{want: model.BackLate, problem: func(p *model.Problem) { p.Nurses[0].Shift.To = at(8, 29) }},
		{want: model.BeforeWindow, problem: func(p *model.Problem) {
			p.Visits[0].Window = &model.Span{From: at(9, 0), To: at(9, 0)}
		}},
		{want: model.AfterWindow, problem: func(p *model.Problem) { p.Visits[0].Window = &model.Span{To: at(8, 9)} }},
		{want: model.SkillLacking, problem: func(p *model.Problem) { p.Visits[0].Skills = []model.Skill{"iv"} }},
		{want: model.PinnedElsewhere, problem: func(p *model.Problem) { p.Visits[0].PinnedTo = "Z" }},
		{want: model.NurseAvoided, problem: func(p *model.Problem) { p.Visits[0].Avoid = []model.NurseID{"N"} }},
		{want: model.Overloaded, problem: func(p *model.Problem) {
			p.Visits[0].Load = 3
			p.Nurses[0].MaxLoad = 2
		}},
		{want: model.SamplesKept, problem: func(p *model.Problem) { p.Nurses[0].EndPlace = 2 }},
		{want: model.LockBroken, problem: func(p *model.Problem) { p.Nurses[0].Locked = true }},
		{want: model.TourMissing, problem: func(p *model.Problem) {
			p.Nurses = append(p.Nurses, model.Nurse{ID: "M", Underway: &model.Underway{}})
		}},
	}
	for _, test := range tests {
		t.Run(string(test.want), func(t *testing.T) {
			problem := morning(draw, draw)
			plan := compile(problem).Plan([][]model.VisitIndex{{0}})
			if test.problem != nil {
				test.problem(problem)
			} else {
				test.plan(&plan)
			}
			if got := brokenRules(problem, plan); !slices.Equal(got, []model.Rule{test.want}) {
				t.Errorf("the plan breaks %v, want only %s", got, test.want)
			}
		})
	}
}

func TestCostHasEachPart(t *testing.T) {
	p := morning(
		model.Visit{Sector: "near", FollowUp: "off", PlannedWith: "M"},
		model.Visit{Sector: "far", FollowUp: "N", PlannedWith: "N"},
		model.Visit{UnservedCost: 70_000})
	p.Nurses[0].Cost = 24000
	p.Nurses[0].Sector = "own"
	p.Neighbours = []model.SectorPair{{"near", "own"}}
	p.Costs = model.Costs{Continuity: 6000, NeighbourSector: 2400, FarSector: 3600, Change: 11}
	rules := compile(p)

	plan := rules.Plan([][]model.VisitIndex{{0, 1}})

	want := model.Parts{Travel: 1500, Nurses: 24000, Continuity: 6000, Sector: 6000, Change: 11, Unserved: 70_000}
	if report := rules.Check(plan); report.Parts != want || len(report.Breaches) > 0 {
		t.Errorf("parts %+v and breaches %+v, want %+v and none", report.Parts, report.Breaches, want)
	}
	if plan.Cost != 107_511 {
		t.Errorf("the plan costs %d, want 107511", plan.Cost)
	}
	plan.Cost++
	if got := rules.Check(plan).Breaches; len(got) != 1 || got[0].Rule != model.WrongCost {
		t.Errorf("a wrong cost breaks %+v, want only %s", got, model.WrongCost)
	}
}

func TestUnevenLoadsAndAWrittenBreak(t *testing.T) {
	p := twoHomes()
	p.Costs.Uneven = 3
	p.Visits[0].Duration = 100
	p.Nurses[0].Break = &model.Break{Duration: 30, Window: model.Span{From: 90, To: 115}}
	rules := compile(p)

	plan := rules.Plan([][]model.VisitIndex{{0}, {1}})

	// The loads are 60 % and 20 %: one is 20 points over the mean.
	if got, want := rules.Check(plan).Parts.Uneven, model.Cost(3*20*20); got != want {
		t.Errorf("uneven loads cost %d, want %d", got, want)
	}
	if tour := plan.Tours[0]; *tour.Break != 110 || tour.Back != 150 {
		t.Errorf("the break starts at %d and the tour ends at %d, want 110 and 150", *tour.Break, tour.Back)
	}

	tests := []struct {
		name  string
		start *model.Time
	}{
		{name: "no break", start: nil},
		{name: "a break during the visit", start: new(model.Time(100))},
		{name: "a break after its window", start: new(model.Time(116))},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			plan.Tours[0].Break = test.start
			if got := brokenRules(p, plan); !slices.Contains(got, model.BreakMissed) {
				t.Errorf("the plan breaks %v, want %s among them", got, model.BreakMissed)
			}
		})
	}
}

func TestVerdictsAgreeWithTheIndependentChecker(t *testing.T) {
	checker := fixture.Data(t, "tools/check-plan")[0]
	fixture.Need(t, "python3")
	folder := t.TempDir()
	problemPath := filepath.Join(folder, "problem.json")
	planPath := filepath.Join(folder, "plan.json")

	random := rand.New(rand.NewPCG(3, 4))
	var accepted, refused int
	for round := range 40 {
		p := fixture.Awkward(random, 4, 2)
		rules := compile(p)
		plan := rules.Plan([][]model.VisitIndex{{0, 1}, {2}})
		if round%3 == 0 {
			plan.Tours[0].Stops[0].Start += model.Time(random.IntN(5) - 2)
		}
		var problemFile, planFile bytes.Buffer
		fixture.OK(t, errors.Join(model.WriteProblem(&problemFile, p), model.WritePlan(&planFile, plan)))
		fixture.OK(t, os.WriteFile(problemPath, problemFile.Bytes(), 0o600))
		fixture.OK(t, os.WriteFile(planPath, planFile.Bytes(), 0o600))

		// The checker exits with an error if the plan is illegal.
		output, err := exec.Command("python3", "-S", checker, problemPath, planPath).Output()
		if err == nil {
			accepted++
		} else {
			refused++
		}

		breaches := rules.Check(plan).Breaches
		sameBreaches := strings.Count(string(output), "breach:") == len(breaches)
		sameCost := strings.Contains(string(output), fmt.Sprint("cost ", plan.Cost, " "))
		if !sameBreaches || !sameCost {
			t.Errorf("round %d: Check finds a cost of %d and %+v, but the independent checker says:\n%s",
				round, plan.Cost, breaches, output)
		}
	}
	if accepted < 3 || refused < 3 {
		t.Errorf("%d plans were accepted and %d refused, want at least 3 of each", accepted, refused)
	}
}
