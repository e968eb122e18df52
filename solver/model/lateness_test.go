package model_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tournee/solver/model"
)

func withLatePrices(p *model.Problem) *model.Problem {
	p.Costs.LateSample = 18000
	p.Costs.LateVisit = 6000
	return p
}

func inOrder(p *model.Problem) []model.VisitIndex {
	order := make([]model.VisitIndex, len(p.Visits))
	for i := range order {
		order[i] = model.VisitIndex(i)
	}
	return order
}

// randomMorning has one nurse and up to eight visits, of which some are draws and some have windows.
func randomMorning(random *rand.Rand) *model.Problem {
	minutes := func(least, most int) model.Time { return model.Time(least+random.IntN(most-least+1)) * 60 }
	p := withLatePrices(morning())
	p.DropoffDuration = 180
	visits := 4 + random.IntN(5)
	p.Travel = make(model.Matrix, visits+1)
	for from := range p.Travel {
		for range p.Travel {
			p.Travel[from] = append(p.Travel[from], minutes(3, 12))
		}
		p.Travel[from][from] = 0
	}
	for i := range visits {
		v := model.Visit{ID: model.VisitID(rune('a' + i)), Place: model.Place(i + 1), Duration: minutes(5, 35)}
		v.Blood = random.IntN(3) == 0
		if random.IntN(4) == 0 {
			opens := at(8, 0) + model.Time(i)*minutes(15, 35)
			v.Window = &model.Span{From: opens, To: opens + minutes(0, 60)}
		}
		p.Visits = append(p.Visits, v)
	}
	return p
}

// drivenStop is what happened at one stop on each morning.
type drivenStop struct {
	arrivals []float64
	late     float64 // the share of the mornings
	price    float64 // of being late here
}

// drive is the reference for the simulator and the estimate. It is written from the text of docs/lateness.md, with
// plain random draws, for a legal tour of the first nurse that has no optional rule.
func drive(p *model.Problem, tour model.Tour, mornings int) []drivenStop {
	random := rand.New(rand.NewPCG(7, 7))
	varied := func(planned model.Time, share float64) float64 {
		sigma := math.Sqrt(math.Log(1 + share*share))
		return float64(planned) * math.Exp(sigma*random.NormFloat64()-sigma*sigma/2)
	}
	now := slices.Repeat([]float64{float64(tour.Leave)}, mornings)
	open := slices.Clone(p.Cutoffs)
	var driven []drivenStop
	var place model.Place
	var due, samples model.Time

	for _, stop := range append(slices.Clone(tour.Stops), model.Stop{Dropoff: true}) {
		v := model.Visit{Window: &model.Span{To: math.MaxInt32}}
		if i := slices.IndexFunc(p.Visits, func(v model.Visit) bool { return v.ID == stop.Visit }); i >= 0 {
			v = p.Visits[i]
		}
		window := model.Span{To: math.MaxInt32}
		if v.Window != nil {
			window = *v.Window
		}
		result := drivenStop{price: float64(p.Costs.LateVisit)}
		var stay model.Time
		switch {
		case stop.Dropoff && samples > 0:
			window.To = due
			result.price = float64(samples) * float64(p.Costs.LateSample)
			stay = p.DropoffDuration
			samples = 0
		case v.Blood && samples == 0:
			back := v.Duration + p.Travel[v.Place][model.Clinic]
			for ; open[0] < stop.Start+back; open = open[1:] {
				window.From = max(window.From, open[0]-back+1)
			}
			due, open = open[0], open[1:]
			samples = 1
		case v.Blood:
			samples++
		}

		for m := range now {
			now[m] += varied(p.Travel[place][v.Place], 0.15)
			result.arrivals = append(result.arrivals, now[m])
			if now[m] > float64(window.To) {
				result.late += 1 / float64(mornings)
			}
			now[m] = max(now[m], float64(window.From)) + varied(v.Duration, 0.25) + float64(stay)
		}
		place = v.Place
		driven = append(driven, result)
	}
	return driven
}

