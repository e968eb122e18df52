package care

import (
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/collections"
	"tournee/solver/model"
)

// Begun is the part of a tour that has begun, and so cannot change.
type Begun struct {
	Leave Clock       `json:"leave"`
	Stops []BegunStop `json:"stops"`
	// Break is set if the break has started, or lies on the way to one of the stops.
	Break Hours `json:"break,omitzero"`
}

// BegunStop keeps a stop's times. It holds no name or address, so erasing a patient leaves no trace here.
type BegunStop struct {
	Stop
	Visit    VisitID  `json:"visit,omitempty"`
	Breaches []Breach `json:"breaches,omitempty"`
}

// SetNow says what time it is on a board's day. Each stop that a nurse has set out for then stays as it
// is, and nothing else can start sooner. Zero says that the day has not begun.
func (e *Edit) SetNow(board *Board, now Clock) {
	e.ChangeDay(board.Date, func(day *Day) {
		day.Now = now
		day.Begun = map[NurseID]Begun{}
		for _, tour := range board.Tours {
			// A printed plan may still show the tour of a nurse who is known to be away.
			if !tour.Leaving && !e.Clinic.Works(tour.Nurse.ID, *day) {
				continue
			}
			if begun := tour.begunBy(now); len(begun.Stops) > 0 || begun.Break != (Hours{}) {
				day.Begun[tour.Nurse.ID] = begun
			}
		}
	})
}

// begunBy is the part of the tour that has begun by a time.
func (t Tour) begunBy(now Clock) Begun {
	begun := Begun{Leave: t.Leave}
	for i, stop := range t.Stops {
		if stop.committedAt() >= now {
			break
		}
		// The other nurse may yet be found.
		breaches := slices.DeleteFunc(t.BreachesAt(i), func(b Breach) bool { return b.Rule == model.MadeAlone })
		begun.Stops = append(begun.Stops, newBegunStop(stop, breaches))
	}
	for i, stop := range t.Stops {
		if stop.Break != (Hours{}) && (i < len(begun.Stops) || stop.Break.From < now) {
			begun.Break = stop.Break
		}
	}
	return begun
}

// newBegunStop keeps a stop's times, and drops what follows from its visit or from a printing.
func newBegunStop(stop Stop, breaches []Breach) BegunStop {
	visit := stop.Detail.Visit.ID
	stop.Begun = true
	stop.Detail = VisitDetail{}
	stop.Position = orb.Point{}
	stop.New = false
	stop.Revised = false
	stop.Repeated = false
	return BegunStop{Stop: stop, Visit: visit, Breaches: breaches}
}

// committedAt is the time after which the stop cannot change. With a long wait ahead, the nurse is free until it is
// nearly time to drive there.
func (s Stop) committedAt() Clock {
	const notice = 20 // minutes
	return s.setsOut() + max(0, s.Start-s.Arrive-notice)
}

// runningTours are those that the user sees for a day that the clock is in, with that time on the day's own clock.
func (c *Clinic) runningTours(date Date) (tours []Tour, now Clock) {
	now, isRunning := TimeOn(c, date)
	if !isRunning || !c.Planned(date) || c.Over(date) {
		return nil, 0
	}
	board, err := c.boardOf(c, c.Day(date))
	if err != nil {
		return nil, 0 // a day that cannot be worked out shows no tours
	}
	return c.Shown(board).Tours, now
}

// SetOutOn lists the days that are not over, and whose tour a nurse has begun by the plan and the clock.
func (c *Clinic) SetOutOn(nurse NurseID) (dates []Date) {
	for _, date := range []Date{c.Today - 1, c.Today} {
		tours, now := c.runningTours(date)
		if slices.ContainsFunc(tours, func(t Tour) bool { return t.Nurse.ID == nurse && t.Leave < now }) {
			dates = append(dates, date)
		}
	}
	return dates
}

// setOutFor says that by the plan and the clock a nurse has left for a visit of a day that is not over.
func (c *Clinic) setOutFor(date Date, visit VisitID) bool {
	tours, now := c.runningTours(date)
	return slices.ContainsFunc(tours, func(t Tour) bool {
		i, found := t.StopOf(visit)
		return found && t.Stops[i].setsOut() < now
	})
}

// setsOut is when the nurse drives off, which is after the break if that comes first.
func (s Stop) setsOut() Clock {
	if s.Break.From <= s.Depart {
		return max(s.Depart, s.Break.To)
	}
	return s.Depart
}

// MarkAbsent takes a nurse off a day, and frees the tour's pins and lock. A nurse who had started keeps the stops
// reached so far, and brings back the samples.
func (e *Edit) MarkAbsent(date Date, nurse NurseID, started bool) {
	e.ChangeDay(date, func(day *Day) {
		day.setAttendance(nurse, Attendance{})
		day.Locked = collections.Without(day.Locked, nurse)
		for i := range day.Visits {
			if day.Visits[i].Pin == nurse {
				day.Visits[i].Pin = 0
			}
			if day.Visits[i].SecondPin == nurse {
				day.Visits[i].SecondPin = 0
			}
		}

		var kept Begun
		if started {
			kept = day.Begun[nurse].reachedBy(day.Now)
		}
		if len(kept.Stops) > 0 {
			day.Begun[nurse] = kept
		} else {
			delete(day.Begun, nurse)
		}
		if day.Plan != nil {
			day.Plan = day.Plan.WithOrder(nurse, kept.Visits())
		}
	})
}

// reachedBy drops the visits, the meetings and the break that start after a time.
func (b Begun) reachedBy(now Clock) Begun {
	b.Stops = slices.DeleteFunc(slices.Clone(b.Stops), func(s BegunStop) bool {
		return !s.EmptiesTheCar() && s.Start > now
	})
	if b.Break.From > now {
		b.Break = Hours{}
	}
	return b
}

// Visits lists the visits that have begun, in order.
func (b Begun) Visits() (ids []VisitID) {
	for _, s := range b.Stops {
		if s.Kind == AtVisit {
			ids = append(ids, s.Visit)
		}
	}
	return ids
}

// HasBegun says that a nurse has set out for a visit, so it cannot be moved.
func (d Day) HasBegun(visit VisitID) bool {
	for _, begun := range d.Begun {
		if slices.Contains(begun.Visits(), visit) {
			return true
		}
	}
	return false
}
