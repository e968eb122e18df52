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
	// Off lists the nurses of the plan who do not work. It is stored, since weeks and staff change afterwards.
	Off []NurseID `json:"off,omitempty"`
	// Locked lists the nurses whose tours no search may change.
	Locked []NurseID `json:"locked,omitempty"`
	// Now is 0 until the user says that the day has begun; see [Edit.SetNow].
	Now   Clock             `json:"now,omitempty"`
	Begun map[NurseID]Begun `json:"begun,omitempty"`
	// ImportedPlan is the plan that a list last held.
	ImportedPlan *Plan `json:"listed_plan,omitempty"`
	// Slower lengthens each drive, as for snow.
	Slower Percent `json:"slower,omitempty"`
	// Reopened counts the times that the user took later changes into a printed plan.
	Reopened int `json:"reopened,omitempty"`
}

// Day returns the day of a date, filled from recurring care. A day that is over stays as it was.
func (c *Clinic) Day(date Date) Day {
	if c.Over(date) {
		return c.StoredDay(date)
	}
	return c.upToDate(c.StoredDay(date))
}

// TypicalDay is the day of a date if it is stored, and else what recurring care would fill it with, even in the past.
func (c *Clinic) TypicalDay(date Date) Day {
	if _, stored := c.Days[date]; stored {
		return c.Day(date)
	}
	return c.upToDate(Day{Date: date})
}

// upToDate brings a day into line with recurring care, and with who works.
func (c *Clinic) upToDate(day Day) Day {
	due := recurringVisits(c.Patients, day.Date)
	var visits []Visit
	for _, v := range day.Visits {
		recurring, isDue := due[v.ID]
		delete(due, v.ID)
		if v.FollowsRecurrence() {
			if !isDue {
				continue
			}
			v.Task = recurring.Task
		}
		visits = append(visits, v)
	}
	visits = slices.AppendSeq(visits, maps.Values(due))
	slices.SortFunc(visits, func(a, b Visit) int { return cmp.Compare(a.ID, b.ID) })
	day.Visits = visits
	return c.withOff(day)
}

// recurringVisits gives the visits that recurring care asks for on a date.
func recurringVisits(patients map[PatientID]Patient, date Date) map[VisitID]Visit {
	due := map[VisitID]Visit{}
	for _, p := range patients {
		for _, r := range p.Recurring {
			if r.Rule.Due(date) {
				due[r.ID] = Visit{ID: r.ID, Patient: p.ID, Task: r.Task, Recurring: true}
			}
		}
	}
	return due
}

// StoredDay is the day of a date as it was last stored, or an empty one. Unlike [Clinic.Day], it adds no recurring
// care.
func (c *Clinic) StoredDay(date Date) Day {
	if stored, exists := c.Days[date]; exists {
		return stored.Open()
	}
	return Day{Date: date}
}

// Visit finds one of the day's visits, by its own id or by that of its second part.
func (d Day) Visit(id VisitID) (Visit, bool) {
	if i := slices.IndexFunc(d.Visits, func(v Visit) bool { return v.ID == id.Whole() }); i >= 0 {
		return d.Visits[i], true
	}
	return Visit{}, false
}

// Due lists the visits that are not cancelled.
func (d Day) Due() []Visit {
	return slices.DeleteFunc(slices.Clone(d.Visits), func(v Visit) bool { return v.Cancelled })
}

// withOff notes which nurses of the plan do not work. On a day that is over, only that day's own attendance changes it.
func (c *Clinic) withOff(day Day) Day {
	wasOff := day.Off
	day.Off = nil
	for _, id := range slices.Sorted(maps.Keys(day.Plan.Without().Orders)) {
		off := !c.Works(id, day)
		if _, overridden := day.Attendance[id]; c.Over(day.Date) && !overridden {
			off = slices.Contains(wasOff, id)
		}
		if off {
			day.Off = append(day.Off, id)
		}
	}
	return day
}

// servedBy says which nurse makes each visit. A nurse who is off makes only those that have begun.
func (d Day) servedBy() map[VisitID]NurseID {
	nurses := d.Plan.Nurses()
	maps.DeleteFunc(nurses, func(visit VisitID, nurse NurseID) bool {
		return slices.Contains(d.Off, nurse) && !d.HasBegun(visit)
	})
	return nurses
}

// encounters has one entry for each of the day's visits, in the same order.
func (d Day) encounters() []Encounter {
	nurses := d.servedBy()
	encounters := make([]Encounter, len(d.Visits))
	for i, v := range d.Visits {
		encounters[i].Patient = v.Patient
		if !v.Cancelled {
			encounters[i].Nurse = nurses[v.ID]
		}
	}
	return encounters
}

// Overlapping finds the visits whose window overlaps that of another visit to the same patient, unless one has a
// gap.
func (d Day) Overlapping() map[VisitID]bool {
	found := map[VisitID]bool{}
	earlier := map[PatientID][]Visit{}
	for _, v := range d.Due() {
		for _, other := range earlier[v.Patient] {
			if v.After == (Gap{}) && other.After == (Gap{}) && v.Windows().Overlaps(other.Windows()...) {
				found[v.ID] = true
				found[other.ID] = true
			}
		}
		earlier[v.Patient] = append(earlier[v.Patient], v)
	}
	return found
}

// Planned says whether a date has a plan.
func (c *Clinic) Planned(date Date) bool { return c.StoredDay(date).Plan != nil }
