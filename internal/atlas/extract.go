package atlas

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"
	"github.com/paulmach/osm/osmpbf"

	"tournee/internal/care"
)

// ClinicRadius is how far around a clinic its map is kept, in metres, and margin how far beyond its farthest home.
const (
	ClinicRadius = 30_000
	margin       = 10_000
)

// mostNodes bounds the memory that an area takes.
const mostNodes = 20_000_000

// Area says what to keep of a file. The zero value keeps all of it.
type Area struct {
	// Centre must be near a road of the file, unless it is zero.
	Centre orb.Point
	// Town stands in for a centre that is not known, if the file has a place of that name.
	Town string
	// Homes are kept too, however far from the centre.
	Homes []orb.Point
}

func (a Area) bound() orb.Bound {
	bound := orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}
	if a.Centre != (orb.Point{}) {
		bound = squareAround(a.Centre, ClinicRadius)
	} else if len(a.Homes) > 0 {
		bound = squareAround(a.Homes[0], margin)
	}
	for _, home := range a.Homes {
		if a.Centre == (orb.Point{}) || distance(a.Centre, home) < care.FarthestMetres {
			bound = bound.Union(squareAround(home, margin))
		}
	}
	return bound
}

// node is one that lies in the area.
type node struct {
	id osm.NodeID
	at spot
}

// nodeIndex indexes an extraction's nodes.
type nodeIndex int32

// extraction is a file on its way to a map.
type extraction struct {
	contents
	texts    *names
	nodes    []node // by id
	barriers map[osm.NodeID]access
	// numbered are the nodes with a house number, for the ranges between them.
	numbered map[osm.NodeID]house
	// streetless are the numbered buildings whose street only a relation names.
	streetless map[osm.WayID]house
	ways       []way
	// outlines are the ways that a relation may need, each in its unbroken runs.
	outlines map[osm.WayID][][]nodeIndex
	turns    []*osm.Relation
}

// Extract keeps an area of an .osm.pbf file. Progress hears of the share that is done, on any goroutine.
func Extract(ctx context.Context, file *io.SectionReader, source string, area Area, progress func(done float64)) (*Map, error) {
	if err := checkBlocks(file); err != nil {
		return nil, err
	}
	x := &extraction{texts: newNames(), barriers: map[osm.NodeID]access{}, numbered: map[osm.NodeID]house{}, streetless: map[osm.WayID]house{}, outlines: map[osm.WayID][][]nodeIndex{}}
	passes := []func(context.Context, *io.SectionReader, *Area, func(float64)) error{x.readNodes, x.readWays}
	mustBeNear := area.Centre != orb.Point{}
	if !mustBeNear && area.Town != "" {
		passes = slices.Insert(passes, 0, findTown)
	}
	for i, pass := range passes {
		if err := pass(ctx, file, &area, func(done float64) { progress((float64(i) + done) / float64(len(passes))) }); err != nil {
			return nil, err
		}
	}
	x.cutRoads()
	if !slices.ContainsFunc(x.Roads, func(r road) bool { return r.drivable() }) {
		if len(x.nodes) == 0 && (mustBeNear || len(area.Homes) > 0) {
			return nil, ErrElsewhere
		}
		return nil, ErrNoRoads
	}
	slices.SortStableFunc(x.Places, func(a, b place) int { return cmp.Compare(b.Reach, a.Reach) })
	x.Source, x.Names = source, x.texts.all
	m := newMap(x.contents)
	if mustBeNear && !m.Covers(area) {
		return nil, ErrElsewhere
	}
	return m, nil
}

// Covers says whether the map has anything near an area's centre, if that is known.
func (m *Map) Covers(area Area) bool {
	const near = 2000
	return area.Centre == orb.Point{} || len(m.features().within(squareAround(area.Centre, near))) > 0
}

