package districting

import (
	"cmp"
	"maps"
	"slices"

	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/collections"
)

// Redistricting is what taking some proposed sectors did.
type Redistricting struct {
	// Sectors are in the order of the districts.
	Sectors []care.Sector
	// Patients and Nurses are those who changed sector.
	Patients, Nurses []Transfer
}

// Transfer is somebody's change of sector, by names.
type Transfer struct{ Who, From, To string }

// Redistrict replaces the sectors. A district takes over the sector that it shares most patients with, or else gets a new
// name. Nurses go where they are needed, as few as can. With dropLists, a patient whose nurse is now elsewhere leaves her list.
func Redistrict(e *care.Edit, districts []District, newName func(number int) string, dropLists bool) (r Redistricting) {
	before := e.Clinic.SectorMap()
	names := map[care.SectorID]string{}
	was := map[care.PatientID]care.SectorID{}
	nurses := e.Clinic.NurseList()
	for id, p := range e.Clinic.Patients {
		was[id] = before.SectorOf(p)
	}
	for id, s := range e.Clinic.Sectors {
		names[id] = s.Name
	}
	ids := heirs(e, districts, was)
	e.MergeSectors(0, collections.Without(slices.Sorted(maps.Keys(e.Clinic.Sectors)), ids...)...)
	for i, d := range districts {
		s := e.Clinic.Sectors[ids[i]]
		for number := i + 1; s.Name == ""; number++ {
			if e.Clinic.SectorNamed(newName(number)) == 0 {
				s.Name = newName(number)
			}
		}
		s.Outline = d.Outline
		s.Layer = 0
		s.Neighbours = nil
		s.NeighboursConfirmed = false
		ids[i] = e.PutSector(s)
		r.Sectors = append(r.Sectors, e.Clinic.Sectors[ids[i]])
	}
	after := e.Clinic.SectorMap()
	for _, p := range e.Clinic.PatientList() {
		if now := after.SectorAt(p.Home.Position); p.Home.Located() {
			e.SetSector(now, p.ID)
			if now != was[p.ID] {
				r.Patients = append(r.Patients, Transfer{p.Label(), names[was[p.ID]], e.Clinic.Sectors[now].Name})
			}
		}
	}
	for _, onCall := range []bool{false, true} {
		restaff(e, slices.DeleteFunc(slices.Clone(nurses), func(n care.Nurse) bool { return n.OnCall != onCall || n.Sector == 0 }), ids, districts)
	}
	for _, n := range nurses {
		if now := e.Clinic.Nurses[n.ID].Sector; now != n.Sector {
			r.Nurses = append(r.Nurses, Transfer{n.Label(), names[n.Sector], e.Clinic.Sectors[now].Name})
		}
	}
	for _, p := range e.Clinic.PatientList() {
		if hers := e.Clinic.Nurses[p.FollowUp].Sector; dropLists && hers != 0 && p.Sector != 0 && hers != p.Sector && !p.Firm {
			e.SetFollowUp(0, p.ID)
		}
	}
	return r
}

// heirs gives each district the sector that it takes over, or 0.
func heirs(e *care.Edit, districts []District, was map[care.PatientID]care.SectorID) []care.SectorID {
	type pair struct {
		district int
		sector   care.SectorID
	}
	shared := map[pair]int{}
	for id, p := range e.Clinic.Patients {
		if i := slices.IndexFunc(districts, func(d District) bool { return planar.MultiPolygonContains(d.Outline, p.Home.Position) }); i >= 0 && was[id] != 0 {
			shared[pair{i, was[id]}]++
		}
	}
	ids := make([]care.SectorID, len(districts))
	for _, p := range slices.SortedFunc(maps.Keys(shared), func(a, b pair) int {
		return cmp.Or(shared[b]-shared[a], a.district-b.district, cmp.Compare(a.sector, b.sector))
	}) {
		if ids[p.district] == 0 && !slices.Contains(ids, p.sector) {
			ids[p.district] = p.sector
		}
	}
	return ids
}

// restaff shares nurses out by need. Each goes first where most of her patients live, and else stays if there is room.
func restaff(e *care.Edit, nurses []care.Nurse, ids []care.SectorID, districts []District) {
	room := make([]int, len(ids))
	for range nurses {
		neediest := 0
		for i, d := range districts {
			if d.Nurses(care.Minutes(2*room[i]+1)) > districts[neediest].Nurses(care.Minutes(2*room[neediest]+1)) {
				neediest = i
			}
		}
		room[neediest]++
	}
	type tie struct{ nurse, district, strength int }
	var ties []tie
	for k, n := range nurses {
		for i, id := range ids {
			t := tie{k, i, -collections.CompareBools(false, n.Sector == id)}
			for _, p := range e.Clinic.Patients {
				if p.FollowUp == n.ID && p.Sector == id {
					t.strength += 2
				}
			}
			ties = append(ties, t)
		}
	}
	slices.SortStableFunc(ties, func(a, b tie) int { return b.strength - a.strength })
	placed := make([]bool, len(nurses))
	for _, t := range ties {
		if n := e.Clinic.Nurses[nurses[t.nurse].ID]; !placed[t.nurse] && room[t.district] > 0 {
			n.Sector = ids[t.district]
			placed[t.nurse] = true
			room[t.district]--
			e.PutNurse(n)
		}
	}
}
