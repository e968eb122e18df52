package auto

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"tournee/solver/model"
)

const (
	forbidden model.Cost       = -1
	nobody    model.NurseIndex = -1
	// nearCount bounds a visit's list of neighbours.
	nearCount = 100
)

// day is the problem laid out for the search. All workers share it, and none changes it.
type day struct {
	rules  *model.Rules
	visits []visit
	nurses []nurse
	// open and free are the visits and nurses in the search; fixed holds the other nurses' orders.
	open  []model.VisitIndex
	free  []model.NurseIndex
	fixed [][]model.VisitIndex
	// shortest is the quicker of a leg and its detour by the clinic: no schedule beats it.
	shortest []int32
	places   int
	// leg, preference and wage are typical amounts, which free temperatures and prices of any unit.
	leg, preference, wage float64
}

type visit struct {
	place    model.Place
	duration model.Time
	window   model.Span // for a draw, cut to what the last cut-off allows
	load     model.Load
	// alone says that some nurse could make it as her only visit.
	alone    bool
	unserved model.Cost
	// assignment is what each nurse pays to have the visit, or forbidden.
	assignment []model.Cost
	// own is the nurse whom the visit asks for by name, or nobody.
	own model.NurseIndex
	// near lists the visit and then its neighbours. It is made on first use, so that a large day
	// gets its first plan, and can be stopped, at once.
	near func() []model.VisitIndex
}

type nurse struct {
	start, end model.Place
	shift      model.Span
	maxLoad    model.Load
	wage       model.Cost
	underway   bool
	own        []model.VisitIndex
}

// newDay leaves open incomplete if ctx ends.
func newDay(ctx context.Context, rules *model.Rules) *day {
	p := rules.Problem()
	d := &day{rules: rules, places: len(p.Travel), visits: make([]visit, len(p.Visits))}
	scheduler := rules.NewScheduler()
	locked := d.addNurses(scheduler)
	d.addShortest(ctx)
	for v := range p.Visits {
		if !locked[v] && ctx.Err() == nil {
			d.addVisit(model.VisitIndex(v), scheduler)
		}
	}
	for _, v := range d.open {
		place := d.visits[v].place
		d.leg += float64(p.Travel[model.Clinic][place]+p.Travel[place][model.Clinic]) / 2 / float64(len(d.open))
	}
	d.leg = max(d.leg, 1)
	return d
}

func (d *day) addNurses(scheduler *model.Scheduler) (locked []bool) {
	p := d.rules.Problem()
	locked = make([]bool, len(p.Visits))
	d.fixed = make([][]model.VisitIndex, len(p.Nurses))
	for i, source := range p.Nurses {
		n := model.NurseIndex(i)
		d.nurses = append(d.nurses, nurse{
			start: source.StartPlace, end: source.EndPlace, shift: d.rules.Shift(n),
			maxLoad: source.MaxLoad, wage: source.Cost, underway: source.Underway != nil,
		})
		for _, id := range source.LockedVisits {
			v, _ := d.rules.Visit(id)
			d.fixed[n], locked[v] = append(d.fixed[n], v), true
		}
		// A nurse who is already too late drives straight back.
		if _, inTime := scheduler.Driving(n, nil); !source.Locked && (inTime || source.Underway == nil) {
			d.free = append(d.free, n)
		}
	}
	for _, n := range d.free {
		d.wage += float64(d.nurses[n].wage) / float64(len(d.free))
	}
	return locked
}

func (d *day) addShortest(ctx context.Context) {
	p := d.rules.Problem()
	d.shortest = make([]int32, 0, d.places*d.places)
	for _, row := range p.Travel {
		if ctx.Err() != nil {
			return
		}
		for to, leg := range row {
			if len(p.Cutoffs) > 0 {
				leg = min(leg, row[model.Clinic]+p.Travel[model.Clinic][to])
			}
			d.shortest = append(d.shortest, int32(leg))
		}
	}
}

func (d *day) addVisit(v model.VisitIndex, scheduler *model.Scheduler) {
	p := d.rules.Problem()
	source := &p.Visits[v]
	it := visit{
		place: source.Place, duration: source.Duration, window: d.rules.Window(v), load: source.Load,
		unserved: source.UnservedCost, own: nobody,
		assignment: slices.Repeat([]model.Cost{forbidden}, len(p.Nurses)),
		near:       sync.OnceValue(func() []model.VisitIndex { return slices.Clone(d.byDistance(v)[:min(len(d.open), nearCount)]) }),
	}
	if source.Blood && len(p.Cutoffs) > 0 {
		it.window.To = min(it.window.To, slices.Max(p.Cutoffs)-it.duration)
	}
	least, most := it.unserved, model.Cost(0)
	for _, n := range d.free {
		if cost, allowed := d.rules.Assignment(n, v); allowed {
			it.assignment[n], least, most = cost, min(least, cost), max(most, cost)
			if !it.alone {
				_, it.alone = scheduler.Driving(n, []model.VisitIndex{v})
			}
		}
	}
	d.preference += float64(max(0, most-least)) / float64(len(p.Visits))
	if n, ok := d.rules.Nurse(cmp.Or(source.PinnedTo, source.PlannedWith, source.FollowUp)); ok && it.assignment[n] != forbidden {
		it.own = n
		d.nurses[n].own = append(d.nurses[n].own, v)
	}
	d.visits[v] = it
	d.open = append(d.open, v)
}

// byDistance lists the open visits, from v outwards.
func (d *day) byDistance(v model.VisitIndex) []model.VisitIndex {
	here := d.visits[v].place
	distance := make([]model.Time, len(d.visits))
	for _, other := range d.open {
		there := d.visits[other].place
		distance[other] = d.travel(here, there) + d.travel(there, here)
	}
	distance[v] = -1
	near := slices.Clone(d.open)
	slices.SortFunc(near, func(a, b model.VisitIndex) int {
		return cmp.Or(cmp.Compare(distance[a], distance[b]), cmp.Compare(a, b))
	})
	return near
}

// travel is a lower bound on the time and the driving between two stops.
func (d *day) travel(from, to model.Place) model.Time {
	return model.Time(d.shortest[int(from)*d.places+int(to)])
}
