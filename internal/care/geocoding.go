package care

import (
	"cmp"
	"maps"
	"slices"

	"github.com/paulmach/orb"
)

// Geocoded gives an address without a position the one that the map finds, if it finds one.
func (c *Clinic) Geocoded(a Address) Address {
	if c.Map == nil || a.Located() || a.Street+a.PostalCode == "" {
		return a
	}
	if found := c.Map.Geocode(a); found.Position != (orb.Point{}) {
		a.Position = found.Position
		a.Match = found.Match
	}
	return a
}

// addressUpdate returns what an address is to become. The owner is the name of whoever has the address.
type addressUpdate func(owner string, a Address) Address

// ifSet updates an address that may be absent, such as that of a visit away from home.
func (update addressUpdate) ifSet(owner string, a Address) Address {
	if a == (Address{}) {
		return a
	}
	return update(owner, a)
}

// updateAddresses updates each address that plans still depend on, the clinic's first. It writes only the records that
// change.
func (e *Edit) updateAddresses(update addressUpdate) {
	settings := e.Clinic.Settings
	if address := update(settings.Name, settings.Address); address != settings.Address {
		settings.Address = address
		e.PutSettings(settings)
	}
	update.applyToMeetings(e)
	for _, n := range e.Clinic.NurseList() {
		if !n.StartsAtHome && !n.EndsAtHome {
			continue
		}
		if home := update(n.Label(), n.Home); home != n.Home {
			n.Home = home
			e.PutNurse(n)
		}
	}
	for _, p := range e.Clinic.PatientList() {
		update.applyToPatient(e, p)
	}
	for _, date := range slices.Sorted(maps.Keys(e.Clinic.Days)) {
		if !e.Clinic.Over(date) {
			update.applyToVisits(e, date)
		}
	}
}

// applyToMeetings updates the places of the meetings that are still to come.
func (update addressUpdate) applyToMeetings(e *Edit) {
	for _, old := range e.Clinic.Settings.Meetings {
		if old.Rule.Last != 0 && e.Clinic.Over(old.Rule.Last) {
			continue
		}
		meeting := old
		meeting.Address = update.ifSet(old.Name, old.Address)
		if meeting.Address != old.Address {
			e.PutSettings(e.Clinic.Settings.WithMeeting(old, meeting))
		}
	}
}

// applyToPatient updates a patient's home, and the places of recurring care away from it.
func (update addressUpdate) applyToPatient(e *Edit, p Patient) {
	home := update(p.Label(), p.Home)
	changed := home != p.Home
	p.Home = home
	for _, r := range p.Recurring {
		if address := update.ifSet(p.Label(), r.Elsewhere); address != r.Elsewhere {
			r.Elsewhere = address
			p = p.WithRecurrence(r)
			changed = true
		}
	}
	if changed {
		e.PutPatient(p)
	}
}

// applyToVisits updates the places of a day's visits away from home, unless recurring care gives them.
func (update addressUpdate) applyToVisits(e *Edit, date Date) {
	for i, v := range e.Clinic.StoredDay(date).Visits {
		if v.FollowsRecurrence() {
			continue
		}
		owner := e.Clinic.Patients[v.Patient].Label()
		if address := update.ifSet(owner, v.Elsewhere); address != v.Elsewhere {
			day := e.Clinic.StoredDay(date)
			day.Visits = slices.Clone(day.Visits)
			day.Visits[i].Elsewhere = address
			e.storeDay(day)
		}
	}
}

// GeocodeAll asks the map about each address. It fills in missing positions and replaces those that a map gave, but
// never an exact position by a rough one. An exact one that the map now doubts stays, and is listed for checking.
func (e *Edit) GeocodeAll() {
	e.updateAddresses(func(_ string, a Address) Address {
		found := e.Clinic.Geocoded(a.WithoutPosition())
		replaceable := a.unverified() || a.PlacedByMap() && !found.Match.Rough()
		if found.Located() && replaceable {
			return found
		}
		if a.PlacedByMap() && !a.unverified() && e.Clinic.Map != nil && e.Clinic.Map.Geocode(a).doubts(a.Position) {
			a.Match = Street
		}
		return a
	})
}

// doubts says that the map has the address at two places, or takes a position as no more than rough.
func (r GeocodeResult) doubts(position orb.Point) bool {
	exact := slices.DeleteFunc(slices.Clone(r.Candidates), func(c Address) bool { return c.Match.Rough() })
	return r.Match == Ambiguous && len(exact) > 1 || r.Match.Rough() && r.Position == position
}

// NamedAddress is an address with the name of the patient, nurse or clinic that has it.
type NamedAddress struct {
	Who     string
	Address Address
}

// UnverifiedAddresses lists once each address that has no position or a rough one, the clinic's first.
func (c *Clinic) UnverifiedAddresses() []NamedAddress {
	listed := map[Address]bool{{}: true} // a blank address is not listed
	return slices.DeleteFunc(c.Addresses(), func(named NamedAddress) bool {
		text := named.Address.WithoutPosition()
		if !named.Address.unverified() || listed[text] {
			return true
		}
		listed[text] = true
		return false
	})
}

// Addresses lists the addresses that plans still depend on.
func (c *Clinic) Addresses() (all []NamedAddress) {
	// Nothing is written, since each address is returned as it came.
	readOnly := &Edit{Clinic: c}
	readOnly.updateAddresses(func(owner string, a Address) Address {
		all = append(all, NamedAddress{Who: owner, Address: a})
		return a
	})
	return all
}

// ConfirmAddress puts an address at the place that the user has chosen, along with every unverified address of the
// same text. That holds until the address changes. An address without a town takes that of the place, so that the
// nurse goes to the right one.
func (e *Edit) ConfirmAddress(address, place Address) {
	e.updateAddresses(func(_ string, a Address) Address {
		if a.standsFor(address) {
			a.Position = place.Position
			a.Match = Chosen
			a.City = cmp.Or(a.City, place.City)
		}
		return a
	})
}

// RetypeAddress gives an address another text, along with every unverified address of the same text, and looks it up.
func RetypeAddress(e *Edit, address, typed Address) {
	typed = e.Clinic.Geocoded(typed.WithoutPosition())
	e.updateAddresses(func(_ string, a Address) Address {
		if a.standsFor(address) {
			return typed
		}
		return a
	})
}

// standsFor says that what the user decides for another address holds for this one.
func (a Address) standsFor(other Address) bool {
	identical := a == other && a != Address{}
	sameText := a.Street != "" && a.WithoutPosition() == other.WithoutPosition()
	return identical || sameText && a.unverified()
}
