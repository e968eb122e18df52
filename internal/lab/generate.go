package lab

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"tournee/solver/model"
)

// Homes says how a recipe lays out its homes.
type Homes string

// The thesis's three kinds, and a day like a real clinic's.
const (
	Random    Homes = "random"
	Clustered Homes = "clustered"
	Mixed     Homes = "mixed"
	Clinic    Homes = "clinic"
)

// MaxVisits bounds a recipe.
const MaxVisits = 4000

// Recipe is that of the thesis's sections 5.1.1 and 5.2.1. The same recipe gives the same problem.
type Recipe struct {
	Homes Homes
	// Customers, if set, give the clinic and the homes in the place of Homes.
	Customers []Customer
	Visits    int
	// Blood is the percentage of draws, and FollowUps the length of each regular nurse's list.
	Blood, FollowUps int
	// Sectors 0 is one for each 25 visits.
	Sectors int
	Seed    uint64
}

const (
	minute           = 60
	hour             = 60 * minute
	putOff, notToday = 2000 * minute, 20000 * minute
)

// Generate makes a problem, in seconds. Visits must be from 1 to [MaxVisits], and fewer than any Customers.
func (r Recipe) Generate() *model.Problem {
	random := rand.New(rand.NewPCG(r.Seed, 2007))
	p := &model.Problem{
		Name: fmt.Sprintf("%s%d-%d-%d-seed%d", r.Homes, r.Visits, r.Blood, r.FollowUps, r.Seed), Cutoffs: []model.Time{10 * hour, 11 * hour},
		Costs: model.Costs{Continuity: 100 * minute, NeighbourSector: 40 * minute, FarSector: 60 * minute},
	}
	for i := range r.Visits {
		p.Visits = append(p.Visits, model.Visit{ID: model.VisitID(fmt.Sprint("V", i+1)), Place: model.Place(i + 1), Duration: 15 * minute, UnservedCost: notToday})
	}
	for _, i := range random.Perm(r.Visits)[:(r.Visits*r.Blood+50)/100] {
		p.Visits[i].Blood = true
	}
	if r.Homes == Clinic {
		layClinic(p, random)
	} else {
		p.Positions = r.positions(random)
		p.Travel = matrix(p.Positions, func(a, b model.Position) model.Time { return model.Time(math.Round(apart(a, b) * minute)) })
	}
	sectors := kMeans(p.Positions[1:], min(cmp.Or(r.Sectors, (r.Visits+24)/25), r.Visits), random)
	for i, s := range sectors {
		r.staff(p, sectorID(i), s.members, random)
		for j, other := range sectors[:i] {
			// The discs come within ε of touching, or overlap.
			if epsilon := (s.radius + other.radius) / 2; apart(s.centre, other.centre)-s.radius-other.radius <= epsilon {
				p.Neighbours = append(p.Neighbours, model.SectorPair{sectorID(j), sectorID(i)})
			}
		}
	}
	return p
}

func sectorID(i int) model.SectorID { return model.SectorID(fmt.Sprint("S", i+1)) }

// positions lie in a square of 70 minutes around the clinic, as Solomon's do.
func (r Recipe) positions(random *rand.Rand) []model.Position {
	const side, perCluster, spread = 70, 10, 3
	all := []model.Position{{side / 2, side / 2}}
	if r.Customers != nil {
		all = nil
		for _, c := range r.Customers[:r.Visits+1] {
			all = append(all, c.At)
		}
	}
	anywhere := func() model.Position { return model.Position{side * random.Float64(), side * random.Float64()} }
	var centre model.Position
	for i := len(all) - 1; i < r.Visits; i++ {
		if i%perCluster == 0 {
			centre = anywhere()
		}
		at := anywhere()
		if r.Homes == Clustered || r.Homes == Mixed && i%perCluster < perCluster/2 {
			at = model.Position{centre[0] + spread*random.NormFloat64(), centre[1] + spread*random.NormFloat64()}
		}
		all = append(all, model.Position{math.Round(at[0]), math.Round(at[1])})
	}
	return all
}