// eachLegalMorning runs a subtest for so many random mornings whose order is legal. Without a price on lateness, their
// schedules run close to the deadlines.
func eachLegalMorning(t *testing.T, count int, test func(t *testing.T, p *model.Problem, unpriced model.Tour)) {
	random := rand.New(rand.NewPCG(1, 2))
	for done := 0; done < count; {
		p := randomMorning(random)
		plain := *p
		plain.Costs = model.Costs{}
		if tour, report := compile(&plain).Try(0, inOrder(p)); len(report.Breaches) == 0 {
			done++
			t.Run(fmt.Sprint("morning ", done), func(t *testing.T) { test(t, p, tour) })
		}
	}
}

func TestForecastsAgreeWithPlainRandomMornings(t *testing.T) {
	risky := 0
	eachLegalMorning(t, 60, func(t *testing.T, p *model.Problem, tour model.Tour) {
		forecast, _ := compile(p).NewSimulator(2000).Forecast(tour)
		for i, want := range drive(p, tour, 10_000) {
			got := forecast.Stops[i]
			if math.Abs(got.Late-want.late) > 0.03 {
				t.Errorf("stop %d is late with chance %.3f; want %.3f", i, got.Late, want.late)
			}
			outside := func(at float64) bool { return at < float64(got.Arrive.From) || at > float64(got.Arrive.To) }
			if held := len(slices.DeleteFunc(want.arrivals, outside)); held < 8750 || held > 9250 {
				t.Errorf("the range of stop %d holds %d of 10,000 arrivals; want about 9,000", i, held)
			}
			if want.late > 0.1 {
				risky++
			}
		}
	})
	if risky < 15 {
		t.Errorf("only %d deadlines were at risk, which tests little", risky)
	}
}

func TestTheEstimatedRiskIsNearThatOfRandomMornings(t *testing.T) {
	eachLegalMorning(t, 60, func(t *testing.T, p *model.Problem, tour model.Tour) {
		var want, tolerance float64
		for _, stop := range drive(p, tour, 10_000) {
			want += stop.late * stop.price
			tolerance += min(0.04, 0.003+stop.late/2) * stop.price
		}
		got := compile(p).Check(model.Plan{Tours: []model.Tour{tour}}).Risk
		if math.Abs(float64(got)-want) > tolerance {
			t.Errorf("the risk is %d; want %.0f, within %.0f", got, want, tolerance)
		}
	})
}

// everySchedule lists the tours that make the visits in order, with a drop-off or none before each, and with each draw
// started at once or just after a cut-off is out of reach. Most are illegal.
func everySchedule(p *model.Problem, tour model.Tour, place model.Place, freeAt model.Time, next int) []model.Tour {
	if next == len(p.Visits) {
		tour.Back = freeAt + p.Travel[place][model.Clinic]
		return []model.Tour{tour}
	}
	with := func(stop model.Stop) model.Tour {
		longer := tour
		longer.Stops = append(slices.Clone(tour.Stops), stop)
		return longer
	}

	var tours []model.Tour
	if place != model.Clinic {
		arrival := freeAt + p.Travel[place][model.Clinic]
		dropped := with(model.Stop{Dropoff: true, Start: arrival})
		tours = everySchedule(p, dropped, model.Clinic, arrival+p.DropoffDuration, next)
	}
	v := p.Visits[next]
	starts := []model.Time{freeAt + p.Travel[place][v.Place]}
	if v.Window != nil {
		starts[0] = max(starts[0], v.Window.From)
	}
	if missing := p.Cutoffs[0] - v.Duration - p.Travel[v.Place][model.Clinic] + 1; v.Blood && missing > starts[0] {
		starts = append(starts, missing)
	}
	for _, start := range starts {
		visited := with(model.Stop{Visit: v.ID, Start: start})
		tours = append(tours, everySchedule(p, visited, v.Place, start+v.Duration, next+1)...)
	}
	return tours
}

