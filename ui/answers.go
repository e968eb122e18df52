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

func (w *window) visitTitle(question i18n.Key, visit care.VisitID) string {
	call, _ := w.desk.Board().Detail(visit)
	return i18n.Line(w.T(question), call.Patient.Label(), describe.Task(w.Language, call.Visit.Task))
}

func (w *window) whoCouldTake(visit care.VisitID) {
	const best = 5
	if !w.stillMovable(visit) {
		return
	}
	holder := w.desk.Board().Follow(care.Selection{Visit: visit}).Nurse
	offers := slices.DeleteFunc(w.desk.DayModel().InsertionOptions(visit), func(o planning.InsertionOption) bool { return o.Nurse == holder })
	fitting := slices.DeleteFunc(slices.Clone(offers), func(o planning.InsertionOption) bool { return !o.Fits })
	type col = kit.Column[planning.InsertionOption]
	list := kit.NewTable(w.Language, func(o planning.InsertionOption) care.NurseID { return o.Nurse },
		col{Title: "column.nurse", Share: 20, Cell: func(o planning.InsertionOption) kit.StyledText { return kit.Strong(o.Duty.Nurse.Label()) }, Rank: kit.KeepOrder[planning.InsertionOption]},
		col{Title: "sheet.time", Share: 8, Cell: func(o planning.InsertionOption) kit.StyledText { return kit.Plain(w.Clock(o.Start)) }, Rank: func(o planning.InsertionOption) int { return int(o.Start) }},
		col{Title: "sheet.driving", Share: 9, Cell: func(o planning.InsertionOption) kit.StyledText { return kit.Plain(w.Signed(o.Driving)) }, Rank: func(o planning.InsertionOption) int { return int(o.Driving) }},
		col{Title: "offer.price", Share: 9, Cell: func(o planning.InsertionOption) kit.StyledText { return kit.Plain(w.Signed(o.Price)) }, Rank: func(o planning.InsertionOption) int { return int(o.Price) }},
		col{Title: "visits.remarks", Share: 62, Cell: func(o planning.InsertionOption) kit.StyledText {
			if !o.Fits {
				return kit.Alarm(describe.Breaches(w.Language, o.Tour)[0])
			}
			return kit.Plain(describe.Drawbacks(w.Language, o))
		}})
	list.EmptyText = w.T("offer.nobody")
	show := func(everyone bool) {
		list.SetRows(fitting[:min(len(fitting), best)])
		if everyone {
			list.SetRows(offers)
		}
		list.MoveCursor(0, 0)
	}
	answers := []kit.DialogButton{{Label: "offer.give", Do: func() { w.move(visit, list.Selected()[0]) }}}
	if holder == 0 {
		answers = append([]kit.DialogButton{{Label: "hand.help", Do: func() { w.whatWouldHelp(visit) }}}, answers...)
	}
	below := container.NewBorder(nil, nil, widget.NewCheck(w.T("offer.everyone"), show), kit.RichText(kit.Caption(w.T("offer.price_key"))))
	kit.RowPicker[care.NurseID, planning.InsertionOption]{
		Title:  w.visitTitle("hand.who", visit),
		Table:  list,
		Size:   fyne.NewSize(1000, 8*kit.TableRowHeight),
		Footer: below,
	}.Show(w.host(), answers...)
	show(false)
}

func (w *window) swap(visit care.VisitID) {
	if !w.stillMovable(visit) {
		return
	}
	type col = kit.Column[planning.Swap]
	list := kit.NewTable(w.Language, func(s planning.Swap) care.VisitID { return s.Other.Visit.ID },
		col{Title: "sheet.patient", Share: 22, Cell: func(s planning.Swap) kit.StyledText { return kit.Strong(s.Other.Patient.Label()) }, Rank: kit.KeepOrder[planning.Swap]},
		col{Title: "column.care", Share: 34, Cell: func(s planning.Swap) kit.StyledText { return kit.Plain(describe.Task(w.Language, s.Other.Visit.Task)) }},
		col{Title: "column.nurse", Share: 20, Cell: func(s planning.Swap) kit.StyledText { return kit.Plain(s.Nurse.Label()) }},
		col{Title: "sheet.driving", Share: 20, Cell: func(s planning.Swap) kit.StyledText {
			if !s.Fits {
				return kit.Alarm(w.T("offer.breaks"))
			}
			return kit.Plain(w.Signed(s.Driving))
		}, Rank: func(s planning.Swap) int { return int(s.Driving) }})
	list.SetRows(w.desk.DayModel().Swaps(visit))
	kit.RowPicker[care.VisitID, planning.Swap]{
		Title:      w.visitTitle("hand.swap", visit),
		Table:      list,
		Size:       fyne.NewSize(860, 380),
		Searchable: true,
	}.Show(w.host(), kit.DialogButton{Label: "hand.swap_verb", Do: func() {
		w.do("command.swap", func(e *care.Edit) { e.SwapVisits(w.desk.Date(), visit, list.SelectedKeys()[0]) })
	}})
}

