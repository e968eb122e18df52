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
)

// pickRow shows a table in a dialog, whose last answer acts on the chosen row. Anything above it
// holds its search.
func pickRow[K comparable, R any](w *window, title string, size fyne.Size, above, below fyne.CanvasObject, list *table[K, R], answers ...answer) {
	list.single = true
	d := w.newDialog(title, container.NewBorder(above, below, nil, nil, container.NewStack(spacer(size.Width, size.Height), list.content)))
	last := w.setAnswers(d, append([]answer{{label: "common.close"}}, answers...)...)
	list.onOpen, list.onEscape, list.onChoice = last.OnTapped, d.Hide, func() { setEnabled(last, list.one()) }
	list.onChoice()
	d.Show()
	d.Resize(fyne.Size{})
	if above != nil {
		w.frame.Canvas().Focus(list.search)
	} else {
		w.frame.Canvas().Focus(list.body)
	}
}

func (w *window) visitTitle(question i18n.Key, visit care.VisitID) string {
	call, _ := w.desk.Board().Detail(visit)
	return i18n.Line(w.T(question), call.Patient.Label(), describe.Task(w.Language, call.Visit.Task))
}

// inOrder ranks rows as they were given.
func inOrder[R any](R) int { return 0 }

func (w *window) whoCouldTake(visit care.VisitID) {
	const best = 5
	if !w.stillMovable(visit) {
		return
	}
	holder := w.desk.Board().Follow(care.Selection{Visit: visit}).Nurse
	offers := slices.DeleteFunc(w.desk.DayModel().InsertionOptions(visit), func(o planning.InsertionOption) bool { return o.Nurse == holder })
	fitting := slices.DeleteFunc(slices.Clone(offers), func(o planning.InsertionOption) bool { return !o.Fits })
	type col = column[planning.InsertionOption]
	list := newTable(w.Language, func(o planning.InsertionOption) care.NurseID { return o.Nurse },
		col{"column.nurse", 20, func(o planning.InsertionOption) phrase { return strong(o.Duty.Nurse.Label()) }, inOrder[planning.InsertionOption]},
		col{"sheet.time", 8, func(o planning.InsertionOption) phrase { return plain(w.Clock(o.Start)) }, func(o planning.InsertionOption) int { return int(o.Start) }},
		col{"sheet.driving", 9, func(o planning.InsertionOption) phrase { return plain(w.Signed(o.Driving)) }, func(o planning.InsertionOption) int { return int(o.Driving) }},
		col{"offer.price", 9, func(o planning.InsertionOption) phrase { return plain(w.Signed(o.Price)) }, func(o planning.InsertionOption) int { return int(o.Price) }},
		col{title: "visits.remarks", share: 62, cell: func(o planning.InsertionOption) phrase {
			if !o.Fits {
				return alarm(describe.Breaches(w.Language, o.Tour)[0])
			}
			return plain(describe.Drawbacks(w.Language, o))
		}})
	list.empty = w.T("offer.nobody")
	show := func(everyone bool) {
		list.set(fitting[:min(len(fitting), best)])
		if everyone {
			list.set(offers)
		}
		list.moveTo(0, 0)
	}
	answers := []answer{{"offer.give", func() { w.move(visit, list.choice()[0]) }}}
	if holder == 0 {
		answers = append([]answer{{"hand.help", func() { w.whatWouldHelp(visit) }}}, answers...)
	}
	below := container.NewBorder(nil, nil, widget.NewCheck(w.T("offer.everyone"), show), richText(caption(w.T("offer.price_key"))))
	pickRow(w, w.visitTitle("hand.who", visit), fyne.NewSize(1000, 8*tableRowHeight), nil, below, list, answers...)
	show(false)
}