func TestAScheduleHasTheLeastExpectedCostOfAll(t *testing.T) {
	careful := 0
	eachLegalMorning(t, 200, func(t *testing.T, p *model.Problem, _ model.Tour) {
		rules := compile(p)
		least := model.Cost(math.MaxInt64)
		for _, tour := range everySchedule(p, model.Tour{Nurse: "N", Leave: at(8, 0)}, model.Clinic, at(8, 0), 0) {
			report := rules.Check(model.Plan{Tours: []model.Tour{tour}})
			if !slices.ContainsFunc(report.Breaches, func(b model.Breach) bool { return b.Rule != model.WrongCost }) {
				least = min(least, report.Parts.Travel+report.Risk)
			}
		}

		quote, legal := rules.NewScheduler().Quote(0, inOrder(p))
		if !legal || quote.Cost() < least-1 || quote.Cost() > least+1 {
			t.Errorf("the quote is %+v, legal %v; want a cost of %d", quote, legal, least)
		}
		// The written tour leaves as late as adds a negligible risk.
		_, report := rules.Try(0, inOrder(p))
		if written := report.Parts.Travel + report.Risk; len(report.Breaches) > 0 || written > least+20 {
			t.Errorf("the tour costs %d, with the breaches %v; want %d", written, report.Breaches, least)
		}
		if quote.Precaution > 0 {
			careful++
		}
	})
	if careful < 10 {
		t.Errorf("only %d schedules took a precaution, which tests little", careful)
	}
}

func TestThePriceOfLatenessChangesNotWhatIsLegal(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 400 {
		p := randomAwkwardMorning(random, i)
		plain := *p
		plain.Costs.LateSample = 0
		plain.Costs.LateVisit = 0

		unpriced, plainReport := compile(&plain).Try(0, inOrder(p))
		rules := compile(p)
		_, report := rules.Try(0, inOrder(p))
		legal := len(plainReport.Breaches) == 0
		if legal != (len(report.Breaches) == 0) {
			t.Fatalf("morning %d has the breaches %v with a price, and %v without",
				i, report.Breaches, plainReport.Breaches)
		}
		before := plainReport.Parts.Total() + rules.Check(model.Plan{Tours: []model.Tour{unpriced}}).Risk
		if after := report.Parts.Total() + report.Risk; legal && after > before+100 {
			t.Errorf("morning %d is expected to cost %d with a price, and only %d without", i, after, before)
		}
	}
}

func wordTour(tour model.Tour) string {
	clock := func(t model.Time) string { return fmt.Sprintf("%d:%02d", t/3600, t/60%60) }
	words := []string{"leave " + clock(tour.Leave)}
	for _, stop := range tour.Stops {
		words = append(words, fmt.Sprint(clock(stop.Start), " ", cmp.Or(stop.Visit, "clinic")))
	}
	return strings.Join(words, ", ")
}

func TestPrecautionsWorkedOutByHand(t *testing.T) {
	long := model.Visit{Duration: 85 * 60}
	nineSharp := &model.Span{From: at(9, 0), To: at(9, 0)}
	tests := []struct {
		name   string
		visits []model.Visit
		want   string
	}{
		{
			// Driving on would reach the clinic at 10:00 for 10:00, and a wait until 9:41 would overrun the shift.
			name:   "a return sooner than the cut-off asks",
			visits: []model.Visit{{Duration: 600, Blood: true, Window: &model.Span{To: at(9, 0)}}, long},
			want:   "leave 8:00, 8:10 a, 8:30 clinic, 8:40 b",
		},
		{
			// Started at 9:40, the draw would reach the clinic at 10:00 for 10:00.
			name:   "a wait for the next cut-off",
			visits: []model.Visit{long, draw},
			want:   "leave 8:00, 8:10 a, 9:41 b",
		},
		{
			// A drive of 10 minutes takes over 15 about once in 400 times, and over 16 once in 1,500.
			name:   "time in hand for a fixed first visit",
			visits: []model.Visit{{Duration: 600, Window: nineSharp}},
			want:   "leave 8:45, 9:00 a",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			p := withLatePrices(morning(test.visits...))
			p.WaitStep = 60
			if tour, _ := compile(p).Try(0, inOrder(p)); wordTour(tour) != test.want {
				t.Errorf("got %s; want %s", wordTour(tour), test.want)
			}
		})
	}
}

