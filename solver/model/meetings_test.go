package model_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

func TestMeetingsAndSplitShiftsMatchBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 5))
	order := []model.VisitIndex{0, 1, 2}
	feasible := 0
	for round := range 3000 {
		p := awkwardWithoutLoads(random, len(order), 1, timingRuleSets[round%len(timingRuleSets)])
		fixture.AddMeetings(random, p)
		if round%7 == 0 {
			p.Nurses[0].Underway = &model.Underway{}
		}
		rules := fixture.Must(model.NewRules(p))
		want := min(bruteForceCost(p, p.Nurses[0], order), impossible)
		if got := timingCost(rules, rules.Plan([][]model.VisitIndex{order})); got != want {
			t.Fatalf("round %d: the schedule costs %d, want %d", round, got, want)
		}
		quote, legal := rules.NewScheduler().Quote(0, order)
		if legal != (want < impossible) || legal && quote.Cost() != want {
			t.Fatalf("round %d: the quote is %d (legal: %t), want %d", round, quote.Cost(), legal, want)
		}
		if legal {
			feasible++
		}
	}
	if feasible < 500 {
		t.Errorf("only %d orders are feasible, which tests little", feasible)
	}
}

// meetingDay has a meeting at place 3 from 100 to 130, two visits of 20, and drives of 10.
func meetingDay() *model.Problem {
	return &model.Problem{
		Travel: model.Matrix{{0, 10, 10, 10}, {10, 0, 10, 10}, {10, 10, 0, 10}, {10, 10, 10, 0}},
		Nurses: []model.Nurse{{
			ID:       "N",
			Cost:     500,
			Shift:    &model.Span{From: 50, To: 400},
			Meetings: []model.Meeting{{Time: model.Span{From: 100, To: 130}, Place: 3}},
		}},
		Visits: []model.Visit{{ID: "A", Place: 1, Duration: 20}, {ID: "B", Place: 2, Duration: 20}},
	}
}

func TestATourGoesAroundAMeeting(t *testing.T) {
	rules := fixture.Must(model.NewRules(meetingDay()))
	tour, report := rules.Try(0, []model.VisitIndex{0, 1})
	if want := []model.Stop{{Visit: "A", Start: 60}, {Visit: "B", Start: 140}}; !slices.Equal(tour.Stops, want) {
		t.Errorf("the stops are %v, want %v", tour.Stops, want)
	}
	timing := model.Timing{Depart: 80, Arrive: 90, Start: 100, End: 130, Driving: 10}
	if want := []model.MeetingTiming{{Timing: timing, Before: 1}}; !slices.Equal(report.Meetings[0], want) {
		t.Errorf("the meetings are %v, want %v", report.Meetings[0], want)
	}
	if report.Parts.Travel != 40 || len(report.Breaches) > 0 {
		t.Errorf("the tour drives %d and breaks %v, want 40 and nothing", report.Parts.Travel, report.Breaches)
	}
}

func TestAMeetingAloneCostsNothing(t *testing.T) {
	if plan := fixture.Must(model.NewRules(meetingDay())).Plan(nil); plan.Cost != 0 || len(plan.Tours) > 0 {
		t.Errorf("got %+v, want no tour and no cost", plan)
	}
}

func TestAVisitThatRunsIntoAMeetingIsABreach(t *testing.T) {
	rules := fixture.Must(model.NewRules(meetingDay()))
	stops := []model.Stop{{Visit: "A", Start: 85}, {Visit: "B", Start: 140}}
	report := rules.Check(model.Plan{Cost: 540, Tours: []model.Tour{{Nurse: "N", Leave: 75, Back: 170, Stops: stops}}})
	want := []model.Breach{{Rule: model.LateForMeeting, Nurse: "N", Stop: 1, At: 115, By: 15}}
	if !slices.Equal(report.Breaches, want) {
		t.Errorf("the breaches are %v, want %v", report.Breaches, want)
	}
}

func TestAMeetingEndsOnTimeOnTheRoad(t *testing.T) {
	p := meetingDay()
	p.Nurses[0].Shift.From = 60
	p.Visits[1].Place = 3
	rules := fixture.Must(model.NewRules(p))
	tour, _ := rules.Try(0, []model.VisitIndex{0, 1})
	forecast, _ := rules.NewSimulator(2000).Forecast(tour)

	// The nurse is planned to arrive just in time, and so is late about one day in two.
	if late := forecast.Meetings[0].Late; late < 0.4 || late > 0.55 {
		t.Errorf("the chance of being late for the meeting is %.2f, want about 0.47", late)
	}
	if got, want := forecast.Stops[1].Start, (model.Span{From: 130, To: 130}); got != want {
		t.Errorf("the visit next door starts in %v, want %v", got, want)
	}
}

func TestMeetingsThatOverlapAreRefused(t *testing.T) {
	p := meetingDay()
	p.Nurses[0].OffDuty = &model.Span{From: 120, To: 200}
	_, err := model.NewRules(p)
	if err == nil {
		t.Fatal("the problem is accepted")
	}
	fixture.Contains(t, err.Error(), `nurses[0] "N"`, "from 120 to 200")
}
