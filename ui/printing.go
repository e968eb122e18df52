package ui

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/routesheet"
	"tournee/internal/spool"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// printer prints and saves the route sheets, and records that they were handed out.
type printer struct {
	session *session
	checks  *planChecks
	spool   *spool.Spool
}

func reopenDay(s *session) { s.do("command.reopen", func(e *care.Edit) { e.Reopen(s.desk.Date()) }) }

// view hands sheets to the system's PDF viewer, since Fyne cannot print. It calls unseen if there is no viewer.
func (p *printer) view(write func(path string) ([]rune, error), unseen func(path string)) {
	folder, err := p.spool.NewFolder()
	if !p.session.ok(err) {
		return
	}
	path := filepath.Join(folder, p.session.T("sheet.file", "date", p.session.desk.Date().String()))
	lacking, err := write(path)
	if !p.session.ok(err) {
		return
	}
	p.session.status.say(p.session.T("status.printing"))
	p.session.env.open(path, func() { unseen(path) })
	tellLacking(p.session, lacking)
}

// printSheets counts the sheets as handed out, unless no viewer opens them.
func (p *printer) printSheets(options routesheet.Options) {
	printedOn := p.session.desk
	var retract func() error
	p.view(func(path string) ([]rune, error) {
		lacking, err := printedOn.Print(path, p.session.lang, options)
		retract = printedOn.Retraction()
		return lacking, err
	}, func(path string) {
		if p.session.desk == printedOn && p.session.ok(retract()) {
			p.session.status.clear()
			p.session.tellPath(p.session.T("dialog.no_viewer"), path, kit.Caution(p.session.T("print.not_counted")), kit.Plain(p.session.T("dialog.file_is_at")))
		}
	})
}

func (p *printer) canHandOut() bool {
	return p.session.canPrint() && (!p.session.wasPrinted() || p.session.desk.PrintStatus().Sheets() > 0)
}

// handOut is for sheets that reached the nurses another way, such as from a saved PDF.
func (p *printer) handOut() {
	answerRepeats(p.session, func() {
		if p.canHandOut() && p.session.ok(p.session.desk.HandOut()) {
			p.session.status.say(p.session.T("status.handed_out"))
		}
	}, kit.Caution(p.session.T("checks.answer_first")))
}

// Her choices of paper, kept on this computer.
const (
	paperPreference    = "paper"
	codesPreference    = "codes"
	initialsPreference = "initials"
)

func sheetOptions(s *session) routesheet.Options {
	p := s.app.Preferences()
	return routesheet.Options{Paper: routesheet.Paper(p.String(paperPreference)), Codes: p.Bool(codesPreference), Initials: p.Bool(initialsPreference)}
}

// print starts from the sheets that nurses do not hold yet, or from all if there is none.
func (p *printer) print() { p.checkBeforePaper(p.choosePages) }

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

func nurseLabels(nurses []care.Nurse) string {
	names := make([]string, len(nurses))
	for i, n := range nurses {
		names[i] = n.Label()
	}
	return strings.Join(names, ", ")
}

func (s *session) wasPrinted() bool {
	return s.desk != nil && len(s.clinic().Printed(s.desk.Date())) > 0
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

// clearSpool keeps patients' details from piling up.
func (p *printer) clearSpool() {
	if err := p.spool.Clear(); err != nil {
		fyne.LogError("clearing old printings", err)
	}
}

func (p *printer) savePlan() {
	p.checkBeforePaper(func() {
		chooseFolder(p.session, p.session.T("dialog.save_where"), func(parent string) {
			folder := desk.FreeName(filepath.Join(parent, "tournee-"+p.session.desk.Date().String()), "")
			lacking, err := p.session.desk.SaveSheets(filepath.Join(folder, p.session.T("sheet.file", "date", p.session.desk.Date().String())), p.session.lang, sheetOptions(p.session))
			if p.session.ok(errors.Join(err, p.session.desk.SaveWorkbook(filepath.Join(folder, desk.WorkbookFile), p.session.lang))) {
				p.session.status.say(p.session.T("status.saved_not_printed", "path", folder))
				tellLacking(p.session, lacking)
			}
		})
	})
}

func tellLacking(s *session, characters []rune) {
	if len(characters) > 0 {
		s.tell(s.T("print.lacking"), kit.Plain(s.T("sheet.lacking", "characters", string(characters))))
	}
}

// openExternally opens a file in the system's program for it, or else says where the file is.
func openExternally(s *session, path, done string) {
	s.status.say(done)
	s.env.open(path, func() { tellNoViewer(s, path) })
}

func tellNoViewer(s *session, path string) {
	s.status.clear()
	s.tellPath(s.T("dialog.no_viewer"), path, kit.Plain(s.T("dialog.file_is_at")))
}
