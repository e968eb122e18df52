package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/ui/internal/kit"
)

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

func visitTitle(s *session, question i18n.Key, visit care.VisitID) string {
	call, _ := s.desk.Board().Detail(visit)
	return i18n.Line(s.T(question), call.Patient.Label(), describe.Task(s.lang, call.Visit.Task))
}
