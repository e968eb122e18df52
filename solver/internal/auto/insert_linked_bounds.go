package auto

import "tournee/solver/model"

// endless is more than any time of a problem, and can be added to one.
const endless model.Time = 1 << 60

// timedCandidate is a position where a visit may fit, with what bounds its cost at any start.
type timedCandidate struct {
	// bound is for the earliest start, and base is the part of it that no start changes.
	bound, base model.Cost
	// start is the earliest. After latestStart the tour is infeasible, and after punctualStart the visits that follow
	// are further past their preferred windows.
	start, latestStart, punctualStart model.Time
	nurse                             model.NurseIndex
	index                             int32
	// isSharp says that base has been raised to the cost of the tour alone.
	isSharp bool
}

// boundAt bounds the cost of a candidate if its visit starts at some time.
func (j *jointInserter) boundAt(c *timedCandidate, v model.VisitIndex, start model.Time) model.Cost {
	tardiness := max(0, start-j.inst.Visits[v].PreferredEnd) + max(0, start-c.punctualStart)
	return c.base + j.tardinessRate*model.Cost(tardiness)
}

// mayMake reports whether the rules allow a nurse a visit, given who has the visits linked to it in the trial.
func (j *jointInserter) mayMake(n model.NurseIndex, v model.VisitIndex) bool {
	visit := &j.inst.Visits[v]
	if visit.Assignment[n] == forbidden {
		return false
	}
	for i := range visit.Links {
		end := &visit.Links[i]
		if other, _, isPlaced := j.worker.current.joint.Placement(end.Other); isPlaced && !end.Nurses.Allows(n, other) {
			return false
		}
	}
	return true
}

// listTimedCandidates appends the positions where a visit may fit for less than the trial's limit. It takes constant
// time for each position.
func (j *jointInserter) listTimedCandidates(
	list []timedCandidate, v model.VisitIndex, nurses []model.NurseIndex,
) []timedCandidate {
	inst, cur := j.inst, j.worker.current
	visit := &inst.Visits[v]
	window := j.windowGivenLinks(v)
	for _, n := range nurses {
		tour, nurse := &cur.tours[n], &inst.Nurses[n]
		if !tour.Working && j.worker.atTourLimit() || inst.Metric && visit.Duration > tour.MaxInsertable {
			continue
		}
		if !j.mayMake(n, v) || nurse.MaxLoad > 0 && tour.Load+visit.Load > nurse.MaxLoad {
			continue
		}

		entry := j.entryCost(position{visit: v, nurse: n})
		// A detour may replace one that the tour makes with samples.
		spareDriving := tour.Driving - tour.DrivingLowerBound
		maxDriving := tour.ShiftSlack - visit.Duration
		for i := range tour.Gaps {
			gap := &tour.Gaps[i]
			ownTardiness := max(0, gap.Earliest-visit.PreferredEnd)
			if gap.Earliest > window.To || entry+j.tardinessRate*model.Cost(ownTardiness) >= j.trial.limit {
				break
			}
			start := max(gap.Start(visit), window.From)
			toNext := gap.Arrival(visit, 0)
			detour, _ := gap.Detour(visit)
			c := timedCandidate{
				base:          entry + model.Cost(max(0, detour-spareDriving)),
				start:         start,
				latestStart:   min(window.To, gap.Latest-toNext),
				punctualStart: tour.Punctual[i] - toNext,
				nurse:         n,
				index:         int32(i),
			}
			if late := tour.DrivingLowerBound + detour - maxDriving; late > tour.Late {
				c.base += cur.latenessCost(late - tour.Late)
			}
			c.bound = j.boundAt(&c, v, start)
			if start <= c.latestStart && c.bound < j.trial.limit {
				list = append(list, c)
			}
		}
	}
	return list
}

// windowGivenLinks narrows a visit's window by the visits linked to it that are in a tour. An insertion may delay
// those, and never lets them start sooner.
func (j *jointInserter) windowGivenLinks(v model.VisitIndex) model.Span {
	window := j.inst.Visits[v].Window
	for _, end := range j.inst.Visits[v].Links {
		if _, start, isPlaced := j.worker.current.joint.Placement(end.Other); isPlaced {
			window.From = max(window.From, start-end.Lag.To)
			window.To = min(window.To, j.inst.Rules.Window(end.Other).To-end.Lag.From)
		}
	}
	return window
}
