package atlas

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/paulmach/osm"

	"tournee/internal/pbf"
)

// run is an unbroken sequence of a way's nodes. A way has several if it leaves the area and comes back.
type run []nodeIndex

// roadRun is a run of a road that is not yet cut at its junctions.
type roadRun struct {
	// road has everything but its line and its ends.
	road  road
	wayID osm.WayID
	nodes run
}

// runsOf cuts a way wherever a node is missing from the file or lies outside the area.
func (x *extractor) runsOf(w pbf.Way) []run {
	var runs []run
	current := make(run, 0, len(w.Nodes))
	for _, id := range w.Nodes {
		if i, found := x.findNode(id); found {
			current = append(current, i)
		} else if len(current) > 0 {
			runs = append(runs, slices.Clip(current))
			current = current[len(current):]
		}
	}
	if len(current) > 0 {
		runs = append(runs, current)
	}
	return runs
}

func (x *extractor) spotsOf(nodes run) []spot {
	line := make([]spot, len(nodes))
	for i, n := range nodes {
		line[i] = x.nodes[n].at
	}
	return line
}

// centreOf returns the centre of the bounding box of some runs.
func (x *extractor) centreOf(runs []run) spot {
	line := lineOf(x.spotsOf(slices.Concat(runs...)))
	return spotOf(line.Bound().Center())
}

func (x *extractor) addWay(w pbf.Way) {
	runs := x.runsOf(w)
	if w.Tags.Find("addr:housenumber") != "" {
		h := x.addHouse(w.Tags, x.centreOf(runs))
		if h.Street == 0 {
			x.streetlessWays[w.ID] = h
		}
	}
	if w.Tags.Find("building") != "" {
		return
	}
	x.runsByWay[w.ID] = runs

	shape, isWater := waterOf(w.Tags)
	r, isRoad := roadOf(w.Tags)
	switch {
	case isFerry(w.Tags):
		x.ferries[w.ID] = ferryWay{tags: w.Tags, speed: x.ferrySpeed(w.Tags, runs)}
	case isWater && shape == Lake:
		x.addRings(runs, Lake)
	case isRoad:
		x.addRoadRuns(r, w.ID, w.Tags)
	case isWater:
		for _, nodes := range runs {
			if len(nodes) > 1 {
				x.data.Waters = append(x.data.Waters, water{Line: x.spotsOf(nodes), Kind: shape})
			}
		}
	case w.Tags.Find("addr:interpolation") != "":
		for _, nodes := range runs {
			x.addRanges(nodes, interpolationStep(w.Tags.Find("addr:interpolation")), x.houseOf(w.Tags, spot{}))
		}
	}
}

// addRoadRuns names a road, and adds it along each run of a way.
func (x *extractor) addRoadRuns(r road, way osm.WayID, tags osm.Tags) {
	r.Name = x.texts.intern(tags.Find("name"))
	r.OtherNames = x.texts.intern(otherNamesOf(tags))
	for _, nodes := range x.runsByWay[way] {
		if len(nodes) > 1 {
			x.roadRuns = append(x.roadRuns, roadRun{road: r, wayID: way, nodes: nodes})
		}
	}
}

// interpolationStep returns the difference between neighbouring house numbers for a value of addr:interpolation,
// or 0 if the value is not understood.
func interpolationStep(value string) int {
	switch value {
	case "all":
		return 1
	case "odd", "even":
		return 2
	}
	step, _ := strconv.Atoi(value)
	return step
}

