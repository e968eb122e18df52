package ui

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// weekTitle names the week of a date if the nurse has a rota, and else her usual week.
func weekTitle(l *i18n.Language, n care.Nurse, date care.Date) string {
	if len(n.Rota.Weeks) == 0 {
		return l.T("column.week")
	}
	return weekOf(l, date)
}

func weekOf(l *i18n.Language, date care.Date) string {
	return l.T("nurses.week_of", "date", l.DayAndMonth(date.Monday()))
}

// editWeek edits the first nurse's usual week, and gives it to all the nurses. In a rota, it is the week of a date.
func editWeek(s *session, nurses []care.Nurse, date care.Date) {
	week := nurses[0].WeeksFrom(date)[0]
	usual := cmp.Or(nurses[0].Hours, s.clinic().Settings.Hours.Unsplit())

	title := i18n.Line(weekTitle(s.lang, nurses[0], date), nursesTitle(s, nurses))
	f := s.newForm(title, kit.Quiet(s.T("hint.week")))
	for _, day := range care.Week {
		shift := &week[day]
		works := kit.NewCheckbox(s.T("nurses.working"), !shift.Off, f.HandleKey)
		f.WorkingHours(i18n.Capital(s.lang.Weekday(day)), &shift.Hours, usual, works).WithCheck(func() error {
			setWorking(shift, works.Checked)
			return nil
		})
	}

	f.Show("common.ok", func() bool {
		return s.do("command.nurse", func(e *care.Edit) {
			for _, n := range nurses {
				weeks := n.WeeksFrom(date)
				weeks[0] = week
				n.SetWeeks(date, weeks)
				e.PutNurse(n)
			}
		})
	})
}

func setWorking(shift *care.Shift, works bool) {
	shift.Off = !works
	if shift.Off {
		shift.Hours = care.WorkingHours{}
	}
}

// editRota asks after how many weeks a nurse's days repeat, and which she works, from the week of the day shown.
func editRota(s *session, n care.Nurse) {
	date := s.desk.Date()
	present := n.WeeksFrom(date)
	count := max(len(present), 2)

	f := s.newForm(i18n.Line(s.T("nurses.rota_title"), n.Label()), kit.Quiet(s.T("hint.rota")))
	var lengths []form.Option[int]
	for length := 1; length <= care.LongestRota; length++ {
		lengths = append(lengths, form.Option[int]{Value: length, Name: s.Count("nurses.every_weeks", length)})
	}
	length := form.Dropdown(f, "nurses.repeats", &count, lengths).Input.(*kit.Dropdown)

	// The form is sized for the longest rota, so each week keeps its place while it is hidden.
	rows := make([]rotaRow, care.LongestRota)
	for i := range rows {
		rows[i] = newRotaRow(s.lang, f, date+care.Date(7*i), present[i%len(present)])
		f.AddRow(container.NewStack(kit.Spacer(0, rows[i].content.MinSize().Height), rows[i].content))
	}
	length.OnChanged = func(string) {
		for i, row := range rows {
			kit.SetVisible(row.content, i <= length.SelectedIndex())
		}
	}
	length.OnChanged("")

	f.Show("common.ok", func() bool {
		var weeks [][7]care.Shift
		for _, row := range rows[:count] {
			weeks = append(weeks, row.read())
		}
		n.SetWeeks(date, weeks)
		return s.do("command.nurse", func(e *care.Edit) { e.PutNurse(n) })
	})
}

// rotaRow is one week of a rota, with a box to tick for each day.
type rotaRow struct {
	content fyne.CanvasObject
	week    [7]care.Shift
	works   [7]*kit.Checkbox
}

func newRotaRow(l *i18n.Language, f *form.Form, date care.Date, week [7]care.Shift) rotaRow {
	row := rotaRow{week: week}
	days := container.NewGridWithRows(1)
	for _, day := range care.Week {
		row.works[day] = kit.NewCheckbox(i18n.Capital(l.ShortWeekday(day)), !week[day].Off, f.HandleKey)
		days.Add(row.works[day])
	}
	columns := kit.FixedColumns{form.LabelWidth, form.InputWidth + form.NoteWidth}
	row.content = container.New(columns, kit.Wrapped(kit.Plain(weekOf(l, date))), days)
	return row
}

// read keeps the hours of the days that are still worked.
func (row rotaRow) read() [7]care.Shift {
	week := row.week
	for day := range week {
		setWorking(&week[day], row.works[day].Checked)
	}
	return week
}
