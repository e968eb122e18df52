package model

import (
	"slices"
	"sort"
)

// mostEvents bounds the work on one order. Ordinary tours take a few dozen.
const mostEvents = 20_000

// lateRate makes a unit of lateness worse than any detour.
const lateRate Cost = 1 << 20

// thorough schedules an order under the rules that tie or price times. It goes through the ways of placing
// drop-offs, cut-offs and the break, depth first, and has a timetable judge each.
type thorough struct {
	*Rules
	nurse *nurseRule
	order []VisitIndex
	// ahead[i] bounds what follows the start of order[i]; the last is for the end. floor is the least driving of the whole tour.
	ahead  []remainder
	floor  Time
	events []event
	table  timetable
	work   int
	// lenient turns the latest times of stops into prices.
	lenient bool

	found bool
	quote Quote
	best  []event
}

// remainder is the least that is left of a tour, and the latest start from which that can be done.
type remainder struct{ driving, time, latest Time }

// position is where a nurse is after the events so far, at the earliest.
type position struct {
	next        int // in the order
	at          Place
	start, stay Time
	batch       batch
	rested      bool
	// spoils is when the samples that she had when she set out do, until she hands them in.
	spoils Time
	// keeps is how much longer those that she has drawn do, if she never waits.
	keeps  Time
	driven Time
	late   Cost
}

// search needs the least driving of the order without those rules.
func (t *thorough) search(nurse *nurseRule, order []VisitIndex, floor Time) bool {
	t.nurse = nurse
	t.order = order
	t.floor = floor
	t.found = false
	t.work = 0
	t.ahead = slices.Grow(t.ahead[:0], len(order)+1)[:len(order)+1]
	to := nurse.end
	t.ahead[len(order)] = remainder{latest: nurse.shift.To}
	for i, v := range slices.Backward(order) {
		rule, next := &t.visits[v], t.ahead[i+1]
		leg := min(t.travel(rule.place, to), t.travel(rule.place, Clinic)+t.travel(Clinic, to))
		t.ahead[i] = remainder{next.driving + leg, next.time + leg + rule.duration, min(rule.window.To, next.latest-leg-rule.duration)}
		to = rule.place
	}
	t.events = append(t.events[:0], event{visit: leaving, allowed: Span{nurse.shift.From, nurse.shift.From}})
	t.goOn(position{at: nurse.start, start: nurse.shift.From, batch: nurse.batch, rested: nurse.rest.Duration == 0, spoils: nurse.spoils, keeps: maxInstant})
	return t.found
}

func (t *thorough) goOn(p position) {
	if p.next == len(t.order) {
		t.end(p)
	} else {
		t.visit(p)
	}
	if p.batch.carrying() {
		e := t.handingIn(p, event{visit: droppingOff, allowed: Span{0, t.nurse.shift.To}})
		after := p
		after.at, after.stay, after.batch, after.spoils = Clinic, t.problem.DropoffDuration, p.batch.handedIn(), 0
		next, onward := t.ahead[p.next], t.nurse.end
		if p.next < len(t.order) {
			onward = t.visits[t.order[p.next]].place
		}
		leg := t.travel(Clinic, onward)
		t.drive(&p, e, after, remainder{next.driving + leg, next.time + leg + after.stay, next.latest - leg - after.stay})
	}
}

func (t *thorough) handingIn(p position, e event) event {
	e.handsIn, e.allowed.To = true, min(e.allowed.To, t.due(p.batch))
	if p.spoils > 0 {
		e.allowed.To = min(e.allowed.To, p.spoils)
	}
	return e
}

func (t *thorough) end(p position) {
	e := event{visit: ending, allowed: Span{0, t.nurse.shift.To}, price: t.overtime(t.nurse)}
	after := p
	after.at = t.nurse.end
	if !p.batch.carrying() {
		t.drive(&p, e, after, t.ahead[p.next])
	} else if after.at == Clinic {
		t.drive(&p, t.handingIn(p, e), after, t.ahead[p.next])
	}
}

func (t *thorough) visit(p position) {
	v, after := t.order[p.next], p
	rule := &t.visits[v]
	e := event{visit: v, allowed: rule.window, price: t.preference(v)}
	after.next = p.next + 1
	after.at = rule.place
	after.stay = rule.duration
	if rule.draw {
		e.keeps = t.problem.Visits[v].Keeps
	}
	if !rule.draw || p.batch.carrying() {
		t.drive(&p, e, after, t.ahead[p.next])
		return
	}
	arrival := max(p.start+p.stay+t.travel(p.at, rule.place), rule.window.From)
	for c := p.batch.open(); c < len(t.cutoffs); c++ {
		if c > p.batch.open() && arrival+t.straightBack(rule) <= t.cutoffs[c-1] {
			e.allowed.From = t.firstStartMissing(t.cutoffs[c-1], rule)
		}
		e.allowed.To, after.batch = min(rule.window.To, t.cutoffs[c]-t.straightBack(rule)), batchOf(c+1, true)
		t.drive(&p, e, after, t.ahead[p.next])
	}
}

