package care

import (
	"iter"
	"slices"
)

// AddVisit gives a patient a visit on a date.
func (e *Edit) AddVisit(date Date, patient PatientID, task Task) VisitID {
	visit := Visit{ID: VisitID(e.NewID()), Patient: patient, Task: task, ByHand: true}
	e.ChangeDay(date, func(day *Day) { day.Visits = append(day.Visits, visit) })
	return visit.ID
}

func (e *Edit) ChangeVisits(date Date, ids []VisitID, change func(*Visit)) {
	e.ChangeDay(date, func(day *Day) {
		for i := range day.Visits {
			if slices.Contains(ids, day.Visits[i].ID) {
				change(&day.Visits[i])
			}
		}
	})
}

// ChangeVisit changes one day's visit, and leaves alone any recurring care that it comes from.
func (e *Edit) ChangeVisit(date Date, id VisitID, task Task) {
	e.ChangeVisits(date, []VisitID{id}, func(v *Visit) { v.Task, v.Edited = task, v.Edited || !Same(task, v.Task) })
}

// CancelVisits cancels visits, or brings them back, also from the day that they were moved to. A visit that has been
// made on that day stays there; see [Clinic.MadeElsewhere].
func (e *Edit) CancelVisits(date Date, cancelled bool, ids ...VisitID) {
	if cancelled {
		e.ChangeVisits(date, ids, func(v *Visit) { v.Cancelled = true })
		return
	}
	for _, id := range ids {
		visit, _ := e.Clinic.Day(date).Visit(id)
		if _, made := e.Clinic.MadeElsewhere(visit); made {
			continue
		}
		e.ChangeVisits(date, []VisitID{id}, func(v *Visit) {
			v.Cancelled = false
			v.MovedTo = 0
			v.MovedAs = 0
		})
		for on, moved := range e.Clinic.MovesOf(visit) {
			if e.Clinic.Over(on) {
				// That day keeps its record, but must not offer the visit to later days as well.
				e.DeclineVisits(on, moved)
				continue
			}
			e.ChangeDay(on, func(day *Day) {
				day.Visits = slices.DeleteFunc(day.Visits, func(v Visit) bool { return v.ID == moved })
			})
		}
	}
}

// MadeElsewhere finds the day that a visit was moved to, if by the plan a nurse has made it there or set out for it.
func (c *Clinic) MadeElsewhere(v Visit) (Date, bool) {
	for on, id := range c.MovesOf(v) {
		day := c.Day(on)
		if moved, exists := day.Visit(id); !exists || moved.Cancelled || day.served()[id] == 0 {
			continue
		}
		if c.hasEnded(on) || day.HasBegun(id) || on == c.Today && c.setOutFor(id) {
			return on, true
		}
	}
	return 0, false
}

// MovesOf follows a visit through each day that it was moved to.
func (c *Clinic) MovesOf(v Visit) iter.Seq2[Date, VisitID] {
	return func(yield func(Date, VisitID) bool) {
		for v.MovedTo != 0 {
			on, id := v.MovedTo, v.MovedAs
			v, _ = c.Day(on).Visit(id)
			if !yield(on, id) {
				return
			}
		}
	}
}

// MoveVisits cancels visits on one day, and adds them to another.
func (e *Edit) MoveVisits(from, to Date, ids ...VisitID) {
	if from == to {
		return
	}
	var moved []Visit
	e.ChangeVisits(from, ids, func(v *Visit) {
		if !v.Cancelled {
			v.Cancelled, v.MovedTo, v.MovedAs = true, to, VisitID(e.NewID())
			moved = append(moved, Visit{ID: v.MovedAs, Patient: v.Patient, Task: v.Task, ByHand: true})
		}
	})
	e.ChangeDay(to, func(day *Day) { day.Visits = append(day.Visits, moved...) })
}

// DeclineVisits stops offering left-over visits to later days.
func (e *Edit) DeclineVisits(date Date, ids ...VisitID) {
	e.ChangeVisits(date, ids, func(v *Visit) { v.NotCarried = true })
}

// LeftOver lists what the last planned day before a date left unserved. It looks back a week. Until that day has
// ended, a visit that cannot wait is still to be placed on it, and is not listed.
func (c *Clinic) LeftOver(date Date) (from Date, visits []Visit) {
	const lookBack = 7
	for from = date - 1; from >= date-lookBack; from-- {
		if !c.Planned(from) {
			continue
		}
		day := c.Day(from)
		served := day.served()
		ended := c.hasEnded(from)
		return from, slices.DeleteFunc(day.Due(), func(v Visit) bool {
			return v.NotCarried || served[v.ID] != 0 || !v.CanWait && !ended
		})
	}
	return 0, nil
}

// PutPlan gives a day its plan. The neighbours that it was made with are kept from then on.
func (e *Edit) PutPlan(date Date, plan *Plan) {
	e.keepNeighbours()
	// The same plan again must still take the place of a printed one.
	if _, standing := e.Clinic.AsPrinted(date); standing {
		e.Reopen(date)
	}
	e.ChangeDay(date, func(day *Day) {
		day.dropIdleLocks()
		day.Plan = plan
	})
}
