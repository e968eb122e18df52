package main

import (
	"errors"
	"slices"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/workbook"
)

// dayFlags say which day is worked on, and where its visits come from.
type dayFlags struct {
	Files  []string  `arg:"" optional:"" name:"file" help:"${help_files}"`
	Sample bool      `help:"${help_sample}"`
	Date   care.Date `help:"${help_date}" placeholder:"YYYY-MM-DD"`
	Data   string    `help:"${help_data}" placeholder:"CLINIC"`
	listFlags
	mapFlags
}

// openDay gives a workspace that has the map and the lists. The caller closes it.
func (f *dayFlags) openDay(c *console) (*workspace, error) {
	hasOwnData := len(f.Files) > 0 || f.Data != ""
	if f.Sample == hasOwnData {
		return nil, usageError(c.language.T("cli.files_or_sample"))
	}

	w, err := openWorkspace(c, f.Data, f.Date)
	if err != nil {
		return nil, err
	}
	if err := f.loadInto(w); err != nil {
		w.close()
		return nil, err
	}
	return w, nil
}

// loadInto gives a workspace the map and the lists that the flags name.
func (f *dayFlags) loadInto(w *workspace) error {
	lists := f.readLists(w.console, f.Files, f.Date)
	if f.Sample {
		lists = workbook.Sample(w.console.language)
	}

	m, err := w.loadMap(f.mapFlags, lists.List)
	if err != nil {
		return err
	}
	if f.Sample && m == nil {
		m = desk.SampleMap()
	}
	if err := w.useMap(m); err != nil {
		return err
	}

	if !f.Sample && len(f.Files) == 0 {
		return nil
	}
	return f.importDay(w, lists)
}

func (f *dayFlags) importDay(w *workspace, lists *workbook.ParsedFiles) error {
	c := w.console
	// The problems of faulty lists come first, and the import reports them.
	if !lists.Failed() {
		if err := f.checkDate(c.language, lists.List, w.desk.Date()); err != nil {
			return err
		}
	}
	if _, err := w.importLists(lists, desk.Intake{Whole: true}); err != nil {
		return err
	}

	if onOtherDays := len(lists.List.Visits) - w.desk.Board().Summary().Visits; onOtherDays > 0 {
		c.tell(c.language.Count("cli.other_days", onOtherDays))
	}
	return nil
}

// checkDate refuses a list whose visits are all on other dates.
func (f *dayFlags) checkDate(l *i18n.Language, list importer.List, date care.Date) error {
	dates := list.Dates(date)
	if len(dates) == 0 || slices.Contains(dates, date) {
		return nil
	}
	if f.Date == 0 && len(dates) == 1 {
		return nil // without --date, the import turns to the list's only date
	}
	first := dates[0].String()
	last := dates[len(dates)-1].String()
	return errors.New(l.T("cli.other_dates", "date", date.String(), "first", first, "last", last))
}
