package ui

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/ui/internal/kit"
)

// whatWouldHelp says why a visit is unplaced, and offers the changes that would make room for it.
func (ed *planEditor) whatWouldHelp(visit care.VisitID) {
	const width = 820
	s := ed.session
	catchUp(s)
	unplaced, _ := s.desk.DayModel().Board().UnplacedVisit(visit)
	obstacle := kit.Strong(describe.Obstacle(s.lang, unplaced))
	pins := kit.Plain(describe.Pins(s.lang, unplaced.VisitDetail))
	rows := []fyne.CanvasObject{kit.Wrapped(obstacle, pins)}

	var hide func()
	remedies := planning.Remedies(s.clinic(), s.desk.DayModel(), visit)
	for _, remedy := range remedies {
		apply := kit.NewButton(s.T("remedy.do"), nil, func() {
			hide()
			if done := s.do("command.remedy", remedy.Apply); done {
				ed.selectVisit(visit)
			}
		})
		change, outcome := describe.Remedy(s.lang, remedy)
		text := kit.Wrapped(kit.Plain(change), kit.Quiet(outcome))
		rows = append(rows, kit.WithTrailing(text, kit.Padded(6, 6, apply)))
	}

	note := kit.Quiet(s.T("remedy.tried"))
	if len(remedies) == 0 {
		note = kit.Plain(s.T("remedy.none"))
	}
	content := container.NewBorder(nil, kit.Wrapped(note), nil, nil, kit.ScrollingStack(width-50, rows...))
	hide = s.ask(visitTitle(s, "hand.why_not_placed", visit), width, content,
		kit.DialogButton{Label: "visits.move", Do: func() { moveToAnotherDay(s, visit) }},
		kit.DialogButton{Label: "action.replan", Do: ed.planner.planDay},
		kit.CloseButton,
	)
}

// whyNotOwnNurse explains why a visit is not with the patient's follow-up nurse. It answers at once if that nurse is
// off or has room, and otherwise searches for what would have to change.
func (ed *planEditor) whyNotOwnNurse(detail care.VisitDetail) {
	s := ed.session
	visit := detail.Visit.ID
	if !stillMovable(s, visit) {
		return
	}

	title := visitTitle(s, "hand.why_not_own", visit)
	offers := s.desk.DayModel().InsertionOptions(visit)
	own := slices.IndexFunc(offers, func(o planning.InsertionOption) bool { return o.Nurse == detail.Patient.FollowUp })
	switch {
	case own < 0:
		s.tell(title, kit.Plain(s.T("own.off", "nurse", detail.OwnNurse)))
	case offers[own].Fits:
		ed.offerOwnNurse(title, detail, offers[own])
	default:
		ed.tryOwnNurse(title, detail, offers[own])
	}
}

// offerOwnNurse shows what it costs to give a visit to the follow-up nurse, who has room for it.
func (ed *planEditor) offerOwnNurse(title string, detail care.VisitDetail, offer planning.InsertionOption) {
	s := ed.session
	start := s.lang.Clock(offer.Start)
	driving := s.lang.Signed(offer.Driving)
	content := kit.Wrapped(
		kit.Plain(s.T("own.could", "nurse", detail.OwnNurse, "time", start, "driving", driving)),
		kit.Strong(i18n.Capital(describe.Drawbacks(s.lang, offer))),
		kit.Quiet(describe.Pins(s.lang, detail)),
	)
	give := kit.DialogButton{Label: "offer.give", Do: func() { ed.move(detail.Visit.ID, offer) }}
	s.ask(title, 640, content, kit.CloseButton, give)
}

// tryOwnNurse searches for a plan that gives a visit to the follow-up nurse, whose offer breaks a rule.
func (ed *planEditor) tryOwnNurse(title string, detail care.VisitDetail, offer planning.InsertionOption) {
	s := ed.session
	reasons := []kit.StyledText{kit.Plain(s.T("own.would_break", "nurse", detail.OwnNurse))}
	reasons = append(reasons, kit.Alarms(describe.Breaches(s.lang, offer.Tour))...)

	ed.tryScenario(planning.WithOwnNurse(s.desk.Date(), detail), func(answer desk.Answer) {
		nurse := answer.Board.Follow(care.Selection{Visit: detail.Visit.ID}).Nurse
		if nurse != detail.Patient.FollowUp {
			s.tell(title, append(reasons, kit.Strong(s.T("own.never")))...)
			return
		}
		showScenario(s, title, answer, append(reasons, kit.Strong(s.T("own.instead")))...)
	})
}

// doWithout shows what the day would be without a nurse.
func (ed *planEditor) doWithout(nurse care.Nurse) {
	s := ed.session
	catchUp(s)
	ed.tryScenario(planning.WithoutNurse(s.desk.DayModel().Board(), nurse.ID), func(answer desk.Answer) {
		title := i18n.Line(s.T("hand.without"), nurse.Label())
		showScenario(s, title, answer, describeDoingWithout(s.lang, answer.Changes))
	})
}

// describeDoingWithout names the worst consequence of removing a nurse, or says that there is none.
func describeDoingWithout(l *i18n.Language, changes care.PlanDiff) kit.StyledText {
	var postponed, missed int
	for _, move := range changes.Moves {
		if move.To.ID != 0 {
			continue
		}
		if move.Detail.Visit.CanWait {
			postponed++
		} else {
			missed++
		}
	}

	switch {
	case missed > 0:
		return kit.Caution(l.Count("without.no", missed))
	case postponed > 0:
		return kit.Caution(l.Count("without.put_off", postponed))
	case len(changes.Joining) > 0:
		return kit.Caution(l.T("without.replaced"))
	default:
		return kit.Strong(l.T("without.yes"))
	}
}

// tryScenario plans a scenario in the background, and calls onAnswer if the search has a result.
func (ed *planEditor) tryScenario(scenario planning.Scenario, onAnswer func(desk.Answer)) {
	s := ed.session
	s.status.say(s.T("status.trying"))
	err := s.desk.Ask(context.Background(), ed.planner.searchOptions(), scenario, func(answer desk.Answer, err error) {
		s.status.clear()
		if ed.planner.checkSearch(err) {
			onAnswer(answer)
		}
	})
	s.ok(err)
}

// showScenario shows the plan of a scenario, which the user can adopt as long as the clinic has not changed.
func showScenario(s *session, title string, answer desk.Answer, introduction ...kit.StyledText) {
	revision := s.desk.Revision()
	adopt := func() {
		if revision != s.desk.Revision() {
			s.status.warn(s.T("status.outdated"))
			return
		}
		s.do(answer.Adopt.Name, answer.Adopt.Edit)
	}
	showChanges(s, title, answer.Changes, introduction,
		kit.DialogButton{Label: "changes.adopt", Do: adopt},
		kit.DialogButton{Label: "changes.leave"},
	)
}