// staff gives a sector its visits, a regular nurse for each six of them, and one on call for each eight.
func (r Recipe) staff(p *model.Problem, sector model.SectorID, visits []int, random *rand.Rand) {
	random.Shuffle(len(visits), func(i, j int) { visits[i], visits[j] = visits[j], visits[i] })
	for _, v := range visits {
		p.Visits[v].Sector = sector
	}
	regular := (len(visits) + 5) / 6
	onCall := (len(visits) + 7) / 8
	for i := range regular + onCall {
		n := model.Nurse{ID: model.NurseID(fmt.Sprint("N", len(p.Nurses)+1)), Sector: sector, Cost: 400 * minute, Shift: &model.Span{From: 8 * hour, To: 12 * hour}}
		if r.Homes == Clinic && i%2 == 0 {
			n.Skills = []model.Skill{wound}
		}
		n.OnCall = i >= regular
		if n.OnCall {
			n.Cost *= 2
		}
		for k := 0; k < r.FollowUps && len(visits) > 0 && !n.OnCall; k++ {
			v := &p.Visits[visits[0]]
			v.FollowUp, visits = n.ID, visits[1:]
			if len(v.Skills) > 0 {
				n.Skills = v.Skills
			}
		}
		p.Nurses = append(p.Nurses, n)
	}
}

const wound model.Skill = "wound"

// layClinic makes a town around the clinic, in kilometres, with villages beyond and a river with one bridge. Visits
// get lengths, windows and skills, and some can wait.
func layClinic(p *model.Problem, random *rand.Rand) {
	const secondsPerKm, parking, river = 105, 2 * minute, -1.5
	reach := min(3.5*math.Pow(float64(len(p.Visits))/90, 0.35), 9)
	villages := make([]model.Position, 3+len(p.Visits)/60)
	for i := range villages {
		y, x := math.Sincos(2 * math.Pi * random.Float64())
		away := reach * (1 + 1.5*random.Float64())
		villages[i] = model.Position{away * x, away * y}
	}
	p.DropoffDuration = 3 * minute
	p.Positions = []model.Position{{0, 0}}
	for i := range p.Visits {
		centre := model.Position{}
		spread := reach * 0.6
		if random.IntN(2) == 0 {
			centre = villages[random.IntN(len(villages))]
			spread = 0.8
		}
		near := func(x float64) float64 { return math.Round(100*(x+spread*random.NormFloat64())) / 100 }
		p.Positions = append(p.Positions, model.Position{near(centre[0]), near(centre[1])})
		v := &p.Visits[i]
		v.Duration = model.Time(10+5*random.IntN(2)) * minute
		if v.Blood {
			continue
		}
		v.Duration = model.Time(15+5*random.IntN(6)) * minute
		if v.Duration == 40*minute {
			v.Skills = []model.Skill{wound}
		}
		switch from := model.Time(8*hour + random.IntN(5)*hour/2); random.IntN(6) {
		case 0:
			v.Window = &model.Span{From: from, To: from + hour}
		case 1:
			v.UnservedCost = putOff
		}
	}
	p.Travel = matrix(p.Positions, func(a, b model.Position) model.Time {
		km := apart(a, b)
		bridge := model.Position{1, river}
		if a == b {
			return 0
		} else if (a[1] < river) != (b[1] < river) {
			km = apart(a, bridge) + apart(bridge, b)
		}
		return parking + model.Time(km*secondsPerKm)
	})
}

// cluster is a sector: its disc has the mean distance to its centre for a radius.
type cluster struct {
	centre  model.Position
	radius  float64
	members []int
}

// kMeans starts from k of the points, and leaves out a cluster that ends empty.
func kMeans(points []model.Position, k int, random *rand.Rand) []cluster {
	const mostRounds = 100
	clusters := make([]cluster, k)
	for i, first := range random.Perm(len(points))[:k] {
		clusters[i].centre = points[first]
	}
	for round, moved := 0, true; moved && round < mostRounds; round++ {
		members := make([][]int, k)
		for i, p := range points {
			nearest := 0
			for c := range clusters {
				if apart(p, clusters[c].centre) < apart(p, clusters[nearest].centre) {
					nearest = c
				}
			}
			members[nearest] = append(members[nearest], i)
		}
		moved = false
		for c, own := range members {
			next := cluster{members: own}
			share := 1 / float64(len(own))
			for _, i := range own {
				next.centre = model.Position{next.centre[0] + share*points[i][0], next.centre[1] + share*points[i][1]}
			}
			for _, i := range own {
				next.radius += share * apart(points[i], next.centre)
			}
			moved = moved || !slices.Equal(own, clusters[c].members)
			clusters[c] = next
		}
	}
	return slices.DeleteFunc(clusters, func(c cluster) bool { return len(c.members) == 0 })
}
