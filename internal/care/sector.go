package care

import (
	"maps"
	"slices"

	"tournee/internal/collections"
	"tournee/internal/geom"

	"github.com/paulmach/orb"
)

// Sector is a part of the territory.
type Sector struct {
	ID   SectorID `json:"id"`
	Name string   `json:"name"`
	// Aliases are its former names, and those of sectors merged into it, which lists may still use.
	Aliases []string `json:"aliases,omitempty"`
	// Neighbours count once Settled. Until then they follow from the homes.
	Neighbours          []SectorID `json:"neighbours,omitempty"`
	NeighboursConfirmed bool       `json:"settled,omitempty"`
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

// EnsureSector finds a sector by its name or a former one, and else adds it. An empty name gives 0.
func (e *Edit) EnsureSector(name string) SectorID {
	if id := e.Clinic.SectorNamed(name); id != 0 || Fold(name) == "" {
		return id
	}
	for _, s := range e.Clinic.SectorList() {
		if slices.ContainsFunc(s.Aliases, func(alias string) bool { return Fold(alias) == Fold(name) }) {
			return s.ID
		}
	}
	return e.PutSector(Sector{Name: name})
}

// SectorMap is the sectors as they lie.
type SectorMap struct {
	Areas []Area
	Plane geom.Plane
	homes geom.Sites
	// touching is what the homes propose, and neighbours what counts. The lower id comes first.
	touching, NeighbourPairs [][2]SectorID
}

// SectorMap lays out the sectors: by their outlines, or else from the homes.
func (c *Clinic) SectorMap() SectorMap {
	land := SectorMap{Plane: geom.Plane{Origin: c.Settings.Address.Position}, homes: sitesOf(c)}
	land.Areas, land.touching = divide(land.homes, c.Sectors)
	land.draw(c.Sectors)
	ids := slices.Sorted(maps.Keys(c.Sectors))
	for i, a := range ids {
		for _, b := range ids[i+1:] {
			pair := [2]SectorID{a, b}
			decided := c.Sectors[a].NeighboursConfirmed && c.Sectors[b].NeighboursConfirmed
			if slices.Contains(c.Sectors[a].Neighbours, b) || !decided && slices.Contains(land.touching, pair) {
				land.NeighbourPairs = append(land.NeighbourPairs, pair)
			}
		}
	}
	return land
}

// SectorOf is the patient's sector, or else the one that her home lies in.
func (l SectorMap) SectorOf(p Patient) SectorID {
	if p.Sector != 0 || !p.Home.Located() {
		return p.Sector
	}
	return l.SectorAt(p.Home.Position)
}

// Neighbours are the sectors that count as next to one.
func (l SectorMap) Neighbours(id SectorID) []SectorID { return partners(l.NeighbourPairs, id) }

// Touching are the sectors that the homes put next to one.
func (l SectorMap) Touching(id SectorID) []SectorID { return partners(l.touching, id) }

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
	land := e.Clinic.SectorMap()
	for _, area := range land.Areas {
		if !area.Sector.NeighboursConfirmed {
			e.LinkSectors(area.Sector.ID, land.Neighbours(area.Sector.ID))
		}
	}
}

// SetNeighbours says which sectors are next to one, both ways.
func (e *Edit) SetNeighbours(id SectorID, neighbours []SectorID) {
	e.keepNeighbours()
	e.LinkSectors(id, neighbours)
}

func (e *Edit) LinkSectors(id SectorID, neighbours []SectorID) {
	for _, s := range e.Clinic.SectorList() {
		switch {
		case s.ID == id:
			s.Neighbours = collections.Without(neighbours, id)
			s.NeighboursConfirmed = true
		case slices.Contains(neighbours, s.ID):
			s.Neighbours = collections.With(s.Neighbours, id)
		default:
			s.Neighbours = collections.Without(s.Neighbours, id)
		}
		s.Neighbours = slices.Compact(slices.Sorted(slices.Values(s.Neighbours)))
		e.PutSector(s)
	}
}

// MergeSectors gives the patients, nurses and neighbours of some sectors to another, and removes them.
// Into 0 leaves their people without a sector.
func (e *Edit) MergeSectors(into SectorID, merged ...SectorID) {
	merged = collections.Without(merged, into)
	land := e.Clinic.SectorMap()
	neighbours := land.Neighbours(into)
	for _, p := range e.Clinic.PatientList() {
		if slices.Contains(merged, p.Sector) {
			e.SetSector(into, p.ID)
		}
	}
	for _, n := range e.Clinic.NurseList() {
		if slices.Contains(merged, n.Sector) {
			n.Sector = into
			e.PutNurse(n)
		}
	}
	for _, id := range merged {
		neighbours = append(neighbours, land.Neighbours(id)...)
		if heir := e.Clinic.Sectors[into]; into != 0 {
			heir.Aliases = slices.Concat(heir.Aliases, e.Clinic.Sectors[id].Aliases, []string{e.Clinic.Sectors[id].Name})
			if heir.Outline != nil || e.Clinic.Sectors[id].Outline != nil {
				heir.Outline = slices.Concat(heir.outlineOn(land), e.Clinic.Sectors[id].outlineOn(land))
			}
			e.PutSector(heir)
		}
		e.LinkSectors(id, nil)
		write(e.Clinic.Sectors, &e.change.Before.Sectors, &e.change.After.Sectors, id, nil)
	}
	if into != 0 {
		e.LinkSectors(into, collections.Without(neighbours, merged...))
	}
}

// StaffSector makes these nurses the sector's, and no others.
func (e *Edit) StaffSector(id SectorID, nurses []NurseID) {
	for _, n := range e.Clinic.NurseList() {
		if slices.Contains(nurses, n.ID) {
			n.Sector = id
		} else if n.Sector == id {
			n.Sector = 0
		}
		e.PutNurse(n)
	}
}
