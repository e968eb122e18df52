package main

import (
	"cmp"
	"context"
	"slices"

	"tournee/solver"
	"tournee/solver/model"
)

// dayByDay plans a week one day at a time, as the baseline for planning it whole. Each visit takes its first pattern.
// On later days it asks for the nurse and the time that it first had.
type dayByDay struct {
	rules      *model.WeekRules
	firstNurse map[model.VisitID]model.NurseID
	usual      map[model.VisitID]model.Time
}

// planDayByDay gives each day the options.
func planDayByDay(ctx context.Context, rules *model.WeekRules, options solver.Options) (model.WeekPlan, error) {
	d := dayByDay{rules: rules, firstNurse: map[model.VisitID]model.NurseID{}, usual: map[model.VisitID]model.Time{}}
	plan := model.WeekPlan{Usual: d.usual}
	for day := range model.Day(rules.Week().Days) {
		dayPlan, err := solver.Solve(ctx, d.problem(day), options)
		if err != nil {
			return plan, err
		}
		d.remember(dayPlan)
		plan.Days = append(plan.Days, dayPlan)
	}

	// The days were solved under other costs than the week's, and a visit that is never made has no time yet.
	for _, visit := range rules.Week().Visits {
		if _, known := d.usual[visit.ID]; !known && visit.Steady != nil {
			d.usual[visit.ID] = 0
		}
	}
	report := rules.Check(plan)
	for day, dayReport := range report.Days {
		plan.Days[day].Cost = dayReport.Parts.Total()
	}
	plan.Cost = report.Total()
	return plan, nil
}

func (d dayByDay) problem(day model.Day) *model.Problem {
	var visits []model.VisitID
	for _, visit := range d.rules.Week().Visits {
		if slices.Contains(visit.Patterns[0], day) {
			visits = append(visits, visit.ID)
		}
	}
	p := *d.rules.Day(day, visits, d.usual).Problem()
	p.Visits = slices.Clone(p.Visits)
	for i, visit := range p.Visits {
		p.Visits[i].FollowUp = cmp.Or(visit.FollowUp, d.firstNurse[visit.ID])
	}
	return &p
}

func (d dayByDay) remember(plan model.Plan) {
	starts := map[model.VisitID]model.Time{}
	for _, tour := range plan.Tours {
		for _, stop := range tour.Stops {
			if _, known := d.firstNurse[stop.Visit]; !known {
				d.firstNurse[stop.Visit] = tour.Nurse
				starts[stop.Visit] = stop.Start
			}
		}
	}
	for _, visit := range d.rules.Week().Visits {
		if start, isFirst := starts[visit.ID]; isFirst && visit.Steady != nil {
			d.usual[visit.ID] = max(0, start-*visit.Steady/2)
		}
	}
}
