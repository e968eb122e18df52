// Package instance is a problem laid out for searches: tables, and quick bounds that spare the rules most questions.
package instance

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"sync"

	"tournee/solver/model"
)

const (
	// Forbidden is the assignment of a visit that a nurse may not have.
	Forbidden model.Cost = -1
	// Nobody is no nurse.
	Nobody model.NurseIndex = -1
	// nearCount bounds a visit's list of neighbours.
	nearCount = 100
)

// Instance is the problem laid out for the search. All workers share it, and none changes it.
type Instance struct {
	Rules  *model.Rules
	Visits []Visit
	Nurses []Nurse
	// OpenVisits and Free are the visits and nurses in the search; fixed holds the other nurses' orders.
	OpenVisits   []model.VisitIndex
	FreeNurses   []model.NurseIndex
	LockedOrders [][]model.VisitIndex
	// shortest is the quicker of a leg and its detour by the clinic: no schedule beats it.
	shortest []int32
	// inward is its transpose, so that the legs to a visit lie together too.
	inward []int32
	places int
	// Direct says that a tour without draws takes no more than its gaps tell.
	Direct bool
	// Metric says that no visit seems to be a short cut, so that adding one never saves driving or time.
	Metric bool
	// MaxLateness is how long after her shift a tour may end, on the way to a legal plan. Gaps allow for it.
	MaxLateness model.Time
	// Fair says that uneven loads have a price.
	Fair bool
	// Elsewhere holds the loads of the nurses outside a part of the day.
	Elsewhere []model.Share
	// MeanDepotLeg, Care, Preference and Wage are typical amounts, which free temperatures and prices of any unit.
	MeanDepotLeg, MeanServiceTime, MeanAssignmentSpread, MeanFixedCost float64
}

// Visit is what searches need of a visit. One that is locked in a tour is left blank.
type Visit struct {
	Place    model.Place
	Duration model.Time
	Window   model.Span // for a draw, cut to what the last cut-off allows
	Load     model.Load
	Draw     bool
	// in and out are the shortest legs from and to each place.
	in, out []int32
	// FeasibleAlone says that some nurse could make it as her only visit.
	FeasibleAlone bool
	Unserved      model.Cost
	// Assignment is what each nurse pays to have the visit, or forbidden.
	Assignment []model.Cost
	// PreferredNurse is the nurse whom the visit asks for by name, or nobody.
	PreferredNurse model.NurseIndex
	// Near lists the visit and then its neighbours. It is made on first use, so that a large day
	// gets its first plan, and can be stopped, at once.
	Near func() []model.VisitIndex
}

// Nurse is what searches need of a nurse.
type Nurse struct {
	Start, End      model.Place
	Shift           model.Span
	MaxLoad         model.Load
	FixedCost       model.Cost
	Underway        bool
	PreferredVisits []model.VisitIndex
}

// New leaves open incomplete if ctx ends.
func New(ctx context.Context, rules *model.Rules) *Instance {
	p := rules.Problem()
	d := &Instance{Rules: rules, Fair: p.Costs.Uneven > 0, places: len(p.Travel), Visits: make([]Visit, len(p.Visits))}
	scheduler := rules.NewScheduler()
	locked := d.addNurses(scheduler)
	d.addShortest(ctx)
	for v := range p.Visits {
		if !locked[v] && ctx.Err() == nil {
			d.addVisit(model.VisitIndex(v), scheduler)
		}
	}
	for _, v := range d.OpenVisits {
		place := d.Visits[v].Place
		d.MeanDepotLeg += float64(p.Travel[model.Clinic][place]+p.Travel[place][model.Clinic]) / 2 / float64(len(d.OpenVisits))
		d.MeanServiceTime += float64(d.Visits[v].Duration) / float64(len(d.OpenVisits))
	}
	d.MeanDepotLeg = max(d.MeanDepotLeg, 1)
	return d
}

func (d *Instance) addNurses(scheduler *model.Scheduler) (locked []bool) {
	p := d.Rules.Problem()
	locked = make([]bool, len(p.Visits))
	d.LockedOrders = make([][]model.VisitIndex, len(p.Nurses))
	for i, source := range p.Nurses {
		n := model.NurseIndex(i)
		d.Nurses = append(d.Nurses, Nurse{
			Start: source.StartPlace, End: source.EndPlace, Shift: d.Rules.Shift(n),
			MaxLoad: source.MaxLoad, FixedCost: source.Cost, Underway: source.Underway != nil,
		})
		for _, id := range source.LockedVisits {
			v, _ := d.Rules.Visit(id)
			d.LockedOrders[n] = append(d.LockedOrders[n], v)
			locked[v] = true
		}
		// A nurse who is already too late drives straight back.
		if _, inTime := scheduler.Quote(n, nil); !source.Locked && (inTime || source.Underway == nil) {
			d.FreeNurses = append(d.FreeNurses, n)
		}
	}
	for _, n := range d.FreeNurses {
		d.MeanFixedCost += float64(d.Nurses[n].FixedCost) / float64(len(d.FreeNurses))
	}
	return locked
}

