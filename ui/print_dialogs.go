package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/routesheet"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// sheetOptions returns the options that the user last printed with. They leave out no sheet.
func sheetOptions(s *session) routesheet.Options {
	preferences := s.app.Preferences()
	return routesheet.Options{
		Paper:    routesheet.Paper(preferences.String(paperPreference)),
		Codes:    preferences.Bool(codesPreference),
		Initials: preferences.Bool(initialsPreference),
		CallList: preferences.Bool(callListPreference),
	}
}

// saveSheetOptions keeps the options that [sheetOptions] returns.
func saveSheetOptions(s *session, options routesheet.Options) {
	preferences := s.app.Preferences()
	preferences.SetString(paperPreference, string(options.Paper))
	preferences.SetBool(codesPreference, options.Codes)
	preferences.SetBool(initialsPreference, options.Initials)
	preferences.SetBool(callListPreference, options.CallList)
}

// choosePages asks which pages to print and how, and prints them. It starts with the sheets that the nurses do not
// hold yet, or with all if there is none.
func (p *printer) choosePages() {
	s := p.session
	board := s.desk.Board()
	status := s.desk.PrintStatus()
	options := sheetOptions(s)
	f := s.newForm(i18n.Line(s.T("action.print"), s.lang.Date(board.Date)))

	var nurses []care.Nurse
	for _, tour := range board.Tours {
		nurses = append(nurses, tour.Nurse)
	}
	checked := nurses
	if status.Sheets() > 0 {
		checked = status.Changed
		f.AddRow(describeLastPrinting(s, status))
	}

	overview := true
	f.Checkbox("sheet.overview", &overview)
	laboratory := board.Summary().Draws > 0
	if laboratory {
		f.Checkbox("sheet.laboratory", &laboratory)
	}
	f.Checkbox("sheet.calls", &options.CallList).WithHint(s.T("hint.calls"))
	chosenNurses := addSheetCheckboxes(s, f, nurses, checked)
	f.Checkbox("print.codes", &options.Codes).WithHint(s.T("hint.codes"))
	f.Checkbox("print.initials", &options.Initials)
	// The last field's check also completes the options, for both the preview and the printing.
	form.Dropdown(f, "print.paper", &options.Paper, paperOptions(s)).WithCheck(func() error {
		chosen := chosenNurses()
		options.NoOverview = !overview
		options.NoLaboratory = !laboratory
		options.Without = slices.DeleteFunc(idsOfNurses(nurses), func(id care.NurseID) bool {
			return slices.Contains(chosen, id)
		})
		return f.ErrorIf(!overview && !laboratory && !options.CallList && len(chosen) == 0, "form.no_page")
	})
	p.addPreviewButton(f, &options)

	f.AfterConfirm = func() {
		saveSheetOptions(s, options)
		p.printSheets(options)
	}
	f.Show("print.verb", always)
}

// describeLastPrinting says when the day was printed, and whose sheets are withdrawn since.
func describeLastPrinting(s *session, status desk.PrintStatus) fyne.CanvasObject {
	var withdrawn string
	if names := nursesToCall(status.Withdrawn); names != "" {
		withdrawn = s.T("print.withdrawn", "names", names)
	}
	return kit.Wrapped(kit.Plain(s.T("print.since", "moment", s.lang.Moment(status.At))), kit.Caution(withdrawn))
}

// addSheetCheckboxes adds a check box for each nurse's sheet, and returns a function that reads them.
func addSheetCheckboxes(s *session, f *form.Form, nurses, checked []care.Nurse) func() []care.NurseID {
	options := make([]form.Option[care.NurseID], len(nurses))
	for i, nurse := range nurses {
		options[i] = form.Option[care.NurseID]{Value: nurse.ID, Name: nurse.Label()}
	}
	boxes, read := form.Checkboxes(options, idsOfNurses(checked), f.HandleKey)

	setAll := func(on bool) {
		for _, box := range boxes {
			box.(*kit.Checkbox).SetChecked(on)
		}
	}
	shortcuts := container.NewHBox(
		kit.NewButton(s.T("print.all"), nil, func() { setAll(true) }),
		kit.NewButton(s.T("form.none"), nil, func() { setAll(false) }),
	)

	label := container.NewVBox(kit.RichText(kit.Plain(s.T("print.sheets"))), kit.Padded(0, 6, shortcuts))
	columns := kit.FixedColumns{form.LabelWidth, form.InputWidth + form.NoteWidth}
	f.AddRow(kit.Padded(8, 0, container.New(columns, label, container.NewGridWithColumns(3, boxes...))))
	return read
}

func paperOptions(s *session) []form.Option[routesheet.Paper] {
	return []form.Option[routesheet.Paper]{
		{Value: routesheet.Usual, Name: s.T("print.usual_paper")},
		{Value: routesheet.Letter, Name: s.T("print.letter")},
		{Value: routesheet.A4, Name: "A4"},
	}
}

// addPreviewButton adds a button that reads the form into its draft, options, and opens those sheets.
func (p *printer) addPreviewButton(f *form.Form, options *routesheet.Options) {
	s := p.session
	button := kit.NewButton(s.T("print.preview"), theme.VisibilityIcon(), func() {
		if valid := f.Validate(); valid {
			p.preview(func(path string) ([]rune, error) { return s.desk.SaveSheets(path, s.lang, *options) })
		}
	})
	f.AddRow(kit.Padded(2, 6, container.NewHBox(button, kit.RichText(kit.Caption(s.T("hint.preview"))))))
}

// showPrintings opens the day's sheets again, just as they were at any printing.
func (p *printer) showPrintings() {
	s := p.session
	printings := s.clinic().Printed(s.desk.Date())
	var options []form.Option[int]
	for i, printing := range slices.Backward(printings) {
		options = append(options, form.Option[int]{Value: i, Name: s.lang.Moment(printing.At)})
	}
	chosen := len(printings) - 1

	f := s.newForm(i18n.Capital(s.lang.Date(s.desk.Date())))
	form.Dropdown(f, "print.printed_on", &chosen, options)
	f.AfterConfirm = func() {
		p.preview(func(path string) ([]rune, error) {
			pages := sheetOptions(s)
			pages.CallList = true
			return desk.SaveSheets(path, &printings[chosen].Board, s.lang, pages)
		})
	}
	f.Show("clinic.open", always)
}
