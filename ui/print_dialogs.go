package ui

import (
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/routesheet"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

func sheetOptions(s *session) routesheet.Options {
	p := s.app.Preferences()
	return routesheet.Options{Paper: routesheet.Paper(p.String(paperPreference)), Codes: p.Bool(codesPreference), Initials: p.Bool(initialsPreference)}
}

func (p *printer) choosePages() {
	board := p.session.desk.Board()
	paper := p.session.desk.PrintStatus()
	options := sheetOptions(p.session)
	var nurses []form.Option[care.NurseID]
	var all []care.NurseID
	for _, tour := range board.Tours {
		nurses = append(nurses, form.Option[care.NurseID]{Value: tour.Nurse.ID, Name: tour.Nurse.Label()})
		all = append(all, tour.Nurse.ID)
	}
	var ticked []care.NurseID
	for _, nurse := range paper.Changed {
		ticked = append(ticked, nurse.ID)
	}
	f := p.session.newForm(i18n.Line(p.session.T("action.print"), p.session.lang.Date(board.Date)))
	if paper.Sheets() == 0 {
		ticked = all
	} else {
		f.AddRow(kit.Wrapped(kit.Plain(p.session.T("print.since", "moment", p.session.lang.Moment(paper.At))),
			kit.Caution(formatNonZero(nurseLabels(paper.Withdrawn), func(names string) string { return p.session.T("print.withdrawn", "names", names) }))))
	}
	overview := true
	laboratory := board.Summary().Draws > 0
	f.Checkbox("sheet.overview", &overview)
	if laboratory {
		f.Checkbox("sheet.laboratory", &laboratory)
	}
	boxes, chosen := form.Checkboxes(nurses, ticked, f.HandleKey)
	tickAll := func(on bool) func() {
		return func() {
			for _, box := range boxes {
				box.(*kit.Checkbox).SetChecked(on)
			}
		}
	}
	shortcuts := container.NewHBox(kit.NewButton(p.session.T("print.all"), nil, tickAll(true)), kit.NewButton(p.session.T("form.none"), nil, tickAll(false)))
	f.AddRow(kit.Padded(8, 0, container.New(kit.FixedColumns{form.LabelWidth, form.InputWidth + form.NoteWidth},
		container.NewVBox(kit.RichText(kit.Plain(p.session.T("print.sheets"))), kit.Padded(0, 6, shortcuts)), container.NewGridWithColumns(3, boxes...))))
	f.Checkbox("print.codes", &options.Codes).WithHint(p.session.T("hint.codes"))
	f.Checkbox("print.initials", &options.Initials)
	form.Dropdown(f, "print.paper", &options.Paper, []form.Option[routesheet.Paper]{{Value: routesheet.Usual, Name: p.session.T("print.usual_paper")}, {Value: routesheet.Letter, Name: p.session.T("print.letter")}, {Value: routesheet.A4, Name: "A4"}}).WithCheck(func() error {
		options.NoOverview = !overview
		options.NoLaboratory = !laboratory
		options.Without = slices.DeleteFunc(slices.Clone(all), func(id care.NurseID) bool { return slices.Contains(chosen(), id) })
		return f.ErrorIf(!overview && !laboratory && len(chosen()) == 0, "form.no_page")
	})
	f.AddRow(kit.Padded(2, 6, container.NewHBox(kit.NewButton(p.session.T("print.preview"), theme.VisibilityIcon(), func() {
		if f.Validate() {
			p.view(func(path string) ([]rune, error) { return p.session.desk.SaveSheets(path, p.session.lang, options) }, func(path string) { tellNoViewer(p.session, path) })
		}
	}), kit.RichText(kit.Caption(p.session.T("hint.preview"))))))
	f.AfterConfirm = func() {
		preferences := p.session.app.Preferences()
		preferences.SetString(paperPreference, string(options.Paper))
		preferences.SetBool(codesPreference, options.Codes)
		preferences.SetBool(initialsPreference, options.Initials)
		p.printSheets(options)
	}
	f.Show("print.verb", always)
}

// showPrintings opens the day's sheets again, just as they were at any printing.
func (p *printer) showPrintings() {
	all := p.session.clinic().Printed(p.session.desk.Date())
	var options []form.Option[int]
	for i, printing := range slices.Backward(all) {
		options = append(options, form.Option[int]{Value: i, Name: p.session.lang.Moment(printing.At)})
	}
	chosen := len(all) - 1
	f := p.session.newForm(i18n.Capital(p.session.lang.Date(p.session.desk.Date())))
	form.Dropdown(f, "print.printed_on", &chosen, options)
	f.AfterConfirm = func() {
		p.view(func(path string) ([]rune, error) {
			return desk.SaveSheets(path, &all[chosen].Board, p.session.lang, sheetOptions(p.session))
		}, func(path string) { tellNoViewer(p.session, path) })
	}
	f.Show("clinic.open", always)
}
