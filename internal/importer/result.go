package importer

import "tournee/internal/care"

// Result is what an import did.
type Result struct {
	// Differences has the suspicious ones first, and is then in the order of [ChangeKinds].
	Differences []Difference
	// Visits and Roster say what became of each row of the list.
	Visits, Roster []RowResult
	// Withdrawn says what became of each withdrawn row.
	Withdrawn []WithdrawalOutcome
	NewKinds  []NewKind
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

// The kinds of change, the most serious first.
const (
	Gone    ChangeKind = "gone"
	Changed ChangeKind = "changed"
	Kept    ChangeKind = "kept" // the list says otherwise, and the user's own edit stays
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
	AboutMeeting   About = "meeting"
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
	// OldPatient and NewPatient are set for a patient.
	OldPatient, NewPatient care.Patient
	Meeting                care.Meeting
	// Working is set with FieldWorking.
	Working bool
}

// Suspicious marks a change that may well be a slip: another name for a record, or a new address at the old position.
func (d Difference) Suspicious() bool {
	return d.Kind == Changed && (d.Was != "" || d.NewPatient.Home.StaleAfter(d.OldPatient.Home))
}
