package atlas

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"tournee/internal/care"
)

// Geocode implements [care.Geography].
func (m *Map) Geocode(a care.Address) care.GeocodeResult {
	g := m.gazetteer()
	key := care.Address{Street: a.Street, City: a.City, PostalCode: a.PostalCode}
	if cached, ok := g.results.Load(key); ok {
		return cached.(care.GeocodeResult)
	}

	result := g.geocode(key)
	g.results.Store(key, result)
	return result
}

// geocode finds the candidates for each plausible interpretation of an address, and chooses among them.
func (g *gazetteer) geocode(address care.Address) care.GeocodeResult {
	const (
		maxInterpretations = 12
		implausiblePenalty = 3 * uncertainPenalty
	)

	interpretations, postcode := g.interpret(address)
	var candidates []candidate
	for _, in := range interpretations[:min(len(interpretations), maxInterpretations)] {
		if in.penalty < implausiblePenalty {
			candidates = append(candidates, g.candidatesFor(in)...)
		}
	}
	result := g.choose(candidates)
	if result.Match == care.House || result.Match == care.Interpolated {
		return result
	}

	// A Canadian postcode covers a block or two, which is more precise than the middle of a street.
	centre, isSmall := g.smallPostcodeCentre(postcode)
	if isSmall && (result.Match != care.Street || interpretations[0].street.passesNear(centre)) {
		area := care.Address{PostalCode: strings.ToUpper(postcode), Position: centre, Match: care.Postcode}
		result.Match = care.Postcode
		result.Position = centre
		result.Candidates = slices.Insert(result.Candidates, 0, area)
	}
	return result
}

// choose sorts the candidates, and takes the best as the answer unless it is uncertain or tied with another place.
func (g *gazetteer) choose(candidates []candidate) care.GeocodeResult {
	if len(candidates) == 0 {
		return care.GeocodeResult{Match: care.NoMatch}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.penalty, b.penalty) })
	listed := shortlist(candidates)

	result := care.GeocodeResult{Match: care.Ambiguous}
	for _, c := range listed {
		result.Candidates = append(result.Candidates, g.addressOf(c))
	}

	best := listed[0]
	if !slices.ContainsFunc(listed[1:], best.isTiedWith) && best.penalty < uncertainPenalty {
		result.Match = best.match
		result.Position = best.item.house.At.point()
		return result
	}

	// For the user who must choose, a street that has the number is likelier than one that has not.
	rank := map[care.Match]int{care.Street: 1}
	slices.SortStableFunc(result.Candidates, func(a, b care.Address) int { return rank[a.Match] - rank[b.Match] })
	return result
}

// isTiedWith reports whether another place is as likely. Where the street's name is not as typed, a particle more or
// less is too little to choose between two streets that both have the number.
func (c *candidate) isTiedWith(other candidate) bool {
	isRival := other.isPrecise() && other.in.street != c.in.street && c.in.namePenalty >= omissionPenalty
	fitsAsWell := other.penalty-other.in.penalty <= c.penalty-c.in.penalty
	return other.penalty == c.penalty || isRival && fitsAsWell && other.penalty <= c.penalty+tieBreakPenalty
}

// samePlaceMetres is the distance within which two positions stand for one address.
const samePlaceMetres = 150

// shortlist returns the first few of the sorted candidates that are distinct places and not much worse than the best.
func shortlist(sorted []candidate) []candidate {
	const maxListed = 6

	var listed []candidate
	for _, c := range sorted {
		if len(listed) == maxListed || c.penalty > sorted[0].penalty+uncertainPenalty {
			break
		}
		repeats := slices.ContainsFunc(listed, func(other candidate) bool {
			return distance(other.item.house.At.point(), c.item.house.At.point()) < samePlaceMetres
		})
		if !repeats {
			listed = append(listed, c)
		}
	}
	return listed
}

// addressOf names a candidate's usual street, and its village, by which the user can tell it from another.
func (g *gazetteer) addressOf(c candidate) care.Address {
	item := c.item
	street := c.in.street.label
	if item.borrowed {
		street, _ = cutFormerTown(g.names[item.house.Street])
	}
	if item.village != nil && item.village != item.town {
		street += " (" + item.village.name + ")"
	}

	a := care.Address{
		Street:     strings.TrimSpace(c.number + " " + street),
		PostalCode: g.names[item.house.Postcode],
		Position:   item.house.At.point(),
		Match:      c.match,
	}
	if item.town != nil {
		a.City = item.town.name
	}
	return a
}

// maxPostcodeMetres is the diagonal of the largest postcode area whose centre may stand for an address.
const maxPostcodeMetres = 1000

// smallPostcodeCentre returns the centre of a postcode, or false if the postcode is unknown or covers too much.
func (g *gazetteer) smallPostcodeCentre(postcode string) (centre orb.Point, ok bool) {
	area := g.postcodes[postcode]
	if area == nil || distance(area.bound.Min, area.bound.Max) >= maxPostcodeMetres {
		return orb.Point{}, false
	}
	return spotOf(area.bound.Center()).point(), true
}

// passesNear reports whether one of the street's roads is near the centre of a small postcode.
func (s *street) passesNear(centre orb.Point) bool {
	isNear := func(at spot) bool { return distance(at.point(), centre) < maxPostcodeMetres/2 }
	return slices.ContainsFunc(slices.Concat(s.roads, s.otherRoads), func(r *road) bool {
		return slices.ContainsFunc(r.samples(), isNear)
	})
}
