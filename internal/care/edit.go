package care

import (
	"maps"
	"slices"

	"tournee/internal/collections"
)

// Edit is a clinic being changed. Each write shows at once, and is recorded.
type Edit struct {
	Clinic *Clinic
	change Change
	// closedDays are the days whose closed boards the edit has written itself.
	closedDays []Date
}

// Edit lets a function change the clinic, and returns what changed. The plans to come and the boards of days that are
// over are then brought into line, as part of the same change.
func (c *Clinic) Edit(edit func(*Edit)) Change {
	e := &Edit{Clinic: c}
	edit(e)
	if len(e.change.After.Patients)+len(e.change.After.Nurses) > 0 {
		e.storeOpenPlans()
	}
	e.correctClosedBoards()
	return e.change
}

// storeOpenPlans stores each planned day that is not over with its present visits, which is how it stays once it is.
func (e *Edit) storeOpenPlans() {
	for _, date := range slices.Collect(maps.Keys(e.Clinic.Days)) {
		if e.Clinic.Over(date) || !e.Clinic.Planned(date) {
			continue
		}
		if day := e.Clinic.Day(date); !Same(day, e.Clinic.StoredDay(date)) {
			e.storeDay(day)
		}
	}
}

// write gives one record a new state, or deletes it for nil, and notes its first and latest states in before and
// after. A record that ends as it began is no change.
func write[K comparable, R any](table map[K]R, before, after *map[K]*R, key K, record *R) {
	if *before == nil {
		*before = map[K]*R{}
		*after = map[K]*R{}
	}
	original, touched := (*before)[key]
	if old, exists := table[key]; exists && !touched {
		original = &old
	}
	if Same(original, record) {
		delete(*before, key)
		delete(*after, key)
	} else {
		(*before)[key] = original
		(*after)[key] = record
	}
	apply(table, map[K]*R{key: record})
}

// NewID takes the next id. Records of all kinds share one counter, which Undo does not set back.
func (e *Edit) NewID() int64 {
	e.Clinic.LastID++
	return e.Clinic.LastID
}

// Touched says that the edit has added or changed a patient.
func (e *Edit) Touched(patient PatientID) bool { return e.change.After.Patients[patient] != nil }

// PutSettings replaces the settings.
func (e *Edit) PutSettings(s Settings) {
	s.Address = e.Clinic.Geocoded(s.Address)
	s.Meetings = slices.Clone(s.Meetings)
	for i, m := range s.Meetings {
		s.Meetings[i].Address = e.Clinic.Geocoded(m.Address)
	}
	if Same(s, e.Clinic.Settings) {
		return
	}
	if e.change.Before.Settings == nil {
		e.change.Before.Settings = new(e.Clinic.Settings)
	}
	e.change.After.Settings = &s
	e.Clinic.Settings = s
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

// PutSector adds a sector that has no id, or replaces one that has. A sector that is renamed keeps its old name as an
// alias.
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
	write(e.Clinic.Days, &e.change.Before.Days, &e.change.After.Days, d.Date, newLazy(d, d.encounters()))
}

// ChangeDay lets a function alter a day. The function gets copies of the day's visits and maps, and may write to them.
func (e *Edit) ChangeDay(date Date, change func(*Day)) {
	day := e.Clinic.Day(date)
	day.Visits = slices.Clone(day.Visits)
	day.Attendance = collections.CloneMap(day.Attendance)
	day.Begun = collections.CloneMap(day.Begun)
	change(&day)
	e.PutDay(day)
}

// Try makes an edit, calls inspect, and then takes the edit back.
func (c *Clinic) Try(edit func(*Edit), inspect func()) {
	change := c.Edit(edit)
	defer c.Apply(change.Reversed())
	inspect()
}
