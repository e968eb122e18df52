package ui

import (
	"cmp"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/store"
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
		w.openFiles(paths)
	}
}

func (w *window) openFiles(paths []string) {
	if len(paths) == 1 && filepath.Ext(paths[0]) == store.Extension {
		w.openClinic(paths[0], nil, nothing)
	} else {
		w.openLists(paths)
	}
}

// openLists reads files into her own clinic, never into the sample.
func (w *window) openLists(paths []string) {
	reading := workbook.ReadFiles(w.Language, paths...)
	switch own := w.ownClinic(); {
	case w.inOwn():
		w.preview(reading, paths)
	case own != "":
		w.openClinic(own, nil, func() { w.preview(reading, paths) })
	default:
		w.firstImport(reading, paths)
	}
}

// firstImport makes her clinic, once the list is known to be sound. There is nothing yet to compare it with.
func (w *window) firstImport(reading *workbook.Reading, paths []string) {
	intake := care.Intake{Date: care.DateOf(w.now()) + 1}
	create := func() {
		w.createClinic(func() {
			if w.importList(reading, desk.Intake{}) && len(reading.Problems) > 0 {
				w.showProblems(w.Count("import.warnings", len(reading.Problems)), w.Say("import.accepted"), reading, answer{label: "common.continue"})
			}
		})
	}
	whole := workbook.ReadFiles(w.Language, paths...)
	whole.Verify(care.NewClinic(), intake, true)
	switch reading.Verify(care.NewClinic(), intake, false); {
	case reading.Failed():
		w.showErrors(whole, paths)
	case whole.Failed():
		var lacking []phrase
		for _, p := range whole.Problems {
			if p.Severity == workbook.Error {
				lacking = append(lacking, plain(p.Message))
			}
		}
		w.ask(w.Say("import.incomplete"), 820, wrapped(lacking...), answer{label: "common.cancel"}, answer{"action.blank", w.saveBlank},
			answer{"import.rest_here", create}, answer{"import.add_file", func() { w.chooseListWith(paths) }})
	default:
		create()
	}
}

func (w *window) importList(reading *workbook.Reading, intake desk.Intake) bool {
	differences, err := w.desk.Import(reading, intake)
	if w.report(err) {
		w.status.say(w.Say("status.imported", "tally", w.Tally(differences)))
	}
	return err == nil
}

// preview shows what is new, changed and gone before anything applies.
func (w *window) preview(reading *workbook.Reading, paths []string) {
	differences, err := w.desk.Preview(reading, desk.Intake{})
	if err != nil {
		w.showErrors(reading, paths)
		return
	}
	if len(differences)+len(reading.Problems) == 0 {
		w.importList(reading, desk.Intake{})
		return
	}
	type numbered struct {
		number int
		care.Difference
	}
	list := newTable(w.Language, func(d numbered) int { return d.number },
		column[numbered]{"import.what", 11, func(d numbered) phrase {
			if d.Doubtful() {
				return caution(w.Say("import.check"))
			}
			if d.Verdict == care.Gone {
				return caution(w.Say("verdict." + words.Key(d.Verdict)))
			}
			return strong(w.Say("verdict." + words.Key(d.Verdict)))
		}, func(d numbered) int { return d.number }},
		column[numbered]{title: "import.record", share: 15, cell: func(d numbered) phrase {
			return plain(words.Line(w.Say("about."+words.Key(d.About)), unless(w.desk.Date(), cmp.Or(d.Date, w.desk.Date()), care.Date.String)))
		}},
		column[numbered]{title: "column.name", share: 20, cell: func(d numbered) phrase { return plain(d.Who) }},
		column[numbered]{title: "stops.nothing", share: 62, cell: func(d numbered) phrase { return plain(w.Difference(d.Difference)) }})
	list.readOnly = true
	var intake desk.Intake
	tally := wrapped()
	show := func(differences []care.Difference) {
		rows := make([]numbered, len(differences))
		for i, d := range differences {
			rows[i] = numbered{i, d}
		}
		list.set(rows)
		setPhrases(tally, strong(w.Tally(differences)))
	}
	show(differences)
	keep := widget.NewCheck(w.Say("import.keep"), func(adding bool) {
		intake.Adding = adding
		differences, _ := w.desk.Preview(reading, intake) // it was sound without the tick
		show(differences)
	})
	setShown(keep, slices.ContainsFunc(differences, func(d care.Difference) bool { return d.Verdict != care.New }))
	below := container.New(stack{}, keep)
	if len(reading.Problems) > 0 {
		below.Add(container.NewHBox(richText(caution(w.Count("import.to_check", len(reading.Problems)))), newButton(w.Say("import.see"), nil, func() {
			w.showProblems(w.Count("import.to_check", len(reading.Problems)), w.Say("import.accepted"), reading, answer{label: "common.close"})
		})))
	}
	content := container.NewBorder(container.NewBorder(nil, nil, nil, wide(200, list.search), tally), below, nil, nil, container.NewStack(spacer(0, 340), list.content))
	list.onEscape = w.ask(w.Say("import.title", "date", w.Date(w.desk.Date())), 1150, content,
		answer{label: "common.cancel"}, answer{"import.apply", func() { w.importList(reading, intake) }})
}

func (w *window) showErrors(reading *workbook.Reading, paths []string) {
	answers := []answer{{label: "common.close"}, {"import.again", func() { w.openLists(paths) }}}
	if reading.Incomplete {
		answers = []answer{answers[0], {"action.blank", w.saveBlank}, {"import.add_file", func() { w.chooseListWith(reading.Usable(paths)) }}, answers[1]}
	}
	w.showProblems(w.Say("import.refused"), w.Say("import.mend"), reading, answers...)
}

// showProblems lists them all at once, errors first.
func (w *window) showProblems(title, advice string, reading *workbook.Reading, answers ...answer) {
	const width, mostShown = 860, 300
	var rows []fyne.CanvasObject
	for _, severity := range []workbook.Severity{workbook.Error, workbook.Warning} {
		for _, p := range reading.Problems {
			if p.Severity == severity && len(rows) < mostShown {
				where := strong(words.Line(words.Capital(w.Say("severity."+words.Key(severity))), p.Where(w.Language)))
				if severity == workbook.Warning {
					where = where.coloured(colorQuiet)
				}
				rows = append(rows, wrapped(where, plain(p.Message)))
			}
		}
	}
	if more := len(reading.Problems) - mostShown; more > 0 {
		rows = append(rows, wrapped(strong(w.Count("import.more", more))))
	}
	w.ask(title, width, container.NewBorder(wrapped(plain(advice)), nil, nil, nil, scrolling(width-50, rows...)), answers...)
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
