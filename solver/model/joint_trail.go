package model

import "iter"

// trail holds what a JointScheduler has overwritten since its last commit, so that any change can be undone.
type trail struct {
	tours      []savedTour
	placements []savedPlacement
	windows    []savedWindow
	// newOrders is the memory of the orders made since the commit, and orders that of each nurse's committed one.
	newOrders []VisitIndex
	orders    [][]VisitIndex
	// committed is the state at the commit.
	committed Mark
}

type savedTour struct {
	nurse NurseIndex
	tour  JointTour
}

type savedPlacement struct {
	visit VisitIndex
	placement
}

type savedWindow struct {
	visit  VisitIndex
	window Span
}

// Mark is a settled state of a [JointScheduler], to which it can go back until its next commit.
type Mark struct {
	tours, placements, windows, newOrders int
	routeCost                             Cost
	mostLate                              Time
}

// Mark notes the present state.
func (j *JointScheduler) Mark() Mark {
	t := &j.trail
	return Mark{
		tours:      len(t.tours),
		placements: len(t.placements),
		windows:    len(t.windows),
		newOrders:  len(t.newOrders),
		routeCost:  j.routeCost,
		mostLate:   j.mostLate,
	}
}

// Undo goes back to a mark.
func (j *JointScheduler) Undo(mark Mark) {
	t := &j.trail
	for i := len(t.tours) - 1; i >= mark.tours; i-- {
		j.tours[t.tours[i].nurse] = t.tours[i].tour
	}
	for i := len(t.placements) - 1; i >= mark.placements; i-- {
		j.visits[t.placements[i].visit].placement = t.placements[i].placement
	}
	for i := len(t.windows) - 1; i >= mark.windows; i-- {
		j.rules.visits[t.windows[i].visit].window = t.windows[i].window
	}
	t.tours = t.tours[:mark.tours]
	t.placements = t.placements[:mark.placements]
	t.windows = t.windows[:mark.windows]
	t.newOrders = t.newOrders[:mark.newOrders]
	j.routeCost = mark.routeCost
	j.mostLate = mark.mostLate

	for _, n := range j.queue {
		j.isQueued[n] = false
	}
	j.queue = j.queue[:0]
	j.loosened = j.loosened[:0]
}

// Rollback goes back to the last commit.
func (j *JointScheduler) Rollback() { j.Undo(j.trail.committed) }

// Commit makes the present state the one to which Rollback returns. Earlier marks are void.
func (j *JointScheduler) Commit() {
	t := &j.trail
	for _, saved := range t.tours {
		n := saved.nurse
		t.orders[n] = append(t.orders[n][:0], j.tours[n].Order...)
		j.tours[n].Order = t.orders[n]
	}
	t.tours = t.tours[:0]
	t.placements = t.placements[:0]
	t.windows = t.windows[:0]
	t.newOrders = t.newOrders[:0]
	t.committed = j.Mark()
}

// ChangedSince yields each nurse whose tour may have changed since a mark, some of them more than once.
func (j *JointScheduler) ChangedSince(mark Mark) iter.Seq[NurseIndex] {
	return func(yield func(NurseIndex) bool) {
		for i := mark.tours; i < len(j.trail.tours); i++ {
			if !yield(j.trail.tours[i].nurse) {
				return
			}
		}
	}
}

func (j *JointScheduler) saveTour(n NurseIndex) {
	j.trail.tours = append(j.trail.tours, savedTour{nurse: n, tour: j.tours[n]})
}

// replaceOrder gives a nurse a copy of some parts, one after the other, and queues the tour.
func (j *JointScheduler) replaceOrder(n NurseIndex, parts ...[]VisitIndex) {
	t := &j.trail
	first := len(t.newOrders)
	for _, part := range parts {
		t.newOrders = append(t.newOrders, part...)
	}
	j.saveTour(n)
	j.tours[n].Order = t.newOrders[first:]
	j.enqueue(n)
}

func (j *JointScheduler) place(v VisitIndex, p placement) {
	j.trail.placements = append(j.trail.placements, savedPlacement{visit: v, placement: j.visits[v].placement})
	j.visits[v].placement = p
}

// narrow replaces the window of a linked visit. The caller queues its tour.
func (j *JointScheduler) narrow(v VisitIndex, window Span) {
	if old := j.rules.visits[v].window; old != window {
		j.trail.windows = append(j.trail.windows, savedWindow{visit: v, window: old})
		j.rules.visits[v].window = window
	}
}