func (d *Instance) addShortest(ctx context.Context) {
	p := d.Rules.Problem()
	d.Direct = d.Rules.Plain() && !slices.ContainsFunc(p.Nurses, func(n model.Nurse) bool { return n.Underway != nil })
	hasDraws := len(p.Cutoffs) > 0 && (!d.Direct || slices.ContainsFunc(p.Visits, func(v model.Visit) bool { return v.Blood }))
	d.shortest = make([]int32, 0, d.places*d.places)
	d.inward = make([]int32, d.places*d.places)
	for from, row := range p.Travel {
		if ctx.Err() != nil {
			return
		}
		for to, leg := range row {
			if byClinic := row[model.Clinic] + p.Travel[model.Clinic][to]; hasDraws && byClinic < leg {
				leg, d.Direct = byClinic, false
			}
			d.inward[to*d.places+from] = int32(leg)
			d.shortest = append(d.shortest, int32(leg))
		}
	}
	d.Metric = d.seemsMetric()
}

// seemsMetric tries some triangles, and forgives rounding.
func (d *Instance) seemsMetric() bool {
	const samples, rounding = 3000, 2
	travel := d.Rules.Problem().Travel
	random := rand.New(rand.NewPCG(1, 1))
	for range samples {
		if a, b, c := random.IntN(d.places), random.IntN(d.places), random.IntN(d.places); travel[a][b]+travel[b][c]+rounding < travel[a][c] {
			return false
		}
	}
	return true
}

func (d *Instance) addVisit(v model.VisitIndex, scheduler *model.Scheduler) {
	p := d.Rules.Problem()
	source := &p.Visits[v]
	it := Visit{
		Place: source.Place, Duration: source.Duration, Window: d.Rules.Window(v), Load: source.Load,
		Unserved: source.UnservedCost, PreferredNurse: Nobody,
		Assignment: slices.Repeat([]model.Cost{Forbidden}, len(p.Nurses)),
		Near:       sync.OnceValue(func() []model.VisitIndex { return slices.Clone(d.ByDistance(v)[:min(len(d.OpenVisits), nearCount)]) }),
	}
	row := int(it.Place) * d.places
	it.in = d.inward[row : row+d.places]
	it.out = d.shortest[row : row+d.places]
	it.Draw = source.Blood && len(p.Cutoffs) > 0
	if it.Draw {
		it.Window.To = min(it.Window.To, slices.Max(p.Cutoffs)-it.Duration)
	}
	least := it.Unserved
	most := model.Cost(0)
	for _, n := range d.FreeNurses {
		if cost, allowed := d.Rules.Assignment(n, v); allowed {
			it.Assignment[n] = cost
			least = min(least, cost)
			most = max(most, cost)
			if !it.FeasibleAlone {
				_, it.FeasibleAlone = scheduler.Quote(n, []model.VisitIndex{v})
			}
		}
	}
	d.MeanAssignmentSpread += float64(max(0, most-least)) / float64(len(p.Visits))
	if n, ok := d.Rules.Nurse(cmp.Or(source.PinnedTo, source.PlannedWith, source.FollowUp)); ok && it.Assignment[n] != Forbidden {
		it.PreferredNurse = n
		d.Nurses[n].PreferredVisits = append(d.Nurses[n].PreferredVisits, v)
	}
	d.Visits[v] = it
	d.OpenVisits = append(d.OpenVisits, v)
}

// ByDistance lists the open visits, from v outwards.
func (d *Instance) ByDistance(v model.VisitIndex) []model.VisitIndex {
	here := d.Visits[v].Place
	distance := make([]model.Time, len(d.Visits))
	for _, other := range d.OpenVisits {
		there := d.Visits[other].Place
		distance[other] = d.Travel(here, there) + d.Travel(there, here)
	}
	distance[v] = -1
	near := slices.Clone(d.OpenVisits)
	slices.SortFunc(near, func(a, b model.VisitIndex) int {
		return cmp.Or(cmp.Compare(distance[a], distance[b]), cmp.Compare(a, b))
	})
	return near
}

// Travel is a lower bound on the time and the driving between two stops.
func (d *Instance) Travel(from, to model.Place) model.Time {
	return model.Time(d.shortest[int(from)*d.places+int(to)])
}

// Part is the day of some nurses and visits alone.
func (d *Instance) Part(nurses []model.NurseIndex, visits []model.VisitIndex, elsewhere []model.Share) *Instance {
	part := *d
	part.FreeNurses = nurses
	part.OpenVisits = visits
	part.LockedOrders = make([][]model.VisitIndex, len(d.Nurses))
	part.Elsewhere = elsewhere
	return &part
}
