package instance

import "tournee/solver/model"

// Tour is one nurse's order of visits, with values that [Tour.Measure] derives from it.
type Tour struct {
	Visits []model.VisitIndex
	// Gaps[i] comes before Visits[i]. The last gap comes before the end of the tour.
	Gaps []Gap
	Quote
	ServiceTime model.Time
	// MaxInsertable bounds the duration of a visit that could be added, if the instance is metric.
	MaxInsertable model.Time
	// ShiftSlack is the length of the shift, less meetings, time off and ServiceTime.
	ShiftSlack model.Time
	Draws      int
	// DrivingLowerBound is the driving without any return to the clinic with samples.
	DrivingLowerBound model.Time
	Assignment        model.Cost
	Load              model.Load
	// Working says that the nurse has a visit or is under way, so that her fixed cost is paid.
	Working bool
	// HasLinks and Punctual are set by [Tour.HoldBack]. Punctual[i] is the latest arrival at the end of Gaps[i] that
	// makes no visit start further past its preferred window.
	HasLinks bool
	Punctual []model.Time
}

// Gap bounds what fits between two consecutive stops. It ignores returns with samples, so it may admit an insertion
// that the rules refuse, but it never refuses one that they admit.
type Gap struct {
	From, To model.Place
	Leg      model.Time
	Earliest model.Time // the earliest departure from From
	Latest   model.Time // the latest arrival at To
}

// CopyFrom makes t a deep copy of other, in t's own memory.
func (t *Tour) CopyFrom(other *Tour) {
	visits, gaps, punctual := t.Visits[:0], t.Gaps[:0], t.Punctual[:0]
	*t = *other
	visits = append(visits, other.Visits...)
	gaps = append(gaps, other.Gaps...)
	punctual = append(punctual, other.Punctual...)
	t.Visits, t.Gaps, t.Punctual = visits, gaps, punctual
}

// Measure derives every other field from t.Visits and their quote.
func (t *Tour) Measure(inst *Instance, n model.NurseIndex, quote Quote) {
	nurse := &inst.Nurses[n]
	*t = Tour{Visits: t.Visits, Gaps: t.Gaps[:0], Punctual: t.Punctual, Working: len(t.Visits) > 0 || nurse.Underway}
	if t.Working {
		t.Quote = quote
	}

	// A forward pass gives the sums and the earliest departures.
	at, earliest := nurse.Start, nurse.Shift.From
	for _, v := range t.Visits {
		visit := &inst.Visits[v]
		leg := inst.Travel(at, visit.Place)
		t.Gaps = append(t.Gaps, Gap{From: at, To: visit.Place, Leg: leg, Earliest: earliest})
		t.DrivingLowerBound += leg
		t.Assignment += visit.Assignment[n]
		t.Load += visit.Load
		t.ServiceTime += visit.Duration
		if visit.Draw {
			t.Draws++
		}
		at = visit.Place
		earliest = max(earliest+leg, visit.Window.From) + visit.Duration
	}
	leg := inst.Travel(at, nurse.End)
	latestEnd := nurse.Shift.To + inst.MaxLateness
	t.Gaps = append(t.Gaps, Gap{From: at, To: nurse.End, Leg: leg, Earliest: earliest, Latest: latestEnd})
	t.DrivingLowerBound += leg

	// A backward pass gives the latest arrivals.
	for i := len(t.Visits) - 1; i >= 0; i-- {
		visit := &inst.Visits[t.Visits[i]]
		next := &t.Gaps[i+1]
		t.Gaps[i].Latest = min(visit.Window.To, next.Latest-next.Leg-visit.Duration)
	}

	var widestGap model.Time
	for i := range t.Gaps {
		gap := &t.Gaps[i]
		widestGap = max(widestGap, gap.Latest-gap.Earliest-gap.Leg)
	}
	t.ShiftSlack = nurse.Shift.To - nurse.Shift.From - nurse.Taken - t.ServiceTime
	t.MaxInsertable = min(widestGap, t.ShiftSlack+inst.MaxLateness-t.LeastDriving())
}

// LeastDriving is what the tour would drive if it took no precaution against lateness. Only that limits what fits.
func (t *Tour) LeastDriving() model.Time { return t.Driving - t.Precaution }

// Detour returns what a visit in this gap adds to Tour.DrivingLowerBound, and whether it may fit there.
func (g *Gap) Detour(v *Visit) (detour model.Time, fits bool) {
	there := model.Time(v.in[g.From])
	start := max(g.Earliest+there, v.Window.From)
	if start > v.Window.To {
		return 0, false
	}
	onward := model.Time(v.out[g.To])
	return there + onward - g.Leg, start+v.Duration+onward <= g.Latest
}

// Starts bounds the start of a visit that fits the gap.
func (g *Gap) Starts(v *Visit) model.Span {
	return model.Span{From: g.Start(v), To: min(v.Window.To, g.Latest-model.Time(v.out[g.To])-v.Duration)}
}

// FitsInTime reports whether a visit that fits the gap surely does so without using maxLateness.
func (g *Gap) FitsInTime(v *Visit, maxLateness model.Time) bool {
	start := max(g.Earliest+model.Time(v.in[g.From]), v.Window.From)
	return start+v.Duration+model.Time(v.out[g.To]) <= g.Latest-maxLateness
}
