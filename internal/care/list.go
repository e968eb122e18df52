package care

import "slices"

// List is what somebody's files say, before it meets the clinic. Names stand where records have ids.
type List struct {
	Visits []VisitRow
	// Roster is the patients table. A row with a rhythm is recurring care.
	Roster   []VisitRow
	Nurses   []NurseRow
	Absences []AbsenceRow
	Sectors  []SectorRow
	Kinds    []Kind
	Clinic   *ClinicRow
	// Draws holds the user's answers on which cares are blood draws, by their folded names.
	Draws map[string]bool
	// ColumnMappings are those to remember.
	ColumnMappings map[string]ColumnMapping
}

// ColumnMapping is what she has said of the columns of a table, for all lists with the same headings.
type ColumnMapping struct {
	Table string `json:"table"`
	// Columns holds meanings by the column's place. The others are known by their headings.
	Columns map[int]string `json:"columns,omitempty"`
	// Headless says that the first row is data. Such a layout is not remembered.
	Headless bool `json:"-"`
}

// Cells has a key for each field that a row's table has, which is true if the row fills it.
type Cells map[Field]bool

func (c Cells) present(f Field) bool {
	_, present := c[f]
	return present
}

func (c Cells) filled(f Field) bool { return c[f] }

// VisitRow is a visit and its patient.
type VisitRow struct {
	FileNo, Name, Phone string
	Home                Address
	Sector, FollowUp    string
	Firm                bool
	Avoid               []string
	PatientNotes        string
	// Task has no duration if the kind of care is to give it.
	Task
	Rule *RecurrenceRule
	// Date zero means the day being imported.
	Date Date
	// Assigned and Order are a plan made by hand.
	Assigned string
	Order    *int
	Cells    Cells
}

// NurseRow is a nurse, and her presence on the day being imported.
type NurseRow struct {
	// Nurse has no id, sector or hours yet.
	Nurse
	SectorName string
	// Start and End are nil for the clinic's.
	Start, End *Clock
	Working    bool
	Cells      Cells
}

// AbsenceRow is a nurse's absence.
type AbsenceRow struct {
	Nurse, Cover string
	First, Last  Date
}

// SectorRow is a sector. Neighbours is nil if the row does not say.
type SectorRow struct {
	Name       string
	Neighbours []string
}

// ClinicRow is the settings that a list fills.
type ClinicRow struct {
	Settings
	Cells Cells
}

// Shift fills in what the row leaves to the clinic. It is zero if that is both ends.
func (r NurseRow) Shift(usual Hours) Hours {
	if r.Start == nil && r.End == nil {
		return Hours{}
	}
	if r.Start != nil {
		usual.From = *r.Start
	}
	if r.End != nil {
		usual.To = *r.End
	}
	return usual
}

// Dates lists, in order, the days that the visits fall on when the list is imported on a date.
func (l List) Dates(imported Date) []Date {
	var dates []Date
	for _, row := range l.Visits {
		dates = append(dates, row.on(imported))
	}
	slices.Sort(dates)
	return slices.Compact(dates)
}

func (r VisitRow) on(imported Date) Date {
	if r.Date == 0 {
		return imported
	}
	return r.Date
}

// Identity is equal for rows and records that are plainly about the same patient.
type Identity struct{ number, name, address string }

// Identity takes the address only where there is no file number.
func (p Patient) Identity() Identity {
	if number := FoldNumber(p.FileNo); number != "" {
		return Identity{number: number, name: foldName(p.Name)}
	}
	return Identity{name: foldName(p.Name), address: Fold(p.Home.String())}
}

// Identity is that of the row's patient.
func (r VisitRow) Identity() Identity {
	return Patient{FileNo: r.FileNo, Name: r.Name, Home: r.Home}.Identity()
}

// Number is the file number, without its leading zeros.
func (i Identity) Number() string { return i.number }
