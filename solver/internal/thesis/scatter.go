package thesis

import (
	"slices"

	"tournee/solver/model"
)

// The thesis gives only the first of these.
const (
	eliteOdds = 0.8
	// The first set is so many times what the two pools hold.
	firstSet = 2
	// Left to itself, the search ends after leastRounds, once quietRounds have brought no better plan.
	leastRounds, quietRounds = 100, 25
)

// scatter is the search of table 4.2.
func (s *search) scatter() {
	var first []*finished
	size := firstSet * (s.Elite + s.Diverse)
	timed := s.Time > 0 || s.Iterations > 0
	for len(first) == 0 || len(first) < size && !s.over() {
		first = append(first, s.mechanism(AnyFirst))
	}
	memory := newPools(first, s.Elite, s.Diverse)
	for round, quiet := 0, 0; !s.over() && (timed || round < leastRounds || quiet < quietRounds); round++ {
		best := s.best
		p := s.withoutDuplicates(s.choose(memory))
		s.insertMissing(p)
		s.improveSectors(p)
		memory.update(s.improveWhole(p))
		quiet++
		if s.best != best {
			quiet = 0
		}
		// A round with nothing to move must still use up the budget.
		s.iterations++
		if !timed {
			s.ownShare = float64(round) / float64(max(leastRounds, round+quietRounds))
		}
		s.report(nil)
	}
}

// choice is a nurse's tour, and the plan that it comes from.
type choice struct {
	nurse  model.NurseIndex
	source *finished
}

func (c choice) tour() []model.VisitIndex { return c.source.plan[c.nurse] }

// choose takes a tour for each nurse of the best plan, from the other pool if the one drawn has none of hers (4.2.3).
func (s *search) choose(memory *pools) (chosen []choice) {
	for _, n := range s.working(s.best.plan, s.FreeNurses) {
		order := [2][]*finished{memory.elite, memory.diverse}
		if s.random.Float64() >= eliteOdds {
			slices.Reverse(order[:])
		}
		for _, pool := range order {
			var hers []choice
			var fitness []int
			for _, f := range pool {
				if visits := len(f.plan[n]); visits > 0 {
					hers = append(hers, choice{n, f})
					fitness = append(fitness, visits)
				}
			}
			if len(hers) > 0 {
				chosen = append(chosen, hers[s.Selection.pick(fitness, s.random.IntN)])
				break
			}
		}
	}
	return chosen
}

// improveSectors redraws the sectors by who serves whom, and runs the tabu search in each.
func (s *search) improveSectors(p plan) {
	working := s.working(p, s.FreeNurses)
	sectorOf := map[model.VisitIndex]model.SectorID{}
	var served []model.VisitIndex
	for _, n := range working {
		for _, v := range p[n] {
			served, sectorOf[v] = append(served, v), s.Rules.Problem().Nurses[n].Sector
		}
	}
	for _, sector := range s.sectors(working, served, func(v model.VisitIndex) model.SectorID { return sectorOf[v] }) {
		s.improve(p, sector)
	}
}

// Selection is how a tour is picked from a pool.
type Selection int

// The selections of 4.2.3.
const (
	Tournament Selection = iota
	Roulette
	AnyTour
)

// pick indexes the tours' fitnesses. draw gives a number below its argument. A tournament is of two.
func (how Selection) pick(fitness []int, draw func(int) int) int {
	if how == Roulette {
		total := 0
		for _, f := range fitness {
			total += f
		}
		i := 0
		for left := draw(total); left >= fitness[i]; i++ {
			left -= fitness[i]
		}
		return i
	}
	i := draw(len(fitness))
	if how == Tournament {
		if rival := draw(len(fitness)); fitness[rival] > fitness[i] {
			return rival
		}
	}
	return i
}
