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

// whoCouldTake lists the other nurses who could make a visit, and gives it to the one whom the user picks.
func (ed *planEditor) whoCouldTake(visit care.VisitID) {
	const maxBest = 5
	s := ed.session
	if !stillMovable(s, visit) {
		return
	}

	currentNurse := s.desk.Board().Follow(care.Selection{Visit: visit}).Nurse
	offers := s.desk.DayModel().InsertionOptions(visit)
	offers = slices.DeleteFunc(offers, func(o planning.InsertionOption) bool { return o.Nurse == currentNurse })
	best := slices.DeleteFunc(slices.Clone(offers), func(o planning.InsertionOption) bool { return !o.Fits })
	best = best[:min(len(best), maxBest)]

	table := newOffersTable(s.lang)
	showOffers := func(everyone bool) {
		table.SetRows(best)
		if everyone {
			table.SetRows(offers)
		}
		table.MoveCursor(0, 0)
	}

	var buttons []kit.DialogButton
	if currentNurse == 0 {
		buttons = append(buttons, kit.DialogButton{Label: "hand.help", Do: func() { ed.whatWouldHelp(visit) }})
	}
	buttons = append(buttons, kit.DialogButton{Label: "offer.give", Do: func() { ed.move(visit, table.Selected()[0]) }})

	everyone := widget.NewCheck(s.T("offer.everyone"), showOffers)
	priceKey := kit.RichText(kit.Caption(s.T("offer.price_key")))
	picker := kit.RowPicker[care.NurseID, planning.InsertionOption]{
		Title:  visitTitle(s, "hand.who", visit),
		Table:  table,
		Size:   fyne.NewSize(1000, 8*kit.TableRowHeight),
		Footer: container.NewBorder(nil, nil, everyone, priceKey),
	}
	picker.Show(s.host(), buttons...)
	showOffers(false)
}

func newOffersTable(l *i18n.Language) *kit.Table[care.NurseID, planning.InsertionOption] {
	type offer = planning.InsertionOption
	remarksCell := func(o offer) kit.StyledText {
		if !o.Fits {
			return kit.Alarm(append(describe.OptionBreaches(l, o), l.T("offer.breaks"))[0])
		}
		return kit.Plain(i18n.Line(describe.Drawbacks(l, o), i18n.Line(describe.KnockOn(l, o)...)))
	}
	columns := []kit.Column[offer]{
		{
			Title: "column.nurse",
			Share: 20,
			Cell:  func(o offer) kit.StyledText { return kit.Strong(o.Duty.Nurse.Label()) },
			Rank:  kit.KeepOrder[offer],
		},
		{
			Title: "sheet.time",
			Share: 8,
			Cell:  func(o offer) kit.StyledText { return kit.Plain(l.Clock(o.Start)) },
			Rank:  func(o offer) int { return int(o.Start) },
		},
		{
			Title: "sheet.driving",
			Share: 9,
			Cell:  func(o offer) kit.StyledText { return kit.Plain(l.Signed(o.Driving)) },
			Rank:  func(o offer) int { return int(o.Driving) },
		},
		{
			Title: "offer.price",
			Share: 9,
			Cell:  func(o offer) kit.StyledText { return kit.Plain(l.Signed(o.Price)) },
			Rank:  func(o offer) int { return int(o.Price) },
		},
		{Title: "visits.remarks", Share: 62, Cell: remarksCell},
	}
	table := kit.NewTable(l, func(o offer) care.NurseID { return o.Nurse }, columns...)
	table.EmptyText = l.T("offer.nobody")
	return table
}

// askToSwap lists the visits with which a visit could change places, and swaps it with the one that the user picks.
func askToSwap(s *session, visit care.VisitID) {
	if !stillMovable(s, visit) {
		return
	}

	table := newSwapsTable(s.lang)
	table.SetRows(s.desk.DayModel().Swaps(visit))
	swap := func() {
		s.do("command.swap", func(e *care.Edit) { e.SwapVisits(s.desk.Date(), visit, table.SelectedKeys()[0]) })
	}
	picker := kit.RowPicker[care.VisitID, planning.Swap]{
		Title:      visitTitle(s, "hand.swap", visit),
		Table:      table,
		Size:       fyne.NewSize(980, 380),
		Searchable: true,
	}
	picker.Show(s.host(), kit.DialogButton{Label: "hand.swap_verb", Do: swap})
}

func newSwapsTable(l *i18n.Language) *kit.Table[care.VisitID, planning.Swap] {
	type swap = planning.Swap
	drivingCell := func(s swap) kit.StyledText {
		if !s.Fits {
			return kit.Alarm(l.T("offer.breaks"))
		}
		if s.Riskier {
			return kit.Plain(i18n.Line(l.Signed(s.Driving), l.T("offer.riskier")))
		}
		return kit.Plain(l.Signed(s.Driving))
	}
	columns := []kit.Column[swap]{
		{
			Title: "sheet.patient",
			Share: 22,
			Cell:  func(s swap) kit.StyledText { return kit.Strong(s.Other.Patient.Label()) },
			Rank:  kit.KeepOrder[swap],
		},
		{
			Title: "column.care",
			Share: 34,
			Cell:  func(s swap) kit.StyledText { return kit.Plain(describe.Task(l, s.Other.Visit.Task)) },
		},
		{Title: "column.nurse", Share: 20, Cell: func(s swap) kit.StyledText { return kit.Plain(s.Nurse.Label()) }},
		{Title: "sheet.driving", Share: 34, Cell: drivingCell, Rank: func(s swap) int { return int(s.Driving) }},
	}
	return kit.NewTable(l, func(s swap) care.VisitID { return s.Other.Visit.ID }, columns...)
}

// visitTitle returns the title of a dialog that asks a question about a visit.
func visitTitle(s *session, question i18n.Key, visit care.VisitID) string {
	detail, _ := s.desk.Board().Detail(visit)
	return i18n.Line(s.T(question), detail.Patient.Label(), describe.Task(s.lang, detail.Visit.Task))
}
