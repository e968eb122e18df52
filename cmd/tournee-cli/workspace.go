package main

import (
	"cmp"
	"time"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/planning"
	"tournee/internal/store"
	"tournee/internal/workbook"
)

// workspace is a desk that a command works at. The command's goroutine takes the place of the window's.
type workspace struct {
	desk    *desk.Desk
	console *console
	// jobs holds what the desk's background work wants run on that goroutine.
	jobs chan func()
}

// openWorkspace opens the clinic that --data names. Without one, the clinic is empty and is not stored.
func openWorkspace(c *console, data string, date care.Date) (*workspace, error) {
	if data == "" {
		return newWorkspace(c, planning.NewClinic(), nil, date)
	}
	file, clinic, err := openClinic(c, clinicPath(data))
	if err != nil {
		return nil, err
	}
	return newWorkspace(c, clinic, file, date)
}

// newWorkspace starts work on a date, or on tomorrow if that is 0. The file may be nil. It is closed if there is an
// error, and otherwise with the workspace.
func newWorkspace(c *console, clinic *care.Clinic, file *store.File, date care.Date) (*workspace, error) {
	date = cmp.Or(date, care.DateOf(time.Now())+1)
	// A command may change its day even if that day is over, or was closed while the computer's clock was ahead.
	clinic.Revisited = date
	if file != nil {
		if err := desk.OpenKeptMap(clinic, file); err != nil {
			c.tell(c.language.Error(err))
		}
	}

	jobs := make(chan func(), 16)
	env := desk.Env{OnUI: func(job func()) { jobs <- job }, Now: time.Now}
	d, err := desk.New(clinic, file, date, env)
	w := &workspace{desk: d, console: c, jobs: jobs}
	if err == nil {
		d.OnBackupFailure = w.tellBackupFailure
		err = d.RunMaintenance()
	}
	if err != nil {
		w.close()
		return nil, err
	}
	return w, nil
}

// close frees the clinic's file. Every change is already saved, so only the closing backup can fail.
func (w *workspace) close() {
	if err := w.desk.Close(); err != nil {
		w.tellBackupFailure(err)
	}
}

func (w *workspace) tellBackupFailure(err error) {
	l := w.console.language
	w.console.tell(l.T("cli.no_backup", "cause", l.Error(err)))
}

// loadMap reads what the flags name, for the clinic as it will be after importing a list. It gives nil if they name
// nothing.
func (w *workspace) loadMap(flags mapFlags, list importer.List) (*atlas.Map, error) {
	return flags.load(w.console, areaWith(w.desk.Area(), list), w.desk.Map())
}

// useMap gives the clinic a map. With nil, the clinic keeps the map that it has.
func (w *workspace) useMap(m *atlas.Map) error {
	if m == nil {
		return nil
	}
	return w.desk.UseMap(m)
}

// importLists imports lists, and tells the user of their problems.
func (w *workspace) importLists(lists *workbook.ParsedFiles, intake desk.Intake) ([]importer.Difference, error) {
	c := w.console
	differences, err := w.desk.Import(lists, intake)
	if problemsErr := tellListProblems(c, lists); problemsErr != nil {
		if lists.Incomplete {
			c.tell(c.language.T("cli.offer_blank"))
		}
		return nil, problemsErr
	}
	return differences, err
}

// awaitSearch calls start, which must start a search that calls done when it ends. It then runs the desk's jobs and
// shows the progress until the search has ended, and returns the search's error.
func (w *workspace) awaitSearch(start func(done func(error)) error) error {
	bar := newProgressBar(w.console)
	defer bar.finish()
	w.desk.OnChange = func() {
		fraction, _ := w.desk.Planning()
		figures := describe.Summary(w.console.language, w.desk.Board())
		bar.show(fraction, i18n.Line(figures[0].Text, figures[1].Text))
	}
	defer func() { w.desk.OnChange = func() {} }()

	var searchErr error
	if err := start(func(err error) { searchErr = err }); err != nil {
		return err
	}
	for job := range w.jobs {
		job()
		if _, running := w.desk.Planning(); !running {
			break
		}
	}
	return searchErr
}
