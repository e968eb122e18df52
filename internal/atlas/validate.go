package atlas

import "slices"

// isValid reports whether each index of a kept map points at something, and each line has its points.
func (c *contents) isValid() bool {
	return len(c.Roads) > 0 && len(c.Names) > 0 &&
		every(c.Roads, c.isValidRoad) &&
		every(c.Turns, c.isValidRestriction) &&
		every(c.Waters, func(w water) bool { return isLine(w.Line) }) &&
		every(c.Places, func(p place) bool { return p.Name != 0 && c.hasTexts(p.Name) }) &&
		every(c.Houses, func(h house) bool { return c.hasTexts(h.Number, h.Street, h.City, h.Village, h.Postcode) }) &&
		every(c.Ranges, c.isValidRange) &&
		every(c.Register.Areas, func(a postalArea) bool { return c.hasTexts(a.City, a.Village, a.Postcode) }) &&
		every(c.Register.Streets, c.isValidStreet)
}

func every[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(item T) bool { return !holds(item) })
}

func isLine(line []spot) bool { return len(line) >= 2 }

func (c *contents) hasTexts(ids ...textID) bool {
	return every(ids, func(id textID) bool { return id >= 0 && int(id) < len(c.Names) })
}

func (c *contents) isValidRoad(r road) bool {
	return isLine(r.Line) && r.Class <= Service && c.hasTexts(r.Name, r.OtherNames) &&
		r.Wait >= 0 && r.Wait < longestDrive
}

func (c *contents) isValidRestriction(r restriction) bool {
	return len(r.Arcs) >= 2 && every(r.Arcs, func(a arc) bool { return a >= 0 && a.road() < len(c.Roads) })
}

func (c *contents) isValidRange(r numberRange) bool {
	return len(r.Line) > 0 && r.Step > 0 && r.First != r.Last && c.hasTexts(r.Street, r.City, r.Postcode)
}

func (c *contents) isValidStreet(s registeredStreet) bool {
	isValidHouse := func(h registeredHouse) bool {
		return c.hasTexts(h.Number) && h.Area >= 0 && int(h.Area) < len(c.Register.Areas)
	}
	return c.hasTexts(s.Name) && every(s.Houses, isValidHouse)
}
