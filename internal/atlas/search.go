package atlas

import (
	"math"

	"tournee/internal/care"
)

// label is a vertex of the search: twice a state, plus 1 once the trip has left the network's core.
type label int32

func labelOf(s state) label { return label(2 * s) }

func (l label) state() state   { return state(l / 2) }
func (l label) leftCore() bool { return l%2 == 1 }

const (
	unreached millis = math.MaxInt32
	noLabel   label  = -1
)

// drive is the best known route to a label or a goal.
type drive struct {
	time millis
	// ferry is the part of that time that is spent on ferries, and in waiting for them.
	ferry  millis
	metres float32
	// previous is the last label whose arc was driven to its end, or noLabel.
	previous label
}

func (d drive) trip() care.Trip {
	if d.time == unreached {
		return care.Trip{}
	}
	return care.Trip{Time: d.time.duration(), Ferry: d.ferry.duration(), Metres: d.metres, Found: true}
}

// arrival is a drive to a goal, and the arc on which it ends.
type arrival struct {
	drive drive
	arc   arc
}

// search is Dijkstra's algorithm on the graph of turns, from one start to many goals. Run backwards, it finds the
// drives from the goals to the start. It reuses its memory from one run to the next.
type search struct {
	net    *network
	dir    direction
	closed closures

	// drives holds, by label, the best drive to the far end of the label's arc.
	drives []drive
	// touched lists the labels whose drives must be reset before the next run.
	touched []label
	queue   labelQueue

	goals []roadPoint
	// goalsOnRoad lists, by road, the indexes of the goals that lie on it.
	goalsOnRoad [][]int32
	// arrivals holds the result of a run, by goal.
	arrivals []arrival
	// goalsLeft counts the goals that are not yet reached.
	goalsLeft int
	// latestArrival is an upper bound on the times of the goals that are reached.
	latestArrival millis
}

func newSearch(n *network) *search {
	s := &search{net: n, drives: make([]drive, 2*len(n.arcs)), goalsOnRoad: make([][]int32, len(n.roads))}
	for i := range s.drives {
		s.drives[i].time = unreached
	}
	return s
}

// setGoals sets the goals and the closures for the runs that follow.
func (s *search) setGoals(goals []roadPoint, closed closures) {
	for _, goal := range s.goals {
		if goal.found() {
			s.goalsOnRoad[goal.road] = nil
		}
	}

	s.goals = goals
	s.closed = closed
	s.arrivals = make([]arrival, len(goals))
	for i, goal := range goals {
		if goal.found() {
			s.goalsOnRoad[goal.road] = append(s.goalsOnRoad[goal.road], int32(i))
		}
	}
}

// run fills s.arrivals.
func (s *search) run(start roadPoint, dir direction) {
	s.reset(dir)
	if !start.found() {
		return
	}
	for _, a := range arcsOf(start.road) {
		if s.net.allows(a) {
			s.startOn(a, start.along)
		}
	}

	for len(s.queue) > 0 {
		at, l := s.queue.pop()
		if s.goalsLeft == 0 && at >= s.latestArrival {
			return
		}
		// An entry with another time is stale: its label was queued again with a better one.
		if at == s.drives[l].time {
			s.expand(l)
		}
	}
}

func (s *search) reset(dir direction) {
	for _, l := range s.touched {
		s.drives[l].time = unreached
	}
	s.dir = dir
	s.touched = s.touched[:0]
	s.queue = s.queue[:0]

	s.goalsLeft = 0
	s.latestArrival = 0
	for i, goal := range s.goals {
		s.arrivals[i].drive.time = unreached
		if goal.found() {
			s.goalsLeft++
		}
	}
}

// startOn begins the search on an arc, at a distance along its road.
func (s *search) startOn(a arc, along float32) {
	empty := drive{previous: noLabel}
	s.reachGoals(empty, a, along)

	exit := s.exit(a)
	if !s.closed.openBetween(a.road(), along, exit) {
		return
	}

	// A trip departs from an arc's first state, but it may arrive in any.
	states := s.net.statesOf(a)
	if s.dir == forwards {
		states = states[:1]
	}
	for _, st := range states {
		s.relax(labelOf(st), s.extended(empty, a, along, exit))
	}
}

// expand tries each turn from a label whose drive is final.
func (s *search) expand(l label) {
	n := s.net
	from := l.state()
	for _, to := range n.turns[s.dir][from] {
		next := labelOf(to)
		switch {
		case l.leftCore() && n.core[to]:
			continue
		case l.leftCore(), n.core[from] && !n.core[to]:
			next++
		}

		a := n.arcs[to]
		d := s.turned(l, a)

		// In a backward search, a goal is where a trip departs, which it does from the arc's first state.
		road := a.road()
		if len(s.goalsOnRoad[road]) > 0 && (s.dir == forwards || to == state(a)) {
			s.reachGoals(d, a, s.entry(a))
		}
		if s.closed.open(road) {
			d.time += n.times[a]
			d.metres += n.metres[road]
			if n.waits[road] > 0 {
				d.ferry += n.times[a]
			}
			s.relax(next, d)
		}
	}
}

// turned returns the drive to a label, with the time that it takes to turn from there onto an arc.
func (s *search) turned(l label, onto arc) drive {
	d := s.drives[l]
	d.previous = l
	first := s.net.arcs[l.state()]
	second := onto
	if second == first.reversed() {
		d.time += uTurnTime
	}

	if s.dir == backwards {
		first, second = second, first
	}
	wait := s.net.boardingTime(first, second)
	d.time += wait
	d.ferry += wait
	return d
}

// relax records and queues a drive to a label, if it is the quickest so far.
func (s *search) relax(l label, d drive) {
	if d.time < min(s.drives[l].time, longestDrive) {
		if s.drives[l].time == unreached {
			s.touched = append(s.touched, l)
		}
		s.drives[l] = d
		s.queue.push(d.time, l)
	}
}

// reachGoals extends a drive, which is on an arc at a distance along its road, to each goal that lies ahead.
func (s *search) reachGoals(d drive, a arc, from float32) {
	followsLine := a.direction() == s.dir
	for _, i := range s.goalsOnRoad[a.road()] {
		to := s.goals[i].along
		ahead := to == from || (to > from) == followsLine
		if !ahead || !s.closed.openBetween(a.road(), from, to) {
			continue
		}

		whole := s.extended(d, a, from, to)
		best := s.arrivals[i].drive.time
		if whole.time >= best {
			continue
		}
		if best == unreached {
			s.goalsLeft--
		}
		s.arrivals[i] = arrival{drive: whole, arc: a}
		s.latestArrival = max(s.latestArrival, whole.time)
	}
}

// extended returns a drive that continues on an arc, between two distances along its road.
func (s *search) extended(d drive, a arc, from, to float32) drive {
	metres := max(from-to, to-from)
	d.time += drivingTime(metres, s.net.speed(a))
	d.metres += metres
	return d
}

// entry returns the distance along its road at which the search enters an arc.
func (s *search) entry(a arc) float32 {
	if a.direction() == s.dir {
		return 0
	}
	return s.net.metres[a.road()]
}

// exit returns the distance along its road at which the search leaves an arc.
func (s *search) exit(a arc) float32 { return s.entry(a.reversed()) }
