package care

import (
	"cmp"
	"maps"
	"slices"
)

// Day is one date's visits, who works, and the plan.
type Day struct {
	Date   Date    `json:"date"`
	Visits []Visit `json:"visits,omitempty"`
	// Attendance overrides, for this day, who works and when.
	Attendance map[NurseID]Attendance `json:"attendance,omitempty"`
	// Plan is nil until the day is planned.
	Plan *Plan `json:"plan,omitempty"`
	// Off lists the nurses of the plan who do not work. It is kept, since weeks and staff change afterwards.
	Off []NurseID `json:"off,omitempty"`
	// Locked lists the nurses whose tours no search may change.
	Locked []NurseID `json:"locked,omitempty"`
	// Now is 0 until she says that the day has begun; see [Edit.SetNow].
	Now   Clock             `json:"now,omitempty"`
	Begun map[NurseID]Begun `json:"begun,omitempty"`
	// ImportedPlan is the plan that a list last held.
	ImportedPlan *Plan `json:"listed_plan,omitempty"`
	// Slower lengthens each drive, as for snow.
	Slower Percent `json:"slower,omitempty"`
	// Reopened counts the times that she took later changes into a printed plan.
	Reopened int `json:"reopened,omitempty"`
}

// Visit is care to give to a patient on a day.
type Visit struct {
	ID      VisitID   `json:"id"`
	Patient PatientID `json:"patient"`
	Task
	// Recurring says that it comes from the recurring care of the same id. It follows that care
	// unless it is Edited or Listed.
	Recurring bool `json:"recurring,omitempty"`
	Edited    bool `json:"edited,omitempty"`
	// ByHand says that she added it, so no list removes it.
	ByHand bool `json:"by_hand,omitempty"`
	// LastImported is what a list last said; see [Edit.Import].
	LastImported *Task `json:"listed,omitempty"`
	// Pin is the nurse whom she has given it to, and Fixed the time at which she wants it; 0 for none.
	Pin   NurseID `json:"pin,omitempty"`
	Fixed Clock   `json:"fixed,omitempty"`
	// A cancelled visit stays in its day, so that no list or recurring care brings it back.
	Cancelled bool    `json:"cancelled,omitempty"`
	MovedTo   Date    `json:"moved_to,omitzero"`
	MovedAs   VisitID `json:"moved_as,omitempty"`
	// NotCarried says that she declined to carry it over to a later day.
	NotCarried bool `json:"not_carried,omitempty"`
	// Confirmed lists the pairs of this visit and another of the same care that the user says are both needed.
	Confirmed []PairKey `json:"confirmed,omitempty"`
}

func (v Visit) FollowsRecurrence() bool { return v.Recurring && !v.Edited && v.LastImported == nil }

// Starts is the visit's fixed time, or else its window.
func (v Visit) Starts() Hours {
	if v.Fixed != 0 {
		return Hours{v.Fixed, v.Fixed}
	}
	return v.Window
}

// Task is what a visit is for, and what it needs.
type Task struct {
	Care     string  `json:"care,omitempty"`
	Duration Minutes `json:"duration"`
	Blood    bool    `json:"blood,omitempty"`
	// Window holds the start of the visit.
	Window Hours `json:"window"`
	// Preferred, if set, is the part of the window that suits the patient.
	Preferred Hours    `json:"preferred,omitzero"`
	Skills    []string `json:"skills,omitempty"`
	CanWait   bool     `json:"can_wait,omitempty"`
	Notes     string   `json:"notes,omitempty"`
	// Elsewhere is set when the visit is not at the patient's home.
	Elsewhere Address `json:"elsewhere,omitzero"`
}

// Plan says who makes which visits, in which order. Times follow from it by the rules, so they are
// never out of date.
type Plan struct {
	Orders map[NurseID][]VisitID `json:"orders"`
	// Unordered marks the plan of a list that names the nurses only.
	Unordered bool `json:"unordered,omitempty"`
}

// Day returns the day of a date, filled from recurring care. A day that is over stays as it was.
func (c *Clinic) Day(date Date) Day {
	if c.Over(date) {
		return c.StoredDay(date)
	}
	return c.following(c.StoredDay(date))
}

