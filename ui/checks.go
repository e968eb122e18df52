package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
)

const checksWidth = 900

func (w *window) canCheck() bool { return w.hasDesk() && !w.isPlanning() }

// showChecks opens the list of things to check of the day that is shown.
func (w *window) showChecks() { w.showChecksWith(nil, answer{label: "common.close"}) }

// showChecksWith has a note under the list, and the dialog's own answers.
func (w *window) showChecksWith(note fyne.CanvasObject, answers ...answer) {
	const mostShown = 100
	checks := w.desk.Board().Checks()
	if len(checks) == 0 {
		w.tell(w.T("checks.see"), plain(w.T("checks.none")))
		return
	}
	var hide func()
	var rows []fyne.CanvasObject
	for _, check := range checks[:min(len(checks), mostShown)] {
		action := w.actionFor(check)
		act := newButton(w.T(action.label), nil, func() {
			hide()
			action.do()
		})
		act.escape = func() { hide() }
		title := strong(i18n.Line(describe.CheckTitle(w.Language, check), describe.Patient(w.Language, check.VisitDetail), check.Nurse.Label()))
		if check.Kind == care.CheckUnplaced {
			title.text = i18n.Line(title.text, describe.Task(w.Language, check.Visit.Task))
		}
		if check.Kind == care.CheckRepeat || check.Kind == care.CheckBreach {
			title = alarm(title.text)
		}
		rows = append(rows, container.New(leadAndTail{}, wrapped(title, plain(describe.Check(w.Language, check))), padded(8, 12, act)))
	}
	if more := len(checks) - mostShown; more > 0 {
		rows = append(rows, wrapped(strong(w.Count("import.more", more))))
	}
	content := container.NewBorder(nil, note, nil, nil, scrolling(checksWidth-50, rows...))
	hide = w.ask(describe.CheckSummary(w.Language, checks), checksWidth, content, answers...)
}

// actionFor is the likeliest next step for a thing to check.
func (w *window) actionFor(check care.Check) answer {
	visit := check.Visit.ID
	switch {
	case check.Kind == care.CheckRepeat:
		return answer{"checks.answer", func() { w.askAboutRepeat(care.Repeat{First: check.Placement, Second: check.Other}, nothing) }}
	case check.Kind == care.CheckDraw:
		return answer{"hand.change", func() { w.changeVisit(visit) }}
	case check.AboutAnAddress() && w.hasStreets():
		return answer{"doubts.title", w.showDoubts}
	case check.Kind == care.CheckUnplaced && w.canMove(visit):
		return answer{"hand.help", func() { w.whatWouldHelp(visit) }}
	}
	return answer{"checks.show", func() { w.planScreen().choose(care.Selection{Nurse: check.Nurse.ID, Visit: visit}) }}
}

// answerRepeats asks about each possible double dose in turn, and runs then once none is left.
func (w *window) answerRepeats(then func(), introduction ...phrase) {
	repeats := w.desk.Board().Repeats()
	if len(repeats) == 0 || w.clinic().Over(w.desk.Date()) {
		then()
		return
	}
	w.askAboutRepeat(repeats[0], func() { w.answerRepeats(then, introduction...) }, introduction...)
}

// askAboutRepeat has no likely answer, so that Enter settles nothing.
func (w *window) askAboutRepeat(repeat care.Repeat, then func(), introduction ...phrase) {
	const width = 780
	date := w.desk.Date()
	var hide func()
	settle := func(name i18n.Key, edit func(*care.Edit)) {
		hide()
		if w.do(name, edit) {
			then()
		}
	}
	rows := container.New(stack{})
	for _, dose := range []care.Placement{repeat.First, repeat.Second} {
		cancel := newButton(w.T("checks.cancel_this"), nil, func() {
			w.ifNotMade(w.desk.Day().HasBegun(dose.Visit.ID), func() {
				settle("command.cancel_visit", func(e *care.Edit) { e.CancelVisits(date, true, dose.Visit.ID) })
			})
		})
		cancel.escape = func() { hide() }
		var placed string
		if dose.Nurse.ID != 0 {
			placed = i18n.Capital(describe.Placed(w.Language, dose))
		}
		facts := wrapped(strong(describe.Task(w.Language, dose.Visit.Task)), plain(i18n.Line(placed, dose.Visit.Notes)),
			quiet(i18n.Line(i18n.Capital(w.origin(dose.Visit)), describe.Patient(w.Language, dose.VisitDetail), describe.Contact(w.Language, dose.Patient))))
		rows.Objects = append(rows.Objects, container.New(leadAndTail{}, facts, padded(14, 8, cancel)), widget.NewSeparator())
	}
	rows.Objects = rows.Objects[:len(rows.Objects)-1]
	content := container.New(stack{}, wrapped(append(introduction, plain(w.T("checks.question")))...), onPanel(rows))
	if repeat.First.Visit.Recurring || repeat.Second.Visit.Recurring {
		content.Add(wrapped(quiet(w.T("checks.this_day_only"))))
	}
	both := func() {
		settle("command.confirm_both", func(e *care.Edit) { e.ConfirmBoth(date, repeat.First.Visit.ID, repeat.Second.Visit.ID) })
	}
	title := i18n.Line(w.T("check.repeat"), describe.Patient(w.Language, repeat.First.VisitDetail))
	hide = w.ask(title, width, content, answer{"checks.both", both}, answer{label: "checks.later"})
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
		w.showChecksWith(wrapped(quiet(w.T("print.on_overview"))),
			answer{label: "common.cancel"}, answer{"common.continue", proceed})
	}
	check := func() { w.answerRepeats(checkList, caution(w.T("checks.answer_first"))) }
	if !w.desk.PrintStatus().Pending {
		check()
		return
	}
	text, _ := w.pendingChanges()
	w.ask(w.T("action.print"), 620, wrapped(plain(text)),
		answer{label: "common.cancel"}, answer{"print.as_before", check}, answer{"notice.reopen", w.reopen})
}
