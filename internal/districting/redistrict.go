package districting

import (
	"cmp"
	"maps"
	"slices"

	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/collections"
)

// Redistricting is what adopting some proposed sectors did.
type Redistricting struct {
	// Sectors are in the order of the districts.
	Sectors []care.Sector
	// Patients and Nurses are those who changed sector.
	Patients, Nurses []Transfer
}

// Transfer is somebody's change of sector, by names.
type Transfer struct{ Who, From, To string }

// formerSectors is who was in which sector before a redistricting.
type formerSectors struct {
	sectors   map[care.SectorID]care.Sector
	ofPatient map[care.PatientID]care.SectorID
	nurses    []care.Nurse
}

func recordSectors(c *care.Clinic) formerSectors {
	former := formerSectors{
		sectors:   maps.Clone(c.Sectors),
		ofPatient: map[care.PatientID]care.SectorID{},
		nurses:    c.NurseList(),
	}
	sectorMap := c.SectorMap()
	for id, p := range c.Patients {
		former.ofPatient[id] = sectorMap.SectorOf(p)
	}
	return former
}

// Redistrict replaces the sectors. A district takes over the sector that it shares most patients with, or else gets a
// new name. Nurses go where they are needed, and as few as possible move. With dropLists, a patient whose follow-up
// nurse ends up in another sector leaves that nurse's list.
func Redistrict(e *care.Edit, districts []District, newName func(number int) string, dropLists bool) Redistricting {
	former := recordSectors(e.Clinic)
	ids := matchSectors(e.Clinic, districts, former)
	unmatched := collections.Without(slices.Sorted(maps.Keys(e.Clinic.Sectors)), ids...)
	e.MergeSectors(0, unmatched...)

	var r Redistricting
	for i, d := range districts {
		s := e.Clinic.Sectors[ids[i]]
		if s.Name == "" {
			s.Name = unusedName(e.Clinic, newName, i+1)
		}
		ids[i] = e.PutSector(care.Sector{ID: s.ID, Name: s.Name, Aliases: s.Aliases, Outline: d.Outline})
		r.Sectors = append(r.Sectors, e.Clinic.Sectors[ids[i]])
	}
	r.Patients = movePatients(e, former)
	r.Nurses = moveNurses(e, former, ids, districts)
	if dropLists {
		dropFollowUpsAcrossSectors(e)
	}
	return r
}

// matchSectors gives each district the sector that it takes over, or 0. The pairs that share most patients come first.
func matchSectors(c *care.Clinic, districts []District, former formerSectors) []care.SectorID {
	type pair struct {
		district int
		sector   care.SectorID
	}
	shared := map[pair]int{}
	for id, p := range c.Patients {
		district := slices.IndexFunc(districts, func(d District) bool {
			return planar.MultiPolygonContains(d.Outline, p.Home.Position)
		})
		if sector := former.ofPatient[id]; district >= 0 && sector != 0 {
			shared[pair{district: district, sector: sector}]++
		}
	}
	pairs := slices.SortedFunc(maps.Keys(shared), func(a, b pair) int {
		return cmp.Or(shared[b]-shared[a], a.district-b.district, cmp.Compare(a.sector, b.sector))
	})

	ids := make([]care.SectorID, len(districts))
	for _, p := range pairs {
		if ids[p.district] == 0 && !slices.Contains(ids, p.sector) {
			ids[p.district] = p.sector
		}
	}
	return ids
}

// unusedName is the first name, from a number on, that no sector has.
func unusedName(c *care.Clinic, newName func(number int) string, number int) string {
	for c.SectorNamed(newName(number)) != 0 {
		number++
	}
	return newName(number)
}

// movePatients assigns each patient whose home has a position to the sector that it lies in.
func movePatients(e *care.Edit, former formerSectors) (transfers []Transfer) {
	sectorMap := e.Clinic.SectorMap()
	for _, p := range e.Clinic.PatientList() {
		if !p.Home.Located() {
			continue
		}
		from := former.ofPatient[p.ID]
		to := sectorMap.SectorAt(p.Home.Position)
		e.SetSector(to, p.ID)
		if to != from {
			transfer := Transfer{Who: p.Label(), From: former.sectors[from].Name, To: e.Clinic.Sectors[to].Name}
			transfers = append(transfers, transfer)
		}
	}
	return transfers
}

// moveNurses shares out the nurses who had a sector, the regular ones and those on call apart.
func moveNurses(e *care.Edit, former formerSectors, ids []care.SectorID, districts []District) (transfers []Transfer) {
	for _, onCall := range []bool{false, true} {
		nurses := slices.DeleteFunc(slices.Clone(former.nurses), func(n care.Nurse) bool {
			return n.OnCall != onCall || n.Sector == 0
		})
		assignNurses(e, nurses, ids, apportion(len(nurses), districts))
	}
	for _, n := range former.nurses {
		if to := e.Clinic.Nurses[n.ID].Sector; to != n.Sector {
			transfer := Transfer{Who: n.Label(), From: former.sectors[n.Sector].Name, To: e.Clinic.Sectors[to].Name}
			transfers = append(transfers, transfer)
		}
	}
	return transfers
}

// apportion shares so many nurses among districts in proportion to their work, by the Sainte-Laguë method.
func apportion(nurses int, districts []District) []int {
	places := make([]int, len(districts))
	quotient := func(i int) float64 { return float64(districts[i].Care+districts[i].Driving) / float64(2*places[i]+1) }
	for range nurses {
		neediest := 0
		for i := range districts {
			if quotient(i) > quotient(neediest) {
				neediest = i
			}
		}
		places[neediest]++
	}
	return places
}

// assignNurses fills so many places in each sector, greedily by the nurses' affinities.
func assignNurses(e *care.Edit, nurses []care.Nurse, sectors []care.SectorID, places []int) {
	type option struct {
		nurse    care.NurseID
		sector   int // an index into sectors and places
		affinity int
	}
	var options []option
	for _, n := range nurses {
		for i, id := range sectors {
			options = append(options, option{nurse: n.ID, sector: i, affinity: affinity(e.Clinic, n, id)})
		}
	}
	slices.SortStableFunc(options, func(a, b option) int { return b.affinity - a.affinity })

	assigned := map[care.NurseID]bool{}
	for _, o := range options {
		if assigned[o.nurse] || places[o.sector] == 0 {
			continue
		}
		assigned[o.nurse] = true
		places[o.sector]--
		n := e.Clinic.Nurses[o.nurse]
		n.Sector = sectors[o.sector]
		e.PutNurse(n)
	}
}

// affinity counts two for each of a nurse's follow-up patients in a sector. It adds one for the nurse's own sector,
// which breaks ties in favour of staying.
func affinity(c *care.Clinic, n care.Nurse, sector care.SectorID) (score int) {
	if n.Sector == sector {
		score++
	}
	for _, p := range c.Patients {
		if p.FollowUp == n.ID && p.Sector == sector {
			score += 2
		}
	}
	return score
}

// dropFollowUpsAcrossSectors takes patients off the lists of nurses in other sectors, unless the follow-up is firm.
func dropFollowUpsAcrossSectors(e *care.Edit) {
	for _, p := range e.Clinic.PatientList() {
		nurseSector := e.Clinic.Nurses[p.FollowUp].Sector
		if nurseSector != 0 && p.Sector != 0 && nurseSector != p.Sector && !p.Firm {
			e.SetFollowUp(0, p.ID)
		}
	}
}
