package care

import (
	"cmp"
	"maps"

	"tournee/internal/collections"
)

// Records is a part of a clinic. A nil entry in a map is a record that does not exist.
type Records struct {
	Settings  *Settings
	Patients  map[PatientID]*Patient
	Nurses    map[NurseID]*Nurse
	Sectors   map[SectorID]*Sector
	Days      map[Date]*Lazy[Day]
	Printings map[Date]*Lazy[[]Printing]
	Closed    map[Date]*Lazy[Board]
	// ClosedUntil is nil if it does not change.
	ClosedUntil *Date
}

// Change is the records that an edit touched, as they were and as they became.
type Change struct{ Before, After Records }

// Empty says that nothing changed.
func (c Change) Empty() bool {
	r := c.After
	records := len(r.Patients) + len(r.Nurses) + len(r.Sectors) + len(r.Days) + len(r.Printings) + len(r.Closed)
	return r.Settings == nil && r.ClosedUntil == nil && records == 0
}

// Reversed is the change that undoes this one.
func (c Change) Reversed() Change { return Change{Before: c.After, After: c.Before} }

// Apply writes the records that a change ended with. It redoes a change, or undoes one that is [Change.Reversed].
func (c *Clinic) Apply(change Change) {
	if s := change.After.Settings; s != nil {
		c.Settings = *s
	}
	apply(c.Patients, change.After.Patients)
	apply(c.Nurses, change.After.Nurses)
	apply(c.Sectors, change.After.Sectors)
	apply(c.Days, change.After.Days)
	apply(c.Printings, change.After.Printings)
	apply(c.Closed, change.After.Closed)
	if until := change.After.ClosedUntil; until != nil {
		c.ClosedUntil = *until
	}
}

func apply[K comparable, R any](table map[K]R, records map[K]*R) {
	for key, record := range records {
		if record == nil {
			delete(table, key)
		} else {
			table[key] = *record
		}
	}
}

// Then is one change that does this one and the next.
func (c Change) Then(next Change) Change {
	return Change{Before: next.Before.overlaid(c.Before), After: c.After.overlaid(next.After)}
}

// overlaid holds the records of both, and those of top where both have one.
func (r Records) overlaid(top Records) Records {
	return Records{
		Settings:    cmp.Or(top.Settings, r.Settings),
		Patients:    overlay(r.Patients, top.Patients),
		Nurses:      overlay(r.Nurses, top.Nurses),
		Sectors:     overlay(r.Sectors, top.Sectors),
		Days:        overlay(r.Days, top.Days),
		Printings:   overlay(r.Printings, top.Printings),
		Closed:      overlay(r.Closed, top.Closed),
		ClosedUntil: cmp.Or(top.ClosedUntil, r.ClosedUntil),
	}
}

func overlay[K comparable, V any](under, top map[K]V) map[K]V {
	both := collections.CloneMap(under)
	maps.Copy(both, top)
	return both
}
