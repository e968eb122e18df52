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
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

func (w *window) reopen() { w.do("command.reopen", func(e *care.Edit) { e.Reopen(w.desk.Date()) }) }

// view hands sheets to the system's PDF viewer, since Fyne cannot print. It calls unseen if there is no viewer.
func (w *window) view(write func(path string) ([]rune, error), unseen func(path string)) {
	folder, err := w.spool.NewFolder()
	if !w.ok(err) {
		return
	}
	path := filepath.Join(folder, w.T("sheet.file", "date", w.desk.Date().String()))
	lacking, err := write(path)
	if !w.ok(err) {
		return
	}
	w.status.say(w.T("status.printing"))
	w.open(path, func() { unseen(path) })
	w.tellLacking(lacking)
}

// printSheets counts the sheets as handed out, unless no viewer opens them.
func (w *window) printSheets(options routesheet.Options) {
	printedOn := w.desk
	var retract func() error
	w.view(func(path string) ([]rune, error) {
		lacking, err := printedOn.Print(path, w.Language, options)
		retract = printedOn.Retraction()
		return lacking, err
	}, func(path string) {
		if w.desk == printedOn && w.ok(retract()) {
			w.status.clear()
			w.tellPath(w.T("dialog.no_viewer"), path, kit.Caution(w.T("print.not_counted")), kit.Plain(w.T("dialog.file_is_at")))
		}
	})
}

func (w *window) canHandOut() bool {
	return w.canPrint() && (!w.wasPrinted() || w.desk.PrintStatus().Sheets() > 0)
}

// handOut is for sheets that reached the nurses another way, such as from a saved PDF.
func (w *window) handOut() {
	w.answerRepeats(func() {
		if w.canHandOut() && w.ok(w.desk.HandOut()) {
			w.status.say(w.T("status.handed_out"))
		}
	}, kit.Caution(w.T("checks.answer_first")))
}

// Her choices of paper, kept on this computer.
const (
	paperPreference    = "paper"
	codesPreference    = "codes"
	initialsPreference = "initials"
)

func (w *window) sheetOptions() routesheet.Options {
	p := w.app.Preferences()
	return routesheet.Options{Paper: routesheet.Paper(p.String(paperPreference)), Codes: p.Bool(codesPreference), Initials: p.Bool(initialsPreference)}
}

// print starts from the sheets that nurses do not hold yet, or from all if there is none.
func (w *window) print() { w.checkBeforePaper(w.choosePages) }

func (w *window) choosePages() {
	board := w.desk.Board()
	paper := w.desk.PrintStatus()
	options := w.sheetOptions()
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
	f := w.newForm(i18n.Line(w.T("action.print"), w.Date(board.Date)))
	if paper.Sheets() == 0 {
		ticked = all
	} else {
		f.AddRow(kit.Wrapped(kit.Plain(w.T("print.since", "moment", w.Moment(paper.At))),
			kit.Caution(formatNonZero(labels(paper.Withdrawn), func(names string) string { return w.T("print.withdrawn", "names", names) }))))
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
	shortcuts := container.NewHBox(kit.NewButton(w.T("print.all"), nil, tickAll(true)), kit.NewButton(w.T("form.none"), nil, tickAll(false)))
	f.AddRow(kit.Padded(8, 0, container.New(kit.FixedColumns{form.LabelWidth, form.InputWidth + form.NoteWidth},
		container.NewVBox(kit.RichText(kit.Plain(w.T("print.sheets"))), kit.Padded(0, 6, shortcuts)), container.NewGridWithColumns(3, boxes...))))
	f.Checkbox("print.codes", &options.Codes).WithHint(w.T("hint.codes"))
	f.Checkbox("print.initials", &options.Initials)
	form.Dropdown(f, "print.paper", &options.Paper, []form.Option[routesheet.Paper]{{Value: routesheet.Usual, Name: w.T("print.usual_paper")}, {Value: routesheet.Letter, Name: w.T("print.letter")}, {Value: routesheet.A4, Name: "A4"}}).WithCheck(func() error {
		options.NoOverview = !overview
		options.NoLaboratory = !laboratory
		options.Without = slices.DeleteFunc(slices.Clone(all), func(id care.NurseID) bool { return slices.Contains(chosen(), id) })
		return f.ErrorIf(!overview && !laboratory && len(chosen()) == 0, "form.no_page")
	})
	f.AddRow(kit.Padded(2, 6, container.NewHBox(kit.NewButton(w.T("print.preview"), theme.VisibilityIcon(), func() {
		if f.Validate() {
			w.view(func(path string) ([]rune, error) { return w.desk.SaveSheets(path, w.Language, options) }, w.tellNoViewer)
		}
	}), kit.RichText(kit.Caption(w.T("hint.preview"))))))
	f.AfterConfirm = func() {
		p := w.app.Preferences()
		p.SetString(paperPreference, string(options.Paper))
		p.SetBool(codesPreference, options.Codes)
		p.SetBool(initialsPreference, options.Initials)
		w.printSheets(options)
	}
	f.Show("print.verb", always)
}

func labels(nurses []care.Nurse) string {
	names := make([]string, len(nurses))
	for i, n := range nurses {
		names[i] = n.Label()
	}
	return strings.Join(names, ", ")
}

func (w *window) wasPrinted() bool {
	return w.desk != nil && len(w.clinic().Printed(w.desk.Date())) > 0
}

// showPrintings opens the day's sheets again, just as they were at any printing.
func (w *window) showPrintings() {
	all := w.clinic().Printed(w.desk.Date())
	var options []form.Option[int]
	for i, printing := range slices.Backward(all) {
		options = append(options, form.Option[int]{Value: i, Name: w.Moment(printing.At)})
	}
	chosen := len(all) - 1
	f := w.newForm(i18n.Capital(w.Date(w.desk.Date())))
	form.Dropdown(f, "print.printed_on", &chosen, options)
	f.AfterConfirm = func() {
		w.view(func(path string) ([]rune, error) {
			return desk.SaveSheets(path, &all[chosen].Board, w.Language, w.sheetOptions())
		}, w.tellNoViewer)
	}
	f.Show("clinic.open", always)
}

// clearSpool keeps patients' details from piling up.
func (w *window) clearSpool() {
	if err := w.spool.Clear(); err != nil {
		fyne.LogError("clearing old printings", err)
	}
}

func (w *window) savePlan() {
	w.checkBeforePaper(func() {
		w.chooseFolder(w.T("dialog.save_where"), func(parent string) {
			folder := desk.FreeName(filepath.Join(parent, "tournee-"+w.desk.Date().String()), "")
			lacking, err := w.desk.SaveSheets(filepath.Join(folder, w.T("sheet.file", "date", w.desk.Date().String())), w.Language, w.sheetOptions())
			if w.ok(errors.Join(err, w.desk.SaveWorkbook(filepath.Join(folder, desk.WorkbookFile), w.Language))) {
				w.status.say(w.T("status.saved_not_printed", "path", folder))
				w.tellLacking(lacking)
			}
		})
	})
}

func (w *window) tellLacking(characters []rune) {
	if len(characters) > 0 {
		w.tell(w.T("print.lacking"), kit.Plain(w.T("sheet.lacking", "characters", string(characters))))
	}
}

// launch opens a file in the system's program for it, or else says where the file is.
func (w *window) launch(path, done string) {
	w.status.say(done)
	w.open(path, func() { w.tellNoViewer(path) })
}

func (w *window) tellNoViewer(path string) {
	w.status.clear()
	w.tellPath(w.T("dialog.no_viewer"), path, kit.Plain(w.T("dialog.file_is_at")))
}
