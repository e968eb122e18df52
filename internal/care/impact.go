package care

import "slices"

// Impact is what some changes to the clinic did to a planned day.
type Impact struct {
	Date Date
	// Unplaced, Breaches and Repeats count how many more of each the day has than before.
	Unplaced, Breaches, Repeats int
	// NewFollowUp lists the visits whose patient has got another follow-up nurse, who has a tour without them.
	NewFollowUp []VisitID
	// Pending says that the day is shown as printed, and that taking the changes in would alter it.
	Pending bool
	// Changed says that the plan differs at all, if only in its times.
	Changed bool
}

// NeedsRepair says that a repair of the plan has something to do.
func (i Impact) NeedsRepair() bool { return i.Unplaced+i.Breaches+len(i.NewFollowUp) > 0 || i.Pending }

// Impact compares a day's live board with the one that it had before some changes.
func (c *Clinic) Impact(before, after *Board) Impact {
	impact := Impact{
		Date:     after.Date,
		Unplaced: max(0, len(after.Unplaced)-len(before.Unplaced)),
		Breaches: max(0, after.Summary().Breaches-before.Summary().Breaches),
		Repeats:  max(0, len(after.Repeats())-len(before.Repeats())),
		Changed:  !after.PrintsAs(before),
	}

	oldFollowUps := map[VisitID]NurseID{}
	for _, p := range before.placements() {
		oldFollowUps[p.Visit.ID] = p.Patient.FollowUp
	}
	for _, p := range after.placements() {
		old, existed := oldFollowUps[p.Visit.ID]
		if !existed || old == p.Patient.FollowUp {
			continue
		}
		impact.Changed = true
		_, hasTour := after.Tour(p.Patient.FollowUp)
		now, isRunning := TimeOn(c, after.Date)
		started := isRunning && p.Start < now
		withAnotherNurse := p.Nurse.ID != 0 && p.Nurse.ID != p.Patient.FollowUp
		if hasTour && !started && withAnotherNurse {
			impact.NewFollowUp = append(impact.NewFollowUp, p.Visit.ID)
		}
	}

	if printing, current := c.AsPrinted(after.Date); current {
		impact.Pending = impact.Changed && !after.PrintsAs(&printing.Board)
	}
	return impact
}

// PlannedAhead lists, in order, the planned days that are not over and that a change may concern.
func (c *Clinic) PlannedAhead(change Change) (dates []Date) {
	after := change.After
	concernsAll := after.Settings != nil || len(after.Nurses)+len(after.Sectors) > 0
	patientChanged := func(e Encounter) bool { return after.Patients[e.Patient] != nil }
	for date, stored := range c.Days {
		if c.Over(date) || !c.Planned(date) {
			continue
		}
		_, dayChanged := after.Days[date]
		if concernsAll || dayChanged || slices.ContainsFunc(stored.Encounters, patientChanged) {
			dates = append(dates, date)
		}
	}
	slices.Sort(dates)
	return dates
}

// PlannedWith lists, in order, the planned days that are not over and that have a visit to one of some patients.
func (c *Clinic) PlannedWith(patients []PatientID) []Date {
	concerned := map[PatientID]*Patient{}
	for _, id := range patients {
		concerned[id] = new(c.Patients[id])
	}
	return c.PlannedAhead(Change{After: Records{Patients: concerned}})
}
