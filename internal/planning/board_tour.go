package planning

import (
	"slices"
	"time"

	"tournee/internal/care"
	"tournee/solver/model"
)

// earlyMargin is how far ahead of the route sheet a nurse may well be.
const earlyMargin = 30

// boardTour joins what a nurse has begun and the timed rest of the tour, which has an index in a report. The tour lacks
// what depends on other tours: its forecast, and the names in its links.
func (m *DayModel) boardTour(timed model.Tour, report model.Report, index int) care.Tour {
	n, _ := m.rules.Nurse(timed.Nurse)
	done := m.progress[n]
	w := tourWriter{model: m, nurse: n, tour: done.tour, drawn: map[model.VisitID]care.Clock{}}
	w.tour.Locked = slices.Contains(m.day.Locked, w.tour.Nurse.ID)
	w.tour.Stops = slices.Clone(w.tour.Stops)
	w.tour.Breaches = slices.Clone(w.tour.Breaches)
	if !done.started {
		w.tour.Leave = m.clock.clockOf(timed.Leave)
	}
	if report.Meetings != nil {
		w.meetings = report.Meetings[index]
	}

	isOver := w.closeBegun(timed)
	if isOver {
		return w.tour
	}
	w.addStops(timed, report.Timings[index])
	showBegunBreak(&w.tour, done.brk)
	for _, b := range report.Breaches {
		if named, counts := m.held[b.Visit].named(b); counts && b.Nurse == timed.Nurse {
			w.addBreach(named)
		}
	}
	return w.tour
}

// tourWriter adds the stops of a timed tour to those that have begun.
type tourWriter struct {
	model *DayModel
	nurse model.NurseIndex
	tour  care.Tour
	// meetings are those of the timed tour that are still to add.
	meetings []model.MeetingTiming
	// indexes gives the place in tour of each stop of the timed tour, and of its end.
	indexes []int
	// drawn holds the start of each visit. The empty id stands for the batch that the nurse already carries.
	drawn map[model.VisitID]care.Clock
}

// closeBegun makes the last stop that has begun agree with what follows it, and reports whether it ends the tour.
func (w *tourWriter) closeBegun(timed model.Tour) (isOver bool) {
	if len(w.tour.Stops) == 0 {
		return false
	}
	last := &w.tour.Stops[len(w.tour.Stops)-1]
	split := w.tour.Hours.Split
	isSplitNext := len(w.meetings) > 0 && w.meetings[0].OffDuty && w.meetings[0].Before == 0
	switch {
	case !last.EndsRound():
	case len(timed.Stops)+len(w.meetings) == 0:
		last.Kind = care.AtEnd
		last.End = last.Start
		return true
	case isSplitNext:
		last.Kind = care.AtSplit
		last.End = split.To
		w.meetings = w.meetings[1:]
	case last.Start < split.To && split.To <= w.model.day.Now:
		last.Kind = care.AtSplit
		last.End = split.To
	case w.tour.Nurse.EndsAtHome:
		last.Kind = care.AtEnd
		last.End = last.Start
	default:
		// The nurse was back at the clinic, and goes out again.
		last.Kind = care.AtDropoff
		last.End = last.Start
	}
	return false
}

func (w *tourWriter) addStops(timed model.Tour, timings []model.Timing) {
	m := w.model
	carried := carriedBatch(w.tour)
	w.drawn[""] = carried.firstDrawn
	samples := carried.samples
	for i, timing := range timings {
		for len(w.meetings) > 0 && w.meetings[0].Before == i {
			m.addStop(&w.tour, w.meetingStop(w.meetings[0]))
			w.meetings = w.meetings[1:]
		}

		stop := w.stop(timed, i, timing)
		if stop.Kind == care.AtVisit {
			w.drawn[timed.Stops[i].Visit] = stop.Start
		}
		switch {
		case timing.Batch && stop.Kind == care.AtVisit:
			samples++
		case timing.Batch:
			stop.Samples = samples
			samples = 0
		}
		w.indexes = append(w.indexes, len(w.tour.Stops))
		m.addStop(&w.tour, stop)
	}
}

