package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/store"
	"tournee/internal/workbook"
	"tournee/ui/internal/kit"
)

func (w *window) chooseList() { w.pickList(func(path string) { w.openLists([]string{path}) }) }

func (w *window) pickList(picked func(path string)) {
	w.chooseFile(w.T("dialog.open_list"), []string{".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".fods", ".csv", ".tsv", ".txt", ".xml", ".htm", ".html"}, picked)
}

func (w *window) pasteList() {
	w.takeList(workbook.Read(w.Language, workbook.File{Name: w.T("import.pasted"), Data: []byte(w.app.Clipboard().Content())}))
}

func (w *window) filesDropped(_ fyne.Position, files []fyne.URI) {
	var paths []string
	for _, file := range files {
		paths = append(paths, file.Path())
	}
	if len(paths) > 0 && !w.dialogOpen() {
		w.openFiles(paths)
	}
}

func isClinic(path string) bool { return strings.EqualFold(filepath.Ext(path), store.Extension) }

func (w *window) openFiles(paths []string) {
	switch extension := strings.ToLower(filepath.Ext(paths[0])); {
	case len(paths) == 1 && isClinic(paths[0]):
		w.openClinic(paths[0], nil, nothing)
	case len(paths) == 1 && slices.Contains(mapExtensions, extension) && w.inOwn():
		w.loadMap(paths[0])
	default:
		w.openLists(paths)
	}
}

func (w *window) openLists(paths []string) { w.takeList(workbook.ReadFiles(w.Language, paths...)) }

// takeList leads to the import screen of her own clinic, never of the sample.
func (w *window) takeList(reading *workbook.ParsedFiles) {
	switch own := w.ownClinic(); {
	case len(reading.Locked) > 0:
		w.askPassword(reading, func() { w.takeList(reading) })
	case len(reading.Previews()) == 0:
		w.showProblems(w.T("import.refused"), w.T("import.mend"), reading, kit.DialogButton{Label: "action.blank", Do: w.saveBlank}, kit.CloseButton)
	case own != "" && !w.inOwn():
		w.openClinic(own, nil, func() { showImport(w, reading) })
	default:
		showImport(w, reading)
	}
}

func (w *window) askPassword(reading *workbook.ParsedFiles, then func()) {
	var password string
	name := reading.Locked[0]
	f := w.newForm(name, kit.Plain(w.T("file.encrypted")))
	f.Password("import.password", &password).WithCheck(func() error {
		reading.Choose(func(c *workbook.Choices) { c.Passwords[name] = password })
		return f.ErrorIf(slices.Contains(reading.Locked, name), "file.wrong_password")
	})
	f.AfterConfirm = then
	f.Show("clinic.open", always)
}

// showProblems lists them all at once, errors first.
func (w *window) showProblems(title, advice string, reading *workbook.ParsedFiles, answers ...kit.DialogButton) {
	const width, mostShown = 860, 300
	var rows []fyne.CanvasObject
	for _, severity := range []workbook.Severity{workbook.Error, workbook.Warning} {
		for _, p := range reading.Problems {
			if p.Severity == severity && len(rows) < mostShown {
				where := kit.Strong(i18n.Line(i18n.Capital(w.T("severity."+i18n.Key(severity))), p.Where(w.Language)))
				if severity == workbook.Warning {
					where = where.Coloured(kit.ColorQuiet)
				}
				rows = append(rows, kit.Wrapped(where, kit.Plain(p.Message)))
			}
		}
	}
	if more := len(reading.Problems) - mostShown; more > 0 {
		rows = append(rows, kit.Wrapped(kit.Strong(w.Count("import.more", more))))
	}
	w.ask(title, width, container.NewBorder(kit.Wrapped(kit.Plain(advice)), nil, nil, nil, kit.ScrollingStack(width-50, rows...)), answers...)
}

func (w *window) saveBlank() {
	w.chooseFolder(w.T("dialog.blank_where"), func(folder string) {
		path, err := desk.SaveBlank(filepath.Join(folder, w.T("blank.file")), w.Language)
		if w.ok(err) {
			w.launch(path, w.T("status.blank", "path", path))
		}
	})
}
