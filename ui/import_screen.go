package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/parse"
	"tournee/internal/planning"
	"tournee/internal/workbook"
	"tournee/ui/internal/kit"
)

// importScreen shows what was understood of a list and what it would change. Nothing is stored until she accepts.
type importScreen struct {
	session *session
	// createClinic asks for a clinic to import into, if the user has none yet.
	createClinic func(then func())
	// reopen starts again from a reading that has gained a file.
	reopen func(*workbook.ParsedFiles)

	reading *workbook.ParsedFiles
	intake  desk.Intake
	dialog  *kit.Dialog

	grid        *importGrid
	problems    *kit.Table[int, numbered[workbook.Problem]]
	differences *kit.Table[int, numbered[importer.Difference]]
	counts      *widget.RichText
	questions   *fyne.Container
	// accept holds the buttons that import, the likely one last.
	accept []*kit.Button
}

func (im *listImporter) showImport(reading *workbook.ParsedFiles) {
	s := &importScreen{
		session:      im.session,
		createClinic: im.clinics.createClinic,
		reopen:       im.takeList,
		reading:      reading,
		intake:       desk.Intake{Lenient: true},
		counts:       kit.Wrapped(),
		questions:    container.NewHBox(),
	}
	s.grid, s.problems, s.differences = newImportGrid(s.session, reading, s.choose), s.newProblems(), s.newDifferences()
	adding := widget.NewCheck(im.session.T("import.keep"), func(on bool) {
		s.intake.Adding = on
		s.choose(func(*workbook.Choices) {})
	})
	tabs := container.NewAppTabs(container.NewTabItem(im.session.T("import.understood"),
		container.NewBorder(nil, container.NewStack(kit.Spacer(0, 5*kit.TableRowHeight), s.problems.Content), nil, nil, s.grid.content)))
	if im.session.hasClinicFile() {
		tabs.Append(container.NewTabItem(im.session.T("import.would_change"), container.NewBorder(nil, adding, nil, nil, s.differences.Content)))
	}
	content := container.NewBorder(s.counts, container.NewHScroll(s.questions), nil, nil, container.NewStack(kit.Spacer(0, 420), tabs))
	s.dialog = im.session.newDialog(im.session.T("import.title", "date", im.session.lang.Date(s.shownDate())), content)
	answers := []kit.DialogButton{kit.CancelButton, {Label: "import.apply", Do: func() { s.apply(nothing) }}}
	if s.leadsToAPlan() {
		answers = append(answers, kit.DialogButton{Label: "import.and_plan", Do: func() { s.apply(im.planner.planIfNew) }})
	}
	s.dialog.SetButtons(answers...)
	s.accept = s.dialog.Buttons[1:]
	s.problems.OnEscape = s.dialog.Hide
	s.differences.OnEscape = s.dialog.Hide
	s.dialog.Show()
	s.dialog.Resize(fyne.NewSize(1300, 660))
	s.refresh()
	if len(reading.Problems) == 0 {
		tabs.SelectIndex(len(tabs.Items) - 1)
	}
	im.session.frame.Canvas().Focus(s.accept[len(s.accept)-1])
	if reading.Failed() {
		im.session.frame.Canvas().Focus(s.problems.Body())
	}
}

func (s *importScreen) date() care.Date {
	if s.session.hasClinicFile() {
		return s.session.desk.Date()
	}
	return care.DateOf(s.session.env.now()) + 1
}

// shownDate is the day that the window will turn to.
func (s *importScreen) shownDate() care.Date {
	if dates := s.reading.List.Dates(s.date()); len(dates) > 0 && !slices.Contains(dates, s.date()) {
		if s.session.hasClinicFile() {
			return s.session.clinic().FirstOpen(dates)
		}
		return (&care.Clinic{Today: care.DateOf(s.session.env.now())}).FirstOpen(dates)
	}
	return s.date()
}

func (s *importScreen) choose(change func(*workbook.Choices)) {
	failed := s.reading.Failed()
	s.reading.Choose(change)
	s.refresh()
	if failed && !s.reading.Failed() {
		s.session.frame.Canvas().Focus(s.accept[len(s.accept)-1])
	}
}

