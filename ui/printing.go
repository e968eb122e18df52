package ui

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/sheets"
	"tournee/internal/words"
)

func (w *window) reopen() { w.do("command.reopen", func(e *care.Edit) { e.Reopen(w.desk.Date()) }) }

// printPath is new for each printing, since a viewer may lock the file that it shows.
func (w *window) printPath() string {
	return filepath.Join(desk.FreeName(filepath.Join(w.printFolder, w.now().Format("150405")), ""), w.Say("sheet.file", "date", w.desk.Date().String()))
}

// view hands sheets to the system's PDF viewer, since Fyne cannot print.
func (w *window) view(write func(path string) ([]rune, error)) {
	path := w.printPath()
	if lacking, err := write(path); w.report(err) {
		w.launch(path, w.Say("status.printing"))
		w.tellLacking(lacking)
	}
}

// Her choices of paper, kept on this computer.
const (
	paperPreference    = "paper"
	codesPreference    = "codes"
	initialsPreference = "initials"
)

func (w *window) sheetOptions() sheets.Options {
	p := w.app.Preferences()
	return sheets.Options{Paper: sheets.Paper(p.String(paperPreference)), Codes: p.Bool(codesPreference), Initials: p.Bool(initialsPreference)}
}

// print starts from the sheets that nurses do not hold yet, or from all if there is none.
func (w *window) print() { w.warnOfFaults(w.choosePages) }

func (w *window) choosePages() {
	board, paper, options := w.desk.Board(), w.desk.Paper(), w.sheetOptions()
	var nurses []option[care.NurseID]
	var all []care.NurseID
	for _, tour := range board.Tours {
		nurses, all = append(nurses, option[care.NurseID]{tour.Nurse.ID, tour.Nurse.Label()}), append(all, tour.Nurse.ID)
	}
	ticked, f := w.clinic().Outstanding(board), w.newForm(words.Line(w.Say("action.print"), w.Date(board.Date)))
	if len(ticked) == 0 && len(paper.Withdrawn) == 0 {
		ticked = all
	} else if !paper.At.IsZero() {
		f.rows.Add(wrapped(plain(w.Say("print.since", "moment", w.Moment(paper.At))),
			caution(unless("", labels(paper.Withdrawn), func(names string) string { return w.Say("print.withdrawn", "names", names) }))))
	}
	overview, laboratory := true, board.Summary().Draws > 0
	f.tick("sheet.overview", &overview)
	if laboratory {
		f.tick("sheet.laboratory", &laboratory)
	}
	boxes, chosen := tickBoxes(nurses, ticked, f.keyTyped)
	tickAll := func(on bool) func() {
		return func() {
			for _, box := range boxes {
				box.(*tick).SetChecked(on)
			}
		}
	}
	shortcuts := container.NewHBox(newButton(w.Say("print.all"), nil, tickAll(true)), newButton(w.Say("form.none"), nil, tickAll(false)))
	f.rows.Add(padded(8, 0, container.New(sideBySide{labelWidth, inputWidth + noteWidth},
		container.NewVBox(richText(plain(w.Say("print.sheets"))), padded(0, 6, shortcuts)), container.NewGridWithColumns(3, boxes...))))
	f.tick("print.codes", &options.Codes).hinted(w.Say("hint.codes"))
	f.tick("print.initials", &options.Initials)
	choice(f, "print.paper", &options.Paper, []option[sheets.Paper]{{sheets.Usual, w.Say("print.usual_paper")}, {sheets.Letter, w.Say("print.letter")}, {sheets.A4, "A4"}}).checked(func() error {
		options.NoOverview, options.NoLaboratory = !overview, !laboratory
		options.Without = slices.DeleteFunc(slices.Clone(all), func(id care.NurseID) bool { return slices.Contains(chosen(), id) })
		return f.faultIf(!overview && !laboratory && len(chosen()) == 0, "form.no_page")
	})
	f.rows.Add(padded(2, 6, container.NewHBox(newButton(w.Say("print.preview"), theme.VisibilityIcon(), func() {
		if f.valid() {
			w.view(func(path string) ([]rune, error) {
				return desk.SaveSheets(path, w.clinic().Versioned(board), w.Language, options)
			})
		}
	}), richText(caption(w.Say("hint.preview"))))))
	f.then = func() {
		p := w.app.Preferences()
		p.SetString(paperPreference, string(options.Paper))
		p.SetBool(codesPreference, options.Codes)
		p.SetBool(initialsPreference, options.Initials)
		w.view(func(path string) ([]rune, error) { return w.desk.Print(path, w.Language, options) })
	}
	f.show("print.verb", always)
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
	var options []option[int]
	for i, printing := range slices.Backward(all) {
		options = append(options, option[int]{i, w.Moment(printing.At)})
	}
	chosen := len(all) - 1
	f := w.newForm(words.Capital(w.Date(w.desk.Date())))
	choice(f, "print.printed_on", &chosen, options)
	f.then = func() {
		w.view(func(path string) ([]rune, error) {
			return desk.SaveSheets(path, &all[chosen].Board, w.Language, w.sheetOptions())
		})
	}
	f.show("clinic.open", always)
}

