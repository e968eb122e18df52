package planning

import (
	"slices"
	"time"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// earlyMargin is how far ahead of the route sheet a nurse may well be.
const earlyMargin = 30

// Board works out the day's own plan.
func (m *DayModel) Board() *care.Board { return m.BoardOf(m.day.Plan) }

// BoardOf works out a plan, which may be nil.
func (m *DayModel) BoardOf(plan *care.Plan) *care.Board {
	b := &care.Board{
		Date:     m.day.Date,
		Now:      m.day.Now,
		Settings: m.settings,
		Planned:  plan != nil,
		Areas:    m.sectors.Areas,
		Map:      m.travel.Map,
		ByRoad:   m.travel.Map != nil,
		Slower:   m.day.Slower,
	}

	var timed model.Plan
	if m.rules != nil {
		timed = m.timed(plan)
		report := m.rules.Check(timed)
		b.Cost = report.Parts
		b.Risk = report.Risk
		for t, tour := range timed.Tours {
			b.Tours = append(b.Tours, m.boardTour(tour, report.Timings[t], report.Breaches))
		}
	}
	for _, duty := range m.duties {
		if _, hasTour := b.Tour(duty.Nurse.ID); !hasTour {
			b.Idle = append(b.Idle, duty)
		}
	}
	m.addUnplaced(b, plan, timed)
	b.MarkRepeats()
	return b
}

// addUnplaced lists the visits that are in no tour, first those that cannot wait.
func (m *DayModel) addUnplaced(b *care.Board, plan *care.Plan, timed model.Plan) {
	placed := make([]bool, len(m.visits))
	for _, tour := range timed.Tours {
		for _, stop := range tour.Stops {
			if v, isVisit := m.rules.Visit(stop.Visit); isVisit {
				placed[v] = true
			}
		}
	}

	for v, detail := range m.visits {
		if !placed[v] {
			obstacle := m.obstacle(model.VisitIndex(v), b, plan)
			b.Unplaced = append(b.Unplaced, care.Unplaced{VisitDetail: detail, Obstacle: obstacle})
		}
	}
	for _, detail := range m.unlocated {
		b.Unplaced = append(b.Unplaced, care.Unplaced{VisitDetail: detail, Obstacle: care.NoPosition})
	}
	slices.SortStableFunc(b.Unplaced, func(x, y care.Unplaced) int {
		return collections.CompareBools(x.Visit.CanWait, y.Visit.CanWait)
	})
}

// boardTour joins what a nurse has begun and the timed rest of the tour. Breaches of other nurses are ignored.
func (m *DayModel) boardTour(timed model.Tour, timings []model.Timing, breaches []model.Breach) care.Tour {
	n, _ := m.rules.Nurse(timed.Nurse)
	done := m.progress[n]
	tour := done.tour
	tour.Locked = slices.Contains(m.day.Locked, tour.Nurse.ID)
	tour.Stops = slices.Clone(tour.Stops)
	tour.Breaches = slices.Clone(tour.Breaches)
	if !done.started {
		tour.Leave = clockOf(timed.Leave)
	}

	begun := len(tour.Stops)
	if begun > 0 && tour.Stops[begun-1].Kind == care.AtEnd {
		if len(timed.Stops) == 0 {
			return tour
		}
		// The nurse was back at the clinic, and goes out again.
		if !tour.Nurse.EndsAtHome {
			tour.Stops[begun-1].Kind = care.AtDropoff
		}
	}

	// The empty id stands for the batch that the nurse already carries.
	carried := carriedBatch(tour)
	starts := map[model.VisitID]care.Clock{"": carried.firstDrawn}
	samples := carried.samples
	for i, timing := range timings {
		stop := m.boardStop(n, timed, i, timing)
		if stop.Kind == care.AtVisit {
			starts[timed.Stops[i].Visit] = stop.Start
		}
		switch {
		case timing.Batch && stop.Kind == care.AtVisit:
			samples++
		case timing.Batch:
			stop.Samples = samples
			samples = 0
		}
		m.addStop(&tour, stop)
	}
	showBegunBreak(&tour, done.brk)
	m.addForecast(&tour, timed)
	m.addLeaveBy(&tour, begun)

	for _, b := range breaches {
		if b.Nurse == timed.Nurse {
			tour.Breaches = append(tour.Breaches, boardBreach(b, begun, starts[b.Visit]))
		}
	}
	return tour
}

// boardStop describes stop i of a timed tour. The one past the last is the end of the tour.
func (m *DayModel) boardStop(n model.NurseIndex, timed model.Tour, i int, timing model.Timing) care.Stop {
	stop := care.Stop{
		Kind:     care.AtDropoff,
		Position: m.places[model.Clinic],
		Depart:   clockOf(timing.Depart),
		Arrive:   clockOf(timing.Arrive),
		Start:    clockOf(timing.Start),
		End:      clockOf(timing.End),
		Drive:    minutesOf(timing.Driving),
		Due:      clockOf(timing.Due),
		Spoils:   clockOf(timing.Spoils),
	}
	if timing.Break != nil {
		stop.Break = care.Hours{From: clockOf(timing.Break.From), To: clockOf(timing.Break.To)}
	}

	if i == len(timed.Stops) {
		stop.Kind = care.AtEnd
		stop.Position = m.places[m.rules.Problem().Nurses[n].EndPlace]
	} else if v, isVisit := m.rules.Visit(timed.Stops[i].Visit); isVisit {
		stop.Kind = care.AtVisit
		stop.Detail = m.visits[v]
		stop.Position = stop.Detail.Address.Position
		stop.NotBefore = notBefore(stop, clockOf(timing.NotBefore))
		stop.WaitsFor = waitReason(stop, timing)
	}
	return stop
}

// notBefore is the time before which a visit must not start, or 0 if the nurse is unlikely to be there that soon.
// A draw that started before drawFrom would be due at an earlier cut-off.
func notBefore(stop care.Stop, drawFrom care.Clock) care.Clock {
	switch {
	case stop.Start > stop.Arrive:
		// Every wait has its reason: a window, a later cut-off, a preferred time, or a sample that spoils.
		return stop.Start
	case drawFrom != 0 && stop.Start-drawFrom < earlyMargin:
		return max(drawFrom, stop.Detail.Visit.StartWindows().At(stop.Start).From)
	}
	return 0
}

// waitReason says why a stop has its NotBefore, if it has one.
func waitReason(stop care.Stop, timing model.Timing) care.WaitReason {
	visit := stop.Detail.Visit
	switch at := stop.NotBefore; {
	case at == 0:
		return ""
	case visit.Fixed != 0:
		return care.ForFixedTime
	case at <= visit.Windows().At(stop.Start).From:
		return care.ForWindow
	case at <= stop.Window().From:
		return care.ForVisitingHours
	case at <= clockOf(timing.NotBefore):
		return care.ForLaterCutoff
	case at <= visit.Preferred.From:
		return care.ForPreferredTime
	case stop.Spoils != 0:
		return care.ForFreshSample
	}
	return ""
}

// showBegunBreak puts a break that has begun before the first stop that follows it, unless a stop shows it already.
func showBegunBreak(tour *care.Tour, brk care.Hours) {
	if brk == (care.Hours{}) || slices.ContainsFunc(tour.Stops, func(s care.Stop) bool { return s.Break == brk }) {
		return
	}
	next := slices.IndexFunc(tour.Stops, func(s care.Stop) bool { return s.Start >= brk.To })
	tour.Stops[max(0, next)].Break = brk
}

// boardBreach converts a breach of a tour whose first stops had begun, and so were not in the problem.
func boardBreach(b model.Breach, begun int, drawn care.Clock) care.Breach {
	breach := care.Breach{Rule: b.Rule, Stop: b.Stop, At: clockOf(b.At), By: minutesOf(b.By), Drawn: drawn}
	if b.Stop != model.NoStop {
		breach.Stop += begun
	}
	return breach
}

// addStop numbers a stop, and counts the drive to it.
func (m *DayModel) addStop(tour *care.Tour, stop care.Stop) {
	from := tour.Start
	if len(tour.Stops) > 0 {
		from = tour.Stops[len(tour.Stops)-1].Position
	}
	if stop.Kind == care.AtVisit {
		stop.Number = tour.Visits() + 1
	}
	trip := m.travel.Trip(from, stop.Position)
	stop.OffRoad = m.travel.Map != nil && !trip.Found && from != stop.Position
	// A stop that has begun keeps its times, since the drive to it is no longer measured.
	if !stop.Begun {
		stop.Ferry = care.Minutes(trip.Ferry.Round(time.Minute).Minutes())
	}

	tour.Driving += stop.Drive
	tour.Kilometres += float64(trip.Metres) / 1000
	tour.Stops = append(tour.Stops, stop)
}