func (w *window) whatWouldHelp(visit care.VisitID) {
	w.catchUp()
	u, _ := w.desk.DayModel().Board().UnplacedVisit(visit)
	rows := []fyne.CanvasObject{kit.Wrapped(kit.Strong(describe.Obstacle(w.Language, u)), kit.Plain(describe.Pins(w.Language, u.VisitDetail)))}
	var hide func()
	for _, remedy := range planning.Remedies(w.clinic(), w.desk.DayModel(), visit) {
		change, outcome := describe.Remedy(w.Language, remedy)
		rows = append(rows, kit.WithTrailing(kit.Wrapped(kit.Plain(change), kit.Quiet(outcome)), kit.Padded(6, 6, kit.NewButton(w.T("remedy.do"), nil, func() {
			hide()
			if w.do("command.remedy", remedy.Apply) {
				w.planScreen().choose(w.desk.Board().Follow(care.Selection{Visit: visit}))
			}
		}))))
	}
	note := kit.Quiet(w.T("remedy.tried"))
	if len(rows) == 1 {
		note = kit.Plain(w.T("remedy.none"))
	}
	hide = w.ask(w.visitTitle("hand.why_not_placed", visit), 820, container.NewBorder(nil, kit.Wrapped(note), nil, nil, kit.ScrollingStack(770, rows...)),
		kit.DialogButton{Label: "visits.move", Do: func() { w.moveToAnotherDay(visit) }}, kit.DialogButton{Label: "action.replan", Do: w.planDay}, kit.CloseButton)
}

// whyNotOwnNurse gives the plain reason at once, or else searches for what would have to give way.
func (w *window) whyNotOwnNurse(call care.VisitDetail) {
	if !w.stillMovable(call.Visit.ID) {
		return
	}
	id := call.Visit.ID
	title := w.visitTitle("hand.why_not_own", call.Visit.ID)
	offers := w.desk.DayModel().InsertionOptions(id)
	own := slices.IndexFunc(offers, func(o planning.InsertionOption) bool { return o.Nurse == call.Patient.FollowUp })
	if own < 0 {
		w.tell(title, kit.Plain(w.T("own.off", "nurse", call.OwnNurse)))
		return
	}
	offer := offers[own]
	if offer.Fits {
		w.ask(title, 640, kit.Wrapped(kit.Plain(w.T("own.could", "nurse", call.OwnNurse, "time", w.Clock(offer.Start), "driving", w.Signed(offer.Driving))),
			kit.Strong(i18n.Capital(describe.Drawbacks(w.Language, offer))), kit.Quiet(describe.Pins(w.Language, call))), kit.CloseButton, kit.DialogButton{Label: "offer.give", Do: func() { w.move(id, offer) }})
		return
	}
	reasons := append([]kit.StyledText{kit.Plain(w.T("own.would_break", "nurse", call.OwnNurse))}, kit.Alarms(describe.Breaches(w.Language, offer.Tour))...)
	w.inquire(planning.WithOwnNurse(w.desk.Date(), call), func(a desk.Answer) {
		if a.Board.Follow(care.Selection{Visit: id}).Nurse != call.Patient.FollowUp {
			w.tell(title, append(reasons, kit.Strong(w.T("own.never")))...)
			return
		}
		w.showAnswer(title, a, append(reasons, kit.Strong(w.T("own.instead")))...)
	})
}

func (w *window) doWithout(nurse care.Nurse) {
	w.catchUp()
	w.inquire(planning.WithoutNurse(w.desk.DayModel().Board(), nurse.ID), func(a desk.Answer) {
		var putOff, missed int
		for _, move := range a.Changes.Moves {
			if move.To.ID == 0 && move.Detail.Visit.CanWait {
				putOff++
			} else if move.To.ID == 0 {
				missed++
			}
		}
		verdict := kit.Strong(w.T("without.yes"))
		switch {
		case missed > 0:
			verdict = kit.Caution(w.Count("without.no", missed))
		case putOff > 0:
			verdict = kit.Caution(w.Count("without.put_off", putOff))
		case len(a.Changes.Joining) > 0:
			verdict = kit.Caution(w.T("without.replaced"))
		}
		w.showAnswer(i18n.Line(w.T("hand.without"), nurse.Label()), a, verdict)
	})
}

func (w *window) inquire(question planning.Scenario, answered func(desk.Answer)) {
	w.status.say(w.T("status.trying"))
	w.ok(w.desk.Ask(context.Background(), w.searchOptions(), question, func(a desk.Answer, err error) {
		w.status.clear()
		if w.searchEnded(err) {
			answered(a)
		}
	}))
}

func (w *window) showAnswer(title string, a desk.Answer, verdict ...kit.StyledText) {
	revision := w.desk.Revision()
	w.showChanges(title, a.Changes, verdict, kit.DialogButton{Label: "changes.adopt", Do: func() {
		if revision == w.desk.Revision() {
			w.do(a.Adopt.Name, a.Adopt.Edit)
		}
	}}, kit.DialogButton{Label: "changes.leave"})
}
