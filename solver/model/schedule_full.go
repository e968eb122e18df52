package model

import "slices"

// maxSearchNodes bounds the work on one order. Ordinary tours take a few dozen nodes. At the limit, the best schedule
// so far stands.
const maxSearchNodes = 20_000

// latenessRate makes a unit of lateness worse than any detour.
const latenessRate Cost = 1 << 20

// fullScheduler schedules an order under every rule, the timing rules included.
//
// Labels cannot do that, because under those rules earlier is not always better: a visit may be early for its
// preferred window, and a sample that is drawn later spoils later. So the work is split in two. This type makes the
// discrete choices, by depth-first branch and bound:
//
//   - after each stop at which a batch is carried, whether to go by the clinic (branch);
//   - for a visit with several windows, the one in which it starts (branchOnWindow);
//   - at the first draw of a batch, the cut-off at which it is due (branchOnVisit);
//   - on each leg, whether to take the break (branchOnBreak).
//
// Each choice narrows the window of an event, or lengthens the lag before it. A leaf is a whole sequence of events, and
// the timetable finds its cheapest times. On the way down, the search follows only the earliest times, which are enough
// to prune: see explore, bound and prune.
type fullScheduler struct {
	rules *Rules
	nurse *compiledNurse
	order []VisitIndex
	// suffixes[i] bounds what follows the start of order[i]. The last entry is for the end of the tour.
	suffixes []suffixBound
	// minDriving is a lower bound on the driving of the whole tour.
	minDriving Time
	// limit is a cost from which schedules are of no use.
	limit Cost
	// events is the path from the root to the current node.
	events    []event
	timetable timetable
	nodes     int
	// allowLate replaces the latest time of each stop by a penalty, for orders that have no feasible schedule.
	allowLate bool
	// road, padded and variances are the memory of schedule_full_risk.go.
	road      roadBuilder
	padded    []event
	variances []float64

	// The best schedule so far, if one is found.
	found      bool
	bestQuote  Quote
	bestEvents []event
}

// searchNode is the state after the events so far, with each at its earliest time.
type searchNode struct {
	// next is the position in the order of the next visit to make.
	next int
	// The latest event is at this place, begins at start and lasts for stay.
	at          Place
	start, stay Time
	batch       batchState
	// breakTaken is also set if the nurse has no break.
	breakTaken bool
	// expiry is compiledNurse.expiry until the samples that were in the car at the start are handed in, and then 0.
	expiry Time
	// stabilityLeft is how much longer the samples drawn on this tour last, if the nurse never waits.
	stabilityLeft Time
	driven        Time
	// latePenalty is the cost of the events that are past their soft window, which no later time can lower.
	latePenalty Cost
}

// search looks for the cheapest schedule of the order, and says whether there is one. minDriving is a lower bound on
// its driving, such as the dynamic programme gives.
func (f *fullScheduler) search(nurse *compiledNurse, order []VisitIndex, minDriving Time) bool {
	f.nurse = nurse
	f.order = order
	f.minDriving = minDriving
	f.found = false
	f.nodes = 0
	f.suffixes = f.rules.boundSuffixes(f.suffixes, order, nurse.end, nurse.shift.To)

	shiftStart := nurse.shift.From
	f.events = append(f.events[:0], event{visit: tourStartEvent, window: Span{From: shiftStart, To: shiftStart}})
	f.branch(searchNode{
		at:            nurse.start,
		start:         shiftStart,
		batch:         nurse.batch,
		breakTaken:    !nurse.hasBreak(),
		expiry:        nurse.expiry,
		stabilityLeft: maxInstant,
	})
	return f.found
}

// branch tries each event that may come next: the next visit or the end of the tour, and then a drop-off.
func (f *fullScheduler) branch(node searchNode) {
	if node.next == len(f.order) {
		f.tryEnd(&node)
	} else {
		f.branchOnWindow(&node)
	}
	if node.batch.carrying() {
		f.tryDropoff(&node)
	}
}

// branchOnWindow tries the next visit in each of its windows.
func (f *fullScheduler) branchOnWindow(node *searchNode) {
	visit := &f.rules.visits[f.order[node.next]]
	if !visit.admits(node.batch) {
		return
	}
	if visit.windows == nil || len(*visit.windows) == 1 {
		f.branchOnVisit(node, visit.window)
		return
	}
	for i, window := range *visit.windows {
		isLast := i == len(*visit.windows)-1
		window = window.within(visit.window)
		if window.From <= window.To || f.allowLate && isLast {
			f.branchOnVisit(node, window)
		}
	}
}

