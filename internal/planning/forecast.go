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

func (f *forecaster) forecast(rules *model.Rules, tours []model.Tour) []model.Forecast {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.simulator == nil {
		f.simulator = rules.NewSimulator(simulatedDays)
	}
	return f.simulator.ForecastTogether(tours)
}

// addForecasts says how some tours may go on the road, given the timed rest of each.
func (m *DayModel) addForecasts(tours []care.Tour, timed []model.Tour) {
	if m.settings.Variation != (care.Variation{}) {
		for i, forecast := range m.forecaster.forecast(m.rules, timed) {
			m.addForecast(&tours[i], forecast)
		}
	}
	for i := range tours {
		m.addLeaveBy(&tours[i])
	}
}

// addForecast fills in the stops of a tour that have not begun.
func (m *DayModel) addForecast(tour *care.Tour, forecast model.Forecast) {
	if isOver := tour.Stops[len(tour.Stops)-1].Begun; isOver || len(forecast.Stops) == 0 {
		return
	}

	tour.SamplesLate = care.ChanceOf(1 - forecast.SamplesOnTime)
	// The stops are matched from the last, since a round that has ended may stand for the time off that follows it.
	for i := len(tour.Stops) - 1; i >= 0 && !tour.Stops[i].Begun; i-- {
		stop := &tour.Stops[i]
		from := &forecast.Stops
		if stop.Kind == care.AtMeeting || stop.Kind == care.AtSplit {
			from = &forecast.Meetings
		}
		last := len(*from) - 1
		stop.Forecast = m.clock.stopForecast((*from)[last])
		*from = (*from)[:last]
	}
}

func (d dayClock) stopForecast(f model.StopForecast) care.Forecast {
	// A start is the arrival, or the end of a wait.
	arrive := d.hoursOf(nearestMinutes(f.Arrive))
	start := arrive
	if f.Start.From > f.Arrive.From {
		start.From = d.clockOf(f.Start.From + minute/2)
	}
	if f.Start.To > f.Arrive.To {
		start.To = d.clockOf(f.Start.To + minute/2)
	}
	start.To = max(start.From, start.To)
	return care.Forecast{
		Arrive:      arrive,
		Start:       start,
		Late:        care.ChanceOf(f.Late),
		LateSamples: f.LateSamples,
		Delay:       f.Delay,
	}
}

// nearestMinutes rounds a span that holds 9 arrivals in 10 to the whole minutes that come nearest to holding as many.
// On a short first drive, the nearest minutes would often hold far fewer, or nearly all.
func nearestMinutes(s model.Span) model.Span {
	// The span reaches so many standard deviations to each side of its middle.
	const wanted, reach = 0.9, 1.645

	floor := func(t model.Time) model.Time { return t / minute * minute }
	nearest := model.Span{From: floor(s.From + minute/2), To: floor(s.To + minute/2)}
	if s.To == s.From {
		return nearest
	}
	middle := float64(s.From+s.To) / 2
	deviation := float64(s.To-s.From) / (2 * reach)
	shareBefore := func(t model.Time) float64 {
		return math.Erfc((middle-float64(t))/(deviation*math.Sqrt2)) / 2
	}
	miss := func(h model.Span) float64 { return math.Abs(shareBefore(h.To) - shareBefore(h.From) - wanted) }

	best := nearest
	for _, from := range []model.Time{floor(s.From), floor(s.From + minute - 1)} {
		for _, to := range []model.Time{floor(s.To), floor(s.To + minute - 1)} {
			if span := (model.Span{From: from, To: to}); from <= to && miss(span) < miss(best) {
				best = span
			}
		}
	}
	return best
}

// addLeaveBy says, at each visit from the first that has not begun, when the nurse must leave for the clinic with the
// samples in the car. It allows for a slow drive, unless the plan itself leaves later than that.
func (m *DayModel) addLeaveBy(tour *care.Tour) {
	// At the usual variation, 19 drives in 20 take less than this share of their planned time.
	const slowDrive = 125

	first := slices.IndexFunc(tour.Stops, func(s care.Stop) bool { return !s.Begun })
	if first < 0 {
		return
	}
	carrying := carriedBatch(care.Tour{Stops: tour.Stops[:first]}).samples > 0
	for i := first; i < len(tour.Stops); i++ {
		stop := &tour.Stops[i]
		carrying = !stop.EmptiesTheCar() && (carrying || stop.Due != 0)
		if !carrying {
			continue
		}
		if handIn := tour.HandInAfter(i); handIn.Samples > 0 {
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
