package care

import (
	"slices"

	"tournee/internal/collections"
)

func (d *Day) pin(nurse NurseID, visits ...VisitID) {
	for i := range d.Visits {
		if slices.Contains(visits, d.Visits[i].ID) {
			d.Visits[i].Pin = nurse
		}
		if slices.Contains(visits, d.Visits[i].ID.OtherPart()) {
			d.Visits[i].SecondPin = nurse
		}
	}
}

// InsertionPoint is where in a nurse's tour a visit goes: before another visit, or last for 0.
type InsertionPoint struct {
	Nurse  NurseID
	Before VisitID
}

// Put moves a visit to a point of the plan, legal or not. It does nothing if the visit has begun, or the one that it
// would go before.
func (d *Day) Put(visit VisitID, at InsertionPoint) {
	if at.Before == visit || d.HasBegun(visit) || d.HasBegun(at.Before) {
		return
	}
	d.dropIdleLocks()
	order := collections.Without(d.Plan.Order(at.Nurse), visit)
	i := slices.Index(order, at.Before)
	if i < 0 {
		i = len(order)
	}
	d.Plan = d.Plan.WithOrder(at.Nurse, slices.Insert(order, i, visit))
}

// dropIdleLocks unlocks the nurses whose tours have emptied, so that the locks do not apply to their next ones.
func (d *Day) dropIdleLocks() {
	due := d.DueParts()
	d.Locked = slices.DeleteFunc(slices.Clone(d.Locked), func(nurse NurseID) bool {
		order := d.Plan.Order(nurse)
		return !slices.ContainsFunc(due, func(v Visit) bool { return slices.Contains(order, v.ID) })
	})
}

// MoveVisit puts a visit in a place, legal or not, and pins it to that nurse. A visit that has begun stays where it is.
func (e *Edit) MoveVisit(date Date, visit VisitID, at InsertionPoint) {
	e.ChangeDay(date, func(day *Day) {
		day.Put(visit, at)
		if day.Plan.Nurses()[visit] == at.Nurse {
			day.pin(at.Nurse, visit)
		}
	})
}

// SwapVisits gives each of two visits the other's place, and pins it there. One may be unplaced. It does nothing if
// either has begun.
func (e *Edit) SwapVisits(date Date, a, b VisitID) {
	e.ChangeDay(date, func(day *Day) {
		if day.HasBegun(a) || day.HasBegun(b) || day.Plan == nil {
			return
		}
		day.Plan = day.Plan.swapped(a, b)
		nurses := day.Plan.Nurses()
		for _, visit := range []VisitID{a, b} {
			nurse := nurses[visit]
			if !e.Clinic.Works(nurse, *day) {
				nurse = 0
			}
			day.pin(nurse, visit)
		}
	})
}

// TakeOff takes a visit out of its tour and unpins it, unless it has begun. The other nurse's part goes with it, unless
// that has begun or is in a locked tour.
func (e *Edit) TakeOff(date Date, visit VisitID) {
	e.ChangeDay(date, func(day *Day) {
		if day.Plan == nil || day.HasBegun(visit) {
			return
		}
		parts := []VisitID{visit}
		other := visit.OtherPart()
		if !day.HasBegun(other) && !slices.Contains(day.Locked, day.Plan.Nurses()[other]) {
			parts = append(parts, other)
		}
		day.Plan = day.Plan.Without(parts...)
		day.pin(0, parts...)
	})
}

// GiveTour gives a nurse's visits to another, and pins them. If that one has a tour, they exchange. Each keeps the
// visits that have begun.
func (e *Edit) GiveTour(date Date, from, to NurseID) {
	e.ChangeDay(date, func(day *Day) {
		notBegun := func(nurse NurseID) []VisitID {
			return collections.Without(day.Plan.Order(nurse), day.Begun[nurse].Visits()...)
		}
		received := map[NurseID][]VisitID{to: notBegun(from), from: notBegun(to)}
		for nurse, visits := range received {
			day.Plan = day.Plan.WithOrder(nurse, slices.Concat(day.Begun[nurse].Visits(), visits))
			day.pin(nurse, visits...)
		}

		// A lock goes with its tour.
		locked := collections.Without(day.Locked, from, to)
		for giver, taker := range map[NurseID]NurseID{from: to, to: from} {
			if slices.Contains(day.Locked, giver) {
				locked = append(locked, taker)
			}
		}
		slices.Sort(locked)
		day.Locked = locked
	})
}

// Pin keeps visits for a nurse, or frees them for 0.
func (e *Edit) Pin(date Date, nurse NurseID, visits ...VisitID) {
	e.ChangeDay(date, func(day *Day) { day.pin(nurse, visits...) })
}

// FixTime makes a visit start at a time, in the place of its window, or frees it for 0.
func (e *Edit) FixTime(date Date, visit VisitID, at Clock) {
	e.ChangeVisits(date, []VisitID{visit}, func(v *Visit) { v.Fixed = at })
}

// Lock forbids or allows searches to change a nurse's tour.
func (e *Edit) Lock(date Date, nurse NurseID, locked bool) {
	e.ChangeDay(date, func(day *Day) {
		if locked {
			day.Locked = collections.With(day.Locked, nurse)
		} else {
			day.Locked = collections.Without(day.Locked, nurse)
		}
	})
}

// PutPlan gives a day its plan. The sectors keep from then on the neighbours that it was made with.
func (e *Edit) PutPlan(date Date, plan *Plan) {
	e.confirmNeighbours()
	// The same plan again must still take the place of a printed one.
	if _, current := e.Clinic.AsPrinted(date); current {
		e.Reopen(date)
	}
	e.ChangeDay(date, func(day *Day) {
		day.dropIdleLocks()
		day.Plan = plan
	})
}
