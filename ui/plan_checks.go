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

// showWith opens the list with a note under it, which may be nil, and with the given buttons.
func (c *planChecks) showWith(note fyne.CanvasObject, buttons ...kit.DialogButton) {
	const maxShown = 100
	s := c.session
	checks := s.desk.Board().Checks()
	if len(checks) == 0 {
		s.tell(s.T("checks.see"), kit.Plain(s.T("checks.none")))
		return
	}

	var hide func()
	var rows []fyne.CanvasObject
	for _, check := range checks[:min(len(checks), maxShown)] {
		action := c.actionFor(check)
		button := kit.NewButton(s.T(action.Label), nil, func() {
			hide()
			action.Do()
		})
		button.OnEscape = func() { hide() }
		text := kit.Wrapped(checkHeading(s.lang, check), kit.Plain(describe.Check(s.lang, check)))
		rows = append(rows, kit.WithTrailing(text, kit.Padded(8, 12, button)))
	}
	if more := len(checks) - maxShown; more > 0 {
		rows = append(rows, kit.Wrapped(kit.Strong(s.Count("import.more", more))))
	}

	content := container.NewBorder(nil, note, nil, nil, kit.ScrollingStack(checksWidth-50, rows...))
	hide = s.ask(describe.CheckSummary(s.lang, checks), checksWidth, content, buttons...)
}

func checkHeading(l *i18n.Language, check care.Check) kit.StyledText {
	text := i18n.Line(describe.CheckTitle(l, check), describe.Patient(l, check.VisitDetail), check.Nurse.Label())
	switch check.Kind {
	case care.CheckUnplaced:
		return kit.Strong(i18n.Line(text, describe.Task(l, check.Visit.Task)))
	case care.CheckRepeat, care.CheckBreach:
		return kit.Alarm(text)
	default:
		return kit.Strong(text)
	}
}

// actionFor returns the likeliest next step for a thing to check.
func (c *planChecks) actionFor(check care.Check) kit.DialogButton {
	s := c.session
	visit := check.Visit.ID
	switch {
	case check.Kind == care.CheckRepeat:
		repeat := care.Repeat{First: check.Placement, Second: check.Other}
		return kit.DialogButton{Label: "checks.answer", Do: func() { askAboutRepeat(s, repeat, nothing) }}
	case check.Kind == care.CheckDraw:
		return kit.DialogButton{Label: "hand.change", Do: func() { changeVisit(s, visit) }}
	case check.Kind == care.CheckRisk && s.canAdjust():
		return kit.DialogButton{Label: "hand.lower_risk", Do: func() { c.editor.lowerRisk(check.Nurse.ID) }}
	case check.AboutAnAddress() && s.hasStreets():
		return reviewAddressesButton(s)
	case check.Kind == care.CheckUnplaced && s.canMove(visit):
		return kit.DialogButton{Label: "hand.help", Do: func() { c.editor.whatWouldHelp(visit) }}
	default:
		selection := care.Selection{Nurse: check.Nurse.ID, Visit: visit}
		return kit.DialogButton{Label: "checks.show", Do: func() { c.nav.selectOnPlan(selection) }}
	}
}

func reviewAddressesButton(s *session) kit.DialogButton {
	return kit.DialogButton{Label: "doubts.title", Do: func() { reviewAddresses(s) }}
}
