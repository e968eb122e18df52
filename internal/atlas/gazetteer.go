package atlas

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/paulmach/orb"

	"tournee/internal/care"
)

// gazetteer indexes a map's streets, towns and postcodes for geocoding.
type gazetteer struct {
	names    []string
	places   []place
	register *register

	streets []*street
	// streetsByKey finds streets by the core of their name, and by their whole name.
	streetsByKey map[string][]*street
	// townsByKey finds a town by its townKey, and townsByName by each spelling that the map has for it.
	townsByKey  map[string]*town
	townsByName map[textID]*town
	// townsInBrackets finds the former town of a name such as "Rue Haute (Givreville)".
	townsInBrackets map[textID]*town
	// postcodes says where the houses of each folded postcode lie.
	postcodes map[string]*extent

	results sync.Map // a cache from care.Address to care.GeocodeResult
}

// town is everything that has one town name.
type town struct {
	name string
	// places has the largest first.
	places []place
	// houses covers the houses whose address names the town.
	houses extent
	// partOf lists the towns whose addresses name this one as their village.
	partOf []*town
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
	streetsByLabel map[string]*street
	// streetsByName is keyed by the full name and the compass point, so that different spellings share a street.
	streetsByName map[[2]string]*street
	postcodes     map[textID]*extent
}

func newGazetteer(data *contents) *gazetteer {
	g := &gazetteer{
		names:           data.Names,
		places:          data.Places,
		register:        &data.Register,
		streetsByKey:    map[string][]*street{},
		townsByKey:      map[string]*town{},
		townsByName:     map[textID]*town{},
		townsInBrackets: map[textID]*town{},
		postcodes:       map[string]*extent{},
	}
	b := gazetteerBuilder{
		g:              g,
		streetsByLabel: map[string]*street{},
		streetsByName:  map[[2]string]*street{},
		postcodes:      map[textID]*extent{},
	}

	for _, registered := range data.Register.Streets {
		s := b.streetOf(registered.Name)
		s.registered = append(s.registered, registered)
		for h := range data.Register.housesOn(registered) {
			b.extendTownsAndPostcode(h)
		}
	}
	for _, h := range data.Houses {
		s := b.streetOf(h.Street)
		s.houses = append(s.houses, h)
		b.extendTownsAndPostcode(h)
	}
	for _, r := range data.Ranges {
		s := b.streetOf(r.Street)
		s.ranges = append(s.ranges, r)
		b.extendTownsAndPostcode(r.start())
	}
	for i := range data.Roads {
		b.addRoad(&data.Roads[i])
	}
	for _, p := range data.Places {
		t := b.townOf(p.Name)
		t.places = append(t.places, p)
	}
	return g
}

// addRoad adds a road to the street of its name, and makes that street and those of its other names synonyms there.
func (b gazetteerBuilder) addRoad(r *road) {
	if r.Class == Motorway || r.isFerry() {
		return
	}
	var named *street
	if r.Name != 0 {
		named = b.streetOf(r.Name)
		named.roads = append(named.roads, r)
	}

	for label := range strings.SplitSeq(b.g.names[r.OtherNames], ";") {
		if care.Fold(label) == "" {
			continue
		}
		switch other := b.ensureStreet(label); {
		case named == nil:
			other.roads = append(other.roads, r)
		case other != named:
			other.otherRoads = append(other.otherRoads, r)
			other.addSynonym(named, r)
			named.addSynonym(other, r)
		}
	}
}

// streetOf returns the street of one of the map's names, and adds it if it is new.
func (b gazetteerBuilder) streetOf(name textID) *street {
	return b.ensureStreet(b.withoutFormerTown(name))
}

func (b gazetteerBuilder) ensureStreet(label string) *street {
	if s := b.streetsByLabel[label]; s != nil {
		return s
	}

	name := parseStreetName(wordsOf(label))
	key := [2]string{name.full, name.compass}
	if b.streetsByName[key] == nil {
		b.streetsByName[key] = b.g.addStreet(name, label)
	}
	b.streetsByLabel[label] = b.streetsByName[key]
	return b.streetsByName[key]
}

func (g *gazetteer) addStreet(name streetName, label string) *street {
	s := &street{name: name, label: label}
	g.streets = append(g.streets, s)
	for _, key := range name.keys() {
		g.streetsByKey[key] = append(g.streetsByKey[key], s)
	}
	return s
}

// withoutFormerTown returns one of the map's names without a town in brackets, and records that town.
func (b gazetteerBuilder) withoutFormerTown(id textID) string {
	name, formerTown := cutFormerTown(b.g.names[id])
	if formerTown != "" && b.g.townsInBrackets[id] == nil {
		b.g.townsInBrackets[id] = b.ensureTown(formerTown)
	}
	return name
}

// cutFormerTown splits "Rue Haute (Givreville)". A compass point in brackets is a part of the name.
func cutFormerTown(text string) (name, formerTown string) {
	open := strings.IndexAny(text, "([")
	if open <= 0 || !strings.ContainsAny(text[len(text)-1:], ")]") {
		return text, ""
	}
	formerTown = strings.TrimSpace(text[open+1 : len(text)-1])
	if folded := care.Fold(formerTown); folded == "" || compassPoints[folded] != "" {
		return text, ""
	}
	return strings.TrimSpace(text[:open]), formerTown
}

// townOf returns the town of one of the map's names, and adds it if it is new. It returns nil for the empty name.
func (b gazetteerBuilder) townOf(name textID) *town {
	t := b.g.townsByName[name]
	if t == nil && name != 0 {
		t = b.ensureTown(b.withoutFormerTown(name))
		b.g.townsByName[name] = t
	}
	return t
}

func (b gazetteerBuilder) ensureTown(name string) *town {
	key := townKey(wordsOf(name))
	if b.g.townsByKey[key] == nil {
		b.g.townsByKey[key] = &town{name: name}
	}
	return b.g.townsByKey[key]
}

// extendTownsAndPostcode adds a house to the extents of the town, the village and the postcode that it names.
func (b gazetteerBuilder) extendTownsAndPostcode(h house) {
	city := b.townOf(h.City)
	b.townOf(h.Village)
	village := b.g.villageOf(h)
	if village != nil && city != nil && village != city && !slices.Contains(village.partOf, city) {
		village.partOf = append(village.partOf, city)
	}
	if h.isUncertain() {
		return
	}

	for _, t := range [...]*town{city, village} {
		if t != nil {
			t.houses.add(h.At)
		}
	}
	if h.Postcode != 0 {
		b.postcodeArea(h).add(h.At)
	}
}

func (b gazetteerBuilder) postcodeArea(h house) *extent {
	if area := b.postcodes[h.Postcode]; area != nil {
		return area
	}
	area := new(extent)
	if code := b.g.postcodeOf(h); b.g.postcodes[code] != nil {
		area = b.g.postcodes[code]
	} else if code != "" {
		b.g.postcodes[code] = area
	}
	b.postcodes[h.Postcode] = area
	return area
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

// villageOf returns the former town or other part of a town that a house names, or nil.
func (g *gazetteer) villageOf(h house) *town {
	return cmp.Or(g.townsInBrackets[h.Street], g.townsByName[h.Village], g.townsInBrackets[h.City])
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
