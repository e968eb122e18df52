package main

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/atlas"
	"tournee/internal/desk"
	"tournee/internal/importer"
)

type mapFlags struct {
	Map       string   `help:"${help_map}" placeholder:"OSM"`
	Addresses []string `help:"${help_addresses}" placeholder:"CSV" sep:"none"`
}

// load gives the map of --map, or else the one that is kept, with the addresses of --addresses. It is nil if there is nothing new.
func (f mapFlags) load(c *console, area atlas.Area, kept *atlas.Map) (m *atlas.Map, err error) {
	l := c.language
	bar := newProgress(c)
	defer bar.end()
	progress := func(done float64) { bar.show(done, l.T("atlas.loading")) }
	switch {
	case f.Map != "":
		m, err = desk.ReadMap(c.ctx, f.Map, area, progress)
		if err == nil {
			m = m.KeepingAddressesOf(kept)
		}
	case len(f.Addresses) > 0 && kept == nil:
		err = usageError(l.T("cli.needs_map"))
	case len(f.Addresses) > 0:
		m = kept
	}
	for i := 0; i < len(f.Addresses) && err == nil; i++ {
		var added atlas.AddressCounts
		m, added, err = desk.ReadAddresses(c.ctx, f.Addresses[i], m, progress)
		if err == nil {
			c.tell(added.Summary(l))
		}
	}
	return m, err
}

// need is load for a command that cannot do without a map.
func (f mapFlags) need(c *console, area atlas.Area) (*atlas.Map, error) {
	if f.Map == "" {
		return nil, usageError(c.language.T("cli.needs_map"))
	}
	return f.load(c, area, nil)
}

// areaWith is what a map must hold of a clinic, once that has taken a list.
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
