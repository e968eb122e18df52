package model

// The rules that only the plan of a week can break.
const (
	WrongDayCount Rule = "wrong_day_count"
	NoSuchPattern Rule = "no_such_pattern" // the visit's days are none of its patterns
	OnOtherDays   Rule = "on_other_days"   // than the visit that must be made with it
	NoUsualTime   Rule = "no_usual_time"
)

// WeekReport is the verdict on the plan of a week.
type WeekReport struct {
	// Days has the report of each day. It is nil if the plan has the wrong number of days.
	Days []Report
	// NewFaces is what the patients' further nurses cost.
	NewFaces Cost
	// Breaches are those that belong to no one day.
	Breaches []Breach
}

// Total is the cost of the days and of the new faces.
func (r WeekReport) Total() Cost {
	total := r.NewFaces
	for _, day := range r.Days {
		total += day.Parts.Total()
	}
	return total
}

// Legal reports whether no rule is broken, in the week or in any day.
func (r WeekReport) Legal() bool {
	legal := len(r.Breaches) == 0
	for _, day := range r.Days {
		legal = legal && len(day.Breaches) == 0
	}
	return legal
}

// Check judges the plan of a week as it is written, as [Rules.Check] does that of a day.
func (r *WeekRules) Check(plan WeekPlan) WeekReport {
	if len(plan.Days) != r.week.Days {
		return WeekReport{Breaches: []Breach{{Rule: WrongDayCount, Stop: NoStop}}}
	}

	var report WeekReport
	days := make(map[VisitID]daySet, len(r.week.Visits))
	for day, dayPlan := range plan.Days {
		visits := dayPlan.Visits()
		for _, id := range visits {
			days[id] |= 1 << day
		}
		report.Days = append(report.Days, r.Day(Day(day), visits, plan.Usual).Check(dayPlan))
	}
	for _, nurses := range r.NursesMet(plan) {
		report.NewFaces += r.week.Costs.NewFace * Cost(len(nurses)-1)
	}

	report.Breaches = r.checkDays(days, plan.Usual)
	if report.Legal() && plan.Cost != report.Total() {
		report.Breaches = append(report.Breaches, Breach{Rule: WrongCost, Stop: NoStop})
	}
	return report
}

// checkDays takes the days that a plan gives to each visit.
func (r *WeekRules) checkDays(days map[VisitID]daySet, usual map[VisitID]Time) (breaches []Breach) {
	for _, visit := range r.week.Visits {
		if !visit.allows(days[visit.ID]) {
			breaches = append(breaches, Breach{Rule: NoSuchPattern, Stop: NoStop, Visit: visit.ID})
		}
		if _, known := usual[visit.ID]; !known && visit.Steady != nil {
			breaches = append(breaches, Breach{Rule: NoUsualTime, Stop: NoStop, Visit: visit.ID})
		}
	}
	for _, link := range r.week.Links {
		if link.Both && days[link.First] != days[link.Second] {
			breaches = append(breaches, Breach{Rule: OnOtherDays, Stop: NoStop, Visit: link.First, Other: link.Second})
		}
	}
	return breaches
}

// NursesMet gives, for each patient who is seen, the number of visits by each nurse.
func (r *WeekRules) NursesMet(plan WeekPlan) map[PatientID]map[NurseID]int {
	patients := make(map[VisitID]PatientID, len(r.week.Visits))
	for _, visit := range r.week.Visits {
		patients[visit.ID] = visit.PatientOrID()
	}

	met := map[PatientID]map[NurseID]int{}
	for _, day := range plan.Days {
		for _, tour := range day.Tours {
			for _, stop := range tour.Stops {
				patient, known := patients[stop.Visit]
				if !known {
					continue
				}
				if met[patient] == nil {
					met[patient] = map[NurseID]int{}
				}
				met[patient][tour.Nurse]++
			}
		}
	}
	return met
}
