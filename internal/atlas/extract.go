package atlas

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/pbf"
)

// The reasons why a file gives no map. Package pbf has more.
const (
	ErrNotAMap                       = pbf.ErrOtherFormat
	ErrTruncated                     = pbf.ErrDamaged
	ErrElsewhere i18n.LocalizedError = "atlas.elsewhere"
	ErrNoRoads   i18n.LocalizedError = "atlas.no_roads"
	ErrTooLarge  i18n.LocalizedError = "atlas.too_large"
	ErrTownTwice i18n.LocalizedError = "atlas.town_twice"
)

const (
	// ClinicRadius is how far a map extends each way from the clinic, in metres.
	ClinicRadius = 30_000
	// homeRadius is how far a map extends each way from each home, in metres.
	homeRadius = 10_000
	// maxNodes bounds the memory that an extraction takes.
	maxNodes = 20_000_000
)

// Area says what to keep of a file. The zero value keeps all of it.
type Area struct {
	// Centre is the clinic's position. It must be near a road of the file, unless it is zero.
	Centre orb.Point
	// Town is used if Centre is zero: the area is centred on the file's place of that name, if it has one.
	Town string
	// Homes are kept with their surroundings, unless they are over [care.FarthestMetres] from the centre.
	Homes []orb.Point
}

func (a Area) hasCentre() bool { return a.Centre != orb.Point{} }

func (a Area) bound() orb.Bound {
	var bound orb.Bound
	switch {
	case a.hasCentre():
		bound = squareAround(a.Centre, ClinicRadius)
	case len(a.Homes) > 0:
		bound = squareAround(a.Homes[0], homeRadius)
	default:
		return orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}
	}

	for _, home := range a.Homes {
		if !a.hasCentre() || distance(a.Centre, home) < care.FarthestMetres {
			bound = bound.Union(squareAround(home, homeRadius))
		}
	}
	return bound
}

// Covers reports whether the map has a road or water near an area's centre. It is true for an area without one.
func (m *Map) Covers(area Area) bool {
	const near = 2000 // metres
	return !area.hasCentre() || len(m.grid().within(squareAround(area.Centre, near))) > 0
}

// Extract makes a map of an area of an .osm.pbf file. Source is the file's name, to be shown to the user.
// Progress is called with the fraction that is done.
func Extract(
	ctx context.Context, file *io.SectionReader, source string, area Area, progress func(done float64),
) (*Map, error) {
	opened, err := pbf.Open(file)
	if err != nil {
		return nil, err
	}

	x := newExtractor(opened, area)
	if err := x.read(ctx, progress); err != nil {
		return nil, err
	}
	x.addFerryRuns()
	x.buildRoads()

	if !slices.ContainsFunc(x.data.Roads, func(r road) bool { return r.drivable() }) {
		if len(x.nodes) == 0 && (area.hasCentre() || len(area.Homes) > 0) {
			return nil, ErrElsewhere
		}
		return nil, ErrNoRoads
	}

	slices.SortStableFunc(x.data.Places, func(a, b place) int { return cmp.Compare(b.Reach, a.Reach) })
	x.data.Source = source
	x.data.Revision = mapRevision
	x.data.Names = x.texts.texts
	m := newMap(x.data)
	if !m.Covers(area) {
		return nil, ErrElsewhere
	}
	return m, nil
}

// extractor holds what has been read of a file while a map is made of it.
type extractor struct {
	file  *pbf.File
	area  Area
	data  contents
	texts *textTable

	// nodes are those in the area, sorted by ID once all are read.
	nodes    []node
	barriers map[osm.NodeID]access
	// numberedNodes are the nodes with a house number, which address interpolations and relations refer to.
	numberedNodes map[osm.NodeID]house
	// streetlessWays are the buildings with a house number but no street, which a relation may give them.
	streetlessWays map[osm.WayID]house
	roadRuns       []roadRun
	ferries        map[osm.WayID]ferryWay
	// runsByWay holds the ways that a relation may refer to.
	runsByWay map[osm.WayID][]run
	// restrictions are the relations that hold a turn restriction for cars.
	restrictions []pbf.Relation
}

// node is an OpenStreetMap node that lies in the area.
type node struct {
	id osm.NodeID
	at spot
}

// nodeIndex is an index into extractor.nodes.
type nodeIndex int32

func newExtractor(file *pbf.File, area Area) *extractor {
	return &extractor{
		file:           file,
		area:           area,
		texts:          newTextTable(nil),
		barriers:       map[osm.NodeID]access{},
		numberedNodes:  map[osm.NodeID]house{},
		streetlessWays: map[osm.WayID]house{},
		ferries:        map[osm.WayID]ferryWay{},
		runsByWay:      map[osm.WayID][]run{},
	}
}

