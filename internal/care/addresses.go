package care

import (
	"cmp"
	"maps"
	"slices"

	"github.com/paulmach/orb"
)

// Geocoded gives an address without a position the one that the map finds, if it finds one.
func (c *Clinic) Geocoded(a Address) Address {
	if c.Map != nil && !a.Located() && a.Street+a.PostalCode != "" {
		if f := c.Map.Geocode(a); f.Position != (orb.Point{}) {
			a.Position, a.Match = f.Position, f.Match
		}
	}
	return a
}

// eachAddress lets change replace each address that plans still depend on. It hears whose the address is.
func (e *Edit) eachAddress(change func(who string, a Address) Address) {
	if s := e.Clinic.Settings; replace(&s.Address, change(s.Name, s.Address)) {
		e.PutSettings(s)
	}
	for _, n := range e.Clinic.NurseList() {
		if (n.StartsAtHome || n.EndsAtHome) && replace(&n.Home, change(n.Label(), n.Home)) {
			e.PutNurse(n)
		}
	}
	elsewhere := func(who string, t *Task) bool {
		return t.Elsewhere != Address{} && replace(&t.Elsewhere, change(who, t.Elsewhere))
	}
	for _, p := range e.Clinic.PatientList() {
		changed := replace(&p.Home, change(p.Label(), p.Home))
		for _, r := range p.Recurring {
			if elsewhere(p.Label(), &r.Task) {
				p = p.WithRecurrence(r)
				changed = true
			}
		}
		if changed {
			e.PutPatient(p)
		}
	}
	for _, date := range slices.Sorted(maps.Keys(e.Clinic.Days)) {
		if e.Clinic.Over(date) {
			continue
		}
		for i, v := range e.Clinic.StoredDay(date).Visits {
			if !v.FollowsRecurrence() && elsewhere(e.Clinic.Patients[v.Patient].Label(), &v.Task) {
				day := e.Clinic.StoredDay(date)
				day.Visits = slices.Clone(day.Visits)
				day.Visits[i] = v
				e.storeDay(day)
			}
		}
	}
}

func replace(old *Address, now Address) (changed bool) {
	changed, *old = *old != now, now
	return changed
}

// GeocodeAll asks the map about each address that has no position, or one from a map.
func (e *Edit) GeocodeAll() {
	e.eachAddress(func(_ string, a Address) Address {
		if found := e.Clinic.Geocoded(a.WithoutPosition()); found.Located() && (!a.Located() || a.Match.Rough() || a.PlacedByMap() && !found.Match.Rough()) {
			return found
		}
		return a
	})
}

// WithoutPosition is an address without its position.
func (a Address) WithoutPosition() Address {
	return Address{Street: a.Street, City: a.City, PostalCode: a.PostalCode}
}

func (a Address) PlacedByMap() bool { return a.Match != "" && a.Match != Chosen }

// MovedFrom says that it names another street or another town.
func (a Address) MovedFrom(old Address) bool {
	return a.Street != "" && Fold(a.Street) != Fold(old.Street) || a.City != "" && old.City != "" && Fold(a.City) != Fold(old.City)
}

// NamedAddress is an address that she should place herself.
type NamedAddress struct {
	Who     string
	Address Address
}

// UnverifiedAddresses lists each address that has no position or a rough one, the clinic's first.
func (c *Clinic) UnverifiedAddresses() []NamedAddress {
	met := map[Address]bool{{}: true}
	return slices.DeleteFunc(c.Addresses(), func(d NamedAddress) bool {
		known := !d.Address.unsure() || met[d.Address.WithoutPosition()]
		met[d.Address.WithoutPosition()] = met[d.Address.WithoutPosition()] || !known
		return known
	})
}

func (a Address) unsure() bool { return !a.Located() || a.Match.Rough() }

// Addresses lists those that plans still depend on.
func (c *Clinic) Addresses() (all []NamedAddress) {
	(&Edit{Clinic: c}).eachAddress(func(who string, a Address) Address {
		all = append(all, NamedAddress{who, a})
		return a
	})
	return all
}

// ConfirmAddress puts an address where she says that it is, for everyone who has it and is not surely placed. That holds
// until the address changes. One without a town takes that of the place, so that a nurse goes to the right one.
func (e *Edit) ConfirmAddress(address, place Address) {
	e.eachAddress(func(_ string, a Address) Address {
		if a == address && a != (Address{}) || a.unsure() && a.WithoutPosition() == address.WithoutPosition() && a.Street != "" {
			a.Position = place.Position
			a.Match = Chosen
			a.City = cmp.Or(a.City, place.City)
		}
		return a
	})
}

// FilledFrom gives an address what is known of it, if it names the same place and says less.
func (a Address) FilledFrom(known Address) Address {
	agrees := func(given, old string) bool { return given == "" || Fold(given) == Fold(old) }
	if !agrees(a.Street, known.Street) || !agrees(a.City, known.City) || !agrees(a.PostalCode, known.PostalCode) {
		return a
	}
	if a.Street == "" && a.Located() && a.Position != known.Position {
		return a
	}
	if !a.Located() {
		a.Position = known.Position
		a.Match = known.Match
	}
	a.Street = cmp.Or(a.Street, known.Street)
	a.City = cmp.Or(a.City, known.City)
	a.PostalCode = cmp.Or(a.PostalCode, known.PostalCode)
	return a
}
