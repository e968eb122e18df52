package ui

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// leftOverTitle counts the visits that another day leaves unserved. A day to come is not spoken of in the past tense.
func leftOverTitle(s *session, from care.Date, count int) string {
	if s.clinic().Over(from) {
		return s.Count("notice.left_over", count, "date", s.lang.Date(from))
	}
	return s.Count("notice.not_placed_yet", count, "date", s.lang.Date(from))
}

// offerLeftOver lists the visits that another day leaves unserved. Those that the user checks move to the day shown,
// and the others are not offered again. A visit whose care is already due on the day shown starts unchecked.
func offerLeftOver(s *session, from care.Date, visits []care.Visit) {
	introduction := kit.Quiet(s.T("hint.left_over", "date", s.lang.Date(s.desk.Date())))
	f := s.newForm(leftOverTitle(s, from, len(visits)), introduction)

	due := s.desk.Day().Due()
	boxes := make([]*kit.Checkbox, len(visits))
	for i, v := range visits {
		alreadyDue := slices.ContainsFunc(due, func(other care.Visit) bool {
			return other.Patient == v.Patient && care.SameCare(other.Task, v.Task)
		})
		patient := s.clinic().Patients[v.Patient]
		label := i18n.Line(patient.Label(), describe.Task(s.lang, v.Task), describe.Urgency(s.lang, v.Task))
		if alreadyDue {
			label = i18n.Line(label, s.T("visits.again"))
		}
		boxes[i] = kit.NewCheckbox(kit.Plain(label).Truncated(form.Width-50).Text, !alreadyDue, f.HandleKey)
		f.AddRow(boxes[i])
	}

	moveOrDecline := func(e *care.Edit) {
		for i, v := range visits {
			if boxes[i].Checked {
				e.MoveVisits(from, s.desk.Date(), v.ID)
			} else {
				e.DeclineVisits(from, v.ID)
			}
		}
	}
	f.Show("common.ok", func() bool { return s.do("command.left_over", moveOrDecline) })
}
