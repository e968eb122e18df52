package importer

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
)

// importMeetings adds a list's meetings, those without a date to each of some days. They take the place of what earlier
// lists gave: the meetings that come back, and the single ones of the same days.
func (m *merger) importMeetings(rows []MeetingRow, dates []care.Date) {
	if len(rows) == 0 {
		return
	}
	var meetings []care.Meeting
	for _, row := range rows {
		for _, meeting := range m.meetingsOf(row, dates) {
			meetings = withAttendees(meetings, meeting)
		}
	}

	settings := m.clinic.Settings
	for _, old := range settings.Meetings {
		isOfItsKind := func(meeting care.Meeting) bool {
			if old.Rule.IsOnce() {
				return meeting.Rule.IsOnce() && meeting.Rule.First == old.Rule.First
			}
			return !meeting.Rule.IsOnce()
		}
		isOnListedDay := old.Rule.IsOnce() && slices.Contains(dates, old.Rule.First)
		if old.Imported && !m.options.Adding && (isOnListedDay || slices.ContainsFunc(meetings, isOfItsKind)) {
			settings = settings.WithMeeting(old, care.Meeting{})
		}
	}
	for _, meeting := range meetings {
		// The clinic may have it already, from an earlier list or by hand.
		byHand := meeting
		byHand.Imported = false
		if !slices.ContainsFunc(settings.Meetings, func(old care.Meeting) bool { return care.Same(old, byHand) }) {
			settings = settings.WithMeeting(meeting, meeting)
		}
	}
	m.edit.PutSettings(settings)
}

// meetingsOf gives nothing for a row that names a nurse whom the clinic lacks.
func (m *merger) meetingsOf(row MeetingRow, dates []care.Date) (meetings []care.Meeting) {
	meeting := care.Meeting{Name: row.Name, Hours: row.Hours, Address: m.meetingPlace(row.Address), Imported: true}
	for _, name := range row.Nurses {
		id := m.nurses.Only(name)
		if id == 0 {
			return nil
		}
		meeting.Nurses = collections.With(meeting.Nurses, id)
	}
	slices.Sort(meeting.Nurses)

	if row.Rule != nil {
		meeting.Rule = *row.Rule
		return []care.Meeting{meeting}
	}
	for _, date := range dates {
		meeting.Rule = care.Once(date)
		meetings = append(meetings, meeting)
	}
	return meetings
}

// meetingPlace keeps the position that the user chose for an address of an earlier meeting.
func (m *merger) meetingPlace(address care.Address) care.Address {
	for _, old := range m.clinic.Settings.Meetings {
		if address != (care.Address{}) && address.FilledFrom(old.Address) == old.Address {
			return old.Address
		}
	}
	return m.clinic.Geocoded(address)
}

// withAttendees adds a meeting to some others, or only its nurses if a list has a row for each of them.
func withAttendees(meetings []care.Meeting, meeting care.Meeting) []care.Meeting {
	for i, other := range meetings {
		other.Nurses = meeting.Nurses
		if len(meeting.Nurses) > 0 && len(meetings[i].Nurses) > 0 && care.Same(other, meeting) {
			nurses := slices.Concat(meetings[i].Nurses, meeting.Nurses)
			slices.Sort(nurses)
			meetings[i].Nurses = slices.Compact(nurses)
			return meetings
		}
	}
	return append(meetings, meeting)
}
