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

// planChecks lists what the user should check on a day, each with a button for the likely next step.
type planChecks struct {
	session *session
	nav     *navigator
	editor  *planEditor
}

func (c *planChecks) canCheck() bool { return c.session.hasDesk() && !c.session.isPlanning() }

// show opens the list of things to check of the day that is shown.
func (c *planChecks) show() { c.showWith(nil, kit.CloseButton) }

// showWith has a note under the list, and the dialog's own answers.
func (c *planChecks) showWith(note fyne.CanvasObject, answers ...kit.DialogButton) {
	const mostShown = 100
	checks := c.session.desk.Board().Checks()
	if len(checks) == 0 {
		c.session.tell(c.session.T("checks.see"), kit.Plain(c.session.T("checks.none")))
		return
	}
	var hide func()
	var rows []fyne.CanvasObject
	for _, check := range checks[:min(len(checks), mostShown)] {
		action := c.actionFor(check)
		act := kit.NewButton(c.session.T(action.Label), nil, func() {
			hide()
			action.Do()
		})
		act.OnEscape = func() { hide() }
		title := kit.Strong(i18n.Line(describe.CheckTitle(c.session.lang, check), describe.Patient(c.session.lang, check.VisitDetail), check.Nurse.Label()))
		if check.Kind == care.CheckUnplaced {
			title.Text = i18n.Line(title.Text, describe.Task(c.session.lang, check.Visit.Task))
		}
		if check.Kind == care.CheckRepeat || check.Kind == care.CheckBreach {
			title = kit.Alarm(title.Text)
		}
		rows = append(rows, kit.WithTrailing(kit.Wrapped(title, kit.Plain(describe.Check(c.session.lang, check))), kit.Padded(8, 12, act)))
	}
	if more := len(checks) - mostShown; more > 0 {
		rows = append(rows, kit.Wrapped(kit.Strong(c.session.Count("import.more", more))))
	}
	content := container.NewBorder(nil, note, nil, nil, kit.ScrollingStack(checksWidth-50, rows...))
	hide = c.session.ask(describe.CheckSummary(c.session.lang, checks), checksWidth, content, answers...)
}

// actionFor is the likeliest next step for a thing to check.
func (c *planChecks) actionFor(check care.Check) kit.DialogButton {
	visit := check.Visit.ID
	switch {
	case check.Kind == care.CheckRepeat:
		return kit.DialogButton{Label: "checks.answer", Do: func() { askAboutRepeat(c.session, care.Repeat{First: check.Placement, Second: check.Other}, nothing) }}
	case check.Kind == care.CheckDraw:
		return kit.DialogButton{Label: "hand.change", Do: func() { changeVisit(c.session, visit) }}
	case check.AboutAnAddress() && c.session.hasStreets():
		return kit.DialogButton{Label: "doubts.title", Do: func() { reviewAddresses(c.session) }}
	case check.Kind == care.CheckUnplaced && c.session.canMove(visit):
		return kit.DialogButton{Label: "hand.help", Do: func() { c.editor.whatWouldHelp(visit) }}
	}
	return kit.DialogButton{Label: "checks.show", Do: func() { c.nav.selectOnPlan(care.Selection{Nurse: check.Nurse.ID, Visit: visit}) }}
}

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

// checkBeforePaper goes on at once if there is nothing to check. Possible double doses must be answered first.
func (p *printer) checkBeforePaper(proceed func()) {
	checkList := func() {
		if len(p.session.desk.Board().Checks()) == 0 {
			proceed()
			return
		}
		p.checks.showWith(kit.Wrapped(kit.Quiet(p.session.T("print.on_overview"))),
			kit.CancelButton, kit.DialogButton{Label: "common.continue", Do: proceed})
	}
	check := func() { answerRepeats(p.session, checkList, kit.Caution(p.session.T("checks.answer_first"))) }
	if !p.session.desk.PrintStatus().Pending {
		check()
		return
	}
	text, _ := pendingChanges(p.session)
	p.session.ask(p.session.T("action.print"), 620, kit.Wrapped(kit.Plain(text)),
		kit.CancelButton, kit.DialogButton{Label: "print.as_before", Do: check}, kit.DialogButton{Label: "notice.reopen", Do: func() { reopenDay(p.session) }})
}
