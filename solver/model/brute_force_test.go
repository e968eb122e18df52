package model_test

import (
	"math"
	"slices"

	"tournee/solver/model"
)

// impossible is the cost of an order that has no feasible schedule.
const impossible = model.Cost(math.MaxInt32)

// bruteForce is the reference for both schedulers. It is written from the text of docs/rules.md, and shares no code
// with them. It tries every start of every visit, every drop-off, and every place for the break and the
// meetings.
type bruteForce struct {
	problem *model.Problem
	nurse   model.Nurse
	order   []model.VisitIndex
	// taken lists the meetings in order, and the time off if the tour has both rounds.
	taken []model.Meeting
	memo  map[uint64]model.Cost // by nurseState.key
}

// nurseState is where the nurse stands between two stops.
type nurseState struct {
	// next is the position in the order of the next visit.
	next int
	// attended counts the meetings so far. roundIsEmpty says that the present round has no stop yet.
	attended     int
	roundIsEmpty bool
	at           model.Place
	freeAt       model.Time
	// closed is the latest cut-off that is used up. due is the deadline of the batch in the car, or 0 without one.
	closed, due model.Time
	breakTaken  bool
}

// key packs the state into one number, which makes the memo much faster. The times of these tests fit in 16 bits.
func (s nurseState) key() uint64 {
	key := uint64(s.next)<<56 | uint64(s.at)<<48 | uint64(s.freeAt)<<32 | uint64(s.closed)<<16 | uint64(s.due)
	key |= uint64(s.attended) << 53
	if s.breakTaken {
		key |= 1 << 63
	}
	if s.roundIsEmpty {
		key |= 1 << 62
	}
	return key
}

// bruteForceCost is the least cost of driving, overtime and starts outside preferred windows, or impossible.
func bruteForceCost(p *model.Problem, nurse model.Nurse, order []model.VisitIndex) model.Cost {
	off := nurse.OffDuty
	if off == nil {
		return bruteForceAround(p, nurse, order, nurse.Meetings)
	}
	between := model.Meeting{Time: *off, Place: nurse.EndPlace}
	least := bruteForceAround(p, nurse, order, append(slices.Clone(nurse.Meetings), between))

	morning, evening := nurse, nurse
	morning.Shift = &model.Span{From: nurse.Shift.From, To: off.From}
	morning.Overtime = 0
	evening.Shift = &model.Span{From: off.To, To: nurse.Shift.To}
	if nurse.Break != nil && nurse.Break.Window.To < off.To {
		evening.Break = nil
	}
	least = min(least, bruteForceAround(p, morning, order, nurse.Meetings))
	if nurse.Underway == nil {
		least = min(least, bruteForceAround(p, evening, order, nurse.Meetings))
	}
	return least
}

func bruteForceAround(p *model.Problem, nurse model.Nurse, order []model.VisitIndex, taken []model.Meeting) model.Cost {
	first := nurseState{at: nurse.StartPlace, freeAt: nurse.Shift.From, breakTaken: nurse.Break == nil}
	first.roundIsEmpty = nurse.OffDuty != nil && nurse.Underway == nil
	if u := nurse.Underway; u != nil {
		first.closed = u.Cutoff
		if u.Carrying {
			first.due = u.Cutoff
		}
	}
	b := bruteForce{problem: p, nurse: nurse, order: order, memo: map[uint64]model.Cost{}}
	b.taken = slices.SortedFunc(slices.Values(taken), func(x, y model.Meeting) int {
		return int(x.Time.From - y.Time.From)
	})
	return b.costFrom(first)
}

func (b *bruteForce) costFrom(s nurseState) model.Cost {
	key := s.key()
	if known, ok := b.memo[key]; ok {
		return known
	}
	least := b.costByDropoff(s)
	if s.next < len(b.order) {
		least = min(least, b.costByVisit(s))
	}
	if s.attended < len(b.taken) {
		least = min(least, b.costByMeeting(s))
	}
	if s.next == len(b.order) && s.attended == len(b.taken) && !s.roundIsEmpty {
		least = min(least, b.costOfEnding(s))
	}
	b.memo[key] = least
	return least
}

