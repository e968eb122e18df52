package lab

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"

	"tournee/solver/model"
)

// Homes says how a recipe lays out the patients' homes.
type Homes string

// The thesis's three layouts, and a day like a real clinic's.
const (
	Random    Homes = "random"
	Clustered Homes = "clustered"
	Mixed     Homes = "mixed"
	Clinic    Homes = "clinic"
)

// MaxVisits bounds Recipe.Visits.
const MaxVisits = 4000

// Recipe describes a made-up problem, after sections 5.1.1 and 5.2.1 of the thesis. The same recipe gives the same
// problem.
type Recipe struct {
	Homes Homes
	// Customers, if set, give the positions of the clinic and the homes. Homes then only names the problem.
	Customers []Customer
	Visits    int
	// Blood is the percentage of the visits that are draws.
	Blood int
	// FollowUps is the number of patients who have each regular nurse as their primary nurse.
	FollowUps int
	// Sectors is the number of sectors, or 0 for one to each 25 visits.
	Sectors int
	Seed    uint64
}

// Generated problems are in seconds.
const (
	minute = 60
	hour   = 60 * minute
)

// The unserved costs of a visit that can wait, and of one that cannot.
const (
	canWaitCost = 2000 * minute
	urgentCost  = 20000 * minute
)

// Generate makes a problem, in seconds. Visits must be from 1 to [MaxVisits], and fewer than any Customers.
func (r Recipe) Generate() *model.Problem {
	random := rand.New(rand.NewPCG(r.Seed, 2007))
	p := &model.Problem{
		Name:    fmt.Sprintf("%s%d-%d-%d-seed%d", r.Homes, r.Visits, r.Blood, r.FollowUps, r.Seed),
		Cutoffs: []model.Time{10 * hour, 11 * hour},
		Costs:   model.Costs{Continuity: 100 * minute, NeighbourSector: 40 * minute, FarSector: 60 * minute},
		Visits:  r.visits(random),
	}

	if r.Homes == Clinic {
		layOutClinicDay(p, random)
	} else {
		p.Positions = r.positions(random)
		p.Travel = travelMatrix(p.Positions, func(from, to model.Position) model.Time {
			return model.Time(math.Round(distance(from, to) * minute))
		})
	}

	r.addSectors(p, random)
	return p
}

func (r Recipe) visits(random *rand.Rand) []model.Visit {
	var visits []model.Visit
	for i := range r.Visits {
		visits = append(visits, model.Visit{
			ID:           model.VisitID(fmt.Sprint("V", i+1)),
			Place:        model.Place(i + 1),
			Duration:     15 * minute,
			UnservedCost: urgentCost,
		})
	}
	draws := (r.Visits*r.Blood + 50) / 100
	for _, i := range random.Perm(r.Visits)[:draws] {
		visits[i].Blood = true
	}
	return visits
}

// positions gives the clinic and then the homes, in minutes of driving. Like Solomon's, they lie in a square of side 70
// with the clinic at its centre.
func (r Recipe) positions(random *rand.Rand) []model.Position {
	if r.Customers != nil {
		var positions []model.Position
		for _, c := range r.Customers[:r.Visits+1] {
			positions = append(positions, c.At)
		}
		return positions
	}

	const side, homesPerCluster, spread = 70, 10, 3
	anywhere := func() model.Position { return model.Position{side * random.Float64(), side * random.Float64()} }
	positions := []model.Position{{side / 2, side / 2}}
	var centre model.Position
	for i := range r.Visits {
		if i%homesPerCluster == 0 {
			centre = anywhere()
		}
		at := anywhere()
		if r.Homes == Clustered || r.Homes == Mixed && i%homesPerCluster < homesPerCluster/2 {
			at = normalAround(centre, spread, random)
		}
		positions = append(positions, model.Position{math.Round(at[0]), math.Round(at[1])})
	}
	return positions
}

// normalAround draws a position from a normal distribution, whose standard deviation is spread.
func normalAround(centre model.Position, spread float64, random *rand.Rand) model.Position {
	x := centre[0] + spread*random.NormFloat64()
	y := centre[1] + spread*random.NormFloat64()
	return model.Position{x, y}
}

// addSectors clusters the homes into sectors, and gives each its nurses.
func (r Recipe) addSectors(p *model.Problem, random *rand.Rand) {
	const visitsPerSector = 25
	count := min(cmp.Or(r.Sectors, divideUp(r.Visits, visitsPerSector)), r.Visits)
	homes := p.Positions[1:]
	sectors := kMeans(homes, count, random)

	for i, sector := range sectors {
		visits := sector.members
		random.Shuffle(len(visits), func(a, b int) { visits[a], visits[b] = visits[b], visits[a] })
		for _, v := range visits {
			p.Visits[v].Sector = sectorID(i)
		}
		r.addNurses(p, sectorID(i), visits)

		for j, other := range sectors[:i] {
			if sector.isNextTo(other) {
				p.Neighbours = append(p.Neighbours, model.SectorPair{sectorID(j), sectorID(i)})
			}
		}
	}
}

func sectorID(i int) model.SectorID { return model.SectorID(fmt.Sprint("S", i+1)) }

// addNurses gives a sector its regular nurses, and then those on call. The regular nurses become the primary nurses of
// the sector's visits, in the order given.
func (r Recipe) addNurses(p *model.Problem, sector model.SectorID, visits []int) {
	const visitsPerRegularNurse, visitsPerOnCallNurse = 6, 8
	regular := divideUp(len(visits), visitsPerRegularNurse)
	onCall := divideUp(len(visits), visitsPerOnCallNurse)

	for i := range regular + onCall {
		nurse := model.Nurse{
			ID:     model.NurseID(fmt.Sprint("N", len(p.Nurses)+1)),
			Sector: sector,
			OnCall: i >= regular,
			Cost:   400 * minute,
			Shift:  &model.Span{From: 8 * hour, To: 12 * hour},
		}
		if r.Homes == Clinic && i%2 == 0 {
			nurse.Skills = []model.Skill{woundCare}
		}
		if nurse.OnCall {
			nurse.Cost *= 2
		} else {
			count := min(max(r.FollowUps, 0), len(visits))
			makePrimaryNurse(p, &nurse, visits[:count])
			visits = visits[count:]
		}
		p.Nurses = append(p.Nurses, nurse)
	}
}

// makePrimaryNurse also gives the nurse the skills that those visits need.
func makePrimaryNurse(p *model.Problem, nurse *model.Nurse, visits []int) {
	for _, v := range visits {
		visit := &p.Visits[v]
		visit.FollowUp = nurse.ID
		if len(visit.Skills) > 0 {
			nurse.Skills = visit.Skills
		}
	}
}

func divideUp(a, b int) int { return (a + b - 1) / b }
