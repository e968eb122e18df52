package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// formatNonZero returns the text of a value, or nothing for the zero value.
func formatNonZero[T comparable](value T, format func(T) string) string {
	var zero T
	if value == zero {
		return ""
	}
	return format(value)
}

func formatInt[N ~int](n N) string { return strconv.Itoa(int(n)) }

func addSkillsField(s *session, f *form.Form, into *[]string) *form.Field {
	return form.Parsed(f, "column.skills", strings.Join(*into, ", "), into, func(_ *i18n.Language, text string) ([]string, error) {
		return parse.List(parse.Text(text, false)), nil
	}).WithHint(s.T("hint.skills"))
}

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

func positionText(at orb.Point) string {
	return i18n.English.Number(at.Lat(), -1) + ", " + i18n.English.Number(at.Lon(), -1)
}

// addAddressFields returns the field of the position, which must be within reach of centre.
func addAddressFields(s *session, f *form.Form, into *care.Address, centre care.Address) *form.Field {
	f.Text("column.address", &into.Street)
	city := f.NewEntry(into.City)
	code := f.NewEntry(into.PostalCode)
	f.AddField(s.T("form.city"), container.NewBorder(nil, nil, nil, kit.MinWidth(100, code), city), city, func() error {
		var cityErr, codeErr error
		into.City, cityErr = f.ReadText(city)
		into.PostalCode, codeErr = f.ReadText(code)
		return cmp.Or(cityErr, codeErr)
	})
	was := *into
	shown := ""
	hint := s.T("hint.position")
	if was.Located() && was.Match == "" {
		shown = positionText(was.Position)
	}
	if s.hasStreets() {
		hint = s.T("hint.position_by_map")
	}
	e := f.NewEntry(shown)
	if was.Match != "" {
		e.PlaceHolder = s.T("match." + i18n.Key(was.Match))
	}
	return f.AddField(s.T("form.position"), e, e, func() (err error) {
		moved := care.Fold(into.String()) != care.Fold(was.String())
		switch text := strings.TrimSpace(e.Text); {
		case text == shown && (shown != "" || !moved):
			into.Position = was.Position
			into.Match = was.Match
			err = f.WarnOnce(into.StaleAfter(was), "form.same_position")
		case text == "":
			into.Position = orb.Point{}
			into.Match = ""
		default:
			into.Match = ""
			into.Position, err = parse.Position(s.lang, text, centre)
		}
		*into = s.clinic().Geocoded(*into)
		return cmp.Or(err, f.WarnOnce(moved && s.hasStreets() && into.Street != "" && !into.Located(), "form.not_found"))
	}).WithHint(hint)
}

func nurseOptions(s *session, nobody i18n.Key, except ...care.NurseID) (options []form.Option[care.NurseID]) {
	if nobody != "" {
		options = append(options, form.Option[care.NurseID]{Value: 0, Name: s.T(nobody)})
	}
	directory := s.clinic().NurseDirectory()
	for _, n := range s.clinic().NurseList() {
		if name := n.Label(); !slices.Contains(except, n.ID) {
			if len(directory.Find(n.Name)) > 1 {
				name = i18n.Line(name, n.No)
			}
			if n.OnCall {
				name += " (" + describe.Status(s.lang, n) + ")"
			}
			options = append(options, form.Option[care.NurseID]{Value: n.ID, Name: name})
		}
	}
	return options
}

func sectorOptions(s *session, none i18n.Key, except ...care.SectorID) (options []form.Option[care.SectorID]) {
	if none != "" {
		options = append(options, form.Option[care.SectorID]{Value: 0, Name: s.T(none)})
	}
	for _, s := range s.clinic().SectorList() {
		if !slices.Contains(except, s.ID) {
			options = append(options, form.Option[care.SectorID]{Value: s.ID, Name: s.Name})
		}
	}
	return options
}

// addTaskFields lets a kind of care fill in its duration, skills and blood.
func addTaskFields(s *session, f *form.Form, t *care.Task) {
	settings := s.clinic().Settings
	name := f.NewEntry(t.Care)
	kinds := kit.NewButton("", theme.MenuDropDownIcon(), nil)
	f.AddField(s.T("column.care"), container.NewBorder(nil, nil, nil, kinds, name), name, func() (err error) {
		t.Care, err = f.ReadText(name)
		return err
	})
	duration := f.Duration("column.duration", &t.Duration)
	blood := f.Checkbox("column.blood", &t.Blood)
	f.Window(s.T("form.window"), &t.Window).WithHint(s.T("hint.window"))
	preferred := cmp.Or(t.Preferred, care.AnyTime)
	f.Window(s.T("column.preferred"), &preferred).WithHint(s.T("hint.preferred")).WithCheck(func() error {
		t.Preferred = preferred
		if preferred == care.AnyTime {
			t.Preferred = care.Hours{}
		}
		if preferred == (care.Hours{}) {
			// The user typed 0:00 to 0:00, which a task would take for no preferred time.
			return f.ErrorIf(t.Window.From > 0, faultMessages[care.FaultPreferredOutside])
		}
		return fieldError(f, t.Validate(), care.FieldPreferred)
	})
	skills := addSkillsField(s, f, &t.Skills)
	f.Checkbox("form.can_wait", &t.CanWait)
	f.Notes("column.notes", &t.Notes)
	// What she has typed herself stays.
	last := settings.Kind(t.Care)
	followBlood := blood.Input.(*kit.Checkbox).FollowText(settings.IsDraw)
	// A visit that differs from its care keeps its own answer while the name is corrected.
	bloodFollows := t.Blood == settings.IsDraw(t.Care)
	name.OnChanged = func(text string) {
		if bloodFollows {
			followBlood(text)
		}
		if kind := settings.Kind(text); kind.Name != "" {
			follow := func(d *form.Field, old, text string) {
				if e := d.Input.(*kit.Entry); e.Text == "" || e.Text == old {
					e.SetText(text)
				}
			}
			follow(duration, formatInt(last.Duration), formatNonZero(kind.Duration, formatInt))
			follow(skills, strings.Join(last.Skills, ", "), strings.Join(kind.Skills, ", "))
			last = kind
		}
	}
	var items []*fyne.MenuItem
	for _, kind := range settings.Kinds {
		items = append(items, fyne.NewMenuItem(kind.Name, func() { name.SetText(kind.Name) }))
	}
	kit.SetVisible(kinds, len(items) > 0)
	kinds.OnTapped = func() {
		widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), s.frame.Canvas(), fyne.NewPos(0, name.Size().Height), name)
	}
}
