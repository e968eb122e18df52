package atlas

import (
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
)

// section is a connected part of a street. Streets of the same name in different towns are different sections.
type section struct {
	fit    townFit
	houses []numberedHouse
	ranges []numberRange
	// points holds the position, town and postcode of each item.
	points []house
}

// streetItem is a house, a range of numbers or the middle of a road.
type streetItem struct {
	// point gives its position, and the town and postcode if they are known.
	point house
	// At most one of numbered and numberRange is set.
	numbered    *numberedHouse
	numberRange *numberRange
	town        *town
	postcode    string
}

// square is a cell of a coarse grid. A street's items in touching squares belong together, and an empty square
// between them separates two sections.
type square struct{ x, y int }

func squareOf(at spot) square {
	const side = 600 // metres
	p := at.point()
	// The latitude is rounded so that the columns of neighbouring rows line up.
	scale := float64(lonScaleAt(orb.Point{0, math.Round(p[1])}))
	return square{x: int(math.Floor(p[0] * scale / side)), y: int(math.Floor(p[1] * metresPerDegree / side))}
}

// neighbourhood lists a square and the eight around it.
func (s square) neighbourhood() [9]square {
	var squares [9]square
	for i := range squares {
		squares[i] = square{x: s.x + i%3 - 1, y: s.y + i/3 - 1}
	}
	return squares
}

func (g *gazetteer) itemsOf(s *street) []streetItem {
	var items []streetItem
	housesBySquare := map[square][]house{}
	for i, h := range s.houses {
		items = append(items, streetItem{point: h.house, numbered: &s.houses[i]})
		sq := squareOf(h.house.At)
		housesBySquare[sq] = append(housesBySquare[sq], h.house)
	}
	for i, r := range s.ranges {
		items = append(items, streetItem{point: r.start(), numberRange: &s.ranges[i]})
	}
	// A road takes the town of the street's nearest house, which is more reliable than the nearest village.
	for _, at := range s.midpoints {
		nearest := nearestHouse(at, housesBySquare)
		items = append(items, streetItem{point: house{At: at, City: nearest.City, Postcode: nearest.Postcode}})
	}

	for i, item := range items {
		items[i].town = g.townOf(item.point)
		items[i].postcode = g.postcodeOf(item.point)
	}
	return items
}

// nearestHouse returns the zero house if there is none in the squares around a spot.
func nearestHouse(at spot, housesBySquare map[square][]house) house {
	var nearest house
	least := math.Inf(1)
	for _, sq := range squareOf(at).neighbourhood() {
		for _, h := range housesBySquare[sq] {
			if d := distance(at.point(), h.At.point()); d < least {
				nearest = h
				least = d
			}
		}
	}
	return nearest
}

// sectionsOf splits an interpretation's street wherever there is a gap, and by how well each item fits the town or
// the postcode that was typed.
func (g *gazetteer) sectionsOf(in interpretation) []*section {
	type group struct {
		square square
		fit    townFit
	}
	var groups []group
	remaining := map[group][]streetItem{}
	for _, item := range in.street.items() {
		key := group{square: squareOf(item.point.At), fit: g.fitOf(item, in)}
		if remaining[key] == nil {
			groups = append(groups, key)
		}
		remaining[key] = append(remaining[key], item)
	}

	// Each section is a flood fill over touching squares with the same fit.
	var sections []*section
	for _, first := range groups {
		if remaining[first] == nil {
			continue
		}
		s := &section{fit: first.fit}
		for queue := []square{first.square}; len(queue) > 0; queue = queue[1:] {
			key := group{square: queue[0], fit: first.fit}
			if items, ok := remaining[key]; ok {
				s.add(items)
				delete(remaining, key)
				neighbours := key.square.neighbourhood()
				queue = append(queue, neighbours[:]...)
			}
		}
		sections = append(sections, s)
	}
	return sections
}

func (s *section) add(items []streetItem) {
	for _, item := range items {
		s.points = append(s.points, item.point)
		if item.numbered != nil {
			s.houses = append(s.houses, *item.numbered)
		}
		if item.numberRange != nil {
			s.ranges = append(s.ranges, *item.numberRange)
		}
	}
}

// townFit says how well an item agrees with the town or the postcode that was typed. Less is better.
type townFit int

const (
	inTown townFit = iota
	nearTown
	outOfTown
)

func (g *gazetteer) fitOf(item streetItem, in interpretation) townFit {
	switch {
	case in.town == nil:
		return g.postcodeFit(item, in.postcode)
	case item.town == in.town:
		return inTown
	case !in.town.extendsTo(item.point.At.point()):
		return outOfTown
	case item.point.City != 0 && distinctMunicipalities(item.town, in.town):
		return outOfTown
	}
	return nearTown
}

// postcodeFit is the fit of an item for an address that names no town.
func (g *gazetteer) postcodeFit(item streetItem, postcode string) townFit {
	const (
		canadianLength = 6
		districtLength = 3
		nearMetres     = 1000
	)
	if postcode == "" || item.postcode == postcode {
		return inTown
	}

	// A Canadian postcode is often one block off, so its first half decides.
	if len(item.postcode) == canadianLength && strings.HasPrefix(postcode, item.postcode[:districtLength]) {
		return nearTown
	}

	area := g.postcodes[postcode]
	if item.postcode == "" && (area == nil || padded(area.bound, nearMetres).Contains(item.point.At.point())) {
		return nearTown
	}
	return outOfTown
}

// extendsTo reports whether a position is within the radius of one of the town's places, or near its houses.
func (t *town) extendsTo(at orb.Point) bool {
	const nearMetres = 500
	inRadius := func(p place) bool { return distance(at, p.At.point()) < float64(p.Reach) }
	if slices.ContainsFunc(t.places, inRadius) {
		return true
	}
	return t.houses.count > 0 && padded(t.houses.bound, nearMetres).Contains(at)
}

// distinctMunicipalities reports whether neither of two towns can be a part of the other.
func distinctMunicipalities(a, b *town) bool {
	relatedNames := strings.Contains(a.name, b.name) || strings.Contains(b.name, a.name)
	return a.isMunicipality() && b.isMunicipality() && !relatedNames
}

// isMunicipality is false for a town that is known to be only a part of one, such as a borough or a hamlet.
func (t *town) isMunicipality() bool {
	if len(t.places) == 0 {
		return true
	}
	radius := t.places[0].Reach
	return radius >= placeRadii["village"] && radius != placeRadii["borough"]
}
