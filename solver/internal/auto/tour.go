package auto

import "tournee/solver/model"

// tour is one nurse's order of visits, with what the search remembers of it.
type tour struct {
	visits []model.VisitIndex
	// gaps[i] is the room before visits[i]; the last gap is before the end of the tour.
	gaps       []gap
	driving    model.Time // by the rules
	floor      model.Time // the driving if samples needed no return
	assignment model.Cost
	load       model.Load
	working    bool
}

// gap bounds what fits between two stops. It ignores returns with samples, so it may admit an
// insertion that the rules refuse, but never refuses one that they admit.
type gap struct {
	from, to model.Place
	leg      model.Time
	free     model.Time // the earliest that she leaves from
	latest   model.Time // the latest that she may reach to
}

func (t *tour) copyFrom(other *tour) {
	visits, gaps := t.visits[:0], t.gaps[:0]
	*t = *other
	visits, gaps = append(visits, other.visits...), append(gaps, other.gaps...)
	t.visits, t.gaps = visits, gaps
}

// measure brings the tour up to date with its visits, whose driving the rules have given.
func (t *tour) measure(d *day, n model.NurseIndex, driving model.Time) {
	nurse := &d.nurses[n]
	*t = tour{visits: t.visits, gaps: t.gaps[:0], working: len(t.visits) > 0 || nurse.underway}
	at, free := nurse.start, nurse.shift.From
	for _, v := range t.visits {
		visit := &d.visits[v]
		leg := d.travel(at, visit.place)
		t.gaps = append(t.gaps, gap{from: at, to: visit.place, leg: leg, free: free})
		t.floor += leg
		t.assignment += visit.assignment[n]
		t.load += visit.load
		at, free = visit.place, max(free+leg, visit.window.From)+visit.duration
	}
	leg := d.travel(at, nurse.end)
	t.gaps = append(t.gaps, gap{from: at, to: nurse.end, leg: leg, free: free, latest: nurse.shift.To})
	t.floor += leg
	for i := len(t.visits) - 1; i >= 0; i-- {
		visit, next := &d.visits[t.visits[i]], &t.gaps[i+1]
		t.gaps[i].latest = min(visit.window.To, next.latest-next.leg-visit.duration)
	}
	if t.working {
		t.driving = driving
	}
}

// detour is the least driving that the visit adds to the floor in this gap, and whether it may fit.
func (g *gap) detour(d *day, v *visit) (model.Time, bool) {
	there := d.travel(g.from, v.place)
	start := max(g.free+there, v.window.From)
	if start > v.window.To {
		return 0, false
	}
	onward := d.travel(v.place, g.to)
	return there + onward - g.leg, start+v.duration+onward <= g.latest
}
