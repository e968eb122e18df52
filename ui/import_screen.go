package ui

import (
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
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

// importScreen shows what was understood of a list and what it would change. Nothing is stored until the user accepts.
type importScreen struct {
	session *session
	// createClinic asks for a clinic to import into, if the user has none yet.
	createClinic func(then func())
	// reopen starts again, after a file has been added.
	reopen func(*workbook.ParsedFiles)
	// planIfNew follows the import, if the user asks for a plan too.
	planIfNew func()

	files  *workbook.ParsedFiles
	intake desk.Intake

	dialog      *kit.Dialog
	summary     *widget.RichText
	tabs        *container.AppTabs
	grid        *importGrid
	problems    *kit.Table[int, importProblemRow]
	differences *kit.Table[int, importDifferenceRow]
	// problemsRoom sets the height of the problems, and leaves the rest to the grid.
	problemsRoom *canvas.Rectangle
	// actions holds the buttons that change how the files are read, or add to them.
	actions *fyne.Container
	// importButtons are the dialog's buttons that import, the likely one last.
	importButtons []*kit.Button
}

func (im *listImporter) showImport(files *workbook.ParsedFiles) {
	s := &importScreen{
		session:      im.session,
		createClinic: im.clinics.createClinic,
		reopen:       im.startImport,
		planIfNew:    im.planner.planIfNew,
		files:        files,
		intake:       desk.Intake{Lenient: true},
		summary:      kit.Wrapped(),
		actions:      container.NewHBox(),
	}
	s.grid = newImportGrid(s.session, files, s.choose)
	s.problems = s.newProblemTable()
	s.differences = s.newDifferenceTable()
	s.tabs = s.newTabs()
	s.show()
}

// newTabs makes a tab for what was understood and, if there is a clinic, one for what would change in it.
func (s *importScreen) newTabs() *container.AppTabs {
	s.problemsRoom = canvas.NewRectangle(color.Transparent)
	problems := container.NewStack(s.problemsRoom, s.problems.Content)
	understood := container.NewBorder(nil, problems, nil, nil, s.grid.content)
	tabs := container.NewAppTabs(container.NewTabItem(s.session.T("import.understood"), understood))
	if !s.session.hasClinicFile() {
		return tabs
	}

	keepOthers := widget.NewCheck(s.session.T("import.keep"), func(checked bool) {
		s.intake.Adding = checked
		s.choose(func(*workbook.Choices) {}) // reads the files again, with the same choices
	})
	changes := container.NewBorder(nil, keepOthers, nil, nil, s.differences.Content)
	tabs.Append(container.NewTabItem(s.session.T("import.would_change"), changes))
	return tabs
}

func (s *importScreen) show() {
	title := s.session.T("import.title", "date", s.session.lang.Date(s.dateToShow()))
	body := container.NewStack(kit.Spacer(0, 420), s.tabs)
	content := container.NewBorder(s.summary, container.NewHScroll(s.actions), nil, nil, body)
	s.dialog = s.session.newDialog(title, content)
	s.setButtons()
	s.problems.OnEscape = s.dialog.Hide
	s.differences.OnEscape = s.dialog.Hide

	s.dialog.Show()
	s.dialog.Resize(fyne.NewSize(1300, 660))
	s.refresh()

	if len(s.files.Problems) == 0 {
		s.tabs.SelectIndex(len(s.tabs.Items) - 1)
	}
	s.focusImportButton()
	if s.files.Failed() {
		s.session.host().Focus(s.problems.Body())
	}
	s.grid.askFirstQuestion()
}

func (s *importScreen) setButtons() {
	buttons := []kit.DialogButton{
		kit.CancelButton,
		{Label: "import.apply", Do: func() { s.apply(nothing) }},
	}
	if s.leadsToAPlan() {
		buttons = append(buttons, kit.DialogButton{Label: "import.and_plan", Do: func() { s.apply(s.planIfNew) }})
	}
	s.dialog.SetButtons(buttons...)
	s.importButtons = s.dialog.Buttons[1:]
}

func (s *importScreen) focusImportButton() {
	s.session.host().Focus(s.importButtons[len(s.importButtons)-1])
}

// leadsToAPlan holds on an ordinary day: the clinic is set up, and the list brings the visits of a day without a plan.
func (s *importScreen) leadsToAPlan() bool {
	if !s.session.hasClinicFile() || len(s.files.List.Visits) == 0 {
		return false
	}
	clinic := s.session.clinic()
	return len(clinic.Nurses) > 0 && clinic.Settings.Address.Located() && !clinic.Planned(s.dateToShow())
}

// defaultDate is the day of the visits that name none: the day shown, or tomorrow if there is no clinic yet.
func (s *importScreen) defaultDate() care.Date {
	if s.session.hasClinicFile() {
		return s.session.desk.Date()
	}
	return care.DateOf(s.session.env.now()) + 1
}

// dateToShow is the day that the window will show after the import.
func (s *importScreen) dateToShow() care.Date {
	date := s.defaultDate()
	listed := s.files.List.Dates(date)
	if len(listed) == 0 || slices.Contains(listed, date) {
		return date
	}
	if s.session.hasClinicFile() {
		return s.session.clinic().FirstOpen(listed)
	}
	emptyClinic := &care.Clinic{Today: care.DateOf(s.session.env.now())}
	return emptyClinic.FirstOpen(listed)
}

// choose changes how the files are read, and shows the result.
func (s *importScreen) choose(change func(*workbook.Choices)) {
	hadErrors := s.files.Failed()
	s.files.Choose(change)
	s.refresh()
	if hadErrors && !s.files.Failed() {
		s.focusImportButton()
	}
}

func (s *importScreen) refresh() {
	differences := s.verify()
	problems := errorsFirst(s.files.Problems)

	s.refreshActions(problems)
	kit.SetText(s.summary, s.summaryLines(differences)...)
	s.grid.refresh()
	s.problems.SetRows(numberAll(problems))
	const fewestRows, mostRows = 2, 4
	shownRows := min(max(len(problems), fewestRows), mostRows)
	s.problemsRoom.SetMinSize(fyne.NewSize(0, float32(1+shownRows)*kit.TableRowHeight))
	s.differences.SetRows(numberAll(differences))
	for _, button := range s.importButtons {
		button.SetEnabled(!s.files.Failed())
	}
	s.dialog.Refresh()
}

// verify tries the import, which adds to the problems of the files. It returns what would change in the clinic, if
// there is one.
func (s *importScreen) verify() []importer.Difference {
	if s.session.hasClinicFile() {
		differences, _ := s.session.desk.Preview(s.files, s.intake) // the problems say what is wrong
		return differences
	}
	options := workbook.VerifyOptions{Import: importer.Options{Date: s.defaultDate()}, AllowUnlocated: true}
	s.files.Verify(planning.NewClinic(), options)
	return nil
}

// summaryLines counts the rows and the changes, and warns of what the user should check or add.
func (s *importScreen) summaryLines(differences []importer.Difference) []kit.StyledText {
	const maxSheets = 4
	previews := s.files.Previews()
	var counts []string
	for _, preview := range previews[:min(len(previews), maxSheets)] {
		counts = append(counts, preview.RowSummary())
	}
	lines := []kit.StyledText{kit.Strong(strings.Join(counts, "   —   "))}

	if s.session.hasClinicFile() && !s.files.Failed() {
		lines = append(lines, kit.Plain(describe.Tally(s.session.lang, differences)))
	}
	lines = append(lines, s.drawsNotice())

	advice := s.session.T("import.rest_here")
	if s.lacksNurses() {
		lines = append(lines, kit.Caution(s.session.T("read.no_nurses")+" "+advice))
	}
	if s.lacksClinicAddress() {
		lines = append(lines, kit.Caution(s.session.T("read.no_clinic")+" "+advice))
	}
	return lines
}

// lacksNurses reports whether neither the clinic nor the files have a nurse.
func (s *importScreen) lacksNurses() bool {
	stored := s.session.hasClinicFile() && len(s.session.clinic().Nurses) > 0
	return !stored && len(s.files.List.Nurses) == 0
}

// lacksClinicAddress reports whether neither the settings nor the files say where the clinic is.
func (s *importScreen) lacksClinicAddress() bool {
	stored := s.session.hasClinicFile() && s.session.clinic().Settings.Address.Located()
	return !stored && s.files.List.Clinic == nil
}

// refreshActions shows the buttons that apply to the files as they are read. The problems have their errors first.
func (s *importScreen) refreshActions(problems []workbook.Problem) {
	s.actions.RemoveAll()
	if s.files.Failed() {
		s.addAction("import.mend_first", func() { s.grid.correct(problems[0]) })
	}

	s.addAction("import.choose_columns", func() { s.grid.editColumns(-1) })
	s.offerDateOrder("import.day_first", parse.DayFirst)
	s.offerDateOrder("import.month_first", parse.MonthFirst)
	s.offerDateOrder("import.year_first", parse.YearFirst)

	if s.files.Hidden {
		if s.files.Choices.SkipHidden {
			s.addAction("import.read_hidden", s.toggleHidden)
		} else {
			s.addAction("import.skip_hidden", s.toggleHidden)
		}
	}
	if len(s.files.NewKinds) > 0 {
		s.addAction("import.choose_draws", s.chooseDraws)
	}

	s.addAction("import.add_file", s.addFile)
	if s.lacksNurses() || s.lacksClinicAddress() {
		s.addAction("action.blank", func() { saveBlank(s.session) })
	}
}

func (s *importScreen) addAction(label i18n.Key, onTapped func()) {
	s.actions.Add(kit.NewButton(s.session.T(label), nil, onTapped))
}

// offerDateOrder adds a button for an order if the dates are ambiguous, or if the user has chosen another.
func (s *importScreen) offerDateOrder(label i18n.Key, order parse.DateOrder) {
	chosen := s.files.Choices.DateOrder
	choseAnother := chosen != parse.AnyOrder && chosen != order
	if s.files.Ambiguous || choseAnother {
		s.addAction(label, func() {
			s.choose(func(c *workbook.Choices) { c.DateOrder = order })
		})
	}
}

func (s *importScreen) toggleHidden() {
	s.choose(func(c *workbook.Choices) { c.SkipHidden = !c.SkipHidden })
}

func (s *importScreen) addFile() {
	chooseListFile(s.session, func(path string) {
		s.dialog.Hide()
		s.files.AddFiles(path)
		s.reopen(s.files)
	})
}

// apply imports the files, into a new clinic if there is none. It calls then if that succeeds.
func (s *importScreen) apply(then func()) {
	importFiles := func() {
		differences, err := s.session.desk.Import(s.files, s.intake)
		if !s.session.ok(err) {
			return
		}
		s.session.sayChanged(s.session.T("status.imported", "tally", describe.Tally(s.session.lang, differences)))
		then()
	}

	if s.session.hasClinicFile() {
		importFiles()
	} else {
		s.createClinic(importFiles)
	}
}
