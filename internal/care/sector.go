package care

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/collections"
)

// Sector is a part of the territory.
type Sector struct {
	ID   SectorID `json:"id"`
	Name string   `json:"name"`
	// Aliases are its former names, and those of sectors merged into it, which lists may still use.
	Aliases []string `json:"aliases,omitempty"`
	// Until NeighboursConfirmed, the sectors that touch this one count as its neighbours too.
	Neighbours          []SectorID `json:"neighbours,omitempty"`
	NeighboursConfirmed bool       `json:"settled,omitempty"`
	// Outline is in longitudes and latitudes. Without one, the sector's area follows from its homes.
	Outline orb.MultiPolygon `json:"outline,omitempty"`
	// Layer says which of two outlines counts where they overlap: the higher, or else the smaller.
	Layer int `json:"layer,omitempty"`
}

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

// confirmNeighbours stores the present neighbours of the sectors that have an area, so that a new patient never changes
// them.
func (e *Edit) confirmNeighbours() {
	sectors := e.Clinic.SectorMap()
	for _, area := range sectors.Areas {
		if !area.Sector.NeighboursConfirmed {
			e.LinkSectors(area.Sector.ID, sectors.Neighbours(area.Sector.ID))
		}
	}
}

// SetNeighbours says which sectors are next to one, both ways. It also confirms the neighbours of all other sectors.
func (e *Edit) SetNeighbours(id SectorID, neighbours []SectorID) {
	e.confirmNeighbours()
	e.LinkSectors(id, neighbours)
}

// LinkSectors is like [Edit.SetNeighbours], but confirms the neighbours of that one sector only.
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
// Merging into 0 leaves their patients and nurses without a sector.
func (e *Edit) MergeSectors(into SectorID, merged ...SectorID) {
	merged = collections.Without(merged, into)
	before := e.Clinic.SectorMap()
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

	neighbours := before.Neighbours(into)
	for _, id := range merged {
		neighbours = append(neighbours, before.Neighbours(id)...)
		if into != 0 {
			e.PutSector(e.Clinic.Sectors[into].extendedBy(e.Clinic.Sectors[id], before))
		}
		e.LinkSectors(id, nil)
		write(e.Clinic.Sectors, &e.change.Before.Sectors, &e.change.After.Sectors, id, nil)
	}
	if into != 0 {
		e.LinkSectors(into, collections.Without(neighbours, merged...))
	}
}

// extendedBy adds another sector's names to the aliases, and joins their outlines if either has one.
func (s Sector) extendedBy(other Sector, sectors SectorMap) Sector {
	s.Aliases = slices.Concat(s.Aliases, other.Aliases, []string{other.Name})
	if s.Outline != nil || other.Outline != nil {
		s.Outline = slices.Concat(sectors.outlineOf(s), sectors.outlineOf(other))
	}
	return s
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

// idAndName is as much of a sector as a board holds.
func (s Sector) idAndName() Sector { return Sector{ID: s.ID, Name: s.Name} }
