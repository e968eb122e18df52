package atlas

import (
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"tournee/internal/addressfile"
)

// contents is what a map's file holds. Gob writes the names of these types and of their fields, so renaming
// one changes the file. The fields are exported only for gob.
type contents struct {
	// Source is the name of the file that the map was extracted from.
	Source string
	// Names holds each text once, indexed by textID. The first is empty.
	Names  []string
	Roads  []road
	Turns  []restriction
	Waters []water
	// Places is sorted from the largest to the smallest.
	Places []place
	Houses []house
	Ranges []numberRange
	// Register holds the houses from address files, which overrule those of OpenStreetMap.
	Register register
	// Official holds those houses in a file of format 1. It is empty once that has been read.
	Official []house
	// Revision is the value that mapRevision had when the map was extracted.
	Revision int
}

// textID is an index into contents.Names. Zero is the empty text.
type textID int32

// spot is a fixed-point position: a longitude and a latitude in ten-millionths of a degree.
type spot [2]int32

const spotUnitsPerDegree = 1e7

func spotOf(p orb.Point) spot {
	return spot{int32(math.Round(p[0] * spotUnitsPerDegree)), int32(math.Round(p[1] * spotUnitsPerDegree))}
}

func (s spot) point() orb.Point {
	return orb.Point{float64(s[0]) / spotUnitsPerDegree, float64(s[1]) / spotUnitsPerDegree}
}

func lineOf(spots []spot) orb.LineString {
	line := make(orb.LineString, len(spots))
	for i, s := range spots {
		line[i] = s.point()
	}
	return line
}

// junction identifies a point at which roads end.
type junction int32

// road is an edge of the road graph: it runs from one junction to the next.
type road struct {
	Line []spot
	Ends [2]junction
	// Speeds are in km/h, along the line and against it. A speed is 0 if cars may not drive in that direction.
	Speeds [2]float32
	Class  Class
	Name   textID
	// OtherNames holds its old names, its number and the like, separated by semicolons.
	OtherNames textID
	// Wait is the time before boarding a ferry. It is 0 for any other road.
	Wait millis
	// Private roads are used only at the start or the end of a trip. PrivateOneWay says the same of one direction.
	Private       bool
	PrivateOneWay [2]bool
	// Sealed roads give no access to homes: motorways, bridges, tunnels and the like.
	Sealed bool
}

func (r *road) drivable() bool { return r.Speeds != [2]float32{} }

func (r *road) isFerry() bool { return r.Wait > 0 }

func (r *road) oneWay() bool { return (r.Speeds[0] == 0) != (r.Speeds[1] == 0) }

// arc is a road in one direction: twice the road's index, plus 1 if it runs against the road's line.
type arc int32

// arcsOf returns the arc along a road's line and the arc against it.
func arcsOf(roadIndex int) [2]arc { return [2]arc{arc(2 * roadIndex), arc(2*roadIndex + 1)} }

func (a arc) road() int     { return int(a / 2) }
func (a arc) reversed() arc { return a ^ 1 }

// direction is forwards for the arc along the road's line.
func (a arc) direction() direction { return direction(a % 2) }

// direction says whether a road's line, or the graph of turns, is followed forwards or backwards.
type direction int

const (
	forwards direction = iota
	backwards
)

// tail returns the junction at which an arc starts.
func (c *contents) tail(a arc) junction { return c.Roads[a.road()].Ends[a.direction()] }

// head returns the junction at which an arc ends.
func (c *contents) head(a arc) junction { return c.tail(a.reversed()) }

// restriction is a turn restriction. It forbids driving its arcs in a row. If Only is set, it instead forbids
// leaving that sequence once it is begun.
type restriction struct {
	Arcs []arc
	Only bool
}

type water struct {
	Line []spot
	Kind Shape
}

// place is a city, a village, a neighbourhood or the like.
type place struct {
	At   spot
	Name textID
	// Reach is its approximate radius, in metres.
	Reach float32
}

type house struct {
	At                             spot
	Number, Street, City, Postcode textID
	// Village is a former town, a borough or a hamlet within the city.
	Village   textID
	Precision addressfile.Precision
}

func (h *house) texts() [5]*textID {
	return [...]*textID{&h.Number, &h.Street, &h.City, &h.Village, &h.Postcode}
}

func (h house) isUncertain() bool { return h.Precision == addressfile.Uncertain }

// numberRange is an address interpolation: house numbers spread evenly along a line.
type numberRange struct {
	Line                   []spot
	First, Last, Step      int
	Street, City, Postcode textID
}

// start returns a house without a number at the start of the range, which stands for the range's address.
func (r *numberRange) start() house {
	return house{At: r.Line[0], Street: r.Street, City: r.City, Postcode: r.Postcode}
}

// textTable builds contents.Names.
type textTable struct {
	texts []string
	ids   map[string]textID
}

// newTextTable returns a table that starts with the names of an existing map, if any.
func newTextTable(names []string) *textTable {
	t := &textTable{texts: slices.Clone(names), ids: make(map[string]textID, len(names))}
	for id, text := range names {
		t.ids[text] = textID(id)
	}
	t.intern("")
	return t
}

// intern returns the ID of a text, and adds the text if it is new.
func (t *textTable) intern(text string) textID {
	id, known := t.ids[text]
	if !known {
		// The text may share its memory with a whole row of a file, which the table must not keep alive.
		text = strings.Clone(text)
		id = textID(len(t.texts))
		t.texts = append(t.texts, text)
		t.ids[text] = id
	}
	return id
}