func TestAPreferredTimeDoesNotPushSamplesToTheCutoff(t *testing.T) {
	lateRiser := model.Visit{Duration: 600, Preferred: &model.Span{From: at(9, 40), To: at(10, 0)}}
	p := withLatePrices(morning(draw, lateRiser))
	p.Costs.OutsidePreferred = 1
	p.Cutoffs = p.Cutoffs[:1]
	// A drop-off would end too late for the shift.
	p.DropoffDuration = 4 * 3600
	rules := compile(p)

	tour, _ := rules.Try(0, inOrder(p))
	forecast, _ := rules.NewSimulator(4000).Forecast(tour)
	if start := tour.Stops[1].Start; start < at(9, 0) || forecast.SamplesOnTime < 0.97 {
		t.Errorf("%s is on time with chance %.2f; want a visit after 9:00, and 0.97",
			wordTour(tour), forecast.SamplesOnTime)
	}
}

// chanceOver is the chance that a lognormal duration is over a limit.
func chanceOver(planned, limit, deviation float64) float64 {
	sigma := math.Sqrt(math.Log(1 + deviation*deviation))
	return math.Erfc((math.Log(limit/planned)+sigma*sigma/2)/sigma/math.Sqrt2) / 2
}

// Only care varies in these cases, and only one visit lies before the deadline, so each chance has a closed form.
func TestTheSimulatorKnowsTheOptionalRules(t *testing.T) {
	hour := model.Visit{Duration: 3600}
	tests := []struct {
		name        string
		visit       model.Visit
		change      func(*model.Nurse)
		lateSamples float64
		backLate    float64
	}{
		{
			// The visit starts at 8:10, and the drive back takes 10 minutes.
			name:     "a shift",
			visit:    hour,
			change:   func(n *model.Nurse) { n.Shift.To = at(9, 25) },
			backLate: chanceOver(60, 65, 0.25),
		},
		{
			name:  "overtime",
			visit: hour,
			change: func(n *model.Nurse) {
				n.Shift.To = at(9, 25)
				n.Overtime = 600
			},
			backLate: chanceOver(60, 75, 0.25),
		},
		{
			name:  "a break",
			visit: hour,
			change: func(n *model.Nurse) {
				n.Shift.To = at(9, 45)
				n.Break = &model.Break{Duration: 900, Window: model.Span{From: at(8, 30), To: at(9, 15)}}
			},
			backLate: chanceOver(60, 70, 0.25),
		},
		{
			name:        "a sample that spoils",
			visit:       model.Visit{Duration: 1200, Blood: true, Keeps: 35 * 60},
			change:      func(*model.Nurse) {},
			lateSamples: chanceOver(20, 25, 0.25),
		},
		{
			name:  "three samples in the car",
			visit: hour,
			change: func(n *model.Nurse) {
				n.Shift.From = at(8, 35)
				n.StartPlace = 2
				n.Underway = &model.Underway{Cutoff: at(10, 0), Carrying: true, Samples: 3}
			},
			lateSamples: 3 * chanceOver(60, 70, 0.25),
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			p := morning(test.visit)
			p.Variation = &model.Variation{Care: 25}
			test.change(&p.Nurses[0])
			rules := compile(p)
			tour, _ := rules.Try(0, inOrder(p))

			forecast, _ := rules.NewSimulator(20_000).Forecast(tour)
			lateSamples := forecast.Stops[len(tour.Stops)].LateSamples
			if math.Abs(lateSamples-test.lateSamples) > 0.003 || math.Abs(forecast.BackLate-test.backLate) > 0.003 {
				t.Errorf("%.3f samples are late, and the nurse with chance %.3f; want %.3f and %.3f",
					lateSamples, forecast.BackLate, test.lateSamples, test.backLate)
			}
		})
	}
}

