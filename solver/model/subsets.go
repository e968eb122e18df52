package model

import (
	"context"
	"math/bits"
	"slices"
)

// mostWays bounds the memory of [Scheduler.EachSubset], at 32 bytes each.
const mostWays = 16 << 20

// EachSubset tells found of each set of these visits that the nurse can make in some order, by the rules of time,
// load and blood, and of its least driving. Bit i of the set stands for visits[i], and the order is good until found
// returns. It is false if ctx or its memory ran out first. Time and memory double with each visit.
// The rules must be [Rules.Plain].
func (s *Scheduler) EachSubset(ctx context.Context, n NurseIndex, visits []VisitIndex, found func(set uint, driving Time, order []VisitIndex)) bool {
	r := s.rules
	nurse := s.begin(n)
	count := len(visits)
	s.lenient = false
	// The ways through a set that end at its visit i are ways[starts[set*count+i]:starts[set*count+i+1]].
	starts := slices.Repeat([]int32{1}, count<<count+1)
	loads := make([]Load, 1<<count)
	order := make([]VisitIndex, 0, count)
	if end, legal := s.finish(0, 1, nurse.start, nurse); legal {
		found(0, end.driven, nil)
	}
	for set := uint(1); set < 1<<count; set++ {
		if ctx.Err() != nil || len(s.ways) > mostWays {
			return false
		}
		loads[set] = loads[set&(set-1)] + r.visits[visits[bits.TrailingZeros(set)]].load
		best := way{}
		legal := false
		for last, v := range visits {
			visit, before := &r.visits[v], set&^(1<<last)
			s.front = len(s.ways)
			switch {
			case before == set || nurse.overload(loads[set]) > 0:
			case before == 0:
				s.extend(0, 1, nurse.start, visit)
			default:
				for i, from := range starts[int(before)*count:][:count] {
					s.extend(int(from), int(starts[int(before)*count+i+1]), r.visits[visits[i]].place, visit)
				}
			}
			starts[int(set)*count+last+1] = int32(len(s.ways))
			if end, ends := s.finish(s.front, len(s.ways), visit.place, nurse); ends && (!legal || end.endsBetterThan(best)) {
				best, legal = end, true
			}
		}
		if !legal {
			continue
		}
		order = order[:0]
		for left, w := set, best.parent(); left != 0; w = s.ways[w].parent() {
			last := slices.IndexFunc(starts[int(left)*count+1:][:count], func(end int32) bool { return w < end })
			order = append(order, visits[last])
			left = left &^ (1 << last)
		}
		slices.Reverse(order)
		found(set, best.driven, order)
	}
	return true
}
