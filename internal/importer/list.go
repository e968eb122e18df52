package importer

import (
	"cmp"
	"slices"

	"tournee/internal/care"
)

// List is what somebody's files say, before it is merged into the clinic. Names stand where records have ids.
type List struct {
	Visits []VisitRow
	// Withdrawn holds the rows whose status keeps them from being planned.
	Withdrawn []WithdrawnRow
	// Roster is the patients table. A row with a Rule is recurring care.
	Roster   []VisitRow
	Nurses   []NurseRow
	Absences []AbsenceRow
	Meetings []MeetingRow
	Sectors  []SectorRow
	Kinds    []care.Kind
	Clinic   *ClinicRow
	// Draws holds the user's answers on which cares are blood draws, by their folded names.
	Draws map[string]bool
	// ColumnMappings are to be remembered for the next list with the same headings.
	ColumnMappings map[string]care.ColumnMapping
}

// Cells has a key for each field that a row's table has, which is true if the row fills it.
type Cells map[care.Field]bool

func (c Cells) present(f care.Field) bool {
	_, present := c[f]
	return present
}

func (c Cells) filled(f care.Field) bool { return c[f] }

// VisitRow is a visit and its patient.
type VisitRow struct {
	FileNo, Name, Phone string
	Home                care.Address
	Sector, FollowUp    string
	Firm                bool
	Avoid               []string
	PatientNotes        string
	// Task has no duration if the kind of care is to give it.
	care.Task
	// DefaultDuration is taken if neither the row nor its kind of care gives a duration.
	DefaultDuration care.Minutes
	Rule            *care.RecurrenceRule
	// Date zero means the day being imported.
	Date care.Date
	// Assigned and Order are a plan made by hand, and the next two the same for a second nurse.
	Assigned       string
	Order          *int
	SecondAssigned string
	SecondOrder    *int
	Cells          Cells
}

// WithdrawnRow is a visit that is called off or made already. With a Rule, it is recurring care that has stopped.
type WithdrawnRow struct {
	VisitRow
	Status care.ListedStatus
}

// NurseRow is a nurse, and whether that nurse works on the day being imported.
type NurseRow struct {
	// Nurse has no id, sector or hours yet.
	care.Nurse
	SectorName string
	// Start and End are nil for the clinic's.
	Start, End *care.Clock
	Split      care.Hours
	Working    bool
	Cells      Cells
}

// AbsenceRow is a nurse's absence.
type AbsenceRow struct {
	Nurse, Cover string
	First, Last  care.Date
}

// MeetingRow is a meeting of some nurses, or of all the regular ones if it names none.
type MeetingRow struct {
	Name    string
	Nurses  []string
	Hours   care.Hours
	Address care.Address
	// Rule is nil for the days being imported.
	Rule *care.RecurrenceRule
}

// SectorRow is a sector. Neighbours is nil if the row does not say.
type SectorRow struct {
	Name       string
	Neighbours []string
}

// ClinicRow is the settings that a list fills.
type ClinicRow struct {
	care.Settings
	Cells Cells
}

// Shift gives the row's hours, with a missing end taken from the usual ones. It is zero if both ends are missing.
func (r NurseRow) Shift(usual care.Hours) care.WorkingHours {
	if r.Start == nil && r.End == nil {
		return care.WorkingHours{}
	}
	if r.Start != nil {
		usual.From = *r.Start
	}
	if r.End != nil {
		usual.To = *r.End
	}
	// A start after the clinic's end is no night, unless the row gives its end too.
	if r.Start != nil && r.End != nil {
		usual = usual.AsShift()
	}
	return care.WorkingHours{From: usual.From, To: usual.To, Split: r.Split}
}

// SetHours gives the row both ends of a shift, or neither for zero hours.
func (r *NurseRow) SetHours(hours care.WorkingHours) {
	r.Start, r.End = nil, nil
	r.Split = hours.Split
	if hours != (care.WorkingHours{}) {
		r.Start, r.End = &hours.From, &hours.To
	}
}

// Dates lists, in order, the days that the visits fall on when the list is imported on a date.
func (l List) Dates(imported care.Date) []care.Date {
	var dates []care.Date
	for _, row := range l.Visits {
		dates = append(dates, row.dateOr(imported))
	}
	for _, row := range l.Withdrawn {
		if row.Rule == nil && row.Status.CallsOff() {
			dates = append(dates, row.dateOr(imported))
		}
	}
	slices.Sort(dates)
	return slices.Compact(dates)
}

func (r VisitRow) dateOr(imported care.Date) care.Date { return cmp.Or(r.Date, imported) }

// Identity is that of the row's patient.
func (r VisitRow) Identity() care.Identity {
	return care.Patient{FileNo: r.FileNo, Name: r.Name, Home: r.Home}.Identity()
}
