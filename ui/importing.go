package ui

import (
	"errors"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/words"
	"tournee/internal/workbook"
)

func (w *window) chooseList() { w.chooseListWith(nil) }

// chooseListWith asks for a file to read together with others, since a CSV file holds one table only.
func (w *window) chooseListWith(others []string) {
	w.chooseFile(w.Say("dialog.open_list"), []string{".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".csv", ".tsv", ".txt"}, func(path string) {
		w.openLists(append(slices.DeleteFunc(others, func(other string) bool { return other == path }), path))
	})
}

func (w *window) filesDropped(_ fyne.Position, files []fyne.URI) {
	var paths []string
	for _, file := range files {
		paths = append(paths, file.Path())
	}
	if len(paths) > 0 && !w.dialogOpen() {
		w.openLists(paths)
	}
}

// openLists reads files into her own clinic, never into the sample.
func (w *window) openLists(paths []string) {
	reading := workbook.ReadFiles(w.Language, paths...)
	var err error
	if w.desk == nil || w.sample {
		err = w.startWith(reading, false)
	} else {
		err = w.desk.Import(reading)
	}
	switch {
	case errors.Is(err, desk.ErrFaultyList):
		w.showErrors(reading, paths)
	case w.report(err):
		list := reading.List
		w.status.say(w.Say("status.imported", "visits", w.Count("tour.visits", len(list.Visits)), "nurses", w.Count("status.nurses", len(list.Nurses))))
		if len(reading.Problems) > 0 {
			w.showProblems(w.Count("import.warnings", len(reading.Problems)), w.Say("import.accepted"), reading, answer{label: "common.continue"})
		}
	}
}

func (w *window) openSample() { w.report(w.startWith(workbook.Sample(w.Language), true)) }

// startWith turns to a new clinic, if the reading makes one.
func (w *window) startWith(reading *workbook.Reading, sample bool) error {
	d, err := desk.New(care.NewClinic(), w.tomorrow(), w.onUI)
	if err == nil {
		err = d.Import(reading)
	}
	if err == nil {
		d.ForgetHistory()
		w.useDesk(d, sample)
	}
	return err
}

func (w *window) showErrors(reading *workbook.Reading, paths []string) {
	answers := []answer{{label: "common.close"}, {"import.again", func() { w.openLists(paths) }}}
	if reading.Incomplete {
		answers = []answer{answers[0], {"action.blank", w.saveBlank}, {"import.add_file", func() { w.chooseListWith(reading.Usable(paths)) }}}
	}
	w.showProblems(w.Say("import.refused"), w.Say("import.mend"), reading, answers...)
}

// showProblems lists them all at once, errors first.
func (w *window) showProblems(title, advice string, reading *workbook.Reading, answers ...answer) {
	const width, tallest, mostShown = 780, 380, 300
	rows := container.New(stack{})
	for _, severity := range []workbook.Severity{workbook.Error, workbook.Warning} {
		for _, p := range reading.Problems {
			if p.Severity == severity && len(rows.Objects) < mostShown {
				where := strong(words.Line(words.Capital(w.Say("severity."+words.Key(severity))), p.Where(w.Language)))
				if severity == workbook.Warning {
					where = where.coloured(colorQuiet)
				}
				rows.Objects = append(rows.Objects, wrapped(where, plain(p.Message)))
			}
		}
	}
	if more := len(reading.Problems) - mostShown; more > 0 {
		rows.Add(wrapped(strong(w.Count("import.more", more))))
	}
	rows.Resize(fyne.NewSize(width-50, 0))
	scroll := container.NewVScroll(rows)
	scroll.SetMinSize(fyne.NewSize(0, min(rows.MinSize().Height, tallest)))
	w.ask(title, width, container.NewBorder(wrapped(plain(advice)), nil, nil, nil, onPanel(scroll)), answers...)
}

func (w *window) saveBlank() {
	w.chooseFolder(w.Say("dialog.blank_where"), func(folder string) {
		path, err := desk.SaveBlank(filepath.Join(folder, w.Say("blank.file")), w.Language)
		if w.report(err) {
			w.app.Preferences().SetString(folderPreference, folder)
			w.launch(path, w.Say("status.blank", "path", path))
		}
	})
}
