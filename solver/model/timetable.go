package model

import "slices"

// event is an instant of a tour that needs a time: the start of a visit, an arrival at the clinic, or the start or end
// of the tour.
type event struct {
	// visit is the visit that starts, or one of the negative constants below.
	visit VisitIndex
	// The time must lie within window, and at least lag after that of the event before. The lag is the length of the
	// previous stop, plus the drive, plus the break if it is taken on the way.
	window  Span
	lag     Time
	penalty linearPenalty
	// stability, if set, is the most time from this draw to the next event that handsIn the batch.
	stability Time
	handsIn   bool
	// takesBreak says that the break is taken on the way here, and leg is the driving time of that way. The timetable
	// reads neither: they are for writing out the tour.
	takesBreak bool
	leg        Time
}

// The values of event.visit for events that are not visits.
const (
	tourStartEvent VisitIndex = -1 - iota
	dropoffEvent
	tourEndEvent
)

// timetable finds the cheapest times for a fixed sequence of events. It minimises the sum of their penalties, subject
// to their windows and to two kinds of difference constraint:
//
//	times[i] >= times[i-1] + lag[i]             an event follows the one before it
//	times[i] >= times[handIn[i]] - stability[i] a sample is drawn late enough to last until it is handed in
//
// Each constraint says that one event pushes another later. The first kind pushes forwards along the tour, and the
// second backwards. There are two steps:
//
//  1. setEarliest puts each event at the start of its window, and propagates the pushes. That gives every event its
//     earliest feasible time, or shows that no times are feasible.
//  2. minimiseCost then only ever needs to delay events. A delay gains on events that are early for their soft window,
//     and loses on those that are late. It repeatedly delays the set of events that gains fastest, together with all
//     that they push, until no set gains. Penalties are convex and constraints are differences, so times that no such
//     delay improves are optimal.
//
// For example, visit A is 20 minutes early for its preferred window, and B, which follows it with 5 minutes of slack,
// is late for its own. Delaying A alone gains, for 5 minutes. After that A pushes B, the loss on B cancels the gain on
// A, and the times are final.
type timetable struct {
	events []event
	times  []Time
	// handIn gives, for each draw whose sample spoils, the index of the event that ends its batch. It is 0 for others.
	handIn []int

	// The rest is memory that minimiseCost reuses. early lists the events that are before their soft window, and the
	// two sets mark the events of the delay being tried and of the best one so far.
	early             []int
	trialSet, bestSet []bool
}

// setEarliest gives each event its earliest feasible time, and says whether there are feasible times at all.
func (t *timetable) setEarliest(events []event) bool {
	t.events = events
	t.times = t.times[:0]
	for _, e := range events {
		t.times = append(t.times, e.window.From)
	}

	t.handIn = resized(t.handIn, len(events))
	nextHandIn := 0
	for i, e := range slices.Backward(events) {
		t.handIn[i] = 0
		if e.handsIn {
			nextHandIn = i
		} else if e.stability > 0 {
			t.handIn[i] = nextHandIn
		}
	}
	return t.propagate()
}

// propagate delays events until every difference constraint holds, and says whether they are still in their windows.
//
// It is the Bellman-Ford algorithm for longest paths. If times still move after as many passes as there are events,
// they would move for ever: some sample spoils before the clinic even if the nurse never waits.
func (t *timetable) propagate() bool {
	for range t.events {
		for i := 1; i < len(t.events); i++ {
			t.times[i] = max(t.times[i], t.times[i-1]+t.events[i].lag)
			if t.times[i] > t.events[i].window.To {
				return false
			}
		}

		drawDelayed := false
		for i, h := range t.handIn {
			if h > 0 && t.times[i] < t.times[h]-t.events[i].stability {
				t.times[i] = t.times[h] - t.events[i].stability
				drawDelayed = true
			}
		}
		if !drawDelayed {
			return t.times[0] <= t.events[0].window.To
		}
	}
	return false
}

// cost is the sum of the penalties at the current times.
func (t *timetable) cost() (cost Cost) {
	for i, e := range t.events {
		cost += e.penalty.cost(t.times[i])
	}
	return cost
}

// delay describes moving a set of events later, all by the same amount.
type delay struct {
	// rate is the change of cost for each unit of delay. A gain is negative.
	rate Cost
	// room is how far the set can move before the rate changes, a window ends, or it pushes one more event.
	room Time
	// size is the number of events in the set.
	size int
}

// betterThan prefers the faster gain, and then the smaller set, so that no event is delayed for nothing.
func (d delay) betterThan(other delay) bool {
	return d.rate < other.rate || d.rate == other.rate && d.size < other.size
}

