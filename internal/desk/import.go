package desk

import (
	"errors"
	"slices"

	"tournee/internal/care"
	"tournee/internal/workbook"
)

// ErrFaultyList says that a list was not imported; its reading holds the problems.
var ErrFaultyList = errors.New("the list has errors")

// Import takes in a list whole, or not at all, and adds to the reading what it finds wrong. Visits
// without a date are for the day that is looked at. If none is, it turns to the first day that has some.
func (d *Desk) Import(reading *workbook.Reading) error {
	imported := d.date
	if reading.Verify(d.clinic, imported); reading.Failed() {
		return ErrFaultyList
	}
	show := imported
	if dates := reading.List.Dates(imported); len(dates) > 0 && !slices.Contains(dates, imported) {
		show = dates[0]
	}
	return d.doOn(show, show, Command{"command.import", func(e *care.Edit) error {
		e.Import(reading.List, imported)
		return nil
	}})
}
