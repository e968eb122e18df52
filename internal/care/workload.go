package care

// Workload is the care that each patient is due in seven days, and the time that each nurse works in them. A day counts
// for a nurse only if it has visits in the nurse's sector.
type Workload struct {
	Care    map[PatientID]Minutes
	Working map[NurseID]Minutes
}

// Workload adds up the seven days from a date.
func (c *Clinic) Workload(from Date, sectors SectorMap) Workload {
	w := Workload{Care: map[PatientID]Minutes{}, Working: map[NurseID]Minutes{}}
	for date := from; date < from+7; date++ {
		day := c.Day(date)
		hasVisits := map[SectorID]bool{}
		for _, v := range day.DueParts() {
			w.Care[v.Patient] += v.Duration
			hasVisits[sectors.SectorOf(c.Patients[v.Patient])] = true
		}
		for id, nurse := range c.Nurses {
			if a := c.Attendance(nurse, day); a.Working && hasVisits[nurse.Sector] {
				w.Working[id] += a.Hours.Length()
			}
		}
	}
	return w
}
