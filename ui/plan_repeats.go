package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// answerRepeats asks about each possible double dose in turn, and calls then once none is left.
func answerRepeats(s *session, then func(), introduction ...kit.StyledText) {
	repeats := s.desk.Board().Repeats()
	if len(repeats) == 0 || s.clinic().Over(s.desk.Date()) {
		then()
		return
	}
	askAboutRepeat(s, repeats[0], func() { answerRepeats(s, then, introduction...) }, introduction...)
}

// askAboutRepeat lets the user cancel either visit or confirm both, and calls then after an answer. The dialog has no
// default button, so that Enter decides nothing.
func askAboutRepeat(s *session, repeat care.Repeat, then func(), introduction ...kit.StyledText) {
	const width = 780
	date := s.desk.Date()
	var hide func()
	answer := func(name i18n.Key, edit func(*care.Edit)) {
		hide()
		if done := s.do(name, edit); done {
			then()
		}
	}
	doseRow := func(dose care.Placement) fyne.CanvasObject {
		cancel := kit.NewButton(s.T("checks.cancel_this"), nil, func() {
			ifNotMade(s, s.desk.Day().AnyPartHasBegun(dose.Visit.ID), func() {
				answer("command.cancel_visit", func(e *care.Edit) { e.CancelVisits(date, true, dose.Visit.ID) })
			})
		})
		cancel.OnEscape = func() { hide() }
		return kit.WithTrailing(kit.Wrapped(describeDose(s, dose)...), kit.Padded(14, 8, cancel))
	}
	confirmBoth := func() {
		answer("command.confirm_both", func(e *care.Edit) {
			e.ConfirmBoth(date, repeat.First.Visit.ID, repeat.Second.Visit.ID)
		})
	}

	question := kit.Wrapped(append(introduction, kit.Plain(s.T("checks.question")))...)
	doses := kit.VStack(doseRow(repeat.First), widget.NewSeparator(), doseRow(repeat.Second))
	content := kit.VStack(question, kit.OnPanel(doses))
	if repeat.First.Visit.Recurring || repeat.Second.Visit.Recurring {
		content.Add(kit.Wrapped(kit.Quiet(s.T("checks.this_day_only"))))
	}

	title := i18n.Line(s.T("check.repeat"), describe.Patient(s.lang, repeat.First.VisitDetail))
	hide = s.ask(title, width, content,
		kit.DialogButton{Label: "checks.both", Do: confirmBoth},
		kit.DialogButton{Label: "checks.later", Neutral: true},
	)
}

// describeDose returns what tells one of two similar visits from the other.
func describeDose(s *session, dose care.Placement) []kit.StyledText {
	var placed string
	if dose.Nurse.ID != 0 {
		placed = i18n.Capital(describe.Placed(s.lang, dose))
	}
	origin := i18n.Capital(describeOrigin(s, dose.Visit))
	patient := describe.Patient(s.lang, dose.VisitDetail)
	return []kit.StyledText{
		kit.Strong(describe.Task(s.lang, dose.Visit.Task)),
		kit.Plain(i18n.Line(placed, dose.Visit.Notes)),
		kit.Quiet(i18n.Line(origin, patient, describe.Contact(s.lang, dose.Patient))),
	}
}

// describeOrigin says where a visit comes from.
func describeOrigin(s *session, v care.Visit) string {
	switch {
	case v.Recurring:
		return s.T("about.recurring")
	case v.ByHand:
		return s.T("checks.by_hand")
	}
	return s.T("checks.from_list")
}
