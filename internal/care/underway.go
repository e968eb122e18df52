package care

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"tournee/solver/model"
)

// Begun is the part of a tour that is past changing.
type Begun struct {
	Leave Clock       `json:"leave"`
	Stops []BegunStop `json:"stops"`
	// Break is hers if it has started, or lies on the way to one of the stops.
	Break Hours `json:"break,omitzero"`
}

// BegunStop keeps a stop's times. Who and where follow from its visit, so an erasure leaves nothing here.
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
			begun := Begun{Leave: tour.Leave}
			for i, stop := range tour.Stops {
				// With a long wait ahead, she is free until it is nearly time to drive there.
				const notice = 20
				if stop.setsOut()+max(0, stop.Start-stop.Arrive-notice) >= now {
					break
				}
				visit := stop.Detail.Visit.ID
				stop.Detail = VisitDetail{}
				stop.Position = orb.Point{}
				stop.Begun = true
				stop.New = false
				stop.Repeated, stop.Revised = false, false
				begun.Stops = append(begun.Stops, BegunStop{stop, visit, tour.BreachesAt(i)})
			}
			for i, stop := range tour.Stops {
				if stop.Break != (Hours{}) && (i < len(begun.Stops) || stop.Break.From < now) {
					begun.Break = stop.Break
				}
			}
			if len(begun.Stops) > 0 || begun.Break != (Hours{}) {
				day.Begun[tour.Nurse.ID] = begun
			}
		}
	})
}

// todaysTours are those that the window shows for today, while it is not over.
func (c *Clinic) todaysTours() []Tour {
	if !c.Planned(c.Today) || c.Over(c.Today) {
		return nil
	}
	workday, err := c.Workday(c.Today)
	if err != nil {
		return nil // a day that cannot be worked out shows no tours
	}
	return c.Shown(workday.Board()).Tours
}

// HasSetOut says that by the plan and the clock a nurse has begun today's tour.
func (c *Clinic) HasSetOut(nurse NurseID) bool {
	return slices.ContainsFunc(c.todaysTours(), func(t Tour) bool { return t.Nurse.ID == nurse && t.Leave < c.Time })
}

// setOutFor says that by the plan and the clock a nurse has left for one of today's visits.
func (c *Clinic) setOutFor(visit VisitID) bool {
	return slices.ContainsFunc(c.todaysTours(), func(t Tour) bool {
		i, found := t.StopOf(visit)
		return found && t.Stops[i].setsOut() < c.Time
	})
}

// setsOut is when she drives off, which is after her break if she takes it first.
func (s Stop) setsOut() Clock {
	if s.Break.From <= s.Depart {
		return max(s.Depart, s.Break.To)
	}
	return s.Depart
}

// MarkAbsent takes a nurse off a day, and frees her tour's pins and lock. If she had started, she keeps
// the stops that she has reached, and brings back her samples.
func (e *Edit) MarkAbsent(date Date, nurse NurseID, started bool) {
	e.ChangeDay(date, func(day *Day) {
		day.Attendance[nurse], day.Locked = Attendance{}, without(day.Locked, nurse)
		begun := day.Begun[nurse]
		begun.Stops = slices.DeleteFunc(slices.Clone(begun.Stops), func(s BegunStop) bool { return !started || s.Kind == AtVisit && s.Start > day.Now })
		if begun.Break.From > day.Now {
			begun.Break = Hours{}
		}
		day.Begun[nurse] = begun
		if len(begun.Stops) == 0 {
			delete(day.Begun, nurse)
		}
		for i := range day.Visits {
			if day.Visits[i].Pin == nurse {
				day.Visits[i].Pin = 0
			}
		}
		if day.Plan != nil {
			day.Plan = day.Plan.WithOrder(nurse, begun.Visits())
		}
	})
}

func (b Begun) Visits() (ids []VisitID) {
	for _, s := range b.Stops {
		if s.Kind == AtVisit {
			ids = append(ids, s.Visit)
		}
	}
	return ids
}

