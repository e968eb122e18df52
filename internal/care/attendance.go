package care

import (
	"cmp"
	"maps"
	"slices"

	"tournee/internal/collections"
)

// Attendance is a nurse's presence on a day.
type Attendance struct {
	Working bool `json:"working"`
	// Hours is zero if the nurse works the usual hours of that weekday.
	Hours WorkingHours `json:"hours,omitzero"`
	// Imported says that it comes from a list, and not from the user.
	Imported bool `json:"listed,omitempty"`
}

// Attendance says whether and when a nurse works on a day. What the user has set for that day comes first, then an
// absence, then what a list says, and last the nurse's week or rota.
func (c *Clinic) Attendance(nurse Nurse, day Day) Attendance {
	if board, closed := c.closedBoard(day.Date); closed {
		return board.attendance(nurse, day)
	}
	shift := nurse.ShiftOn(day.Date)
	_, absent := nurse.AbsenceOn(day.Date)
	a, set := day.Attendance[nurse.ID]
	if !set || a.Imported && absent {
		a = Attendance{Working: !shift.Off && !absent}
	}
	a.Hours = cmp.Or(a.Hours, shift.Hours, nurse.Hours, c.Settings.Hours.Unsplit())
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
			day.setAttendance(id, a)
		}
	})
}

// setAttendance keeps the day's own hours of a nurse who is off, since [NightOf] goes by them.
func (d *Day) setAttendance(nurse NurseID, a Attendance) {
	if !a.Working {
		a.Hours = d.Attendance[nurse].Hours
	}
	d.Attendance[nurse] = a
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

// StaffOn lists by rank the nurses who can work on a day, without their hours. Those on the board of a closed day are
// given as they were then.
func (c *Clinic) StaffOn(date Date) []Duty {
	var kept []Duty
	if board, closed := c.closedBoard(date); closed {
		kept = board.duties()
	}
	staff := slices.Clone(kept)
	for rank, nurse := range c.NurseList() {
		if !slices.ContainsFunc(kept, func(d Duty) bool { return d.Nurse.ID == nurse.ID }) {
			staff = append(staff, Duty{Nurse: nurse, Sector: c.Sectors[nurse.Sector].idAndName(), Rank: rank})
		}
	}
	slices.SortStableFunc(staff, func(a, b Duty) int { return cmp.Compare(a.Rank, b.Rank) })
	return staff
}

// nurseOn finds a nurse's record as it was on a day, even if the nurse has left since.
func (c *Clinic) nurseOn(date Date, id NurseID) (Nurse, bool) {
	if board, closed := c.closedBoard(date); closed {
		if duty, found := board.duty(id); found {
			return duty.Nurse, true
		}
	}
	nurse, found := c.Nurses[id]
	return nurse, found
}

// attendance is a nurse's presence on a closed day: as it was, unless the user has corrected that day.
func (b *Board) attendance(nurse Nurse, day Day) Attendance {
	duty, found := b.duty(nurse.ID)
	a := Attendance{Working: found && !duty.Leaving}
	if corrected, set := day.Attendance[nurse.ID]; set && !corrected.Imported {
		a = corrected
	}
	a.Hours = cmp.Or(a.Hours, duty.Hours, nurse.Hours, b.Settings.Hours.Unsplit())
	return a
}
