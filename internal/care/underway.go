package care

import (
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/collections"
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
	board, err := c.boardOf(c, c.Day(c.Today))
	if err != nil {
		return nil // a day that cannot be worked out shows no tours
	}
	return c.Shown(board).Tours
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
		day.Attendance[nurse], day.Locked = Attendance{}, collections.Without(day.Locked, nurse)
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
