package ui

import (
	"errors"
	"path/filepath"

	"fyne.io/fyne/v2"

	"tournee/internal/desk"
	"tournee/internal/routesheet"
	"tournee/internal/spool"
	"tournee/ui/internal/kit"
)

// printer prints and saves the route sheets, and records that they were handed out.
type printer struct {
	session *session
	checks  *planChecks
	spool   *spool.Spool
}

// print lets the user review the plan's checks, and then choose the pages to print.
func (p *printer) print() { p.checkBeforePrinting(p.choosePages) }

// checkBeforePrinting asks about changes that the printed plan does not hold yet, and then reviews the plan's checks.
// It calls proceed at once if there is nothing to ask.
func (p *printer) checkBeforePrinting(proceed func()) {
	s := p.session
	review := func() {
		p.afterRepeatsAnswered(func() { p.showChecksIfAny(proceed) })
	}
	if !s.desk.PrintStatus().Pending {
		review()
		return
	}

	text, _ := pendingChanges(s)
	s.ask(s.T("action.print"), 620, kit.Wrapped(kit.Plain(text)),
		kit.CancelButton,
		kit.DialogButton{Label: "print.as_before", Do: review},
		kit.DialogButton{Label: "notice.reopen", Do: func() { reopenDay(s) }})
}

// afterRepeatsAnswered calls proceed once the user has answered for every possible double dose.
func (p *printer) afterRepeatsAnswered(proceed func()) {
	answerRepeats(p.session, proceed, kit.Caution(p.session.T("checks.answer_first")))
}

func (p *printer) showChecksIfAny(proceed func()) {
	s := p.session
	if len(s.desk.Board().Checks()) == 0 {
		proceed()
		return
	}
	note := kit.Wrapped(kit.Quiet(s.T("print.on_overview")))
	p.checks.showWith(note, kit.CancelButton, kit.DialogButton{Label: "common.continue", Do: proceed})
}

// printSheets opens the sheets and counts them as handed out, unless no viewer opens them.
func (p *printer) printSheets(options routesheet.Options) {
	s := p.session
	// Another clinic may be open by the time that the viewer fails.
	printedOn := s.desk
	var retract func() error

	write := func(path string) ([]rune, error) {
		missing, err := printedOn.Print(path, s.lang, options)
		retract = printedOn.Retraction()
		return missing, err
	}
	onNoViewer := func(path string) {
		if s.desk != printedOn {
			return
		}
		if err := retract(); !s.ok(err) {
			return
		}
		s.status.clear()
		s.tellPath(s.T("dialog.no_viewer"), path,
			kit.Caution(s.T("print.not_counted")), kit.Plain(s.T("dialog.file_is_at")))
	}
	p.openInViewer(write, onNoViewer)
}

// preview opens sheets without counting them as handed out.
func (p *printer) preview(write sheetWriter) {
	p.openInViewer(write, func(path string) { tellNoViewer(p.session, path) })
}

// openInViewer hands sheets to the system's PDF viewer, since Fyne cannot print.
func (p *printer) openInViewer(write sheetWriter, onNoViewer func(path string)) {
	s := p.session
	folder, err := p.spool.NewFolder()
	if !s.ok(err) {
		return
	}
	path := p.sheetsPath(folder)
	missing, err := write(path)
	if !s.ok(err) {
		return
	}

	s.status.say(s.T("status.printing"))
	s.env.open(path, func() { onNoViewer(path) })
	tellMissingCharacters(s, missing)
}

// sheetsPath returns the path of the day's sheets in a folder.
func (p *printer) sheetsPath(folder string) string {
	return filepath.Join(folder, p.session.T("sheet.file", "date", p.session.desk.Date().String()))
}

func (p *printer) canHandOut() bool {
	return p.session.canPrint() && (!p.session.wasPrinted() || p.session.desk.PrintStatus().Sheets() > 0)
}

// handOut records that the sheets reached the nurses without being printed here, such as from a saved PDF.
func (p *printer) handOut() {
	s := p.session
	p.afterRepeatsAnswered(func() {
		if !p.canHandOut() {
			return
		}
		if err := s.desk.HandOut(sheetOptions(s)); s.ok(err) {
			s.status.say(s.T("status.handed_out"))
		}
	})
}

// savePlan asks where to save the day's sheets and workbook. Saving does not count as printing.
func (p *printer) savePlan() {
	p.checkBeforePrinting(func() {
		chooseFolder(p.session, p.session.T("dialog.save_where"), p.savePlanIn)
	})
}

// savePlanIn writes the sheets and the workbook to a new folder under parent.
func (p *printer) savePlanIn(parent string) {
	s := p.session
	folder := desk.FreeName(filepath.Join(parent, "tournee-"+s.desk.Date().String()), "")
	missing, sheetsErr := s.desk.SaveSheets(p.sheetsPath(folder), s.lang, sheetOptions(s))
	workbookErr := s.desk.SaveWorkbook(filepath.Join(folder, desk.WorkbookFile), s.lang)
	if !s.ok(errors.Join(sheetsErr, workbookErr)) {
		return
	}
	s.status.say(s.T("status.saved_not_printed", "path", folder))
	tellMissingCharacters(s, missing)
}

// clearSpool deletes the PDF files of earlier printings, so that patients' details do not pile up.
func (p *printer) clearSpool() {
	if err := p.spool.Clear(); err != nil {
		fyne.LogError("clearing old printings", err)
	}
}

// tellMissingCharacters names the characters, if any, that the sheets' font could not draw.
func tellMissingCharacters(s *session, characters []rune) {
	if len(characters) > 0 {
		s.tell(s.T("print.lacking"), kit.Plain(s.T("sheet.lacking", "characters", string(characters))))
	}
}

// sheetWriter writes route sheets to a PDF file, and returns the characters that its font lacks.
type sheetWriter func(path string) (missing []rune, err error)
