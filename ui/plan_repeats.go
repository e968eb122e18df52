package ui

import (
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// answerRepeats asks about each possible double dose in turn, and runs then once none is left.
func answerRepeats(s *session, then func(), introduction ...kit.StyledText) {
	repeats := s.desk.Board().Repeats()
	if len(repeats) == 0 || s.clinic().Over(s.desk.Date()) {
		then()
		return
	}
	askAboutRepeat(s, repeats[0], func() { answerRepeats(s, then, introduction...) }, introduction...)
}

// askAboutRepeat has no likely answer, so that Enter settles nothing.
func askAboutRepeat(s *session, repeat care.Repeat, then func(), introduction ...kit.StyledText) {
	const width = 780
	date := s.desk.Date()
	var hide func()
	settle := func(name i18n.Key, edit func(*care.Edit)) {
		hide()
		if s.do(name, edit) {
			then()
		}
	}
	rows := kit.VStack()
	for _, dose := range []care.Placement{repeat.First, repeat.Second} {
		cancel := kit.NewButton(s.T("checks.cancel_this"), nil, func() {
			ifNotMade(s, s.desk.Day().HasBegun(dose.Visit.ID), func() {
				settle("command.cancel_visit", func(e *care.Edit) { e.CancelVisits(date, true, dose.Visit.ID) })
			})
		})
		cancel.OnEscape = func() { hide() }
		var placed string
		if dose.Nurse.ID != 0 {
			placed = i18n.Capital(describe.Placed(s.lang, dose))
		}
		facts := kit.Wrapped(kit.Strong(describe.Task(s.lang, dose.Visit.Task)), kit.Plain(i18n.Line(placed, dose.Visit.Notes)),
			kit.Quiet(i18n.Line(i18n.Capital(describeOrigin(s, dose.Visit)), describe.Patient(s.lang, dose.VisitDetail), describe.Contact(s.lang, dose.Patient))))
		rows.Objects = append(rows.Objects, kit.WithTrailing(facts, kit.Padded(14, 8, cancel)), widget.NewSeparator())
	}
	rows.Objects = rows.Objects[:len(rows.Objects)-1]
	content := kit.VStack(kit.Wrapped(append(introduction, kit.Plain(s.T("checks.question")))...), kit.OnPanel(rows))
	if repeat.First.Visit.Recurring || repeat.Second.Visit.Recurring {
		content.Add(kit.Wrapped(kit.Quiet(s.T("checks.this_day_only"))))
	}
	both := func() {
		settle("command.confirm_both", func(e *care.Edit) { e.ConfirmBoth(date, repeat.First.Visit.ID, repeat.Second.Visit.ID) })
	}
	title := i18n.Line(s.T("check.repeat"), describe.Patient(s.lang, repeat.First.VisitDetail))
	hide = s.ask(title, width, content, kit.DialogButton{Label: "checks.both", Do: both}, kit.DialogButton{Label: "checks.later", Neutral: true})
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
