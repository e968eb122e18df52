package model

import "slices"

// event is the start of a visit, an arrival at the clinic, or the start or end of a tour.
type event struct {
	visit VisitIndex // or one of the constants below
	// It lies within allowed, at least lag after the event before it.
	allowed Span
	lag     Time
	price   slope
	// A sample drawn here keeps so long, until the next event that handsIn.
	keeps   Time
	handsIn bool
	// rests says that the break is taken on the way here, a drive of leg.
	rests bool
	leg   Time
}

const (
	leaving VisitIndex = -1 - iota
	droppingOff
	ending
)

// timetable finds the best times of a row of events: the earliest that keep every tie, and then later ones
// wherever that pays. Prices are convex and ties are differences, so that is exact.
type timetable struct {
	events []event
	times  []Time
	// handIn gives, for each draw that spoils, the event that ends its batch; else 0.
	handIn []int
	early  []int
	moving [2][]bool
}

// earliest starts from the allowed times, and says whether the events can all be kept.
func (t *timetable) earliest(events []event) bool {
	t.events, t.times, t.handIn = events, t.times[:0], slices.Grow(t.handIn[:0], len(events))[:len(events)]
	for _, e := range events {
		t.times = append(t.times, e.allowed.From)
	}
	next := 0
	for i, e := range slices.Backward(events) {
		t.handIn[i] = 0
		if e.handsIn {
			next = i
		} else if e.keeps > 0 {
			t.handIn[i] = next
		}
	}
	return t.settle()
}

// settle makes times later until every tie holds. A sample that cannot keep would push on for ever.
func (t *timetable) settle() bool {
	for range t.events {
		for i := 1; i < len(t.events); i++ {
			t.times[i] = max(t.times[i], t.times[i-1]+t.events[i].lag)
			if t.times[i] > t.events[i].allowed.To {
				return false
			}
		}
		pushed := false
		for i, h := range t.handIn {
			if h > 0 && t.times[i] < t.times[h]-t.events[i].keeps {
				t.times[i] = t.times[h] - t.events[i].keeps
				pushed = true
			}
		}
		if !pushed {
			return t.times[0] <= t.events[0].allowed.To
		}
	}
	return false
}

func (t *timetable) cost() (cost Cost) {
	for i, e := range t.events {
		cost += e.price.cost(t.times[i])
	}
	return cost
}

// cheapest delays, again and again, the smallest of the sets of events that gain most by it.
func (t *timetable) cheapest() Cost {
	// Without samples that spoil, the best set is all that one early visit pushes.
	const mostCombined = 8
	spoils := slices.ContainsFunc(t.handIn, func(h int) bool { return h > 0 })
	for {
		t.early = t.early[:0]
		for i, e := range t.events {
			if rate, _ := e.price.rise(t.times[i]); rate < 0 {
				t.early = append(t.early, i)
			}
		}
		sets := len(t.early)
		combined := spoils && len(t.early) <= mostCombined
		if combined {
			sets = 1<<len(t.early) - 1
		}
		var best push
		for set := range sets {
			moving := slices.Grow(t.moving[0][:0], len(t.events))[:len(t.events)]
			clear(moving)
			for k, i := range t.early {
				moving[i] = k == set && !combined || combined && (set+1)>>k&1 != 0
			}
			t.moving[0] = moving
			if p := t.try(moving); p.room > 0 && (p.rate < best.rate || p.rate == best.rate && p.size < best.size) {
				best, t.moving[0], t.moving[1] = p, t.moving[1], moving
			}
		}
		if best.rate >= 0 {
			return t.cost()
		}
		for i, moves := range t.moving[1] {
			if moves {
				t.times[i] += best.room
			}
		}
	}
}

// push is a delay of size events, which changes the cost at a rate for as long as there is room.
type push struct {
	rate Cost
	room Time
	size int
}

// try adds to some events all those that they push.
func (t *timetable) try(moving []bool) push {
	for grown := true; grown; {
		grown = false
		t.eachTie(func(from, to int, slack Time) {
			if moving[from] && !moving[to] && slack == 0 {
				moving[to], grown = true, true
			}
		})
	}
	p := push{room: maxInstant}
	t.eachTie(func(from, to int, slack Time) {
		if moving[from] && !moving[to] {
			p.room = min(p.room, slack)
		}
	})
	for i, e := range t.events {
		if rate, lasts := e.price.rise(t.times[i]); moving[i] {
			p = push{p.rate + rate, min(p.room, lasts, e.allowed.To-t.times[i]), p.size + 1}
		}
	}
	return p
}

// eachTie tells of each event that pushes another once it is later by more than slack.
func (t *timetable) eachTie(tie func(from, to int, slack Time)) {
	for i := 1; i < len(t.events); i++ {
		tie(i-1, i, t.times[i]-t.times[i-1]-t.events[i].lag)
		if h := t.handIn[i]; h > 0 {
			tie(h, i, t.times[i]+t.events[i].keeps-t.times[h])
		}
	}
}

// delayStart makes the first stop as late as it can be at the same cost, less a margin, in whole steps.
func (t *timetable) delayStart(margin, step Time) {
	times := slices.Clone(t.times)
	cost := t.cost()
	delayed := func(by Time) bool {
		copy(t.times, times)
		t.times[1] += by
		return t.settle() && t.cost() <= cost
	}
	// Without any limit, there is no latest start.
	can := Time(0)
	cannot := Time(maxDuration)
	for unlimited := delayed(cannot); cannot-can > 1 && !unlimited; {
		if middle := (can + cannot) / 2; delayed(middle) {
			can = middle
		} else {
			cannot = middle
		}
	}
	delayed(max(0, can-margin) / step * step)
}
