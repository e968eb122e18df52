package atlas

import (
	"slices"

	"github.com/paulmach/orb/simplify"
	"github.com/paulmach/osm"

	"tournee/internal/pbf"
)

// roadBuilder cuts the runs of an extraction into the roads of the graph.
type roadBuilder struct {
	x *extractor
	// uses counts, by nodeIndex, how often drivable runs pass a node. It stops counting at 2.
	uses          []uint8
	junctions     map[nodeIndex]junction
	junctionCount junction
	// roadsByWay lists the indexes of the roads that each way was cut into.
	roadsByWay map[osm.WayID][]int
}

// buildRoads cuts the runs at their junctions and barriers, and translates the turn restrictions from ways to arcs.
func (x *extractor) buildRoads() {
	b := &roadBuilder{
		x:          x,
		uses:       make([]uint8, len(x.nodes)),
		junctions:  map[nodeIndex]junction{},
		roadsByWay: map[osm.WayID][]int{},
	}
	for _, r := range x.roadRuns {
		if r.road.drivable() {
			for _, n := range r.nodes {
				b.uses[n] = min(b.uses[n]+1, 2)
			}
		}
	}

	for _, r := range x.roadRuns {
		b.cut(r)
	}
	for _, relation := range x.restrictions {
		b.addRestriction(relation)
	}
}

func (b *roadBuilder) barrierAt(n nodeIndex) access { return b.x.barriers[b.x.nodes[n].id] }

func (b *roadBuilder) cut(r roadRun) {
	start := 0
	for i := 1; i < len(r.nodes); i++ {
		n := r.nodes[i]
		if b.uses[n] > 1 || i == len(r.nodes)-1 || b.barrierAt(n) != accessOpen {
			b.addRoad(r, r.nodes[start:i+1])
			start = i
		}
	}
}

// addRoad adds the road along some consecutive nodes of a run.
func (b *roadBuilder) addRoad(source roadRun, nodes run) {
	first := nodes[0]
	last := nodes[len(nodes)-1]

	r := source.road
	r.Line = simplified(b.x.spotsOf(nodes))
	r.Ends[0] = b.assignJunction(first)
	r.Ends[1] = b.assignJunction(last)
	if b.barrierAt(first) == accessPrivate || b.barrierAt(last) == accessPrivate {
		r.Private = true
	}

	data := &b.x.data
	b.roadsByWay[source.wayID] = append(b.roadsByWay[source.wayID], len(data.Roads))
	data.Roads = append(data.Roads, r)
}

// assignJunction returns the junction at a node. At a barrier that cars cannot pass, each call returns a new one,
// so that the roads which meet there are not connected.
func (b *roadBuilder) assignJunction(n nodeIndex) junction {
	if _, known := b.junctions[n]; !known || b.barrierAt(n) == accessForbidden {
		b.junctions[n] = b.junctionCount
		b.junctionCount++
	}
	return b.junctions[n]
}

// restrictionMembers is a restriction relation in terms of the road graph.
type restrictionMembers struct {
	// arcs holds both arcs of each road of the member ways, by role: "from", "via" or "to".
	arcs map[string][]arc
	// viaNode is -1 unless the "via" member is a junction.
	viaNode junction
	only    bool
	// stepsLeft bounds the search for paths, which a tangle of "via" ways would make endless.
	stepsLeft int
}

// addRestriction adds a restriction for each path from a "from" member, through the "via" ones, to a "to" member.
func (b *roadBuilder) addRestriction(relation pbf.Relation) {
	members, complete := b.membersOf(relation)
	if !complete {
		return
	}
	for _, from := range members.arcs["from"] {
		b.addRestrictedPaths(&members, []arc{from})
	}
}

// membersOf returns false if one of the relation's ways is not a road of the map.
func (b *roadBuilder) membersOf(relation pbf.Relation) (members restrictionMembers, complete bool) {
	const maxSteps = 2000
	only, _ := restrictionOf(relation.Tags)
	members = restrictionMembers{arcs: map[string][]arc{}, viaNode: -1, only: only, stepsLeft: maxSteps}

	for _, member := range relation.Members {
		switch {
		case member.Type == osm.TypeWay:
			roads := b.roadsByWay[osm.WayID(member.Ref)]
			if len(roads) == 0 {
				return members, false
			}
			for _, r := range roads {
				arcs := arcsOf(r)
				members.arcs[member.Role] = append(members.arcs[member.Role], arcs[:]...)
			}
		case member.Type == osm.TypeNode && member.Role == "via":
			n, inArea := b.x.findNode(osm.NodeID(member.Ref))
			if j, isJunction := b.junctions[n]; inArea && isJunction {
				members.viaNode = j
			}
		}
	}
	return members, true
}

// addRestrictedPaths adds a restriction for each continuation of a path that reaches a "to" member.
func (b *roadBuilder) addRestrictedPaths(members *restrictionMembers, path []arc) {
	const maxArcs = 12
	data := &b.x.data
	last := path[len(path)-1]
	end := data.head(last)

	passedVia := end == members.viaNode || len(path) > 1
	for _, to := range members.arcs["to"] {
		// Where one way is both "from" and "to", the restriction is about the U-turn only.
		straightOn := len(path) == 1 && to != last.reversed() && slices.Contains(members.arcs["from"], to)
		if passedVia && data.tail(to) == end && !straightOn {
			data.Turns = append(data.Turns, restriction{Arcs: append(slices.Clone(path), to), Only: members.only})
		}
	}

	members.stepsLeft--
	if len(path) >= maxArcs || members.stepsLeft < 0 {
		return
	}
	for _, next := range members.arcs["via"] {
		if data.tail(next) == end && next != last.reversed() && !slices.Contains(path, next) {
			b.addRestrictedPaths(members, append(slices.Clone(path), next))
		}
	}
}

// simplified drops the points that bend a road by less than the width of a lane, which keeps the map small.
func simplified(line []spot) []spot {
	const laneWidth = 3 / metresPerDegree // degrees
	if len(line) < 3 {
		return line
	}

	points := simplify.DouglasPeucker(laneWidth).LineString(lineOf(line))
	kept := make([]spot, len(points))
	for i, p := range points {
		kept[i] = spotOf(p)
	}
	return kept
}
