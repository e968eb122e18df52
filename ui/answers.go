package ui

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/ui/internal/kit"
)

func visitTitle(s *session, question i18n.Key, visit care.VisitID) string {
	call, _ := s.desk.Board().Detail(visit)
	return i18n.Line(s.T(question), call.Patient.Label(), describe.Task(s.lang, call.Visit.Task))
}

func (ed *planEditor) whoCouldTake(visit care.VisitID) {
	const best = 5
	if !stillMovable(ed.session, visit) {
		return
	}
	holder := ed.session.desk.Board().Follow(care.Selection{Visit: visit}).Nurse
	offers := slices.DeleteFunc(ed.session.desk.DayModel().InsertionOptions(visit), func(o planning.InsertionOption) bool { return o.Nurse == holder })
	fitting := slices.DeleteFunc(slices.Clone(offers), func(o planning.InsertionOption) bool { return !o.Fits })
	type col = kit.Column[planning.InsertionOption]
	list := kit.NewTable(ed.session.lang, func(o planning.InsertionOption) care.NurseID { return o.Nurse },
		col{Title: "column.nurse", Share: 20, Cell: func(o planning.InsertionOption) kit.StyledText { return kit.Strong(o.Duty.Nurse.Label()) }, Rank: kit.KeepOrder[planning.InsertionOption]},
		col{Title: "sheet.time", Share: 8, Cell: func(o planning.InsertionOption) kit.StyledText { return kit.Plain(ed.session.lang.Clock(o.Start)) }, Rank: func(o planning.InsertionOption) int { return int(o.Start) }},
		col{Title: "sheet.driving", Share: 9, Cell: func(o planning.InsertionOption) kit.StyledText { return kit.Plain(ed.session.lang.Signed(o.Driving)) }, Rank: func(o planning.InsertionOption) int { return int(o.Driving) }},
		col{Title: "offer.price", Share: 9, Cell: func(o planning.InsertionOption) kit.StyledText { return kit.Plain(ed.session.lang.Signed(o.Price)) }, Rank: func(o planning.InsertionOption) int { return int(o.Price) }},
		col{Title: "visits.remarks", Share: 62, Cell: func(o planning.InsertionOption) kit.StyledText {
			if !o.Fits {
				return kit.Alarm(describe.Breaches(ed.session.lang, o.Tour)[0])
			}
			return kit.Plain(describe.Drawbacks(ed.session.lang, o))
		}})
	list.EmptyText = ed.session.T("offer.nobody")
	show := func(everyone bool) {
		list.SetRows(fitting[:min(len(fitting), best)])
		if everyone {
			list.SetRows(offers)
		}
		list.MoveCursor(0, 0)
	}
	answers := []kit.DialogButton{{Label: "offer.give", Do: func() { ed.move(visit, list.Selected()[0]) }}}
	if holder == 0 {
		answers = append([]kit.DialogButton{{Label: "hand.help", Do: func() { ed.whatWouldHelp(visit) }}}, answers...)
	}
	below := container.NewBorder(nil, nil, widget.NewCheck(ed.session.T("offer.everyone"), show), kit.RichText(kit.Caption(ed.session.T("offer.price_key"))))
	kit.RowPicker[care.NurseID, planning.InsertionOption]{
		Title:  visitTitle(ed.session, "hand.who", visit),
		Table:  list,
		Size:   fyne.NewSize(1000, 8*kit.TableRowHeight),
		Footer: below,
	}.Show(ed.session.host(), answers...)
	show(false)
}

func askToSwap(s *session, visit care.VisitID) {
	if !stillMovable(s, visit) {
		return
	}
	type col = kit.Column[planning.Swap]
	list := kit.NewTable(s.lang, func(swap planning.Swap) care.VisitID { return swap.Other.Visit.ID },
		col{Title: "sheet.patient", Share: 22, Cell: func(swap planning.Swap) kit.StyledText { return kit.Strong(swap.Other.Patient.Label()) }, Rank: kit.KeepOrder[planning.Swap]},
		col{Title: "column.care", Share: 34, Cell: func(swap planning.Swap) kit.StyledText {
			return kit.Plain(describe.Task(s.lang, swap.Other.Visit.Task))
		}},
		col{Title: "column.nurse", Share: 20, Cell: func(swap planning.Swap) kit.StyledText { return kit.Plain(swap.Nurse.Label()) }},
		col{Title: "sheet.driving", Share: 20, Cell: func(swap planning.Swap) kit.StyledText {
			if !swap.Fits {
				return kit.Alarm(s.T("offer.breaks"))
			}
			return kit.Plain(s.lang.Signed(swap.Driving))
		}, Rank: func(swap planning.Swap) int { return int(swap.Driving) }})
	list.SetRows(s.desk.DayModel().Swaps(visit))
	kit.RowPicker[care.VisitID, planning.Swap]{
		Title:      visitTitle(s, "hand.swap", visit),
		Table:      list,
		Size:       fyne.NewSize(860, 380),
		Searchable: true,
	}.Show(s.host(), kit.DialogButton{Label: "hand.swap_verb", Do: func() {
		s.do("command.swap", func(e *care.Edit) { e.SwapVisits(s.desk.Date(), visit, list.SelectedKeys()[0]) })
	}})
}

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
