package care

import (
	"cmp"
	"maps"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"tournee/internal/geom"
)

// SectorMap is where the sectors lie, and which are next to each other. In a pair, the lower id comes first.
type SectorMap struct {
	Areas []Area
	Plane geom.Plane
	// NeighbourPairs are the sectors that count as neighbours.
	NeighbourPairs [][2]SectorID
	// touching are the sectors whose areas share a border.
	touching [][2]SectorID
	homes    geom.Sites
}

// SectorMap lays out the sectors: by their outlines, or else from the homes.
func (c *Clinic) SectorMap() SectorMap {
	m := SectorMap{Plane: geom.Plane{Origin: c.Settings.Address.Position}, homes: sitesOf(c)}
	m.Areas, m.touching = voronoiAreas(m.homes, c.Sectors)
	m.useOutlines(c.Sectors)

	ids := slices.Sorted(maps.Keys(c.Sectors))
	for i, a := range ids {
		for _, b := range ids[i+1:] {
			pair := [2]SectorID{a, b}
			listed := slices.Contains(c.Sectors[a].Neighbours, b)
			confirmed := c.Sectors[a].NeighboursConfirmed && c.Sectors[b].NeighboursConfirmed
			if listed || !confirmed && slices.Contains(m.touching, pair) {
				m.NeighbourPairs = append(m.NeighbourPairs, pair)
			}
		}
	}
	return m
}

// SectorOf is the sector that a patient is assigned to, or else the one that the home lies in.
func (m SectorMap) SectorOf(p Patient) SectorID {
	if p.Sector != 0 || !p.Home.Located() {
		return p.Sector
	}
	return m.SectorAt(p.Home.Position)
}

// Neighbours are the sectors that count as next to one.
func (m SectorMap) Neighbours(id SectorID) []SectorID { return pairedWith(m.NeighbourPairs, id) }

// Touching are the sectors whose areas share a border with one, whether or not they count as its neighbours.
func (m SectorMap) Touching(id SectorID) []SectorID { return pairedWith(m.touching, id) }

func pairedWith(pairs [][2]SectorID, id SectorID) (others []SectorID) {
	for _, pair := range pairs {
		switch id {
		case pair[0]:
			others = append(others, pair[1])
		case pair[1]:
			others = append(others, pair[0])
		}
	}
	return others
}

// useOutlines replaces the Voronoi area of each sector that has an outline, and finds which others it touches.
func (m *SectorMap) useOutlines(sectors map[SectorID]Sector) {
	for id, s := range sectors {
		if len(s.Outline) == 0 {
			continue
		}
		outline := project.MultiPolygon(s.Outline.Clone(), m.Plane.Project)
		m.Areas = slices.DeleteFunc(m.Areas, func(a Area) bool { return a.Sector.ID == id })
		m.Areas = append(m.Areas, AreaOf(s, outline))
		m.touching = slices.DeleteFunc(m.touching, func(pair [2]SectorID) bool { return slices.Contains(pair[:], id) })
	}
	slices.SortFunc(m.Areas, func(a, b Area) int { return cmp.Compare(a.Sector.ID, b.Sector.ID) })

	for i, a := range m.Areas {
		for _, b := range m.Areas[i+1:] {
			eitherDrawn := a.drawn != nil || b.drawn != nil
			if eitherDrawn && (a.borders(b) || b.borders(a)) {
				m.touching = append(m.touching, [2]SectorID{a.Sector.ID, b.Sector.ID})
			}
		}
	}
}

// SectorAt is the sector whose outline holds a position. Outside all outlines it is the sector of the nearest home, or
// the nearest outline if every sector has one.
func (m SectorMap) SectorAt(position orb.Point) SectorID {
	at := m.Plane.Project(position)
	var top *Area
	for i, a := range m.Areas {
		if planar.MultiPolygonContains(a.drawn, at) && (top == nil || a.covers(*top)) {
			top = &m.Areas[i]
		}
	}
	if top != nil {
		return top.Sector.ID
	}

	lacksOutline := func(a Area) bool { return a.drawn == nil }
	if len(m.Areas) == 0 || slices.ContainsFunc(m.Areas, lacksOutline) {
		return SectorID(m.homes.Nearest(at))
	}
	nearest := slices.MinFunc(m.Areas, func(a, b Area) int {
		return cmp.Compare(planar.DistanceFrom(a.drawn, at), planar.DistanceFrom(b.drawn, at))
	})
	return nearest.Sector.ID
}

// outlineOf is a sector's own outline, or else the border of its area, in longitudes and latitudes.
func (m SectorMap) outlineOf(s Sector) orb.MultiPolygon {
	i := slices.IndexFunc(m.Areas, func(a Area) bool { return a.Sector.ID == s.ID })
	if len(s.Outline) > 0 || i < 0 {
		return s.Outline
	}
	return m.Plane.Positions(geom.Trace(m.Areas[i].Border))
}
