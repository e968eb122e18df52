package desk

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/workbook"
)

// ErrFaultyList says that a list was not imported. Its parsed files hold the problems.
const ErrFaultyList i18n.LocalizedError = "import.refused"

// Intake says how a list is imported. Visits without a date are for the day that is shown.
type Intake struct {
	// Adding keeps the visits and nurses that earlier lists gave, and this one lacks.
	Adding bool
	// Whole refuses a list that leaves the clinic without visits, nurses or a position.
	Whole bool
	// Lenient takes homes without a position.
	Lenient bool
}

// Preview says what importing a list would do, and adds what it finds wrong to the problems of the files.
func (d *Desk) Preview(files *workbook.ParsedFiles, intake Intake) ([]importer.Difference, error) {
	d.readClock()
	result := files.Verify(d.clinic, workbook.VerifyOptions{
		Import:          importer.Options{Date: d.shown.date, Adding: intake.Adding},
		RequireComplete: intake.Whole,
		AllowUnlocated:  intake.Lenient,
	})
	if files.Failed() {
		return nil, ErrFaultyList
	}
	return result.Differences, nil
}

// Import takes in a list whole, as one step to undo, or not at all. If none of its visits is for the day that is
// shown, it turns to the first day that has some.
func (d *Desk) Import(files *workbook.ParsedFiles, intake Intake) ([]importer.Difference, error) {
	differences, err := d.Preview(files, intake)
	if err != nil {
		return nil, err
	}
	options := importer.Options{Date: d.shown.date, Adding: intake.Adding}
	show := options.Date
	if dates := files.List.Dates(options.Date); len(dates) > 0 && !slices.Contains(dates, show) {
		show = d.clinic.FirstOpen(dates)
	}
	apply := func(e *care.Edit) { importer.Apply(e, files.List, options) }
	return differences, d.doOn(show, show, Command{Name: "command.import", Edit: apply})
}
