package atlas

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// section is a connected part of a street. Streets of the same name in different towns are different sections.
type section struct {
	fit townFit
	// items holds all that it has, and extent covers them.
	items  []*streetItem
	extent extent
	// The items that have numbers. A house whose position is uncertain is only in uncertain.
	houses, uncertain, ranges []*streetItem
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

// sectionsOf splits an interpretation's street wherever there is a gap, and by how well each item fits the town or
// the postcode that was typed.
func (g *gazetteer) sectionsOf(in interpretation) []*section {
	type group struct {
		square square
		fit    townFit
	}
	var groups []group
	remaining := map[group][]*streetItem{}
	for _, item := range withoutStrays(g.itemsOf(in.street), in.number) {
		key := group{square: squareOf(item.house.At), fit: g.fitOf(item, in)}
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

// withoutStrays leaves out the houses of other numbers whose position is uncertain, since they say nothing of where
// the street runs. It keeps them in a town where the street has nothing else.
func withoutStrays(items []streetItem, number string) []*streetItem {
	hasCertain := map[*town]bool{}
	for i := range items {
		if !items[i].house.isUncertain() {
			hasCertain[items[i].town] = true
		}
	}

	var kept []*streetItem
	for i := range items {
		item := &items[i]
		if !item.house.isUncertain() || !hasCertain[item.town] || leadingNumber(item.number) == leadingNumber(number) {
			kept = append(kept, item)
		}
	}
	return kept
}

func (s *section) add(items []*streetItem) {
	for _, item := range items {
		s.items = append(s.items, item)
		s.extent.add(item.house.At)
		switch {
		case item.house.isUncertain():
			s.uncertain = append(s.uncertain, item)
		case item.number != "":
			s.houses = append(s.houses, item)
		case item.numberRange != nil:
			s.ranges = append(s.ranges, item)
		}
	}
}

// isBorrowed reports whether the street's name is only an old name, a number or the like all along the section.
func (s *section) isBorrowed() bool {
	return !slices.ContainsFunc(s.items, func(item *streetItem) bool { return !item.borrowed })
}
