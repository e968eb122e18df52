package atlas

import (
	"slices"

	"github.com/paulmach/orb/simplify"
	"github.com/paulmach/osm"
)

// cutRoads cuts the ways at their junctions and barriers, and lays the turn restrictions on the pieces.
func (x *extraction) cutRoads() {
	uses := make([]uint8, len(x.nodes))
	for _, w := range x.ways {
		for _, n := range w.nodes {
			if w.drivable() {
				uses[n] = min(uses[n]+1, 2)
			}
		}
	}
	junctions := map[nodeIndex]junction{}
	count := junction(0)
	junctionAt := func(n nodeIndex) junction {
		// Each road that meets a barrier ends there on its own.
		if _, known := junctions[n]; !known || x.barriers[x.nodes[n].id] == forbidden {
			junctions[n], count = count, count+1
		}
		return junctions[n]
	}
	pieces := map[osm.WayID][]int{}
	for _, w := range x.ways {
		for start, i := 0, 1; i < len(w.nodes); i++ {
			from, to := w.nodes[start], w.nodes[i]
			if uses[to] < 2 && i < len(w.nodes)-1 && x.barriers[x.nodes[to].id] == open {
				continue
			}
			r := w.road
			r.Line, r.Ends = smoothed(x.spots(w.nodes[start:i+1])), [2]junction{junctionAt(from), junctionAt(to)}
			r.Private = r.Private || x.barriers[x.nodes[from].id] == private || x.barriers[x.nodes[to].id] == private
			pieces[w.id] = append(pieces[w.id], len(x.Roads))
			x.Roads = append(x.Roads, r)
			start = i
		}
	}
	for _, relation := range x.turns {
		x.layRestriction(relation, pieces, junctions)
	}
}

func (c *contents) tail(a arc) junction { return c.Roads[a.road()].Ends[a%2] }
func (c *contents) head(a arc) junction { return c.tail(a.reversed()) }

// layRestriction follows each way that leads from a "from" member, through the "via" ones, to a "to" member.
func (x *extraction) layRestriction(relation *osm.Relation, pieces map[osm.WayID][]int, junctions map[nodeIndex]junction) {
	arcs := map[string][]arc{}
	via := junction(-1)
	for _, m := range relation.Members {
		switch m.Type {
		case osm.TypeWay:
			if len(pieces[osm.WayID(m.Ref)]) == 0 {
				return
			}
			for _, r := range pieces[osm.WayID(m.Ref)] {
				arcs[m.Role] = append(arcs[m.Role], arc(2*r), arc(2*r+1))
			}
		case osm.TypeNode:
			if n, found := x.find(osm.NodeID(m.Ref)); found && m.Role == "via" {
				if j, isJunction := junctions[n]; isJunction {
					via = j
				}
			}
		}
	}
	only, _ := restrictionOf(relation.Tags)
	const longest = 12
	var follow func(path []arc)
	follow = func(path []arc) {
		last := path[len(path)-1]
		for _, to := range arcs["to"] {
			// Where one way is both "from" and "to", only turning back is meant.
			straightOn := slices.Contains(arcs["from"], to) && to != last.reversed() && len(path) == 1
			if x.tail(to) == x.head(last) && (x.head(last) == via || len(path) > 1) && !straightOn {
				x.Turns = append(x.Turns, restriction{append(slices.Clone(path), to), only})
			}
		}
		for _, next := range arcs["via"] {
			if x.tail(next) == x.head(last) && next != last.reversed() && !slices.Contains(path, next) && len(path) < longest {
				follow(append(slices.Clone(path), next))
			}
		}
	}
	for _, from := range arcs["from"] {
		follow([]arc{from})
	}
}

// smoothed drops the points that bend a road by less than the width of a lane, which keeps the map small.
func smoothed(line []spot) []spot {
	const lane = 3 / metresPerDegree
	if len(line) < 3 {
		return line
	}
	kept := simplify.DouglasPeucker(lane).LineString(lineOf(line))
	line = make([]spot, len(kept))
	for i, p := range kept {
		line[i] = spotOf(p)
	}
	return line
}
