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

	result := g.geocode(a.Street + "," + a.PostalCode + "," + a.City)
	g.results.Store(key, result)
	return result
}

// geocode finds the candidates for each plausible interpretation of an address, and chooses among them.
func (g *gazetteer) geocode(text string) care.GeocodeResult {
	const (
		maxInterpretations = 12
		implausiblePenalty = 3 * uncertainPenalty
	)

	interpretations, postcode := g.interpret(text)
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
		address := care.Address{PostalCode: strings.ToUpper(postcode), Position: centre, Match: care.Postcode}
		result.Match = care.Postcode
		result.Position = centre
		result.Candidates = slices.Insert(result.Candidates, 0, address)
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
	tied := len(listed) > 1 && listed[1].penalty == best.penalty
	if !tied && best.penalty < uncertainPenalty {
		result.Match = best.match
		result.Position = best.house.At.point()
		return result
	}

	// For the user who must choose, a street that has the number is likelier than one that has not.
	rank := map[care.Match]int{care.Street: 1}
	slices.SortStableFunc(result.Candidates, func(a, b care.Address) int { return rank[a.Match] - rank[b.Match] })
	return result
}

// shortlist returns the first few of the sorted candidates that are distinct places and not much worse than the best.
func shortlist(sorted []candidate) []candidate {
	const (
		maxListed = 6
		samePlace = 150 // metres
	)

	var listed []candidate
	for _, c := range sorted {
		if len(listed) == maxListed || c.penalty > sorted[0].penalty+uncertainPenalty {
			break
		}
		repeats := slices.ContainsFunc(listed, func(other candidate) bool {
			return distance(other.house.At.point(), c.house.At.point()) < samePlace
		})
		if !repeats {
			listed = append(listed, c)
		}
	}
	return listed
}

func (g *gazetteer) addressOf(c candidate) care.Address {
	a := care.Address{
		Street:     strings.TrimSpace(c.number + " " + g.names[c.house.Street]),
		PostalCode: g.names[c.house.Postcode],
		Position:   c.house.At.point(),
		Match:      c.match,
	}
	if t := g.townOf(c.house); t != nil {
		a.City = t.name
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
	return slices.ContainsFunc(s.midpoints, func(at spot) bool {
		return distance(at.point(), centre) < maxPostcodeMetres/2
	})
}
