package workbook

import (
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/importer"
)

// wordsForEveryone stand for all the regular nurses, folded.
var wordsForEveryone = strings.Fields(`all everyone everybody allnurses team wholeteam tous toutes toutlemonde equipe
	toutelequipe touteslesinfirmieres`)

// meetingReader reads a row of meetings.
type meetingReader struct{ row *row }

func (reader meetingReader) readMeeting() {
	r := reader.row
	meeting := importer.MeetingRow{Name: r.text(colMeeting), Address: r.address()}
	if !slices.Contains(wordsForEveryone, care.Fold(r.text(colNurse))) {
		meeting.Nurses = r.names(colNurse)
	}

	times := timesReader{r}.listedTimes()
	meeting.Hours = times.hours.AsWindow()
	if length := r.duration(colDuration); length > 0 && (!times.hasEnd || meeting.Hours.Length() == 0) {
		meeting.Hours.To = meeting.Hours.From + care.Clock(length)
		times.hasEnd = true
	}
	switch {
	case r.failed:
	case !r.fills(colWindow) && !r.fills(colFrom):
		r.fail(colFrom, r.table.language.T("read.meeting_hours"))
	case times.several != nil || meeting.Hours.Length() == 0 || r.fills(colFrom) && times.hasStart && !times.hasEnd:
		r.fail(colTo, r.table.language.T("read.meeting_hours"))
	case !meeting.Hours.IsValidShift():
		r.failBackwards(care.FieldWindow, meeting.Hours)
	}

	meeting.Rule = visitReader{r}.recurrenceRule(times.date)
	if meeting.Rule != nil {
		r.reportFaults(meeting.Rule.Validate())
	} else if times.date != 0 {
		meeting.Rule = new(care.Once(times.date))
	}
	if r.failed {
		return
	}

	files := r.table.files
	files.List.Meetings = append(files.List.Meetings, meeting)
	files.meetingRows = append(files.meetingRows, r)
}

// verifyMeetingPlaces warns of each meeting whose address the map does not know.
func (f *ParsedFiles) verifyMeetingPlaces(clinic *care.Clinic) {
	for i, row := range f.List.Meetings {
		isUnplaced := func(m care.Meeting) bool { return m.Address == row.Address && !m.Address.Located() }
		if row.Address != (care.Address{}) && slices.ContainsFunc(clinic.Settings.Meetings, isUnplaced) {
			f.meetingRows[i].warn(colAddress, f.language.T("read.meeting_unplaced"))
		}
	}
}
