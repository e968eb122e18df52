package kit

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

// Calendar is a dialog in which the user picks a day. Fyne's own calendar speaks English only.
type Calendar struct {
	// Current is highlighted, and its month is shown first.
	Current care.Date
	Today   care.Date
	// IsPlanned tells which days are marked with a dot.
	IsPlanned func(care.Date) bool
	// OnPicked runs once the dialog has closed.
	OnPicked func(care.Date)
}

// Show opens the dialog, with Close and then buttons for the likely days. By default these are today and tomorrow.
func (c Calendar) Show(host Host, shortcuts ...DialogButton) {
	l := host.Language
	v := &calendarView{
		calendar:     c,
		language:     l,
		firstOfMonth: c.Current - care.Date(c.Current.Time().Day()-1),
		title:        RichText(),
		grid:         container.NewGridWithColumns(len(care.Week)),
	}
	previous := NewFlatButton("", theme.NavigateBackIcon(), func() { v.moveByMonths(-1) })
	next := NewFlatButton("", theme.NavigateNextIcon(), func() { v.moveByMonths(1) })
	header := container.NewBorder(nil, nil, previous, next, v.title)
	legend := RichText(Caption(l.T("calendar.key")))
	v.dialog = host.NewDialog(l.T("action.calendar"), container.NewBorder(header, legend, nil, nil, v.grid))
	v.showMonth()

	if len(shortcuts) == 0 {
		shortcuts = []DialogButton{
			{Label: "calendar.today", Do: func() { c.OnPicked(c.Today) }},
			{Label: "calendar.tomorrow", Do: func() { c.OnPicked(c.Today + 1) }},
		}
	}
	last := v.dialog.SetButtons(append([]DialogButton{CloseButton}, shortcuts...)...)
	v.dialog.Show()
	v.dialog.Resize(fyne.Size{})
	host.Focus(last)
}

// calendarView is an open calendar.
type calendarView struct {
	calendar     Calendar
	language     *i18n.Language
	firstOfMonth care.Date
	dialog       *Dialog
	title        *widget.RichText
	grid         *fyne.Container
}

func (v *calendarView) moveByMonths(months int) {
	v.firstOfMonth = care.DateOf(v.firstOfMonth.Time().AddDate(0, months, 0))
	v.showMonth()
}

// showMonth always lays out six weeks, so that the dialog keeps its size.
func (v *calendarView) showMonth() {
	const daysShown = 6 * 7
	SetText(v.title, Strong(i18n.Capital(v.language.Month(v.firstOfMonth))).Centred())

	v.grid.RemoveAll()
	for _, weekday := range care.Week {
		v.grid.Add(RichText(Caption(v.language.ShortWeekday(weekday)).Centred()))
	}
	start := v.firstOfMonth - care.Date(slices.Index(care.Week[:], v.firstOfMonth.Weekday()))
	for date := start; date < start+daysShown; date++ {
		v.grid.Add(container.NewStack(Spacer(48, 34), v.newDayButton(date)))
	}
}

func (v *calendarView) newDayButton(date care.Date) *Button {
	button := NewFlatButton(strconv.Itoa(date.Time().Day()), nil, func() {
		v.dialog.Hide()
		v.calendar.OnPicked(date)
	})
	button.OnEscape = v.dialog.Hide

	switch date {
	case v.calendar.Current:
		button.Importance = widget.HighImportance
	case v.calendar.Today:
		button.Importance = widget.MediumImportance
	}
	if v.calendar.IsPlanned(date) {
		button.Text += " •"
	}
	SetVisible(button, date.Time().Month() == v.firstOfMonth.Time().Month())
	return button
}
