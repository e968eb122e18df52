package ui

import (
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/desk"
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

// print offers to print only the sheets that differ from those that nurses hold.
func (w *window) print() {
	printFor := func(only ...care.NurseID) func() {
		return func() { w.view(func(path string) ([]rune, error) { return w.desk.Print(path, w.Language, only...) }) }
	}
	w.warnOfFaults(func() {
		paper := w.desk.Paper()
		if paper.Standing || len(paper.Changed)+len(paper.Withdrawn) == 0 {
			printFor()()
			return
		}
		// Nobody has the id 0, so without a changed sheet the overview is printed alone.
		changed := []care.NurseID{0}
		for _, n := range paper.Changed {
			changed = append(changed, n.ID)
		}
		w.ask(w.Say("print.since", "moment", w.Moment(paper.At)), 680, wrapped(
			plain(unless("", labels(paper.Changed), func(names string) string { return w.Say("print.changed", "names", names) })),
			caution(unless("", labels(paper.Withdrawn), func(names string) string { return w.Say("print.withdrawn", "names", names) }))),
			answer{label: "common.cancel"}, answer{"print.all", printFor()}, answer{"print.only_changed", printFor(changed...)})
	})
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
		w.view(func(path string) ([]rune, error) { return desk.SaveSheets(path, &all[chosen].Board, w.Language) })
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
			lacking, err := w.desk.Print(filepath.Join(folder, w.Say("sheet.file", "date", w.desk.Date().String())), w.Language)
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
	// A Windows path gets the slash before its drive letter.
	address := &url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	if err := w.app.OpenURL(address); err != nil {
		w.ask(w.Say("dialog.no_viewer"), 640, wrapped(plain(w.Say("dialog.file_is_at")), strong(path)),
			answer{"dialog.copy_path", func() { w.app.Clipboard().SetContent(path) }}, answer{label: "common.close"})
		return
	}
	w.status.say(done)
}
