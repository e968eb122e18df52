package care

import (
	"cmp"
	"maps"
	"slices"
)

// PastVisit is a visit on a day that is over or under way. Nurse is zero if it was given to nobody.
type PastVisit struct {
	Date  Date
	Visit Visit
	Nurse Nurse
}

// PastVisits lists so many of a patient's latest visits up to today, and counts them all.
func (c *Clinic) PastVisits(patient PatientID, most int) (visits []PastVisit, count int) {
	for _, date := range slices.Backward(slices.Sorted(maps.Keys(c.Days))) {
		filed := c.Days[date]
		for i, e := range filed.Encounters {
			if e.Patient == patient && date <= c.Today {
				count++
				if count <= most {
					nurse, _ := c.nurseOn(date, e.Nurse)
					visits = append(visits, PastVisit{date, filed.Open().Visits[i], nurse})
				}
			}
		}
	}
	return visits, count
}

// Suggestion is the nurse who has been given a patient most often.
type Suggestion struct {
	Nurse  NurseID
	Visits int
	last   Date
}

// Suggestions finds one for each of these patients who has no follow-up nurse and has been planned. A tie goes to
// the nurse who saw her last.
func (c *Clinic) Suggestions(patients ...PatientID) map[PatientID]Suggestion {
	seen := map[PatientID][]Suggestion{}
	for _, id := range patients {
		if c.Patients[id].FollowUp == 0 {
			seen[id] = nil
		}
	}
	for date, filed := range c.Days {
		for _, e := range filed.Encounters {
			nurses, wanted := seen[e.Patient]
			if !wanted || e.Nurse == 0 {
				continue
			}
			if i := slices.IndexFunc(nurses, func(s Suggestion) bool { return s.Nurse == e.Nurse }); i >= 0 {
				nurses[i] = Suggestion{e.Nurse, nurses[i].Visits + 1, max(nurses[i].last, date)}
			} else {
				seen[e.Patient] = append(nurses, Suggestion{e.Nurse, 1, date})
			}
		}
	}
	best := map[PatientID]Suggestion{}
	for id, nurses := range seen {
		nurses = slices.DeleteFunc(nurses, func(s Suggestion) bool {
			return c.Nurses[s.Nurse].ID == 0 || slices.Contains(c.Patients[id].Avoid, s.Nurse)
		})
		if len(nurses) > 0 {
			best[id] = slices.MaxFunc(nurses, func(a, b Suggestion) int {
				return cmp.Or(cmp.Compare(a.Visits, b.Visits), cmp.Compare(a.last, b.last), cmp.Compare(a.Nurse, b.Nurse))
			})
		}
	}
	return best
}

// Workload is the care that is due in seven days, and the hours that nurses work on those of them that
// have visits in their sector.
type Workload struct {
	Care    map[PatientID]Minutes
	Working map[NurseID]Minutes
}

// Workload adds up the seven days from a date.
func (c *Clinic) Workload(from Date, land SectorMap) Workload {
	w := Workload{map[PatientID]Minutes{}, map[NurseID]Minutes{}}
	for date := from; date < from+7; date++ {
		day := c.Day(date)
		busy := map[SectorID]bool{}
		for _, v := range day.Due() {
			w.Care[v.Patient] += v.Duration
			busy[land.SectorOf(c.Patients[v.Patient])] = true
		}
		for id, nurse := range c.Nurses {
			if a := c.Attendance(nurse, day); a.Working && busy[nurse.Sector] {
				w.Working[id] += a.Hours.Length()
			}
		}
	}
	return w
}
