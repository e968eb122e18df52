package care

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"tournee/internal/collections"
)

// Nurse is somebody who makes visits.
type Nurse struct {
	ID     NurseID  `json:"id"`
	No     string   `json:"no,omitempty"`
	Name   string   `json:"name,omitempty"`
	Phone  string   `json:"phone,omitempty"`
	OnCall bool     `json:"on_call,omitempty"`
	Sector SectorID `json:"sector,omitempty"`
	Skills []string `json:"skills,omitempty"`
	// Hours zero means the clinic's.
	Hours WorkingHours `json:"hours,omitzero"`
	// Week is indexed by time.Weekday. A Rota takes its place; see [Nurse.WeeksFrom].
	Week     [7]Shift  `json:"week,omitzero"`
	Rota     Rota      `json:"rota,omitzero"`
	Absences []Absence `json:"absences,omitempty"`
	// MaxLoad limits a day's points; 0 is no limit.
	MaxLoad LoadPoints `json:"max_load,omitempty"`
	// Break and Overtime are nil for the clinic's. A zero value means that this nurse has none.
	Break    *Break   `json:"break,omitempty"`
	Overtime *Minutes `json:"overtime,omitempty"`
	// Without a position for Home, the nurse starts and ends at the clinic.
	Home         Address `json:"home,omitzero"`
	StartsAtHome bool    `json:"starts_at_home,omitempty"`
	EndsAtHome   bool    `json:"ends_at_home,omitempty"`
	// LastImported is what lists last said. The next import applies only what differs from it.
	LastImported *Nurse `json:"listed,omitempty"`
}

// NewNurse returns the record that a nurse who is entered by hand starts from: Monday to Friday, at the usual hours.
func NewNurse() Nurse {
	var n Nurse
	n.Week[time.Saturday].Off = true
	n.Week[time.Sunday].Off = true
	return n
}

// Shift is a nurse's work on a weekday. The zero value is the nurse's usual hours.
type Shift struct {
	Off   bool         `json:"off,omitempty"`
	Hours WorkingHours `json:"hours,omitzero"`
}

// Absence is a run of days off, during which a colleague may have the nurse's follow-up list.
type Absence struct {
	First Date    `json:"first"`
	Last  Date    `json:"last"`
	Cover NurseID `json:"cover,omitempty"`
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
		return cmp.Or(
			collections.CompareBools(a.OnCall, b.OnCall),
			compareNames(a.Label(), b.Label()),
			cmp.Compare(a.ID, b.ID),
		)
	})
}

// RemoveNurse takes a nurse off the staff. The nurse's patients are left without a follow-up nurse, and the visits are
// to be placed again. Printed plans and days that are over keep the nurse.
func (e *Edit) RemoveNurse(id NurseID) {
	for _, p := range e.Clinic.PatientList() {
		if p.FollowUp == id || slices.Contains(p.Avoid, id) {
			e.PutPatient(p.withoutNurse(id))
		}
	}
	for _, n := range e.Clinic.NurseList() {
		e.PutNurse(n.withoutCover(id))
	}
	for _, date := range slices.Collect(maps.Keys(e.Clinic.Days)) {
		if !e.Clinic.Over(date) && len(e.Clinic.StoredDay(date).Begun[id].Stops) > 0 {
			e.MarkAbsent(date, id, false)
		}
	}
	e.PutSettings(e.Clinic.Settings.withoutAttendee(id))
	write(e.Clinic.Nurses, &e.change.Before.Nurses, &e.change.After.Nurses, id, nil)
}

// withoutNurse makes a nurse neither the patient's follow-up nurse, nor one to avoid.
func (p Patient) withoutNurse(id NurseID) Patient {
	p.Avoid = collections.Without(p.Avoid, id)
	if p.FollowUp == id {
		p.FollowUp = 0
		p.Firm = false
	}
	return p
}

// withoutCover takes a colleague out of the nurse's absences.
func (n Nurse) withoutCover(colleague NurseID) Nurse {
	n.Absences = slices.Clone(n.Absences)
	for i, a := range n.Absences {
		if a.Cover == colleague {
			n.Absences[i].Cover = 0
		}
	}
	return n
}