// TypicalDay is the day of a date, or what recurring care would fill it with if nothing was kept of it.
func (c *Clinic) TypicalDay(date Date) Day {
	if _, stored := c.Days[date]; stored {
		return c.Day(date)
	}
	return c.following(Day{Date: date})
}

// following brings a day up to date with recurring care, and with who works.
func (c *Clinic) following(day Day) Day {
	due := map[VisitID]Visit{}
	for _, p := range c.Patients {
		for _, r := range p.Recurring {
			if r.Rule.Due(day.Date) {
				due[r.ID] = Visit{ID: r.ID, Patient: p.ID, Task: r.Task, Recurring: true}
			}
		}
	}
	var visits []Visit
	for _, v := range day.Visits {
		fresh, isDue := due[v.ID]
		delete(due, v.ID)
		if v.FollowsRecurrence() {
			v.Task = fresh.Task
			if !isDue {
				continue
			}
		}
		visits = append(visits, v)
	}
	for _, v := range due {
		visits = append(visits, v)
	}
	slices.SortFunc(visits, func(a, b Visit) int { return cmp.Compare(a.ID, b.ID) })
	day.Visits = visits
	return c.withOff(day)
}

func (c *Clinic) StoredDay(date Date) Day {
	if filed, exists := c.Days[date]; exists {
		return filed.Open()
	}
	return Day{Date: date}
}

// Visit finds one of the day's visits.
func (d Day) Visit(id VisitID) (Visit, bool) {
	if i := slices.IndexFunc(d.Visits, func(v Visit) bool { return v.ID == id }); i >= 0 {
		return d.Visits[i], true
	}
	return Visit{}, false
}

// Due lists the visits that are not cancelled.
func (d Day) Due() []Visit {
	return slices.DeleteFunc(slices.Clone(d.Visits), func(v Visit) bool { return v.Cancelled })
}

// Nurses says whom the plan gives each visit.
func (p *Plan) Nurses() map[VisitID]NurseID {
	nurses := map[VisitID]NurseID{}
	if p != nil {
		for nurse, order := range p.Orders {
			for _, visit := range order {
				nurses[visit] = nurse
			}
		}
	}
	return nurses
}

// withOff notes which nurses of the plan do not work. Of a day that is over, only what is said of that day counts.
func (c *Clinic) withOff(day Day) Day {
	known := day.Off
	day.Off = nil
	for _, id := range slices.Sorted(maps.Keys(day.Plan.Without().Orders)) {
		off := !c.Works(id, day)
		if _, said := day.Attendance[id]; c.Over(day.Date) && !said {
			off = slices.Contains(known, id)
		}
		if off {
			day.Off = append(day.Off, id)
		}
	}
	return day
}

// served says who makes each visit that is made.
func (d Day) served() map[VisitID]NurseID {
	nurses := d.Plan.Nurses()
	maps.DeleteFunc(nurses, func(visit VisitID, nurse NurseID) bool { return slices.Contains(d.Off, nurse) && !d.HasBegun(visit) })
	return nurses
}

func (d Day) encounters() []Encounter {
	nurses := d.served()
	encounters := make([]Encounter, len(d.Visits))
	for i, v := range d.Visits {
		encounters[i].Patient = v.Patient
		if !v.Cancelled {
			encounters[i].Nurse = nurses[v.ID]
		}
	}
	return encounters
}

// Overlapping finds the visits whose window overlaps that of another visit to the same patient.
func (d Day) Overlapping() map[VisitID]bool {
	found := map[VisitID]bool{}
	earlier := map[PatientID][]Visit{}
	for _, v := range d.Due() {
		for _, other := range earlier[v.Patient] {
			if v.Window.Overlaps(other.Window) {
				found[v.ID], found[other.ID] = true, true
			}
		}
		earlier[v.Patient] = append(earlier[v.Patient], v)
	}
	return found
}

// Planned says whether a date has a plan.
func (c *Clinic) Planned(date Date) bool { return c.StoredDay(date).Plan != nil }
