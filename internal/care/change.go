package care

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"reflect"
	"slices"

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

// Edit is a clinic being changed. Each write shows at once, and is recorded.
type Edit struct {
	Clinic *Clinic
	change Change
	// closedDays are the days whose closed boards the edit has written itself.
	closedDays []Date
}

// Edit makes a change, and returns it.
func (c *Clinic) Edit(edit func(*Edit)) Change {
	e := &Edit{Clinic: c}
	edit(e)
	if len(e.change.After.Patients)+len(e.change.After.Nurses) > 0 {
		e.storeOpenPlans()
	}
	e.keepCorrections()
	return e.change
}

// storeOpenPlans stores the planned days to come as they now are, which is how they stay once they are over.
func (e *Edit) storeOpenPlans() {
	for _, date := range slices.Collect(maps.Keys(e.Clinic.Days)) {
		if !e.Clinic.Over(date) && e.Clinic.Planned(date) {
			if day := e.Clinic.Day(date); !Same(day, e.Clinic.StoredDay(date)) {
				e.storeDay(day)
			}
		}
	}
}

// Apply makes a change again.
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

// write records a new state of one record. A record that ends as it began is no change.
func write[K comparable, R any](table map[K]R, before, after *map[K]*R, key K, record *R) {
	if *before == nil {
		*before, *after = map[K]*R{}, map[K]*R{}
	}
	original, touched := (*before)[key]
	if old, exists := table[key]; exists && !touched {
		original = &old
	}
	(*before)[key], (*after)[key] = original, record
	if Same(original, record) {
		delete(*before, key)
		delete(*after, key)
	}
	apply(table, map[K]*R{key: record})
}

// Same compares values as they would be stored, so an empty list is the same as none.
func Same[T any](a, b T) bool {
	switch t := reflect.TypeFor[T](); {
	case reflect.DeepEqual(a, b):
		return true
	case t.Kind() == reflect.Pointer && (reflect.ValueOf(a).IsNil() || reflect.ValueOf(b).IsNil()), t.Kind() != reflect.Pointer && t.Comparable():
		return false
	}
	first, firstErr := json.Marshal([]T{a})
	second, secondErr := json.Marshal([]T{b})
	empty := func(text []byte) bool { return string(text) == "[null]" || string(text) == "[[]]" }
	return firstErr == nil && secondErr == nil && (bytes.Equal(first, second) || empty(first) && empty(second))
}

func (e *Edit) NewID() int64 {
	e.Clinic.LastID++
	return e.Clinic.LastID
}

// Touched says that the edit has added or changed a patient.
func (e *Edit) Touched(patient PatientID) bool { return e.change.After.Patients[patient] != nil }

// PutSettings replaces the settings.
func (e *Edit) PutSettings(s Settings) {
	s.Address = e.Clinic.Geocoded(s.Address)
	if Same(s, e.Clinic.Settings) {
		return
	}
	if e.change.Before.Settings == nil {
		e.change.Before.Settings = new(e.Clinic.Settings)
	}
	e.Clinic.Settings, e.change.After.Settings = s, &s
}

// PutPatient adds a patient who has no id, or replaces one who has.
func (e *Edit) PutPatient(p Patient) PatientID {
	if p.ID == 0 {
		p.ID = PatientID(e.NewID())
	}
	p.Home = e.Clinic.Geocoded(p.Home)
	p.Recurring = slices.Clone(p.Recurring)
	for i := range p.Recurring {
		if p.Recurring[i].ID == 0 {
			p.Recurring[i].ID = VisitID(e.NewID())
		}
	}
	write(e.Clinic.Patients, &e.change.Before.Patients, &e.change.After.Patients, p.ID, &p)
	return p.ID
}

// PutNurse adds a nurse who has no id, or replaces one who has.
func (e *Edit) PutNurse(n Nurse) NurseID {
	if n.ID == 0 {
		n.ID = NurseID(e.NewID())
	}
	n.Home = e.Clinic.Geocoded(n.Home)
	write(e.Clinic.Nurses, &e.change.Before.Nurses, &e.change.After.Nurses, n.ID, &n)
	return n.ID
}

// PutSector adds a sector that has no id, or replaces one that has.
func (e *Edit) PutSector(s Sector) SectorID {
	if s.ID == 0 {
		s.ID = SectorID(e.NewID())
	}
	if old := e.Clinic.Sectors[s.ID].Name; old != "" && Fold(old) != Fold(s.Name) {
		s.Aliases = collections.With(s.Aliases, old)
	}
	write(e.Clinic.Sectors, &e.change.Before.Sectors, &e.change.After.Sectors, s.ID, &s)
	return s.ID
}

// PutDay replaces the day of its date.
func (e *Edit) PutDay(d Day) {
	d = e.Clinic.withOff(d)
	if !Same(d, e.Clinic.Day(d.Date)) {
		e.storeDay(d)
	}
}

func (e *Edit) storeDay(d Day) {
	write(e.Clinic.Days, &e.change.Before.Days, &e.change.After.Days, d.Date, &Lazy[Day]{d.encounters(), func() Day { return d }})
}

// ChangeDay lets change alter a day. It gets visits and maps of its own, and may write to them.
func (e *Edit) ChangeDay(date Date, change func(*Day)) {
	day := e.Clinic.Day(date)
	day.Visits, day.Attendance, day.Begun = slices.Clone(day.Visits), collections.CloneMap(day.Attendance), collections.CloneMap(day.Begun)
	change(&day)
	e.PutDay(day)
}

// Then is one change that does this one and the next.
func (c Change) Then(next Change) Change {
	return Change{Before: next.Before.overlaid(c.Before), After: c.After.overlaid(next.After)}
}

func (r Records) overlaid(top Records) Records {
	return Records{
		cmp.Or(top.Settings, r.Settings), overlay(r.Patients, top.Patients), overlay(r.Nurses, top.Nurses),
		overlay(r.Sectors, top.Sectors), overlay(r.Days, top.Days), overlay(r.Printings, top.Printings),
		overlay(r.Closed, top.Closed), cmp.Or(top.ClosedUntil, r.ClosedUntil),
	}
}

func overlay[K comparable, V any](under, top map[K]V) map[K]V {
	both := collections.CloneMap(under)
	maps.Copy(both, top)
	return both
}

// Try lets look see the clinic after an edit, and then takes the edit back.
func (c *Clinic) Try(edit func(*Edit), look func()) {
	defer c.Apply(c.Edit(edit).Reversed())
	look()
}