// drive goes to an event with and without the break: first with it, once its window is open.
func (t *thorough) drive(from *position, e event, to position, ahead remainder) {
	if t.lenient {
		e.price = slope{Span{0, e.allowed.To}, lateRate}
		e.allowed.To = maxInstant
	}
	e.leg = t.travel(from.at, to.at)
	e.lag = from.stay + e.leg
	to.driven = from.driven + e.leg
	rest, free := t.nurse.rest, from.start+from.stay
	switch {
	case from.rested:
		t.reach(from, e, to, ahead)
	case free > rest.Window.To:
	default:
		for _, rests := range [...]bool{free >= rest.Window.From, free < rest.Window.From} {
			e := e
			last := len(t.events) - 1
			allowed := t.events[last].allowed
			e.rests, to.rested = rests, rests
			if rests {
				t.events[last].allowed.To = min(allowed.To, rest.Window.To-from.stay)
				e.lag = e.lag + rest.Duration
				e.allowed.From = max(e.allowed.From, rest.Window.From+rest.Duration)
			} else if e.visit == ending {
				e.allowed.To = min(e.allowed.To, rest.Window.To)
			}
			t.reach(from, e, to, ahead)
			t.events[last].allowed = allowed
		}
	}
}

func (t *thorough) reach(from *position, e event, to position, ahead remainder) {
	to.start = max(from.start+e.lag, e.allowed.From)
	if to.start > e.price.free.To {
		to.late += e.price.cost(to.start)
	}
	to.keeps -= e.lag
	if to.keeps < 0 || to.start > e.allowed.To || t.hopeless(&to, ahead, e.visit == ending) {
		return
	}
	if e.handsIn {
		to.keeps = maxInstant
	} else if e.keeps > 0 {
		to.keeps = min(to.keeps, e.keeps)
	}
	t.events = append(t.events, e)
	if e.visit != ending {
		t.goOn(to)
	} else if t.table.earliest(t.events) {
		if quote := (Quote{to.driven, t.table.cheapest()}); !t.found || quote.Cost() < t.quote.Cost() {
			t.found = true
			t.quote = quote
			t.best = append(t.best[:0], t.events...)
		}
	}
	t.events = t.events[:len(t.events)-1]
}

// hopeless says that nothing from here on can be legal, or beat the best so far.
func (t *thorough) hopeless(p *position, ahead remainder, ended bool) bool {
	least := Cost(max(p.driven+ahead.driving, t.floor)) + p.late
	back := p.start + ahead.time
	if !p.rested && back > t.nurse.rest.Window.To {
		back += t.nurse.rest.Duration
	}
	if !t.lenient && !ended {
		if p.start > ahead.latest || back > t.nurse.shift.To || p.batch.carrying() && p.start+p.stay > t.due(p.batch) {
			return true
		}
		least += t.overtime(t.nurse).cost(back)
	}
	t.work++
	return t.work > mostEvents || t.found && least >= t.quote.Cost()
}

// startLate searches again from the latest start that any place of the break allows, less the margin. The place
// then does not depend on when she could have left, so it holds as the day goes on.
func (t *thorough) startLate() {
	nurse := t.nurse
	late := *t.nurse
	cost := t.quote.Cost()
	step := max(t.problem.WaitStep, 1)
	later := func(by Time) bool {
		late.shift.From = nurse.shift.From + by
		return t.search(&late, t.order, t.floor) && t.quote.Cost() <= cost
	}
	can := Time(sort.Search(int(nurse.rest.Window.To-nurse.shift.From), func(by int) bool { return !later(Time(by) + 1) }))
	if !later(max(0, can-*t.problem.LeaveMargin) / step * step) {
		later(0)
	}
}

// tour writes out what the last search found.
func (t *thorough) tour(nurse *Nurse) Tour {
	leavesLate := t.problem.LeaveMargin != nil && nurse.Underway == nil
	if leavesLate && t.nurse.rest.Duration > 0 {
		t.startLate()
	}
	t.table.earliest(t.best)
	t.table.cheapest()
	if leavesLate {
		t.table.delayStart(*t.problem.LeaveMargin, max(t.problem.WaitStep, 1))
	}
	times, rest := t.table.times, t.nurse.rest
	tour := Tour{Nurse: nurse.ID, Leave: times[0], Back: times[len(times)-1], Stops: []Stop{}}
	if nurse.Underway == nil {
		tour.Leave = times[1] - t.best[1].leg
	}
	for i, e := range t.best {
		if e.visit == droppingOff {
			tour.Stops = append(tour.Stops, Stop{Dropoff: true, Start: times[i]})
		} else if e.visit >= 0 {
			tour.Stops = append(tour.Stops, Stop{Visit: t.problem.Visits[e.visit].ID, Start: times[i]})
		}
		if !e.rests {
			continue
		}
		// She stops on the road only if she can rest neither before the drive nor after it.
		free := times[i-1] + e.lag - e.leg - rest.Duration
		start := max(free, rest.Window.From)
		if i == 1 && start+rest.Duration > tour.Leave {
			tour.Leave = min(start, times[1]-e.leg-rest.Duration)
			free = tour.Leave
		}
		if arrival := free + e.leg; start+rest.Duration+e.leg > times[i] && start < arrival && arrival <= rest.Window.To {
			start = arrival
		}
		tour.Break = &start
	}
	return tour
}
