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
	// link gets its two ids in addLinks.
	link model.Link
}

// tiesOf lists the ties among all the parts of a day's visits.
func tiesOf(details []care.VisitDetail) (ties []tie) {
	for i := range details {
		if visit := &details[i].Visit; visit.ID.IsSecond() && !visit.Cancelled {
			link := model.Link{Gap: &model.Span{}, Nurses: model.DifferentNurses, Both: true}
			ties = append(ties, tie{first: visit.ID.Whole(), second: visit.ID, link: link})
		}
	}
	isCancelled := func(i int) bool { return details[i].Visit.Cancelled }
	for _, sequence := range care.SequencesOf(details) {
		ties = append(ties, tiesOfPatient(details, slices.DeleteFunc(sequence, isCancelled))...)
	}
	return ties
}

func tiesOfPatient(details []care.VisitDetail, sequence []int) (ties []tie) {
	// A list may give one patient any number of visits, and the ties must not grow as their square.
	const reach = 5

	for position, i := range sequence {
		for k, earlier := range sequence[:position] {
			if k < position-reach && details[earlier].Visit.ID != details[i].Previous.Visit {
				continue
			}
			if link, isNeeded := linkBetween(details[earlier], details[i]); isNeeded {
				ties = append(ties, tie{first: details[earlier].Visit.ID, second: details[i].Visit.ID, link: link})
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
	holds := map[model.VisitID][]hold{}
	for _, t := range ties {
		t.link.First = visitKey(t.first)
		t.link.Second = visitKey(t.second)
		first, firstHasBegun := begun[t.first]
		second, secondHasBegun := begun[t.second]
		switch {
		case inProblem[t.first] && inProblem[t.second]:
			p.Links = append(p.Links, t.link)
		case firstHasBegun:
			holds[t.link.Second] = append(holds[t.link.Second], newHold(m.clock, first, t.link))
		case secondHasBegun:
			holds[t.link.First] = append(holds[t.link.First], newHold(m.clock, second, reversed(t.link)))
		}
	}

	m.held = map[model.VisitID]heldVisit{}
	for i := range p.Visits {
		if visit := &p.Visits[i]; holds[visit.ID] != nil {
			held := heldVisit{holds: holds[visit.ID], refused: slices.Clone(visit.Avoid)}
			held.narrow(visit, p.Nurses)
			m.held[visit.ID] = held
		}
	}
}

// reversed is a link as its second visit sees it.
func reversed(link model.Link) model.Link {
	link.First, link.Second = link.Second, link.First
	if link.Gap != nil {
		link.Gap = &model.Span{From: -link.Gap.To, To: -link.Gap.From}
		// The gap says which comes first.
		link.Apart = false
	}
	return link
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
				warnOfGap(m.clock, &tour.Stops[i])
			}
		}
	}
}

// warnOfGap tells a nurse who may well be early how soon the gap lets a visit start.
func warnOfGap(clock dayClock, stop *care.Stop) {
	gap := stop.Detail.Visit.After
	earliest := clock.clockOf(clock.latestTimeOf(stop.Detail.Previous.Start) + seconds(gap.Least))
	binds := gap.Least > 0 && earliest > stop.Window().From && earliest <= stop.Start
	if binds && !stop.Begun && stop.NotBefore < earliest && stop.Start-earliest < earlyMargin {
		stop.NotBefore = earliest
		stop.WaitsFor = care.ForGap
	}
}
