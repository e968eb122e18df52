package importer

import (
	"cmp"
	"maps"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
)

// snapshot is a clinic as it was before an import, with the days that the import touches.
type snapshot struct {
	clinic care.Clinic
	days   []care.Day
}

func takeSnapshot(c *care.Clinic, dates []care.Date) snapshot {
	s := snapshot{clinic: *c}
	s.clinic.Patients = maps.Clone(c.Patients)
	s.clinic.Nurses = maps.Clone(c.Nurses)
	s.clinic.Sectors = maps.Clone(c.Sectors)
	for _, date := range dates {
		s.days = append(s.days, c.Day(date))
	}
	return s
}

func (m *merger) report(d Difference) {
	m.result.Differences = append(m.result.Differences, d)
}

// reportIfChanged reports a record as new if it did not exist, and as changed if any of its fields differ.
func (m *merger) reportIfChanged(d Difference, existed bool) {
	if d.Was == d.Who {
		d.Was = ""
	}
	switch {
	case !existed:
		d.Kind = New
		d.Fields = nil
		m.report(d)
	case len(d.Fields) > 0:
		d.Kind = Changed
		m.report(d)
	}
}

// reportChangesSince finds the differences from the records themselves, so that none can go unreported.
func (m *merger) reportChangesSince(before snapshot) {
	for _, old := range before.days {
		m.compareDay(&before.clinic, old)
	}
	m.comparePatients(before.clinic.Patients)
	m.compareNurses(before.clinic.Nurses)
	m.compareSectors(before.clinic.Sectors)
	m.compareSettings(before.clinic.Settings)

	slices.SortStableFunc(m.result.Differences, func(a, b Difference) int {
		suspiciousFirst := collections.CompareBools(b.Suspicious(), a.Suspicious())
		byKind := cmp.Compare(slices.Index(ChangeKinds, a.Kind), slices.Index(ChangeKinds, b.Kind))
		return cmp.Or(suspiciousFirst, byKind)
	})
}

func (m *merger) compareDay(before *care.Clinic, old care.Day) {
	day := m.clinic.Day(old.Date)
	m.compareVisits(old, day)
	for _, n := range before.NurseList() {
		worked := before.Attendance(n, old).Working
		works := m.clinic.Attendance(m.clinic.Nurses[n.ID], day).Working
		if works != worked {
			m.report(Difference{
				Kind:    Changed,
				About:   AboutNurse,
				Who:     n.Label(),
				Date:    day.Date,
				Fields:  []care.Field{care.FieldWorking},
				Working: works,
			})
		}
	}
	if !care.Same(old.Plan, day.Plan) {
		m.report(Difference{Kind: New, About: AboutPlan, Date: day.Date})
	}
}

func (m *merger) compareVisits(oldDay, day care.Day) {
	for _, v := range oldDay.Due() {
		if now, stays := day.Visit(v.ID); !stays || now.Cancelled {
			who := m.clinic.Patients[v.Patient].Label()
			m.report(Difference{Kind: Gone, About: AboutVisit, Who: who, Date: day.Date, Before: v.Task})
		}
	}
	for _, v := range day.Visits {
		old, existed := oldDay.Visit(v.ID)
		d := Difference{
			About:  AboutVisit,
			Who:    m.clinic.Patients[v.Patient].Label(),
			Date:   cmp.Or(v.MovedTo, day.Date),
			Fields: taskFields.differing(old.Task, v.Task),
			Before: old.Task,
			After:  v.Task,
		}
		isBack := old.Cancelled && !v.Cancelled
		m.reportIfChanged(d, existed && !isBack)
	}
}

func (m *merger) comparePatients(before map[care.PatientID]care.Patient) {
	for _, p := range m.clinic.PatientList() {
		if !m.edit.Touched(p.ID) {
			continue
		}
		old, existed := before[p.ID]
		d := Difference{
			About:      AboutPatient,
			Who:        p.Label(),
			Was:        old.Label(),
			Fields:     patientFields.differing(old, p),
			OldPatient: old,
			NewPatient: p,
		}
		m.reportIfChanged(d, existed)
		m.compareRecurring(old, p)
	}
}

func (m *merger) compareRecurring(oldPatient, p care.Patient) {
	for _, r := range oldPatient.Recurring {
		if _, stays := p.Recurrence(r.ID); !stays {
			m.report(Difference{Kind: Gone, About: AboutRecurring, Who: p.Label(), Before: r.Task})
		}
	}
	for _, r := range p.Recurring {
		old, existed := oldPatient.Recurrence(r.ID)
		fields := append(taskFields.differing(old.Task, r.Task), ruleFields.differing(old.Rule, r.Rule)...)
		d := Difference{About: AboutRecurring, Who: p.Label(), Fields: fields, Before: old.Task, After: r.Task}
		m.reportIfChanged(d, existed)
	}
}

func (m *merger) compareNurses(before map[care.NurseID]care.Nurse) {
	for _, n := range m.clinic.NurseList() {
		old, existed := before[n.ID]
		d := Difference{About: AboutNurse, Who: n.Label(), Was: old.Label(), Fields: nurseFields.differing(old, n)}
		m.reportIfChanged(d, existed)
	}
}

func (m *merger) compareSectors(before map[care.SectorID]care.Sector) {
	for _, s := range m.clinic.SectorList() {
		old, existed := before[s.ID]
		d := Difference{About: AboutSector, Who: s.Name}
		if !care.Same(old.Neighbours, s.Neighbours) {
			d.Fields = []care.Field{care.FieldNeighbours}
		}
		m.reportIfChanged(d, existed)
	}
}

func (m *merger) compareSettings(old care.Settings) {
	settings := m.clinic.Settings
	fields := settingsFields.differing(old, settings)
	m.reportIfChanged(Difference{About: AboutClinic, Who: settings.Name, Was: old.Name, Fields: fields}, true)
	m.reportMeetings(Gone, old.Meetings, settings.Meetings)
	m.reportMeetings(New, settings.Meetings, old.Meetings)
}

// reportMeetings reports those of some meetings that are not among others.
func (m *merger) reportMeetings(kind ChangeKind, meetings, others []care.Meeting) {
	for _, meeting := range meetings {
		if !slices.ContainsFunc(others, func(other care.Meeting) bool { return care.Same(other, meeting) }) {
			m.report(Difference{Kind: kind, About: AboutMeeting, Who: meeting.Name, Meeting: meeting})
		}
	}
}
