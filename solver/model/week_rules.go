package model

import "slices"

// WeekRules is a validated week. It gives the [Rules] of each day, and judges the plans of the week. It is safe for
// concurrent use.
type WeekRules struct {
	week *Week
	// matrix is that of the rules of every day.
	matrix []int32
	series []Series
}

// Series is one visit, or several that links with Both put on the same days.
type Series struct {
	// Visits are positions in Week.Visits.
	Visits []int
	// Patterns are those that all the visits have, and that include each day on which one of them is locked. There is
	// at least one, and the days of each are in order.
	Patterns []Pattern
}

// NewWeekRules validates a week. Its error names every faulty record.
func NewWeekRules(w *Week) (*WeekRules, error) {
	if err := w.validate(); err != nil {
		return nil, err
	}
	return &WeekRules{week: w, matrix: flatten(w.Travel), series: w.series()}, nil
}

// Week returns the week, which the caller must not change.
func (r *WeekRules) Week() *Week { return r.week }

// Series lists every visit once, with the days that it may have. The caller must not change the result.
func (r *WeekRules) Series() []Series { return r.series }

// Day compiles one day with some of the week's visits, in the week's order. They must include those that are locked on
// that day, unless the rules serve only to check a plan. Each steady visit that is in usual gets its preferred window.
func (r *WeekRules) Day(day Day, visits []VisitID, usual map[VisitID]Time) *Rules {
	isPresent := make(map[VisitID]bool, len(visits))
	for _, id := range visits {
		isPresent[id] = true
	}

	p := r.week.sharedProblem()
	for _, nurse := range r.week.Nurses {
		if nurse.WorksOn(day) {
			p.Nurses = append(p.Nurses, nurse.Nurse)
		}
	}
	for _, visit := range r.week.Visits {
		if from, known := usual[visit.ID]; known && visit.Steady != nil {
			visit.Preferred = &Span{From: from, To: from + *visit.Steady}
		}
		if isPresent[visit.ID] {
			p.Visits = append(p.Visits, visit.Visit)
		}
	}
	for _, link := range r.week.Links {
		if isPresent[link.First] && isPresent[link.Second] {
			p.Links = append(p.Links, link)
		}
	}
	return compile(p, r.matrix)
}

// SetUsualTime moves the preferred window that [WeekRules.Day] gave to a steady visit. It is for a search, which must
// have these rules to itself, and must then quote the visit's tour again.
func (r *Rules) SetUsualTime(v VisitIndex, usual Time) {
	preferred := r.problem.Visits[v].Preferred
	*preferred = Span{From: usual, To: usual + preferred.length()}
}

// series needs valid ids and links. It leaves a series without patterns if none suits.
func (w *Week) series() []Series {
	index := make(map[VisitID]int, len(w.Visits))
	for i := range w.Visits {
		index[w.Visits[i].ID] = i
	}
	together := make([][]int, len(w.Visits))
	for _, link := range w.Links {
		if first, second := index[link.First], index[link.Second]; link.Both {
			together[first] = append(together[first], second)
			together[second] = append(together[second], first)
		}
	}
	locked := make([]daySet, len(w.Visits))
	for _, nurse := range w.Nurses {
		for _, id := range nurse.LockedVisits {
			locked[index[id]] |= w.daysOf(&nurse)
		}
	}

	var all []Series
	isListed := make([]bool, len(w.Visits))
	for first := range w.Visits {
		if !isListed[first] {
			visits := reachable(first, together, isListed)
			all = append(all, Series{Visits: visits, Patterns: w.commonPatterns(visits, locked)})
		}
	}
	return all
}

// reachable lists a node of a graph and those that it leads to, and marks them as seen.
func reachable(first int, edges [][]int, seen []bool) []int {
	seen[first] = true
	nodes := []int{first}
	for i := 0; i < len(nodes); i++ {
		for _, next := range edges[nodes[i]] {
			if !seen[next] {
				seen[next] = true
				nodes = append(nodes, next)
			}
		}
	}
	return nodes
}

func (w *Week) commonPatterns(visits []int, locked []daySet) (patterns []Pattern) {
	var listed []daySet
	for _, pattern := range w.Visits[visits[0]].Patterns {
		days := setOf(pattern)
		refuses := func(v int) bool { return !w.Visits[v].allows(days) || locked[v]&^days != 0 }
		if !slices.Contains(listed, days) && !slices.ContainsFunc(visits, refuses) {
			listed = append(listed, days)
			patterns = append(patterns, days.pattern())
		}
	}
	return patterns
}

func (v *WeekVisit) allows(days daySet) bool {
	return slices.ContainsFunc(v.Patterns, func(pattern Pattern) bool { return setOf(pattern) == days })
}

func (w *Week) daysOf(nurse *WeekNurse) daySet {
	if nurse.Days == nil {
		return 1<<w.Days - 1
	}
	return setOf(nurse.Days)
}
