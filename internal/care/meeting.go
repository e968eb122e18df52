package care

import (
	"cmp"
	"slices"

	"tournee/internal/collections"
)

// MostMeetings is how many meetings a nurse may have on one day.
const MostMeetings = 12

// Meeting is time that is taken from the shifts of some nurses, such as a team meeting or a course. It is not care.
type Meeting struct {
	Name string `json:"name,omitempty"`
	// Nurses is empty for all the regular nurses.
	Nurses []NurseID      `json:"nurses,omitempty"`
	Hours  Hours          `json:"hours"`
	Rule   RecurrenceRule `json:"rhythm,omitzero"`
	// Address is zero at the clinic.
	Address Address `json:"address,omitzero"`
	// Imported says that it comes from a list, so a later list may remove it.
	Imported bool `json:"listed,omitempty"`
}

// Once is the rule of something that happens on one date.
func Once(date Date) RecurrenceRule { return RecurrenceRule{Every: 1, First: date, Last: date} }

// IsOnce says that the rule has one date, which is its first.
func (r RecurrenceRule) IsOnce() bool { return r.Every == 1 && r.First != 0 && r.First == r.Last }

// Includes says that a nurse is to be at the meeting, on the days that she works.
func (m Meeting) Includes(n Nurse) bool {
	return slices.Contains(m.Nurses, n.ID) || len(m.Nurses) == 0 && !n.OnCall
}

// WithMeeting replaces a meeting, or adds one if old is not among them. The zero Meeting removes the old one.
func (s Settings) WithMeeting(old, meeting Meeting) Settings {
	s.Meetings = slices.DeleteFunc(slices.Clone(s.Meetings), func(m Meeting) bool { return Same(m, old) })
	if meeting.Hours != (Hours{}) {
		s.Meetings = append(s.Meetings, meeting)
	}
	slices.SortStableFunc(s.Meetings, func(a, b Meeting) int {
		return cmp.Or(cmp.Compare(a.Rule.Last, b.Rule.Last), cmp.Compare(a.Hours.From, b.Hours.From))
	})
	return s
}

// withoutAttendee takes a nurse out of the meetings, and drops those that she had alone.
func (s Settings) withoutAttendee(nurse NurseID) Settings {
	for _, old := range s.Meetings {
		if !slices.Contains(old.Nurses, nurse) {
			continue
		}
		meeting := old
		meeting.Nurses = collections.Without(old.Nurses, nurse)
		if len(meeting.Nurses) == 0 {
			meeting = Meeting{}
		}
		s = s.WithMeeting(old, meeting)
	}
	return s
}

// MeetingsOf lists in order those of a day's meetings that a nurse has. Each is cut to her rounds, and starts no sooner
// than the one before it ends. The settings must be those of [Clinic.SettingsOn].
func (s Settings) MeetingsOf(nurse Nurse, hours WorkingHours) (meetings []Meeting) {
	var all []Meeting
	for _, m := range s.Meetings {
		if m.Includes(nurse) {
			all = append(all, Meeting{Name: m.Name, Hours: hours.during(m.Hours), Address: m.Address})
		}
	}
	slices.SortStableFunc(all, func(a, b Meeting) int { return cmp.Compare(a.Hours.From, b.Hours.From) })

	for _, round := range hours.Rounds() {
		for _, m := range all {
			m.Hours = Hours{From: max(m.Hours.From, round.From), To: min(m.Hours.To, round.To)}
			if m.Hours.IsValidShift() && len(meetings) < MostMeetings {
				meetings = append(meetings, m)
				round.From = m.Hours.To
			}
		}
	}
	return meetings
}

// Available is the nurse's time for care and driving.
func (d Duty) Available() Minutes {
	available := d.Hours.Length() - d.ClocksMove
	for _, m := range d.Meetings {
		available -= m.Hours.Length()
	}
	return available
}
