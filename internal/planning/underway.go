package planning

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/solver/model"
)

// progress is what a nurse has begun, and where and when that leaves the nurse free.
type progress struct {
	tour     care.Tour
	started  bool
	position orb.Point
	freeAt   care.Clock
	// delay is how far from freeAt the nurse may really be free, since nobody has said how the day has gone.
	delay model.Delay
	// brk is the break, if it has begun.
	brk care.Hours
}

// progressOf rebuilds what a nurse has begun, and removes those visits from remaining.
func (m *DayModel) progressOf(duty care.Duty, remaining map[care.VisitID]care.VisitDetail) progress {
	nurse := duty.Nurse
	begun := m.day.Begun[nurse.ID]
	p := progress{
		tour: care.Tour{Duty: duty, Start: m.homeOrClinic(nurse, nurse.StartsAtHome), Leave: begun.Leave},
		brk:  begun.Break,
	}
	if hasOnlyMet(m.day, nurse.ID) {
		return p
	}
	for _, s := range begun.Stops {
		detail, known := remaining[s.Visit]
		if s.Kind == care.AtVisit && !known {
			continue
		}
		delete(remaining, s.Visit)
		s.Detail = detail
		base := m.homeOrClinic(nurse, s.EndsRound() && nurse.EndsAtHome)
		s.Position = cmp.Or(detail.Address.Position, s.Meeting.Address.Position, base)
		m.advance(&p, s)
	}

	if m.missedBreak(p) {
		p.tour.Breaches = append(p.tour.Breaches, care.Breach{Rule: model.BreakMissed, Stop: model.NoStop})
	}
	return p
}

// hasOnlyMet reports whether a nurse has been to meetings only, and has no visit left. That is no tour.
func hasOnlyMet(day care.Day, nurse care.NurseID) bool {
	isOther := func(s care.BegunStop) bool { return s.Kind != care.AtMeeting }
	return len(day.Plan.Order(nurse)) == 0 && !slices.ContainsFunc(day.Begun[nurse].Stops, isOther)
}

// advance takes the nurse through one stop that has begun.
func (m *DayModel) advance(p *progress, s care.BegunStop) {
	p.started = true
	p.position = s.Position
	// A visit that has since been cancelled leaves no stop, but the nurse did drive there.
	if s.Detail.Visit.Cancelled {
		p.freeAt = s.Arrive
		p.delay = model.Delay{}
		return
	}

	p.freeAt = s.End
	p.delay = s.Forecast.Delay
	if s.Kind == care.AtSplit {
		// The nurse may be back well before her first round must end.
		p.freeAt = s.Start
		p.delay = model.Delay{}
	}
	if s.EndsRound() && s.Samples > 0 {
		p.freeAt += care.Clock(m.settings.Dropoff)
	}
	for _, b := range s.Breaches {
		b.Stop = len(p.tour.Stops)
		p.tour.Breaches = append(p.tour.Breaches, b)
	}
	m.addStop(&p.tour, s.Stop)
}

// missedBreak reports whether the nurse has worked through the whole window of the break.
func (m *DayModel) missedBreak(p progress) bool {
	due := m.settings.WorkRules.BreakOf(p.tour.Duty)
	stops := p.tour.Stops
	return due.Length > 0 && p.brk == (care.Hours{}) && len(stops) > 0 && stops[len(stops)-1].End > due.Window.To
}

// batch describes the samples that a nurse carries.
type batch struct {
	samples    int
	firstDrawn care.Clock
	// due is the cut-off of the nurse's latest batch, even if that is handed in.
	due care.Clock
	// spoils is when the first sample spoils, or 0.
	spoils care.Clock
}

// carriedBatch gives the samples that are in the car after the stops of a tour.
func carriedBatch(tour care.Tour) batch {
	var b batch
	for _, s := range tour.Stops {
		b.due = max(b.due, s.Due)
		if s.EmptiesTheCar() {
			b.samples = 0
			b.spoils = 0
			continue
		}
		b.spoils = cmp.Or(s.Spoils, b.spoils)
		if s.Due != 0 {
			if b.samples == 0 {
				b.firstDrawn = s.Start
			}
			b.samples++
		}
	}
	return b
}

// resume makes a nurse of the problem go on from the present place and time.
func (m *DayModel) resume(n *model.Nurse, done progress, places *placeTable) {
	if done.started {
		n.StartPlace = places.add(done.position)
		n.Underway = m.underway(done.tour)
	}

	n.Shift.From = max(n.Shift.From, m.clock.latestTimeOf(max(m.day.Now, done.freeAt, done.brk.To)))
	if delay := done.delay; delay != (model.Delay{}) {
		if inHand := n.Shift.From - m.clock.latestTimeOf(done.freeAt); inHand > 0 {
			delay = delay.AfterWait(inHand)
		}
		n.Underway.Delay = &delay
	}
	overtimeUsed := max(0, n.Shift.From-n.Shift.To)
	n.Overtime = max(0, n.Overtime-overtimeUsed)
	n.Shift.To += overtimeUsed

	taken := done.brk != care.Hours{}
	tooLate := n.Break != nil && n.Break.Window.To < n.Shift.From
	if taken || tooLate {
		n.Break = nil
	}
}

func (m *DayModel) underway(begun care.Tour) *model.Underway {
	carried := carriedBatch(begun)
	u := &model.Underway{Spoils: m.clock.timeOf(carried.spoils)}
	if cutoffs := m.settings.Cutoffs; carried.due != 0 && len(cutoffs) > 0 {
		// If the cut-offs have changed since the draw, the next one stands in.
		i, _ := slices.BinarySearch(cutoffs, carried.due)
		u.Cutoff = m.clock.timeOf(cutoffs[min(i, len(cutoffs)-1)])
		u.Carrying = carried.samples > 0
		u.Samples = carried.samples
	}
	for _, s := range begun.Stops {
		if s.Kind == care.AtVisit {
			u.Load += model.Load(m.settings.Kind(s.Detail.Visit.Care).Points)
		}
	}
	return u
}
