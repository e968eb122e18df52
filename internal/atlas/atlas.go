// Package atlas keeps the OpenStreetMap data around a clinic, and answers offline for its roads, travel times
// and addresses.
//
// [Extract] makes a [Map] of an .osm.pbf file, and [Map.Write] and [Read] save and reopen it. A map has three
// indexes: a grid of features for drawing, a road network for routing, and a gazetteer for geocoding.
// docs/maps.md describes them.
package atlas

import (
	"sync"

	"tournee/internal/care"
	"tournee/internal/crash"
)

// Map holds the roads, water, towns and addresses of an area. It is immutable and safe for concurrent use.
type Map struct {
	data contents

	// Each index is built when it is first needed.
	grid      func() *grid
	network   func() *network
	gazetteer func() *gazetteer
}

var _ care.Geography = (*Map)(nil)

func newMap(data contents) *Map {
	m := &Map{data: data}
	m.grid = sync.OnceValue(func() *grid { return newGrid(&m.data) })
	m.network = sync.OnceValue(func() *network { return newNetwork(&m.data, m.grid) })
	m.gazetteer = sync.OnceValue(func() *gazetteer { return newGazetteer(&m.data) })
	return m
}

// Prepare builds the road network and the gazetteer in advance, so that the first query is quick.
func (m *Map) Prepare() {
	var group crash.Group
	group.Go(func() { m.gazetteer() })
	m.network()
	group.Wait()
}

// Source returns the name of the file that the map was extracted from.
func (m *Map) Source() string { return m.data.Source }

// Stats summarises a map.
type Stats struct {
	Source string
	// Kilometres is the length of all the roads.
	Kilometres float64
	// Addresses counts the houses from OpenStreetMap, and Official those from address files.
	Addresses, Official int
}

// Stats measures the roads and counts the addresses.
func (m *Map) Stats() Stats {
	stats := Stats{Source: m.data.Source, Addresses: len(m.data.Houses), Official: m.data.Register.count()}
	for _, metres := range m.network().metres {
		stats.Kilometres += float64(metres) / 1000
	}
	return stats
}
