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

func (ed *planEditor) whatWouldHelp(visit care.VisitID) {
	catchUp(ed.session)
	u, _ := ed.session.desk.DayModel().Board().UnplacedVisit(visit)
	rows := []fyne.CanvasObject{kit.Wrapped(kit.Strong(describe.Obstacle(ed.session.lang, u)), kit.Plain(describe.Pins(ed.session.lang, u.VisitDetail)))}
	var hide func()
	for _, remedy := range planning.Remedies(ed.session.clinic(), ed.session.desk.DayModel(), visit) {
		change, outcome := describe.Remedy(ed.session.lang, remedy)
		rows = append(rows, kit.WithTrailing(kit.Wrapped(kit.Plain(change), kit.Quiet(outcome)), kit.Padded(6, 6, kit.NewButton(ed.session.T("remedy.do"), nil, func() {
			hide()
			if ed.session.do("command.remedy", remedy.Apply) {
				ed.nav.selectOnPlan(ed.session.desk.Board().Follow(care.Selection{Visit: visit}))
			}
		}))))
	}
	note := kit.Quiet(ed.session.T("remedy.tried"))
	if len(rows) == 1 {
		note = kit.Plain(ed.session.T("remedy.none"))
	}
	hide = ed.session.ask(visitTitle(ed.session, "hand.why_not_placed", visit), 820, container.NewBorder(nil, kit.Wrapped(note), nil, nil, kit.ScrollingStack(770, rows...)),
		kit.DialogButton{Label: "visits.move", Do: func() { moveToAnotherDay(ed.session, visit) }}, kit.DialogButton{Label: "action.replan", Do: ed.planner.planDay}, kit.CloseButton)
}

// whyNotOwnNurse gives the plain reason at once, or else searches for what would have to give way.
func (ed *planEditor) whyNotOwnNurse(call care.VisitDetail) {
	if !stillMovable(ed.session, call.Visit.ID) {
		return
	}
	id := call.Visit.ID
	title := visitTitle(ed.session, "hand.why_not_own", call.Visit.ID)
	offers := ed.session.desk.DayModel().InsertionOptions(id)
	own := slices.IndexFunc(offers, func(o planning.InsertionOption) bool { return o.Nurse == call.Patient.FollowUp })
	if own < 0 {
		ed.session.tell(title, kit.Plain(ed.session.T("own.off", "nurse", call.OwnNurse)))
		return
	}
	offer := offers[own]
	if offer.Fits {
		ed.session.ask(title, 640, kit.Wrapped(kit.Plain(ed.session.T("own.could", "nurse", call.OwnNurse, "time", ed.session.lang.Clock(offer.Start), "driving", ed.session.lang.Signed(offer.Driving))),
			kit.Strong(i18n.Capital(describe.Drawbacks(ed.session.lang, offer))), kit.Quiet(describe.Pins(ed.session.lang, call))), kit.CloseButton, kit.DialogButton{Label: "offer.give", Do: func() { ed.move(id, offer) }})
		return
	}
	reasons := append([]kit.StyledText{kit.Plain(ed.session.T("own.would_break", "nurse", call.OwnNurse))}, kit.Alarms(describe.Breaches(ed.session.lang, offer.Tour))...)
	ed.tryScenario(planning.WithOwnNurse(ed.session.desk.Date(), call), func(a desk.Answer) {
		if a.Board.Follow(care.Selection{Visit: id}).Nurse != call.Patient.FollowUp {
			ed.session.tell(title, append(reasons, kit.Strong(ed.session.T("own.never")))...)
			return
		}
		showScenario(ed.session, title, a, append(reasons, kit.Strong(ed.session.T("own.instead")))...)
	})
}

func (ed *planEditor) doWithout(nurse care.Nurse) {
	catchUp(ed.session)
	ed.tryScenario(planning.WithoutNurse(ed.session.desk.DayModel().Board(), nurse.ID), func(a desk.Answer) {
		var putOff, missed int
		for _, move := range a.Changes.Moves {
			if move.To.ID == 0 && move.Detail.Visit.CanWait {
				putOff++
			} else if move.To.ID == 0 {
				missed++
			}
		}
		verdict := kit.Strong(ed.session.T("without.yes"))
		switch {
		case missed > 0:
			verdict = kit.Caution(ed.session.Count("without.no", missed))
		case putOff > 0:
			verdict = kit.Caution(ed.session.Count("without.put_off", putOff))
		case len(a.Changes.Joining) > 0:
			verdict = kit.Caution(ed.session.T("without.replaced"))
		}
		showScenario(ed.session, i18n.Line(ed.session.T("hand.without"), nurse.Label()), a, verdict)
	})
}

func (ed *planEditor) tryScenario(question planning.Scenario, answered func(desk.Answer)) {
	ed.session.status.say(ed.session.T("status.trying"))
	ed.session.ok(ed.session.desk.Ask(context.Background(), ed.planner.searchOptions(), question, func(a desk.Answer, err error) {
		ed.session.status.clear()
		if ed.planner.searchEnded(err) {
			answered(a)
		}
	}))
}

func showScenario(s *session, title string, a desk.Answer, verdict ...kit.StyledText) {
	revision := s.desk.Revision()
	showChanges(s, title, a.Changes, verdict, kit.DialogButton{Label: "changes.adopt", Do: func() {
		if revision == s.desk.Revision() {
			s.do(a.Adopt.Name, a.Adopt.Edit)
		}
	}}, kit.DialogButton{Label: "changes.leave"})
}
