package model

// Fix readies a new scheduler for a search. It gives some nurses orders that the search will not change, and times
// them. One that is infeasible gets the schedule that is least late, at no cost.
func (j *JointScheduler) Fix(fixed map[NurseIndex][]VisitIndex) {
	orders := make([][]VisitIndex, len(j.tours))
	for n, order := range fixed {
		orders[n] = order
		j.allowInfeasible(n, order)
	}
	j.keepPossibleLinks(orders)

	// The windows that are narrowed below stay so for good.
	own := j.problemRules.withOwnWindows()
	j.problemRules = own

	for i, link := range own.problem.Links {
		first, second := own.visitIndex[link.First], own.visitIndex[link.Second]
		j.ignored[i] = j.isPlaced(first) && j.isPlaced(second)
		switch {
		case link.Gap == nil:
		case j.ignored[i]:
			// Two fixed visits keep their starts, so that their link needs no more attention.
			j.restrict(first, Span{From: j.visits[first].start, To: j.visits[first].start})
			j.restrict(second, Span{From: j.visits[second].start, To: j.visits[second].start})
		case link.Both:
			// A search only delays visits, so neither may wait for a preferred time that the other cannot follow.
			j.closeBy(first, own.visits[second].window.To-link.Gap.From)
			j.closeBy(second, own.visits[first].window.To+link.Gap.To)
		}
	}
	j.Commit()
}

func (j *JointScheduler) isPlaced(v VisitIndex) bool { return j.visits[v].nurse != noNurse }

// closeBy makes the window of a visit that is in no tour close by a time.
func (j *JointScheduler) closeBy(v VisitIndex, latest Time) {
	if window := j.problemRules.visits[v].window; !j.isPlaced(v) && latest >= window.From {
		j.restrict(v, Span{From: window.From, To: latest})
	}
}

// restrict narrows the window to which a visit goes back when nothing holds it.
func (j *JointScheduler) restrict(v VisitIndex, to Span) {
	own := &j.problemRules.visits[v].window
	*own = own.within(to)
	j.narrow(v, *own)
}
