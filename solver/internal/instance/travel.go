package instance

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"tournee/solver/model"
)

// Legs holds the tables behind [Legs.Travel].
type Legs struct {
	// outbound is the matrix, row by row. inbound is its transpose, so that the legs to one place are contiguous in
	// memory too.
	outbound, inbound []int32
	places            int
	// anyByClinic says that some leg is that of a detour by the clinic.
	anyByClinic bool
	// Metric says that travel times seem to obey the triangle inequality, so that an insertion never saves driving.
	Metric bool
}

// NewLegs makes the tables. mayDropOff says that a tour may pass by the clinic. If ctx ends, they are incomplete.
func NewLegs(ctx context.Context, travel model.Matrix, mayDropOff bool) Legs {
	places := len(travel)
	legs := Legs{outbound: make([]int32, places*places), inbound: make([]int32, places*places), places: places}
	for from, row := range travel {
		if ctx.Err() != nil {
			return legs
		}
		for to, leg := range row {
			if byClinic := row[model.Clinic] + travel[model.Clinic][to]; mayDropOff && byClinic < leg {
				leg = byClinic
				legs.anyByClinic = true
			}
			legs.outbound[from*places+to] = int32(leg)
			legs.inbound[to*places+from] = int32(leg)
		}
	}
	legs.Metric = seemsMetric(travel)
	return legs
}

// Travel is a lower bound on the time and the driving between two stops. On a day with samples, it is the quicker of
// the direct leg and the detour by the clinic.
func (l *Legs) Travel(from, to model.Place) model.Time {
	return model.Time(l.outbound[int(from)*l.places+int(to)])
}

// Nearest lists v and then the other open visits, the nearest first, up to count in all.
func (inst *Instance) Nearest(v model.VisitIndex, count int) []model.VisitIndex {
	type neighbour struct {
		distance model.Time
		visit    model.VisitIndex
	}
	byDistance := func(a, b neighbour) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.visit, b.visit))
	}

	// The list is cut back whenever it has doubled, which spares a sort of every visit.
	visit := &inst.Visits[v]
	near := make([]neighbour, 0, 2*count)
	farthest := model.Time(math.MaxInt64)
	for _, other := range inst.OpenVisits {
		there := inst.Visits[other].Place
		distance := inst.Travel(visit.Place, there) + model.Time(inst.inbound[int(visit.Place)*inst.places+int(there)])
		if other == v {
			distance = -1
		}
		if distance <= farthest {
			near = append(near, neighbour{distance: distance, visit: other})
		}
		if len(near) == 2*count {
			slices.SortFunc(near, byDistance)
			near = near[:count]
			farthest = near[count-1].distance
		}
	}

	slices.SortFunc(near, byDistance)
	visits := make([]model.VisitIndex, min(count, len(near)))
	for i := range visits {
		visits[i] = near[i].visit
	}
	return visits
}

// seemsMetric tests the triangle inequality on a fixed sample of triangles, with a tolerance for rounding.
func seemsMetric(travel model.Matrix) bool {
	const samples, tolerance = 3000, 2
	random := rand.New(rand.NewPCG(1, 1))
	for range samples {
		a := random.IntN(len(travel))
		b := random.IntN(len(travel))
		c := random.IntN(len(travel))
		if travel[a][b]+travel[b][c]+tolerance < travel[a][c] {
			return false
		}
	}
	return true
}