// branchOnVisit tries the next visit in a window. If it is the first draw of a batch, it is tried once for each open
// cut-off, with the window narrowed to the starts that make the batch due at that one.
func (f *fullScheduler) branchOnVisit(node *searchNode, window Span) {
	r := f.rules
	v := f.order[node.next]
	visit := &r.visits[v]
	e := event{visit: v, window: window, penalty: r.preferredTimePenalty(v)}
	if visit.draw {
		e.stability = r.problem.Visits[v].Keeps
	}
	child := *node
	child.next++
	child.at = visit.place
	child.stay = visit.duration
	if !visit.draw || node.batch.carrying() {
		f.branchOnBreak(node, e, child, f.suffixes[node.next])
		return
	}

	earliestStart := max(node.start+node.stay+r.travel(node.at, visit.place), window.From)
	straightBack := r.straightBack(visit)
	firstOpen := node.batch.firstOpen()
	for c := firstOpen; c < len(r.cutoffs); c++ {
		// While the cut-off before c is open and within reach, the batch would be due at that one.
		if c > firstOpen && earliestStart+straightBack <= r.cutoffs[c-1] {
			e.window.From = r.earliestStartMissing(r.cutoffs[c-1], visit)
		}
		e.window.To = min(window.To, r.cutoffs[c]-straightBack)
		child.batch = newBatchState(c+1, true)
		f.branchOnBreak(node, e, child, f.suffixes[node.next])
	}
}

// tryDropoff tries going to the clinic to hand in the batch.
func (f *fullScheduler) tryDropoff(node *searchNode) {
	r := f.rules
	e := event{visit: dropoffEvent, window: Span{From: 0, To: f.nurse.shift.To}}
	f.markHandIn(&e, node)
	child := *node
	child.at = Clinic
	child.stay = r.problem.DropoffDuration
	child.batch = node.batch.handedIn()
	child.expiry = 0

	onward := f.nurse.end
	if node.next < len(f.order) {
		onward = r.visits[f.order[node.next]].place
	}
	suffix := f.suffixes[node.next].precededBy(child.stay, r.travel(Clinic, onward))
	f.branchOnBreak(node, e, child, suffix)
}

// tryEnd tries ending the tour. With a batch in the car, that is possible only at the clinic.
func (f *fullScheduler) tryEnd(node *searchNode) {
	nurse := f.nurse
	e := event{visit: tourEndEvent, window: Span{From: 0, To: nurse.shift.To}, penalty: f.rules.overtimePenalty(nurse)}
	if node.batch.carrying() {
		if nurse.end != Clinic {
			return
		}
		f.markHandIn(&e, node)
	}
	child := *node
	child.at = nurse.end
	f.branchOnBreak(node, e, child, f.suffixes[node.next])
}

// markHandIn makes e the event at which the node's batch is handed in, which must be by the batch's deadline.
func (f *fullScheduler) markHandIn(e *event, node *searchNode) {
	e.handsIn = true
	e.window.To = min(e.window.To, f.rules.due(node.batch))
	if node.expiry > 0 {
		e.window.To = min(e.window.To, node.expiry)
	}
}

// branchOnBreak drives from the parent to the event e, both with and without the break if that is still to take.
// child is the state at e, apart from what the drive changes, and suffix bounds what follows e.
func (f *fullScheduler) branchOnBreak(parent *searchNode, e event, child searchNode, suffix suffixBound) {
	if f.allowLate {
		e.penalty = linearPenalty{free: Span{From: 0, To: e.window.To}, rate: latenessRate}
		e.window.To = maxInstant
	}
	e.leg = f.rules.travel(parent.at, child.at)
	e.lag = parent.stay + e.leg
	child.driven = parent.driven + e.leg
	if parent.breakTaken {
		f.explore(parent, e, child, suffix)
		return
	}

	brk := f.nurse.brk
	freeAt := parent.start + parent.stay
	if freeAt > brk.Window.To {
		return
	}
	// Of schedules that cost the same, the first one found is kept. So the break is tried first once its window is
	// open, and last before that.
	windowIsOpen := freeAt >= brk.Window.From
	previous := len(f.events) - 1
	previousWindow := f.events[previous].window
	for _, takesBreak := range [...]bool{windowIsOpen, !windowIsOpen} {
		next := e
		next.takesBreak = takesBreak
		child.breakTaken = takesBreak
		if takesBreak {
			// The previous stop must end in time for the break to start, and this one cannot start before it ends.
			f.events[previous].window.To = min(previousWindow.To, brk.Window.To-parent.stay)
			next.lag += brk.Duration
			next.window.From = max(next.window.From, brk.Window.From+brk.Duration)
		} else if next.visit == tourEndEvent {
			// A tour without a break must end in time to take it afterwards.
			next.window.To = min(next.window.To, brk.Window.To)
		}
		f.explore(parent, next, child, suffix)
		f.events[previous].window = previousWindow
	}
}

