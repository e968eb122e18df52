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

// addDateField has a calendar beside it.
func addDateField(s *session, f *form.Form, label i18n.Key, into *care.Date, optional bool) *form.Field {
	e := f.NewEntry(formatNonZero(*into, care.Date.String))
	parse := form.Parser[care.Date](parse.Date)
	if optional {
		parse = form.OrEmpty(parse, 0)
	}
	open := kit.NewFlatButton("", theme.CalendarIcon(), func() {
		typed, _ := parse(s.lang, e.Text)
		showCalendar(s, cmp.Or(typed, s.desk.Date()), func(date care.Date) { e.SetText(date.String()) })
	})
	return f.AddField(s.T(label), container.NewHBox(kit.MinWidth(150, e), open), e, func() (err error) {
		*into, err = parse(s.lang, e.Text)
		return err
	})
}

func addPeriodFields(s *session, f *form.Form, first, last *care.Date, optional bool) (firstField *form.Field) {
	firstField = addDateField(s, f, "column.first_day", first, optional)
	addDateField(s, f, "column.last_day", last, optional).WithCheck(func() error {
		return periodError(f, *first, *last)
	})
	return firstField
}
