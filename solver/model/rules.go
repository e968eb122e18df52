package model

import "slices"

type (
	// NurseIndex is a position in Problem.Nurses.
	NurseIndex int32
	// VisitIndex is a position in Problem.Visits.
	VisitIndex int32
)

// Rules is the compiled instance and its evaluator: a validated problem, laid out for fast lookups. It is safe for
// concurrent use.
type Rules struct {
	problem *Problem
	cutoffs []Time // sorted, without repeats
	places  int
	// matrix holds the travel times row by row, in 32 bits so that more of it fits in the cache.
	matrix     []int32
	nurses     []compiledNurse
	visits     []compiledVisit
	nurseIndex map[NurseID]NurseIndex
	visitIndex map[VisitID]VisitIndex
	neighbours map[SectorPair]bool
	// hasTimingRules says that some nurse or visit has a timing rule, so that an order may need the fullScheduler.
	hasTimingRules bool
	// hasSeveralWindows says that some visit has.
	hasSeveralWindows bool
	risk              riskModel
	// links holds those of each visit. It is nil if the problem has none. cautiousLinks has them with their margins, if
	// lateness has a price and any has one.
	links, cautiousLinks [][]LinkEnd
	// unfolded is set if some nurse has fixed stops, which are visits there; see meetings.go. It shares its first
	// visits with these rules. itineraries then holds those of each such nurse.
	unfolded    *Rules
	itineraries [][]itinerary
}

// compiledNurse is all that the schedulers may know of a nurse, because [Rules.Alike] compares these values.
type compiledNurse struct {
	// shift includes the overtime that is allowed, which begins at regularShiftEnd.
	shift           Span
	regularShiftEnd Time
	// brk has no duration if the nurse has no break.
	brk Break
	// expiry is the earliest time at which a sample that is in the car at the start spoils, or 0.
	expiry     Time
	start, end Place
	// batch is the state at the start of the tour, and samples counts those that are in the car then.
	batch   batchState
	samples int
	// delay is that of a nurse under way.
	delay Delay
	// maxLoad is 0 if there is no limit. loadDone is the load of the visits that a nurse under way has made.
	maxLoad, loadDone Load
	// taken is the time in meetings and off duty.
	taken Time
}

// compiledVisit is what the schedulers read of a visit in their inner loops.
type compiledVisit struct {
	// window spans all the visit's windows. A [JointScheduler] narrows it in its own copy.
	window Span
	// windows are those of the problem. They are set only if there are several, or if window may be narrowed.
	windows  *windowSet
	duration Time
	place    Place
	load     Load
	// draw says that the cut-off rule applies: blood is taken, and the problem has cut-offs.
	draw bool
	// hasTimingRule says that the visit has a preferred time, or a sample that spoils.
	hasTimingRule bool
	// hasGap says that a link ties its start to that of another visit.
	hasGap bool
	kind   stopKind
}

// NewRules validates and compiles a problem. Its error names every faulty record.
func NewRules(p *Problem) (*Rules, error) {
	if err := p.validate(); err != nil {
		return nil, err
	}
	return compile(p, flatten(p.Travel)), nil
}

func flatten(travel Matrix) []int32 {
	matrix := make([]int32, 0, len(travel)*len(travel))
	for _, row := range travel {
		for _, t := range row {
			matrix = append(matrix, int32(t))
		}
	}
	return matrix
}

// compile takes a valid problem, and its travel times as flatten gives them.
func compile(p *Problem, matrix []int32) *Rules {
	r := &Rules{
		problem:    p,
		cutoffs:    slices.Compact(slices.Sorted(slices.Values(p.Cutoffs))),
		places:     len(p.Travel),
		matrix:     matrix,
		nurseIndex: make(map[NurseID]NurseIndex, len(p.Nurses)),
		visitIndex: make(map[VisitID]VisitIndex, len(p.Visits)),
		neighbours: make(map[SectorPair]bool),
		risk:       newRiskModel(p),
	}
	for _, pair := range p.Neighbours {
		r.neighbours[pair] = true
		r.neighbours[SectorPair{pair[1], pair[0]}] = true
	}
	for i, n := range p.Nurses {
		nurse := compileNurse(r, n)
		r.nurses = append(r.nurses, nurse)
		r.nurseIndex[n.ID] = NurseIndex(i)
		r.hasTimingRules = r.hasTimingRules || nurse.hasTimingRule()
	}
	for i, v := range p.Visits {
		visit := compileVisit(r, v)
		r.visits = append(r.visits, visit)
		r.visitIndex[v.ID] = VisitIndex(i)
		r.hasTimingRules = r.hasTimingRules || visit.hasTimingRule
		r.hasSeveralWindows = r.hasSeveralWindows || visit.windows != nil
	}
	compileLinks(r)
	compileMeetings(r)
	return r
}

func compileNurse(r *Rules, n Nurse) compiledNurse {
	shift := spanOrAlways(n.Shift)
	nurse := compiledNurse{
		shift:           Span{From: shift.From, To: shift.To + n.Overtime},
		regularShiftEnd: shift.To,
		start:           n.StartPlace,
		end:             n.EndPlace,
		maxLoad:         n.MaxLoad,
		taken:           n.takenTime(),
	}
	if n.Break != nil {
		nurse.brk = *n.Break
	}
	if underway := n.Underway; underway != nil {
		// The index is -1 if the nurse has drawn nothing, which leaves every cut-off open.
		lastUsed := slices.Index(r.cutoffs, underway.Cutoff)
		nurse.batch = newBatchState(lastUsed+1, underway.Carrying)
		nurse.loadDone = underway.Load
		if underway.Delay != nil {
			nurse.delay = *underway.Delay
		}
		if underway.Carrying {
			nurse.expiry = underway.Spoils
			nurse.samples = max(underway.Samples, 1)
		}
	}
	return nurse
}

