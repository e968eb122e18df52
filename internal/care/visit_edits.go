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

// ChangeVisits lets a function alter some of a day's visits. Unlike [Edit.ChangeVisit], it does not mark them as
// edited.
func (e *Edit) ChangeVisits(date Date, ids []VisitID, change func(*Visit)) {
	ids = wholeIDs(ids)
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
	e.ChangeVisits(date, []VisitID{id}, func(v *Visit) {
		v.Edited = v.Edited || !Same(task, v.Task)
		v.Task = task
	})
}

// CancelVisits cancels visits, or brings them back, also from the day that they were moved to. A visit that has been
// made on that day stays there; see [Clinic.MadeElsewhere].
func (e *Edit) CancelVisits(date Date, cancelled bool, ids ...VisitID) {
	if cancelled {
		e.ChangeVisits(date, ids, func(v *Visit) { v.Cancelled = true })
		return
	}
	for _, id := range ids {
		e.restoreVisit(date, id)
	}
}

// restoreVisit undoes the cancellation of a visit, and takes it out of the days that it was moved to.
func (e *Edit) restoreVisit(date Date, id VisitID) {
	visit, _ := e.Clinic.Day(date).Visit(id)
	if _, made := e.Clinic.MadeElsewhere(visit); made {
		return
	}
	e.ChangeVisits(date, []VisitID{id}, func(v *Visit) {
		v.Cancelled = false
		v.MovedTo = 0
		v.MovedAs = 0
	})
	for movedTo, movedAs := range e.Clinic.MovesOf(visit) {
		if e.Clinic.Over(movedTo) {
			// That day keeps its record, but must not offer the visit to later days as well.
			e.DeclineVisits(movedTo, movedAs)
			continue
		}
		e.ChangeDay(movedTo, func(day *Day) {
			day.Visits = slices.DeleteFunc(day.Visits, func(v Visit) bool { return v.ID == movedAs })
		})
	}
}

// MadeElsewhere finds the day that a visit was moved to, if by the plan a nurse has made it there or set out for it.
func (c *Clinic) MadeElsewhere(v Visit) (Date, bool) {
	for date, id := range c.MovesOf(v) {
		day := c.Day(date)
		moved, exists := day.Visit(id)
		if !exists || moved.Cancelled || day.servedBy()[id] == 0 {
			continue
		}
		if c.hasEnded(date) || day.AnyPartHasBegun(id) || c.setOutFor(date, id) {
			return date, true
		}
	}
	return 0, false
}

// MovesOf follows a visit through each day that it was moved to, and gives its id on that day.
func (c *Clinic) MovesOf(v Visit) iter.Seq2[Date, VisitID] {
	return func(yield func(Date, VisitID) bool) {
		for v.MovedTo != 0 {
			date, id := v.MovedTo, v.MovedAs
			// The next move is read first, since the caller may delete this one.
			v, _ = c.Day(date).Visit(id)
			if !yield(date, id) {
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
		if v.Cancelled {
			return
		}
		v.Cancelled = true
		v.MovedTo = to
		v.MovedAs = VisitID(e.NewID())
		moved = append(moved, Visit{ID: v.MovedAs, Patient: v.Patient, Task: v.Task, ByHand: true})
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
		served := day.servedBy()
		ended := c.hasEnded(from)
		return from, slices.DeleteFunc(day.Due(), func(v Visit) bool {
			wasMade := served[v.ID] != 0 && (!v.Second.Needed || served[v.ID.OtherPart()] != 0)
			return v.NotCarried || wasMade || !v.CanWait && !ended
		})
	}
	return 0, nil
}
