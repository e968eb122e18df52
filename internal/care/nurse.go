package care

import (
	"cmp"
	"maps"
	"slices"

	"tournee/internal/collections"
)

// Nurse is somebody who makes visits.
type Nurse struct {
	ID     NurseID  `json:"id"`
	No     string   `json:"no,omitempty"`
	Name   string   `json:"name,omitempty"`
	OnCall bool     `json:"on_call,omitempty"`
	Sector SectorID `json:"sector,omitempty"`
	Skills []string `json:"skills,omitempty"`
	// Hours zero means the clinic's.
	Hours Hours `json:"hours,omitzero"`
	// Week is indexed by time.Weekday.
	Week     [7]Shift  `json:"week,omitzero"`
	Absences []Absence `json:"absences,omitempty"`
	// MaxLoad limits a day's points; 0 is no limit.
	MaxLoad LoadPoints `json:"max_load,omitempty"`
	// Break and Overtime are nil for the clinic's. A zero value means that this nurse has none.
	Break    *Break   `json:"break,omitempty"`
	Overtime *Minutes `json:"overtime,omitempty"`
	// Without a position for her home, she starts and ends at the clinic.
	Home         Address `json:"home,omitzero"`
	StartsAtHome bool    `json:"starts_at_home,omitempty"`
	EndsAtHome   bool    `json:"ends_at_home,omitempty"`
	// LastImported is what lists last said; see [Edit.Import].
	LastImported *Nurse `json:"listed,omitempty"`
}

// Shift is a nurse's work on a weekday. The zero value is her usual hours.
type Shift struct {
	Off   bool  `json:"off,omitempty"`
	Hours Hours `json:"hours,omitzero"`
}

// Absence is a run of days off, during which a colleague may have her follow-up list.
type Absence struct {
	First Date    `json:"first"`
	Last  Date    `json:"last"`
	Cover NurseID `json:"cover,omitempty"`
}

// Attendance is a nurse's presence on a day.
type Attendance struct {
	Working bool `json:"working"`
	// Hours zero means hers for that weekday.
	Hours Hours `json:"hours,omitzero"`
	// Imported says that it comes from a list, and not from the head nurse.
	Imported bool `json:"listed,omitempty"`
}

// Label is the name, or the number of a nurse who has none.
func (n Nurse) Label() string { return cmp.Or(n.Name, n.No) }

// AbsenceOn finds the absence that holds a date. Of two, the one entered last counts.
func (n Nurse) AbsenceOn(date Date) (Absence, bool) {
	for _, a := range slices.Backward(n.Absences) {
		if a.First <= date && date <= a.Last {
			return a, true
		}
	}
	return Absence{}, false
}

// NurseList gives the regular nurses and then those on call, each by name.
func (c *Clinic) NurseList() []Nurse {
	return slices.SortedFunc(maps.Values(c.Nurses), func(a, b Nurse) int {
		return cmp.Or(collections.CompareBools(a.OnCall, b.OnCall), compareNames(a.Label(), b.Label()), cmp.Compare(a.ID, b.ID))
	})
}

// Attendance says whether and when a nurse works on a day. What she says of that day comes first, then
// an absence, then what a list says, and last the nurse's week.
func (c *Clinic) Attendance(nurse Nurse, day Day) Attendance {
	if board, closed := c.closedBoard(day.Date); closed {
		return board.attendance(nurse, day)
	}
	shift := nurse.Week[day.Date.Weekday()]
	_, absent := nurse.AbsenceOn(day.Date)
	a, set := day.Attendance[nurse.ID]
	if !set || a.Imported && absent {
		a = Attendance{Working: !shift.Off && !absent}
	}
	a.Hours = cmp.Or(a.Hours, shift.Hours, nurse.Hours, c.Settings.Hours)
	return a
}

// Works says whether a nurse is on the staff and works on a day.
func (c *Clinic) Works(id NurseID, day Day) bool {
	nurse, onStaff := c.nurseOn(day.Date, id)
	return onStaff && c.Attendance(nurse, day).Working
}

