package atlas

import (
	"slices"

	"tournee/internal/care"
)

// candidate is a place that an address may refer to.
type candidate struct {
	// item is what was found, or the item beside it with the position that was worked out.
	item    streetItem
	section *section
	in      *interpretation
	match   care.Match
	// number is the house number to show. It is empty if only the street matches.
	number  string
	penalty int
	// numberGap grows with the difference between the number sought and the nearest known one. It is 0 if the
	// number was placed.
	numberGap int
}

func (c *candidate) isPrecise() bool { return c.match != care.Street }

var matchRanks = map[care.Match]int{care.House: 0, care.Interpolated: 1, care.Street: 2}

// candidatesFor returns at least one candidate on each section of an interpretation's street, the most precise first.
func (g *gazetteer) candidatesFor(in interpretation) []candidate {
	sections := g.sectionsOf(in)
	in = withSuffixIfKnown(in, sections)
	bestFit := outOfTown
	for _, s := range sections {
		bestFit = min(bestFit, s.fit)
	}

	var all []candidate
	for _, s := range sections {
		for _, c := range s.locate(in.number) {
			c.penalty = in.penalty + townPenalty(s.fit, bestFit)
			all = append(all, c)
		}
	}
	g.breakTies(all, len(in.towns) > 0)
	all = addAlternativeNumbers(all, sections, in)
	g.preferPostcode(all, in.postcode)

	for i := range all {
		all[i].in = &in
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return matchRanks[a.match] - matchRanks[b.match] })
	return all
}

// withSuffixIfKnown reads "329-1" as number 329 with the suffix 1, if the street has such a house and no number 1.
func withSuffixIfKnown(in interpretation, sections []*section) interpretation {
	has := func(number string) bool {
		return slices.ContainsFunc(sections, func(s *section) bool {
			return s.fit != outOfTown && len(s.exactHouses(number)) > 0
		})
	}
	switch {
	case !has(in.suffixedNumber):
	case has(in.number):
		in.alternativeNumbers = append(slices.Clone(in.alternativeNumbers), in.suffixedNumber)
	default:
		in.number = in.suffixedNumber
		in.alternativeNumbers = nil
	}
	return in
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

// breakTies penalises each candidate that another one in the same town rules out.
func (g *gazetteer) breakTies(all []candidate, townIsTyped bool) {
	var beaten []int
	for i := range all {
		c := &all[i]
		for k := range all {
			other := &all[k]
			// A road of no known town, where an address file has no house, is taken to be in that file's town.
			sameTown := townIsTyped || other.item.town == c.item.town ||
				c.item.town == nil && len(c.section.houses) == 0 && other.item.official
			if other.penalty <= c.penalty && sameTown && g.rulesOut(other, c) {
				beaten = append(beaten, i)
				break
			}
		}
	}
	for _, i := range beaten {
		all[i].penalty += tieBreakPenalty
	}
}

// rulesOut reports whether a candidate is to be taken rather than another on a street of the same name. That is so if
// it has the number, or else the nearer number, unless the other may well be a second place with that address.
func (g *gazetteer) rulesOut(c, other *candidate) bool {
	const nextDoorGap = 10
	switch {
	case c.isPrecise() && other.isPrecise():
		// An address of today comes before one with an old name.
		return c.match == care.House && !c.item.borrowed && other.item.borrowed
	case c.numberGap >= other.numberGap, c.section.isBorrowed() && !other.section.isBorrowed():
		return false
	case other.item.house.isUncertain() && other.number != "":
		return c.item.village == nil || other.item.village == nil || c.item.village == other.item.village
	case c.isPrecise() && !c.item.official && len(other.section.houses)+len(other.section.ranges) == 0:
		// OpenStreetMap lacks the numbers of whole streets, so a namesake may have this one too.
		return g.areOneStreet(c.section, other.section)
	case c.match == care.Interpolated && other.numberGap <= nextDoorGap:
		// Neither has the number, and it would fit on both.
		return g.areOneStreet(c.section, other.section)
	}
	return true
}

// areOneStreet reports whether two sections are close together, or in one city. Parks and railways cut a city's streets
// into pieces, which are numbered as one.
func (g *gazetteer) areOneStreet(a, b *section) bool {
	const closeMetres = 2000
	if padded(a.extent.bound, closeMetres).Intersects(b.extent.bound) {
		return true
	}
	t := g.nearestTown(a.items[0].house.At)
	return t != nil && t.places[0].Reach >= placeRadii["city"] && t == g.nearestTown(b.items[0].house.At)
}

// addAlternativeNumbers adds the houses that have one of the interpretation's alternative numbers. If there is one,
// the address can be read in two ways, so every candidate becomes uncertain.
func addAlternativeNumbers(all []candidate, sections []*section, in interpretation) []candidate {
	count := len(all)
	for _, number := range in.alternativeNumbers {
		for _, s := range sections {
			for _, c := range s.exactHouses(number) {
				if s.fit != outOfTown {
					c.penalty = in.penalty
					all = append(all, c)
				}
			}
		}
	}
	if len(all) > count {
		for i := range all {
			all[i].penalty += uncertainPenalty
		}
	}
	return all
}

// preferPostcode breaks ties in favour of the candidates that have the postcode that was typed.
func (g *gazetteer) preferPostcode(all []candidate, postcode string) {
	hasPostcode := func(c candidate) bool { return g.postcodeOf(c.item.house) == postcode }
	if postcode == "" || !slices.ContainsFunc(all, hasPostcode) {
		return
	}
	for i, c := range all {
		if !hasPostcode(c) {
			all[i].penalty += tieBreakPenalty
		}
	}
}
