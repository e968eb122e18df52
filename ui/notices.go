package ui

import (
	"reflect"
	"slices"

	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// notices are the strips about the day that is shown.
type notices struct {
	*window
	*kit.Banners
}

func newNotices(w *window) *notices { return &notices{w, kit.NewBanners(w.Language)} }

func (n *notices) refresh() {
	n.Clear()
	defer n.Content.Refresh()
	c := n.clinic()
	date := n.desk.Date()
	if c.ClockWentBack() {
		text := n.T("notice.clock", "today", n.ShortDate(c.Today), "later", n.ShortDate(c.ClosedUntil))
		n.Add(text, kit.DialogButton{Label: "notice.trust_clock", Do: func() { n.do("command.trust_clock", (*care.Edit).TrustClock) }})
	}
	if c.Over(date) {
		if date == c.Today && !c.ClockWentBack() {
			n.Add(n.T("notice.over"), kit.DialogButton{Label: "notice.refresh", Do: n.refreshDay})
		}
		return
	}
	var checks []care.Check
	if board := n.desk.Board(); board.OnTheMap() {
		checks = board.Checks()
	}
	n.addChecks(checks)
	if board := n.desk.Board(); board.Now == 0 && n.presentTime() != 0 && !n.wasPrinted() {
		n.Add(n.T("notice.under_way"), kit.DialogButton{Label: "surprise.now", Do: n.askTime})
	}
	n.addLeftOver()
	switch doubts := len(c.UnverifiedAddresses()); {
	case doubts == 0:
	case !n.hasStreets() && n.inOwn():
		n.Add(n.Count("notice.needs_map", doubts), kit.DialogButton{Label: "atlas.load", Do: n.offerMap})
	case n.hasStreets() && !slices.ContainsFunc(checks, care.Check.AboutAnAddress):
		n.Add(n.Count("notice.doubts", doubts), kit.DialogButton{Label: "doubts.title", Do: n.showDoubts})
	}
	if hers := n.desk.Day().ImportedPlan; hers != nil && n.canCompare() && reflect.DeepEqual(hers, n.desk.Day().Plan) {
		n.Add(n.T("notice.her_plan"), kit.DialogButton{Label: "compare.title", Do: n.compareWithHers})
	}
	n.addPaper()
}

// addChecks spells out a possible double dose or a broken rule, and counts the other things to check.
func (n *notices) addChecks(checks []care.Check) {
	if len(checks) == 0 {
		return
	}
	var answers []kit.DialogButton
	if n.hasStreets() && slices.ContainsFunc(checks, care.Check.AboutAnAddress) {
		answers = append(answers, kit.DialogButton{Label: "doubts.title", Do: n.showDoubts})
	}
	answers = append(answers, kit.DialogButton{Label: "checks.see", Do: n.showChecks})
	first := checks[0]
	more := formatNonZero(len(checks)-1, func(count int) string { return " " + n.Count("import.more", count) })
	switch first.Kind {
	case care.CheckRepeat:
		answers = slices.Insert(answers, 0, kit.DialogButton{Label: "checks.answer", Do: func() { n.answerRepeats(nothing) }})
		n.AddWithImportance(widget.DangerImportance, i18n.Line(describe.Patient(n.Language, first.VisitDetail), describe.Check(n.Language, first))+more, answers...)
	case care.CheckBreach:
		answers = slices.Insert(answers, 0, kit.DialogButton{Label: "replan.mend_short", Do: n.mend})
		text := i18n.Line(first.Nurse.Label(), describe.Patient(n.Language, first.VisitDetail), describe.Check(n.Language, first)) + more
		n.AddWithImportance(widget.DangerImportance, text, answers...)
	default:
		n.Add(describe.CheckSummary(n.Language, checks), answers...)
	}
}

func (n *notices) addLeftOver() {
	from, visits := n.clinic().LeftOver(n.desk.Date())
	if len(visits) > 0 {
		n.Add(n.leftOverTitle(from, len(visits)), kit.DialogButton{Label: "notice.see_left_over", Do: func() { n.offerLeftOver(from, visits) }})
	}
}

func (n *notices) addPaper() {
	paper := n.desk.PrintStatus()
	moment := n.Moment(paper.At)
	switch {
	case paper.Pending:
		mend := func() { n.mendDays([]care.Date{n.desk.Date()}) }
		text, harmful := n.pendingChanges()
		importance := widget.MediumImportance
		if harmful {
			importance = widget.DangerImportance
		}
		n.AddWithImportance(importance, text, kit.DialogButton{Label: "notice.reopen", Do: n.reopen}, kit.DialogButton{Label: "replan.mend_short", Do: mend})
	case paper.Sheets() > 0:
		n.Add(n.Count("notice.reprint", paper.Sheets(), "moment", moment),
			kit.DialogButton{Label: "notice.print", Do: n.print}, kit.DialogButton{Label: "notice.hand_out", Do: n.handOut})
	}
}

// pendingChanges says that the plan is the printed one, and what harm the changes since then would do to it.
func (w *window) pendingChanges() (text string, harmful bool) {
	impact := w.clinic().Impact(w.desk.Board(), w.desk.DayModel().Board())
	impact.Pending = false
	moment := w.Moment(w.desk.PrintStatus().At)
	if consequences := describe.Consequences(w.Language, impact); consequences != "" {
		return w.T("notice.as_printed_but", "moment", moment, "what", consequences), true
	}
	return w.T("notice.as_printed", "moment", moment), false
}

func (w *window) canRefreshDay() bool { return w.canAdjust() && w.clinic().Over(w.desk.Date()) }

func (w *window) refreshDay() {
	w.do("command.refresh", func(e *care.Edit) { e.Refresh(w.desk.Date()) })
}
