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

// PastVisits lists at most so many of a patient's visits up to today, the latest first, and counts them all.
func (c *Clinic) PastVisits(patient PatientID, most int) (visits []PastVisit, count int) {
	for _, date := range slices.Backward(slices.Sorted(maps.Keys(c.Days))) {
		if date > c.Today {
			continue
		}
		stored := c.Days[date]
		for i, e := range stored.Encounters {
			if e.Patient != patient {
				continue
			}
			count++
			if count <= most {
				nurse, _ := c.nurseOn(date, e.Nurse)
				visits = append(visits, PastVisit{Date: date, Visit: stored.Open().Visits[i], Nurse: nurse})
			}
		}
	}
	return visits, count
}

// Suggestion is a nurse to propose as a patient's follow-up nurse, with the number of visits that speak for it.
type Suggestion struct {
	Nurse     NurseID
	Visits    int
	lastVisit Date
}

// Suggestions finds the nurse who has been given each patient most often, for those of some patients who have no
// follow-up nurse. A tie goes to the nurse whose visit is the latest.
func (c *Clinic) Suggestions(patients ...PatientID) map[PatientID]Suggestion {
	candidates := map[PatientID][]Suggestion{}
	for _, id := range patients {
		if c.Patients[id].FollowUp == 0 {
			candidates[id] = nil
		}
	}
	for date, stored := range c.Days {
		for _, e := range stored.Encounters {
			if nurses, wanted := candidates[e.Patient]; wanted && e.Nurse != 0 {
				candidates[e.Patient] = countVisit(nurses, e.Nurse, date)
			}
		}
	}

	best := map[PatientID]Suggestion{}
	for id, nurses := range candidates {
		nurses = slices.DeleteFunc(nurses, func(s Suggestion) bool {
			hasLeft := c.Nurses[s.Nurse].ID == 0
			return hasLeft || slices.Contains(c.Patients[id].Avoid, s.Nurse)
		})
		if len(nurses) > 0 {
			best[id] = slices.MaxFunc(nurses, compareSuggestions)
		}
	}
	return best
}

// countVisit adds one visit by a nurse to the counts of a patient.
func countVisit(counts []Suggestion, nurse NurseID, date Date) []Suggestion {
	i := slices.IndexFunc(counts, func(s Suggestion) bool { return s.Nurse == nurse })
	if i < 0 {
		return append(counts, Suggestion{Nurse: nurse, Visits: 1, lastVisit: date})
	}
	counts[i].Visits++
	counts[i].lastVisit = max(counts[i].lastVisit, date)
	return counts
}

func compareSuggestions(a, b Suggestion) int {
	return cmp.Or(cmp.Compare(a.Visits, b.Visits), cmp.Compare(a.lastVisit, b.lastVisit), cmp.Compare(a.Nurse, b.Nurse))
}
