package atlas

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// grid is a spatial index of a map's roads and waters.
type grid struct {
	cells map[gridCell][]featureID
	// large lists the features that would fill too many cells. Every query checks them.
	large []featureID
	// bounds holds the bounding box of each feature.
	bounds    []orb.Bound
	roadBound orb.Bound
}

// featureID is the index of a road, or the number of roads plus the index of a water.
type featureID int32

// gridCell is the column and the row of a cell.
type gridCell [2]int32

const cellsPerDegree = 200

func newGrid(data *contents) *grid {
	g := &grid{cells: map[gridCell][]featureID{}, roadBound: data.Roads[0].Line[0].point().Bound()}
	for _, r := range data.Roads {
		bound := lineOf(r.Line).Bound()
		g.add(bound)
		g.roadBound = g.roadBound.Union(bound)
	}
	for _, w := range data.Waters {
		g.add(lineOf(w.Line).Bound())
	}
	return g
}

// add indexes the next feature.
func (g *grid) add(bound orb.Bound) {
	const maxCells = 200
	id := featureID(len(g.bounds))
	g.bounds = append(g.bounds, bound)
	if cellCount(bound) > maxCells {
		g.large = append(g.large, id)
		return
	}
	eachCell(bound, func(cell gridCell) { g.cells[cell] = append(g.cells[cell], id) })
}

// within lists, in order, the features whose bounding boxes intersect a bound.
func (g *grid) within(bound orb.Bound) []featureID {
	var ids []featureID
	if cellCount(bound) > float64(len(g.cells)) {
		// For so large a bound, checking every feature is quicker than visiting every cell.
		ids = make([]featureID, len(g.bounds))
		for i := range ids {
			ids[i] = featureID(i)
		}
	} else {
		ids = slices.Clone(g.large)
		eachCell(bound, func(cell gridCell) { ids = append(ids, g.cells[cell]...) })
		slices.Sort(ids)
		ids = slices.Compact(ids)
	}
	return slices.DeleteFunc(ids, func(id featureID) bool { return !g.bounds[id].Intersects(bound) })
}

func cellOf(p orb.Point) gridCell {
	return gridCell{int32(math.Floor(p[0] * cellsPerDegree)), int32(math.Floor(p[1] * cellsPerDegree))}
}

// cellCount estimates how many cells a bound touches.
func cellCount(b orb.Bound) float64 {
	return ((b.Max[0]-b.Min[0])*cellsPerDegree + 1) * ((b.Max[1]-b.Min[1])*cellsPerDegree + 1)
}

func eachCell(b orb.Bound, visit func(gridCell)) {
	from := cellOf(b.Min)
	to := cellOf(b.Max)
	for x := from[0]; x <= to[0]; x++ {
		for y := from[1]; y <= to[1]; y++ {
			visit(gridCell{x, y})
		}
	}
}
