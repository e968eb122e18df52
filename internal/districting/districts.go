package districting

import (
	"math"
	"math/rand/v2"
	"slices"
)

// districting splits sites into connected groups that are compact, and even in care and in care with driving.
type districting struct {
	// apart is the minutes between two sites, and beside lists the sites whose land touches one's.
	apart       [][]float64
	beside      [][]int
	care, whole []float64
	groups      int
	random      *rand.Rand
}

// split is a group for each site, and each group's centre and sums.
type split struct {
	*districting
	of, centres []int
	cares, sums []float64
}

// best anneals from several starts.
func (d *districting) best() []int {
	const starts = 12
	var best []int
	least := math.Inf(1)
	for range starts {
		s := d.grow()
		s.anneal()
		if s.cost() < least {
			best, least = s.of, s.cost()
		}
	}
	return best
}

func total(values []float64) (sum float64) {
	for _, x := range values {
		sum += x
	}
	return sum
}

// grow starts from centres drawn at random. The lightest group that can takes the free site beside it that is nearest its centre.
func (d *districting) grow() *split {
	s := &split{d, slices.Repeat([]int{-1}, len(d.care)), d.random.Perm(len(d.care))[:d.groups], make([]float64, d.groups), make([]float64, d.groups)}
	for g, site := range s.centres {
		s.move(site, g)
	}
	for range len(d.care) - d.groups {
		site := slices.Index(s.of, -1)
		group := -1
		for i, g := range s.of {
			for _, free := range d.beside[i] {
				if g >= 0 && s.of[free] < 0 && (group < 0 || s.sums[g] < s.sums[group] || g == group && d.apart[s.centres[g]][free] < d.apart[s.centres[g]][site]) {
					site, group = free, g
				}
			}
		}
		s.move(site, max(group, 0))
	}
	return s
}

func (s *split) move(site, to int) {
	if from := s.of[site]; from >= 0 {
		s.cares[from] = s.cares[from] - s.care[site]
		s.sums[from] = s.sums[from] - s.whole[site]
	}
	s.of[site] = to
	s.cares[to] = s.cares[to] + s.care[site]
	s.sums[to] = s.sums[to] + s.whole[site]
}

// imbalance is nothing within 5 % of the mean, and then rises steeply. It is in minutes from a centre.
func (s *split) imbalance() (cost float64) {
	const free, steepness = 0.05, 200
	for _, sums := range [][]float64{s.cares, s.sums} {
		mean := total(sums) / float64(s.groups)
		for _, sum := range sums {
			off := max(0, math.Abs(sum/mean-1)-free)
			cost += steepness * off * off
		}
	}
	return cost
}

// cost adds the mean distance from a site to its centre.
func (s *split) cost() float64 {
	spread := 0.0
	for site, g := range s.of {
		spread += s.apart[s.centres[g]][site]
	}
	return spread/float64(len(s.of)) + s.imbalance()
}

func (s *split) recentre() {
	least := slices.Repeat([]float64{math.Inf(1)}, s.groups)
	for site, g := range s.of {
		sum := 0.0
		for other, its := range s.of {
			if its == g {
				sum += s.apart[site][other]
			}
		}
		if sum < least[g] {
			s.centres[g], least[g] = site, sum
		}
	}
}

// anneal moves single sites across borders.
func (s *split) anneal() {
	const rounds, movesPerSite, hot, cold = 30, 15, 8.0, 0.05
	for round := range rounds {
		s.recentre()
		temperature := hot * math.Pow(cold/hot, float64(round)/(rounds-1)) / float64(len(s.of))
		for range movesPerSite * len(s.of) {
			site := s.random.IntN(len(s.of))
			if len(s.beside[site]) == 0 {
				continue
			}
			from := s.of[site]
			to := s.of[s.beside[site][s.random.IntN(len(s.beside[site]))]]
			if from == to {
				continue
			}
			change := (s.apart[s.centres[to]][site]-s.apart[s.centres[from]][site])/float64(len(s.of)) - s.imbalance()
			s.move(site, to)
			if change+s.imbalance() > temperature*s.random.ExpFloat64() || !s.connected(from) {
				s.move(site, from)
			}
		}
	}
	s.recentre()
}

// connected is false for an empty group too.
func (s *split) connected(group int) bool {
	first := slices.Index(s.of, group)
	if first < 0 {
		return false
	}
	left := slices.Clone(s.of)
	left[first] = -1
	for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
		for _, next := range s.beside[queue[0]] {
			if left[next] == group {
				left[next] = -1
				queue = append(queue, next)
			}
		}
	}
	return !slices.Contains(left, group)
}
