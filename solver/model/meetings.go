package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

// This file compiles the time that is taken from a nurse's shift: meetings, and the time off in a split shift.
//
// Each becomes a fixed stop: a visit with a window of one instant, in a second set of rules that has no meetings. The
// schedulers and the checker then treat it as any other visit. Only its position in an order is left to choose, which
// schedule_meetings.go does.

// Meeting is a part of a shift that a nurse must spend at some place. It is no visit: a nurse who has only meetings has
// no tour, and costs nothing. A tour goes to each of its nurse's meetings.
type Meeting struct {
	Time  Span  `json:"time"`
	Place Place `json:"place,omitempty"`
}

// stopKind tells the problem's own visits from the fixed stops.
type stopKind uint8

const (
	ownVisit stopKind = iota
	meetingStop
	offDutyStop
)

// itinerary is one way to work a shift: all of it, or one round of a split shift.
type itinerary struct {
	// nurse and stops are indexes of Rules.unfolded. The nurse has the itinerary's hours, and stops are in order.
	nurse NurseIndex
	stops []VisitIndex
}

// compileMeetings sets r.unfolded and r.itineraries, if some nurse has a meeting or a split shift.
func compileMeetings(r *Rules) {
	if !slices.ContainsFunc(r.nurses, func(n compiledNurse) bool { return n.taken > 0 }) {
		return
	}
	problem := *r.problem
	problem.Nurses = slices.Clone(problem.Nurses)
	problem.Visits = slices.Clone(problem.Visits)
	unfolded := *r
	unfolded.problem = &problem
	unfolded.nurses = slices.Clone(r.nurses)
	unfolded.visitIndex = maps.Clone(r.visitIndex)

	r.itineraries = make([][]itinerary, len(r.nurses))
	for n, nurse := range r.problem.Nurses {
		if r.nurses[n].taken > 0 {
			r.itineraries[n] = addItineraries(&unfolded, nurse)
		}
	}
	r.unfolded = &unfolded
	r.visits = unfolded.visits[:len(r.visits)]
}

// addItineraries adds a nurse's fixed stops and hours to the unfolded rules. The whole shift comes last.
func addItineraries(r *Rules, nurse Nurse) (itineraries []itinerary) {
	var meetings []VisitIndex
	for _, meeting := range nurse.Meetings {
		meetings = append(meetings, addFixedStop(r, meeting, meetingStop))
	}
	off := nurse.OffDuty
	nurse.Meetings = nil
	nurse.OffDuty = nil
	add := func(hours Nurse, stops ...VisitIndex) {
		byTime := func(a, b VisitIndex) int { return cmp.Compare(r.visits[a].window.From, r.visits[b].window.From) }
		stops = slices.SortedFunc(slices.Values(stops), byTime)
		itineraries = append(itineraries, itinerary{nurse: NurseIndex(len(r.nurses)), stops: stops})
		r.nurses = append(r.nurses, compileNurse(r, hours))
		r.problem.Nurses = append(r.problem.Nurses, hours)
	}
	if off == nil {
		add(nurse, meetings...)
		return itineraries
	}

	shift := spanOrAlways(nurse.Shift)
	if !slices.ContainsFunc(meetings, func(v VisitIndex) bool { return r.visits[v].window.From > off.From }) {
		first := nurse
		first.Shift = &Span{From: shift.From, To: off.From}
		first.Overtime = 0
		add(first, meetings...)
	}
	meetsEarlier := slices.ContainsFunc(meetings, func(v VisitIndex) bool { return r.visits[v].window.From < off.From })
	if !meetsEarlier && nurse.Underway == nil {
		second := nurse
		second.Shift = &Span{From: off.To, To: shift.To}
		if nurse.Break != nil && nurse.Break.Window.To < off.To {
			second.Break = nil
		}
		add(second, meetings...)
	}
	add(nurse, append(meetings, addFixedStop(r, Meeting{Time: *off, Place: nurse.EndPlace}, offDutyStop))...)
	return itineraries
}

func addFixedStop(r *Rules, meeting Meeting, kind stopKind) VisitIndex {
	v := VisitIndex(len(r.visits))
	id := VisitID(fmt.Sprint("fixed stop ", v))
	for r.hasVisit(id) {
		id += "'"
	}
	visit := Visit{
		ID:       id,
		Place:    meeting.Place,
		Duration: meeting.Time.length(),
		Window:   &Span{From: meeting.Time.From, To: meeting.Time.From},
	}
	compiled := compileVisit(r, visit)
	compiled.kind = kind
	r.visits = append(r.visits, compiled)
	r.problem.Visits = append(r.problem.Visits, visit)
	r.visitIndex[id] = v
	return v
}

func (r *Rules) hasVisit(id VisitID) bool {
	_, exists := r.visitIndex[id]
	return exists
}

// withOwnWindows returns a copy of the rules in which the visits' windows can be changed.
func (r *Rules) withOwnWindows() *Rules {
	own := *r
	if r.unfolded == nil {
		own.visits = slices.Clone(r.visits)
		return &own
	}
	own.unfolded = r.unfolded.withOwnWindows()
	own.visits = own.unfolded.visits[:len(r.visits)]
	return &own
}

// takenTime is how much of the shift the nurse's meetings and time off take.
func (n *Nurse) takenTime() (taken Time) {
	for _, span := range n.takenSpans() {
		taken += span.length()
	}
	return taken
}

func (n *Nurse) takenSpans() (spans []Span) {
	for _, meeting := range n.Meetings {
		spans = append(spans, meeting.Time)
	}
	if n.OffDuty != nil {
		spans = append(spans, *n.OffDuty)
	}
	return spans
}

// Taken is how much of a nurse's shift is spent in meetings, or off duty.
func (r *Rules) Taken(n NurseIndex) Time { return r.nurses[n].taken }

// admits says whether a nurse may come to a stop in some state. No sample stays in the car between two rounds.
func (v *compiledVisit) admits(batch batchState) bool {
	return v.kind != offDutyStop || !batch.carrying()
}

// end is when a fixed stop is over, however late the nurse came to it.
func (v *compiledVisit) end() Time { return v.window.From + v.duration }

// deadline is when a nurse is late for a fixed stop on the road. Like the end of a shift, that of a round has none.
func (v *compiledVisit) deadline() Time {
	if v.kind == offDutyStop {
		return noDeadline
	}
	return v.window.From
}

func (s Span) length() Time { return s.To - s.From }
