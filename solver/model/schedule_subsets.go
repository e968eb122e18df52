package model

import (
	"context"
	"math/bits"
	"slices"
)

// maxSubsetLabels bounds the memory of [Scheduler.EachSubset], at 32 bytes a label.
const maxSubsetLabels = 16 << 20

// EachSubset calls found for each subset of the visits that the nurse can make in some order, under the rules of time,
// load and blood, with the order that drives least. Bit i of set stands for visits[i], and order is valid only until
// found returns.
//
// It returns false if ctx ended or its memory ran out first. Time and memory double with each visit. The rules must
// be [Rules.Plain].
func (s *Scheduler) EachSubset(
	ctx context.Context, n NurseIndex, visits []VisitIndex, found func(set uint, driving Time, order []VisitIndex),
) bool {
	s.allowLate = false
	nurse := s.reset(n)
	count := len(visits)
	table := subsetTable{
		scheduler: s,
		nurse:     nurse,
		visits:    visits,
		// Only labels[0] exists so far, so every stage begins as the empty range labels[1:1].
		starts: slices.Repeat([]int32{1}, count<<count+1),
		loads:  make([]Load, 1<<count),
		order:  make([]VisitIndex, 0, count),
	}

	if end, feasible := s.finish(0, 1, nurse.start, nurse); feasible {
		found(0, end.driven, nil)
	}
	for set := uint(1); set < 1<<count; set++ {
		if ctx.Err() != nil || len(s.labels) > maxSubsetLabels {
			return false
		}
		if end, feasible := table.addSet(set); feasible {
			found(set, end.driven, table.traceOrder(set, end))
		}
	}
	return true
}

// subsetTable runs the programme of schedule_labels.go over all orders at once, as Held and Karp's algorithm does. A
// stage is a set of visits together with the one that is made last. Sets are added in rising order of their bits, so
// each comes after all its subsets.
type subsetTable struct {
	scheduler *Scheduler
	nurse     *compiledNurse
	visits    []VisitIndex
	// The labels of stage k are labels[starts[k]:starts[k+1]], where k is set*len(visits) + last.
	starts []int32
	// loads holds the total load of each set.
	loads []Load
	// order is the memory that traceOrder reuses.
	order []VisitIndex
}

// stageStarts returns the part of starts that is about one set: the labels that end at its visit i are
// labels[starts[i]:starts[i+1]].
func (t *subsetTable) stageStarts(set uint) []int32 {
	count := len(t.visits)
	return t.starts[int(set)*count:][:count+1]
}

// addSet makes the stages of a set, and returns the best label at the end of a tour of exactly those visits.
func (t *subsetTable) addSet(set uint) (best label, feasible bool) {
	s := t.scheduler
	lowest := bits.TrailingZeros(set)
	t.loads[set] = t.loads[set&^(1<<lowest)] + s.rules.visits[t.visits[lowest]].load
	withinLoad := t.nurse.overload(t.loads[set]) == 0

	starts := t.stageStarts(set)
	for last, v := range t.visits {
		visit := &s.rules.visits[v]
		s.stageStart = len(s.labels)
		if withinLoad && set&(1<<last) != 0 {
			t.extendSet(set&^(1<<last), visit)
		}
		starts[last+1] = int32(len(s.labels))

		end, found := s.finish(s.stageStart, len(s.labels), visit.place, t.nurse)
		if found && (!feasible || end.endsBetterThan(best)) {
			best, feasible = end, true
		}
	}
	return best, feasible
}

// extendSet extends every label of a set to one more visit.
func (t *subsetTable) extendSet(set uint, visit *compiledVisit) {
	s := t.scheduler
	if set == 0 {
		s.extend(0, 1, t.nurse.start, visit)
		return
	}
	starts := t.stageStarts(set)
	for i, v := range t.visits {
		s.extend(int(starts[i]), int(starts[i+1]), s.rules.visits[v].place, visit)
	}
}

// traceOrder follows the parents back from the end of a tour of the set. A label does not name its visit: the stage
// in which it lies does.
func (t *subsetTable) traceOrder(set uint, end label) []VisitIndex {
	t.order = t.order[:0]
	for index := end.parent(); set != 0; index = t.scheduler.labels[index].parent() {
		stageEnds := t.stageStarts(set)[1:]
		last := slices.IndexFunc(stageEnds, func(stageEnd int32) bool { return index < stageEnd })
		t.order = append(t.order, t.visits[last])
		set &^= 1 << last
	}
	slices.Reverse(t.order)
	return t.order
}