func TestATourUnderWayKeepsItsChanceOfBeingLate(t *testing.T) {
	p := morning(draw, model.Visit{Duration: 3000}, model.Visit{Duration: 1500})
	rules := compile(p)
	tour, _ := rules.Try(0, inOrder(p))
	whole, _ := rules.NewSimulator(20_000).Forecast(tour)

	// The nurse has made the first two visits, and is free at 9:15 by the plan.
	rest := morning(p.Visits...)
	nurse := &rest.Nurses[0]
	nurse.StartPlace = 2
	nurse.Shift.From = at(9, 15)
	nurse.Underway = &model.Underway{Cutoff: at(10, 0), Carrying: true, Delay: &whole.Stops[1].Delay}
	rules = compile(rest)
	tour, _ = rules.Try(0, []model.VisitIndex{2})
	resumed, _ := rules.NewSimulator(20_000).Forecast(tour)

	if whole.SamplesOnTime > 0.8 || math.Abs(resumed.SamplesOnTime-whole.SamplesOnTime) > 0.015 {
		t.Errorf("the sample is on time with chance %.3f; want the %.3f of the whole tour",
			resumed.SamplesOnTime, whole.SamplesOnTime)
	}
}

func TestAVanishingVariationIsNone(t *testing.T) {
	p := withLatePrices(morning(model.Visit{Duration: 600, Window: &model.Span{To: at(8, 10)}}))
	p.Variation = &model.Variation{Driving: 1e-120}
	if _, report := compile(p).Try(0, inOrder(p)); report.Risk != 0 {
		t.Errorf("the risk is %d; want 0", report.Risk)
	}
}

func TestAVariationOutOfRangeIsRefused(t *testing.T) {
	for _, care := range []float64{-1, 201, math.NaN()} {
		p := morning(draw)
		p.Variation = &model.Variation{Care: care}
		if _, err := model.NewRules(p); err == nil || !strings.Contains(err.Error(), "variation: care is") {
			t.Errorf("a variation of %v gives the error %v; want one that names the key", care, err)
		}
	}
}

// randomAwkwardMorning adds some of the timing rules to a random morning, by the number of the trial.
func randomAwkwardMorning(random *rand.Rand, trial int) *model.Problem {
	p := randomMorning(random)
	p.WaitStep = 60
	p.Costs.OutsidePreferred = 1
	nurse := &p.Nurses[0]
	if trial%2 == 0 {
		nurse.Break = &model.Break{Duration: 900, Window: model.Span{From: at(9, 0), To: at(10, 30)}}
	}
	if trial%3 == 0 {
		p.LeaveMargin = new(model.Time(300))
		nurse.Overtime = 1200
	}
	if trial%5 < 2 {
		p.Visits[1].Keeps = 4500
		p.Visits[2].Preferred = &model.Span{From: at(9, 45), To: at(10, 15)}
	}
	return p
}

func TestAQuoteBelowALimitIsTheQuoteOrSaysThatItIsTooDear(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for i := range 1500 {
		p := randomAwkwardMorning(random, i)
		scheduler := compile(p).NewScheduler()
		want, legal := scheduler.Quote(0, inOrder(p))
		if !legal {
			continue
		}

		// The programme that filters is a heuristic, so a limit just above the cost may turn the order away.
		got, _, ok := scheduler.QuoteBelow(0, inOrder(p), 0, want.Cost()+want.Cost()/50+1)
		if !ok || got != want {
			t.Errorf("morning %d: under a higher limit, the quote is %+v, %v; want %+v", i, got, ok, want)
		}
		limit := want.Cost() - 1 - model.Cost(random.IntN(600))
		if got, _, _ := scheduler.QuoteBelow(0, inOrder(p), 0, limit); got.Cost() < limit {
			t.Errorf("morning %d: under the limit %d, the quote is %+v, though it costs %+v", i, limit, got, want)
		}
	}
}

func TestAWrittenTourHasTheRiskThatWasQuoted(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for i := range 1500 {
		p := randomAwkwardMorning(random, i)
		rules := compile(p)
		quote, legal := rules.NewScheduler().Quote(0, inOrder(p))
		_, report := rules.Try(0, inOrder(p))

		// The written tour leaves as late as adds a negligible risk.
		if gap := report.Risk - quote.Risk; legal && (gap > 60 || gap < -60) {
			t.Errorf("morning %d has the risk %d, and was quoted at %+v", i, report.Risk, quote)
		}
	}
}
