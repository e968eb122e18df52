package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

const checksWidth = 900

func (w *window) canCheck() bool { return w.hasDesk() && !w.isPlanning() }

// showChecks opens the list of things to check of the day that is shown.
func (w *window) showChecks() { w.showChecksWith(nil, kit.CloseButton) }

// showChecksWith has a note under the list, and the dialog's own answers.
func (w *window) showChecksWith(note fyne.CanvasObject, answers ...kit.DialogButton) {
	const mostShown = 100
	checks := w.desk.Board().Checks()
	if len(checks) == 0 {
		w.tell(w.T("checks.see"), kit.Plain(w.T("checks.none")))
		return
	}
	var hide func()
	var rows []fyne.CanvasObject
	for _, check := range checks[:min(len(checks), mostShown)] {
		action := w.actionFor(check)
		act := kit.NewButton(w.T(action.Label), nil, func() {
			hide()
			action.Do()
		})
		act.OnEscape = func() { hide() }
		title := kit.Strong(i18n.Line(describe.CheckTitle(w.Language, check), describe.Patient(w.Language, check.VisitDetail), check.Nurse.Label()))
		if check.Kind == care.CheckUnplaced {
			title.Text = i18n.Line(title.Text, describe.Task(w.Language, check.Visit.Task))
		}
		if check.Kind == care.CheckRepeat || check.Kind == care.CheckBreach {
			title = kit.Alarm(title.Text)
		}
		rows = append(rows, kit.WithTrailing(kit.Wrapped(title, kit.Plain(describe.Check(w.Language, check))), kit.Padded(8, 12, act)))
	}
	if more := len(checks) - mostShown; more > 0 {
		rows = append(rows, kit.Wrapped(kit.Strong(w.Count("import.more", more))))
	}
	content := container.NewBorder(nil, note, nil, nil, kit.ScrollingStack(checksWidth-50, rows...))
	hide = w.ask(describe.CheckSummary(w.Language, checks), checksWidth, content, answers...)
}

// actionFor is the likeliest next step for a thing to check.
func (w *window) actionFor(check care.Check) kit.DialogButton {
	visit := check.Visit.ID
	switch {
	case check.Kind == care.CheckRepeat:
		return kit.DialogButton{Label: "checks.answer", Do: func() { w.askAboutRepeat(care.Repeat{First: check.Placement, Second: check.Other}, nothing) }}
	case check.Kind == care.CheckDraw:
		return kit.DialogButton{Label: "hand.change", Do: func() { w.changeVisit(visit) }}
	case check.AboutAnAddress() && w.hasStreets():
		return kit.DialogButton{Label: "doubts.title", Do: w.showDoubts}
	case check.Kind == care.CheckUnplaced && w.canMove(visit):
		return kit.DialogButton{Label: "hand.help", Do: func() { w.whatWouldHelp(visit) }}
	}
	return kit.DialogButton{Label: "checks.show", Do: func() { w.planScreen().choose(care.Selection{Nurse: check.Nurse.ID, Visit: visit}) }}
}

// answerRepeats asks about each possible double dose in turn, and runs then once none is left.
func (w *window) answerRepeats(then func(), introduction ...kit.StyledText) {
	repeats := w.desk.Board().Repeats()
	if len(repeats) == 0 || w.clinic().Over(w.desk.Date()) {
		then()
		return
	}
	w.askAboutRepeat(repeats[0], func() { w.answerRepeats(then, introduction...) }, introduction...)
}

// askAboutRepeat has no likely answer, so that Enter settles nothing.
func (w *window) askAboutRepeat(repeat care.Repeat, then func(), introduction ...kit.StyledText) {
	const width = 780
	date := w.desk.Date()
	var hide func()
	settle := func(name i18n.Key, edit func(*care.Edit)) {
		hide()
		if w.do(name, edit) {
			then()
		}
	}
	rows := kit.VStack()
	for _, dose := range []care.Placement{repeat.First, repeat.Second} {
		cancel := kit.NewButton(w.T("checks.cancel_this"), nil, func() {
			w.ifNotMade(w.desk.Day().HasBegun(dose.Visit.ID), func() {
				settle("command.cancel_visit", func(e *care.Edit) { e.CancelVisits(date, true, dose.Visit.ID) })
			})
		})
		cancel.OnEscape = func() { hide() }
		var placed string
		if dose.Nurse.ID != 0 {
			placed = i18n.Capital(describe.Placed(w.Language, dose))
		}
		facts := kit.Wrapped(kit.Strong(describe.Task(w.Language, dose.Visit.Task)), kit.Plain(i18n.Line(placed, dose.Visit.Notes)),
			kit.Quiet(i18n.Line(i18n.Capital(w.origin(dose.Visit)), describe.Patient(w.Language, dose.VisitDetail), describe.Contact(w.Language, dose.Patient))))
		rows.Objects = append(rows.Objects, kit.WithTrailing(facts, kit.Padded(14, 8, cancel)), widget.NewSeparator())
	}
	rows.Objects = rows.Objects[:len(rows.Objects)-1]
	content := kit.VStack(kit.Wrapped(append(introduction, kit.Plain(w.T("checks.question")))...), kit.OnPanel(rows))
	if repeat.First.Visit.Recurring || repeat.Second.Visit.Recurring {
		content.Add(kit.Wrapped(kit.Quiet(w.T("checks.this_day_only"))))
	}
	both := func() {
		settle("command.confirm_both", func(e *care.Edit) { e.ConfirmBoth(date, repeat.First.Visit.ID, repeat.Second.Visit.ID) })
	}
	title := i18n.Line(w.T("check.repeat"), describe.Patient(w.Language, repeat.First.VisitDetail))
	hide = w.ask(title, width, content, kit.DialogButton{Label: "checks.both", Do: both}, kit.DialogButton{Label: "checks.later", Neutral: true})
}

// origin says where a visit comes from.
func (w *window) origin(v care.Visit) string {
	switch {
	case v.Recurring:
		return w.T("about.recurring")
	case v.ByHand:
		return w.T("checks.by_hand")
	}
	return w.T("checks.from_list")
}

// checkBeforePaper goes on at once if there is nothing to check. Possible double doses must be answered first.
func (w *window) checkBeforePaper(proceed func()) {
	checkList := func() {
		if len(w.desk.Board().Checks()) == 0 {
			proceed()
			return
		}
		w.showChecksWith(kit.Wrapped(kit.Quiet(w.T("print.on_overview"))),
			kit.CancelButton, kit.DialogButton{Label: "common.continue", Do: proceed})
	}
	check := func() { w.answerRepeats(checkList, kit.Caution(w.T("checks.answer_first"))) }
	if !w.desk.PrintStatus().Pending {
		check()
		return
	}
	text, _ := w.pendingChanges()
	w.ask(w.T("action.print"), 620, kit.Wrapped(kit.Plain(text)),
		kit.CancelButton, kit.DialogButton{Label: "print.as_before", Do: check}, kit.DialogButton{Label: "notice.reopen", Do: w.reopen})
}
