package thesis

import (
	"math"
	"slices"

	"tournee/solver/model"
)

// pools are the adaptive memory of 4.2.2, the reference set of the scatter search.
type pools struct {
	// elite holds the cheapest solutions, sorted by cost. No two of them have the same cost.
	elite []*solution
	// diverse holds the solutions that are least like the others.
	diverse []*solution
	// eliteSize is the most solutions that elite may hold.
	eliteSize int
}

// newPools fills the elite pool with the cheapest of the initial solutions. It then fills the diverse pool one by one,
// each time with the solution that is farthest from those already in a pool.
func newPools(initial []*solution, eliteSize, diverseSize int) *pools {
	m := &pools{eliteSize: eliteSize}
	var rest []*solution
	for _, candidate := range slices.SortedStableFunc(slices.Values(initial), byCost) {
		if len(m.elite) < eliteSize && !m.eliteHasCost(candidate.cost) {
			m.elite = append(m.elite, candidate)
		} else {
			rest = append(rest, candidate)
		}
	}
	for len(m.diverse) < diverseSize && len(rest) > 0 {
		distances := m.distances(rest)
		farthest := slices.Index(distances, slices.Max(distances))
		m.diverse = append(m.diverse, rest[farthest])
		rest = slices.Delete(rest, farthest, farthest+1)
	}
	return m
}

// update offers a solution to the elite pool, and else to the diverse one (4.2.5).
func (m *pools) update(candidate *solution) {
	isNewCost := !m.eliteHasCost(candidate.cost)
	worst := len(m.elite) - 1
	switch {
	case isNewCost && len(m.elite) < m.eliteSize:
		m.elite = append(m.elite, candidate)
		slices.SortStableFunc(m.elite, byCost)
	case isNewCost && candidate.cost < m.elite[worst].cost:
		m.elite[worst] = candidate
		slices.SortStableFunc(m.elite, byCost)
	case len(m.diverse) > 0:
		distances := m.distances(m.diverse)
		nearest := slices.Index(distances, slices.Min(distances))
		if m.distanceTo(candidate) > distances[nearest] {
			m.diverse[nearest] = candidate
		}
	}
}

func (m *pools) eliteHasCost(cost model.Cost) bool {
	return slices.ContainsFunc(m.elite, func(member *solution) bool { return member.cost == cost })
}

// distanceTo is the distance from a solution to the nearest other one in the two pools.
func (m *pools) distanceTo(from *solution) int {
	least := math.MaxInt
	for _, member := range slices.Concat(m.elite, m.diverse) {
		if member != from {
			least = min(least, distance(from, member))
		}
	}
	return least
}

func (m *pools) distances(solutions []*solution) []int {
	all := make([]int, len(solutions))
	for i, from := range solutions {
		all[i] = m.distanceTo(from)
	}
	return all
}

// distance counts the arcs that are in one solution and not in the other.
func distance(a, b *solution) int {
	count := len(a.arcs) + len(b.arcs)
	for _, arc := range a.arcs {
		if _, shared := slices.BinarySearch(b.arcs, arc); shared {
			count -= 2
		}
	}
	return count
}

// arc is a drive between two visits, or between a visit and the clinic, packed into one number.
type arc int64

func newArc(from, to model.VisitIndex) arc { return arc(from)<<32 + arc(to) }

func sortedArcs(p plan) []arc {
	const clinic model.VisitIndex = -1
	var arcs []arc
	for _, order := range p {
		from := clinic
		for _, v := range order {
			arcs = append(arcs, newArc(from, v))
			from = v
		}
		if from != clinic {
			arcs = append(arcs, newArc(from, clinic))
		}
	}
	slices.Sort(arcs)
	return arcs
}
