package care

import (
	"maps"
	"slices"

	"tournee/internal/collections"
)

// WithOrder returns a plan in which a nurse has this order, and nobody else any of its visits.
func (p *Plan) WithOrder(nurse NurseID, order []VisitID) *Plan {
	next := p.Without(order...)
	next.Orders[nurse] = order
	if len(order) == 0 {
		delete(next.Orders, nurse)
	}
	return next
}

func (p *Plan) Without(visits ...VisitID) *Plan {
	next := &Plan{Orders: map[NurseID][]VisitID{}}
	if p != nil {
		maps.Copy(next.Orders, p.Orders)
	}
	for nurse, order := range next.Orders {
		next.Orders[nurse] = collections.Without(order, visits...)
		if len(next.Orders[nurse]) == 0 {
			delete(next.Orders, nurse)
		}
	}
	return next
}

func (d *Day) pin(nurse NurseID, visits ...VisitID) {
	for i := range d.Visits {
		if slices.Contains(visits, d.Visits[i].ID) {
			d.Visits[i].Pin = nurse
		}
	}
}

// InsertionPoint is where in a nurse's tour a visit goes: before another visit, or last for 0.
type InsertionPoint struct {
	Nurse  NurseID
	Before VisitID
}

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

// dropIdleLocks keeps a lock whose tour has emptied from closing on the nurse's next one.
func (d *Day) dropIdleLocks() {
	d.Locked = slices.DeleteFunc(slices.Clone(d.Locked), func(nurse NurseID) bool {
		return !slices.ContainsFunc(d.Due(), func(v Visit) bool { return slices.Contains(d.Plan.Order(nurse), v.ID) })
	})
}

// MoveVisit puts a visit in a place, legal or not, and pins it to that nurse. Here and below, what has
// begun stays where it is.
func (e *Edit) MoveVisit(date Date, visit VisitID, at InsertionPoint) {
	e.ChangeDay(date, func(day *Day) {
		day.Put(visit, at)
		if day.Plan.Nurses()[visit] == at.Nurse {
			day.pin(at.Nurse, visit)
		}
	})
}

// SwapVisits gives each of two visits the other's place. One may be unplaced.
func (e *Edit) SwapVisits(date Date, a, b VisitID) {
	e.ChangeDay(date, func(day *Day) {
		if day.HasBegun(a) || day.HasBegun(b) || day.Plan == nil {
			return
		}
		plan := day.Plan.Without()
		other := map[VisitID]VisitID{a: b, b: a}
		for _, order := range plan.Orders {
			for i, visit := range order {
				if swapped, is := other[visit]; is {
					order[i] = swapped
				}
			}
		}
		day.Plan = plan
		for visit := range other {
			nurse := plan.Nurses()[visit]
			if !e.Clinic.Works(nurse, *day) {
				nurse = 0
			}
			day.pin(nurse, visit)
		}
	})
}

// TakeOff leaves a visit to place, and unpins it.
func (e *Edit) TakeOff(date Date, visit VisitID) {
	e.ChangeDay(date, func(day *Day) {
		if day.Plan != nil && !day.HasBegun(visit) {
			day.Plan = day.Plan.Without(visit)
			day.pin(0, visit)
		}
	})
}

// GiveTour gives a nurse's visits to another, and pins them. If that one has a tour, they exchange.
func (e *Edit) GiveTour(date Date, from, to NurseID) {
	e.ChangeDay(date, func(day *Day) {
		ahead := func(nurse NurseID) []VisitID {
			return collections.Without(day.Plan.Order(nurse), day.Begun[nurse].Visits()...)
		}
		given := map[NurseID][]VisitID{to: ahead(from), from: ahead(to)}
		for nurse, visits := range given {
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

// Lock keeps every search away from a nurse's tour, or lets them in again.
func (e *Edit) Lock(date Date, nurse NurseID, locked bool) {
	e.ChangeDay(date, func(day *Day) {
		if locked {
			day.Locked = collections.With(day.Locked, nurse)
		} else {
			day.Locked = collections.Without(day.Locked, nurse)
		}
	})
}

func (p *Plan) Order(nurse NurseID) []VisitID {
	if p == nil {
		return nil
	}
	return p.Orders[nurse]
}