// HasBegun says whether a visit is past moving.
func (d Day) HasBegun(visit VisitID) bool {
	for _, begun := range d.Begun {
		if slices.Contains(begun.Visits(), visit) {
			return true
		}
	}
	return false
}

// progress is what a nurse has done, and where and when that leaves her free.
type progress struct {
	Tour
	started bool
	at      orb.Point
	free    Clock
	rest    Hours
}

// past rebuilds what a nurse has begun, and takes its visits out of calls. A visit that has since been
// cancelled leaves no stop, but she did drive there.
func (w *DayModel) past(duty Duty, begun Begun, calls map[VisitID]VisitDetail) (p progress) {
	p.Tour = Tour{Duty: duty, Start: w.base(duty, duty.Nurse.StartsAtHome), Leave: begun.Leave}
	for _, s := range begun.Stops {
		call, known := calls[s.Visit]
		if s.Kind == AtVisit && !known {
			continue
		}
		delete(calls, s.Visit)
		s.Detail, s.Position = call, cmp.Or(call.Address.Position, w.base(duty, s.Kind == AtEnd && duty.Nurse.EndsAtHome))
		p.started = true
		p.at = s.Position
		p.free = s.Arrive
		if call.Visit.Cancelled {
			continue
		}
		p.free = s.End
		if s.Kind == AtEnd && s.Samples > 0 {
			p.free += Clock(w.settings.Dropoff)
		}
		for _, b := range s.Breaches {
			b.Stop = len(p.Stops)
			p.Breaches = append(p.Breaches, b)
		}
		p.add(s.Stop, &w.travel)
	}
	p.rest = begun.Break
	if due := w.settings.WorkRules.BreakOf(duty); due.Length > 0 && p.rest == (Hours{}) && len(p.Stops) > 0 && p.Stops[len(p.Stops)-1].End > due.Window.To {
		p.Breaches = append(p.Breaches, Breach{Rule: model.BreakMissed, Stop: model.NoStop})
	}
	return p
}

func (w *DayModel) base(duty Duty, home bool) orb.Point {
	if home && duty.Nurse.Home.Located() {
		return duty.Nurse.Home.Position
	}
	return w.settings.Address.Position
}

// carried gives the samples that she has with her after these stops: how many, when the first was drawn,
// and the cut-off of her latest batch.
func (t Tour) carried() (samples int, drawn, due Clock) {
	for _, s := range t.Stops {
		switch {
		case s.Kind != AtVisit:
			samples = 0
		case s.Due != 0:
			samples++
			if samples == 1 {
				drawn = s.Start
			}
		}
		due = max(due, s.Due)
	}
	return samples, drawn, due
}

// resume makes the solver's nurse go on from where she is now.
func (w *DayModel) resume(n *model.Nurse, past progress, placeOf func(orb.Point) model.Place) {
	if past.started {
		n.StartPlace = placeOf(past.at)
		n.Underway = &model.Underway{}
		// If the cut-offs have changed since, the next one stands in.
		samples, _, due := past.carried()
		if cutoffs := w.settings.Cutoffs; due != 0 && len(cutoffs) > 0 {
			i, _ := slices.BinarySearch(cutoffs, due)
			n.Underway.Cutoff = cutoffs[min(i, len(cutoffs)-1)].seconds()
			n.Underway.Carrying = samples > 0
		}
		for _, s := range past.Stops {
			if s.Kind != AtVisit {
				n.Underway.Spoils = 0
			} else if s.Spoils != 0 {
				n.Underway.Spoils = s.Spoils.seconds()
			}
			if s.Kind == AtVisit {
				n.Underway.Load += model.Load(w.settings.Kind(s.Detail.Visit.Care).Points)
			}
		}
	}
	n.Shift.From = max(n.Shift.From, max(w.day.Now, past.free, past.rest.To).seconds())
	n.Overtime = max(0, n.Overtime-max(0, n.Shift.From-n.Shift.To))
	n.Shift.To = max(n.Shift.To, n.Shift.From)
	if past.rest != (Hours{}) || n.Break != nil && n.Break.Window.To < n.Shift.From {
		n.Break = nil
	}
}
