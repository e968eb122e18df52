package districting

import (
	"math"
	"math/rand/v2"
	"slices"
)

// problem asks to split sites into connected groups that are compact, and even both in care and in work.
type problem struct {
	// distance is the minutes between two sites.
	distance [][]float64
	// adjacent lists for each site those whose cells touch its own.
	adjacent [][]int
	// care is each site's minutes of care, and work adds its driving.
	care, work []float64
	groups     int
	random     *rand.Rand
}

// noGroup is the group of a site that has none yet.
const noGroup = -1

// partition is a solution to a problem.
type partition struct {
	problem *problem
	// groupOf holds each site's group, and centres each group's central site.
	groupOf, centres []int
	// care and work are each group's totals.
	care, work []float64
}

// solve anneals from several random starts, and returns each site's group in the best partition.
func (p *problem) solve() []int {
	const starts = 12
	var best []int
	leastCost := math.Inf(1)
	for range starts {
		s := p.randomPartition()
		s.anneal()
		if cost := s.cost(); cost < leastCost {
			best = s.groupOf
			leastCost = cost
		}
	}
	return best
}

// randomPartition grows the groups, site by site, from centres drawn at random.
func (p *problem) randomPartition() *partition {
	sites := len(p.care)
	s := &partition{
		problem: p,
		groupOf: slices.Repeat([]int{noGroup}, sites),
		centres: p.random.Perm(sites)[:p.groups],
		care:    make([]float64, p.groups),
		work:    make([]float64, p.groups),
	}
	for group, site := range s.centres {
		s.move(site, group)
	}
	for range sites - p.groups {
		s.move(s.nextToGrow())
	}
	return s
}

// nextToGrow picks the group with least work among those that touch a free site, and the one of those sites that is
// nearest its centre. If no group touches one, the first free site goes to the first group.
func (s *partition) nextToGrow() (site, group int) {
	group = noGroup
	for member, candidate := range s.groupOf {
		if candidate == noGroup {
			continue
		}
		for _, free := range s.problem.adjacent[member] {
			if s.groupOf[free] != noGroup {
				continue
			}
			lighter := group == noGroup || s.work[candidate] < s.work[group]
			if lighter || candidate == group && s.fromCentre(group, free) < s.fromCentre(group, site) {
				site, group = free, candidate
			}
		}
	}
	if group == noGroup {
		return slices.Index(s.groupOf, noGroup), 0
	}
	return site, group
}

// fromCentre is the distance from a group's centre to a site.
func (s *partition) fromCentre(group, site int) float64 {
	return s.problem.distance[s.centres[group]][site]
}

func (s *partition) move(site, to int) {
	if from := s.groupOf[site]; from != noGroup {
		s.care[from] -= s.problem.care[site]
		s.work[from] -= s.problem.work[site]
	}
	s.groupOf[site] = to
	s.care[to] += s.problem.care[site]
	s.work[to] += s.problem.work[site]
}

// cost is the mean distance from a site to its group's centre, plus the imbalance.
func (s *partition) cost() float64 {
	distance := 0.0
	for site, group := range s.groupOf {
		distance += s.fromCentre(group, site)
	}
	return distance/float64(len(s.groupOf)) + s.imbalance()
}

// imbalance is the penalty for uneven groups, in minutes of distance. It is nothing for a group within 5 % of the mean,
// and then rises steeply.
func (s *partition) imbalance() (penalty float64) {
	const (
		tolerance = 0.05
		steepness = 200
	)
	for _, totals := range [][]float64{s.care, s.work} {
		mean := sum(totals) / float64(s.problem.groups)
		for _, total := range totals {
			excess := max(0, math.Abs(total/mean-1)-tolerance)
			penalty += steepness * excess * excess
		}
	}
	return penalty
}

func sum(values []float64) (total float64) {
	for _, x := range values {
		total += x
	}
	return total
}

// recentre makes each group's centre its medoid: the site with the least total distance to the others.
func (s *partition) recentre() {
	least := slices.Repeat([]float64{math.Inf(1)}, s.problem.groups)
	for site, group := range s.groupOf {
		distance := 0.0
		for other, otherGroup := range s.groupOf {
			if otherGroup == group {
				distance += s.problem.distance[site][other]
			}
		}
		if distance < least[group] {
			s.centres[group] = site
			least[group] = distance
		}
	}
}

// anneal moves single sites across borders, under simulated annealing.
func (s *partition) anneal() {
	const (
		rounds       = 30
		movesPerSite = 15
		hot          = 8.0
		cold         = 0.05
	)
	sites := len(s.groupOf)
	for round := range rounds {
		s.recentre()
		temperature := hot * math.Pow(cold/hot, float64(round)/(rounds-1)) / float64(sites)
		for range movesPerSite * sites {
			s.tryRandomMove(temperature)
		}
	}
	s.recentre()
}

// tryRandomMove gives a random site to the group of a site next to it. It takes the move back if that costs too much
// for the temperature, or cuts the old group in two.
func (s *partition) tryRandomMove(temperature float64) {
	random := s.problem.random
	site := random.IntN(len(s.groupOf))
	adjacent := s.problem.adjacent[site]
	if len(adjacent) == 0 {
		return
	}
	from := s.groupOf[site]
	to := s.groupOf[adjacent[random.IntN(len(adjacent))]]
	if from == to {
		return
	}

	delta := (s.fromCentre(to, site)-s.fromCentre(from, site))/float64(len(s.groupOf)) - s.imbalance()
	s.move(site, to)
	delta += s.imbalance()
	threshold := temperature * random.ExpFloat64()
	if delta > threshold || !s.connected(from) {
		s.move(site, from)
	}
}

// connected says that a group is in one piece. It is false for an empty group.
func (s *partition) connected(group int) bool {
	first := slices.Index(s.groupOf, group)
	if first < 0 {
		return false
	}
	unreached := slices.Clone(s.groupOf)
	unreached[first] = noGroup
	for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
		for _, next := range s.problem.adjacent[queue[0]] {
			if unreached[next] == group {
				unreached[next] = noGroup
				queue = append(queue, next)
			}
		}
	}
	return !slices.Contains(unreached, group)
}
