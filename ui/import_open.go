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

var listExtensions = []string{
	".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".fods", ".csv", ".tsv", ".txt", ".xml", ".htm", ".html",
}

// listImporter reads lists from files or from the clipboard, and leads to the import screen.
type listImporter struct {
	session *session
	clinics *clinicFiles
	planner *planner
}

func (im *listImporter) chooseList() {
	chooseListFile(im.session, func(path string) { im.openLists([]string{path}) })
}

func chooseListFile(s *session, onChosen func(path string)) {
	chooseFile(s, s.T("dialog.open_list"), listExtensions, onChosen)
}

func (im *listImporter) pasteList() {
	s := im.session
	pasted := workbook.File{Name: s.T("import.pasted"), Data: []byte(s.app.Clipboard().Content())}
	im.startImport(workbook.Read(s.lang, pasted))
}

func (im *listImporter) openLists(paths []string) {
	im.startImport(workbook.ReadFiles(im.session.lang, paths...))
}

// startImport leads to the import screen, once the files are unlocked and the user's own clinic, if any, is open.
// A list never goes into the sample.
func (im *listImporter) startImport(files *workbook.ParsedFiles) {
	s := im.session
	clinicPath := im.clinics.lastUsedPath()
	switch {
	case len(files.Locked) > 0:
		askWorkbookPassword(s, files, func() { im.startImport(files) })
	case len(files.Previews()) == 0:
		showUnreadableFiles(s, files)
	case clinicPath != "" && !s.hasClinicFile():
		im.clinics.openClinic(clinicPath, nil, func() { im.showImport(files) })
	default:
		im.showImport(files)
	}
}

// askWorkbookPassword unlocks the first locked file, and then calls then.
func askWorkbookPassword(s *session, files *workbook.ParsedFiles, then func()) {
	var password string
	name := files.Locked[0]
	f := s.newForm(name, kit.Plain(s.T("file.encrypted")))
	f.Password("import.password", &password).WithCheck(func() error {
		files.Choose(func(c *workbook.Choices) { c.Passwords[name] = password })
		return f.ErrorIf(slices.Contains(files.Locked, name), "file.wrong_password")
	})
	f.AfterConfirm = then
	f.Show("clinic.open", always)
}

// showUnreadableFiles lists the problems of files in which no sheet could be read, errors first.
func showUnreadableFiles(s *session, files *workbook.ParsedFiles) {
	const (
		width       = 860
		maxProblems = 300
	)
	problems := errorsFirst(files.Problems)
	var rows []fyne.CanvasObject
	for _, problem := range problems[:min(len(problems), maxProblems)] {
		where := kit.Strong(i18n.Line(severityName(s, problem.Severity), problem.Where(s.lang)))
		if problem.Severity == workbook.Warning {
			where = where.Coloured(kit.ColorQuiet)
		}
		rows = append(rows, kit.Wrapped(where, kit.Plain(problem.Message)))
	}
	if more := len(problems) - maxProblems; more > 0 {
		rows = append(rows, kit.Wrapped(kit.Strong(s.Count("import.more", more))))
	}

	advice := kit.Wrapped(kit.Plain(s.T("import.mend")))
	content := container.NewBorder(advice, nil, nil, nil, kit.ScrollingStack(width-50, rows...))
	blank := kit.DialogButton{Label: "action.blank", Do: func() { saveBlank(s) }}
	s.ask(s.T("import.refused"), width, content, blank, kit.CloseButton)
}

// saveBlank writes a blank workbook in a folder of the user's choice, and opens it.
func saveBlank(s *session) {
	chooseFolder(s, s.T("dialog.blank_where"), func(folder string) {
		path, err := desk.SaveBlank(filepath.Join(folder, s.T("blank.file")), s.lang)
		if s.ok(err) {
			openExternally(s, path, s.T("status.blank", "path", path))
		}
	})
}
