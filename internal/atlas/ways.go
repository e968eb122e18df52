package atlas

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"
)

// way is an unbroken run of a road's way, not yet cut at its junctions.
type way struct {
	road
	id    osm.WayID
	nodes []nodeIndex
}

// runs cuts a way wherever a node is missing or out of the area.
func (x *extraction) runs(w *osm.Way) (runs [][]nodeIndex) {
	run := make([]nodeIndex, 0, len(w.Nodes))
	for _, n := range w.Nodes {
		if i, found := x.find(n.ID); found {
			run = append(run, i)
		} else if len(run) > 0 {
			runs = append(runs, slices.Clip(run))
			run = run[len(run):]
		}
	}
	if len(run) > 0 {
		runs = append(runs, run)
	}
	return runs
}

func (x *extraction) spots(nodes []nodeIndex) []spot {
	line := make([]spot, len(nodes))
	for i, n := range nodes {
		line[i] = x.nodes[n].at
	}
	return line
}

func (x *extraction) middle(runs [][]nodeIndex) spot {
	return spotOf(lineOf(x.spots(slices.Concat(runs...))).Bound().Center())
}

func (x *extraction) takeWay(w *osm.Way) {
	runs := x.runs(w)
	if w.Tags.Find("addr:housenumber") != "" {
		if h := x.takeHouse(w.Tags, x.middle(runs)); h.Street == 0 {
			x.streetless[w.ID] = h
		}
	}
	if w.Tags.Find("building") != "" {
		return
	}
	x.outlines[w.ID] = runs
	r, isRoad := roadOf(w.Tags)
	shape, isWater := waterOf(w.Tags)
	if isWater && shape == Lake {
		x.takeRings(runs, Lake)
		return
	}
	for _, run := range runs {
		switch step := w.Tags.Find("addr:interpolation"); {
		case len(run) < 2:
		case isRoad:
			r.Name = x.texts.of(w.Tags.Find("name"))
			x.ways = append(x.ways, way{r, w.ID, run})
		case isWater:
			x.Waters = append(x.Waters, water{x.spots(run), shape})
		case step != "":
			x.takeRanges(run, step, x.houseOf(w.Tags, spot{}))
		}
	}
}

// takeRanges makes a range from each numbered node of an interpolation way to the next.
func (x *extraction) takeRanges(run []nodeIndex, interpolation string, whole house) {
	step, _ := strconv.Atoi(interpolation)
	step = cmp.Or(map[string]int{"all": 1, "odd": 2, "even": 2}[interpolation], step)
	if step <= 0 {
		return
	}
	start := 0
	first := house{}
	for i, n := range run {
		last, numbered := x.numbered[x.nodes[n].id]
		if !numbered {
			continue
		}
		r := numberRange{
			x.spots(run[start : i+1]), figuresOf(x.texts.all[first.Number]), figuresOf(x.texts.all[last.Number]), step,
			cmp.Or(first.Street, last.Street, whole.Street), cmp.Or(first.City, last.City, whole.City), cmp.Or(first.Postcode, last.Postcode, whole.Postcode),
		}
		if r.First > 0 && r.Last > 0 && r.First != r.Last && r.Street != 0 && cmp.Or(last.Street, r.Street) == r.Street {
			x.Ranges = append(x.Ranges, r)
		}
		start, first = i, last
	}
}

func (x *extraction) takeRelation(r *osm.Relation) {
	if r.Tags.Find("type") == "associatedStreet" {
		x.takeStreet(r)
		return
	}
	var outer, inner [][]nodeIndex
	for _, m := range r.Members {
		if m.Type == osm.TypeWay && m.Role == "inner" {
			inner = append(inner, x.outlines[osm.WayID(m.Ref)]...)
		} else if m.Type == osm.TypeWay {
			outer = append(outer, x.outlines[osm.WayID(m.Ref)]...)
		}
	}
	if len(outer) == 0 {
		return
	}
	if _, holds := restrictionOf(r.Tags); holds {
		x.turns = append(x.turns, r)
	}
	if r.Tags.Find("addr:housenumber") != "" {
		x.takeHouse(r.Tags, x.middle(outer))
	}
	if shape, isWater := waterOf(r.Tags); isWater && shape == Lake {
		x.takeRings(outer, Lake)
		x.takeRings(inner, Island)
	}
}

// takeStreet gives its name to the houses that lack one.
func (x *extraction) takeStreet(r *osm.Relation) {
	for _, m := range r.Members {
		h := x.streetless[osm.WayID(m.Ref)]
		if m.Type == osm.TypeNode {
			h = x.numbered[osm.NodeID(m.Ref)]
		}
		if name := r.Tags.Find("name"); h.Number != 0 && h.Street == 0 && name != "" && m.Type != osm.TypeRelation {
			h.Street = x.texts.of(name)
			x.Houses = append(x.Houses, h)
		}
	}
}

// takeRings joins runs end to nearest end, so that a river that the area cuts still has two banks.
func (x *extraction) takeRings(runs [][]nodeIndex, shape Shape) {
	var open [][]spot
	for _, run := range runs {
		open = append(open, x.spots(run))
	}
	for len(open) > 0 {
		ring := open[0]
		for open = open[1:]; ; {
			end := ring[len(ring)-1].point()
			next := -1
			backwards := false
			gap := distance(end, ring[0].point())
			for i := 0; i < len(open) && gap > 0; i++ {
				for side, p := range [...]orb.Point{open[i][0].point(), open[i][len(open[i])-1].point()} {
					if d := distance(end, p); d < gap && (open[i][0] != open[i][len(open[i])-1] || d == 0) {
						next = i
						backwards = side == 1
						gap = d
					}
				}
			}
			if next < 0 {
				break
			}
			if backwards {
				slices.Reverse(open[next])
			}
			ring, open = append(ring, open[next]...), slices.Delete(open, next, next+1)
		}
		if len(ring) > 2 {
			x.Waters = append(x.Waters, water{ring, shape})
		}
	}
}
