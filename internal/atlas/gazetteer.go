package atlas

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/paulmach/orb"

	"tournee/internal/care"
)

// gazetteer indexes a map's streets, towns and postcodes for geocoding.
type gazetteer struct {
	names  []string
	places []place

	streets []*street
	// streetsByKey finds streets by the core of their name, and by their full name.
	streetsByKey map[string][]*street
	// townsByKey finds a town by its townKey, and townsByName by each spelling that the map has for it.
	townsByKey  map[string]*town
	townsByName map[textID]*town
	// postcodes says where the houses of each folded postcode lie.
	postcodes map[string]*extent

	results sync.Map // a cache from care.Address to care.GeocodeResult
}

// street is everything that has one street name, in whichever town.
type street struct {
	name streetName
	// label is the name as the map first spells it.
	label  textID
	houses []numberedHouse
	ranges []numberRange
	// midpoints holds the middle of each of its roads.
	midpoints []spot
	// items computes its result on first use.
	items func() []streetItem
}

// numberedHouse is one number of a house, which may have several.
type numberedHouse struct {
	house house
	// number is folded, as in "12a".
	number   string
	official bool
}

// town is everything that has one town name.
type town struct {
	name string
	// places has the largest first.
	places []place
	// houses covers the houses whose address names the town.
	houses extent
}

// extent is the bounding box of some spots, and their count.
type extent struct {
	bound orb.Bound
	count int
}

func (e *extent) add(at spot) {
	if e.count == 0 {
		e.bound = at.point().Bound()
	}
	e.bound = e.bound.Extend(at.point())
	e.count++
}

// gazetteerBuilder holds the look-up tables that are needed only while a gazetteer is filled.
type gazetteerBuilder struct {
	g              *gazetteer
	streetsByLabel map[textID]*street
	// streetsByName is keyed by the full name and the compass point, so that different spellings share a street.
	streetsByName map[[2]string]*street
}

func newGazetteer(data *contents) *gazetteer {
	g := &gazetteer{
		names:        data.Names,
		places:       data.Places,
		streetsByKey: map[string][]*street{},
		townsByKey:   map[string]*town{},
		townsByName:  map[textID]*town{},
		postcodes:    map[string]*extent{},
	}
	b := gazetteerBuilder{g: g, streetsByLabel: map[textID]*street{}, streetsByName: map[[2]string]*street{}}

	for i, h := range slices.Concat(data.Official, data.Houses) {
		s := b.ensureStreet(h.Street)
		for _, number := range splitHouseNumbers(data.Names[h.Number]) {
			s.houses = append(s.houses, numberedHouse{house: h, number: number, official: i < len(data.Official)})
		}
		b.extendTownAndPostcode(h)
	}
	for _, r := range data.Ranges {
		s := b.ensureStreet(r.Street)
		s.ranges = append(s.ranges, r)
		b.extendTownAndPostcode(r.start())
	}
	for _, r := range data.Roads {
		if r.Name != 0 && r.Class != Motorway && !r.isFerry() {
			s := b.ensureStreet(r.Name)
			middle, _ := pointAlong(r.Line, lineLength(r.Line)/2)
			s.midpoints = append(s.midpoints, spotOf(middle))
		}
	}
	for _, p := range data.Places {
		t := b.ensureTown(p.Name)
		t.places = append(t.places, p)
	}
	return g
}

// ensureStreet returns the street of a name, and adds it if it is new.
func (b gazetteerBuilder) ensureStreet(label textID) *street {
	if s := b.streetsByLabel[label]; s != nil {
		return s
	}

	name := parseStreetName(wordsOf(b.g.names[label]))
	key := [2]string{name.full, name.compass}
	if b.streetsByName[key] == nil {
		b.streetsByName[key] = b.g.addStreet(name, label)
	}
	b.streetsByLabel[label] = b.streetsByName[key]
	return b.streetsByName[key]
}

func (g *gazetteer) addStreet(name streetName, label textID) *street {
	s := &street{name: name, label: label}
	s.items = sync.OnceValue(func() []streetItem { return g.itemsOf(s) })

	g.streets = append(g.streets, s)
	for _, key := range slices.Compact([]string{name.core, name.full}) {
		g.streetsByKey[key] = append(g.streetsByKey[key], s)
	}
	return s
}

// ensureTown returns the town of a name, and adds it if it is new.
func (b gazetteerBuilder) ensureTown(name textID) *town {
	g := b.g
	if t := g.townsByName[name]; t != nil {
		return t
	}

	key := townKey(wordsOf(g.names[name]))
	if g.townsByKey[key] == nil {
		g.townsByKey[key] = &town{name: g.names[name]}
	}
	g.townsByName[name] = g.townsByKey[key]
	return g.townsByKey[key]
}

// extendTownAndPostcode adds a house to the extents of the town and the postcode that it names.
func (b gazetteerBuilder) extendTownAndPostcode(h house) {
	if h.City != 0 {
		b.ensureTown(h.City).houses.add(h.At)
	}

	code := b.g.postcodeOf(h)
	if code == "" {
		return
	}
	if b.g.postcodes[code] == nil {
		b.g.postcodes[code] = new(extent)
	}
	b.g.postcodes[code].add(h.At)
}

// splitHouseNumbers lists the numbers in a text such as "12 A", "3;5" or "10-14".
func splitHouseNumbers(text string) []string {
	const maxSpan = 20
	isSeparator := func(r rune) bool { return strings.ContainsRune(";,/+", r) }

	var numbers []string
	for part := range strings.FieldsFuncSeq(halves.Replace(text), isSeparator) {
		from, to, _ := strings.Cut(part, "-")
		first := leadingNumber(strings.TrimSpace(from))
		last := leadingNumber(strings.TrimSpace(to))
		switch {
		case last == 0:
			numbers = append(numbers, strings.TrimLeft(care.Fold(part), "0"))
		case last > first && last-first <= maxSpan:
			// If both ends are odd or both even, the range is one side of the street.
			step := 2 - (last-first)%2
			for n := first; n <= last; n += step {
				numbers = append(numbers, strconv.Itoa(n))
			}
		default:
			// It is not a range, but the number of a flat and then that of the house.
			numbers = append(numbers, care.Fold(to))
		}
	}
	return numbers
}

// postcodeOf returns a house's folded postcode.
func (g *gazetteer) postcodeOf(h house) string { return care.Fold(g.names[h.Postcode]) }

// townOf returns the town that a house names, or else the one that it most likely lies in, or nil.
func (g *gazetteer) townOf(h house) *town {
	if h.City != 0 {
		return g.townsByName[h.City]
	}
	return g.nearestTown(h.At)
}

// nearestTown returns the village or larger place that is nearest in proportion to its radius, or nil if none is near.
func (g *gazetteer) nearestTown(at spot) *town {
	const maxRadii = 1.5

	var nearest *town
	fewestRadii := maxRadii
	for _, p := range g.places {
		if p.Reach < placeRadii["village"] {
			break
		}
		if radii := distance(at.point(), p.At.point()) / float64(p.Reach); radii < fewestRadii {
			nearest = g.townsByName[p.Name]
			fewestRadii = radii
		}
	}
	return nearest
}