// explore puts e at its earliest time and, unless that is infeasible or pruned, searches all that may follow it.
func (f *fullScheduler) explore(parent *searchNode, e event, child searchNode, suffix suffixBound) {
	child.start = max(parent.start+e.lag, e.window.From)
	if child.start > e.penalty.free.To {
		child.latePenalty += e.penalty.cost(child.start)
	}
	// Waits do not count against a sample here, because the timetable may move them to before its draw.
	child.stabilityLeft -= e.lag
	if child.stabilityLeft < 0 || child.start > e.window.To {
		return
	}
	isEnd := e.visit == tourEndEvent
	lowerBound, feasible := f.bound(&child, suffix, isEnd)
	if !feasible {
		return
	}
	f.nodes++
	if f.prune(lowerBound) {
		return
	}

	if e.handsIn {
		child.stabilityLeft = maxInstant
	} else if e.stability > 0 {
		child.stabilityLeft = min(child.stabilityLeft, e.stability)
	}
	f.events = append(f.events, e)
	if isEnd {
		f.evaluateLeaf(child.driven)
	} else {
		f.branch(child)
	}
	f.events = f.events[:len(f.events)-1]
}

// bound returns a lower bound on the cost of every schedule through a node, or false if none can be feasible.
func (f *fullScheduler) bound(node *searchNode, suffix suffixBound, isEnd bool) (lowerBound Cost, feasible bool) {
	lowerBound = Cost(max(node.driven+suffix.driving, f.minDriving)) + node.latePenalty
	if f.allowLate || isEnd {
		return lowerBound, true
	}

	nurse := f.nurse
	earliestEnd := node.start + suffix.duration
	if !node.breakTaken && earliestEnd > nurse.brk.Window.To {
		earliestEnd += nurse.brk.Duration
	}
	if node.start > suffix.latestStart || earliestEnd > nurse.shift.To {
		return 0, false
	}
	if node.batch.carrying() && node.start+node.stay > f.rules.due(node.batch) {
		return 0, false
	}
	return lowerBound + f.rules.overtimePenalty(nurse).cost(earliestEnd), true
}

// prune says whether to drop a node: it cannot beat the limit or the best schedule so far, or the search has used up
// its nodes.
func (f *fullScheduler) prune(lowerBound Cost) bool {
	return f.nodes > maxSearchNodes || lowerBound >= f.limit || f.found && lowerBound >= f.costToBeat()
}

// evaluateLeaf times the events of a whole tour, and keeps them if they are the best so far.
func (f *fullScheduler) evaluateLeaf(driven Time) {
	if !f.timetable.setEarliest(f.events) {
		return
	}
	if f.rules.risk.priced && !f.allowLate {
		f.evaluateLeafWithRisk(driven)
		return
	}
	f.keepIfBest(Quote{Driving: driven, Extra: f.timetable.minimiseCost()}, f.events)
}

func (f *fullScheduler) keepIfBest(quote Quote, events []event) {
	if !f.found || quote.Cost() < f.costToBeat() {
		f.found = true
		f.bestQuote = quote
		f.bestEvents = append(f.bestEvents[:0], events...)
	}
}

// costToBeat is the cost of the best schedule so far. A negligible gain in risk is not worth searching for.
func (f *fullScheduler) costToBeat() Cost {
	return f.bestQuote.Cost() - min(f.bestQuote.Risk, f.rules.risk.negligible)
}

// resized returns a slice of length n that reuses the memory of s if it can. Its contents are left over from before.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
