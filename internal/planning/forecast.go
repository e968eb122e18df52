package planning

import (
	"math"
	"slices"
	"sync"

	"tournee/internal/care"
	"tournee/solver/model"
)

// simulatedDays keeps a chance within about 1 point of the truth, and a board within a few milliseconds.
const simulatedDays = 2000

// forecaster lets several goroutines share one simulator, which is made on first use.
type forecaster struct {
	mutex     sync.Mutex
	simulator *model.Simulator
}

func (f *forecaster) forecast(rules *model.Rules, tour model.Tour) (model.Forecast, bool) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.simulator == nil {
		f.simulator = rules.NewSimulator(simulatedDays)
	}
	return f.simulator.Forecast(tour)
}

// addForecast fills in the last stops of a tour, which are those of timed.
func (m *DayModel) addForecast(tour *care.Tour, timed model.Tour) {
	if m.settings.Variation == (care.Variation{}) {
		return
	}
	forecast, ok := m.forecaster.forecast(m.rules, timed)
	if !ok {
		return
	}

	tour.SamplesLate = care.ChanceOf(1 - forecast.SamplesOnTime)
	stops := tour.Stops[len(tour.Stops)-len(forecast.Stops):]
	for i, f := range forecast.Stops {
		// A start is the arrival, or the end of a wait.
		arrive := nearestHours(f.Arrive)
		start := arrive
		if f.Start.From > f.Arrive.From {
			start.From = clockOf(f.Start.From + minute/2)
			start.To = max(start.From, start.To)
		}
		stops[i].Forecast = care.Forecast{
			Arrive:      arrive,
			Start:       start,
			Late:        care.ChanceOf(f.Late),
			LateSamples: f.LateSamples,
			Delay:       f.Delay,
		}
	}
}

// nearestHours rounds a span that holds 9 arrivals in 10 to the whole minutes that come nearest to holding as many.
// On a short first drive, the nearest minutes would often hold far fewer, or nearly all.
func nearestHours(s model.Span) care.Hours {
	// The span reaches so many standard deviations to each side of its middle.
	const wanted, reach = 0.9, 1.645

	nearest := care.Hours{From: clockOf(s.From + minute/2), To: clockOf(s.To + minute/2)}
	if s.To == s.From {
		return nearest
	}
	middle := float64(s.From+s.To) / 2
	deviation := float64(s.To-s.From) / (2 * reach)
	shareBefore := func(c care.Clock) float64 {
		return math.Erfc((middle-float64(c)*float64(minute))/(deviation*math.Sqrt2)) / 2
	}
	miss := func(h care.Hours) float64 { return math.Abs(shareBefore(h.To) - shareBefore(h.From) - wanted) }

	best := nearest
	for _, from := range []care.Clock{clockOf(s.From), clockOf(s.From + minute - 1)} {
		for _, to := range []care.Clock{clockOf(s.To), clockOf(s.To + minute - 1)} {
			if hours := (care.Hours{From: from, To: to}); from <= to && miss(hours) < miss(best) {
				best = hours
			}
		}
	}
	return best
}

// addLeaveBy says, at each visit from the first that has not begun, when the nurse must leave for the clinic with the
// samples in the car. It allows for a slow drive, unless the plan itself leaves later than that.
func (m *DayModel) addLeaveBy(tour *care.Tour, first int) {
	// At the usual variation, 19 drives in 20 take less than this share of their planned time.
	const slowDrive = 125

	carrying := carriedBatch(care.Tour{Stops: tour.Stops[:first]}).samples > 0
	for i := first; i < len(tour.Stops); i++ {
		stop := &tour.Stops[i]
		carrying = stop.Kind == care.AtVisit && (carrying || stop.Due != 0)
		if !carrying {
			continue
		}
		later := tour.Stops[i:]
		handIn := later[slices.IndexFunc(later, func(s care.Stop) bool { return s.Kind != care.AtVisit })]
		if handIn.Samples > 0 {
			drive := care.Clock(m.travel.Time(stop.Position, m.places[model.Clinic]))
			stop.LeaveBy = max(stop.End, handIn.Deadline()-(drive*slowDrive+99)/100)
		}
	}
}

// NewRisk is a risk that a change brings to a nurse's tour, or makes greater.
type NewRisk struct {
	Nurse care.Nurse
	care.Risk
}

// worstNewRisk compares two boards, save one nurse's tour. It is nil if no other tour is at more risk than before.
func worstNewRisk(before, after *care.Board, except care.NurseID) *NewRisk {
	// A smaller rise may be only the noise of the simulation.
	const noise care.Chance = 20

	var worst *NewRisk
	for _, tour := range after.Tours {
		if tour.Nurse.ID == except {
			continue
		}
		old, _ := before.Tour(tour.Nurse.ID)
		for _, risk := range tour.Risks() {
			wasAsHigh := slices.ContainsFunc(old.Risks(), func(r care.Risk) bool {
				return r.Stop.Detail.Visit.ID == risk.Stop.Detail.Visit.ID && r.Late+noise >= risk.Late
			})
			if !wasAsHigh && (worst == nil || risk.Stop.LateCost() > worst.Stop.LateCost()) {
				worst = &NewRisk{Nurse: tour.Nurse, Risk: risk}
			}
		}
	}
	return worst
}
