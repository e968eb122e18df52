package care

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Area is the land of a sector, on the clinic's plane.
type Area struct {
	Sector Sector
	// Cells tile the area, and Border is its outline, piece by piece.
	Cells  []orb.Ring
	Border []orb.LineString
	// LabelPoint is a point well inside, for the name.
	LabelPoint orb.Point
	// drawn is the sector's outline, if it has one.
	drawn orb.MultiPolygon
}

// landmark is a home whose sector is known.
type landmark struct {
	at     orb.Point
	sector SectorID
}

// territory gives each spot to the sector of the nearest landmark.
type territory []landmark

// territory is drawn from all the clinic's homes. Past a few hundred, each square of a grid stands for
// the homes in it, which keeps the drawing quick.
func (c *Clinic) territory() territory {
	const mostLandmarks, squares = 400, 20
	var homes territory
	var bound orb.Bound
	plane := Plane{c.Settings.Address.Position}
	for _, id := range slices.Sorted(maps.Keys(c.Patients)) {
		if p := c.Patients[id]; p.Sector != 0 && p.Home.Located() && c.Settings.Address.Located() {
			homes = append(homes, landmark{plane.Project(p.Home.Position), p.Sector})
			bound = bound.Extend(homes[len(homes)-1].at)
		}
	}
	if len(homes) <= mostLandmarks {
		return homes
	}
	type share struct {
		square int
		sector SectorID
	}
	counts := map[share]int{}
	most := map[int]int{}
	chosen := map[int]landmark{}
	side := max(bound.Right()-bound.Left(), bound.Top()-bound.Bottom())/squares + 1
	for _, home := range homes {
		s := share{int((home.at[0]-bound.Left())/side)*squares + int((home.at[1]-bound.Bottom())/side), home.sector}
		counts[s]++
		if counts[s] > most[s.square] {
			most[s.square] = counts[s]
			chosen[s.square] = home
		}
	}
	homes = nil
	for _, square := range slices.Sorted(maps.Keys(chosen)) {
		homes = append(homes, chosen[square])
	}
	return homes
}

func (t territory) sectorAt(at orb.Point) SectorID {
	if len(t) == 0 {
		return 0
	}
	return slices.MinFunc(t, func(a, b landmark) int {
		return cmp.Compare(planar.DistanceSquared(a.at, at), planar.DistanceSquared(b.at, at))
	}).sector
}

// corner is a corner of a cell, and the sector across the side that starts there (0 at the rim).
type corner struct {
	at     orb.Point
	across SectorID
}

// divide cuts the land around the landmarks into Voronoi cells. Sectors are neighbours when they
// share more than a sliver of border.
func (t territory) divide(sectors map[SectorID]Sector) (areas []Area, neighbours [][2]SectorID) {
	if len(t) == 0 {
		return nil, nil
	}
	rim, width := t.rim()
	bySector := map[SectorID]*Area{}
	shared := map[[2]SectorID]float64{}
	for i, home := range t {
		cell := t.cell(i, rim)
		if len(cell) < 3 {
			continue
		}
		area := bySector[home.sector]
		if area == nil {
			area = &Area{Sector: sectors[home.sector]}
			bySector[home.sector] = area
		}
		var ring orb.Ring
		for k, c := range cell {
			ring = append(ring, c.at)
			if next := cell[(k+1)%len(cell)].at; c.across != home.sector {
				area.Border = append(area.Border, orb.LineString{c.at, next})
				shared[[2]SectorID{home.sector, c.across}] += planar.Distance(c.at, next)
			}
		}
		area.Cells = append(area.Cells, append(ring, ring[0]))
	}
	ids := slices.Sorted(maps.Keys(bySector))
	for i, id := range ids {
		bySector[id].findLabelPoint()
		areas = append(areas, *bySector[id])
		for _, other := range ids[i+1:] {
			if pair := [2]SectorID{id, other}; shared[pair] > width/25 {
				neighbours = append(neighbours, pair)
			}
		}
	}
	return areas, neighbours
}

// rim is the convex hull of the landmarks with a rounded margin, and about how wide it is.
func (t territory) rim() (rim []corner, width float64) {
	bound := t[0].at.Bound()
	for _, home := range t {
		bound = bound.Extend(home.at)
	}
	width = planar.Distance(bound.Min, bound.Max)
	margin := max(300, width/25)
	const directions = 48
	for k := range directions {
		y, x := math.Sincos(2 * math.Pi * float64(k) / directions)
		farthest := slices.MaxFunc(t, func(a, b landmark) int { return cmp.Compare(a.at[0]*x+a.at[1]*y, b.at[0]*x+b.at[1]*y) }).at
		rim = append(rim, corner{at: orb.Point{farthest[0] + margin*x, farthest[1] + margin*y}})
	}
	return rim, width
}

// cell cuts from the rim all that is nearer to another landmark than to t[i]. Of landmarks at one
// spot, the first takes the cell.
func (t territory) cell(i int, rim []corner) []corner {
	cell := slices.Clone(rim)
	spare := []corner(nil)
	here := t[i].at
	for j, other := range t {
		if other.at == here {
			if j < i {
				return nil
			}
			continue
		}
		beyond := func(p orb.Point) float64 {
			return planar.DistanceSquared(p, here) - planar.DistanceSquared(p, other.at)
		}
		spare = spare[:0]
		for k, c := range cell {
			next := cell[(k+1)%len(cell)].at
			from := beyond(c.at)
			to := beyond(next)
			if from <= 0 {
				spare = append(spare, c)
			}
			if (from <= 0) != (to <= 0) {
				share := from / (from - to)
				cut := corner{orb.Point{c.at[0] + share*(next[0]-c.at[0]), c.at[1] + share*(next[1]-c.at[1])}, c.across}
				if from <= 0 {
					cut.across = other.sector
				}
				spare = append(spare, cut)
			}
		}
		cell, spare = spare, cell
	}
	return cell
}

// findLabelPoint takes the middle of the cell that is farthest from the border.
func (a *Area) findLabelPoint() {
	farthest := -1.0
	for _, cell := range a.Cells {
		middle, _ := planar.CentroidArea(cell)
		if distance := planar.DistanceFrom(orb.MultiLineString(a.Border), middle); distance > farthest {
			a.LabelPoint, farthest = middle, distance
		}
	}
}
