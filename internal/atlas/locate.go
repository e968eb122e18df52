package atlas

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"tournee/internal/care"
)

// Distances in metres.
const (
	// samePlace is how far apart two answers may be and still agree.
	samePlace = 150
	// longestGap is the most between two known houses for a number between them to be placed.
	longestGap = 220
)

// candidate is a place that an address may be.
type candidate struct {
	house
	match care.Match
	// number is as it is shown.
	number string
	// gap is how far the nearest known number is from the one sought.
	doubt, gap int
}

// Geocode implements [care.Geography].
func (m *Map) Geocode(a care.Address) care.GeocodeResult {
	g := m.gazetteer()
	key := care.Address{Street: a.Street, City: a.City, PostalCode: a.PostalCode}
	if known, found := g.found.Load(key); found {
		return known.(care.GeocodeResult)
	}
	finding := g.locate(a.Street + "," + a.PostalCode + "," + a.City)
	g.found.Store(key, finding)
	return finding
}

func (g *gazetteer) locate(text string) care.GeocodeResult {
	const mostCandidates, mostReadings = 6, 12
	readings, postcode := g.readings(text)
	var all []candidate
	for _, r := range readings[:min(len(readings), mostReadings)] {
		if r.doubt < 3*unsure {
			all = append(all, g.candidates(r)...)
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(a.doubt, b.doubt) })
	f := care.GeocodeResult{Match: care.NoMatch}
	rival := false
	for _, c := range all {
		at := c.At.point()
		if len(f.Candidates) < mostCandidates && c.doubt <= all[0].doubt+unsure && !slices.ContainsFunc(f.Candidates, func(a care.Address) bool { return distance(a.Position, at) < samePlace }) {
			rival = rival || len(f.Candidates) > 0 && c.doubt <= all[0].doubt
			f.Candidates = append(f.Candidates, g.addressOf(c))
		}
	}
	if len(all) > 0 {
		f.Match = care.Ambiguous
		if !rival && all[0].doubt < unsure {
			f.Match, f.Position = all[0].match, all[0].At.point()
		}
	}
	// Where it is not sure, a street that has the number is likelier than one that has not.
	if f.Match == care.Ambiguous {
		streetOnly := map[care.Match]int{care.Street: 1}
		slices.SortStableFunc(f.Candidates, func(a, b care.Address) int { return streetOnly[a.Match] - streetOnly[b.Match] })
	}
	// A Canadian postal code is a block or two, which is nearer than the middle of a street.
	const widestCode = 1000
	if code := g.postcodes[postcode]; code != nil && distance(code.bound.Min, code.bound.Max) < widestCode && f.Match != care.House && f.Match != care.Interpolated {
		centre := spotOf(code.bound.Center()).point()
		if f.Match != care.Street || slices.ContainsFunc(readings[0].street.spots, func(s spot) bool { return distance(s.point(), centre) < widestCode/2 }) {
			f.Match, f.Position = care.Postcode, centre
			f.Candidates = slices.Insert(f.Candidates, 0, care.Address{PostalCode: strings.ToUpper(postcode), Position: centre, Match: care.Postcode})
		}
	}
	return f
}

func (g *gazetteer) addressOf(c candidate) care.Address {
	a := care.Address{Street: strings.TrimSpace(c.number + " " + g.Names[c.Street]), PostalCode: g.Names[c.Postcode], Position: c.At.point(), Match: c.match}
	if t := g.cityOf(c.house); t != nil {
		a.City = t.name
	}
	return a
}

