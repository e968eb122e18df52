package ui

import (
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"tournee/internal/desk"
)

// print hands the sheets to the system's PDF viewer, since Fyne cannot print. Each printing has a
// folder of its own, as a viewer may lock the file that it shows.
func (w *window) print() {
	w.warnOfFaults(func() {
		folder := filepath.Join(w.printFolder, w.now().Format("150405.000"))
		path := filepath.Join(folder, w.Say("sheet.file", "date", w.desk.Date().String()))
		lacking, err := w.desk.SaveSheets(path, w.Language)
		if w.report(err) {
			w.launch(path, w.Say("status.printing"))
			w.tellLacking(lacking)
		}
	})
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
			folder := filepath.Join(parent, "tournee-"+w.desk.Date().String())
			lacking, err := w.desk.SaveSheets(filepath.Join(folder, desk.SheetsFile), w.Language)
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
