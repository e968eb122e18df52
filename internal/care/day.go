package care

import "slices"

// Day is one date's visits, who works, and the plan.
type Day struct {
	Date   Date    `json:"date"`
	Visits []Visit `json:"visits,omitempty"`
	// Attendance overrides, for this day, who works and when.
	Attendance map[NurseID]Attendance `json:"attendance,omitempty"`
	// Plan is nil until the day is planned.
	Plan *Plan `json:"plan,omitempty"`
}

// Attendance is a nurse's presence on a day.
type Attendance struct {
	Working bool  `json:"working"`
	Hours   Hours `json:"hours,omitzero"`
}

// Visit is care to give to a patient on a day.
type Visit struct {
	ID      VisitID   `json:"id"`
	Patient PatientID `json:"patient"`
	Task
}

// Task is what a visit is for, and what it needs.
type Task struct {
	Care     string  `json:"care,omitempty"`
	Duration Minutes `json:"duration"`
	Blood    bool    `json:"blood,omitempty"`
	// Window holds the start of the visit.
	Window  Hours    `json:"window"`
	Skills  []string `json:"skills,omitempty"`
	CanWait bool     `json:"can_wait,omitempty"`
	Notes   string   `json:"notes,omitempty"`
	// Elsewhere is set when the visit is not at the patient's home.
	Elsewhere Address `json:"elsewhere,omitzero"`
}

// Plan says who makes which visits, in which order. Times follow from it by the rules, so they are
// never out of date.
type Plan struct {
	Orders map[NurseID][]VisitID `json:"orders"`
}

// Day returns the day of a date, which is empty if nothing is known of it.
func (c *Clinic) Day(date Date) Day {
	day := c.Days[date]
	day.Date = date
	return day
}

// Visit finds one of the day's visits.
func (d Day) Visit(id VisitID) (Visit, bool) {
	if i := slices.IndexFunc(d.Visits, func(v Visit) bool { return v.ID == id }); i >= 0 {
		return d.Visits[i], true
	}
	return Visit{}, false
}

// Attendance says whether and when a nurse works on a day.
func (c *Clinic) Attendance(nurse Nurse, day Day) Attendance {
	if attendance, set := day.Attendance[nurse.ID]; set {
		return attendance
	}
	return Attendance{Working: true, Hours: c.Settings.Hours}
}
