package atlas

import (
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"tournee/internal/care"
)

// piece is a door, a range of numbers or a stretch of road, and the town that it is in.
type piece struct {
	house
	door    *door
	numbers *numberRange
	town    *town
	code    string
}

// square is one of a grid in which neighbouring squares hold one street, and a gap parts two.
type square struct {
	x, y int
	fit  fit
}

func squareOf(at spot, f fit) square {
	const side = 600 // metres
	p := at.point()
	return square{int(math.Floor(p[0] * float64(flatAt(orb.Point{0, math.Round(p[1])})) / side)), int(math.Floor(p[1] * metresPerDegree / side)), f}
}

func (s square) around(yield func(square) bool) {
	for i := range 9 {
		if !yield(square{s.x + i%3 - 1, s.y + i/3 - 1, s.fit}) {
			return
		}
	}
}

func (g *gazetteer) piecesOf(s *street) (pieces []piece) {
	add := func(p piece) {
		p.town, p.code = g.cityOf(p.house), care.Fold(g.Names[p.Postcode])
		pieces = append(pieces, p)
	}
	houses := map[square][]house{}
	for i, d := range s.doors {
		add(piece{house: d.house, door: &s.doors[i]})
		houses[squareOf(d.At, inTown)] = append(houses[squareOf(d.At, inTown)], d.house)
	}
	for i, r := range s.ranges {
		add(piece{house: house{At: r.Line[0], City: r.City, Postcode: r.Postcode}, numbers: &s.ranges[i]})
	}
	// A road is in the town of the nearest house on it, which knows better than the nearest village.
	for _, at := range s.spots {
		h := house{At: at}
		nearest := math.Inf(1)
		for near := range squareOf(at, inTown).around {
			for _, other := range houses[near] {
				if away := distance(at.point(), other.At.point()); away < nearest {
					h.City = other.City
					h.Postcode = other.Postcode
					nearest = away
				}
			}
		}
		add(piece{house: h})
	}
	return pieces
}

// fit says how well a piece suits the town and the postal code that were typed. Less is better.
type fit int

const (
	inTown fit = iota
	nearTown
	outOfTown
)

func (g *gazetteer) fitOf(p piece, r reading) fit {
	at := p.At.point()
	if r.town == nil {
		// A Canadian code is often one block off, so its first half decides.
		const district = 3
		switch code := g.postcodes[r.postcode]; {
		case r.postcode == "" || p.code == r.postcode:
			return inTown
		case len(p.code) == 6 && strings.HasPrefix(r.postcode, p.code[:district]), p.code == "" && (code == nil || padded(code.bound, 1000).Contains(at)):
			return nearTown
		}
		return outOfTown
	}
	reaches := slices.ContainsFunc(r.town.places, func(place place) bool { return distance(at, place.At.point()) < float64(place.Reach) }) ||
		r.town.houses.count > 0 && padded(r.town.houses.bound, 500).Contains(at)
	switch {
	case p.town == r.town:
		return inTown
	case !reaches, p.City != 0 && r.town.isMunicipality() && p.town.isMunicipality() && !strings.Contains(p.town.name, r.town.name) && !strings.Contains(r.town.name, p.town.name):
		return outOfTown
	}
	return nearTown
}

// isMunicipality is false for what is known to be only a part of one.
func (t *town) isMunicipality() bool {
	return len(t.places) == 0 || t.places[0].Reach >= reaches["village"] && t.places[0].Reach != reaches["borough"]
}

// part is a street in one town.
type part struct {
	street
	fit fit
	// all holds a house, or a bare spot, for each of its pieces.
	all []house
}

// partsOf splits what bears a name into streets: by how well each piece fits the reading, and wherever there is a gap.
func (g *gazetteer) partsOf(r reading) (parts []*part) {
	held := map[square][]piece{}
	var squares []square
	for _, p := range r.street.pieces() {
		s := squareOf(p.At, g.fitOf(p, r))
		held[s] = append(held[s], p)
		if len(held[s]) == 1 {
			squares = append(squares, s)
		}
	}
	for _, first := range squares {
		whole := &part{fit: first.fit}
		for queue := []square{first}; len(queue) > 0; queue = queue[1:] {
			if len(held[queue[0]]) == 0 {
				continue
			}
			for _, p := range held[queue[0]] {
				whole.all = append(whole.all, p.house)
				if p.door != nil {
					whole.doors = append(whole.doors, *p.door)
				} else if p.numbers != nil {
					whole.ranges = append(whole.ranges, *p.numbers)
				}
			}
			delete(held, queue[0])
			queue = slices.AppendSeq(queue, queue[0].around)
		}
		if len(whole.all) > 0 {
			parts = append(parts, whole)
		}
	}
	return parts
}
