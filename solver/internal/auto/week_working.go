package auto

import (
	"math"
	"slices"

	"tournee/solver/model"
)

// latestUsualTime is the latest start of a preferred window that the rules take.
const latestUsualTime model.Time = math.MaxInt32

// workingWeek is the plan of a week that a worker changes. Each day has a worker of its own, whose solution holds the
// tours. Between two steps, the days' lists of unserved visits are empty, and missing stands for them.
type workingWeek struct {
	*weekLayout
	workers []*worker
	// heads lists, by series and day, the visits to insert: those that are not locked, and only the first of a group.
	heads [][][]model.VisitIndex

	patterns []int
	usual    []model.Time
	// missing lists the series that are unserved on some day of their pattern.
	missing []seriesIndex
	// newFaces counts each patient's nurses beyond the first, and allNewFaces is the sum.
	newFaces    []int
	allNewFaces int
	faceCost    model.Cost

	// These hold what undo restores.
	oldPatterns  []change[seriesIndex, int]
	oldUsual     []change[weekVisitIndex, model.Time]
	oldNewFaces  []change[patientIndex, int]
	savedMissing []seriesIndex

	// met is the buffer of nursesMet.
	met []person
}

// change is the value that something had before a step.
type change[Key, Value any] struct {
	key Key
	was Value
}

func newWorkingWeek(layout *weekLayout, workers []*worker) *workingWeek {
	w := &workingWeek{
		weekLayout: layout,
		workers:    workers,
		heads:      make([][][]model.VisitIndex, len(layout.series)),
		patterns:   make([]int, len(layout.series)),
		usual:      make([]model.Time, len(layout.visits)),
		newFaces:   make([]int, len(layout.patients)),
		faceCost:   layout.rules.Week().Costs.NewFace,
	}
	for s := range w.heads {
		w.heads[s] = make([][]model.VisitIndex, len(workers))
	}
	for d, day := range workers {
		for _, v := range day.inst.OpenVisits {
			if s := w.visitOn(model.Day(d), v).series; !day.inst.Visits[v].Follows {
				w.heads[s][d] = append(w.heads[s][d], v)
			}
		}
	}
	return w
}

// load replaces the solution. Of an infeasible tour it keeps what fits.
func (w *workingWeek) load(s *weekSolution) {
	copy(w.patterns, s.patterns)
	for v, visit := range w.rules.Week().Visits {
		if visit.Steady != nil {
			w.moveUsualTime(weekVisitIndex(v), s.usual[v])
		}
	}
	for d, day := range w.workers {
		day.current.load(day.feasiblePart(s.orders[d]))
		day.current.unserved = day.current.unserved[:0]
	}

	w.missing = w.missing[:0]
	for s := range seriesIndex(len(w.series)) { //nolint:gosec // a week has at most 5,000 visits
		if w.isMissing(s) {
			w.missing = append(w.missing, s)
		}
	}
	for p := range w.patients {
		w.countFaces(patientIndex(p))
	}
	w.commit()
}

func (w *workingWeek) snapshot() *weekSolution {
	s := &weekSolution{
		patterns:     slices.Clone(w.patterns),
		usual:        slices.Clone(w.usual),
		cost:         w.cost(),
		unservedCost: w.unservedCost(),
		tourCount:    w.tourCount(),
	}
	for _, day := range w.workers {
		s.orders = append(s.orders, day.current.orders())
	}
	return s
}

// daysOf is the pattern that a series has at present.
func (w *workingWeek) daysOf(s seriesIndex) model.Pattern { return w.series[s].patterns[w.patterns[s]] }

func (w *workingWeek) isServed(d model.Day, v model.VisitIndex) bool {
	return w.workers[d].current.nurseOf[v] != nobody
}

// countServed counts the heads of a series that are in a tour, and those that should be.
func (w *workingWeek) countServed(s seriesIndex) (served, wanted int) {
	for _, d := range w.daysOf(s) {
		for _, v := range w.heads[s][d] {
			wanted++
			if w.isServed(d, v) {
				served++
			}
		}
	}
	return served, wanted
}

func (w *workingWeek) isMissing(s seriesIndex) bool {
	served, wanted := w.countServed(s)
	return served < wanted
}

// costOfMissing is what the unserved visits of a series cost, if none counts for more than limit.
func (w *workingWeek) costOfMissing(s seriesIndex, limit model.Cost) (cost model.Cost) {
	for _, d := range w.daysOf(s) {
		for _, v := range w.heads[s][d] {
			if !w.isServed(d, v) {
				cost += min(limit, w.workers[d].inst.Visits[v].Unserved)
			}
		}
	}
	return cost
}

