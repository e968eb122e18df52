package desk

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/workbook"
)

// ErrFaultyList says that a list was not imported; its reading holds the problems.
const ErrFaultyList i18n.LocalizedError = "import.refused"

// Intake says how a list is taken in. Visits without a date are for the day that is looked at.
type Intake struct {
	// Adding keeps the visits and nurses that earlier lists gave, and this one lacks.
	Adding bool
	// Whole refuses a list that leaves the clinic without visits, nurses or a position.
	Whole bool
	// Lenient takes homes without a position.
	Lenient bool
}

// Preview says what importing a list would do, and adds to the reading what it finds wrong.
func (d *Desk) Preview(reading *workbook.ParsedFiles, intake Intake) ([]importer.Difference, error) {
	d.readClock()
	outcome := reading.Verify(d.clinic, workbook.VerifyOptions{
		Import:          importer.Options{Date: d.date, Adding: intake.Adding},
		RequireComplete: intake.Whole,
		AllowUnlocated:  intake.Lenient,
	})
	if reading.Failed() {
		return nil, ErrFaultyList
	}
	return outcome.Differences, nil
}

// Import takes in a list whole, as one step to undo, or not at all. If none of its visits is for the
// day that is looked at, it turns to the first day that has some.
func (d *Desk) Import(reading *workbook.ParsedFiles, intake Intake) ([]importer.Difference, error) {
	differences, err := d.Preview(reading, intake)
	if err != nil {
		return nil, err
	}
	imported, show := d.date, d.date
	if dates := reading.List.Dates(imported); len(dates) > 0 && !slices.Contains(dates, imported) {
		show = d.clinic.FirstOpen(dates)
	}
	return differences, d.doOn(show, show, Command{"command.import", func(e *care.Edit) {
		importer.Apply(e, reading.List, importer.Options{Date: imported, Adding: intake.Adding})
	}})
}
