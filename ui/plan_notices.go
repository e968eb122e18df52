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
	// mapAdviceClosed says that the user has put off loading the map again.
	mapAdviceClosed bool
}

func (n *notices) refresh() {
	n.banners.Clear()
	defer n.banners.Content.Refresh()

	s := n.session
	n.addClockWentBack()
	if s.clinic().Over(s.desk.Date()) {
		n.addDayIsOver()
		return
	}

	var checks []care.Check
	if board := s.desk.Board(); board.OnTheMap() {
		checks = board.Checks()
	}
	n.addChecks(checks)
	n.addUnderWay()
	n.addLeftOver()
	n.addUnverifiedAddresses(checks)
	n.addImportedPlan()
	n.addPrintStatus()
	n.addOutdatedMap()
}

func (n *notices) addOutdatedMap() {
	text, load := n.mapLoader.advice()
	if text == "" || n.mapAdviceClosed {
		return
	}
	putOff := func() {
		n.mapAdviceClosed = true
		n.refresh()
	}
	n.banners.Add(text, load, kit.DialogButton{Label: "checks.later", Do: putOff})
}

func (n *notices) addClockWentBack() {
	s := n.session
	clinic := s.clinic()
	if !clinic.ClockWentBack() {
		return
	}
	text := s.T("notice.clock", "today", s.lang.ShortDate(clinic.Today), "later", s.lang.ShortDate(clinic.ClosedUntil))
	trust := func() { s.do("command.trust_clock", (*care.Edit).TrustClock) }
	n.banners.Add(text, kit.DialogButton{Label: "notice.trust_clock", Do: trust})
}

// addDayIsOver offers to refresh a day that is over, if it is today.
func (n *notices) addDayIsOver() {
	s := n.session
	if s.desk.Date() == s.clinic().Today && !s.clinic().ClockWentBack() {
		n.banners.Add(s.T("notice.over"), kit.DialogButton{Label: "notice.refresh", Do: func() { refreshDay(s) }})
	}
}

// addChecks spells out a possible double dose or a broken rule, and counts the other things to check.
func (n *notices) addChecks(checks []care.Check) {
	if len(checks) == 0 {
		return
	}
	s := n.session
	var buttons []kit.DialogButton
	if s.hasStreets() && slices.ContainsFunc(checks, care.Check.AboutAnAddress) {
		buttons = append(buttons, reviewAddressesButton(s))
	}
	buttons = append(buttons, kit.DialogButton{Label: "checks.see", Do: n.checks.show})

	first := checks[0]
	var subject string
	var remedy kit.DialogButton
	switch first.Kind {
	case care.CheckRepeat:
		subject = describe.Patient(s.lang, first.VisitDetail)
		remedy = kit.DialogButton{Label: "checks.answer", Do: func() { answerRepeats(s, nothing) }}
	case care.CheckBreach:
		subject = i18n.Line(first.Nurse.Label(), describe.Patient(s.lang, first.VisitDetail))
		remedy = kit.DialogButton{Label: "replan.mend_short", Do: n.planner.mend}
	default:
		n.banners.Add(describe.CheckSummary(s.lang, checks), buttons...)
		return
	}

	text := i18n.Line(subject, describe.Check(s.lang, first))
	if more := len(checks) - 1; more > 0 {
		text += " " + s.Count("import.more", more)
	}
	n.banners.AddWithImportance(widget.DangerImportance, text, slices.Insert(buttons, 0, remedy)...)
}

// addUnderWay asks for the time once tours have begun. A printed day needs no notice, because of [catchUp].
func (n *notices) addUnderWay() {
	s := n.session
	if s.desk.Board().Now == 0 && presentTime(s) != 0 && !s.wasPrinted() {
		n.banners.Add(s.T("notice.under_way"), kit.DialogButton{Label: "surprise.now", Do: func() { askTime(s) }})
	}
}

func (n *notices) addLeftOver() {
	s := n.session
	from, visits := s.clinic().LeftOver(s.desk.Date())
	if len(visits) > 0 {
		see := kit.DialogButton{Label: "notice.see_left_over", Do: func() { offerLeftOver(s, from, visits) }}
		n.banners.Add(leftOverTitle(s, from, len(visits)), see)
	}
}

// addUnverifiedAddresses offers a map, or else a review of the addresses unless the checks already offer one.
func (n *notices) addUnverifiedAddresses(checks []care.Check) {
	s := n.session
	count := len(s.clinic().UnverifiedAddresses())
	if count == 0 {
		return
	}
	switch {
	case !s.hasStreets() && s.hasClinicFile():
		loadMap := kit.DialogButton{Label: "atlas.load", Do: n.mapLoader.offerMap}
		n.banners.Add(s.Count("notice.needs_map", count), loadMap)
	case s.hasStreets() && !slices.ContainsFunc(checks, care.Check.AboutAnAddress):
		n.banners.Add(s.Count("notice.doubts", count), reviewAddressesButton(s))
	}
}

// addImportedPlan offers a comparison while the plan is the one that came with a list.
func (n *notices) addImportedPlan() {
	day := n.session.desk.Day()
	if n.planner.canCompare() && reflect.DeepEqual(day.ImportedPlan, day.Plan) {
		compare := kit.DialogButton{Label: "compare.title", Do: n.planner.compareWithImported}
		n.banners.Add(n.session.T("notice.her_plan"), compare)
	}
}

// addPrintStatus says that changes are waiting behind the printed plan, or that some sheets are out of date.
func (n *notices) addPrintStatus() {
	s := n.session
	status := s.desk.PrintStatus()
	switch {
	case status.Pending:
		text, harmful := pendingChanges(s)
		importance := widget.MediumImportance
		if harmful {
			importance = widget.DangerImportance
		}
		mend := func() { n.planner.mendDays([]care.Date{s.desk.Date()}) }
		n.banners.AddWithImportance(importance, text,
			kit.DialogButton{Label: "notice.reopen", Do: func() { reopenDay(s) }},
			kit.DialogButton{Label: "replan.mend_short", Do: mend},
		)
	case status.Sheets() > 0:
		n.banners.Add(s.Count("notice.reprint", status.Sheets(), "moment", s.lang.Moment(status.At)),
			kit.DialogButton{Label: "notice.print", Do: n.printer.print},
			kit.DialogButton{Label: "notice.hand_out", Do: n.printer.handOut},
		)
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

func reopenDay(s *session) {
	s.do("command.reopen", func(e *care.Edit) { e.Reopen(s.desk.Date()) })
}