func (w *workingWeek) unservedCost() (cost model.Cost) {
	for _, s := range w.missing {
		cost += w.costOfMissing(s, anyCost)
	}
	return cost
}

// cost is the true cost, less that of the locked tours.
func (w *workingWeek) cost() model.Cost { return w.tourCosts() + w.imbalanceCost() + w.unservedCost() }

// tourCosts is the part of the cost that does not fall as visits are inserted. It includes the new faces.
func (w *workingWeek) tourCosts() model.Cost {
	cost := w.faceCost * model.Cost(w.allNewFaces)
	for _, day := range w.workers {
		cur := day.current
		cost += cur.routeCost + cur.jointCost + cur.assignmentCost + cur.fixedCost
	}
	return cost
}

func (w *workingWeek) imbalanceCost() (cost model.Cost) {
	for _, day := range w.workers {
		cost += day.current.measureImbalance()
	}
	return cost
}

func (w *workingWeek) tourCount() (count int) {
	for _, day := range w.workers {
		count += day.current.tourCount
	}
	return count
}

// nursesMet lists the nurses who see a patient. The list is valid until the next call.
func (w *workingWeek) nursesMet(p patientIndex) []person {
	w.met = append(w.met[:0], w.patients[p].lockedWith...)
	for _, v := range w.patients[p].visits {
		visit := &w.visits[v]
		for _, d := range w.daysOf(visit.series) {
			if n := w.workers[d].current.nurseOf[visit.onDay[d]]; n != nobody {
				w.met = appendNew(w.met, w.days[d].persons[n])
			}
		}
	}
	return w.met
}

// countFaces must be called for each patient who has gained or lost a nurse.
func (w *workingWeek) countFaces(p patientIndex) {
	if w.faceCost == 0 {
		return
	}
	if count := max(0, len(w.nursesMet(p))-1); count != w.newFaces[p] {
		w.oldNewFaces = append(w.oldNewFaces, change[patientIndex, int]{key: p, was: w.newFaces[p]})
		w.allNewFaces += count - w.newFaces[p]
		w.newFaces[p] = count
	}
}

// setPattern is for a series that is in no tour, apart from locked ones.
func (w *workingWeek) setPattern(s seriesIndex, pattern int) {
	w.oldPatterns = append(w.oldPatterns, change[seriesIndex, int]{key: s, was: w.patterns[s]})
	w.patterns[s] = pattern
}

// setUsualTime is for a visit that is in no tour.
func (w *workingWeek) setUsualTime(v weekVisitIndex, usual model.Time) {
	w.oldUsual = append(w.oldUsual, change[weekVisitIndex, model.Time]{key: v, was: w.usual[v]})
	w.moveUsualTime(v, min(max(usual, 0), latestUsualTime))
}

func (w *workingWeek) moveUsualTime(v weekVisitIndex, usual model.Time) {
	w.usual[v] = usual
	visit := &w.visits[v]
	for _, d := range w.series[visit.series].days {
		w.workers[d].inst.SetUsualTime(visit.onDay[d], usual)
	}
}

// commit makes the present state the one to which undo returns.
func (w *workingWeek) commit() {
	for _, day := range w.workers {
		day.current.commit()
	}
	w.oldPatterns = w.oldPatterns[:0]
	w.oldUsual = w.oldUsual[:0]
	w.oldNewFaces = w.oldNewFaces[:0]
	w.savedMissing = append(w.savedMissing[:0], w.missing...)
}

// undo returns to the state of the last commit.
func (w *workingWeek) undo() {
	for _, old := range slices.Backward(w.oldPatterns) {
		w.patterns[old.key] = old.was
	}
	for _, old := range slices.Backward(w.oldUsual) {
		w.moveUsualTime(old.key, old.was)
	}
	for _, old := range slices.Backward(w.oldNewFaces) {
		w.allNewFaces += old.was - w.newFaces[old.key]
		w.newFaces[old.key] = old.was
	}
	for _, day := range w.workers {
		cur := day.current
		// A day does not know which of these visits were on other days, or missing.
		for _, n := range cur.edited {
			for _, v := range cur.tours[n].Visits {
				cur.nurseOf[v] = nobody
			}
		}
		cur.undo()
	}
	w.missing = append(w.missing[:0], w.savedMissing...)
	w.commit()
}

// settlesAfresh is [workingSolution.settlesAfresh] for every day.
func (w *workingWeek) settlesAfresh() bool {
	return !slices.ContainsFunc(w.workers, func(day *worker) bool { return !day.current.settlesAfresh() })
}
