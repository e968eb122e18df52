package atlas

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"
)

// townFit says how well an item agrees with the town or the postcode that was typed. Less is better.
type townFit int

const (
	inTown townFit = iota
	nearTown
	outOfTown
)

// fitOf is the fit with the typed town that fits best. Any other, such as a village, can only make it worse.
func (g *gazetteer) fitOf(item *streetItem, in interpretation) townFit {
	if len(in.towns) == 0 {
		return g.postcodeFit(item, in.postcode)
	}

	best := outOfTown
	worst := inTown
	for _, t := range in.towns {
		best = min(best, t.fitOf(item))
		switch {
		case t == item.town, t == item.village:
		case t.isOtherVillage(item):
			worst = outOfTown
		case !t.extendsTo(item.house.At.point()):
			worst = max(worst, nearTown)
		}
	}
	return max(best, worst)
}

func (t *town) fitOf(item *streetItem) townFit {
	switch {
	case t == item.town, t == item.village:
		return inTown
	case slices.Contains(t.partOf, item.town):
		// A file names the former town only where the street's name occurs twice.
		return nearTown
	case !t.extendsTo(item.house.At.point()):
		return outOfTown
	case item.house.City != 0 && distinctMunicipalities(item.town, t):
		return outOfTown
	}
	return nearTown
}

// isOtherVillage reports whether a town is a part of an item's town, and the item names another part.
func (t *town) isOtherVillage(item *streetItem) bool {
	return item.village != nil && item.village != t && slices.Contains(t.partOf, item.town)
}

// postcodeFit is the fit of an item for an address that names no town.
func (g *gazetteer) postcodeFit(item *streetItem, postcode string) townFit {
	const (
		canadianLength = 6
		districtLength = 3
		nearMetres     = 1000
	)
	if postcode == "" {
		return inTown
	}
	own := g.postcodeOf(item.house)
	if own == postcode {
		return inTown
	}

	// A Canadian postcode is often one block off, so its first half decides.
	if len(own) == canadianLength && strings.HasPrefix(postcode, own[:districtLength]) {
		return nearTown
	}

	area := g.postcodes[postcode]
	if own == "" && (area == nil || padded(area.bound, nearMetres).Contains(item.house.At.point())) {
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
