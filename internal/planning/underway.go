package planning

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/solver/model"
)

// progress is what a nurse has done, and where and when that leaves her free.
type progress struct {
	care.Tour
	started bool
	at      orb.Point
	free    care.Clock
	rest    care.Hours
}

// past rebuilds what a nurse has begun, and takes its visits out of calls. A visit that has since been
// cancelled leaves no stop, but she did drive there.
func (w *DayModel) past(duty care.Duty, begun care.Begun, calls map[care.VisitID]care.VisitDetail) (p progress) {
	p.Tour = care.Tour{Duty: duty, Start: w.base(duty, duty.Nurse.StartsAtHome), Leave: begun.Leave}
	for _, s := range begun.Stops {
		call, known := calls[s.Visit]
		if s.Kind == care.AtVisit && !known {
			continue
		}
		delete(calls, s.Visit)
		s.Detail, s.Position = call, cmp.Or(call.Address.Position, w.base(duty, s.Kind == care.AtEnd && duty.Nurse.EndsAtHome))
		p.started = true
		p.at = s.Position
		p.free = s.Arrive
		if call.Visit.Cancelled {
			continue
		}
		p.free = s.End
		if s.Kind == care.AtEnd && s.Samples > 0 {
			p.free += care.Clock(w.settings.Dropoff)
		}
		for _, b := range s.Breaches {
			b.Stop = len(p.Stops)
			p.Breaches = append(p.Breaches, b)
		}
		addStop(&p.Tour, s.Stop, &w.travel)
	}
	p.rest = begun.Break
	if due := w.settings.WorkRules.BreakOf(duty); due.Length > 0 && p.rest == (care.Hours{}) && len(p.Stops) > 0 && p.Stops[len(p.Stops)-1].End > due.Window.To {
		p.Breaches = append(p.Breaches, care.Breach{Rule: model.BreakMissed, Stop: model.NoStop})
	}
	return p
}

func (w *DayModel) base(duty care.Duty, home bool) orb.Point {
	if home && duty.Nurse.Home.Located() {
		return duty.Nurse.Home.Position
	}
	return w.settings.Address.Position
}

// carriedSamples gives the samples that she has with her after these stops: how many, when the first was drawn,
// and the cut-off of her latest batch.
func carriedSamples(t care.Tour) (samples int, drawn, due care.Clock) {
	for _, s := range t.Stops {
		switch {
		case s.Kind != care.AtVisit:
			samples = 0
		case s.Due != 0:
			samples++
			if samples == 1 {
				drawn = s.Start
			}
		}
		due = max(due, s.Due)
	}
	return samples, drawn, due
}

// resume makes the solver's nurse go on from where she is now.
func (w *DayModel) resume(n *model.Nurse, past progress, placeOf func(orb.Point) model.Place) {
	if past.started {
		n.StartPlace = placeOf(past.at)
		n.Underway = &model.Underway{}
		// If the cut-offs have changed since, the next one stands in.
		samples, _, due := carriedSamples(past.Tour)
		if cutoffs := w.settings.Cutoffs; due != 0 && len(cutoffs) > 0 {
			i, _ := slices.BinarySearch(cutoffs, due)
			n.Underway.Cutoff = seconds(cutoffs[min(i, len(cutoffs)-1)])
			n.Underway.Carrying = samples > 0
		}
		for _, s := range past.Stops {
			if s.Kind != care.AtVisit {
				n.Underway.Spoils = 0
			} else if s.Spoils != 0 {
				n.Underway.Spoils = seconds(s.Spoils)
			}
			if s.Kind == care.AtVisit {
				n.Underway.Load += model.Load(w.settings.Kind(s.Detail.Visit.Care).Points)
			}
		}
	}
	n.Shift.From = max(n.Shift.From, seconds(max(w.day.Now, past.free, past.rest.To)))
	n.Overtime = max(0, n.Overtime-max(0, n.Shift.From-n.Shift.To))
	n.Shift.To = max(n.Shift.To, n.Shift.From)
	if past.rest != (care.Hours{}) || n.Break != nil && n.Break.Window.To < n.Shift.From {
		n.Break = nil
	}
}
