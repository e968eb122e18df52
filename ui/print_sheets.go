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

// print starts from the sheets that nurses do not hold yet, or from all if there is none.
func (p *printer) print() { p.checkBeforePaper(p.choosePages) }

// checkBeforePaper goes on at once if there is nothing to check. Possible double doses must be answered first.
func (p *printer) checkBeforePaper(proceed func()) {
	checkList := func() {
		if len(p.session.desk.Board().Checks()) == 0 {
			proceed()
			return
		}
		p.checks.showWith(kit.Wrapped(kit.Quiet(p.session.T("print.on_overview"))),
			kit.CancelButton, kit.DialogButton{Label: "common.continue", Do: proceed})
	}
	check := func() { answerRepeats(p.session, checkList, kit.Caution(p.session.T("checks.answer_first"))) }
	if !p.session.desk.PrintStatus().Pending {
		check()
		return
	}
	text, _ := pendingChanges(p.session)
	p.session.ask(p.session.T("action.print"), 620, kit.Wrapped(kit.Plain(text)),
		kit.CancelButton, kit.DialogButton{Label: "print.as_before", Do: check}, kit.DialogButton{Label: "notice.reopen", Do: func() { reopenDay(p.session) }})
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

// clearSpool keeps patients' details from piling up.
func (p *printer) clearSpool() {
	if err := p.spool.Clear(); err != nil {
		fyne.LogError("clearing old printings", err)
	}
}

func tellLacking(s *session, characters []rune) {
	if len(characters) > 0 {
		s.tell(s.T("print.lacking"), kit.Plain(s.T("sheet.lacking", "characters", string(characters))))
	}
}
