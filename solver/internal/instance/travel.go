package instance

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"tournee/solver/model"
)

// Travel is a lower bound on the time and the driving between two stops. On a day with samples, it is the quicker of
// the direct leg and the detour by the clinic.
func (inst *Instance) Travel(from, to model.Place) model.Time {
	return model.Time(inst.outbound[int(from)*inst.places+int(to)])
}

// ByDistance lists v and then the other open visits, the nearest first.
func (inst *Instance) ByDistance(v model.VisitIndex) []model.VisitIndex {
	here := inst.Visits[v].Place
	distance := make([]model.Time, len(inst.Visits))
	for _, other := range inst.OpenVisits {
		there := inst.Visits[other].Place
		distance[other] = inst.Travel(here, there) + inst.Travel(there, here)
	}
	distance[v] = -1

	sorted := slices.Clone(inst.OpenVisits)
	slices.SortFunc(sorted, func(a, b model.VisitIndex) int {
		return cmp.Or(cmp.Compare(distance[a], distance[b]), cmp.Compare(a, b))
	})
	return sorted
}

// addTravelTimes fills the matrices behind Travel, and sets GapsAreExact and Metric.
func (inst *Instance) addTravelTimes(ctx context.Context) {
	p := inst.Rules.Problem()
	anyUnderway := slices.ContainsFunc(p.Nurses, func(n model.Nurse) bool { return n.Underway != nil })
	anyBlood := slices.ContainsFunc(p.Visits, func(v model.Visit) bool { return v.Blood })
	inst.GapsAreExact = inst.Rules.Plain() && !anyUnderway && !inst.Rules.PricesLateness()
	mayDropOff := len(p.Cutoffs) > 0 && (anyBlood || !inst.GapsAreExact)

	inst.outbound = make([]int32, inst.places*inst.places)
	inst.inbound = make([]int32, inst.places*inst.places)
	for from, row := range p.Travel {
		if ctx.Err() != nil {
			return
		}
		for to, leg := range row {
			if byClinic := row[model.Clinic] + p.Travel[model.Clinic][to]; mayDropOff && byClinic < leg {
				leg = byClinic
				inst.GapsAreExact = false
			}
			inst.outbound[from*inst.places+to] = int32(leg)
			inst.inbound[to*inst.places+from] = int32(leg)
		}
	}
	inst.Metric = seemsMetric(p.Travel)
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
