package planning

import (
	"cmp"
	"slices"

	"tournee/internal/care"
	"tournee/solver/model"
)

// This file states how a day's visits depend on each other: two nurses at once, gaps, and no overlap for one patient.

// tie is a link between two visits, either of which may have begun.
type tie struct {
	first, second care.VisitID
	// link lacks its two ids.
	link model.Link
}

// hold is what a visit that has begun asks of one that is linked to it. The problem has no such link, since it lacks
// the past. It narrows the other visit's window and nurses instead.
type hold struct {
	starts model.Span
	avoid  []model.NurseID
	// nurseRule is the rule that a nurse of avoid breaks, and earlyRule the one that too early a start does.
	nurseRule, earlyRule model.Rule
	// isImpossible says that none of starts is in the visit's own windows.
	isImpossible bool
}

// tiesOf lists the ties among all the parts of a day's visits.
func tiesOf(details []care.VisitDetail) (ties []tie) {
	// A list may give one patient any number of visits, and the ties must not grow as their square.
	const reach = 5

	for i := range details {
		if visit := &details[i].Visit; visit.ID.IsSecond() && !visit.Cancelled {
			link := model.Link{Gap: &model.Span{}, Nurses: model.DifferentNurses, Both: true}
			ties = append(ties, tie{first: visit.ID.Whole(), second: visit.ID, link: link})
		}
	}
	for _, sequence := range care.SequencesOf(details) {
		for position, i := range sequence {
			for _, earlier := range sequence[max(0, position-reach):position] {
				if link, isNeeded := linkBetween(details[earlier], details[i]); isNeeded {
					ties = append(ties, tie{first: details[earlier].Visit.ID, second: details[i].Visit.ID, link: link})
				}
			}
		}
	}
	return ties
}

// linkBetween ties two visits of a patient, in the order of the day.
func linkBetween(earlier, later care.VisitDetail) (link model.Link, isNeeded bool) {
	gap := later.Visit.After
	if later.Previous.Visit == earlier.Visit.ID {
		most := cmp.Or(gap.Most, care.Minutes(care.EndOfNight))
		link = model.Link{Gap: &model.Span{From: seconds(gap.Least), To: seconds(most)}}
		link.Apart = gap.Least < earlier.Visit.Duration
		if gap.SameNurse {
			link.Nurses = model.SameNurse
		}
		return link, true
	}

	// If the previous visit is not made, the least gap counts from an earlier one of the same care.
	if gap.Least >= earlier.Visit.Duration && care.SameCare(earlier.Visit.Task, later.Visit.Task) {
		return model.Link{Gap: &model.Span{From: seconds(gap.Least), To: seconds(care.Minutes(care.EndOfNight))}}, true
	}
	return model.Link{Apart: true}, mayLast(earlier.Visit).Overlaps(mayLast(later.Visit))
}

// mayLast is the minutes at which a visit may be going on.
func mayLast(v care.Visit) care.Hours {
	if !v.IsTimed() {
		return care.Hours{To: care.EndOfNight}
	}
	return care.Hours{From: v.Starts().From, To: v.Starts().To + care.Clock(v.Duration) - 1}
}

// addLinks puts the ties in the problem, as links or as holds.
func (m *DayModel) addLinks(p *model.Problem, ties []tie) {
	inProblem := map[care.VisitID]bool{}
	for _, detail := range m.visits {
		inProblem[detail.Visit.ID] = true
	}
	begun := begunStops(m.progress)
	m.holds = map[model.VisitID]hold{}
	for _, t := range ties {
		first, second := t.first, t.second
		if inProblem[first] && inProblem[second] {
			t.link.First = visitKey(first)
			t.link.Second = visitKey(second)
			p.Links = append(p.Links, t.link)
		} else if stop, hasBegun := begun[first]; hasBegun && inProblem[second] {
			m.addHold(second, stop, t.link)
		} else if stop, hasBegun := begun[second]; hasBegun && inProblem[first] {
			m.addHold(first, stop, reversed(t.link))
		}
	}
	for i := range p.Visits {
		if h, isHeld := m.holds[p.Visits[i].ID]; isHeld {
			m.holds[p.Visits[i].ID] = m.narrow(&p.Visits[i], h)
		}
	}
}

// reversed is a link as its second visit sees it. If that began before a first visit that it had to follow, only the
// rule against an overlap is left.
func reversed(link model.Link) model.Link {
	if link.Both {
		return link
	}
	return model.Link{Apart: true}
}

// placedStop is a visit's stop with its nurse.
type placedStop struct {
	care.Stop
	duty care.Duty
}

func begunStops(all []progress) map[care.VisitID]placedStop {
	stops := map[care.VisitID]placedStop{}
	for _, done := range all {
		addStops(stops, done.tour)
	}
	return stops
}

func addStops(stops map[care.VisitID]placedStop, tour care.Tour) {
	for _, stop := range tour.Stops {
		if stop.Kind == care.AtVisit {
			stops[stop.Detail.Visit.ID] = placedStop{Stop: stop, duty: tour.Duty}
		}
	}
}

