package auto

import (
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

const (
	forbidden = instance.Forbidden
	nobody    = instance.Nobody
)

// workingSolution is the plan that a worker changes. Between two steps, each tour is feasible except that it may end
// late. A step is undone from copies of the tours that it edited, so it costs the same on a day of any size.
type workingSolution struct {
	inst *instance.Instance
	memo instance.Memo

	tours    []instance.Tour    // by nurse
	nurseOf  []model.NurseIndex // by visit; nobody if it is unserved
	unserved []model.VisitIndex
	totals

	// joint times the tours together, or is nil if they do not depend on each other. spare is a second one, for
	// settlesAfresh. It is nil if the first is exact.
	joint, spare *model.JointScheduler
	// removed holds the visits of groups that have been removed, and adopted is a buffer.
	removed []model.VisitIndex
	adopted []model.NurseIndex

	// latenessPenalty is paid for each unit of time by which a tour ends late. At 0, no tour may be late.
	latenessPenalty float64
	// meanShare is the mean utilisation at the last call of measureImbalance, and shares is its buffer.
	meanShare model.Share
	shares    []model.Share

	// edited lists the tours changed since the last commit. The saved fields are what undo restores.
	edited        []model.NurseIndex
	isEdited      []bool
	savedTours    []instance.Tour
	savedUnserved []model.VisitIndex
	savedTotals   totals
}

// totals are running sums over the tours of the working nurses.
type totals struct {
	// routeCost is for driving, overtime, starts outside preferred windows, and the risk of lateness.
	routeCost model.Cost
	// riskCost is the part of routeCost that is due to the price of lateness.
	riskCost       model.Cost
	assignmentCost model.Cost
	fixedCost      model.Cost
	// jointCost is for the latest start, and for the locked tours that links may delay.
	jointCost model.Cost
	tourCount int
	lateness  model.Time
}

// newWorkingSolution returns a solution in which every open visit is unserved.
func newWorkingSolution(inst *instance.Instance) *workingSolution {
	nurses := len(inst.Nurses)
	s := &workingSolution{
		inst:       inst,
		memo:       instance.NewMemo(inst),
		tours:      make([]instance.Tour, nurses),
		nurseOf:    make([]model.NurseIndex, len(inst.Visits)),
		isEdited:   make([]bool, nurses),
		savedTours: make([]instance.Tour, nurses),
	}
	if inst.IsJoint {
		s.joint = newJointScheduler(inst)
		if !s.joint.StartsEarliest() {
			s.spare = newJointScheduler(inst)
		}
	}
	s.load(make([][]model.VisitIndex, nurses))
	return s
}

// load replaces the solution by feasible orders.
func (s *workingSolution) load(orders [][]model.VisitIndex) {
	for v := range s.nurseOf {
		s.nurseOf[v] = nobody
	}
	if s.joint != nil {
		s.loadLinked(orders)
		return
	}
	for _, n := range s.inst.FreeNurses {
		s.tours[n].Visits = append(s.tours[n].Visits[:0], orders[n]...)
		quote, _ := s.memo.Quote(n, orders[n])
		s.updateTour(n, quote)
	}

	s.unserved = s.unserved[:0]
	for _, v := range s.inst.OpenVisits {
		if s.nurseOf[v] == nobody {
			s.unserved = append(s.unserved, v)
		}
	}
	s.commit()
}

// orders copies the order of each nurse, locked or not.
func (s *workingSolution) orders() [][]model.VisitIndex {
	orders := slices.Clone(s.inst.LockedOrders)
	for _, n := range s.inst.FreeNurses {
		orders[n] = slices.Clone(s.tours[n].Visits)
	}
	return orders
}

// snapshot copies the solution, which must have no late tour.
func (s *workingSolution) snapshot() *solution {
	costOfOneMoreTour := s.inst.MeanFixedCost + 2*s.inst.MeanDepotLeg
	return &solution{
		orders:       s.orders(),
		cost:         s.cost(),
		unservedCost: s.unservedCost(),
		tourCount:    s.tourCount,
		understaffed: float64(s.highestUnservedCost()) > costOfOneMoreTour,
	}
}

// edit saves a tour for undo, and returns it so that its visits may be changed.
// The caller must then call updateTour or updateEditedTours.
func (s *workingSolution) edit(n model.NurseIndex) *instance.Tour {
	if !s.isEdited[n] {
		s.isEdited[n] = true
		s.edited = append(s.edited, n)
		s.savedTours[n].CopyFrom(&s.tours[n])
	}
	return &s.tours[n]
}

// updateTour brings a tour's cached values, the totals and nurseOf up to date with the tour's visits.
func (s *workingSolution) updateTour(n model.NurseIndex, quote instance.Quote) {
	tour := &s.tours[n]
	s.addToTotals(n, -1)
	tour.Measure(s.inst, n, quote)
	s.addToTotals(n, +1)
	s.checkQuote(n)
	for _, v := range tour.Visits {
		s.nurseOf[v] = n
	}
}

func (s *workingSolution) addToTotals(n model.NurseIndex, sign model.Cost) {
	if tour := &s.tours[n]; tour.Working {
		s.routeCost += sign * tour.Cost()
		s.riskCost += sign * riskCost(tour.Quote)
		s.assignmentCost += sign * tour.Assignment
		s.fixedCost += sign * s.inst.Nurses[n].FixedCost
		s.tourCount += int(sign)
		s.lateness += model.Time(sign) * tour.Late
	}
}

// removeRange makes Visits[from:to] of a tour unserved. The caller must then call updateEditedTours.
func (s *workingSolution) removeRange(n model.NurseIndex, from, to int) {
	tour := s.edit(n)
	for _, v := range tour.Visits[from:to] {
		s.nurseOf[v] = nobody
		s.markUnserved(v)
	}
	tour.Visits = slices.Delete(tour.Visits, from, to)
}

// markUnserved lists a visit as unserved. A group is listed by its first visit, and relink removes the rest of it.
func (s *workingSolution) markUnserved(v model.VisitIndex) {
	if s.joint != nil && s.inst.Visits[v].Group != nil {
		s.removed = append(s.removed, v)
		if s.inst.Visits[v].Follows {
			return
		}
	}
	s.unserved = append(s.unserved, v)
}

// removeVisit is removeRange for one served visit.
func (s *workingSolution) removeVisit(v model.VisitIndex) {
	n := s.nurseOf[v]
	i := slices.Index(s.tours[n].Visits, v)
	s.removeRange(n, i, i+1)
}

// removeAll is removeRange for a whole tour.
func (s *workingSolution) removeAll(n model.NurseIndex) { s.removeRange(n, 0, len(s.tours[n].Visits)) }

// updateEditedTours updates each edited tour, and removes its last visits until it is allowed. Even a tour that has
// only lost visits can need this, since travel times may break the triangle inequality.
func (s *workingSolution) updateEditedTours() {
	if s.joint != nil {
		s.relink(s.grace())
		return
	}
	for _, n := range s.edited {
		tour := &s.tours[n]
		quote, allowed := s.quote(n, tour.Visits)
		for !allowed && len(tour.Visits) > 0 {
			s.removeRange(n, len(tour.Visits)-1, len(tour.Visits))
			quote, allowed = s.quote(n, tour.Visits)
		}
		s.updateTour(n, quote)
	}
}

// quote evaluates an order. It allows a late end only while lateness has a penalty.
func (s *workingSolution) quote(n model.NurseIndex, order []model.VisitIndex) (quote instance.Quote, allowed bool) {
	return s.quoteBelow(n, order, anyCost)
}

// quoteBelow is quote for an order that is of no use if it costs limit or more. The quote is then only a bound.
func (s *workingSolution) quoteBelow(
	n model.NurseIndex, order []model.VisitIndex, limit model.Cost,
) (quote instance.Quote, allowed bool) {
	quote, ok := s.memo.QuoteBelow(n, order, limit)
	return quote, ok && (quote.Late == 0 || s.latenessPenalty > 0)
}

// forbidLateness makes the solution feasible, by removing the last visits of each tour that ends late.
func (s *workingSolution) forbidLateness() {
	s.latenessPenalty = 0
	for _, n := range s.inst.FreeNurses {
		if s.tours[n].Late > 0 {
			s.edit(n)
		}
	}
	s.updateEditedTours()
	s.commit()
}

// commit makes the present state the one to which undo returns.
func (s *workingSolution) commit() {
	s.checkTotals()
	for _, n := range s.edited {
		s.isEdited[n] = false
	}
	s.edited = s.edited[:0]
	s.savedUnserved = append(s.savedUnserved[:0], s.unserved...)
	s.savedTotals = s.totals
	if s.joint != nil {
		s.joint.Commit()
	}
}

// undo returns to the state of the last commit.
func (s *workingSolution) undo() {
	for _, n := range s.edited {
		s.tours[n], s.savedTours[n] = s.savedTours[n], s.tours[n]
		for _, v := range s.tours[n].Visits {
			s.nurseOf[v] = n
		}
	}
	s.unserved = append(s.unserved[:0], s.savedUnserved...)
	s.totals = s.savedTotals
	for _, v := range s.unserved {
		s.nurseOf[v] = nobody
	}
	if s.joint != nil {
		s.undoLinks()
	}
	s.commit()
}
