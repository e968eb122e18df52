// Package instance compiles a problem into the tables and quick bounds that the searches share.
package instance

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"tournee/solver/model"
)

const (
	// Forbidden is the assignment cost of a visit that a nurse may not make.
	Forbidden model.Cost = -1
	// Nobody stands for no nurse.
	Nobody model.NurseIndex = -1
	// maxNeighbours bounds the length of Visit.Near.
	maxNeighbours = 100
)

// Instance is a problem compiled for a search. All workers share it, and none changes it.
type Instance struct {
	Rules  *model.Rules
	Visits []Visit
	Nurses []Nurse

	// OpenVisits and FreeNurses are those that the search may plan.
	OpenVisits []model.VisitIndex
	FreeNurses []model.NurseIndex
	// LockedOrders holds, by nurse, the visits that the search must leave as they are.
	LockedOrders [][]model.VisitIndex

	Legs

	// GapsAreExact says that, for a tour without draws, a [Gap] gives the true driving and feasibility of an insertion.
	GapsAreExact bool
	// MaxLateness is how long after the shift a tour may end during the search. Gaps allow for it.
	// A search may set it before it makes any [Memo] or [Tour].
	MaxLateness model.Time

	// IsJoint says that tours depend on each other's times, and LatestRate is the price of the latest start.
	IsJoint    bool
	LatestRate model.Cost

	// PreferredRate is the price of a start outside a preferred window.
	PreferredRate model.Cost
	// PreferredMoves says that the search calls [Instance.SetUsualTime]. It must be set before any [Memo] is made.
	PreferredMoves bool

	// HasImbalanceCost says that uneven loads have a cost.
	HasImbalanceCost bool
	// OutsideShares holds the utilisation of the working nurses outside a subproblem.
	OutsideShares []model.Share

	// Temperatures and penalties are multiples of these means, so they suit a problem in any unit.
	MeanDepotLeg    float64 // the drive between the clinic and a visit
	MeanServiceTime float64
	MeanFixedCost   float64
	// MeanAssignmentSpread is the difference between a visit's highest and lowest assignment costs.
	MeanAssignmentSpread float64
}

// Visit is what searches need of a visit. One that is locked in a tour is left zero.
type Visit struct {
	Place    model.Place
	Duration model.Time
	// Window bounds the start. For a draw, it ends early enough for the last cut-off.
	Window model.Span
	// Preferred is the problem's own span, or nil. A search of a week moves it.
	Preferred *model.Span
	Load      model.Load
	// Draw says that the visit gives a sample which must reach the clinic by a cut-off.
	Draw bool
	// in and out are the travel times from and to each place.
	in, out []int32
	// FeasibleAlone says that some nurse could make it as her only visit.
	FeasibleAlone bool
	// Unserved is the cost of leaving the visit out.
	Unserved model.Cost
	// Assignment is the cost of giving the visit to each nurse, or Forbidden.
	Assignment []model.Cost
	// PreferredNurse is the nurse to whom the visit is pinned, or else its planned or primary nurse, or Nobody.
	PreferredNurse model.NurseIndex
	// The next four are set only if the instance IsJoint. Group lists the open visits that are made together or not at
	// all, or is nil. Follows marks all of them but the first. PreferredEnd is when the preferred window closes.
	Links        []model.LinkEnd
	Group        []model.VisitIndex
	Follows      bool
	PreferredEnd model.Time
	// Near lists the visit and then its nearest neighbours. The list is made on first use, so that a large day gets
	// its first plan, and can be stopped, at once.
	Near func() []model.VisitIndex
}

// Nurse is what searches need of a nurse.
type Nurse struct {
	Start, End model.Place
	Shift      model.Span
	// Taken is the part of the shift that is spent in meetings, or off duty.
	Taken   model.Time
	MaxLoad model.Load
	// FixedCost is paid if the nurse works at all.
	FixedCost model.Cost
	Underway  bool
	// IsFree says that the search may change the tour.
	IsFree bool
	// PreferredVisits are the visits that have this nurse as their PreferredNurse.
	PreferredVisits []model.VisitIndex
}

// New compiles a problem. If ctx ends meanwhile, OpenVisits is incomplete.
func New(ctx context.Context, rules *model.Rules) *Instance {
	p := rules.Problem()
	anyBlood := slices.ContainsFunc(p.Visits, func(v model.Visit) bool { return v.Blood })
	mayDropOff := len(p.Cutoffs) > 0 && (anyBlood || !hasPlainTours(rules))
	return WithLegs(ctx, rules, NewLegs(ctx, p.Travel, mayDropOff))
}

// hasPlainTours reports whether a tour without draws costs its driving and no more.
func hasPlainTours(rules *model.Rules) bool {
	isUnderway := func(n model.Nurse) bool { return n.Underway != nil }
	return rules.Plain() && !slices.ContainsFunc(rules.Problem().Nurses, isUnderway) && !rules.PricesLateness()
}

