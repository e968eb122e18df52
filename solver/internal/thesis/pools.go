package thesis

import (
	"cmp"
	"math"
	"slices"

	"tournee/solver/model"
)

// pools are the adaptive memory of 4.2.2: the best plans, and those that are least like the rest.
type pools struct {
	elite, diverse []*finished
	// vacant counts the elite places that no plan of a distinct cost has filled yet.
	vacant int
}

func byCost(a, b *finished) int { return cmp.Compare(a.cost, b.cost) }

// arc joins two visits, or one and the clinic, as one number.
type arc int64

func arcOf(from, to model.VisitIndex) arc { return arc(from)<<32 + arc(to) }

func newFinished(p plan, cost model.Cost) *finished {
	const clinic model.VisitIndex = -1
	f := &finished{plan: p, cost: cost}
	for _, order := range p {
		from := clinic
		for _, v := range order {
			f.arcs = append(f.arcs, arcOf(from, v))
			from = v
		}
		if from != clinic {
			f.arcs = append(f.arcs, arcOf(from, clinic))
		}
	}
	slices.Sort(f.arcs)
	return f
}

// distance counts the arcs that are in one plan and not in the other.
func distance(a, b *finished) int {
	count := len(a.arcs) + len(b.arcs)
	for _, arc := range a.arcs {
		if _, shared := slices.BinarySearch(b.arcs, arc); shared {
			count -= 2
		}
	}
	return count
}

// distanceTo is that to the nearest other plan of the two pools.
func (m *pools) distanceTo(f *finished) int {
	least := math.MaxInt
	for _, other := range slices.Concat(m.elite, m.diverse) {
		if other != f {
			least = min(least, distance(f, other))
		}
	}
	return least
}

func (m *pools) hasCost(f *finished) bool {
	return slices.ContainsFunc(m.elite, func(other *finished) bool { return other.cost == f.cost })
}

func newPools(first []*finished, elite, diverse int) *pools {
	m := new(pools)
	var rest []*finished
	for _, f := range slices.SortedStableFunc(slices.Values(first), byCost) {
		if len(m.elite) < elite && !m.hasCost(f) {
			m.elite = append(m.elite, f)
		} else {
			rest = append(rest, f)
		}
	}
	m.vacant = elite - len(m.elite)
	for len(m.diverse) < diverse && len(rest) > 0 {
		distances := m.distances(rest)
		i := slices.Index(distances, slices.Max(distances))
		m.diverse, rest = append(m.diverse, rest[i]), slices.Delete(rest, i, i+1)
	}
	return m
}

func (m *pools) distances(plans []*finished) []int {
	all := make([]int, len(plans))
	for i, f := range plans {
		all[i] = m.distanceTo(f)
	}
	return all
}

// update puts a plan in the place of the worst elite one, or else of the least distant diverse one (4.2.5).
func (m *pools) update(f *finished) {
	if m.vacant > 0 && !m.hasCost(f) {
		m.elite = append(m.elite, f)
		m.vacant = m.vacant - 1
		slices.SortStableFunc(m.elite, byCost)
	} else if worst := len(m.elite) - 1; f.cost < m.elite[worst].cost && !m.hasCost(f) {
		m.elite[worst] = f
		slices.SortStableFunc(m.elite, byCost)
	} else if distances := m.distances(m.diverse); len(distances) > 0 && m.distanceTo(f) > slices.Min(distances) {
		m.diverse[slices.Index(distances, slices.Min(distances))] = f
	}
}
