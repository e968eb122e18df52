package atlas

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"tournee/internal/care"
)

// locate places a house number on the section, by the most precise method that gives a result. A house whose position
// is uncertain is only as good as its street.
func (s *section) locate(number string) []candidate {
	found := s.exactHouses(number)
	if len(found) == 0 {
		found = s.interpolatedHouses(number)
	}
	for _, item := range withNumber(s.uncertain, number) {
		found = append(found, candidate{item: *item, section: s, match: care.Street, number: number, numberGap: 1})
	}
	if len(found) == 0 {
		found = append(found, s.streetOnly(number))
	}
	return found
}

// withNumber returns the items that have a number. If none has, "329" also stands for "329/1".
func withNumber(items []*streetItem, number string) []*streetItem {
	if number == "" {
		return nil
	}
	prefix := number + "/"
	var exact, suffixed []*streetItem
	for _, item := range items {
		if item.number == number {
			exact = append(exact, item)
		} else if strings.HasPrefix(item.number, prefix) {
			suffixed = append(suffixed, item)
		}
	}
	if len(exact) > 0 {
		return exact
	}
	return suffixed
}

// exactHouses finds the houses that have a number, apart from those that another of them overrules.
func (s *section) exactHouses(number string) []candidate {
	houses := withNumber(s.houses, number)
	var found []candidate
	for _, item := range houses {
		if !slices.ContainsFunc(houses, item.isOverruledBy) {
			found = append(found, candidate{item: *item, section: s, match: care.House, number: number})
		}
	}
	return found
}

// isOverruledBy reports whether another item gives a better position for the same house: an address file's rather than
// OpenStreetMap's, or the building rather than its lot. Items that lie far apart may be two houses.
func (item *streetItem) isOverruledBy(other *streetItem) bool {
	const apartMetres = 1000
	switch {
	case item.borrowed != other.borrowed, distance(item.house.At.point(), other.house.At.point()) > apartMetres:
		return false
	case item.official != other.official:
		return other.official
	}
	return other.house.Precision < item.house.Precision && other.village == item.village
}

// interpolatedHouses places a number that no house has: at the same number with another suffix, or else in a range
// of numbers, or else between its neighbours.
func (s *section) interpolatedHouses(number string) []candidate {
	n := leadingNumber(number)
	if n == 0 {
		return nil
	}

	items := s.withAnySuffix(n)
	if len(items) == 0 {
		items = s.inRanges(n)
	}
	if len(items) == 0 {
		items = s.betweenNeighbours(n)
	}

	var found []candidate
	for _, item := range items {
		found = append(found, candidate{item: item, section: s, match: care.Interpolated, number: number})
	}
	return found
}

func (s *section) withAnySuffix(n int) []streetItem {
	var items []streetItem
	for _, item := range s.houses {
		if leadingNumber(item.number) == n {
			items = append(items, *item)
		}
	}
	return items
}

func (s *section) inRanges(n int) []streetItem {
	var items []streetItem
	for _, item := range s.ranges {
		r := item.numberRange
		if n >= min(r.First, r.Last) && n <= max(r.First, r.Last) && (n-r.First)%r.Step == 0 {
			at, _ := pointAlong(r.Line, lineLength(r.Line)*float64(n-r.First)/float64(r.Last-r.First))
			placed := *item
			placed.house.At = spotOf(at)
			items = append(items, placed)
		}
	}
	return items
}

// betweenNeighbours places a number between a lower and a higher one that are close together on its side of the
// street. Where the numbers start again, as they do in each former town, it finds a place in each.
func (s *section) betweenNeighbours(n int) []streetItem {
	const maxGapMetres = 220

	side := slices.DeleteFunc(slices.Clone(s.houses), func(item *streetItem) bool {
		return leadingNumber(item.number)%2 != n%2 || leadingNumber(item.number) == 0
	})
	var items []streetItem
	for _, below := range nextNumbers(side, n, -1) {
		for _, above := range nextNumbers(side, n, +1) {
			from := below.house.At.point()
			to := above.house.At.point()
			if distance(from, to) >= maxGapMetres || below.borrowed != above.borrowed {
				continue
			}
			lower := leadingNumber(below.number)
			fraction := float64(n-lower) / float64(leadingNumber(above.number)-lower)
			between := *below
			between.house.At = spotOf(interpolate(from, to, fraction))
			items = append(items, between)
		}
	}
	return items
}

// nextNumbers returns the houses that have the next number after n in their village, downwards or upwards.
func nextNumbers(houses []*streetItem, n, sign int) []*streetItem {
	gapOf := func(item *streetItem) int { return sign * (leadingNumber(item.number) - n) }
	least := map[*town]int{}
	for _, item := range houses {
		if gap := gapOf(item); gap > 0 {
			least[item.village] = min(gap, cmp.Or(least[item.village], gap))
		}
	}
	return slices.DeleteFunc(slices.Clone(houses), func(item *streetItem) bool {
		return gapOf(item) <= 0 || gapOf(item) != least[item.village]
	})
}

// streetOnly is the candidate for a number that cannot be placed: the house with the nearest number, or else the
// known point nearest to the section's centre.
func (s *section) streetOnly(number string) candidate {
	if n := leadingNumber(number); n > 0 && len(s.houses) > 0 {
		gap := func(item *streetItem) int {
			other := leadingNumber(item.number)
			return 1 + max(other-n, n-other)
		}
		nearest := slices.MinFunc(s.houses, func(a, b *streetItem) int { return gap(a) - gap(b) })
		return candidate{item: *nearest, section: s, match: care.Street, numberGap: gap(nearest)}
	}

	centre := s.extent.bound.Center()
	central := slices.MinFunc(s.items, func(a, b *streetItem) int {
		return cmp.Compare(distance(a.house.At.point(), centre), distance(b.house.At.point(), centre))
	})
	return candidate{item: *central, section: s, match: care.Street, numberGap: math.MaxInt}
}
