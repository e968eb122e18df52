package ui

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// showCalendar marks the days that have a plan. Fyne's own calendar speaks English only.
func (w *window) showCalendar(current care.Date, chosen func(care.Date), likely ...answer) {
	title := richText()
	grid := container.NewGridWithColumns(7)
	today := care.DateOf(w.now())
	first := current - care.Date(current.Time().Day()-1)
	var hide func()
	turn := func(months int) {
		first = care.DateOf(first.Time().AddDate(0, months, 0))
		setPhrases(title, strong(i18n.Capital(w.Month(first))).centred())
		grid.RemoveAll()
		for _, day := range care.Week {
			grid.Add(richText(caption(w.ShortWeekday(day)).centred()))
		}
		start := first - care.Date(slices.Index(care.Week[:], first.Weekday()))
		for date := start; date < start+6*7; date++ {
			day := newButton(strconv.Itoa(date.Time().Day()), nil, func() {
				hide()
				chosen(date)
			})
			day.escape = hide
			day.Importance = widget.LowImportance
			if date == current {
				day.Importance = widget.HighImportance
			} else if date == today {
				day.Importance = widget.MediumImportance
			}
			if w.clinic().Planned(date) {
				day.Text += " •"
			}
			setShown(day, date.Time().Month() == first.Time().Month())
			grid.Add(container.NewStack(spacer(48, 34), day))
		}
	}
	months := container.NewBorder(nil, nil,
		flatButton("", theme.NavigateBackIcon(), func() { turn(-1) }), flatButton("", theme.NavigateNextIcon(), func() { turn(1) }), title)
	d := w.newDialog(w.T("action.calendar"), container.NewBorder(months, richText(caption(w.T("calendar.key"))), nil, nil, grid))
	hide = d.Hide
	turn(0)
	if likely == nil {
		likely = []answer{{"calendar.today", func() { chosen(today) }}, {"calendar.tomorrow", func() { chosen(today + 1) }}}
	}
	last := w.setAnswers(d, append([]answer{{label: "common.close"}}, likely...)...)
	d.Show()
	d.Resize(fyne.Size{})
	w.frame.Canvas().Focus(last)
}
