package atlas

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/paulmach/orb"

	"tournee/internal/care"
)

// gazetteer indexes a map's addresses.
type gazetteer struct {
	*contents
	streets []*street
	// byCore finds streets by their core and by their full name.
	byCore map[string][]*street
	towns  map[string]*town
	// cities gives the town of a name, and postcodes where each code lies.
	cities    map[name]*town
	postcodes map[string]*extent
	found     sync.Map // of care.Address to care.Finding
}

// street is all that bears one name, in whichever town.
type street struct {
	streetName
	name   name
	doors  []door
	ranges []numberRange
	// spots lie along its roads.
	spots []spot
	// pieces is made on first use.
	pieces func() []piece
}

// door is one house number. A building may have several.
type door struct {
	house
	number   string
	official bool
}

type town struct {
	name   string
	places []place
	// houses are those that give it as their city.
	houses extent
}

type extent struct {
	bound orb.Bound
	count int
}

func (e *extent) add(at spot) {
	e.count++
	if e.count == 1 {
		e.bound = at.point().Bound()
	}
	e.bound = e.bound.Extend(at.point())
}

func newGazetteer(c *contents) *gazetteer {
	g := &gazetteer{contents: c, byCore: map[string][]*street{}, towns: map[string]*town{}, cities: map[name]*town{}, postcodes: map[string]*extent{}}
	byName := map[name]*street{}
	bySpelling := map[[2]string]*street{}
	streetOf := func(n name) *street {
		if byName[n] == nil {
			s := streetNameOf(wordsOf(c.Names[n]))
			key := [2]string{s.full, s.side}
			if bySpelling[key] == nil {
				bySpelling[key] = &street{streetName: s, name: n}
				bySpelling[key].pieces = sync.OnceValue(func() []piece { return g.piecesOf(bySpelling[key]) })
				g.streets = append(g.streets, bySpelling[key])
				for _, text := range slices.Compact([]string{s.core, s.full}) {
					g.byCore[text] = append(g.byCore[text], bySpelling[key])
				}
			}
			byName[n] = bySpelling[key]
		}
		return byName[n]
	}
	for i, h := range slices.Concat(c.Official, c.Houses) {
		s := streetOf(h.Street)
		for _, number := range numbersOf(c.Names[h.Number]) {
			s.doors = append(s.doors, door{h, number, i < len(c.Official)})
		}
		g.note(h)
	}
	for _, r := range c.Ranges {
		s := streetOf(r.Street)
		s.ranges = append(s.ranges, r)
		g.note(house{At: r.Line[0], City: r.City, Postcode: r.Postcode})
	}
	for _, r := range c.Roads {
		if r.Name != 0 && r.Class != Motorway {
			s := streetOf(r.Name)
			middle, _ := pointOn(r.Line, lengthOf(r.Line)/2)
			s.spots = append(s.spots, spotOf(middle))
		}
	}
	for _, p := range c.Places {
		t := g.townOf(p.Name)
		t.places = append(t.places, p)
	}
	return g
}

func (g *gazetteer) townOf(n name) *town {
	if g.cities[n] == nil {
		key := townKey(g.Names[n])
		g.towns[key] = cmp.Or(g.towns[key], &town{name: g.Names[n]})
		g.cities[n] = g.towns[key]
	}
	return g.cities[n]
}

func (g *gazetteer) note(h house) {
	if h.City != 0 {
		g.townOf(h.City).houses.add(h.At)
	}
	if code := care.Fold(g.Names[h.Postcode]); code != "" {
		g.postcodes[code] = cmp.Or(g.postcodes[code], new(extent))
		g.postcodes[code].add(h.At)
	}
}

// numbersOf reads "12 A", "3;5" and "10-14".
func numbersOf(text string) (numbers []string) {
	const longestRun = 20
	for part := range strings.FieldsFuncSeq(halves.Replace(text), func(r rune) bool { return strings.ContainsRune(";,/+", r) }) {
		from, to, _ := strings.Cut(part, "-")
		first := figuresOf(strings.TrimSpace(from))
		last := figuresOf(strings.TrimSpace(to))
		switch {
		case last == 0:
			numbers = append(numbers, strings.TrimLeft(care.Fold(part), "0"))
		case last > first && last-first <= longestRun:
			for n := first; n <= last; n += 2 - (last-first)%2 {
				numbers = append(numbers, strconv.Itoa(n))
			}
		default: // a flat, then the house
			numbers = append(numbers, care.Fold(to))
		}
	}
	return numbers
}

// nearestTown is the place that a spot most likely belongs to, among villages and larger, or nil.
func (g *gazetteer) nearestTown(at spot) (nearest *town) {
	least := 1.5
	for _, p := range g.Places {
		if p.Reach < reaches["village"] {
			break
		}
		if d := distance(at.point(), p.At.point()) / float64(p.Reach); d < least {
			nearest, least = g.cities[p.Name], d
		}
	}
	return nearest
}

// cityOf is the town that a house gives, or else lies in.
func (g *gazetteer) cityOf(h house) *town {
	if h.City != 0 {
		return g.cities[h.City]
	}
	return g.nearestTown(h.At)
}
