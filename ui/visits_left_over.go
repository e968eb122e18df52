package ui

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// leftOverTitle does not speak of a day to come as if it had happened.
func leftOverTitle(s *session, from care.Date, count int) string {
	if s.clinic().Over(from) {
		return s.Count("notice.left_over", count, "date", s.lang.Date(from))
	}
	return s.Count("notice.not_placed_yet", count, "date", s.lang.Date(from))
}

// offerLeftOver brings the ticked visits to the day, and offers the others no more.
func offerLeftOver(s *session, from care.Date, visits []care.Visit) {
	f := s.newForm(leftOverTitle(s, from, len(visits)), kit.Quiet(s.T("hint.left_over", "date", s.lang.Date(s.desk.Date()))))
	due := s.desk.Day().Due()
	boxes := make([]*kit.Checkbox, len(visits))
	for i, v := range visits {
		again := slices.ContainsFunc(due, func(other care.Visit) bool {
			return other.Patient == v.Patient && care.SameCare(other.Task, v.Task)
		})
		label := i18n.Line(s.clinic().Patients[v.Patient].Label(), describe.Task(s.lang, v.Task), describe.Urgency(s.lang, v.Task))
		if again {
			label = i18n.Line(label, s.T("visits.again"))
		}
		boxes[i] = kit.NewCheckbox(kit.Plain(label).Truncated(form.Width-50).Text, !again, f.HandleKey)
		f.AddRow(boxes[i])
	}
	f.Show("common.ok", func() bool {
		return s.do("command.left_over", func(e *care.Edit) {
			for i, v := range visits {
				if boxes[i].Checked {
					e.MoveVisits(from, s.desk.Date(), v.ID)
				} else {
					e.DeclineVisits(from, v.ID)
				}
			}
		})
	})
}
