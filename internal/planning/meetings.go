package planning

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/solver/model"
)

// This file puts a nurse's meetings and split shift in the problem, and reads them back as stops.

// takenTime is a meeting or the time off in a split shift.
type takenTime struct {
	model.Meeting
	isOff bool
}

// addTakenTime gives a nurse of the problem her meetings and time off, before the travel times are known.
func (m *DayModel) addTakenTime(n *model.Nurse, duty care.Duty, places *placeTable) {
	if duty.Leaving {
		return
	}
	for _, meeting := range duty.Meetings {
		place := places.add(positionOf(meeting, m.settings))
		n.Meetings = append(n.Meetings, model.Meeting{Time: m.clock.spanOf(meeting.Hours), Place: place})
	}
	if duty.Hours.IsSplit() {
		n.OffDuty = new(m.clock.spanOf(duty.Hours.Split))
	}
}

// positionOf takes a meeting whose address is not on the map to be at the clinic.
func positionOf(meeting care.Meeting, settings care.Settings) orb.Point {
	return cmp.Or(meeting.Address.Position, settings.Address.Position)
}

// fitTakenTime makes sure that a nurse could keep her meetings and her break if she had no visit. Otherwise no tour of
// hers would be legal. She leaves before her shift for a first meeting, and comes back after it from a last. Any other
// that is out of reach starts when she gets there.
func fitTakenTime(p *model.Problem, n *model.Nurse, now model.Time) {
	taken := takenTimesOf(n)
	if len(taken) == 0 {
		return
	}
	if n.Underway == nil {
		followMeetings(p, n, taken, now)
	}

	n.Meetings = nil
	n.OffDuty = nil
	at, freeAt := n.StartPlace, n.Shift.From
	hasRoomForBreak := false
	for _, t := range taken {
		if t.Time.To <= freeAt {
			continue
		}
		drive := p.Travel[at][t.Place]
		if n.Underway != nil && n.Underway.Carrying && at == n.StartPlace && t.isOff {
			drive = p.Travel[at][model.Clinic] + p.DropoffDuration + p.Travel[model.Clinic][t.Place]
		}
		t.Time.From = max(t.Time.From, freeAt+drive)
		if t.Time.From >= t.Time.To {
			continue
		}
		hasRoomForBreak = hasRoomForBreak || fitsBreak(n.Break, freeAt, t.Time.From-drive)
		if t.isOff {
			n.OffDuty = &t.Time
		} else {
			n.Meetings = append(n.Meetings, t.Meeting)
		}
		at, freeAt = t.Place, t.Time.To
	}

	if len(n.Meetings) > 0 {
		n.Shift.To = max(n.Shift.To, freeAt+p.Travel[at][n.EndPlace])
	}
	if !hasRoomForBreak && !fitsBreak(n.Break, freeAt, n.Shift.To+n.Overtime) {
		n.Break = nil
	}
}

// followMeetings says where and when a nurse starts who has no tour under way, but goes to her meetings all the same.
func followMeetings(p *model.Problem, n *model.Nurse, taken []takenTime, now model.Time) {
	base := n.StartPlace
	for _, t := range taken {
		leave := t.Time.From - p.Travel[base][t.Place]
		back := t.Time.To + p.Travel[t.Place][base]
		switch {
		case t.isOff:
		case now <= max(leave, 0):
			n.Shift.From = max(min(n.Shift.From, leave), now)
			return
		case now < t.Time.To:
			n.StartPlace = t.Place
			return
		default:
			n.Shift.From = max(n.Shift.From, back)
			n.Shift.To = max(n.Shift.To, n.Shift.From)
		}
	}
}

func takenTimesOf(n *model.Nurse) (taken []takenTime) {
	for _, meeting := range n.Meetings {
		taken = append(taken, takenTime{Meeting: meeting})
	}
	if n.OffDuty != nil {
		taken = append(taken, takenTime{Meeting: model.Meeting{Time: *n.OffDuty, Place: n.EndPlace}, isOff: true})
	}
	slices.SortFunc(taken, func(a, b takenTime) int { return cmp.Compare(a.Time.From, b.Time.From) })
	return taken
}

func fitsBreak(brk *model.Break, from, to model.Time) bool {
	return brk != nil && from <= brk.Window.To && max(from, brk.Window.From)+brk.Duration <= to
}

// meetingStop describes a meeting of a timed tour, or its time off.
func (w *tourWriter) meetingStop(timing model.MeetingTiming) care.Stop {
	m, n := w.model, w.nurse
	stop := m.clock.timedStop(timing.Timing)
	if timing.OffDuty {
		stop.Kind = care.AtSplit
		stop.Position = m.places[m.rules.Problem().Nurses[n].EndPlace]
		stop.Start = stop.Arrive
		return stop
	}

	meetings := m.duties[n].Meetings
	endsThen := func(meeting care.Meeting) bool { return m.clock.timeOf(meeting.Hours.To) >= timing.End }
	stop.Kind = care.AtMeeting
	stop.Meeting = meetings[slices.IndexFunc(meetings, endsThen)]
	stop.Position = positionOf(stop.Meeting, m.settings)
	return stop
}
