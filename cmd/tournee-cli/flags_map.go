package main

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/atlas"
	"tournee/internal/desk"
	"tournee/internal/importer"
)

// mapFlags name a map, and official files of addresses to add to it.
type mapFlags struct {
	Map       string   `help:"${help_map}" placeholder:"OSM"`
	Addresses []string `help:"${help_addresses}" placeholder:"CSV" sep:"none"`
}

// load gives the map of --map, or else the stored one, with the addresses of --addresses. It gives nil if neither flag
// is set. With [atlas.ErrElsewhere] it may still give the map.
func (f mapFlags) load(c *console, area atlas.Area, stored *atlas.Map) (*atlas.Map, error) {
	l := c.language
	bar := newProgressBar(c)
	defer bar.finish()
	onProgress := func(fraction float64) { bar.show(fraction, l.T("atlas.loading")) }

	m := stored
	switch {
	case f.Map != "":
		read, err := desk.ReadMap(c.ctx, f.Map, area, onProgress)
		if err != nil {
			return read, err
		}
		m = read.KeepingAddressesOf(stored)
	case len(f.Addresses) == 0:
		return nil, nil
	case stored == nil:
		return nil, usageError(l.T("cli.needs_map"))
	}

	for _, path := range f.Addresses {
		extended, counts, err := desk.ReadAddresses(c.ctx, path, m, onProgress)
		if err != nil {
			return nil, err
		}
		c.tell(counts.Summary(l))
		m = extended
	}
	return m, nil
}

// loadRequired is load for a command that cannot do without --map.
func (f mapFlags) loadRequired(c *console, area atlas.Area) (*atlas.Map, error) {
	if f.Map == "" {
		return nil, usageError(c.language.T("cli.needs_map"))
	}
	return f.load(c, area, nil)
}

// areaWith extends the area that a clinic's map must cover by the places of a list.
func areaWith(area atlas.Area, list importer.List) atlas.Area {
	if row := list.Clinic; row != nil {
		area.Centre = cmp.Or(row.Address.Position, area.Centre)
		area.Town = cmp.Or(row.Address.City, area.Town)
	}
	for _, v := range slices.Concat(list.Visits, list.Roster) {
		if v.Home.Position != (orb.Point{}) {
			area.Homes = append(area.Homes, v.Home.Position)
		}
	}
	return area
}