func compileVisit(r *Rules, v Visit) compiledVisit {
	windows := newWindowSet(v)
	visit := compiledVisit{
		window:        windows.span(),
		duration:      v.Duration,
		place:         v.Place,
		load:          v.Load,
		draw:          v.Blood && len(r.cutoffs) > 0,
		hasTimingRule: v.Preferred != nil || v.Keeps > 0,
	}
	if len(windows) > 1 {
		visit.windows = &windows
	}
	return visit
}

// spanOrAlways reads a missing span as all time.
func spanOrAlways(s *Span) Span {
	if s == nil {
		return Span{From: 0, To: maxInstant}
	}
	return *s
}

// Plain says that the problem has no soft or timing constraint: no break, overtime, preferred time, sample that
// spoils, price on uneven loads, visit with several windows, link, meeting or split shift. Methods that do not know
// those rules take only plain problems. A price on lateness does not count, since a method may ignore it.
func (r *Rules) Plain() bool {
	hasOwnRules := r.hasTimingRules || r.hasSeveralWindows || r.unfolded != nil
	return !hasOwnRules && r.problem.Costs.Uneven == 0 && !r.CouplesTimes()
}

// Problem returns the problem, which the caller must not change.
func (r *Rules) Problem() *Problem { return r.problem }

// Nurse finds a nurse by id.
func (r *Rules) Nurse(id NurseID) (NurseIndex, bool) {
	n, ok := r.nurseIndex[id]
	return n, ok
}

// Visit finds a visit by id.
func (r *Rules) Visit(id VisitID) (VisitIndex, bool) {
	v, ok := r.visitIndex[id]
	return v, ok
}

// Shift is the nurse's shift with the overtime that is allowed. It is very wide if the nurse has no shift.
func (r *Rules) Shift(n NurseIndex) Span { return r.nurses[n].shift }

// Alike says whether a [Scheduler] gives the same answers for two nurses.
func (r *Rules) Alike(a, b NurseIndex) bool {
	return a == b || r.nurses[a] == r.nurses[b] && r.nurses[a].taken == 0
}

// Window is the visit's time window, or the span of all its windows. It is very wide if the visit has none.
func (r *Rules) Window(v VisitIndex) Span { return r.visits[v].window }

// Assignment is what it costs in continuity, sector and change to give the visit to the nurse, and whether that is
// allowed.
func (r *Rules) Assignment(n NurseIndex, v VisitIndex) (cost Cost, allowed bool) {
	nurse := &r.problem.Nurses[n]
	visit := &r.problem.Visits[v]
	var parts Parts
	r.chargeAssignment(&parts, nurse, visit)
	allowed = !lacksSkill(nurse, visit) && !pinnedElsewhere(nurse, visit) && !avoided(nurse, visit)
	return parts.Total(), allowed
}

// chargeAssignment adds to parts the costs that depend only on who makes the visit.
func (r *Rules) chargeAssignment(parts *Parts, n *Nurse, v *Visit) {
	costs := &r.problem.Costs
	if v.FollowUp != "" && v.FollowUp != n.ID {
		parts.Continuity += costs.Continuity
	}
	if v.PlannedWith != "" && v.PlannedWith != n.ID {
		parts.Change += costs.Change
	}
	if v.Sector == "" || n.Sector == "" || v.Sector == n.Sector {
		return
	}
	if r.neighbours[SectorPair{v.Sector, n.Sector}] {
		parts.Sector += costs.NeighbourSector
	} else {
		parts.Sector += costs.FarSector
	}
}

func lacksSkill(n *Nurse, v *Visit) bool {
	return slices.ContainsFunc(v.Skills, func(s Skill) bool { return !slices.Contains(n.Skills, s) })
}

func pinnedElsewhere(n *Nurse, v *Visit) bool { return v.PinnedTo != "" && v.PinnedTo != n.ID }

func avoided(n *Nurse, v *Visit) bool { return slices.Contains(v.Avoid, n.ID) }

func (r *Rules) travel(from, to Place) Time { return Time(r.matrix[int(from)*r.places+int(to)]) }

// leastTravel is a lower bound on a leg. Travel may break the triangle inequality, so the way by the clinic may be the
// shorter one.
func (r *Rules) leastTravel(from, to Place) Time {
	return min(r.travel(from, to), r.travel(from, Clinic)+r.travel(Clinic, to))
}

func (n *compiledNurse) hasBreak() bool { return n.brk.Duration > 0 }

func (n *compiledNurse) hasTimingRule() bool {
	return n.shift.To > n.regularShiftEnd || n.hasBreak() || n.expiry > 0
}

// overload is by how much the load of the visits to come is over the nurse's maximum, or 0. A nurse under way may be
// over the maximum already, and then only the further load counts.
func (n *compiledNurse) overload(load Load) Load {
	if n.maxLoad == 0 {
		return 0
	}
	return max(0, load-max(0, n.maxLoad-n.loadDone))
}
