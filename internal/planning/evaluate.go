package planning

import (
	"cmp"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// violations ranks illegal tours: by the number of their breaches, and then by their size in time or load.
type violations struct {
	count int
	size  model.Time
}

func (v violations) compare(other violations) int {
	return cmp.Or(cmp.Compare(v.count, other.count), cmp.Compare(v.size, other.size))
}

// tourEval is one nurse's order of visits, timed and checked.
type tourEval struct {
	nurse      model.NurseIndex
	order      []model.VisitIndex
	timed      model.Tour
	report     model.Report
	violations violations
}

// evaluate times and checks an order. The visit that is moved may break its pin, since a move pins it anew.
func (m *DayModel) evaluate(n model.NurseIndex, order []model.VisitIndex, moved model.VisitID) tourEval {
	t := tourEval{nurse: n, order: order}
	t.timed, t.report = m.rules.Try(n, order)
	t.report.Breaches = slices.DeleteFunc(t.report.Breaches, func(b model.Breach) bool {
		return b.Rule == model.PinnedElsewhere && b.Visit == moved
	})
	for _, b := range t.report.Breaches {
		t.violations.count++
		t.violations.size += b.By + model.Time(b.Excess)
	}
	return t
}

// tourWithout evaluates a nurse's tour in the day's plan, less some visits.
func (m *DayModel) tourWithout(n model.NurseIndex, visits ...model.VisitIndex) tourEval {
	return m.evaluate(n, collections.Without(m.order(m.day.Plan, n), visits...), "")
}

// tours evaluates each nurse's tour in the day's plan.
func (m *DayModel) tours() []tourEval {
	tours := make([]tourEval, len(m.duties))
	for n := range tours {
		tours[n] = m.tourWithout(model.NurseIndex(n))
	}
	return tours
}

func (m *DayModel) insertAt(base tourEval, v model.VisitIndex, position int) tourEval {
	order := slices.Insert(slices.Clone(base.order), position, v)
	return m.evaluate(base.nurse, order, visitKey(m.visits[v].Visit.ID))
}

// insertBest puts a visit where it breaks least, and then where it costs least.
func (m *DayModel) insertBest(base tourEval, v model.VisitIndex) tourEval {
	best := m.insertAt(base, v, 0)
	for position := 1; position <= len(base.order); position++ {
		if t := m.insertAt(base, v, position); t.betterThan(best) {
			best = t
		}
	}
	return best
}

func (t tourEval) betterThan(other tourEval) bool {
	byCost := cmp.Compare(t.expectedCost(), other.expectedCost())
	return cmp.Or(t.violations.compare(other.violations), byCost) < 0
}

func (t tourEval) expectedCost() model.Cost { return t.report.Parts.Total() + t.report.Risk }

// noWorseThan reports whether the tour breaks no more than another does.
func (t tourEval) noWorseThan(other tourEval) bool {
	return t.violations.count <= other.violations.count && t.violations.size <= other.violations.size
}

// busy is the time that the tour's care and driving take.
func (t tourEval) busy(rules *model.Rules) model.Time {
	busy := model.Time(t.report.Parts.Travel)
	for _, v := range t.order {
		busy += rules.Problem().Visits[v].Duration
	}
	return busy
}

// isUsed reports whether the nurse goes out at all.
func (t tourEval) isUsed() bool { return t.report.Timings[0] != nil }

// shown is the tour as a board would have it. The nurse must go out.
func (m *DayModel) shown(t tourEval) care.Tour {
	return m.boardTour(t.timed, t.report.Timings[0], t.report.Breaches)
}
