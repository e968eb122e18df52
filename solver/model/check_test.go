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

func rulesOf(report model.Report) (broken []model.Rule) {
	for _, b := range report.Breaches {
		if b.Rule != model.WrongCost {
			broken = append(broken, b.Rule)
		}
	}
	return broken
}

func TestTheExamplesOfTheBloodRule(t *testing.T) {
	visit := func(id model.VisitID, h, m model.Time) model.Stop { return model.Stop{Visit: id, Start: at(h, m)} }
	dropoff := func(h, m model.Time) model.Stop { return model.Stop{Dropoff: true, Start: at(h, m)} }
	for i, c := range []struct {
		stops []model.Stop
		want  []model.Rule
	}{
		{[]model.Stop{visit("a", 8, 10), dropoff(9, 55)}, nil},
		{[]model.Stop{visit("a", 8, 10), dropoff(10, 30)}, []model.Rule{model.SamplesLate}},
		{[]model.Stop{visit("a", 8, 10), dropoff(8, 30), visit("b", 8, 45), dropoff(10, 58)}, nil},
		{[]model.Stop{visit("a", 9, 41), dropoff(10, 50)}, nil},
		{[]model.Stop{visit("a", 9, 40), dropoff(10, 50)}, []model.Rule{model.SamplesLate}},
		{[]model.Stop{visit("a", 10, 45)}, []model.Rule{model.NoCutoffLeft}},
		{[]model.Stop{visit("a", 8, 10), dropoff(8, 30), dropoff(8, 40)}, []model.Rule{model.EmptyDropoff}},
	} {
		plan := model.Plan{Tours: []model.Tour{{Nurse: "N", Leave: at(8, 0), Back: at(11, 30), Stops: c.stops}}}
		if len(c.stops) < 4 {
			plan.Unserved = []model.VisitID{"b"}
		}
		if got := rulesOf(fixture.Must(model.NewRules(morning(draw, draw))).Check(plan)); !slices.Equal(got, c.want) {
			t.Errorf("example %d: %v, want %v", i, got, c.want)
		}
	}
}

func TestEachOtherRuleIsNamed(t *testing.T) {
	for want, spoil := range map[model.Rule]func(*model.Problem, *model.Plan){
		model.VisitMissing:    func(_ *model.Problem, p *model.Plan) { p.Unserved = nil },
		model.VisitRepeated:   func(_ *model.Problem, p *model.Plan) { p.Unserved = append(p.Unserved, "a") },
		model.UnknownVisit:    func(_ *model.Problem, p *model.Plan) { p.Unserved = append(p.Unserved, "z") },
		model.UnknownNurse:    func(_ *model.Problem, p *model.Plan) { p.Tours[0].Nurse = "Z" },
		model.LeavesEarly:     func(_ *model.Problem, p *model.Plan) { p.Tours[0].Leave-- },
		model.OutOfReach:      func(_ *model.Problem, p *model.Plan) { p.Tours[0].Back-- },
		model.BackLate:        func(p *model.Problem, _ *model.Plan) { p.Nurses[0].Shift.To = at(8, 29) },
		model.BeforeWindow:    func(p *model.Problem, _ *model.Plan) { p.Visits[0].Window = &model.Span{From: at(9, 0), To: at(9, 0)} },
		model.AfterWindow:     func(p *model.Problem, _ *model.Plan) { p.Visits[0].Window = &model.Span{To: at(8, 9)} },
		model.SkillLacking:    func(p *model.Problem, _ *model.Plan) { p.Visits[0].Skills = []model.Skill{"iv"} },
		model.PinnedElsewhere: func(p *model.Problem, _ *model.Plan) { p.Visits[0].PinnedTo = "Z" },
		model.NurseAvoided:    func(p *model.Problem, _ *model.Plan) { p.Visits[0].Avoid = []model.NurseID{"N"} },
		model.Overloaded:      func(p *model.Problem, _ *model.Plan) { p.Visits[0].Load, p.Nurses[0].MaxLoad = 3, 2 },
		model.SamplesKept:     func(p *model.Problem, _ *model.Plan) { p.Nurses[0].EndPlace = 2 },
		model.LockBroken:      func(p *model.Problem, _ *model.Plan) { p.Nurses[0].Locked = true },
		model.TourMissing: func(p *model.Problem, _ *model.Plan) {
			p.Nurses = append(p.Nurses, model.Nurse{ID: "M", Underway: &model.Underway{}})
		},
		model.NurseRepeated: func(_ *model.Problem, p *model.Plan) {
			p.Tours = append(p.Tours, model.Tour{Nurse: "N", Leave: at(9, 0), Back: at(9, 30), Stops: []model.Stop{{Visit: "b", Start: at(9, 10)}}})
			p.Unserved = nil
		},
	} {
		problem := morning(draw, draw)
		plan := fixture.Must(model.NewRules(problem)).Plan([][]model.VisitIndex{{0}})
		spoil(problem, &plan)
		if got := rulesOf(fixture.Must(model.NewRules(problem)).Check(plan)); !slices.Equal(got, []model.Rule{want}) {
			t.Errorf("got %v, want %s", got, want)
		}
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
	rules := fixture.Must(model.NewRules(p))
	plan := rules.Plan([][]model.VisitIndex{{0, 1}})
	want := model.Parts{Travel: 1500, Nurses: 24000, Continuity: 6000, Sector: 6000, Change: 11, Unserved: 70_000}
	if report := rules.Check(plan); report.Parts != want || plan.Cost != 107_511 || len(report.Breaches) > 0 {
		t.Errorf("cost %d, %+v", plan.Cost, report)
	}
	plan.Cost++
	if got := rules.Check(plan).Breaches; len(got) != 1 || got[0].Rule != model.WrongCost {
		t.Errorf("a wrong cost gives %+v", got)
	}
}

func TestVerdictsAgreeWithTheIndependentChecker(t *testing.T) {
	checker := fixture.Data(t, "tools/check-plan")[0]
	fixture.Need(t, "python3")
	random := rand.New(rand.NewPCG(3, 4))
	folder := t.TempDir()
	verdicts := map[bool]int{}
	for round := range 40 {
		p := fixture.Awkward(random, 4, 2)
		rules := fixture.Must(model.NewRules(p))
		plan := rules.Plan([][]model.VisitIndex{{0, 1}, {2}})
		if round%3 == 0 {
			plan.Tours[0].Stops[0].Start += model.Time(random.IntN(5) - 2)
		}
		var problemFile, planFile bytes.Buffer
		fixture.OK(t, errors.Join(model.WriteProblem(&problemFile, p), model.WritePlan(&planFile, plan)))
		problemPath := filepath.Join(folder, "problem.json")
		planPath := filepath.Join(folder, "plan.json")
		fixture.OK(t, errors.Join(os.WriteFile(problemPath, problemFile.Bytes(), 0o600), os.WriteFile(planPath, planFile.Bytes(), 0o600)))
		output, refused := exec.Command("python3", "-S", checker, problemPath, planPath).Output()
		report := rules.Check(plan)
		verdicts[refused == nil]++
		if strings.Count(string(output), "breach:") != len(report.Breaches) || !strings.Contains(string(output), fmt.Sprint("cost ", plan.Cost, " ")) {
			t.Errorf("round %d: we find %+v, and it says:\n%s", round, report.Breaches, output)
		}
	}
	if verdicts[true] < 3 || verdicts[false] < 3 {
		t.Errorf("too few of one verdict: %v", verdicts)
	}
}
