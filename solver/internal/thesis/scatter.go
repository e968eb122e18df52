package thesis

import "tournee/solver/model"

// The thesis gives eliteProbability. The other values are ours.
const (
	// eliteProbability is the chance that a tour is taken from the elite pool, not the diverse one.
	eliteProbability = 0.8
	// initialFactor is how many initial solutions are made for each place in the pools.
	initialFactor = 2
	// Without a budget, the search makes at least minRounds, and ends once maxStaleRounds in a row find no better plan.
	minRounds      = 100
	maxStaleRounds = 25
)

// scatter is the scatter search of table 4.2. Each round combines tours from the pools into a plan, repairs and
// improves it, and offers it to the pools.
func (s *search) scatter() {
	memory := newPools(s.initialSolutions(), s.config.Elite, s.config.Diverse)
	hasBudget := s.config.Time > 0 || s.config.Iterations > 0
	staleRounds := 0
	for round := 0; !s.stopped(); round++ {
		if !hasBudget && round >= minRounds && staleRounds >= maxStaleRounds {
			return
		}
		bestBefore := s.best
		p := s.withoutDuplicates(s.chooseTours(memory))
		s.insertMissing(p)
		s.improveSectors(p)
		memory.update(s.improveWhole(p))

		staleRounds++
		if s.best != bestBefore {
			staleRounds = 0
		}
		// A round counts as an iteration, so that a search with nothing to move still spends its budget.
		s.iterations++
		if !hasBudget {
			s.ownProgress = float64(round) / float64(max(minRounds, round+maxStaleRounds))
		}
		s.report(nil)
	}
}

// initialSolutions runs the mechanism many times with random seed visits, and at least once.
func (s *search) initialSolutions() []*solution {
	count := initialFactor * (s.config.Elite + s.config.Diverse)
	initial := []*solution{s.mechanism(AnyFirst)}
	for len(initial) < count && !s.stopped() {
		initial = append(initial, s.mechanism(AnyFirst))
	}
	return initial
}

// pooledTour is one nurse's tour in a solution of the pools.
type pooledTour struct {
	nurse  model.NurseIndex
	source *solution
}

func (t pooledTour) order() []model.VisitIndex { return t.source.plan[t.nurse] }

// chooseTours takes a tour for each nurse who works in the best plan (4.2.3). It draws a pool for each, and falls back
// on the other pool if the nurse has no tour in that one.
func (s *search) chooseTours(memory *pools) (chosen []pooledTour) {
	for _, n := range s.working(s.best.plan, s.inst.FreeNurses) {
		drawn, fallback := memory.elite, memory.diverse
		if s.random.Float64() >= eliteProbability {
			drawn, fallback = fallback, drawn
		}
		tours, fitness := toursOf(n, drawn)
		if len(tours) == 0 {
			tours, fitness = toursOf(n, fallback)
		}
		if len(tours) > 0 {
			chosen = append(chosen, tours[s.config.Selection.pick(fitness, s.random.IntN)])
		}
	}
	return chosen
}

// toursOf lists a nurse's tours in a pool, and the fitness of each, which is its number of visits.
func toursOf(n model.NurseIndex, pool []*solution) (tours []pooledTour, fitness []int) {
	for _, source := range pool {
		if visits := len(source.plan[n]); visits > 0 {
			tours = append(tours, pooledTour{nurse: n, source: source})
			fitness = append(fitness, visits)
		}
	}
	return tours, fitness
}

// improveSectors runs the tabu search in each sector. Here a visit belongs to the sector of the nurse who makes it.
func (s *search) improveSectors(p plan) {
	served := subproblem{nurses: s.working(p, s.inst.FreeNurses)}
	nurseSector := map[model.VisitIndex]model.SectorID{}
	for _, n := range served.nurses {
		served.visits = append(served.visits, p[n]...)
		for _, v := range p[n] {
			nurseSector[v] = s.problem.Nurses[n].Sector
		}
	}
	sectorOf := func(v model.VisitIndex) model.SectorID { return nurseSector[v] }
	for _, sector := range s.splitBySector(served, sectorOf) {
		s.improve(p, sector)
	}
}

// Selection is how one of a nurse's tours is picked from a pool (4.2.3).
type Selection int

const (
	// Tournament draws two tours, and picks the fitter.
	Tournament Selection = iota
	// Roulette picks a tour with a chance in proportion to its fitness.
	Roulette
	// AnyTour gives every tour the same chance.
	AnyTour
)

// pick returns an index into fitness. intN gives a random number below its argument.
func (how Selection) pick(fitness []int, intN func(int) int) int {
	switch how {
	case Tournament:
		first := intN(len(fitness))
		second := intN(len(fitness))
		if fitness[second] > fitness[first] {
			return second
		}
		return first
	case Roulette:
		total := 0
		for _, f := range fitness {
			total += f
		}
		i := 0
		for ticket := intN(total); ticket >= fitness[i]; i++ {
			ticket -= fitness[i]
		}
		return i
	}
	return intN(len(fitness))
}