// addHold ties a visit to a stop that has begun, which is the first of the link.
func (m *DayModel) addHold(visit care.VisitID, begun placedStop, link model.Link) {
	h, exists := m.holds[visitKey(visit)]
	if !exists {
		h.starts.To = m.clock.timeOf(care.EndOfNight)
	}
	start := m.clock.timeOf(begun.Start)
	if link.Gap != nil {
		h.earlyRule = model.GapTooShort
		h.starts.From = max(h.starts.From, start+link.Gap.From)
		h.starts.To = min(h.starts.To, start+link.Gap.To)
	}
	if link.Apart {
		h.earlyRule = cmp.Or(h.earlyRule, model.Overlapping)
		h.starts.From = max(h.starts.From, start+seconds(begun.Detail.Visit.Duration))
	}
	h.starts.To = max(h.starts.From, h.starts.To)

	nurse := begun.duty.Nurse.ID
	switch {
	case link.Nurses == model.DifferentNurses:
		h.nurseRule = model.NotTwoNurses
		h.avoid = append(h.avoid, nurseKey(nurse))
	case link.Nurses == model.SameNurse && !begun.duty.Leaving:
		// If that nurse has fallen ill, the care must still be given by another.
		h.nurseRule = model.NotSameNurse
		h.avoid = append(h.avoid, m.nursesOtherThan(nurse)...)
	}
	m.holds[visitKey(visit)] = h
}

// narrow applies a hold. If that leaves nothing of the visit's windows, no nurse may make it.
func (m *DayModel) narrow(v *model.Visit, h hold) hold {
	own := v.Windows
	if v.Window != nil {
		own = []model.Span{*v.Window}
	}
	// The two parts of a visit start together, even if the first is late.
	if len(own) == 0 || h.nurseRule == model.NotTwoNurses && h.starts.From == h.starts.To {
		own = []model.Span{h.starts}
	}
	var left []model.Span
	for _, window := range own {
		both := model.Span{From: max(window.From, h.starts.From), To: min(window.To, h.starts.To)}
		if both.From <= both.To {
			left = append(left, both)
		}
	}

	if len(left) > 0 {
		setWindows(v, left)
	} else {
		h.isImpossible = true
		h.avoid = m.nursesOtherThan(0)
	}
	v.Avoid = append(v.Avoid, h.avoid...)
	return h
}

func (m *DayModel) nursesOtherThan(nurse care.NurseID) (others []model.NurseID) {
	for _, duty := range m.duties {
		if duty.Nurse.ID != nurse {
			others = append(others, nurseKey(duty.Nurse.ID))
		}
	}
	return others
}

// asLinkBreach names the link behind a breach that the problem knows only as one of a window or a nurse.
func (m *DayModel) asLinkBreach(b model.Breach) (named model.Breach, counts bool) {
	h, isHeld := m.holds[b.Visit]
	isAvoided := b.Rule == model.NurseAvoided && slices.Contains(h.avoid, b.Nurse)
	isAboutTime := b.Rule == model.AfterWindow && !h.isImpossible || isAvoided && h.isImpossible
	switch {
	case !isHeld:
	case isAboutTime && b.At > h.starts.To:
		b.Rule = model.GapTooLong
		b.By = b.At - h.starts.To
	case isAboutTime && b.At < h.starts.From:
		b.Rule = h.earlyRule
		b.By = h.starts.From - b.At
	case isAvoided && h.isImpossible:
		// The visit is late enough for the link, and so too late for its window, which is a breach already.
		return b, false
	case isAvoided:
		b.Rule = h.nurseRule
	}
	return b, true
}

// nameLinks gives the stops of some tours their partners and their previous visits, as far as those are in the same
// tours or have begun.
func (m *DayModel) nameLinks(tours []care.Tour) {
	if !m.hasTies {
		return
	}
	stops := begunStops(m.progress)
	for _, tour := range tours {
		addStops(stops, tour)
	}
	for _, tour := range tours {
		for i := range tour.Stops {
			detail := &tour.Stops[i].Detail
			if other, isPlaced := stops[detail.Visit.ID.OtherPart()]; isPlaced {
				nurse := other.duty.Nurse
				detail.Partner = care.Partner{Nurse: nurse.ID, Name: nurse.Label(), Phone: nurse.Phone}
			}
			if previous, isPlaced := stops[detail.Previous.Visit]; isPlaced {
				detail.Previous.Nurse = previous.duty.Nurse.Label()
				detail.Previous.Start = previous.Start
				m.warnOfGap(&tour.Stops[i])
			}
		}
	}
}

// warnOfGap tells a nurse who may well be early how soon the gap lets a visit start.
func (m *DayModel) warnOfGap(stop *care.Stop) {
	gap := stop.Detail.Visit.After
	earliest := m.clock.clockOf(m.clock.timeOf(stop.Detail.Previous.Start) + seconds(gap.Least))
	binds := gap.Least > 0 && earliest > stop.Window().From && earliest <= stop.Start
	if binds && !stop.Begun && stop.NotBefore < earliest && stop.Start-earliest < earlyMargin {
		stop.NotBefore = earliest
		stop.WaitsFor = care.ForGap
	}
}
