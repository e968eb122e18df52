package care

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"
)

// Sector is a part of the territory.
type Sector struct {
	ID   SectorID `json:"id"`
	Name string   `json:"name"`
	// Aliases are its former names, and those of sectors merged into it, which lists may still use.
	Aliases []string `json:"aliases,omitempty"`
	// Neighbours count once Settled. Until then they follow from the homes.
	Neighbours []SectorID `json:"neighbours,omitempty"`
	Settled    bool       `json:"settled,omitempty"`
	// Outline is in longitudes and latitudes. Without one, its land follows from its homes.
	Outline orb.MultiPolygon `json:"outline,omitempty"`
	// Layer says which of two outlines counts where they overlap: the higher, or else the smaller.
	Layer int `json:"layer,omitempty"`
}

func (s Sector) label() Sector { return Sector{ID: s.ID, Name: s.Name} }

// SectorList gives the sectors by name.
func (c *Clinic) SectorList() []Sector {
	return slices.SortedFunc(maps.Values(c.Sectors), func(a, b Sector) int { return compareNames(a.Name, b.Name) })
}

// SectorNamed finds a sector, or gives 0.
func (c *Clinic) SectorNamed(name string) SectorID {
	folded := Fold(name)
	for id, sector := range c.Sectors {
		if Fold(sector.Name) == folded {
			return id
		}
	}
	return 0
}

// Land is the sectors as they lie.
type Land struct {
	Areas     []Area
	plane     Plane
	landmarks territory
	// touching is what the homes propose, and neighbours what counts. The lower id comes first.
	touching, neighbours [][2]SectorID
}

// Land lays out the sectors: by their outlines, or else from the homes.
func (c *Clinic) Land() Land {
	land := Land{plane: Plane{c.Settings.Address.Position}, landmarks: c.territory()}
	land.Areas, land.touching = land.landmarks.divide(c.Sectors)
	land.draw(c.Sectors)
	ids := slices.Sorted(maps.Keys(c.Sectors))
	for i, a := range ids {
		for _, b := range ids[i+1:] {
			pair := [2]SectorID{a, b}
			decided := c.Sectors[a].Settled && c.Sectors[b].Settled
			if slices.Contains(c.Sectors[a].Neighbours, b) || !decided && slices.Contains(land.touching, pair) {
				land.neighbours = append(land.neighbours, pair)
			}
		}
	}
	return land
}

// SectorOf is the patient's sector, or else the one that her home lies in.
func (l Land) SectorOf(p Patient) SectorID {
	if p.Sector != 0 || !p.Home.Located() {
		return p.Sector
	}
	return l.sectorAt(p.Home.Position)
}

// Neighbours are the sectors that count as next to one.
func (l Land) Neighbours(id SectorID) []SectorID { return partners(l.neighbours, id) }

// Touching are the sectors that the homes put next to one.
func (l Land) Touching(id SectorID) []SectorID { return partners(l.touching, id) }

func partners(pairs [][2]SectorID, id SectorID) (others []SectorID) {
	for _, pair := range pairs {
		if pair[0] == id || pair[1] == id {
			others = append(others, pair[0]+pair[1]-id)
		}
	}
	return others
}

// keepNeighbours settles what is proposed for the sectors that have homes, so that a new patient never
// changes it.
func (e *Edit) keepNeighbours() {
	land := e.Land()
	for _, area := range land.Areas {
		if !area.Sector.Settled {
			e.linkSectors(area.Sector.ID, land.Neighbours(area.Sector.ID))
		}
	}
}

// SetNeighbours says which sectors are next to one, both ways.
func (e *Edit) SetNeighbours(id SectorID, neighbours []SectorID) {
	e.keepNeighbours()
	e.linkSectors(id, neighbours)
}

func (e *Edit) linkSectors(id SectorID, neighbours []SectorID) {
	for _, s := range e.SectorList() {
		switch {
		case s.ID == id:
			s.Neighbours = without(neighbours, id)
			s.Settled = true
		case slices.Contains(neighbours, s.ID):
			s.Neighbours = with(s.Neighbours, id)
		default:
			s.Neighbours = without(s.Neighbours, id)
		}
		s.Neighbours = slices.Compact(slices.Sorted(slices.Values(s.Neighbours)))
		e.PutSector(s)
	}
}

// MergeSectors gives the patients, nurses and neighbours of some sectors to another, and removes them.
// Into 0 leaves their people without a sector.
func (e *Edit) MergeSectors(into SectorID, merged ...SectorID) {
	merged = without(merged, into)
	land := e.Land()
	neighbours := land.Neighbours(into)
	for _, p := range e.PatientList() {
		if slices.Contains(merged, p.Sector) {
			e.SetSector(into, p.ID)
		}
	}
	for _, n := range e.NurseList() {
		if slices.Contains(merged, n.Sector) {
			n.Sector = into
			e.PutNurse(n)
		}
	}
	for _, id := range merged {
		neighbours = append(neighbours, land.Neighbours(id)...)
		if heir := e.Sectors[into]; into != 0 {
			heir.Aliases = slices.Concat(heir.Aliases, e.Sectors[id].Aliases, []string{e.Sectors[id].Name})
			if heir.Outline != nil || e.Sectors[id].Outline != nil {
				heir.Outline = slices.Concat(heir.outlineOn(land), e.Sectors[id].outlineOn(land))
			}
			e.PutSector(heir)
		}
		e.linkSectors(id, nil)
		write(e.Sectors, &e.change.Before.Sectors, &e.change.After.Sectors, id, nil)
	}
	if into != 0 {
		e.linkSectors(into, without(neighbours, merged...))
	}
}

// StaffSector makes these nurses the sector's, and no others.
func (e *Edit) StaffSector(id SectorID, nurses []NurseID) {
	for _, n := range e.NurseList() {
		if slices.Contains(nurses, n.ID) {
			n.Sector = id
		} else if n.Sector == id {
			n.Sector = 0
		}
		e.PutNurse(n)
	}
}
