package ui

import (
	"cmp"
	"slices"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// showMeetings lists the meetings from the day shown on: those of the one nurse who is selected, or else all. A new one
// is for the selected nurses.
func (sc *nursesScreen) showMeetings() {
	s := sc.session
	add := func() { editMeeting(s, care.Meeting{Nurses: sc.list.SelectedKeys()}) }
	sc.details.AddSection(s.T("table.meetings"), newAddButton(s, add))

	for _, meeting := range s.clinic().Settings.Meetings {
		isPast := meeting.Rule.Last != 0 && meeting.Rule.Last < sc.day.Date
		if isPast || sc.list.HasOneSelected() && !meeting.Includes(sc.list.Selected()[0]) {
			continue
		}
		text := kit.Wrapped(
			kit.Strong(describe.MeetingName(s.lang, meeting)),
			kit.Plain(describe.MeetingTime(s.lang, meeting)),
			kit.Quiet(i18n.Line(describe.MeetingPlace(s.lang, meeting), attendees(s, meeting))),
		)
		edit := newEditButton(func() { editMeeting(s, meeting) })
		remove := newDeleteButton(func() { putMeeting(s, meeting, care.Meeting{}) })
		sc.details.AddLine(text, edit, remove)
	}
}

func attendees(s *session, meeting care.Meeting) string {
	if len(meeting.Nurses) == 0 {
		return s.T("meeting.everyone")
	}
	isAbsent := func(n care.Nurse) bool { return !meeting.Includes(n) }
	return nurseLabels(slices.DeleteFunc(s.clinic().NurseList(), isAbsent))
}

// editMeeting edits a meeting, or adds one that has no hours.
func editMeeting(s *session, old care.Meeting) {
	meeting := old
	meeting.Imported = false
	hours := cmp.Or(meeting.Hours, care.AnyTime)

	f := s.newForm(cmp.Or(old.Name, s.T("meeting.new")), kit.Quiet(s.T("hint.meeting")))
	f.Text("column.meeting", &meeting.Name)
	form.MultiSelect(f, "table.nurses", &meeting.Nurses, nurseOptions(s, "")).WithHint(s.T("hint.attendees"))
	f.Window(s.T("column.hours"), &hours).WithCheck(func() error {
		meeting.Hours = hours
		// An empty entry is midnight, which a list may have meant but the user has more likely forgotten.
		lacksEnd := hours != old.Hours && (hours.From == care.AnyTime.From || hours.To == care.AnyTime.To)
		return f.ErrorIf(lacksEnd || !hours.IsValidShift(), "read.meeting_hours")
	})
	readRule := addMeetingDaysFields(s, f, old.Rule)
	addAddressFields(s, f, &meeting.Address, s.clinic().Settings.Address).WithCheck(func() error {
		isUnplaced := meeting.Address != care.Address{} && !meeting.Address.Located()
		return f.ErrorIf(isUnplaced, "form.meeting_unplaced")
	})

	f.Show("common.ok", func() bool {
		meeting.Rule = readRule()
		slices.Sort(meeting.Nurses)
		return putMeeting(s, old, meeting)
	})
}

// addMeetingDaysFields adds a date, and the weekdays on which the meeting comes back from then on. The function that it
// returns gives the rule once the form has been read.
func addMeetingDaysFields(s *session, f *form.Form, old care.RecurrenceRule) (read func() care.RecurrenceRule) {
	rule := old
	rule.First = cmp.Or(rule.First, s.desk.Date())
	if old.IsOnce() {
		rule = care.RecurrenceRule{First: old.First}
	}
	isOnce := func() bool { return len(rule.Weekdays) == 0 && rule.Every == 0 }

	addDateField(s, f, "column.date", &rule.First, false)
	addWeekdaysField(s, f, &rule.Weekdays).WithLabel(s.T("form.each_week")).WithHint(s.T("hint.each_week"))
	addDateField(s, f, "column.last_day", &rule.Last, true).WithCheck(func() error {
		needsDays := isOnce() && rule.Last != 0 && rule.Last != rule.First
		return cmp.Or(periodError(f, rule.First, rule.Last), f.ErrorIf(needsDays, "form.meeting_days"))
	})
	addExceptField(s, f, &rule.Except)

	return func() care.RecurrenceRule {
		if isOnce() {
			return care.Once(rule.First)
		}
		if len(rule.Weekdays) > 0 {
			rule.Every = 0
		}
		return rule
	}
}

func putMeeting(s *session, old, meeting care.Meeting) bool {
	return s.do("command.meeting", func(e *care.Edit) { e.PutSettings(e.Clinic.Settings.WithMeeting(old, meeting)) })
}