// read makes a pass for each kind of object, so their order in the file does not matter. One more comes first if the
// area's centre must be found.
func (x *extractor) read(ctx context.Context, progress func(done float64)) error {
	passes := []func(context.Context, func(float64)) error{x.readNodes, x.readWays, x.readRelations}
	if !x.area.hasCentre() && x.area.Town != "" {
		passes = slices.Insert(passes, 0, x.centreOnTown)
	}

	for i, pass := range passes {
		// The relations are too few to count.
		passProgress := func(done float64) { progress(min(1, (float64(i)+done)/float64(len(passes)-1))) }
		if err := pass(ctx, passProgress); err != nil {
			return err
		}
	}
	return nil
}

// centreOnTown centres the area on the largest place that has the town's name. It fails if another place of that
// name and size lies elsewhere.
func (x *extractor) centreOnTown(ctx context.Context, progress func(float64)) error {
	wanted := townKey(wordsOf(x.area.Town))
	isTown := func(n pbf.Node) bool {
		return n.Tags.Find("place") != "" && townKey(wordsOf(n.Tags.Find("name"))) == wanted
	}

	var largest float32
	ambiguous := false
	consider := func(n pbf.Node) error {
		radius := placeRadii[n.Tags.Find("place")]
		switch {
		case radius > largest:
			x.area.Centre = n.At
			largest = radius
			ambiguous = false
		case radius == largest && radius > 0 && distance(n.At, x.area.Centre) > homeRadius:
			ambiguous = true
		}
		return nil
	}
	err := x.file.Nodes(ctx, pbf.Pass[pbf.Node]{Keep: isTown, Visit: consider, Progress: progress})
	if err == nil && ambiguous {
		return ErrTownTwice
	}
	return err
}

func (x *extractor) readNodes(ctx context.Context, progress func(float64)) error {
	bound := x.area.bound()
	inArea := func(n pbf.Node) bool { return bound.Contains(n.At) }
	if err := x.file.Nodes(ctx, pbf.Pass[pbf.Node]{Keep: inArea, Visit: x.addNode, Progress: progress}); err != nil {
		return err
	}

	// A node whose position is given by its ways has been read once for each.
	slices.SortFunc(x.nodes, func(a, b node) int { return cmp.Compare(a.id, b.id) })
	x.nodes = slices.CompactFunc(x.nodes, func(a, b node) bool { return a.id == b.id })
	return nil
}

func (x *extractor) addNode(n pbf.Node) error {
	if len(x.nodes) == maxNodes {
		return ErrTooLarge
	}
	at := spotOf(n.At)
	x.nodes = append(x.nodes, node{id: n.ID, at: at})
	if len(n.Tags) == 0 {
		return nil
	}

	h := x.addHouse(n.Tags, at)
	if h.Number != 0 {
		x.numberedNodes[n.ID] = h
	}
	if barrier := barrierOf(n.Tags); barrier != accessOpen {
		x.barriers[n.ID] = barrier
	}
	radius := placeRadii[n.Tags.Find("place")]
	if radius > 0 && care.Fold(n.Tags.Find("name")) != "" {
		name := x.texts.intern(n.Tags.Find("name"))
		x.data.Places = append(x.data.Places, place{At: at, Name: name, Reach: radius})
	}
	return nil
}

func (x *extractor) houseOf(tags osm.Tags, at spot) house {
	return house{
		At:       at,
		Number:   x.texts.intern(tags.Find("addr:housenumber")),
		Street:   x.texts.intern(firstTag(tags, "addr:street", "addr:place")),
		City:     x.texts.intern(firstTag(tags, "addr:city", "addr:village")),
		Village:  x.texts.intern(firstTag(tags, "addr:village", "addr:hamlet", "addr:suburb")),
		Postcode: x.texts.intern(tags.Find("addr:postcode")),
	}
}

// addHouse returns the address that some tags give, and adds it to the map if it has a number and a street.
func (x *extractor) addHouse(tags osm.Tags, at spot) house {
	h := x.houseOf(tags, at)
	if h.Number != 0 && h.Street != 0 {
		x.data.Houses = append(x.data.Houses, h)
	}
	return h
}

func (x *extractor) findNode(id osm.NodeID) (nodeIndex, bool) {
	i, found := slices.BinarySearchFunc(x.nodes, id, func(n node, id osm.NodeID) int { return cmp.Compare(n.id, id) })
	return nodeIndex(i), found
}

func (x *extractor) readWays(ctx context.Context, progress func(float64)) error {
	entersArea := func(w pbf.Way) bool {
		return slices.ContainsFunc(w.Nodes, func(id osm.NodeID) bool {
			_, found := x.findNode(id)
			return found
		})
	}
	add := func(w pbf.Way) error {
		x.addWay(w)
		return nil
	}
	return x.file.Ways(ctx, pbf.Pass[pbf.Way]{Keep: entersArea, Visit: add, Progress: progress})
}

func (x *extractor) readRelations(ctx context.Context, progress func(float64)) error {
	hasTags := func(r pbf.Relation) bool { return len(r.Tags) > 0 }
	add := func(r pbf.Relation) error {
		x.addRelation(r)
		return nil
	}
	return x.file.Relations(ctx, pbf.Pass[pbf.Relation]{Keep: hasTags, Visit: add, Progress: progress})
}
