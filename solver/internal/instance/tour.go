package instance

import "tournee/solver/model"

// Tour is one nurse's order of visits, with what the search remembers of it.
type Tour struct {
	Visits []model.VisitIndex
	// Gaps[i] is the room before visits[i]; the last gap is before the end of the tour.
	Gaps []Gap
	Quote
	ServiceTime model.Time
	// MaxInsertable is the longest visit that could be added, if the day is metric.
	MaxInsertable model.Time
	// ShiftSlack is what care leaves of her shift.
	ShiftSlack        model.Time
	Draws             int
	DrivingLowerBound model.Time // the driving if samples needed no return
	Assignment        model.Cost
	Load              model.Load
	Working           bool
}

// Gap bounds what fits between two stops. It ignores returns with samples, so it may admit an
// insertion that the rules refuse, but never refuses one that they admit.
type Gap struct {
	From, To model.Place
	Leg      model.Time
	Earliest model.Time // the earliest that she leaves from
	Latest   model.Time // the latest that she may reach to
}

// CopyFrom reuses the tour's memory.
func (t *Tour) CopyFrom(other *Tour) {
	visits, gaps := t.Visits[:0], t.Gaps[:0]
	*t = *other
	visits = append(visits, other.Visits...)
	gaps = append(gaps, other.Gaps...)
	t.Visits, t.Gaps = visits, gaps
}

// Measure brings the tour up to date with its visits, whose quote the rules have given.
func (t *Tour) Measure(d *Instance, n model.NurseIndex, quote Quote) {
	nurse := &d.Nurses[n]
	*t = Tour{Visits: t.Visits, Gaps: t.Gaps[:0], Working: len(t.Visits) > 0 || nurse.Underway}
	at, free := nurse.Start, nurse.Shift.From
	for _, v := range t.Visits {
		visit := &d.Visits[v]
		leg := d.Travel(at, visit.Place)
		t.Gaps = append(t.Gaps, Gap{From: at, To: visit.Place, Leg: leg, Earliest: free})
		t.DrivingLowerBound += leg
		t.Assignment += visit.Assignment[n]
		t.Load += visit.Load
		t.ServiceTime += visit.Duration
		if visit.Draw {
			t.Draws++
		}
		at = visit.Place
		free = max(free+leg, visit.Window.From) + visit.Duration
	}
	leg := d.Travel(at, nurse.End)
	t.Gaps = append(t.Gaps, Gap{From: at, To: nurse.End, Leg: leg, Earliest: free, Latest: nurse.Shift.To + d.MaxLateness})
	t.DrivingLowerBound += leg
	for i := len(t.Visits) - 1; i >= 0; i-- {
		visit := &d.Visits[t.Visits[i]]
		next := &t.Gaps[i+1]
		t.Gaps[i].Latest = min(visit.Window.To, next.Latest-next.Leg-visit.Duration)
	}
	if t.Working {
		t.Quote = quote
	}
	for i := range t.Gaps {
		t.MaxInsertable = max(t.MaxInsertable, t.Gaps[i].Latest-t.Gaps[i].Earliest-t.Gaps[i].Leg)
	}
	t.ShiftSlack = nurse.Shift.To - nurse.Shift.From - t.ServiceTime
	t.MaxInsertable = min(t.MaxInsertable, t.ShiftSlack+d.MaxLateness-t.Driving)
}

// Detour is the least driving that the visit adds to the floor in this gap, and whether it may fit.
func (g *Gap) Detour(v *Visit) (model.Time, bool) {
	there := model.Time(v.in[g.From])
	start := max(g.Earliest+there, v.Window.From)
	if start > v.Window.To {
		return 0, false
	}
	onward := model.Time(v.out[g.To])
	return there + onward - g.Leg, start+v.Duration+onward <= g.Latest
}

// InTime says that a visit which fits does so without the grace.
func (g *Gap) InTime(v *Visit, grace model.Time) bool {
	return max(g.Earliest+model.Time(v.in[g.From]), v.Window.From)+v.Duration+model.Time(v.out[g.To]) <= g.Latest-grace
}
