package model

import "slices"

type (
	// NurseIndex is a position in Problem.Nurses.
	NurseIndex int32
	// VisitIndex is a position in Problem.Visits.
	VisitIndex int32
)

// Rules is a validated problem, laid out for quick questions. It is safe for concurrent use.
type Rules struct {
	problem    *Problem
	cutoffs    []Time // rising
	places     int
	matrix     []int32
	nurses     []nurseRule
	visits     []visitRule
	nurseIndex map[NurseID]NurseIndex
	visitIndex map[VisitID]VisitIndex
	neighbours map[SectorPair]bool
	// timed says that some rule prices or ties the times, which takes a timetable.
	timed bool
}

type nurseRule struct {
	shift          Span // overtime included
	paidUntil      Time
	rest           Break
	spoils         Time
	start, end     Place
	batch          batch
	maxLoad, spent Load
}

type visitRule struct {
	window   Span
	duration Time
	place    Place
	load     Load
	draw     bool // subject to the blood rule
	timed    bool
}

// NewRules validates a problem. Its error names every faulty record.
func NewRules(p *Problem) (*Rules, error) {
	if err := p.validate(); err != nil {
		return nil, err
	}
	r := &Rules{
		problem:    p,
		cutoffs:    slices.Compact(slices.Sorted(slices.Values(p.Cutoffs))),
		places:     len(p.Travel),
		matrix:     make([]int32, 0, len(p.Travel)*len(p.Travel)),
		nurseIndex: make(map[NurseID]NurseIndex, len(p.Nurses)),
		visitIndex: make(map[VisitID]VisitIndex, len(p.Visits)),
		neighbours: make(map[SectorPair]bool),
	}
	for _, row := range p.Travel {
		for _, t := range row {
			r.matrix = append(r.matrix, int32(t))
		}
	}
	for _, pair := range p.Neighbours {
		r.neighbours[pair], r.neighbours[SectorPair{pair[1], pair[0]}] = true, true
	}
	for i, n := range p.Nurses {
		rule := nurseRule{shift: orAlways(n.Shift), start: n.StartPlace, end: n.EndPlace, maxLoad: n.MaxLoad}
		rule.paidUntil = rule.shift.To
		rule.shift.To = rule.shift.To + n.Overtime
		if n.Break != nil {
			rule.rest = *n.Break
		}
		if n.Underway != nil && n.Underway.Carrying {
			rule.spoils = n.Underway.Spoils
		}
		r.timed = r.timed || n.Overtime > 0 || rule.rest.Duration > 0 || rule.spoils > 0
		if n.Underway != nil {
			rule.spent = n.Underway.Load
			rule.batch = batchOf(slices.Index(r.cutoffs, n.Underway.Cutoff)+1, n.Underway.Carrying)
		}
		r.nurses = append(r.nurses, rule)
		r.nurseIndex[n.ID] = NurseIndex(i)
	}
	for i, v := range p.Visits {
		r.visits = append(r.visits, visitRule{
			window: orAlways(v.Window), duration: v.Duration, place: v.Place, load: v.Load,
			draw: v.Blood && len(r.cutoffs) > 0, timed: v.Preferred != nil || v.Keeps > 0,
		})
		r.timed = r.timed || r.visits[i].timed
		r.visitIndex[v.ID] = VisitIndex(i)
	}
	return r, nil
}

func orAlways(s *Span) Span {
	if s == nil {
		return Span{0, maxInstant}
	}
	return *s
}

// Plain says that the problem has no break, overtime, preferred time, sample that spoils, or price on uneven loads.
func (r *Rules) Plain() bool { return !r.timed && r.problem.Costs.Uneven == 0 }

// Problem returns the problem, which the caller must not change.
func (r *Rules) Problem() *Problem { return r.problem }

// Nurse finds a nurse by her id.
func (r *Rules) Nurse(id NurseID) (NurseIndex, bool) {
	n, ok := r.nurseIndex[id]
	return n, ok
}

// Visit finds a visit by its id.
func (r *Rules) Visit(id VisitID) (VisitIndex, bool) {
	v, ok := r.visitIndex[id]
	return v, ok
}

// Shift is the nurse's shift with the overtime that she may work, very wide if she has none.
func (r *Rules) Shift(n NurseIndex) Span { return r.nurses[n].shift }

// Alike says whether a [Scheduler] gives two nurses the same answers.
func (r *Rules) Alike(a, b NurseIndex) bool { return r.nurses[a] == r.nurses[b] }

// Window is the visit's window, very wide if it has none.
func (r *Rules) Window(v VisitIndex) Span { return r.visits[v].window }

// Assignment is what it costs in continuity, sector and change to give the visit to the nurse, and
// whether she may have it.
func (r *Rules) Assignment(n NurseIndex, v VisitIndex) (cost Cost, allowed bool) {
	var parts Parts
	nurse := &r.problem.Nurses[n]
	visit := &r.problem.Visits[v]
	r.chargeAssignment(&parts, nurse, visit)
	return parts.Total(), !lacksSkill(nurse, visit) && !pinnedElsewhere(nurse, visit) && !avoided(nurse, visit)
}

func (r *Rules) chargeAssignment(parts *Parts, n *Nurse, v *Visit) {
	costs := &r.problem.Costs
	if v.FollowUp != "" && v.FollowUp != n.ID {
		parts.Continuity += costs.Continuity
	}
	if v.PlannedWith != "" && v.PlannedWith != n.ID {
		parts.Change += costs.Change
	}
	switch {
	case v.Sector == "" || n.Sector == "" || v.Sector == n.Sector:
	case r.neighbours[SectorPair{v.Sector, n.Sector}]:
		parts.Sector += costs.NeighbourSector
	default:
		parts.Sector += costs.FarSector
	}
}

func lacksSkill(n *Nurse, v *Visit) bool {
	return slices.ContainsFunc(v.Skills, func(s Skill) bool { return !slices.Contains(n.Skills, s) })
}

func pinnedElsewhere(n *Nurse, v *Visit) bool { return v.PinnedTo != "" && v.PinnedTo != n.ID }

func avoided(n *Nurse, v *Visit) bool { return slices.Contains(v.Avoid, n.ID) }

// overload is by how much a load is over the nurse's maximum, or 0.
func (n *nurseRule) overload(load Load) Load {
	if n.maxLoad == 0 {
		return 0
	}
	// What she has done is done: only more load can be a breach.
	return max(0, load-max(0, n.maxLoad-n.spent))
}

func (r *Rules) travel(from, to Place) Time { return Time(r.matrix[int(from)*r.places+int(to)]) }