func (s *importScreen) refresh() {
	r := s.reading
	var differences []importer.Difference
	var lines []kit.StyledText
	if s.session.hasClinicFile() {
		differences, _ = s.session.desk.Preview(r, s.intake) // the reading holds what is wrong
	} else {
		r.Verify(planning.NewClinic(), workbook.VerifyOptions{Import: importer.Options{Date: s.date()}, AllowUnlocated: true})
	}
	var counts []string
	for _, p := range r.Previews() {
		counts = append(counts, p.RowSummary())
	}
	lines = append(lines, kit.Strong(strings.Join(counts[:min(len(counts), 4)], "   —   ")))
	lacksNurses := len(r.List.Nurses) == 0
	lacksClinic := r.List.Clinic == nil
	if s.session.hasClinicFile() {
		lacksNurses, lacksClinic = lacksNurses && len(s.session.clinic().Nurses) == 0, lacksClinic && !s.session.clinic().Settings.Address.Located()
		if !r.Failed() {
			lines = append(lines, kit.Plain(describe.Tally(s.session.lang, differences)))
		}
	}
	s.questions.RemoveAll()
	ask := func(applies bool, label i18n.Key, do func()) {
		if applies {
			s.questions.Add(kit.NewButton(s.session.T(label), nil, do))
		}
	}
	order := func(order parse.DateOrder) func() {
		return func() { s.choose(func(c *workbook.Choices) { c.DateOrder = order }) }
	}
	hidden := func() { s.choose(func(c *workbook.Choices) { c.SkipHidden = !c.SkipHidden }) }
	problems := slices.SortedStableFunc(slices.Values(r.Problems), func(a, b workbook.Problem) int { return strings.Compare(string(a.Severity), string(b.Severity)) })
	ask(r.Failed(), "import.mend_first", func() { s.grid.mend(problems[0]) })
	other := func(o parse.DateOrder) bool {
		return r.Ambiguous || r.Choices.DateOrder != parse.AnyOrder && r.Choices.DateOrder != o
	}
	ask(other(parse.DayFirst), "import.day_first", order(parse.DayFirst))
	ask(other(parse.MonthFirst), "import.month_first", order(parse.MonthFirst))
	ask(other(parse.YearFirst), "import.year_first", order(parse.YearFirst))
	ask(r.Hidden && !r.Choices.SkipHidden, "import.skip_hidden", hidden)
	ask(r.Hidden && r.Choices.SkipHidden, "import.read_hidden", hidden)
	ask(len(r.NewKinds) > 0, "import.choose_draws", s.chooseDraws)
	ask(true, "import.add_file", s.addFile)
	ask(lacksNurses || lacksClinic, "action.blank", func() { saveBlank(s.session) })
	lines = append(lines, s.drawsTaken())
	if lacksNurses {
		lines = append(lines, kit.Caution(s.session.T("read.no_nurses")+" "+s.session.T("import.rest_here")))
	}
	if lacksClinic {
		lines = append(lines, kit.Caution(s.session.T("read.no_clinic")+" "+s.session.T("import.rest_here")))
	}
	kit.SetText(s.counts, lines...)
	s.grid.refresh()
	s.problems.SetRows(numberAll(problems))
	s.differences.SetRows(numberAll(differences))
	for _, b := range s.accept {
		b.SetEnabled(!r.Failed())
	}
	s.dialog.Refresh()
}

func (s *importScreen) addFile() {
	pickList(s.session, func(path string) {
		s.dialog.Hide()
		s.reading.AddFiles(path)
		s.reopen(s.reading)
	})
}

// leadsToAPlan holds on an ordinary day: the clinic is set up, and the list brings the visits of a day that has no plan.
func (s *importScreen) leadsToAPlan() bool {
	return s.session.hasClinicFile() && len(s.reading.List.Visits) > 0 && len(s.session.clinic().Nurses) > 0 && s.session.clinic().Settings.Address.Located() && !s.session.clinic().Planned(s.shownDate())
}

func (s *importScreen) apply(then func()) {
	take := func() {
		if differences, err := s.session.desk.Import(s.reading, s.intake); s.session.ok(err) {
			s.session.sayChanged(s.session.T("status.imported", "tally", describe.Tally(s.session.lang, differences)))
			then()
		}
	}
	if s.session.hasClinicFile() {
		take()
	} else {
		s.createClinic(take)
	}
}

func (s *importScreen) newProblems() *kit.Table[int, numbered[workbook.Problem]] {
	type row = numbered[workbook.Problem]
	list := kit.NewTable(s.session.lang, numberOf[workbook.Problem],
		kit.Column[row]{Title: "import.what", Share: 10, Cell: func(p row) kit.StyledText {
			name := i18n.Capital(s.session.T("severity." + i18n.Key(p.record.Severity)))
			if p.record.Severity == workbook.Error {
				return kit.Alarm(name)
			}
			return kit.Caution(name)
		}, Rank: numberOf[workbook.Problem]},
		kit.Column[row]{Title: "export.why", Share: 62, Cell: func(p row) kit.StyledText { return kit.Plain(p.record.Message) }},
		kit.Column[row]{Title: "import.where", Share: 30, Cell: func(p row) kit.StyledText {
			if p.record.Sheet != "" && p.record.Sheet != p.record.File {
				p.record.File = "" // the sheet says enough
			}
			return kit.Quiet(p.record.Where(s.session.lang))
		}})
	list.SingleSelect, list.EmptyText = true, s.session.T("import.no_problem")
	list.OnOpen = func() { s.grid.mend(list.Selected()[0].record) }
	list.OnSelectionChanged = func() {
		if list.HasOneSelected() {
			s.grid.reveal(list.Selected()[0].record)
		}
	}
	return list
}

func (s *importScreen) newDifferences() *kit.Table[int, numbered[importer.Difference]] {
	type row = numbered[importer.Difference]
	list := kit.NewTable(s.session.lang, numberOf[importer.Difference],
		kit.Column[row]{Title: "import.what", Share: 9, Cell: func(d row) kit.StyledText {
			verdict := s.session.T("verdict." + i18n.Key(d.record.Kind))
			switch {
			case d.record.Suspicious():
				return kit.Caution(s.session.T("import.check"))
			case d.record.Kind == importer.Gone:
				return kit.Caution(verdict)
			}
			return kit.Strong(verdict)
		}, Rank: numberOf[importer.Difference]},
		kit.Column[row]{Title: "import.record", Share: 14, Cell: func(d row) kit.StyledText {
			var otherDay string
			if d.record.Date != s.date() {
				otherDay = formatNonZero(d.record.Date, care.Date.String)
			}
			return kit.Plain(i18n.Line(s.session.T("about."+i18n.Key(d.record.About)), otherDay))
		}},
		kit.Column[row]{Title: "column.name", Share: 18, Cell: func(d row) kit.StyledText { return kit.Plain(d.record.Who) }},
		kit.Column[row]{Title: "stops.nothing", Share: 62, Cell: func(d row) kit.StyledText { return kit.Plain(describe.Difference(s.session.lang, d.record)) }})
	list.ReadOnly = true
	return list
}