// addRanges adds a range from each numbered node of an interpolation way to the next. The way's own address
// supplies what the nodes lack.
func (x *extractor) addRanges(nodes run, step int, wayAddress house) {
	if step <= 0 {
		return
	}

	var first house
	start := 0
	for i, n := range nodes {
		last, numbered := x.numberedNodes[x.nodes[n].id]
		if !numbered {
			continue
		}

		r := numberRange{
			Line:     x.spotsOf(nodes[start : i+1]),
			First:    leadingNumber(x.texts.texts[first.Number]),
			Last:     leadingNumber(x.texts.texts[last.Number]),
			Step:     step,
			Street:   cmp.Or(first.Street, last.Street, wayAddress.Street),
			City:     cmp.Or(first.City, last.City, wayAddress.City),
			Postcode: cmp.Or(first.Postcode, last.Postcode, wayAddress.Postcode),
		}
		hasNumbers := r.First > 0 && r.Last > 0 && r.First != r.Last
		onOneStreet := r.Street != 0 && (last.Street == 0 || last.Street == r.Street)
		if hasNumbers && onOneStreet {
			x.data.Ranges = append(x.data.Ranges, r)
		}

		first = last
		start = i
	}
}

func (x *extractor) addRelation(r pbf.Relation) {
	if r.Tags.Find("type") == "associatedStreet" {
		x.addAssociatedStreet(r)
		return
	}

	var outer, inner []run
	for _, member := range r.Members {
		if member.Type != osm.TypeWay {
			continue
		}
		runs := x.runsByWay[osm.WayID(member.Ref)]
		if member.Role == "inner" {
			inner = append(inner, runs...)
		} else {
			outer = append(outer, runs...)
		}
	}
	if len(outer) == 0 {
		return
	}

	if _, applies := restrictionOf(r.Tags); applies {
		x.restrictions = append(x.restrictions, r)
	}
	if isFerry(r.Tags) {
		x.addFerryRoute(r)
	}
	if r.Tags.Find("addr:housenumber") != "" {
		x.addHouse(r.Tags, x.centreOf(outer))
	}
	if shape, isWater := waterOf(r.Tags); isWater && shape == Lake {
		x.addRings(outer, Lake)
		x.addRings(inner, Island)
	}
}

// addAssociatedStreet adds the relation's houses that name no street, with the relation's name as their street.
func (x *extractor) addAssociatedStreet(r pbf.Relation) {
	name := r.Tags.Find("name")
	if name == "" {
		return
	}

	for _, member := range r.Members {
		var h house
		switch member.Type {
		case osm.TypeNode:
			h = x.numberedNodes[osm.NodeID(member.Ref)]
		case osm.TypeWay:
			h = x.streetlessWays[osm.WayID(member.Ref)]
		}
		if h.Number != 0 && h.Street == 0 {
			h.Street = x.texts.intern(name)
			x.data.Houses = append(x.data.Houses, h)
		}
	}
}

// addRings joins runs into rings, each end to the nearest other end. The ends need not touch, so that a river
// which the area's edge cuts still gets both its banks in one ring.
func (x *extractor) addRings(runs []run, shape Shape) {
	var lines [][]spot
	for _, nodes := range runs {
		lines = append(lines, x.spotsOf(nodes))
	}

	for len(lines) > 0 {
		ring := lines[0]
		lines = lines[1:]
		for {
			next, reversed := nextInRing(ring, lines)
			if next < 0 {
				break
			}
			if reversed {
				slices.Reverse(lines[next])
			}
			ring = append(ring, lines[next]...)
			lines = slices.Delete(lines, next, next+1)
		}
		if len(ring) > 2 {
			x.data.Waters = append(x.data.Waters, water{Line: ring, Kind: shape})
		}
	}
}

// nextInRing returns the index of the line that has an end nearest to the end of a ring, and whether that is the
// line's last point. It returns -1 if the ring's own start is at least as near. A closed line is a ring of its own,
// and is taken only if it touches.
func nextInRing(ring []spot, lines [][]spot) (next int, reversed bool) {
	end := ring[len(ring)-1].point()
	gap := distance(end, ring[0].point())
	next = -1
	for i, line := range lines {
		if gap == 0 {
			break
		}
		tips := [2]spot{line[0], line[len(line)-1]}
		closed := tips[0] == tips[1]
		for k, tip := range tips {
			if d := distance(end, tip.point()); d < gap && (!closed || d == 0) {
				next = i
				reversed = k == 1
				gap = d
			}
		}
	}
	return next, reversed
}
