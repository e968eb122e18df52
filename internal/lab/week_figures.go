package lab

import (
	"slices"

	"tournee/solver/model"
)

// WeekFigures say how a plan of a week treats nurses and patients.
type WeekFigures struct {
	// NurseDays counts the tours.
	NurseDays int
	// NursesPerPatient is the mean number of different nurses, over the patients who are seen three times or more.
	NursesPerPatient float64
	// SteadyShare is the share of the steady visits, made twice or more, whose starts all lie within their Steady.
	SteadyShare float64
}

// MeasureWeek gives 0 for a figure that concerns nobody.
func MeasureWeek(rules *model.WeekRules, plan model.WeekPlan) WeekFigures {
	figures := WeekFigures{NursesPerPatient: nursesPerPatient(rules, plan)}
	starts := map[model.VisitID][]model.Time{}
	for _, day := range plan.Days {
		for _, tour := range day.Tours {
			figures.NurseDays += min(len(tour.Stops), 1)
			for _, stop := range tour.Stops {
				starts[stop.Visit] = append(starts[stop.Visit], stop.Start)
			}
		}
	}

	steady, repeated := 0, 0
	for _, visit := range rules.Week().Visits {
		if times := starts[visit.ID]; visit.Steady != nil && len(times) > 1 {
			repeated++
			if slices.Max(times)-slices.Min(times) <= *visit.Steady {
				steady++
			}
		}
	}
	figures.SteadyShare = float64(steady) / float64(max(1, repeated))
	return figures
}

func nursesPerPatient(rules *model.WeekRules, plan model.WeekPlan) float64 {
	const often = 3
	patients, nurses := 0, 0
	for _, visitsByNurse := range rules.NursesMet(plan) {
		visits := 0
		for _, count := range visitsByNurse {
			visits += count
		}
		if visits >= often {
			patients++
			nurses += len(visitsByNurse)
		}
	}
	return float64(nurses) / float64(max(1, patients))
}
