package importer

import (
	"cmp"
	"maps"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
)

// Result is what an import did.
type Result struct {
	Differences []Difference
	// Visits and Standing say what became of each row of the list.
	Visits, Roster []RowResult
	NewKinds       []NewKind
	// PastDays are the days of the list that are over, and were left as they are.
	PastDays []care.Date
}

// RowResult is a row's patient, and its task with the defaults filled in.
type RowResult struct {
	Patient care.PatientID
	Task    care.Task
}

// ChangeKind is what an import does to a record.
type ChangeKind string

// The verdicts, the gravest first.
const (
	Gone    ChangeKind = "gone"
	Changed ChangeKind = "changed"
	Kept    ChangeKind = "kept" // the list says otherwise, and her own edit stands
	New     ChangeKind = "new"
)

// ChangeKinds lists them in that order.
var ChangeKinds = []ChangeKind{Gone, Changed, Kept, New}

// About is a kind of record.
type About string

// What a difference can be about.
const (
	AboutVisit     About = "visit"
	AboutRecurring About = "recurring"
	AboutPatient   About = "patient"
	AboutNurse     About = "nurse"
	AboutSector    About = "sector"
	AboutClinic    About = "clinic"
	AboutPlan      About = "plan"
)

// Difference is one thing that an import does.
type Difference struct {
	Kind  ChangeKind
	About About
	// Who names the record, and Was is its former name if it had another.
	Who, Was string
	Date     care.Date
	Fields   []care.Field
	// Before and After are set for a visit or recurring care.
	Before, After care.Task
	// OldPatient and Now are set for a patient.
	OldPatient, NewPatient care.Patient
	// Working is set with FieldWorking.
	Working bool
}

// Suspicious marks a change that may well be a slip: another name for a record, or a new address at the old position.
func (d Difference) Suspicious() bool {
	return d.Kind == Changed && (d.Was != "" || d.NewPatient.Home.StaleAfter(d.OldPatient.Home))
}

// snapshot is a clinic as it was, for the days that an import touches.
type snapshot struct {
	clinic care.Clinic
	days   []care.Day
}

func (im *importer) snapshot(dates []care.Date) snapshot {
	s := snapshot{clinic: *im.clinic}
	s.clinic.Patients = maps.Clone(im.clinic.Patients)
	s.clinic.Nurses = maps.Clone(im.clinic.Nurses)
	s.clinic.Sectors = maps.Clone(im.clinic.Sectors)
	for _, date := range dates {
		s.days = append(s.days, im.clinic.Day(date))
	}
	return s
}

// note records a difference if the record is new, or has fields that changed.
func (im *importer) note(d Difference, existed bool) {
	d.Kind = Changed
	if !existed {
		d.Kind, d.Fields = New, nil
	}
	if d.Was == d.Who {
		d.Was = ""
	}
	if !existed || len(d.Fields) > 0 {
		im.result.Differences = append(im.result.Differences, d)
	}
}

// compare finds the differences from the records themselves, so that none can go untold.
func (im *importer) compare(before snapshot) {
	for _, old := range before.days {
		im.compareDay(before, old)
	}
	for _, p := range im.clinic.PatientList() {
		if !im.edit.Touched(p.ID) {
			continue
		}
		old, existed := before.clinic.Patients[p.ID]
		im.note(Difference{About: AboutPatient, Who: p.Label(), Was: old.Label(), Fields: patientParts.differing(old, p), OldPatient: old, NewPatient: p}, existed)
		im.compareRecurring(old, p)
	}
	for _, n := range im.clinic.NurseList() {
		old, existed := before.clinic.Nurses[n.ID]
		im.note(Difference{About: AboutNurse, Who: n.Label(), Was: old.Label(), Fields: nurseParts.differing(old, n)}, existed)
	}
	for _, s := range im.clinic.SectorList() {
		d := Difference{About: AboutSector, Who: s.Name}
		old, existed := before.clinic.Sectors[s.ID]
		if !care.Same(old.Neighbours, s.Neighbours) {
			d.Fields = []care.Field{care.FieldNeighbours}
		}
		im.note(d, existed)
	}
	im.note(Difference{About: AboutClinic, Who: im.clinic.Settings.Name, Was: before.clinic.Settings.Name, Fields: settingsParts.differing(before.clinic.Settings, im.clinic.Settings)}, true)
	slices.SortStableFunc(im.result.Differences, func(a, b Difference) int {
		return cmp.Or(collections.CompareBools(b.Suspicious(), a.Suspicious()), cmp.Compare(slices.Index(ChangeKinds, a.Kind), slices.Index(ChangeKinds, b.Kind)))
	})
}

func (im *importer) compareDay(before snapshot, old care.Day) {
	day := im.clinic.Day(old.Date)
	for _, v := range old.Due() {
		if _, stays := day.Visit(v.ID); !stays {
			im.result.Differences = append(im.result.Differences, Difference{Kind: Gone, About: AboutVisit, Who: im.clinic.Patients[v.Patient].Label(), Date: day.Date, Before: v.Task})
		}
	}
	for _, v := range day.Visits {
		was, existed := old.Visit(v.ID)
		im.note(Difference{
			About: AboutVisit, Who: im.clinic.Patients[v.Patient].Label(), Date: cmp.Or(v.MovedTo, day.Date), Fields: taskParts.differing(was.Task, v.Task), Before: was.Task, After: v.Task,
		}, existed)
	}
	for _, n := range before.clinic.NurseList() {
		if works := im.clinic.Attendance(im.clinic.Nurses[n.ID], day).Working; works != before.clinic.Attendance(n, old).Working {
			im.note(Difference{About: AboutNurse, Who: n.Label(), Date: day.Date, Fields: []care.Field{care.FieldWorking}, Working: works}, true)
		}
	}
	if !care.Same(old.Plan, day.Plan) {
		im.note(Difference{About: AboutPlan, Date: day.Date}, false)
	}
}

func (im *importer) compareRecurring(old, p care.Patient) {
	for _, r := range old.Recurring {
		if _, stays := p.Recurrence(r.ID); !stays {
			im.result.Differences = append(im.result.Differences, Difference{Kind: Gone, About: AboutRecurring, Who: p.Label(), Before: r.Task})
		}
	}
	for _, r := range p.Recurring {
		was, existed := old.Recurrence(r.ID)
		fields := append(taskParts.differing(was.Task, r.Task), rhythmParts.differing(was.Rule, r.Rule)...)
		im.note(Difference{About: AboutRecurring, Who: p.Label(), Fields: fields, Before: was.Task, After: r.Task}, existed)
	}
}
