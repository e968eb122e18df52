package model

// This file holds the cut-off rule for blood samples. The first draw of a batch fixes its deadline: the earliest open
// cut-off that the nurse could meet by driving straight back. That cut-off and all earlier ones are then closed to the
// nurse's later batches.

// batchState is all that the cut-off rule needs to know of a tour so far: the index of the first cut-off that is still
// open, and whether the nurse carries a batch. A batch that is carried is due at the cut-off just before the open one.
//
// Both are packed into one number, index<<1 | carrying, which keeps a label small and quick to compare.
type batchState int32

func newBatchState(firstOpen int, carrying bool) batchState {
	if carrying {
		return batchState(2*firstOpen + 1)
	}
	return batchState(2 * firstOpen)
}

func (b batchState) firstOpen() int       { return int(b >> 1) }
func (b batchState) carrying() bool       { return b&1 != 0 }
func (b batchState) handedIn() batchState { return b &^ 1 }

// due is the deadline of a batch that is being carried.
func (r *Rules) due(b batchState) Time { return r.cutoffs[b.firstOpen()-1] }

// straightBack is the time from the start of a draw to the arrival at the clinic, with no stop between.
func (r *Rules) straightBack(v *compiledVisit) Time { return v.duration + r.travel(v.place, Clinic) }

// beginBatch is the state after the first draw of a batch. If no cut-off is left, which is infeasible, the state
// carries no batch.
func (r *Rules) beginBatch(b batchState, v *compiledVisit, start Time) batchState {
	back := start + r.straightBack(v)
	for c := b.firstOpen(); c < len(r.cutoffs); c++ {
		if back <= r.cutoffs[c] {
			return newBatchState(c+1, true)
		}
	}
	return newBatchState(len(r.cutoffs), false)
}

// pastLastCutoff is how late a draw that has no cut-off would be for the last one, or 0.
func (r *Rules) pastLastCutoff(v *compiledVisit, start Time) Time {
	return max(0, start+r.straightBack(v)-r.cutoffs[len(r.cutoffs)-1])
}

// earliestStartMissing is the earliest start of a draw from which the cut-off is out of reach, rounded up to the
// problem's WaitStep. A nurse who waits until then gets a later deadline.
func (r *Rules) earliestStartMissing(cutoff Time, v *compiledVisit) Time {
	start := cutoff - r.straightBack(v) + 1
	if step := r.problem.WaitStep; step > 1 && start > 0 {
		start = (start + step - 1) / step * step
	}
	return start
}
