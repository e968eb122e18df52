package care

import (
	"cmp"
	"maps"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tournee/internal/geom"
)

// Area is the ground that a sector covers, on the clinic's plane.
type Area struct {
	Sector Sector
	// Cells tile the area, and Border is its outline, piece by piece.
	Cells  []orb.Ring
	Border []orb.LineString
	// LabelPoint is a point well inside, for the name.
	LabelPoint orb.Point
	// drawn is the sector's outline, or nil if the area follows from its homes.
	drawn orb.MultiPolygon
}

// AreaOf makes the area of a sector from an outline that is already on the plane.
func AreaOf(s Sector, outline orb.MultiPolygon) Area {
	area := Area{Sector: s, drawn: outline}
	for _, polygon := range outline {
		for i, ring := range polygon {
			// Holes turn the other way, which leaves them unpainted.
			isHole := i > 0
			clockwise := ring.Orientation() == orb.CW
			ring = ring.Clone()
			if clockwise != isHole {
				ring.Reverse()
			}
			area.Cells = append(area.Cells, ring)
			area.Border = append(area.Border, orb.LineString(ring))
		}
	}
	area.LabelPoint = geom.InnerPoint(outline, area.Border)
	return area
}

// borders says whether more than a sliver of its border runs along the other area, or through it.
func (a Area) borders(other Area) bool { return geom.RunsAlong(a.Border, other.Border, other.drawn) }

// covers says that this outline counts rather than another where they overlap; see [Sector.Layer].
func (a Area) covers(other Area) bool {
	smaller := cmp.Compare(planar.Area(other.drawn), planar.Area(a.drawn))
	return cmp.Or(a.Sector.Layer-other.Sector.Layer, smaller) > 0
}

// voronoiAreas gives each sector the Voronoi cells of its homes. Sectors touch when they share more than a sliver of
// border.
func voronoiAreas(homes geom.Sites, sectors map[SectorID]Sector) (areas []Area, touching [][2]SectorID) {
	if len(homes) == 0 {
		return nil, nil
	}
	hull, diagonal := homes.Hull()
	bySector := map[SectorID]*Area{}
	sharedBorder := map[[2]SectorID]float64{}
	for i, home := range homes {
		cell := homes.Cell(i, hull)
		if len(cell) < 3 {
			continue
		}
		id := SectorID(home.Label)
		if bySector[id] == nil {
			bySector[id] = &Area{Sector: sectors[id]}
		}
		area := bySector[id]
		area.Cells = append(area.Cells, cell.Ring())
		for k, corner := range cell {
			if corner.Across != home.Label {
				area.Border = append(area.Border, cell.Side(k))
				sharedBorder[[2]SectorID{id, SectorID(corner.Across)}] += planar.Length(cell.Side(k))
			}
		}
	}

	sliver := diagonal / 25
	ids := slices.Sorted(maps.Keys(bySector))
	for i, id := range ids {
		bySector[id].findLabelPoint()
		areas = append(areas, *bySector[id])
		for _, other := range ids[i+1:] {
			if pair := [2]SectorID{id, other}; sharedBorder[pair] > sliver {
				touching = append(touching, pair)
			}
		}
	}
	return areas, touching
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

// sitesOf gives the homes whose sector is known, labelled with that sector. Past a few hundred, they are thinned out,
// which keeps the drawing quick.
func sitesOf(c *Clinic) (homes geom.Sites) {
	const mostSites = 400
	plane := geom.Plane{Origin: c.Settings.Address.Position}
	for _, id := range slices.Sorted(maps.Keys(c.Patients)) {
		p := c.Patients[id]
		if p.Sector != 0 && p.Home.Located() && c.Settings.Address.Located() {
			homes = append(homes, geom.Site{At: plane.Project(p.Home.Position), Label: geom.Label(p.Sector)})
		}
	}
	if len(homes) <= mostSites {
		return homes
	}
	return onePerSquare(homes)
}

// onePerSquare lays a grid over the homes, and keeps in each square a home of the sector that has most there.
func onePerSquare(homes geom.Sites) (kept geom.Sites) {
	const squaresPerSide = 20
	var bound orb.Bound
	for _, home := range homes {
		bound = bound.Extend(home.At)
	}
	side := max(bound.Right()-bound.Left(), bound.Top()-bound.Bottom())/squaresPerSide + 1

	type sectorInSquare struct {
		square int
		sector geom.Label
	}
	counts := map[sectorInSquare]int{}
	most := map[int]int{}
	chosen := map[int]geom.Site{}
	for _, home := range homes {
		column := int((home.At[0] - bound.Left()) / side)
		row := int((home.At[1] - bound.Bottom()) / side)
		key := sectorInSquare{square: column*squaresPerSide + row, sector: home.Label}
		counts[key]++
		if counts[key] > most[key.square] {
			most[key.square] = counts[key]
			chosen[key.square] = home
		}
	}
	for _, square := range slices.Sorted(maps.Keys(chosen)) {
		kept = append(kept, chosen[square])
	}
	return kept
}
