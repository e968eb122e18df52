package atlas

import (
	"math"
	"time"

	"tournee/internal/care"
)

// label is twice a state, plus 1 once the trip has left the through roads.
type label int32

const (
	never   millis = math.MaxInt32
	noLabel label  = -1
)

// drive is how a label, or a goal, is best reached.
type drive struct {
	time   millis
	metres float32
	// before is the label that was driven to its end just before, if any.
	before label
}

// search is Dijkstra's, over turns. Backwards it finds the drives to its start instead of from it.
type search struct {
	*network
	way    int
	closed blocks
	// drives lead to the far end of each label's arc.
	drives  []drive
	touched []label
	queue   queue
	// goalsOn lists, by road, the goals that lie on it.
	goalsOn [][]int32
	goals   []kerb
	reached []arrival
	// unreached counts the goals, and latest bounds the times of those that are reached.
	unreached int
	latest    millis
}

// arrival is a drive that ends on an arc.
type arrival struct {
	drive
	on arc
}

func newSearch(n *network) *search {
	s := &search{network: n, drives: make([]drive, 2*len(n.arcs)), goalsOn: make([][]int32, len(n.Roads))}
	for i := range s.drives {
		s.drives[i].time = never
	}
	return s
}

// entry is how far along its road's line an arc is entered, in the direction of the search.
func (s *search) entry(a arc) float32 {
	if int(a%2) == s.way {
		return 0
	}
	return s.metres[a.road()]
}

// extended is a drive that goes on along part of an arc.
func (s *search) extended(d drive, a arc, from, to float32) drive {
	metres := max(from-to, to-from)
	d.time = d.time + millis(metres/s.Roads[a.road()].Speeds[a%2]*3600)
	d.metres = d.metres + metres
	return d
}

// aim sets the goals of the runs that follow.
func (s *search) aim(goals []kerb, closed blocks) {
	for _, g := range s.goals {
		if g.road >= 0 {
			s.goalsOn[g.road] = nil
		}
	}
	s.goals = goals
	s.closed = closed
	s.reached = make([]arrival, len(goals))
	for i, g := range goals {
		if g.road >= 0 {
			s.goalsOn[g.road] = append(s.goalsOn[g.road], int32(i))
		}
	}
}

// run fills reached.
func (s *search) run(start kerb, way int) {
	s.reset(way)
	if start.road < 0 {
		return
	}
	for _, a := range [...]arc{arc(2 * start.road), arc(2*start.road + 1)} {
		if !s.allows(a) {
			continue
		}
		s.arrive(drive{before: noLabel}, a, start.along)
		if exit := s.entry(a.reversed()); s.closed.clear(start.road, start.along, exit) {
			states := s.statesOf(a)
			if way == forwards {
				states = states[:1]
			}
			for _, st := range states {
				s.offer(label(2*st), s.extended(drive{before: noLabel}, a, start.along, exit))
			}
		}
	}
	for len(s.queue) > 0 {
		at, l := s.queue.pop()
		if s.unreached == 0 && at >= s.latest {
			return
		}
		if at == s.drives[l].time {
			s.turnFrom(l)
		}
	}
}

func (s *search) reset(way int) {
	for _, l := range s.touched {
		s.drives[l].time = never
	}
	s.way = way
	s.touched = s.touched[:0]
	s.queue = s.queue[:0]
	s.unreached = 0
	s.latest = 0
	for i, g := range s.goals {
		s.reached[i].time = never
		if g.road >= 0 {
			s.unreached++
		}
	}
}

func (s *search) turnFrom(l label) {
	from := state(l / 2)
	for _, to := range s.turns[s.way][from] {
		next := label(2 * to)
		a := s.arcs[to]
		d := s.drives[l]
		switch {
		case l%2 == 1 && s.through[to]:
			continue
		case l%2 == 1, s.through[from] && !s.through[to]:
			next++
		}
		d.before = l
		if a == s.arcs[from].reversed() {
			d.time += turnBack
		}
		// Going backwards, a trip starts in its arc's own state.
		if road := a.road(); len(s.goalsOn[road]) > 0 && (s.way == forwards || state(a) == to) {
			s.arrive(d, a, s.entry(a))
		}
		if road := a.road(); len(s.closed) == 0 || len(s.closed[road]) == 0 {
			s.offer(next, drive{d.time + s.times[a], d.metres + s.metres[road], l})
		}
	}
}

func (s *search) offer(l label, d drive) {
	if d.time < s.drives[l].time {
		if s.drives[l].time == never {
			s.touched = append(s.touched, l)
		}
		s.drives[l] = d
		s.queue.push(d.time, l)
	}
}

// arrive tries the goals that lie ahead on an arc.
func (s *search) arrive(d drive, a arc, from float32) {
	for _, i := range s.goalsOn[a.road()] {
		to := s.goals[i].along
		if ahead := to == from || (to > from) == (int(a%2) == s.way); !ahead || !s.closed.clear(a.road(), from, to) {
			continue
		}
		if whole := s.extended(d, a, from, to); whole.time < s.reached[i].time {
			if s.reached[i].time == never {
				s.unreached--
			}
			s.reached[i] = arrival{whole, a}
			s.latest = max(s.latest, whole.time)
		}
	}
}

func (d drive) trip() care.Trip {
	if d.time == never {
		return care.Trip{}
	}
	return care.Trip{Time: time.Duration(d.time) * time.Millisecond, Metres: d.metres, Found: true}
}

// queue is a binary heap of times and labels, packed in one number. container/heap would allocate for each.
type queue []uint64

func (q *queue) push(at millis, l label) {
	item := uint64(at)<<32 | uint64(l)
	h := append(*q, item)
	i := len(*q)
	for ; i > 0 && h[(i-1)/2] > item; i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i], *q = item, h
}

func (q *queue) pop() (millis, label) {
	h := *q
	first := h[0]
	item := h[len(h)-1]
	i := 0
	for child := 1; child < len(h)-1; i, child = child, 2*child+1 {
		if h[child+1] < h[child] {
			child++
		}
		if h[child] >= item {
			break
		}
		h[i] = h[child]
	}
	h[i], *q = item, h[:len(h)-1]
	return millis(first >> 32), label(uint32(first))
}
