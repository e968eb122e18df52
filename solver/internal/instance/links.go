package instance

import (
	"math"
	"slices"

	"tournee/solver/model"
)

// addLinks groups the open visits that are made together or not at all. The first of a group stands for it in a list
// of unserved visits, and bears the cost of leaving them all out.
func (inst *Instance) addLinks() {
	p := inst.Rules.Problem()
	isOpen := make([]bool, len(inst.Visits))
	for _, v := range inst.OpenVisits {
		isOpen[v] = true
		inst.Visits[v].Links = inst.Rules.Links(v)
		isOwed := func(end model.LinkEnd) bool { return end.Both && inst.IsLocked(end.Other) }
		if slices.ContainsFunc(inst.Visits[v].Links, isOwed) {
			// To leave it out would break its link with a visit that is made in any case.
			inst.Visits[v].Unserved = model.MaxAmount
		}
		inst.Visits[v].PreferredEnd = math.MaxInt64 / 4
		if preferred := p.Visits[v].Preferred; preferred != nil {
			inst.Visits[v].PreferredEnd = preferred.To
		}
	}

	for _, v := range inst.OpenVisits {
		first := &inst.Visits[v]
		if first.Group != nil {
			continue
		}
		group := inst.groupOf(v, isOpen)
		if len(group) == 1 {
			continue
		}
		first.Group = group
		for _, other := range group[1:] {
			follower := &inst.Visits[other]
			follower.Group = group
			follower.Follows = true
			first.Unserved = min(first.Unserved+follower.Unserved, model.MaxAmount)
			first.FeasibleAlone = first.FeasibleAlone && follower.FeasibleAlone
			follower.Unserved = 0
		}
	}
}

// groupOf lists a visit and the open ones that must be made with it, each after one that it is linked to.
func (inst *Instance) groupOf(v model.VisitIndex, isOpen []bool) []model.VisitIndex {
	group := []model.VisitIndex{v}
	for i := 0; i < len(group); i++ {
		for _, end := range inst.Visits[group[i]].Links {
			if end.Both && isOpen[end.Other] && !slices.Contains(group, end.Other) {
				group = append(group, end.Other)
			}
		}
	}
	return group
}

// HoldBack narrows the gaps of a measured tour to the waits that links impose, and fills in Punctual.
func (t *Tour) HoldBack(inst *Instance, joint *model.JointScheduler) {
	t.Punctual = slices.Grow(t.Punctual[:0], len(t.Gaps))[:len(t.Gaps)]
	for i, v := range t.Visits {
		visit := &inst.Visits[v]
		start := max(t.Gaps[i].Earliest+t.Gaps[i].Leg, visit.Window.From, joint.NotBefore(v))
		t.Gaps[i+1].Earliest = start + visit.Duration
		t.Punctual[i] = max(start, visit.PreferredEnd)
		t.HasLinks = t.HasLinks || len(visit.Links) > 0
	}

	t.Punctual[len(t.Visits)] = math.MaxInt64 / 4
	for i, v := range slices.Backward(t.Visits) {
		t.Punctual[i] = min(t.Punctual[i], t.Punctual[i+1]-t.Gaps[i+1].Leg-inst.Visits[v].Duration)
	}
}

// Start is the earliest that a visit can start in this gap.
func (g *Gap) Start(v *Visit) model.Time {
	return max(g.Earliest+model.Time(v.in[g.From]), v.Window.From)
}

// Arrival is when the nurse reaches the end of the gap, if the visit starts in it at some time.
func (g *Gap) Arrival(v *Visit, start model.Time) model.Time {
	return start + v.Duration + model.Time(v.out[g.To])
}
