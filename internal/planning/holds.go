package planning

import (
	"slices"

	"tournee/internal/care"
	"tournee/solver/model"
)

// A problem lacks the past, so it cannot link a visit to one that has begun. This file narrows the visit's window and
// nurses instead, and names the link again when a plan breaks them.

// hold is what one link with a visit that has begun asks of the other visit.
type hold struct {
	starts model.Span
	// early is the rule that too soon a start breaks.
	early model.Rule
	// nurses says whether the visit is for nurse, who has the other one, or for anyone else.
	nurses model.NurseRule
	nurse  model.NurseID
	// isPair says that the two are the parts of one visit.
	isPair bool
}

// newHold takes a link whose first visit is the one that has begun.
func newHold(clock dayClock, begun placedStop, link model.Link) hold {
	h := hold{
		starts: model.Span{To: clock.timeOf(care.EndOfNight)},
		early:  model.Overlapping,
		nurses: link.Nurses,
		nurse:  nurseKey(begun.duty.Nurse.ID),
		isPair: link.Both,
	}
	// In the hour that the clocks show twice, a dose is taken to be the later for the wait, and the sooner for the
	// limit.
	soonest, latest := clock.timeOf(begun.Start), clock.latestTimeOf(begun.Start)
	if link.Gap != nil {
		h.early = model.GapTooShort
		h.starts = model.Span{From: max(0, latest+link.Gap.From), To: soonest + link.Gap.To}
	}
	if link.Apart {
		h.starts.From = max(h.starts.From, latest+seconds(begun.Detail.Visit.Duration))
	}
	h.starts.To = max(h.starts.From, h.starts.To)
	// If that nurse has fallen ill, the care must still be given by another.
	if h.nurses == model.SameNurse && begun.duty.Leaving {
		h.nurses = ""
	}
	return h
}

func (h hold) forbids(nurse model.NurseID) bool {
	return h.nurses != "" && (nurse == h.nurse) != (h.nurses == model.SameNurse)
}

// heldVisit is a visit of the problem with its holds.
type heldVisit struct {
	holds []hold
	// refused are the nurses whom the patient avoids in any case.
	refused []model.NurseID
}

// narrow applies the holds to a visit. If they leave nothing of its windows, no nurse may make it.
func (held heldVisit) narrow(v *model.Visit, nurses []model.Nurse) {
	windows := v.Windows
	if v.Window != nil {
		windows = []model.Span{*v.Window}
	}
	for _, h := range held.holds {
		// The two parts of a visit start together, even if the first is late.
		if h.isPair || windows == nil {
			windows = []model.Span{h.starts}
		}
	}
	for _, h := range held.holds {
		windows = within(windows, h.starts)
	}
	if len(windows) > 0 {
		setWindows(v, windows)
	}

	for _, nurse := range nurses {
		forbidsHer := func(h hold) bool { return h.forbids(nurse.ID) }
		if len(windows) == 0 || slices.ContainsFunc(held.holds, forbidsHer) {
			v.Avoid = append(v.Avoid, nurse.ID)
		}
	}
}

func within(windows []model.Span, limit model.Span) (left []model.Span) {
	for _, window := range windows {
		both := model.Span{From: max(window.From, limit.From), To: min(window.To, limit.To)}
		if both.From <= both.To {
			left = append(left, both)
		}
	}
	return left
}

// named gives the breach of a link for one that the problem knows only as that of a window or a nurse. A visit that no
// nurse may make can keep every link, if it is too late for its own window. That is then its only breach.
func (held heldVisit) named(b model.Breach) (named model.Breach, counts bool) {
	isAvoided := b.Rule == model.NurseAvoided && len(held.holds) > 0 && !slices.Contains(held.refused, b.Nurse)
	if !isAvoided && b.Rule != model.AfterWindow {
		return b, true
	}
	for _, h := range held.holds {
		switch {
		case isAvoided && h.forbids(b.Nurse) && h.isPair:
			b.Rule = model.NotTwoNurses
		case isAvoided && h.forbids(b.Nurse):
			b.Rule = model.NotSameNurse
		case b.At > h.starts.To:
			b.Rule = model.GapTooLong
			b.By = b.At - h.starts.To
		case b.At < h.starts.From:
			b.Rule = h.early
			b.By = h.starts.From - b.At
		default:
			continue
		}
		return b, true
	}
	return b, !isAvoided
}
