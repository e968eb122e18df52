package auto

// This file keeps a working solution in step with its joint scheduler, in a problem whose tours depend on each other's
// times. Between two steps, every link holds.

import (
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// newJointScheduler returns one that holds the tours that the search may not change.
func newJointScheduler(inst *instance.Instance) *model.JointScheduler {
	fixed := map[model.NurseIndex][]model.VisitIndex{}
	for n, order := range inst.LockedOrders {
		if !slices.Contains(inst.FreeNurses, model.NurseIndex(n)) {
			fixed[model.NurseIndex(n)] = order
		}
	}
	joint := inst.Rules.NewJointScheduler()
	joint.Fix(fixed)
	return joint
}

// grace is how long after its shift a tour may end at present.
func (s *workingSolution) grace() model.Time {
	if s.latenessPenalty > 0 {
		return s.inst.MaxLateness
	}
	return 0
}

// relink makes the links hold again after tours have been edited, by removing visits until they do.
func (s *workingSolution) relink(grace model.Time) {
	for {
		s.removeBrokenLinks()
		mark := s.joint.Mark()
		for _, n := range s.edited {
			s.joint.Set(n, s.tours[n].Visits)
		}
		blamed, settled := s.joint.Resettle(grace)
		if settled {
			s.adopt(mark)
			return
		}
		s.joint.Undo(mark)
		s.removeVisit(s.removableFor(blamed))
	}
}

// removeBrokenLinks removes the rest of each group that has lost a visit, and each visit whose nurse a link forbids.
func (s *workingSolution) removeBrokenLinks() {
	for i := 0; i < len(s.edited); i++ { //nolint:intrange // removing a visit may edit one more tour
		n := s.edited[i]
		for position := len(s.tours[n].Visits) - 1; position >= 0; position-- {
			if v := s.tours[n].Visits[position]; !s.linksAllow(v, n) {
				s.removeRange(n, position, position+1)
			}
		}
	}

	for _, removed := range s.removed {
		for _, v := range s.inst.Visits[removed].Group {
			if s.nurseOf[v] != nobody {
				s.removeVisit(v)
			}
		}
	}
	s.removed = s.removed[:0]
}

// linksAllow reports whether a nurse may make a visit, given who makes those linked to it.
func (s *workingSolution) linksAllow(v model.VisitIndex, n model.NurseIndex) bool {
	for i := range s.inst.Visits[v].Links {
		end := &s.inst.Visits[v].Links[i]
		other := s.nurseOf[end.Other]
		if s.inst.IsLocked(end.Other) {
			other, _, _ = s.joint.Placement(end.Other)
		}
		if other != nobody && !end.Nurses.Allows(n, other) {
			return false
		}
	}
	return true
}

// removableFor gives a visit that is blamed, or if that is locked, a served one that is linked to a locked tour.
func (s *workingSolution) removableFor(blamed model.VisitIndex) model.VisitIndex {
	if !s.inst.IsLocked(blamed) {
		return blamed
	}
	suspects := slices.Concat(append([][]model.VisitIndex{{blamed}}, s.inst.LockedOrders...)...)
	for _, locked := range suspects {
		for _, end := range s.inst.Rules.Links(locked) {
			if s.nurseOf[end.Other] != nobody {
				return end.Other
			}
		}
	}
	panic("a locked tour fails with no link to hold it back")
}

// adopt takes over the tours that the joint scheduler has changed since a mark.
func (s *workingSolution) adopt(mark model.Mark) {
	s.adopted = s.adopted[:0]
	for n := range s.joint.ChangedSince(mark) {
		if !s.inst.Nurses[n].IsFree || slices.Contains(s.adopted, n) {
			continue
		}
		s.adopted = append(s.adopted, n)
		timed := s.joint.Tour(n)
		tour := s.edit(n)
		tour.Visits = append(tour.Visits[:0], timed.Order...)
		s.updateTour(n, instance.Quote{Quote: timed.Quote, Late: timed.Late})
		tour.HoldBack(s.inst, s.joint)
	}
	s.jointCost = s.joint.Cost() - s.routeCost
}

// loadLinked is load for orders whose links may not hold. It leaves out the visits that break them.
func (s *workingSolution) loadLinked(orders [][]model.VisitIndex) {
	s.unserved = s.unserved[:0]
	for _, n := range s.inst.FreeNurses {
		s.joint.Set(n, nil)
		tour := s.edit(n)
		tour.Visits = append(tour.Visits[:0], orders[n]...)
		for _, v := range tour.Visits {
			s.nurseOf[v] = n
		}
	}
	s.joint.Resettle(0)

	for _, v := range s.inst.OpenVisits {
		if s.nurseOf[v] == nobody {
			s.markUnserved(v)
		}
	}
	s.relink(0)
	s.commit()
}

// settlesAfresh reports whether the links can be timed from the orders alone, as the plan will be. With draws or
// breaks, the times that a series of changes has led to are not always found again.
func (s *workingSolution) settlesAfresh() bool {
	if s.isExact() {
		return true
	}
	for _, n := range s.inst.FreeNurses {
		s.spare.Set(n, s.tours[n].Visits)
	}
	_, settled := s.spare.Resettle(0)
	s.spare.Rollback()
	return settled
}

// undoLinks is the part of undo for the joint scheduler, and for the visits that follow an unserved one.
func (s *workingSolution) undoLinks() {
	s.joint.Rollback()
	for _, first := range s.unserved {
		for _, v := range s.inst.Visits[first].Group {
			s.nurseOf[v] = nobody
		}
	}
}

// isExact reports whether every visit is best made as early as it can be, so that the joint scheduler's times are the
// best.
func (s *workingSolution) isExact() bool { return s.spare == nil }