// Covering is the nurse who has another's follow-up list on a date. A cover may be covered in turn.
func (c *Clinic) Covering(nurse NurseID, date Date) NurseID {
	holder := nurse
	for range len(c.Nurses) {
		a, _ := c.Nurses[holder].AbsenceOn(date)
		if a.Cover == 0 {
			return holder
		}
		holder = a.Cover
	}
	return nurse // they cover for each other
}

// SetAttendance says whether and when nurses work on one day.
func (e *Edit) SetAttendance(date Date, a Attendance, nurses ...NurseID) {
	e.ChangeDay(date, func(day *Day) {
		for _, id := range nurses {
			day.Attendance[id] = a
		}
	})
}

// PutAbsence replaces one of a nurse's absences. The zero Absence adds one, or removes the old one.
// It overrides what was said of the single days within it that are not over.
func (e *Edit) PutAbsence(nurse NurseID, old, a Absence) {
	n := e.Clinic.Nurses[nurse]
	n.Absences = collections.Without(n.Absences, old)
	if a != (Absence{}) {
		n.Absences = collections.With(n.Absences, a)
	}
	e.PutNurse(n)
	for _, date := range slices.Collect(maps.Keys(e.Clinic.Days)) {
		if a.First <= date && date <= a.Last && !e.Clinic.Over(date) {
			e.ChangeDay(date, func(day *Day) { delete(day.Attendance, nurse) })
		}
	}
}

// RemoveNurse takes a nurse off the staff. Her patients have no follow-up nurse, and her visits are
// to place again. Printed plans and days that are over keep her.
func (e *Edit) RemoveNurse(id NurseID) {
	for _, p := range e.Clinic.PatientList() {
		if p.FollowUp == id || slices.Contains(p.Avoid, id) {
			p.Avoid = collections.Without(p.Avoid, id)
			if p.FollowUp == id {
				p.FollowUp, p.Firm = 0, false
			}
			e.PutPatient(p)
		}
	}
	for _, n := range e.Clinic.NurseList() {
		n.Absences = slices.Clone(n.Absences)
		for i, a := range n.Absences {
			if a.Cover == id {
				n.Absences[i].Cover = 0
			}
		}
		e.PutNurse(n)
	}
	for _, date := range slices.Collect(maps.Keys(e.Clinic.Days)) {
		if !e.Clinic.Over(date) && len(e.Clinic.StoredDay(date).Begun[id].Stops) > 0 {
			e.MarkAbsent(date, id, false)
		}
	}
	write(e.Clinic.Nurses, &e.change.Before.Nurses, &e.change.After.Nurses, id, nil)
}

// NurseDirectory finds nurses as a list names them.
type NurseDirectory struct{ byNo, byNumber, byName map[string][]NurseID }

// NurseDirectory indexes the clinic's nurses.
func (c *Clinic) NurseDirectory() NurseDirectory {
	d := NurseDirectory{map[string][]NurseID{}, map[string][]NurseID{}, map[string][]NurseID{}}
	for _, n := range c.NurseList() {
		d.byNo[Fold(n.No)] = append(d.byNo[Fold(n.No)], n.ID)
		d.byNumber[FoldNumber(n.No)] = append(d.byNumber[FoldNumber(n.No)], n.ID)
		d.byName[foldName(n.Name)] = append(d.byName[foldName(n.Name)], n.ID)
	}
	return d
}

// Find lists the nurses whom a number or a name could mean.
func (d NurseDirectory) Find(text string) []NurseID {
	if Fold(text) == "" {
		return nil
	}
	for _, found := range [][]NurseID{d.byNo[Fold(text)], d.byNumber[FoldNumber(text)], d.byName[foldName(text)]} {
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

func (d NurseDirectory) Only(text string) NurseID {
	if found := d.Find(text); len(found) == 1 {
		return found[0]
	}
	return 0
}
