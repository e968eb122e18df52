package model

// linksMayHold is a quick test that never refuses orders whose links can hold. It starts each visit as early as the
// drives, the windows and the gaps allow, and ignores all else. That is the Bellman-Ford algorithm: if starts still
// move after more passes than there are links, the visits wait for each other in a circle.
func (j *JointScheduler) linksMayHold(orders [][]VisitIndex) bool {
	r := j.problemRules
	earliest := map[VisitIndex]Time{}
	links := 0
	for _, order := range orders {
		for _, v := range order {
			earliest[v] = 0
			links += len(r.Links(v))
		}
	}

	for range links + 2 {
		for n, order := range orders {
			if fits := j.pushAlong(NurseIndex(n), order, earliest); !fits {
				return false
			}
		}
		if moved := j.pushAcrossLinks(orders, earliest); !moved {
			return true
		}
	}
	return false
}

// pushAlong raises the earliest starts of a tour, and reports whether they keep its windows and its shift. A tour that
// is infeasible even alone is not held to those.
func (j *JointScheduler) pushAlong(n NurseIndex, order []VisitIndex, earliest map[VisitIndex]Time) (fits bool) {
	r := j.problemRules
	nurse := &r.nurses[n]
	at, freeAt := nurse.start, nurse.shift.From
	for _, v := range order {
		visit := &r.visits[v]
		leg := r.leastTravel(at, visit.place)
		if nurse.taken > 0 {
			// The way by a meeting may be shorter still.
			leg = min(leg, j.shortestByFixedStop(n, at))
		}
		earliest[v] = visit.earliestStart(max(earliest[v], freeAt+leg))
		at, freeAt = visit.place, earliest[v]+visit.duration
		if !j.lenient[n] && (earliest[v] > visit.window.To || freeAt > nurse.shift.To) {
			return false
		}
	}
	return true
}

// shortestByFixedStop is the least time in which a nurse can get from a place to the end of a fixed stop.
func (j *JointScheduler) shortestByFixedStop(n NurseIndex, from Place) Time {
	r := j.problemRules
	ways := r.itineraries[n]
	least := Time(maxInstant)
	for _, v := range ways[len(ways)-1].stops {
		fixed := &r.unfolded.visits[v]
		least = min(least, r.leastTravel(from, fixed.place)+fixed.duration)
	}
	return least
}

func (j *JointScheduler) pushAcrossLinks(orders [][]VisitIndex, earliest map[VisitIndex]Time) (moved bool) {
	for _, order := range orders {
		for _, v := range order {
			for _, end := range j.visits[v].links {
				other, isPlaced := earliest[end.Other]
				if needed := earliest[v] + end.Lag.From; isPlaced && !j.ignored[end.Link] && other < needed {
					earliest[end.Other] = needed
					moved = true
				}
			}
		}
	}
	return moved
}
