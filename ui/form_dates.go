package ui

import (
	"cmp"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// addDateField adds a field for a date, with a button that opens a calendar. An optional date that is left empty is 0.
func addDateField(s *session, f *form.Form, label i18n.Key, into *care.Date, optional bool) *form.Field {
	parser := form.Parser[care.Date](parse.Date)
	if optional {
		parser = form.OrEmpty(parser, 0)
	}

	entry := f.NewEntry(formatNonZero(*into, care.Date.String))
	calendar := kit.NewFlatButton("", theme.CalendarIcon(), func() {
		typed, _ := parser(s.lang, entry.Text)
		showCalendar(s, cmp.Or(typed, s.desk.Date()), func(date care.Date) { entry.SetText(date.String()) })
	})
	row := container.NewHBox(kit.MinWidth(150, entry), calendar)
	return f.AddField(s.T(label), row, entry, func() (err error) {
		*into, err = parser(s.lang, entry.Text)
		return err
	})
}

// addPeriodFields adds a first and a last day, which must be in order. It returns the field of the first.
func addPeriodFields(s *session, f *form.Form, first, last *care.Date, optional bool) *form.Field {
	firstField := addDateField(s, f, "column.first_day", first, optional)
	addDateField(s, f, "column.last_day", last, optional).WithCheck(func() error {
		return periodError(f, *first, *last)
	})
	return firstField
}
