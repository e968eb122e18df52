package model

import (
	"cmp"
	"slices"
)

// MaxDays is the greatest length of a [Week].
const MaxDays = 14

type (
	// Day is a day of a [Week], counted from 0.
	Day int
	// Pattern is a set of days on which a visit may be made, once on each.
	Pattern []Day
	// PatientID names a patient in a [Week].
	PatientID string
)

// Week is several days to plan together: a periodic routing problem. The fields that it shares with [Problem] hold
// for each day. It must not change once it is given to [NewWeekRules].
type Week struct {
	Name string `json:"name,omitempty"`
	// Days is how many there are.
	Days            int          `json:"days"`
	Cutoffs         []Time       `json:"cutoffs,omitempty"`
	DropoffDuration Time         `json:"dropoff_duration,omitempty"`
	WaitStep        Time         `json:"wait_step,omitempty"`
	LeaveMargin     *Time        `json:"leave_margin,omitempty"`
	Variation       *Variation   `json:"variation,omitempty"`
	Costs           WeekCosts    `json:"costs"`
	Neighbours      []SectorPair `json:"neighbours,omitempty"`
	// Nurses may list a nurse several times, with other hours on other days.
	Nurses []WeekNurse `json:"nurses"`
	Visits []WeekVisit `json:"visits"`
	// Links hold on each day that has both their visits. With Both, the two have the same days.
	Links     []Link     `json:"links,omitempty"`
	Positions []Position `json:"positions,omitempty"`
	Travel    Matrix     `json:"travel"`
}

// WeekCosts are the costs of each day, and the one that only a week has.
type WeekCosts struct {
	Costs
	// NewFace is paid for each different nurse, beyond the first, whom a patient meets in the week.
	NewFace Cost `json:"new_face,omitempty"`
}

// WeekNurse is a nurse on some days of a week.
type WeekNurse struct {
	Nurse
	// Days are those on which the nurse works; nil is all of them.
	Days []Day `json:"days,omitzero"`
}

// WorksOn reports whether the entry is for that day.
func (n *WeekNurse) WorksOn(day Day) bool { return n.Days == nil || slices.Contains(n.Days, day) }

// WeekVisit is a visit that is made, or unserved, on each day of one of its patterns.
type WeekVisit struct {
	Visit
	Patterns []Pattern `json:"patterns"`
	// Patient groups visits for WeekCosts.NewFace. If it is empty, the visit's id stands for it.
	Patient PatientID `json:"patient,omitempty"`
	// Steady, if set, has the plan choose a usual time. The preferred window then opens at that time on each day, and
	// lasts this long.
	Steady *Time `json:"steady,omitempty"`
}

// PatientOrID is the patient who has the visit.
func (v *WeekVisit) PatientOrID() PatientID { return cmp.Or(v.Patient, PatientID(v.ID)) }

// WeekPlan is a solution of a [Week]. A visit's days are those whose plans name it.
type WeekPlan struct {
	Cost Cost `json:"cost"`
	// Usual holds the usual time of each visit that has Steady.
	Usual map[VisitID]Time `json:"usual"`
	Days  []Plan           `json:"days"`
}

// Visits lists the visits that the plan names, served or not.
func (p Plan) Visits() []VisitID {
	var ids []VisitID
	for _, tour := range p.Tours {
		for _, stop := range tour.Stops {
			if !stop.Dropoff {
				ids = append(ids, stop.Visit)
			}
		}
	}
	return append(ids, p.Unserved...)
}

// sharedProblem is what all the days have in common: a problem without nurses, visits or links.
func (w *Week) sharedProblem() *Problem {
	return &Problem{
		Name:            w.Name,
		Cutoffs:         w.Cutoffs,
		DropoffDuration: w.DropoffDuration,
		WaitStep:        w.WaitStep,
		LeaveMargin:     w.LeaveMargin,
		Variation:       w.Variation,
		Costs:           w.Costs.Costs,
		Neighbours:      w.Neighbours,
		Positions:       w.Positions,
		Travel:          w.Travel,
	}
}

// daySet has a bit for each of some days.
type daySet uint16

// setOf ignores days that no week has.
func setOf(days []Day) (set daySet) {
	for _, day := range days {
		if day >= 0 && day < MaxDays {
			set |= 1 << day
		}
	}
	return set
}

func (s daySet) pattern() Pattern {
	days := Pattern{}
	for day := range Day(MaxDays) {
		if s&(1<<day) != 0 {
			days = append(days, day)
		}
	}
	return days
}
