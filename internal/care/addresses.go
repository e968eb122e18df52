package care

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"
)

// Located gives an address without a position the one that the map finds, if it finds one.
func (c *Clinic) Located(a Address) Address {
	if c.Map != nil && !a.Located() && a.Street+a.PostalCode != "" {
		if f := c.Map.Locate(a); f.Position != (orb.Point{}) {
			a.Position, a.Match = f.Position, f.Match
		}
	}
	return a
}

// eachAddress lets change replace each address that plans still depend on. It hears whose the address is.
func (e *Edit) eachAddress(change func(who string, a Address) Address) {
	if s := e.Settings; replace(&s.Address, change(s.Name, s.Address)) {
		e.PutSettings(s)
	}
	for _, n := range e.NurseList() {
		if (n.StartsAtHome || n.EndsAtHome) && replace(&n.Home, change(n.Label(), n.Home)) {
			e.PutNurse(n)
		}
	}
	elsewhere := func(who string, t *Task) bool {
		return t.Elsewhere != Address{} && replace(&t.Elsewhere, change(who, t.Elsewhere))
	}
	for _, p := range e.PatientList() {
		changed := replace(&p.Home, change(p.Label(), p.Home))
		for _, r := range p.Recurring {
			if elsewhere(p.Label(), &r.Task) {
				p, changed = p.WithRecurrence(r), true
			}
		}
		if changed {
			e.PutPatient(p)
		}
	}
	for _, date := range slices.Sorted(maps.Keys(e.Days)) {
		if e.over(date) {
			continue
		}
		for i, v := range e.storedDay(date).Visits {
			if !v.followsRecurrence() && elsewhere(e.Patients[v.Patient].Label(), &v.Task) {
				day := e.storedDay(date)
				day.Visits = slices.Clone(day.Visits)
				day.Visits[i] = v
				e.fileDay(day)
			}
		}
	}
}

func replace(old *Address, now Address) (changed bool) {
	changed, *old = *old != now, now
	return changed
}

// LocateAll asks the map about each address that has no position, or a rough one.
func (e *Edit) LocateAll() {
	e.eachAddress(func(_ string, a Address) Address {
		if found := e.Located(a.text()); found.Located() && (!a.Located() || a.Match.Rough()) {
			return found
		}
		return a
	})
}

// text is an address without its position.
func (a Address) text() Address {
	return Address{Street: a.Street, City: a.City, PostalCode: a.PostalCode}
}

// Doubt is an address that she should place herself.
type Doubt struct {
	Who     string
	Address Address
}

// Doubts lists each address that has no position or a rough one, the clinic's first.
func (c *Clinic) Doubts() (doubts []Doubt) {
	met := map[Address]bool{{}: true}
	c.Edit(func(e *Edit) {
		e.eachAddress(func(who string, a Address) Address {
			if (!a.Located() || a.Match.Rough()) && !met[a.text()] {
				doubts, met[a.text()] = append(doubts, Doubt{who, a}), true
			}
			return a
		})
	})
	return doubts
}

// Settle puts everyone who has an address where she says that it is. That holds until the address changes.
func (e *Edit) Settle(address Address, at orb.Point) {
	e.eachAddress(func(_ string, a Address) Address {
		// Homes without an address are told apart by their position.
		if a == address && a != (Address{}) || a.text() == address.text() && a.Street != "" {
			a.Position, a.Match = at, Chosen
		}
		return a
	})
}

// Homes lists the positions that a map of the clinic must hold.
func (c *Clinic) Homes() (homes []orb.Point) {
	c.Edit(func(e *Edit) {
		e.eachAddress(func(_ string, a Address) Address {
			if a.Located() {
				homes = append(homes, a.Position)
			}
			return a
		})
	})
	return homes
}
