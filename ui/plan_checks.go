package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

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
