package solver

import (
	"context"
	"slices"
	"time"

	"tournee/solver/internal/auto"
	"tournee/solver/model"
)

// WeekOptions are the settings of [SolveWeek]. The first four are as in [Options]. The zero value searches on every
// core, for about 15 s at 450 visits in the week, and never over 30 s.
type WeekOptions struct {
	Time       time.Duration
	Iterations int
	Seed       uint64
	Workers    int
	// From is a plan to go on from. It may be infeasible, and may name nurses and visits that are gone. If it is
	// legal, the result costs no more.
	From *model.WeekPlan
	// OnProgress is called as in [Options].
	OnProgress func(WeekProgress)
}

// WeekProgress is the state of a running search of a week.
type WeekProgress struct {
	// Done is the share of the time or iterations that is spent, from 0 to 1.
	Done float64
	// Better is a plan that beats all before it, or nil.
	Better *model.WeekPlan
}

// SolveWeek chooses the days of each visit, the usual times and all the tours together. When ctx ends, it returns the
// best plan so far with no error. The plan is legal, with the exceptions that [Solve] has for locked tours and nurses
// under way.
func SolveWeek(ctx context.Context, week *model.Week, options WeekOptions) (model.WeekPlan, error) {
	began := time.Now()
	budget := Options{Time: options.Time, Iterations: options.Iterations, Seed: options.Seed, Workers: options.Workers}
	if err := budget.validate(); err != nil {
		return model.WeekPlan{}, err
	}
	rules, err := model.NewWeekRules(week)
	if err != nil {
		return model.WeekPlan{}, err
	}
	searchRules, err := weekRulesForSearch(rules)
	if err != nil {
		return model.WeekPlan{}, err
	}

	plans := newWeekPlanBuilder(rules, options.From)
	config := auto.WeekConfig{Config: budget.budget(began), From: options.From}
	if options.Time == 0 && options.Iterations == 0 {
		config.Time = timeForSize(3*time.Second, countOccurrences(week))
	}
	if options.OnProgress != nil {
		config.ReportWeek = func(done float64, better *auto.WeekOrders) {
			progress := WeekProgress{Done: done}
			if better != nil {
				progress.Better = plans.offer(*better)
			}
			options.OnProgress(progress)
		}
	}
	plans.offer(auto.SearchWeek(ctx, searchRules, config))
	return *plans.best, nil
}

// countOccurrences counts the visits of the week, if each has its first pattern.
func countOccurrences(week *model.Week) int {
	count := 0
	for _, visit := range week.Visits {
		count += len(visit.Patterns[0])
	}
	return count
}

// weekRulesForSearch returns the rules under which a search leaves no visit out to avoid a risk.
func weekRulesForSearch(rules *model.WeekRules) (*model.WeekRules, error) {
	week := *rules.Week()
	if week.Costs.LateSample == 0 && week.Costs.LateVisit == 0 {
		return rules, nil
	}

	all := &model.Problem{Costs: week.Costs.Costs}
	for _, nurse := range week.Nurses {
		all.Nurses = append(all.Nurses, nurse.Nurse)
	}
	for _, visit := range week.Visits {
		all.Visits = append(all.Visits, visit.Visit)
	}
	week.Visits = slices.Clone(week.Visits)
	for v, visit := range withVisitsAboveRisk(all).Visits {
		week.Visits[v].Visit = visit
	}
	return model.NewWeekRules(&week)
}
