package auto

import (
	"cmp"
	"slices"

	"tournee/solver/model"
)

// placePair adds two linked visits to the trial, at the cheapest two positions that suit each other.
func (j *jointInserter) placePair(first, second model.VisitIndex, nurses []model.NurseIndex) bool {
	j.firsts = j.listTimedCandidates(j.firsts[:0], first, nurses)
	if len(j.firsts) == 0 {
		return false
	}
	j.seconds = j.listTimedCandidates(j.seconds[:0], second, nurses)
	if len(j.seconds) == 0 {
		return false
	}
	byBound := func(a, b timedCandidate) int { return cmp.Compare(a.bound, b.bound) }
	slices.SortFunc(j.firsts, byBound)
	slices.SortFunc(j.seconds, byBound)

	search := newPairSearch(j, first, second)
	if search.allowsTwo {
		search.tryTwoTours()
	}
	if search.allowsOne {
		search.tryOneTour()
	}
	return search.found && j.keep(search.best[:]...)
}

// pairSearch looks for the cheapest two of the inserter's firsts and seconds.
type pairSearch struct {
	inserter      *jointInserter
	first, second model.VisitIndex
	// lag bounds the start of the second visit less that of the first, by all the links between them.
	lag model.Span
	// allowsOne and allowsTwo say how many nurses may make them.
	allowsOne, allowsTwo bool

	// best has the positions in the order in which they are inserted.
	best  [2]position
	found bool
	tries int
}

func newPairSearch(j *jointInserter, first, second model.VisitIndex) pairSearch {
	s := pairSearch{inserter: j, first: first, second: second, allowsOne: true, allowsTwo: true}
	s.lag = model.Span{From: -endless, To: endless}
	for _, end := range j.inst.Visits[first].Links {
		if end.Other == second {
			s.lag = model.Span{From: max(s.lag.From, end.Lag.From), To: min(s.lag.To, end.Lag.To)}
			s.allowsOne = s.allowsOne && end.Nurses != model.DifferentNurses
			s.allowsTwo = s.allowsTwo && end.Nurses != model.SameNurse
		}
	}
	return s
}

func (s *pairSearch) tryTwoTours() {
	j := s.inserter
	for i := range j.firsts {
		a := &j.firsts[i]
		for k := range j.seconds {
			b := &j.seconds[k]
			if a.bound+b.bound >= j.trial.limit || s.hasTriedEnough() {
				break
			}
			if a.nurse == b.nurse || !s.mayGain(a, b) {
				continue
			}
			s.sharpen(a, s.first)
			s.sharpen(b, s.second)
			if s.mayGain(a, b) {
				s.try(a.positionFor(s.first), b.positionFor(s.second))
			}
		}
	}
}

// hasTriedEnough ends the search on a large day with draws, breaks or preferred times, whose bounds rule out few pairs.
func (s *pairSearch) hasTriedEnough() bool {
	const enough, enoughInVain = 60, 600
	return !s.inserter.worker.current.isExact() && (s.found && s.tries >= enough || s.tries >= enoughInVain)
}

// mayGain reports whether two positions in two tours may suit each other, and cost less than the limit.
func (s *pairSearch) mayGain(a, b *timedCandidate) bool {
	boundA, boundB, fit := s.boundsTogether(a, b)
	return fit && boundA+boundB < s.inserter.trial.limit
}

// sharpen raises a candidate's base, once, to the cost of its tour alone. That counts the returns with samples.
func (s *pairSearch) sharpen(c *timedCandidate, v model.VisitIndex) {
	if !c.isSharp && !s.inserter.worker.current.isExact() {
		c.base = max(c.base, min(s.inserter.costAlone(c.positionFor(v)), anyCost/4))
		c.isSharp = true
	}
}

// tryOneTour cannot add two bounds, which may each count the nurse, or one detour.
func (s *pairSearch) tryOneTour() {
	j := s.inserter
	for i := range j.firsts {
		a := &j.firsts[i]
		for k := range j.seconds {
			b := &j.seconds[k]
			if a.nurse != b.nurse {
				continue
			}
			boundA, boundB, fit := s.boundsTogether(a, b)
			if !fit || max(boundA, boundB) >= j.trial.limit || s.hasTriedEnough() {
				continue
			}
			// The later visit is inserted first, which leaves the index of the other as it is.
			if a.index <= b.index && s.lag.To >= j.inst.Visits[s.first].Duration {
				s.try(b.positionFor(s.second), a.positionFor(s.first))
			}
			if b.index <= a.index && -s.lag.From >= j.inst.Visits[s.second].Duration {
				s.try(a.positionFor(s.first), b.positionFor(s.second))
			}
		}
	}
}

// boundsTogether bounds the two positions once each visit has waited for the other.
func (s *pairSearch) boundsTogether(a, b *timedCandidate) (boundA, boundB model.Cost, fit bool) {
	j := s.inserter
	startA := max(a.start, b.start-s.lag.To)
	startB := max(b.start, startA+s.lag.From)
	if startA > a.latestStart || startB > b.latestStart {
		return 0, 0, false
	}
	return j.boundAt(a, s.first, startA), j.boundAt(b, s.second, startB), true
}

func (s *pairSearch) try(p, q position) {
	j := s.inserter
	if skips := j.worker.blink(j.trial.blinks); skips {
		return
	}
	s.tries++
	if cost, ok := j.quoteJointly(p, q); ok {
		s.best = [2]position{p, q}
		s.found = true
		j.trial.limit = cost
	}
}
