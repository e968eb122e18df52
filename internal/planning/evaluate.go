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

func (v violations) plus(other violations) violations {
	return violations{count: v.count + other.count, size: v.size + other.size}
}

func (v violations) minus(other violations) violations {
	return violations{count: v.count - other.count, size: v.size - other.size}
}

// tourEval is one nurse's order of visits, timed and checked.
type tourEval struct {
	nurse  model.NurseIndex
	order  []model.VisitIndex
	timed  model.Tour
	report model.Report
	// violations are the tour's own. links are set only once it has been timed with others; see [pricing.revise].
	violations, links violations
	// moved is a visit that may break its pin, since a move pins it anew.
	moved model.VisitID
}

// evaluate times and checks an order alone.
func (m *DayModel) evaluate(n model.NurseIndex, order []model.VisitIndex, moved model.VisitID) tourEval {
	timed, report := m.rules.Try(n, order)
	return judged(n, order, timed, report, moved)
}

func judged(
	n model.NurseIndex, order []model.VisitIndex, timed model.Tour, report model.Report, moved model.VisitID,
) tourEval {
	t := tourEval{nurse: n, order: order, timed: timed, report: report, moved: moved}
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

func (m *DayModel) insertAt(base tourEval, v model.VisitIndex, position int) tourEval {
	order := slices.Insert(slices.Clone(base.order), position, v)
	return m.evaluate(base.nurse, order, visitKey(m.visits[v].Visit.ID))
}

// insertBestAlone puts a visit where the tour breaks least, and then where it costs least, whatever its links.
func (m *DayModel) insertBestAlone(base tourEval, v model.VisitIndex) tourEval {
	best := m.insertAt(base, v, 0)
	for position := 1; position <= len(base.order); position++ {
		if t := m.insertAt(base, v, position); t.compare(best) < 0 {
			best = t
		}
	}
	return best
}

func (t tourEval) compare(other tourEval) int {
	byCost := cmp.Compare(t.expectedCost(), other.expectedCost())
	return cmp.Or(t.violations.compare(other.violations), byCost)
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

// shown gives the tours of a revision that go out, as a board would have them.
func (m *DayModel) shown(revised revision) (tours []care.Tour) {
	var timed []model.Tour
	for _, t := range revised {
		if t.isUsed() {
			tours = append(tours, m.boardTour(t.timed, t.report, 0))
			timed = append(timed, t.timed)
		}
	}
	m.nameLinks(tours)
	m.addForecasts(tours, timed)
	return tours
}