// WithLegs is [New] with tables of travel times that several instances may share.
func WithLegs(ctx context.Context, rules *model.Rules, legs Legs) *Instance {
	p := rules.Problem()
	inst := &Instance{
		Rules:            rules,
		Visits:           make([]Visit, len(p.Visits)),
		Legs:             legs,
		GapsAreExact:     hasPlainTours(rules) && !legs.anyByClinic,
		PreferredRate:    p.Costs.OutsidePreferred,
		HasImbalanceCost: p.Costs.Uneven > 0,
		IsJoint:          rules.CouplesTimes(),
		LatestRate:       p.Costs.Latest,
	}
	scheduler := rules.NewScheduler()
	isLocked := inst.addNurses(scheduler)
	for v := range p.Visits {
		if !isLocked[v] && ctx.Err() == nil {
			inst.addVisit(model.VisitIndex(v), scheduler)
		}
	}

	if inst.IsJoint {
		inst.addLinks()
	}

	count := float64(len(inst.OpenVisits))
	for _, v := range inst.OpenVisits {
		visit := &inst.Visits[v]
		roundTrip := p.Travel[model.Clinic][visit.Place] + p.Travel[visit.Place][model.Clinic]
		inst.MeanDepotLeg += float64(roundTrip) / 2 / count
		inst.MeanServiceTime += float64(visit.Duration) / count
	}
	inst.MeanDepotLeg = max(inst.MeanDepotLeg, 1)
	return inst
}

// addNurses also returns, by visit, whether it is locked in a tour.
func (inst *Instance) addNurses(scheduler *model.Scheduler) (isLocked []bool) {
	p := inst.Rules.Problem()
	isLocked = make([]bool, len(p.Visits))
	inst.LockedOrders = make([][]model.VisitIndex, len(p.Nurses))
	for i, source := range p.Nurses {
		n := model.NurseIndex(i)
		inst.Nurses = append(inst.Nurses, Nurse{
			Start:     source.StartPlace,
			End:       source.EndPlace,
			Shift:     inst.Rules.Shift(n),
			Taken:     inst.Rules.Taken(n),
			MaxLoad:   source.MaxLoad,
			FixedCost: source.Cost,
			Underway:  source.Underway != nil,
		})
		for _, id := range source.LockedVisits {
			v, _ := inst.Rules.Visit(id)
			inst.LockedOrders[n] = append(inst.LockedOrders[n], v)
			isLocked[v] = true
		}

		// A nurse under way who is already too late gets no more visits, and drives straight back.
		_, canEndInTime := scheduler.Quote(n, nil)
		tooLate := source.Underway != nil && !canEndInTime
		if !source.Locked && !tooLate {
			inst.FreeNurses = append(inst.FreeNurses, n)
			inst.Nurses[n].IsFree = true
		}
	}

	for _, n := range inst.FreeNurses {
		inst.MeanFixedCost += float64(inst.Nurses[n].FixedCost) / float64(len(inst.FreeNurses))
	}
	return isLocked
}

func (inst *Instance) addVisit(v model.VisitIndex, scheduler *model.Scheduler) {
	p := inst.Rules.Problem()
	source := &p.Visits[v]
	row := int(source.Place) * inst.places
	visit := &inst.Visits[v]
	*visit = Visit{
		Place:          source.Place,
		Duration:       source.Duration,
		Window:         inst.Rules.Window(v),
		Preferred:      source.Preferred,
		Load:           source.Load,
		Draw:           source.Blood && len(p.Cutoffs) > 0,
		in:             inst.inbound[row : row+inst.places],
		out:            inst.outbound[row : row+inst.places],
		Unserved:       source.UnservedCost,
		PreferredNurse: Nobody,
		Near:           sync.OnceValue(func() []model.VisitIndex { return inst.Nearest(v, maxNeighbours) }),
	}
	if visit.Draw {
		visit.Window.To = min(visit.Window.To, slices.Max(p.Cutoffs)-visit.Duration)
	}
	inst.addAssignments(v, scheduler)

	n, known := inst.Rules.Nurse(cmp.Or(source.PinnedTo, source.PlannedWith, source.FollowUp))
	if known && visit.Assignment[n] != Forbidden {
		visit.PreferredNurse = n
		inst.Nurses[n].PreferredVisits = append(inst.Nurses[n].PreferredVisits, v)
	}
	inst.OpenVisits = append(inst.OpenVisits, v)
}

// addAssignments works out which nurses may make a visit, and at what cost.
func (inst *Instance) addAssignments(v model.VisitIndex, scheduler *model.Scheduler) {
	visit := &inst.Visits[v]
	visit.Assignment = slices.Repeat([]model.Cost{Forbidden}, len(inst.Nurses))
	lowest, highest := visit.Unserved, model.Cost(0)
	for _, n := range inst.FreeNurses {
		cost, allowed := inst.Rules.Assignment(n, v)
		if !allowed {
			continue
		}
		visit.Assignment[n] = cost
		lowest = min(lowest, cost)
		highest = max(highest, cost)
		if !visit.FeasibleAlone {
			_, visit.FeasibleAlone = scheduler.Quote(n, []model.VisitIndex{v})
		}
	}
	inst.MeanAssignmentSpread += float64(max(0, highest-lowest)) / float64(len(inst.Visits))
}

// SetUsualTime moves the preferred window of a visit that is in no tour. The instance must be one worker's own.
func (inst *Instance) SetUsualTime(v model.VisitIndex, usual model.Time) {
	inst.Rules.SetUsualTime(v, usual)
	inst.Visits[v].PreferredEnd = inst.Rules.Problem().Visits[v].Preferred.To
}

// IsLocked says that the search must leave a visit in its tour.
func (inst *Instance) IsLocked(v model.VisitIndex) bool { return inst.Visits[v].Assignment == nil }

// Subproblem restricts the instance to some nurses and visits. They keep their indexes, and the tables are shared.
func (inst *Instance) Subproblem(
	nurses []model.NurseIndex, visits []model.VisitIndex, outsideShares []model.Share,
) *Instance {
	sub := *inst
	sub.FreeNurses = nurses
	sub.OpenVisits = visits
	sub.LockedOrders = make([][]model.VisitIndex, len(inst.Nurses))
	sub.OutsideShares = outsideShares
	return &sub
}
