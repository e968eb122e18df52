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
func (w *window) leftOverTitle(from care.Date, count int) string {
	if w.clinic().Over(from) {
		return w.Count("notice.left_over", count, "date", w.Date(from))
	}
	return w.Count("notice.not_placed_yet", count, "date", w.Date(from))
}

// offerLeftOver brings the ticked visits to the day, and offers the others no more.
func (w *window) offerLeftOver(from care.Date, visits []care.Visit) {
	f := w.newForm(w.leftOverTitle(from, len(visits)), kit.Quiet(w.T("hint.left_over", "date", w.Date(w.desk.Date()))))
	due := w.desk.Day().Due()
	boxes := make([]*kit.Checkbox, len(visits))
	for i, v := range visits {
		again := slices.ContainsFunc(due, func(other care.Visit) bool {
			return other.Patient == v.Patient && care.SameCare(other.Task, v.Task)
		})
		label := i18n.Line(w.clinic().Patients[v.Patient].Label(), describe.Task(w.Language, v.Task), describe.Urgency(w.Language, v.Task))
		if again {
			label = i18n.Line(label, w.T("visits.again"))
		}
		boxes[i] = kit.NewCheckbox(kit.Plain(label).Truncated(form.Width-50).Text, !again, f.HandleKey)
		f.AddRow(boxes[i])
	}
	f.Show("common.ok", func() bool {
		return w.do("command.left_over", func(e *care.Edit) {
			for i, v := range visits {
				if boxes[i].Checked {
					e.MoveVisits(from, w.desk.Date(), v.ID)
				} else {
					e.DeclineVisits(from, v.ID)
				}
			}
		})
	})
}
