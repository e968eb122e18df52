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

// notices are the banners about the day that is shown.
type notices struct {
	session   *session
	planner   *planner
	checks    *planChecks
	printer   *printer
	mapLoader *mapLoader
	banners   *kit.Banners
}

func (n *notices) refresh() {
	n.banners.Clear()
	defer n.banners.Content.Refresh()
	c := n.session.clinic()
	date := n.session.desk.Date()
	if c.ClockWentBack() {
		text := n.session.T("notice.clock", "today", n.session.lang.ShortDate(c.Today), "later", n.session.lang.ShortDate(c.ClosedUntil))
		n.banners.Add(text, kit.DialogButton{Label: "notice.trust_clock", Do: func() { n.session.do("command.trust_clock", (*care.Edit).TrustClock) }})
	}
	if c.Over(date) {
		if date == c.Today && !c.ClockWentBack() {
			n.banners.Add(n.session.T("notice.over"), kit.DialogButton{Label: "notice.refresh", Do: func() { refreshDay(n.session) }})
		}
		return
	}
	var checks []care.Check
	if board := n.session.desk.Board(); board.OnTheMap() {
		checks = board.Checks()
	}
	n.addChecks(checks)
	if board := n.session.desk.Board(); board.Now == 0 && presentTime(n.session) != 0 && !n.session.wasPrinted() {
		n.banners.Add(n.session.T("notice.under_way"), kit.DialogButton{Label: "surprise.now", Do: func() { askTime(n.session) }})
	}
	n.addLeftOver()
	switch doubts := len(c.UnverifiedAddresses()); {
	case doubts == 0:
	case !n.session.hasStreets() && n.session.hasClinicFile():
		n.banners.Add(n.session.Count("notice.needs_map", doubts), kit.DialogButton{Label: "atlas.load", Do: n.mapLoader.offerMap})
	case n.session.hasStreets() && !slices.ContainsFunc(checks, care.Check.AboutAnAddress):
		n.banners.Add(n.session.Count("notice.doubts", doubts), kit.DialogButton{Label: "doubts.title", Do: func() { reviewAddresses(n.session) }})
	}
	if hers := n.session.desk.Day().ImportedPlan; hers != nil && n.planner.canCompare() && reflect.DeepEqual(hers, n.session.desk.Day().Plan) {
		n.banners.Add(n.session.T("notice.her_plan"), kit.DialogButton{Label: "compare.title", Do: n.planner.compareWithImported})
	}
	n.addPaper()
}

// addChecks spells out a possible double dose or a broken rule, and counts the other things to check.
func (n *notices) addChecks(checks []care.Check) {
	if len(checks) == 0 {
		return
	}
	var answers []kit.DialogButton
	if n.session.hasStreets() && slices.ContainsFunc(checks, care.Check.AboutAnAddress) {
		answers = append(answers, kit.DialogButton{Label: "doubts.title", Do: func() { reviewAddresses(n.session) }})
	}
	answers = append(answers, kit.DialogButton{Label: "checks.see", Do: n.checks.show})
	first := checks[0]
	more := formatNonZero(len(checks)-1, func(count int) string { return " " + n.session.Count("import.more", count) })
	switch first.Kind {
	case care.CheckRepeat:
		answers = slices.Insert(answers, 0, kit.DialogButton{Label: "checks.answer", Do: func() { answerRepeats(n.session, nothing) }})
		n.banners.AddWithImportance(widget.DangerImportance, i18n.Line(describe.Patient(n.session.lang, first.VisitDetail), describe.Check(n.session.lang, first))+more, answers...)
	case care.CheckBreach:
		answers = slices.Insert(answers, 0, kit.DialogButton{Label: "replan.mend_short", Do: n.planner.mend})
		text := i18n.Line(first.Nurse.Label(), describe.Patient(n.session.lang, first.VisitDetail), describe.Check(n.session.lang, first)) + more
		n.banners.AddWithImportance(widget.DangerImportance, text, answers...)
	default:
		n.banners.Add(describe.CheckSummary(n.session.lang, checks), answers...)
	}
}

func (n *notices) addLeftOver() {
	from, visits := n.session.clinic().LeftOver(n.session.desk.Date())
	if len(visits) > 0 {
		n.banners.Add(leftOverTitle(n.session, from, len(visits)), kit.DialogButton{Label: "notice.see_left_over", Do: func() { offerLeftOver(n.session, from, visits) }})
	}
}

func (n *notices) addPaper() {
	paper := n.session.desk.PrintStatus()
	moment := n.session.lang.Moment(paper.At)
	switch {
	case paper.Pending:
		mend := func() { n.planner.mendDays([]care.Date{n.session.desk.Date()}) }
		text, harmful := pendingChanges(n.session)
		importance := widget.MediumImportance
		if harmful {
			importance = widget.DangerImportance
		}
		n.banners.AddWithImportance(importance, text, kit.DialogButton{Label: "notice.reopen", Do: func() { reopenDay(n.session) }}, kit.DialogButton{Label: "replan.mend_short", Do: mend})
	case paper.Sheets() > 0:
		n.banners.Add(n.session.Count("notice.reprint", paper.Sheets(), "moment", moment),
			kit.DialogButton{Label: "notice.print", Do: n.printer.print}, kit.DialogButton{Label: "notice.hand_out", Do: n.printer.handOut})
	}
}

// pendingChanges says that the plan is the printed one, and what harm the changes since then would do to it.
func pendingChanges(s *session) (text string, harmful bool) {
	impact := s.clinic().Impact(s.desk.Board(), s.desk.DayModel().Board())
	impact.Pending = false
	moment := s.lang.Moment(s.desk.PrintStatus().At)
	if consequences := describe.Consequences(s.lang, impact); consequences != "" {
		return s.T("notice.as_printed_but", "moment", moment, "what", consequences), true
	}
	return s.T("notice.as_printed", "moment", moment), false
}

func canRefreshDay(s *session) bool { return s.canAdjust() && s.clinic().Over(s.desk.Date()) }

func refreshDay(s *session) {
	s.do("command.refresh", func(e *care.Edit) { e.Refresh(s.desk.Date()) })
}

func reopenDay(s *session) { s.do("command.reopen", func(e *care.Edit) { e.Reopen(s.desk.Date()) }) }