// clearPrintFolder keeps patients' details from piling up. A file that a viewer still holds goes next time.
func (w *window) clearPrintFolder() {
	if err := os.RemoveAll(w.printFolder); err != nil {
		fyne.LogError("clearing old printings", err)
	}
}

func (w *window) savePlan() {
	w.warnOfFaults(func() {
		w.chooseFolder(w.Say("dialog.save_where"), func(parent string) {
			folder := desk.FreeName(filepath.Join(parent, "tournee-"+w.desk.Date().String()), "")
			lacking, err := w.desk.Print(filepath.Join(folder, w.Say("sheet.file", "date", w.desk.Date().String())), w.Language, w.sheetOptions())
			if w.report(errors.Join(err, w.desk.SaveWorkbook(filepath.Join(folder, desk.WorkbookFile), w.Language))) {
				w.status.say(w.Say("status.saved", "path", folder))
				w.tellLacking(lacking)
			}
		})
	})
}

// warnOfFaults goes on at once if the plan is whole and legal, and otherwise says first what it lacks.
func (w *window) warnOfFaults(proceed func()) {
	board := w.desk.Board()
	var faults []phrase
	if count := len(board.Unplaced); count > 0 {
		faults = append(faults, strong(w.Count("sheet.unplaced", count)))
	}
	if count := board.Summary().Breaches; count > 0 {
		faults = append(faults, alarm(w.Count("summary.breaches", count)))
	}
	if paper := w.desk.Paper(); paper.Standing && paper.Any() && board.Date >= w.clinic().Today {
		w.ask(w.Say("action.print"), 620, wrapped(plain(w.Say("notice.as_printed", "moment", w.Moment(paper.At)))),
			answer{label: "common.cancel"}, answer{"print.as_before", proceed}, answer{"notice.reopen", w.reopen})
		return
	}
	if len(faults) == 0 {
		proceed()
		return
	}
	w.ask(w.Say("print.faults"), 480, wrapped(append(faults, plain(w.Say("print.on_overview")))...),
		answer{label: "common.cancel"}, answer{"common.continue", proceed})
}

func (w *window) tellLacking(characters []rune) {
	if len(characters) > 0 {
		w.tell(w.Say("print.lacking"), plain(w.Say("sheet.lacking", "characters", string(characters))))
	}
}

// launch opens a file in the system's program for it, or else says where the file is.
func (w *window) launch(path, done string) {
	w.status.say(done)
	w.open(path, func() {
		w.status.clear()
		w.tellPath(w.Say("dialog.no_viewer"), path, plain(w.Say("dialog.file_is_at")))
	})
}
