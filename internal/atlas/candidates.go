package atlas

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/care"
)

// candidate is a place that an address may refer to.
type candidate struct {
	house house
	match care.Match
	// number is the house number to show. It is empty if only the street matches.
	number  string
	penalty int
	// numberGap grows with the difference between the number sought and the nearest known one. It is 0 if the
	// number was placed.
	numberGap int
}

var matchRanks = map[care.Match]int{care.House: 0, care.Interpolated: 1, care.Street: 2}

// candidatesFor returns at least one candidate on each section of an interpretation's street, the most precise first.
func (g *gazetteer) candidatesFor(in interpretation) []candidate {
	sections := g.sectionsOf(in)
	bestFit := outOfTown
	for _, s := range sections {
		bestFit = min(bestFit, s.fit)
	}

	var all []candidate
	for _, s := range sections {
		for _, c := range s.locate(in.number) {
			c.house.Street = in.street.label
			c.penalty = in.penalty + townPenalty(s.fit, bestFit)
			all = append(all, c)
		}
	}
	g.preferNearestNumber(all, in)
	all = addAlternativeNumber(all, sections, in)
	g.preferPostcode(all, in.postcode)

	slices.SortStableFunc(all, func(a, b candidate) int { return matchRanks[a.match] - matchRanks[b.match] })
	return all
}

// townPenalty is the penalty for a section of a street, given the best fit of any of its sections.
func townPenalty(fit, best townFit) int {
	switch {
	case fit > best || fit == outOfTown:
		return uncertainPenalty
	case fit == nearTown:
		return tieBreakPenalty
	}
	return 0
}

// preferNearestNumber breaks ties between the sections of a street within one town, in favour of the section that
// has the number, or else the nearest number.
func (g *gazetteer) preferNearestNumber(all []candidate, in interpretation) {
	for i, c := range all {
		beaten := slices.ContainsFunc(all, func(other candidate) bool {
			better := other.penalty <= c.penalty && other.numberGap < c.numberGap
			return better && (in.town != nil || g.townOf(other.house) == g.townOf(c.house))
		})
		if beaten {
			all[i].penalty += tieBreakPenalty
		}
	}
}

// addAlternativeNumber adds the houses that have the interpretation's alternative number. If there is one, the
// address can be read in two ways, so every candidate becomes uncertain.
func addAlternativeNumber(all []candidate, sections []*section, in interpretation) []candidate {
	for _, s := range sections {
		for _, c := range s.exactHouses(in.alternativeNumber) {
			c.house.Street = in.street.label
			c.penalty = in.penalty
			all = append(all, c)
			for i := range all {
				all[i].penalty += uncertainPenalty
			}
		}
	}
	return all
}

// preferPostcode breaks ties in favour of the candidates that have the postcode that was typed.
func (g *gazetteer) preferPostcode(all []candidate, postcode string) {
	hasPostcode := func(c candidate) bool { return g.postcodeOf(c.house) == postcode }
	if postcode == "" || !slices.ContainsFunc(all, hasPostcode) {
		return
	}
	for i, c := range all {
		if !hasPostcode(c) {
			all[i].penalty += tieBreakPenalty
		}
	}
}

// locate places a house number on the section, by the most precise method that gives a result.
func (s *section) locate(number string) []candidate {
	if found := s.exactHouses(number); len(found) > 0 {
		return found
	}
	if found := s.interpolatedHouses(number); len(found) > 0 {
		return found
	}
	return []candidate{s.streetOnly(number)}
}

// exactHouses finds the houses that have a number. Those of an address file overrule those of OpenStreetMap.
func (s *section) exactHouses(number string) []candidate {
	if number == "" {
		return nil
	}

	var official, others []candidate
	for _, h := range s.houses {
		if h.number != number {
			continue
		}
		c := candidate{house: h.house, match: care.House, number: number}
		if h.official {
			official = append(official, c)
		} else {
			others = append(others, c)
		}
	}
	if len(official) > 0 {
		return official
	}
	return others
}

// interpolatedHouses places a number that no house has: at the same number with another suffix, or else in a range
// of numbers, or else between its neighbours.
func (s *section) interpolatedHouses(number string) []candidate {
	n := leadingNumber(number)
	if n == 0 {
		return nil
	}

	houses := s.withAnySuffix(n)
	if len(houses) == 0 {
		houses = s.inRanges(n)
	}
	if len(houses) == 0 {
		houses = s.betweenNeighbours(n)
	}

	var found []candidate
	for _, h := range houses {
		found = append(found, candidate{house: h, match: care.Interpolated, number: number})
	}
	return found
}

func (s *section) withAnySuffix(n int) []house {
	var houses []house
	for _, h := range s.houses {
		if leadingNumber(h.number) == n {
			houses = append(houses, h.house)
		}
	}
	return houses
}

func (s *section) inRanges(n int) []house {
	var houses []house
	for _, r := range s.ranges {
		if n >= min(r.First, r.Last) && n <= max(r.First, r.Last) && (n-r.First)%r.Step == 0 {
			at, _ := pointAlong(r.Line, lineLength(r.Line)*float64(n-r.First)/float64(r.Last-r.First))
			houses = append(houses, house{At: spotOf(at), City: r.City, Postcode: r.Postcode})
		}
	}
	return houses
}

// betweenNeighbours places a number between the next lower and the next higher one on its side of the street,
// unless those two are far apart. It returns one house or none.
func (s *section) betweenNeighbours(n int) []house {
	const maxGapMetres = 220

	var below, above house
	var lower, higher int // Each is 0 until a neighbour is found.
	for _, h := range s.houses {
		other := leadingNumber(h.number)
		if other%2 != n%2 {
			continue
		}
		if other < n && other > lower {
			below = h.house
			lower = other
		}
		if other > n && (higher == 0 || other < higher) {
			above = h.house
			higher = other
		}
	}
	if lower == 0 || higher == 0 || distance(below.At.point(), above.At.point()) >= maxGapMetres {
		return nil
	}

	between := below
	between.At = spotOf(interpolate(below.At.point(), above.At.point(), float64(n-lower)/float64(higher-lower)))
	return []house{between}
}

// streetOnly is the candidate for a number that cannot be placed: the house with the nearest number, or else the
// known point nearest to the section's centre.
func (s *section) streetOnly(number string) candidate {
	if n := leadingNumber(number); n > 0 && len(s.houses) > 0 {
		gap := func(h numberedHouse) int {
			other := leadingNumber(h.number)
			return 1 + max(other-n, n-other)
		}
		nearest := slices.MinFunc(s.houses, func(a, b numberedHouse) int { return gap(a) - gap(b) })
		return candidate{house: nearest.house, match: care.Street, numberGap: gap(nearest)}
	}

	centre := s.centre()
	central := slices.MinFunc(s.points, func(a, b house) int {
		return cmp.Compare(distance(a.At.point(), centre), distance(b.At.point(), centre))
	})
	return candidate{house: central, match: care.Street, numberGap: math.MaxInt}
}

func (s *section) centre() orb.Point {
	var whole extent
	for _, h := range s.points {
		whole.add(h.At)
	}
	return whole.bound.Center()
}
