package model

// batch is where a nurse stands with the blood rule: twice the index of her first open cut-off, plus 1 while she
// carries samples. The cut-off before that one is their deadline.
type batch int32

func batchOf(open int, carrying bool) batch {
	if carrying {
		return batch(2*open + 1)
	}
	return batch(2 * open)
}

func (b batch) open() int       { return int(b >> 1) }
func (b batch) carrying() bool  { return b&1 != 0 }
func (b batch) handedIn() batch { return b &^ 1 }

// due is the deadline of a batch that is being carried.
func (r *Rules) due(b batch) Time { return r.cutoffs[b.open()-1] }

// straightBack is the time from the start of a draw to the clinic, with no stop between.
func (r *Rules) straightBack(v *visitRule) Time { return v.duration + r.travel(v.place, Clinic) }

// beginBatch applies the rule of the first draw: the batch is due at the earliest open cut-off that
// the nurse could make by driving straight back. If none is left, she carries no batch.
func (r *Rules) beginBatch(b batch, v *visitRule, start Time) batch {
	back := start + r.straightBack(v)
	for c := b.open(); c < len(r.cutoffs); c++ {
		if back <= r.cutoffs[c] {
			return batchOf(c+1, true)
		}
	}
	return batchOf(len(r.cutoffs), false)
}

// pastLastCutoff is how late a draw that has no cut-off would be for the last one, or 0.
func (r *Rules) pastLastCutoff(v *visitRule, start Time) Time {
	return max(0, start+r.straightBack(v)-r.cutoffs[len(r.cutoffs)-1])
}

// firstStartMissing is the earliest start of a draw from which the cut-off is out of reach.
func (r *Rules) firstStartMissing(cutoff Time, v *visitRule) Time {
	start := cutoff - r.straightBack(v) + 1
	if step := r.problem.WaitStep; step > 1 && start > 0 {
		start = (start + step - 1) / step * step
	}
	return start
}