// minimiseCost moves the events from their earliest times to their cheapest, and returns that cost.
func (t *timetable) minimiseCost() Cost {
	for {
		t.findEarlyEvents()
		if len(t.early) == 0 {
			return t.cost()
		}
		best := t.bestDelay()
		if best.rate >= 0 {
			return t.cost()
		}
		for i, moves := range t.bestSet {
			if moves {
				t.times[i] += best.room
			}
		}
	}
}

// findEarlyEvents lists in t.early the events whose penalty a delay would lower.
func (t *timetable) findEarlyEvents() {
	t.early = t.early[:0]
	for i := range t.events {
		if rate, _ := t.events[i].penalty.slope(t.times[i]); rate < 0 {
			t.early = append(t.early, i)
		}
	}
}

// maxCombinedEvents is the most early events of which bestDelay tries every subset. With more of them, and samples
// that spoil, it tries them one by one, so the times are feasible but may not be the cheapest.
const maxCombinedEvents = 8

// bestDelay returns the delay that gains fastest, and leaves its events in t.bestSet. Its rate is 0 if none gains.
//
// Only early events gain, so a useful set is some of them and all that they push. If pushes only go forwards, it is
// enough to start from each early event alone. A sample that spoils also pushes backwards, and then several may gain
// together where none gains alone.
func (t *timetable) bestDelay() (best delay) {
	hasBackwardPush := slices.ContainsFunc(t.handIn, func(h int) bool { return h > 0 })
	trySubsets := hasBackwardPush && len(t.early) <= maxCombinedEvents
	trials := len(t.early)
	if trySubsets {
		trials = 1<<len(t.early) - 1
	}

	for trial := range trials {
		t.trialSet = resized(t.trialSet, len(t.events))
		clear(t.trialSet)
		if trySubsets {
			subset := trial + 1 // Bit k stands for early[k], and the empty subset is skipped.
			for k, i := range t.early {
				t.trialSet[i] = subset>>k&1 != 0
			}
		} else {
			t.trialSet[t.early[trial]] = true
		}

		t.addPushedEvents(t.trialSet)
		if d := t.measureDelay(t.trialSet); d.room > 0 && d.betterThan(best) {
			best = d
			t.trialSet, t.bestSet = t.bestSet, t.trialSet
		}
	}
	return best
}

// addPushedEvents adds to a set every event that would have to move with it.
func (t *timetable) addPushedEvents(set []bool) {
	for grown := true; grown; {
		grown = false
		t.eachConstraint(func(from, to int, slack Time) {
			if set[from] && !set[to] && slack == 0 {
				set[to] = true
				grown = true
			}
		})
	}
}

// measureDelay gives the rate and the room of delaying a set of events.
func (t *timetable) measureDelay(set []bool) delay {
	d := delay{room: maxInstant}
	t.eachConstraint(func(from, to int, slack Time) {
		if set[from] && !set[to] {
			d.room = min(d.room, slack)
		}
	})
	for i := range t.events {
		if !set[i] {
			continue
		}
		e := &t.events[i]
		rate, lasts := e.penalty.slope(t.times[i])
		d.rate += rate
		d.room = min(d.room, lasts, e.window.To-t.times[i])
		d.size++
	}
	return d
}

// eachConstraint calls yield for each difference constraint: event from pushes event to, once it is delayed by more
// than slack.
func (t *timetable) eachConstraint(yield func(from, to int, slack Time)) {
	for i := 1; i < len(t.events); i++ {
		yield(i-1, i, t.times[i]-t.times[i-1]-t.events[i].lag)
		if h := t.handIn[i]; h > 0 {
			yield(h, i, t.times[i]+t.events[i].stability-t.times[h])
		}
	}
}

// delayStart makes the first stop as late as it can be at the same cost, less a margin, in whole steps. isSafe
// may refuse the times of a delay for reasons of its own.
func (t *timetable) delayStart(margin, step Time, isSafe func() bool) {
	original := slices.Clone(t.times)
	cost := t.cost()
	// applyDelay replaces the times, and says whether the new ones are feasible and as cheap.
	applyDelay := func(by Time) bool {
		copy(t.times, original)
		t.times[1] += by
		feasible := t.propagate()
		return feasible && t.cost() <= cost && isSafe()
	}

	// Bisect between a delay that is possible and one that is not. If nothing limits the delay, there is no latest
	// start, and the tour stays where it is.
	possible, impossible := Time(0), Time(maxDuration)
	unlimited := applyDelay(impossible)
	for !unlimited && impossible-possible > 1 {
		middle := (possible + impossible) / 2
		asCheap := applyDelay(middle)
		if asCheap {
			possible = middle
		} else {
			impossible = middle
		}
	}
	applyDelay(max(0, possible-margin) / step * step)
}
