package care

import (
	"cmp"
	"maps"
	"slices"
)

// Outcome is what an import did.
type Outcome struct {
	Differences []Difference
	// Visits and Standing say what became of each row of the list.
	Visits, Standing []Placing
	NewKinds         []NewKind
	// PastDays are the days of the list that are over, and were left as they are.
	PastDays []Date
}

// Placing is a row's patient, and its task with the defaults filled in.
type Placing struct {
	Patient PatientID
	Task    Task
}

// Verdict is what an import does to a record.
type Verdict string

// The verdicts, the gravest first.
const (
	Gone    Verdict = "gone"
	Changed Verdict = "changed"
	Kept    Verdict = "kept" // the list says otherwise, and her own edit stands
	New     Verdict = "new"
)

// Verdicts lists them in that order.
var Verdicts = []Verdict{Gone, Changed, Kept, New}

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
	Verdict Verdict
	About   About
	// Who names the record, and Was is its former name if it had another.
	Who, Was string
	Date     Date
	Fields   []Field
	// Before and After are set for a visit or recurring care.
	Before, After Task
	// Old and Now are set for a patient.
	Old, Now Patient
	// Working is set with FieldWorking.
	Working bool
}

// Doubtful marks a change that may well be a slip: another name for a record, or a new address at the old position.
func (d Difference) Doubtful() bool {
	return d.Verdict == Changed && (d.Was != "" || d.Now.Home.StaleAfter(d.Old.Home))
}

// snapshot is a clinic as it was, for the days that an import touches.
type snapshot struct {
	Clinic
	days []Day
}

func (im *importing) snapshot(dates []Date) snapshot {
	s := snapshot{Clinic: *im.Clinic}
	s.Patients = maps.Clone(im.Patients)
	s.Nurses = maps.Clone(im.Nurses)
	s.Sectors = maps.Clone(im.Sectors)
	for _, date := range dates {
		s.days = append(s.days, im.Day(date))
	}
	return s
}

// note records a difference if the record is new, or has fields that changed.
func (im *importing) note(d Difference, existed bool) {
	d.Verdict = Changed
	if !existed {
		d.Verdict, d.Fields = New, nil
	}
	if d.Was == d.Who {
		d.Was = ""
	}
	if !existed || len(d.Fields) > 0 {
		im.Differences = append(im.Differences, d)
	}
}

// compare finds the differences from the records themselves, so that none can go untold.
func (im *importing) compare(before snapshot) {
	for _, old := range before.days {
		im.compareDay(before, old)
	}
	for _, p := range im.PatientList() {
		if im.change.After.Patients[p.ID] == nil {
			continue
		}
		old, existed := before.Patients[p.ID]
		im.note(Difference{About: AboutPatient, Who: p.Label(), Was: old.Label(), Fields: patientParts.differing(old, p), Old: old, Now: p}, existed)
		im.compareRecurring(old, p)
	}
	for _, n := range im.NurseList() {
		old, existed := before.Nurses[n.ID]
		im.note(Difference{About: AboutNurse, Who: n.Label(), Was: old.Label(), Fields: nurseParts.differing(old, n)}, existed)
	}
	for _, s := range im.SectorList() {
		d := Difference{About: AboutSector, Who: s.Name}
		old, existed := before.Sectors[s.ID]
		if !same(old.Neighbours, s.Neighbours) {
			d.Fields = []Field{FieldNeighbours}
		}
		im.note(d, existed)
	}
	im.note(Difference{About: AboutClinic, Who: im.Settings.Name, Was: before.Settings.Name, Fields: settingsParts.differing(before.Settings, im.Settings)}, true)
	slices.SortStableFunc(im.Differences, func(a, b Difference) int {
		return cmp.Or(compareBools(b.Doubtful(), a.Doubtful()), cmp.Compare(slices.Index(Verdicts, a.Verdict), slices.Index(Verdicts, b.Verdict)))
	})
}

func (im *importing) compareDay(before snapshot, old Day) {
	day := im.Day(old.Date)
	for _, v := range old.Due() {
		if _, stays := day.Visit(v.ID); !stays {
			im.Differences = append(im.Differences, Difference{Verdict: Gone, About: AboutVisit, Who: im.Patients[v.Patient].Label(), Date: day.Date, Before: v.Task})
		}
	}
	for _, v := range day.Visits {
		was, existed := old.Visit(v.ID)
		im.note(Difference{
			About: AboutVisit, Who: im.Patients[v.Patient].Label(), Date: cmp.Or(v.MovedTo, day.Date), Fields: taskParts.differing(was.Task, v.Task), Before: was.Task, After: v.Task,
		}, existed)
	}
	for _, n := range before.NurseList() {
		if works := im.Attendance(im.Nurses[n.ID], day).Working; works != before.Attendance(n, old).Working {
			im.note(Difference{About: AboutNurse, Who: n.Label(), Date: day.Date, Fields: []Field{FieldWorking}, Working: works}, true)
		}
	}
	if !same(old.Plan, day.Plan) {
		im.note(Difference{About: AboutPlan, Date: day.Date}, false)
	}
}

func (im *importing) compareRecurring(old, p Patient) {
	for _, r := range old.Recurring {
		if _, stays := p.recurrence(r.ID); !stays {
			im.Differences = append(im.Differences, Difference{Verdict: Gone, About: AboutRecurring, Who: p.Label(), Before: r.Task})
		}
	}
	for _, r := range p.Recurring {
		was, existed := old.recurrence(r.ID)
		fields := append(taskParts.differing(was.Task, r.Task), rhythmParts.differing(was.Rhythm, r.Rhythm)...)
		im.note(Difference{About: AboutRecurring, Who: p.Label(), Fields: fields, Before: was.Task, After: r.Task}, existed)
	}
}
