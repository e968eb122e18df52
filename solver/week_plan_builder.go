package solver

import (
	"slices"

	"tournee/solver/internal/auto"
	"tournee/solver/model"
)

// weekPlanBuilder times the orders that the search of a week finds, and keeps the best plan.
type weekPlanBuilder struct {
	rules *model.WeekRules
	best  *model.WeekPlan
	// bestScore is that of best.
	bestScore planScore
}

// newWeekPlanBuilder takes a plan to beat, which may be nil or illegal.
func newWeekPlanBuilder(rules *model.WeekRules, from *model.WeekPlan) *weekPlanBuilder {
	b := &weekPlanBuilder{rules: rules}
	if from == nil {
		return b
	}
	if report := rules.Check(*from); report.Legal() {
		b.best = new(*from)
		b.bestScore = scoreOf(report.Total(), report.Days...)
	}
	return b
}

// offer returns the plan of some orders if it is the best so far, and otherwise nil.
func (b *weekPlanBuilder) offer(orders auto.WeekOrders) *model.WeekPlan {
	// Better usual times let the tours be timed better, and the other way round.
	const mostPasses = 4
	plan, score := b.schedule(orders)
	for range mostPasses {
		orders.Usual = bestUsualTimes(b.rules.Week(), plan)
		next, nextScore := b.schedule(orders)
		if !nextScore.beats(score) {
			break
		}
		plan, score = next, nextScore
	}

	if b.best != nil && !score.beats(b.bestScore) {
		return nil
	}
	b.best = &plan
	b.bestScore = score
	return b.best
}

func (b *weekPlanBuilder) schedule(orders auto.WeekOrders) (model.WeekPlan, planScore) {
	plan := model.WeekPlan{Usual: orders.Usual}
	for d, day := range orders.Days {
		rules := b.rules.Day(model.Day(d), day.Visits(), orders.Usual)
		plan.Days = append(plan.Days, newPlanBuilder(rules, nil, KeepNothing).build(startingOrders(rules, &day)))
	}
	report := b.rules.Check(plan)
	plan.Cost = report.Total()
	return plan, scoreOf(plan.Cost, report.Days...)
}

// bestUsualTimes gives each steady visit a usual time at which its starts in a plan cost least. Of several such times,
// it takes the middle one, which leaves room on both sides.
func bestUsualTimes(week *model.Week, plan model.WeekPlan) map[model.VisitID]model.Time {
	starts := map[model.VisitID][]model.Time{}
	for _, day := range plan.Days {
		for _, tour := range day.Tours {
			for _, stop := range tour.Stops {
				starts[stop.Visit] = append(starts[stop.Visit], stop.Start)
			}
		}
	}

	usual := map[model.VisitID]model.Time{}
	for _, visit := range week.Visits {
		if visit.Steady == nil {
			continue
		}
		// A start s costs nothing for a time from s-Steady to s, so the sum is least at the median of those ends.
		var ends []model.Time
		for _, start := range starts[visit.ID] {
			ends = append(ends, start-*visit.Steady, start)
		}
		slices.Sort(ends)
		usual[visit.ID] = plan.Usual[visit.ID]
		if half := len(ends) / 2; half > 0 {
			usual[visit.ID] = roundWithin(model.Span{From: ends[half-1], To: ends[half]}, week.WaitStep)
		}
	}
	return usual
}

// roundWithin finds a time near the middle of a span that a plan file takes: a multiple of step, if the span has one.
func roundWithin(span model.Span, step model.Time) model.Time {
	const latest = 1<<31 - 1
	middle := min(max(0, (span.From+span.To)/2), latest)
	if rounded := middle - middle%max(step, 1); rounded >= span.From {
		return rounded
	}
	return middle
}
