package model

import "slices"

// maxPatterns is above the number of ways to choose four days of fourteen.
const maxPatterns = 1024

func (w *Week) validate() error {
	f := new(faults)
	checkReal(f, "problem", "days", float64(w.Days), 1, MaxDays)
	checkRange(f, "problem", "the number of nurses", len(w.Nurses), maxNurses*MaxDays)
	checkRange(f, "costs", "new_face", w.Costs.NewFace, maxDuration)
	if err := f.err(); err != nil {
		return err
	}

	p := w.sharedProblem()
	p.Links = w.Links
	for _, visit := range w.Visits {
		p.Visits = append(p.Visits, visit.Visit)
	}
	if err := p.validate(); err != nil {
		return err
	}
	w.validateVisits(f)
	w.validateNurses(f, p)
	if err := f.err(); err != nil {
		return err
	}

	for _, series := range w.series() {
		if first := series.Visits[0]; len(series.Patterns) == 0 {
			record := recordName("visits", first, w.Visits[first].ID)
			f.addf("%s: no pattern suits both its locks and the visits that must be made with it", record)
		}
	}
	return f.err()
}

func (w *Week) validateVisits(f *faults) {
	for i, visit := range w.Visits {
		record := recordName("visits", i, visit.ID)
		checkReal(f, record, "the number of patterns", float64(len(visit.Patterns)), 1, maxPatterns)
		for _, pattern := range visit.Patterns {
			w.validateDays(f, record, "patterns", pattern)
		}
		if visit.Steady != nil {
			checkRange(f, record, "steady", *visit.Steady, maxDuration)
		}
	}
}

func (w *Week) validateDays(f *faults, record, key string, days []Day) {
	for i, day := range days[:min(len(days), MaxDays+1)] {
		checkRange(f, record, key, day, Day(w.Days-1))
		if slices.Contains(days[:i], day) {
			f.addf("%s: %s has day %d twice", record, key, day)
		}
	}
}

// validateNurses takes a problem with all the week's visits.
func (w *Week) validateNurses(f *faults, p *Problem) {
	unlocked := make(map[VisitID]daySet, len(p.Visits))
	for _, visit := range p.Visits {
		unlocked[visit.ID] = 1<<w.Days - 1
	}
	listed := map[NurseID]daySet{}
	for i, nurse := range w.Nurses {
		record := recordName("nurses", i, nurse.ID)
		days := w.daysOf(&nurse)
		checkID(f, record, nurse.ID, map[NurseID]bool{nurse.ID: listed[nurse.ID]&days != 0})
		listed[nurse.ID] |= days
		w.validateDays(f, record, "days", nurse.Days)
		p.validateNurse(f, record, nurse.Nurse)
		for _, id := range nurse.LockedVisits {
			if free, known := unlocked[id]; !known || days&^free != 0 {
				f.addf("%s: locked visit %q is unknown or locked twice", record, id)
			}
			unlocked[id] &^= days
		}
	}
	checkRange(f, "problem", "the number of nurses", len(listed), maxNurses)
}
