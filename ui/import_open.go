package ui

import (
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/workbook"
	"tournee/ui/internal/kit"
)

// listImporter reads lists from files or from the clipboard, and leads to the import screen.
type listImporter struct {
	session *session
	clinics *clinicFiles
	planner *planner
}

func (im *listImporter) chooseList() {
	pickList(im.session, func(path string) { im.openLists([]string{path}) })
}

func pickList(s *session, picked func(path string)) {
	chooseFile(s, s.T("dialog.open_list"), []string{".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".fods", ".csv", ".tsv", ".txt", ".xml", ".htm", ".html"}, picked)
}

func (im *listImporter) pasteList() {
	im.takeList(workbook.Read(im.session.lang, workbook.File{Name: im.session.T("import.pasted"), Data: []byte(im.session.app.Clipboard().Content())}))
}

func (im *listImporter) openLists(paths []string) {
	im.takeList(workbook.ReadFiles(im.session.lang, paths...))
}

// takeList leads to the import screen of her own clinic, never of the sample.
func (im *listImporter) takeList(reading *workbook.ParsedFiles) {
	switch own := im.clinics.lastUsedPath(); {
	case len(reading.Locked) > 0:
		askPassword(im.session, reading, func() { im.takeList(reading) })
	case len(reading.Previews()) == 0:
		showProblems(im.session, im.session.T("import.refused"), im.session.T("import.mend"), reading, kit.DialogButton{Label: "action.blank", Do: func() { saveBlank(im.session) }}, kit.CloseButton)
	case own != "" && !im.session.hasClinicFile():
		im.clinics.openClinic(own, nil, func() { im.showImport(reading) })
	default:
		im.showImport(reading)
	}
}

func askPassword(s *session, reading *workbook.ParsedFiles, then func()) {
	var password string
	name := reading.Locked[0]
	f := s.newForm(name, kit.Plain(s.T("file.encrypted")))
	f.Password("import.password", &password).WithCheck(func() error {
		reading.Choose(func(c *workbook.Choices) { c.Passwords[name] = password })
		return f.ErrorIf(slices.Contains(reading.Locked, name), "file.wrong_password")
	})
	f.AfterConfirm = then
	f.Show("clinic.open", always)
}

// showProblems lists them all at once, errors first.
func showProblems(s *session, title, advice string, reading *workbook.ParsedFiles, answers ...kit.DialogButton) {
	const width, mostShown = 860, 300
	var rows []fyne.CanvasObject
	for _, severity := range []workbook.Severity{workbook.Error, workbook.Warning} {
		for _, p := range reading.Problems {
			if p.Severity == severity && len(rows) < mostShown {
				where := kit.Strong(i18n.Line(i18n.Capital(s.T("severity."+i18n.Key(severity))), p.Where(s.lang)))
				if severity == workbook.Warning {
					where = where.Coloured(kit.ColorQuiet)
				}
				rows = append(rows, kit.Wrapped(where, kit.Plain(p.Message)))
			}
		}
	}
	if more := len(reading.Problems) - mostShown; more > 0 {
		rows = append(rows, kit.Wrapped(kit.Strong(s.Count("import.more", more))))
	}
	s.ask(title, width, container.NewBorder(kit.Wrapped(kit.Plain(advice)), nil, nil, nil, kit.ScrollingStack(width-50, rows...)), answers...)
}

func saveBlank(s *session) {
	chooseFolder(s, s.T("dialog.blank_where"), func(folder string) {
		path, err := desk.SaveBlank(filepath.Join(folder, s.T("blank.file")), s.lang)
		if s.ok(err) {
			openExternally(s, path, s.T("status.blank", "path", path))
		}
	})
}
