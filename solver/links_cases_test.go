package solver_test

import (
	"fmt"
	"testing"

	"tournee/solver"
	"tournee/solver/model"
)

// oneHome has nurses N0, N1… who cost 100, and visits V0, V1… of 10, at one home that is 10 from the clinic.
func oneHome(nurses, visits int) *model.Problem {
	p := &model.Problem{Travel: model.Matrix{{0, 10}, {10, 0}}}
	for i := range nurses {
		shift := model.Span{To: 10_000}
		p.Nurses = append(p.Nurses, model.Nurse{ID: model.NurseID(fmt.Sprint("N", i)), Cost: 100, Shift: &shift})
	}
	for i := range visits {
		id := model.VisitID(fmt.Sprint("V", i))
		p.Visits = append(p.Visits, model.Visit{ID: id, Place: 1, Duration: 10, UnservedCost: 100_000})
	}
	return p
}

func atOnce(first, second model.VisitID) model.Link {
	return model.Link{First: first, Second: second, Gap: &model.Span{}, Nurses: model.DifferentNurses, Both: true}
}

func lockTo(nurse *model.Nurse, visit model.VisitID) {
	nurse.Locked = true
	nurse.LockedVisits = []model.VisitID{visit}
}

// checkCost is for costs that are worked out by hand: each tour costs 100, and 20 of driving.
func checkCost(t *testing.T, p *model.Problem, want model.Cost) {
	t.Helper()
	if plan := solve(t, p, solver.Options{Iterations: 200, Workers: 1}); plan.Cost != want {
		t.Errorf("the plan costs %d and leaves out %v, want a cost of %d", plan.Cost, plan.Unserved, want)
	}
}

func TestAPreferredTimeGivesWayToAPartnersWindow(t *testing.T) {
	p := oneHome(2, 2)
	p.Costs.OutsidePreferred = 1
	p.Visits[0].Preferred = &model.Span{From: 500, To: 600}
	p.Visits[1].Window = &model.Span{To: 100}
	p.Links = []model.Link{atOnce("V0", "V1")}
	checkCost(t, p, 2*120+400)
}

func TestAPairLeavesTheOnlySkilledNurseToAThirdVisit(t *testing.T) {
	p := oneHome(3, 3)
	p.Nurses[0].Cost = 0
	p.Nurses[0].Skills = []model.Skill{"lift"}
	p.Visits[2].Skills = []model.Skill{"lift"}
	p.Links = []model.Link{atOnce("V0", "V1"), atOnce("V0", "V2"), atOnce("V1", "V2")}
	checkCost(t, p, 3*120-100)
}

func TestAGapBetweenLockedVisitsHoldsForAThird(t *testing.T) {
	p := oneHome(3, 3)
	lockTo(&p.Nurses[0], "V0")
	lockTo(&p.Nurses[1], "V1")
	p.Links = []model.Link{
		{First: "V0", Second: "V1", Gap: &model.Span{From: 100, To: 200}},
		{First: "V1", Second: "V2", Gap: &model.Span{}},
	}
	p.Visits[2].Window = &model.Span{To: 150}
	checkCost(t, p, 3*120)

	p.Visits[2].Window = &model.Span{To: 20}
	checkCost(t, p, 2*120+100_000)
}

func TestThePartnerOfALockedVisitIsMadeWhateverItCosts(t *testing.T) {
	p := oneHome(2, 2)
	lockTo(&p.Nurses[0], "V0")
	p.Visits[1].UnservedCost = 0
	p.Links = []model.Link{atOnce("V0", "V1")}
	checkCost(t, p, 2*120)
}

func TestALongChainOfGapsIsNoCircle(t *testing.T) {
	const length = 60
	p := oneHome(1, length)
	var order []model.VisitIndex
	for i := range length {
		order = append(order, model.VisitIndex(i))
	}
	for i := length - 1; i > 0; i-- {
		gap := model.Span{From: 15, To: 1000}
		p.Links = append(p.Links, model.Link{First: p.Visits[i-1].ID, Second: p.Visits[i].ID, Gap: &gap})
	}

	rules := compile(p)
	if breaches := rules.Check(rules.Plan([][]model.VisitIndex{order})).Breaches; len(breaches) > 0 {
		t.Errorf("the plan has %d breaches, want none", len(breaches))
	}
}

func TestALateStartAddsNothingToThePriceOfLatest(t *testing.T) {
	p := oneHome(1, 1)
	p.Costs.Latest = 5
	p.LeaveMargin = new(model.Time(5))
	p.Visits[0].Preferred = &model.Span{To: 20}
	checkCost(t, p, 120)
}

func TestAPairStaysClearOfItsWindowsEndIfLatenessHasAPrice(t *testing.T) {
	// The tour that begins with V2 is the shorter, but reaches the pair at 100, as its window closes.
	p := oneHome(2, 3)
	p.Travel = model.Matrix{{0, 10, 10}, {10, 0, 11}, {10, 10, 0}}
	p.Costs.LateVisit = 1
	p.Visits[0].Window = &model.Span{To: 100}
	p.Visits[1].Window = &model.Span{To: 100}
	p.Visits[2].Place = 2
	p.Visits[2].Duration = 80
	p.Links = []model.Link{atOnce("V0", "V1")}
	for _, tour := range solve(t, p, solver.Options{Iterations: 200, Workers: 1}).Tours {
		if first := tour.Stops[0]; first.Visit == "V2" || first.Start != 10 {
			t.Errorf("%s begins with %s at %d, want the pair at 10", tour.Nurse, first.Visit, first.Start)
		}
	}
}
