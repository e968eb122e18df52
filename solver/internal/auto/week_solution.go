package auto

import (
	"slices"

	"tournee/solver/model"
)

// WeekOrders is a plan of a week, without times.
type WeekOrders struct {
	// Days name, in their tours or as unserved, the visits that fall on them. No time or cost is set.
	Days  []model.Plan
	Usual map[model.VisitID]model.Time
}

// weekSolution is a feasible plan of a week. It is never changed, so workers may share it.
type weekSolution struct {
	// orders is by day and nurse, patterns by series, and usual by the week's visit.
	orders   [][][]model.VisitIndex
	patterns []int
	usual    []model.Time
	// cost is the true cost, less that of the locked tours.
	cost         model.Cost
	unservedCost model.Cost
	tourCount    int
}

// cheaperWeek returns the first of two solutions unless the second costs less. A nil one is worse than any other.
func cheaperWeek(a, b *weekSolution) *weekSolution {
	if a == nil || b != nil && b.cost < a.cost {
		return b
	}
	return a
}

// firstSolution has no tour but the locked ones. Each visit has its first pattern, and a usual time that its window
// allows.
func (l *weekLayout) firstSolution() *weekSolution {
	week := l.rules.Week()
	s := &weekSolution{patterns: make([]int, len(l.series)), usual: make([]model.Time, len(l.visits))}
	for _, day := range l.days {
		s.orders = append(s.orders, make([][]model.VisitIndex, len(day.persons)))
	}
	for v, visit := range week.Visits {
		if visit.Window != nil {
			s.usual[v] = min(visit.Window.From, latestUsualTime)
		}
	}
	return s
}

// solutionFrom reads any plan. It drops the nurses and visits that the week lacks, and the repeats of a visit. A series
// gets the pattern that is most like its days in the plan. The tours may be infeasible.
func (l *weekLayout) solutionFrom(plan *model.WeekPlan) *weekSolution {
	week := l.rules.Week()
	s := l.firstSolution()
	index := map[model.VisitID]weekVisitIndex{}
	for v, visit := range week.Visits {
		index[visit.ID] = weekVisitIndex(v)
		if usual, known := plan.Usual[visit.ID]; known {
			s.usual[v] = min(max(usual, 0), latestUsualTime)
		}
	}

	days := plan.Days[:min(len(plan.Days), week.Days)]
	planned := make([][]model.Day, len(l.series))
	for d, day := range days {
		for _, id := range day.Visits() {
			if v, known := index[id]; known {
				series := l.visits[v].series
				planned[series] = appendNew(planned[series], model.Day(d))
			}
		}
	}
	for i, series := range l.series {
		s.patterns[i] = nearestPattern(series.patterns, planned[i])
	}
	for d, day := range days {
		l.readOrders(s, model.Day(d), day, index)
	}
	return s
}

// nearestPattern finds the pattern that differs from some days by the fewest.
func nearestPattern(patterns []model.Pattern, days []model.Day) int {
	nearest, fewest := 0, 2*model.MaxDays+1
	for i, pattern := range patterns {
		different := len(pattern) + len(days)
		for _, d := range days {
			if slices.Contains(pattern, d) {
				different -= 2
			}
		}
		if different < fewest {
			nearest, fewest = i, different
		}
	}
	return nearest
}

func (l *weekLayout) readOrders(
	s *weekSolution, d model.Day, plan model.Plan, index map[model.VisitID]weekVisitIndex,
) {
	nurses := l.rules.Day(d, nil, nil)
	isRead := map[model.VisitID]bool{}
	for _, tour := range plan.Tours {
		n, works := nurses.Nurse(tour.Nurse)
		for _, stop := range tour.Stops {
			v, known := index[stop.Visit]
			if works && known && !isRead[stop.Visit] && l.fallsOn(s, v, d) {
				isRead[stop.Visit] = true
				s.orders[d][n] = append(s.orders[d][n], l.visits[v].onDay[d])
			}
		}
	}
}

func (l *weekLayout) fallsOn(s *weekSolution, v weekVisitIndex, d model.Day) bool {
	series := l.visits[v].series
	return slices.Contains(l.series[series].patterns[s.patterns[series]], d)
}

// ordersOf gives a solution in the week's own ids.
func (l *weekLayout) ordersOf(s *weekSolution) WeekOrders {
	result := WeekOrders{Usual: l.usualTimes(s.usual)}
	for d, day := range l.days {
		var plan model.Plan
		isServed := make([]bool, len(day.ids))
		for n, nurse := range l.rules.Day(model.Day(d), nil, nil).Problem().Nurses {
			tour := model.Tour{Nurse: nurse.ID}
			for _, v := range s.orders[d][n] {
				tour.Stops = append(tour.Stops, model.Stop{Visit: day.ids[v]})
				isServed[v] = true
			}
			plan.Tours = append(plan.Tours, tour)
		}
		for v, id := range day.ids {
			if !isServed[v] && l.fallsOn(s, day.visits[v], model.Day(d)) {
				plan.Unserved = append(plan.Unserved, id)
			}
		}
		result.Days = append(result.Days, plan)
	}
	return result
}

func (l *weekLayout) usualTimes(usual []model.Time) map[model.VisitID]model.Time {
	times := map[model.VisitID]model.Time{}
	for v, visit := range l.rules.Week().Visits {
		if visit.Steady != nil {
			times[visit.ID] = usual[v]
		}
	}
	return times
}
