// Package atlas is OpenStreetMap without the network: it keeps the area around a clinic, and gives its
// roads, travel times and addresses.
package atlas

import (
	"math"
	"sync"

	"github.com/paulmach/orb"

	"tournee/internal/care"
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
	var building sync.WaitGroup
	building.Go(func() { m.gazetteer() })
	m.network()
	building.Wait()
}

// Facts says what a map holds.
type Facts struct {
	Source              string
	Kilometres          float64
	Addresses, Official int
}

// Facts counts the roads and the addresses.
func (m *Map) Facts() Facts {
	f := Facts{Source: m.Source, Addresses: len(m.Houses), Official: len(m.Official)}
	for _, metres := range m.network().metres {
		f.Kilometres += float64(metres) / 1000
	}
	return f
}

// metresPerDegree goes by the Earth's mean radius.
const metresPerDegree = 6_371_000 * math.Pi / 180

// flat measures short distances near one latitude. It is the metres in a degree of longitude there.
type flat float64

func flatAt(p orb.Point) flat { return flat(metresPerDegree * math.Cos(p.Lat()*math.Pi/180)) }

func (f flat) metres(a, b orb.Point) float64 {
	x, y := (a[0]-b[0])*float64(f), (a[1]-b[1])*metresPerDegree
	return math.Sqrt(x*x + y*y)
}

func distance(a, b orb.Point) float64 { return flatAt(a).metres(a, b) }

func between(a, b orb.Point, share float64) orb.Point {
	return orb.Point{a[0] + share*(b[0]-a[0]), a[1] + share*(b[1]-a[1])}
}

func lengthOf(line []spot) (metres float64) {
	f := flatAt(line[0].point())
	for i := 1; i < len(line); i++ {
		metres += f.metres(line[i-1].point(), line[i].point())
	}
	return metres
}

// nearestOn gives how far along a line its nearest point to p lies, and how far from p.
func nearestOn(line []spot, p orb.Point) (along, away float64) {
	f, passed := flatAt(line[0].point()), 0.0
	away = math.Inf(1)
	for i := 1; i < len(line); i++ {
		a, b := line[i-1].point(), line[i].point()
		length, toA, toB := f.metres(a, b), f.metres(p, a), f.metres(p, b)
		share := 0.0
		if length > 0 {
			share = min(max((length*length+toA*toA-toB*toB)/(2*length*length), 0), 1)
		}
		if d := f.metres(p, between(a, b, share)); d < away {
			along, away = passed+share*length, d
		}
		passed += length
	}
	return along, away
}

// pointOn is the point so many metres along a line, and the index of the spot after it.
func pointOn(line []spot, along float64) (orb.Point, int) {
	f := flatAt(line[0].point())
	for i := 1; i < len(line); i++ {
		a, b := line[i-1].point(), line[i].point()
		length := f.metres(a, b)
		if along < length {
			return between(a, b, along/length), i
		}
		along -= length
	}
	return line[len(line)-1].point(), len(line) - 1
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
		n.all, n.index[text] = append(n.all, text), id
	}
	return id
}