// candidates answers for each street of the reading's name, and doubts those that are not in its town.
func (g *gazetteer) candidates(r reading) (all []candidate) {
	parts := g.partsOf(r)
	best := outOfTown
	for _, p := range parts {
		best = min(best, p.fit)
	}
	for _, p := range parts {
		found := p.exact(r.number)
		if len(found) == 0 {
			found = p.near(r.number)
		}
		if len(found) == 0 {
			found = []candidate{p.middle(r.number)}
		}
		for _, c := range found {
			c.Street, c.doubt = r.street.name, r.doubt
			if p.fit > best || p.fit == outOfTown {
				c.doubt += unsure
			} else if p.fit == nearTown {
				c.doubt += otherParticle
			}
			all = append(all, c)
		}
	}
	// Within a town, pieces of one street are no rivals: the one that knows the number, or the nearest one, has it.
	for i, c := range all {
		if slices.ContainsFunc(all, func(other candidate) bool {
			return other.doubt <= c.doubt && other.gap < c.gap && (r.town != nil || g.cityOf(other.house) == g.cityOf(c.house))
		}) {
			all[i].doubt++
		}
	}
	for _, p := range parts {
		for _, other := range p.exact(r.orNumber) {
			other.Street = r.street.name
			other.doubt = r.doubt
			all = append(all, other)
			for i := range all {
				all[i].doubt += unsure
			}
		}
	}
	// The postal code settles between equals.
	if agrees := func(c candidate) bool { return r.postcode != "" && care.Fold(g.Names[c.Postcode]) == r.postcode }; slices.ContainsFunc(all, agrees) {
		for i, c := range all {
			if !agrees(c) {
				all[i].doubt++
			}
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(matchRanks[a.match], matchRanks[b.match]) })
	return all
}

var matchRanks = map[care.Match]int{care.House: 0, care.Interpolated: 1, care.Street: 2}

// exact finds the houses of a number. An official file overrules the map.
func (p *part) exact(number string) (found []candidate) {
	for _, official := range [...]bool{true, false} {
		for _, d := range p.doors {
			if d.number == number && number != "" && d.official == official {
				found = append(found, candidate{house: d.house, match: care.House, number: number})
			}
		}
		if len(found) > 0 {
			break
		}
	}
	return found
}

// near places a number by a range, by the same number with another letter, or between its neighbours on that side.
func (p *part) near(number string) (found []candidate) {
	n := figuresOf(number)
	if n == 0 {
		return nil
	}
	add := func(h house, at orb.Point) {
		h.At = spotOf(at)
		found = append(found, candidate{house: h, match: care.Interpolated, number: number})
	}
	var below, above *door
	for i, d := range p.doors {
		switch other := figuresOf(d.number); {
		case other == n:
			add(d.house, d.At.point())
		case other == 0 || other%2 != n%2:
		case other < n && (below == nil || other > figuresOf(below.number)):
			below = &p.doors[i]
		case other > n && (above == nil || other < figuresOf(above.number)):
			above = &p.doors[i]
		}
	}
	if len(found) > 0 {
		return found
	}
	for _, r := range p.ranges {
		if n >= min(r.First, r.Last) && n <= max(r.First, r.Last) && (n-r.First)%r.Step == 0 {
			at, _ := pointOn(r.Line, lengthOf(r.Line)*float64(n-r.First)/float64(r.Last-r.First))
			add(house{City: r.City, Postcode: r.Postcode}, at)
		}
	}
	if len(found) == 0 && below != nil && above != nil && distance(below.At.point(), above.At.point()) < longestGap {
		first := figuresOf(below.number)
		last := figuresOf(above.number)
		add(below.house, between(below.At.point(), above.At.point(), float64(n-first)/float64(last-first)))
	}
	return found
}

// middle is the house with the nearest number, or else the spot nearest the street's centre.
func (p *part) middle(number string) candidate {
	if n := figuresOf(number); n > 0 && len(p.doors) > 0 {
		gap := func(d door) int { return 1 + max(figuresOf(d.number)-n, n-figuresOf(d.number)) }
		nearest := slices.MinFunc(p.doors, func(a, b door) int { return gap(a) - gap(b) })
		return candidate{house: nearest.house, match: care.Street, gap: gap(nearest)}
	}
	var whole extent
	for _, h := range p.all {
		whole.add(h.At)
	}
	away := func(h house) float64 { return distance(h.At.point(), whole.bound.Center()) }
	return candidate{house: slices.MinFunc(p.all, func(a, b house) int { return cmp.Compare(away(a), away(b)) }), match: care.Street, gap: math.MaxInt}
}