func (w *window) swap(visit care.VisitID) {
	if !w.stillMovable(visit) {
		return
	}
	type col = column[planning.Swap]
	list := newTable(w.Language, func(s planning.Swap) care.VisitID { return s.Other.Visit.ID },
		col{"sheet.patient", 22, func(s planning.Swap) phrase { return strong(s.Other.Patient.Label()) }, inOrder[planning.Swap]},
		col{title: "column.care", share: 34, cell: func(s planning.Swap) phrase { return plain(describe.Task(w.Language, s.Other.Visit.Task)) }},
		col{title: "column.nurse", share: 20, cell: func(s planning.Swap) phrase { return plain(s.Nurse.Label()) }},
		col{"sheet.driving", 20, func(s planning.Swap) phrase {
			if !s.Fits {
				return alarm(w.T("offer.breaks"))
			}
			return plain(w.Signed(s.Driving))
		}, func(s planning.Swap) int { return int(s.Driving) }})
	list.set(w.desk.DayModel().Swaps(visit))
	pickRow(w, w.visitTitle("hand.swap", visit), fyne.NewSize(860, 380), padded(4, 0, list.search), nil, list, answer{"hand.swap_verb", func() {
		w.do("command.swap", func(e *care.Edit) { e.SwapVisits(w.desk.Date(), visit, list.keys()[0]) })
	}})
}

func (w *window) whatWouldHelp(visit care.VisitID) {
	w.catchUp()
	u, _ := w.desk.DayModel().Board().UnplacedVisit(visit)
	rows := []fyne.CanvasObject{wrapped(strong(describe.Obstacle(w.Language, u)), plain(describe.Pins(w.Language, u.VisitDetail)))}
	var hide func()
	for _, remedy := range planning.Remedies(w.clinic(), w.desk.DayModel(), visit) {
		change, outcome := describe.Remedy(w.Language, remedy)
		rows = append(rows, container.New(leadAndTail{}, wrapped(plain(change), quiet(outcome)), padded(6, 6, newButton(w.T("remedy.do"), nil, func() {
			hide()
			if w.do("command.remedy", remedy.Apply) {
				w.planScreen().choose(w.desk.Board().Follow(care.Selection{Visit: visit}))
			}
		}))))
	}
	note := quiet(w.T("remedy.tried"))
	if len(rows) == 1 {
		note = plain(w.T("remedy.none"))
	}
	hide = w.ask(w.visitTitle("hand.why_not_placed", visit), 820, container.NewBorder(nil, wrapped(note), nil, nil, scrolling(770, rows...)),
		answer{"visits.move", func() { w.moveToAnotherDay(visit) }}, answer{"action.replan", w.planDay}, answer{label: "common.close"})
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
		w.tell(title, plain(w.T("own.off", "nurse", call.OwnNurse)))
		return
	}
	offer := offers[own]
	if offer.Fits {
		w.ask(title, 640, wrapped(plain(w.T("own.could", "nurse", call.OwnNurse, "time", w.Clock(offer.Start), "driving", w.Signed(offer.Driving))),
			strong(i18n.Capital(describe.Drawbacks(w.Language, offer))), quiet(describe.Pins(w.Language, call))), answer{label: "common.close"}, answer{"offer.give", func() { w.move(id, offer) }})
		return
	}
	reasons := append([]phrase{plain(w.T("own.would_break", "nurse", call.OwnNurse))}, alarms(describe.Breaches(w.Language, offer.Tour))...)
	w.inquire(planning.WithOwnNurse(w.desk.Date(), call), func(a desk.Answer) {
		if a.Board.Follow(care.Selection{Visit: id}).Nurse != call.Patient.FollowUp {
			w.tell(title, append(reasons, strong(w.T("own.never")))...)
			return
		}
		w.showAnswer(title, a, append(reasons, strong(w.T("own.instead")))...)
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
		verdict := strong(w.T("without.yes"))
		switch {
		case missed > 0:
			verdict = caution(w.Count("without.no", missed))
		case putOff > 0:
			verdict = caution(w.Count("without.put_off", putOff))
		case len(a.Changes.Joining) > 0:
			verdict = caution(w.T("without.replaced"))
		}
		w.showAnswer(i18n.Line(w.T("hand.without"), nurse.Label()), a, verdict)
	})
}

func (w *window) inquire(question planning.Scenario, answered func(desk.Answer)) {
	w.status.say(w.T("status.trying"))
	w.report(w.desk.Ask(context.Background(), w.searchOptions(), question, func(a desk.Answer, err error) {
		w.status.clear()
		if w.searchEnded(err) {
			answered(a)
		}
	}))
}

func (w *window) showAnswer(title string, a desk.Answer, verdict ...phrase) {
	revision := w.desk.Revision()
	w.showChanges(title, a.Changes, verdict, answer{"changes.adopt", func() {
		if revision == w.desk.Revision() {
			w.do(a.Adopt.Name, a.Adopt.Edit)
		}
	}}, answer{label: "changes.leave"})
}