func (w *tourWriter) addBreach(b model.Breach) {
	at := w.model.clock.clockOf(b.At)
	breach := care.Breach{Rule: b.Rule, Stop: b.Stop, At: at, By: minutesOf(b.By), Drawn: w.drawn[b.Visit]}
	if b.Stop != model.NoStop {
		breach.Stop = w.indexes[b.Stop]
	}
	// The model reports these at the stop after the meeting.
	if b.Rule == model.LateForMeeting || b.Rule == model.RoundEndsLate {
		isThatOne := func(s care.Stop) bool {
			return !s.Begun && s.Arrive == at && (s.Kind == care.AtMeeting || s.Kind == care.AtSplit)
		}
		breach.Stop = max(0, slices.IndexFunc(w.tour.Stops, isThatOne))
	}
	w.tour.Breaches = append(w.tour.Breaches, breach)
}

// timedStop has the times of a stop, and nothing else.
func (d dayClock) timedStop(timing model.Timing) care.Stop {
	stop := care.Stop{
		Depart: d.clockOf(timing.Depart),
		Arrive: d.clockOf(timing.Arrive),
		Start:  d.clockOf(timing.Start),
		End:    d.clockOf(timing.End),
		Drive:  minutesOf(timing.Driving),
		Due:    d.clockOf(timing.Due),
		Spoils: d.clockOf(timing.Spoils),
	}
	if timing.Break != nil {
		stop.Break = d.hoursOf(*timing.Break)
	}
	return stop
}

// stop describes stop i of a timed tour. The one past the last is the end of the tour.
func (w *tourWriter) stop(timed model.Tour, i int, timing model.Timing) care.Stop {
	m, n := w.model, w.nurse
	stop := m.clock.timedStop(timing)
	stop.Kind = care.AtDropoff
	stop.Position = m.places[model.Clinic]
	if i == len(timed.Stops) {
		stop.Kind = care.AtEnd
		stop.Position = m.places[m.rules.Problem().Nurses[n].EndPlace]
	} else if v, isVisit := m.rules.Visit(timed.Stops[i].Visit); isVisit {
		drawFrom := m.clock.clockOf(timing.NotBefore)
		_, isHeld := m.held[timed.Stops[i].Visit]
		stop.Kind = care.AtVisit
		stop.Detail = m.visits[v]
		stop.Position = stop.Detail.Address.Position
		stop.NotBefore = notBefore(stop, drawFrom)
		stop.WaitsFor = waitReason(stop, drawFrom, isHeld || len(m.rules.Links(v)) > 0)
	}
	return stop
}

// notBefore is the time before which a visit must not start, or 0 if the nurse is unlikely to be there that soon.
// A draw that started before drawFrom would be due at an earlier cut-off.
func notBefore(stop care.Stop, drawFrom care.Clock) care.Clock {
	switch {
	case stop.Start > stop.Arrive:
		// Every wait has its reason: a window, a later cut-off, a preferred time, a link, or a sample that spoils.
		return stop.Start
	case drawFrom != 0 && stop.Start-drawFrom < earlyMargin:
		return max(drawFrom, stop.Detail.Visit.StartWindows().At(stop.Start).From)
	}
	return 0
}

// waitReason says why a stop has its NotBefore, if it has one.
func waitReason(stop care.Stop, drawFrom care.Clock, isLinked bool) care.WaitReason {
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
	case at <= drawFrom:
		return care.ForLaterCutoff
	case at <= visit.Preferred.From:
		return care.ForPreferredTime
	case visit.Second.Needed:
		return care.ForPartner
	case stop.Detail.Previous.Visit != 0:
		return care.ForGap
	case stop.Spoils != 0:
		return care.ForFreshSample
	case isLinked:
		return care.ForOtherVisit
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
