// Package atlas is OpenStreetMap without the network: it keeps the area around a clinic, and gives its
// roads, travel times and addresses.
package atlas

import (
	"math"
	"sync"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/crash"
)

// Map is an area. It is never changed, and is safe for concurrent use.
type Map struct {
	contents
	network   func() *network
	gazetteer func() *gazetteer
	features  func() *grid
}

var _ care.Geography = (*Map)(nil)

// contents is what the map's file holds. Its fields are exported for encoding/gob, and their names are the format.
type contents struct {
	// Source names the file that it came from.
	Source string
	// Names holds each text once. The first is empty.
	Names    []string
	Roads    []road
	Turns    []restriction
	Waters   []water
	Places   []place
	Houses   []house
	Ranges   []numberRange
	Official []house
}

// name indexes the names.
type name int32

// spot is a longitude and a latitude, in ten-millionths of a degree.
type spot [2]int32

const spotsPerDegree = 1e7

func spotOf(p orb.Point) spot {
	return spot{int32(math.Round(p[0] * spotsPerDegree)), int32(math.Round(p[1] * spotsPerDegree))}
}

func (s spot) point() orb.Point {
	return orb.Point{float64(s[0]) / spotsPerDegree, float64(s[1]) / spotsPerDegree}
}

func lineOf(spots []spot) orb.LineString {
	line := make(orb.LineString, len(spots))
	for i, s := range spots {
		line[i] = s.point()
	}
	return line
}

// junction numbers the ends of roads.
type junction int32

// road runs from one junction to the next.
type road struct {
	Line []spot
	Ends [2]junction
	// Speeds are in km/h, along the line and against it; 0 where a car may not go that way.
	Speeds [2]float32
	Class  Class
	Name   name
	// Private roads only begin or end a trip. No home joins a Sealed one, such as a motorway, a bridge or a tunnel.
	Private, Sealed bool
}

// arc is a road in one direction: twice its index, plus 1 against its line.
type arc int32

func (a arc) road() int     { return int(a / 2) }
func (a arc) reversed() arc { return a ^ 1 }

// restriction forbids driving these arcs in a row. If Only, it forbids every other last arc instead.
type restriction struct {
	Arcs []arc
	Only bool
}

type water struct {
	Line []spot
	Kind Shape
}

type place struct {
	At   spot
	Name name
	// Reach is about how far it extends, in metres.
	Reach float32
}

type house struct {
	At                             spot
	Number, Street, City, Postcode name
}

// numberRange spreads house numbers evenly along a line.
type numberRange struct {
	Line                   []spot
	First, Last, Step      int
	Street, City, Postcode name
}

// newMap builds each index when it is first needed.
func newMap(c contents) *Map {
	m := &Map{contents: c}
	m.features = sync.OnceValue(m.indexFeatures)
	m.network = sync.OnceValue(func() *network { return newNetwork(m) })
	m.gazetteer = sync.OnceValue(func() *gazetteer { return newGazetteer(&m.contents) })
	return m
}

// Prepare builds the indexes now, so that the first question is quick.
func (m *Map) Prepare() {
	var building crash.Group
	building.Go(func() { m.gazetteer() })
	m.network()
	building.Wait()
}

// Stats says what a map holds.
type Stats struct {
	Source              string
	Kilometres          float64
	Addresses, Official int
}

// Stats counts the roads and the addresses.
func (m *Map) Stats() Stats {
	f := Stats{Source: m.Source, Addresses: len(m.Houses), Official: len(m.Official)}
	for _, metres := range m.network().metres {
		f.Kilometres += float64(metres) / 1000
	}
	return f
}

// names keeps each text once.
type names struct {
	all   []string
	index map[string]name
}

func newNames() *names { return &names{[]string{""}, map[string]name{"": 0}} }

func (n *names) of(text string) name {
	id, known := n.index[text]
	if !known {
		id = name(len(n.all))
		n.all = append(n.all, text)
		n.index[text] = id
	}
	return id
}