// arrivals gives the earliest arrival at a place without the break and, if it is still possible, with it.
func (b *bruteForce) arrivals(s nurseState, to model.Place) []nurseState {
	straight := s
	straight.at = to
	straight.freeAt += b.problem.Travel[s.at][to]
	brk := b.nurse.Break
	if s.breakTaken || s.freeAt > brk.Window.To {
		return []nurseState{straight}
	}
	withBreak := straight
	withBreak.freeAt = max(straight.freeAt, brk.Window.From) + brk.Duration
	withBreak.breakTaken = true
	return []nurseState{straight, withBreak}
}

func (b *bruteForce) driving(from, to model.Place) model.Cost {
	return model.Cost(b.problem.Travel[from][to])
}

func (b *bruteForce) latestEnd() model.Time { return b.nurse.Shift.To + b.nurse.Overtime }

func (b *bruteForce) costByDropoff(s nurseState) model.Cost {
	least := impossible
	if s.due == 0 {
		return least
	}
	for _, after := range b.arrivals(s, model.Clinic) {
		if after.freeAt <= s.due {
			after.freeAt += b.problem.DropoffDuration
			after.due = 0
			least = min(least, b.driving(s.at, model.Clinic)+b.costFrom(after))
		}
	}
	return least
}

func (b *bruteForce) costByMeeting(s nurseState) model.Cost {
	meeting := b.taken[s.attended]
	isOff := b.nurse.OffDuty != nil && *b.nurse.OffDuty == meeting.Time
	least := impossible
	if isOff && (s.due != 0 || s.roundIsEmpty) {
		return least
	}
	for _, after := range b.arrivals(s, meeting.Place) {
		if after.freeAt <= meeting.Time.From {
			after.freeAt = meeting.Time.To
			after.attended++
			after.roundIsEmpty = isOff
			least = min(least, b.driving(s.at, meeting.Place)+b.costFrom(after))
		}
	}
	return least
}

func (b *bruteForce) costOfEnding(s nurseState) model.Cost {
	least := impossible
	for _, end := range b.arrivals(s, b.nurse.EndPlace) {
		samplesInTime := s.due == 0 || end.at == model.Clinic && end.freeAt <= s.due
		breakKept := end.breakTaken || end.freeAt <= b.nurse.Break.Window.To
		if end.freeAt <= b.latestEnd() && samplesInTime && breakKept {
			overtime := model.Cost(max(0, end.freeAt-b.nurse.Shift.To))
			least = min(least, b.driving(s.at, end.at)+b.problem.Costs.Overtime*overtime)
		}
	}
	return least
}

func (b *bruteForce) costByVisit(s nurseState) model.Cost {
	v := &b.problem.Visits[b.order[s.next]]
	window := model.Span{To: b.latestEnd()}
	if v.Window != nil {
		window = model.Span{From: v.Window.From, To: min(v.Window.To, b.latestEnd())}
	}
	least := impossible
	for _, arrived := range b.arrivals(s, v.Place) {
		for start := max(arrived.freeAt, window.From); start <= window.To; start++ {
			after, feasible := b.serve(arrived, v, start)
			holdsStart := func(w model.Span) bool { return w.From <= start && start <= w.To }
			if !feasible || len(v.Windows) > 0 && !slices.ContainsFunc(v.Windows, holdsStart) {
				continue
			}
			cost := b.driving(s.at, v.Place)
			if v.Preferred != nil {
				outside := max(0, v.Preferred.From-start, start-v.Preferred.To)
				cost += b.problem.Costs.OutsidePreferred * model.Cost(outside)
			}
			least = min(least, cost+b.costFrom(after))
		}
	}
	return least
}

// serve gives the state after a visit that starts at the given time. A draw without a cut-off is infeasible.
func (b *bruteForce) serve(s nurseState, v *model.Visit, start model.Time) (after nurseState, feasible bool) {
	p := b.problem
	after = s
	after.next++
	after.roundIsEmpty = false
	after.freeAt = start + v.Duration
	if v.Blood && s.due == 0 && len(p.Cutoffs) > 0 {
		back := after.freeAt + p.Travel[v.Place][model.Clinic]
		i := slices.IndexFunc(p.Cutoffs, func(c model.Time) bool { return c > s.closed && c >= back })
		if i < 0 {
			return nurseState{}, false
		}
		after.closed = p.Cutoffs[i]
		after.due = p.Cutoffs[i]
	}
	if v.Blood && v.Keeps > 0 {
		after.due = min(after.due, start+v.Keeps)
	}
	return after, true
}
