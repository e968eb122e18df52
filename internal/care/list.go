package care

import "slices"

// List is what somebody's files say, before it meets the clinic. Names stand where records have ids.
type List struct {
	Visits []VisitRow
	Nurses []NurseRow
	Clinic *ClinicRow
}

// VisitRow is a visit and its patient.
type VisitRow struct {
	FileNo, Name, Phone string
	Home                Address
	Sector, FollowUp    string
	Task
	// Date zero means the day being imported.
	Date Date
	// Assigned and Order are a plan made by hand.
	Assigned string
	Order    *int
}

// NurseRow is a nurse, and her presence on the day being imported.
type NurseRow struct {
	No, Name, Sector string
	OnCall, Working  bool
	Skills           []string
	// Start and End are nil for the clinic's hours.
	Start, End *Clock
}

// ClinicRow is the clinic.
type ClinicRow struct {
	Name    string
	Address Address
	// Cutoffs is nil when the list does not say, and empty when it says that there are none.
	Cutoffs []Clock
}

// Hours fills in what the row leaves to the clinic.
func (r NurseRow) Hours(usual Hours) Hours {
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

// Directory finds nurses as a list names them.
type Directory struct{ byNo, byNumber, byName map[string][]NurseID }

// Directory indexes the clinic's nurses.
func (c *Clinic) Directory() Directory {
	d := Directory{map[string][]NurseID{}, map[string][]NurseID{}, map[string][]NurseID{}}
	for _, n := range c.NurseList() {
		d.byNo[Fold(n.No)] = append(d.byNo[Fold(n.No)], n.ID)
		d.byNumber[foldNumber(n.No)] = append(d.byNumber[foldNumber(n.No)], n.ID)
		d.byName[foldName(n.Name)] = append(d.byName[foldName(n.Name)], n.ID)
	}
	return d
}

// Find lists the nurses whom a number or a name could mean.
func (d Directory) Find(text string) []NurseID {
	if Fold(text) == "" {
		return nil
	}
	for _, found := range [][]NurseID{d.byNo[Fold(text)], d.byNumber[foldNumber(text)], d.byName[foldName(text)]} {
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

func (d Directory) only(text string) NurseID {
	if found := d.Find(text); len(found) == 1 {
		return found[0]
	}
	return 0
}