// findTown centres the area on the largest place of its name, unless another as large lies elsewhere.
func findTown(ctx context.Context, file *io.SectionReader, area *Area, progress func(float64)) error {
	var largest float32
	wanted := townKey(area.Town)
	twice := false
	err := scan(ctx, file, progress, func(s *osmpbf.Scanner) {
		s.SkipWays, s.SkipRelations = true, true
		s.FilterNode = func(n *osm.Node) bool { return n.Tags.Find("place") != "" && townKey(n.Tags.Find("name")) == wanted }
	}, func(o osm.Object) error {
		switch n := o.(*osm.Node); cmp.Compare(reaches[n.Tags.Find("place")], largest) {
		case 1:
			area.Centre, largest, twice = n.Point(), reaches[n.Tags.Find("place")], false
		case 0:
			twice = twice || largest > 0 && distance(n.Point(), area.Centre) > margin
		}
		return nil
	})
	if err == nil && twice {
		return ErrTownTwice
	}
	return err
}

func (x *extraction) readNodes(ctx context.Context, file *io.SectionReader, area *Area, progress func(float64)) error {
	bound := area.bound()
	err := scan(ctx, file, progress, func(s *osmpbf.Scanner) {
		s.SkipWays, s.SkipRelations = true, true
		s.FilterNode = func(n *osm.Node) bool { return bound.Contains(n.Point()) }
	}, func(o osm.Object) error {
		if len(x.nodes) == mostNodes {
			return ErrTooLarge
		}
		x.takeNode(o.(*osm.Node))
		return nil
	})
	slices.SortFunc(x.nodes, func(a, b node) int { return cmp.Compare(a.id, b.id) })
	return err
}

func (x *extraction) takeNode(n *osm.Node) {
	at := spotOf(n.Point())
	x.nodes = append(x.nodes, node{n.ID, at})
	if len(n.Tags) == 0 {
		return
	}
	if h := x.takeHouse(n.Tags, at); h.Number != 0 {
		x.numbered[n.ID] = h
	}
	if barrier := barrierOf(n.Tags); barrier != open {
		x.barriers[n.ID] = barrier
	}
	if reach := reaches[n.Tags.Find("place")]; reach > 0 && care.Fold(n.Tags.Find("name")) != "" {
		x.Places = append(x.Places, place{at, x.texts.of(n.Tags.Find("name")), reach})
	}
}

func (x *extraction) houseOf(tags osm.Tags, at spot) house {
	text := func(key, other string) name { return x.texts.of(cmp.Or(tags.Find(key), tags.Find(other))) }
	return house{at, text("addr:housenumber", ""), text("addr:street", "addr:place"), text("addr:city", "addr:village"), text("addr:postcode", "")}
}

func (x *extraction) takeHouse(tags osm.Tags, at spot) house {
	h := x.houseOf(tags, at)
	if h.Number != 0 && h.Street != 0 {
		x.Houses = append(x.Houses, h)
	}
	return h
}

func (x *extraction) find(id osm.NodeID) (nodeIndex, bool) {
	i, found := slices.BinarySearchFunc(x.nodes, id, func(n node, id osm.NodeID) int { return cmp.Compare(n.id, id) })
	return nodeIndex(i), found
}

// readWays relies on relations coming after their ways, as they do in every usual file.
func (x *extraction) readWays(ctx context.Context, file *io.SectionReader, _ *Area, progress func(float64)) error {
	if len(x.nodes) == 0 {
		return nil
	}
	return scan(ctx, file, progress, func(s *osmpbf.Scanner) {
		s.SkipNodes = true
		s.FilterWay = func(w *osm.Way) bool {
			return slices.ContainsFunc(w.Nodes, func(n osm.WayNode) bool {
				_, found := x.find(n.ID)
				return found
			})
		}
	}, func(o osm.Object) error {
		switch o := o.(type) {
		case *osm.Way:
			x.takeWay(o)
		case *osm.Relation:
			x.takeRelation(o)
		}
		return nil
	})
}
