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
	"tournee/ui/internal/kit"
)

type parser[T any] func(*i18n.Language, string) (T, error)

// orEmpty lets a field be left empty, for a value.
func orEmpty[T any](parse parser[T], empty T) parser[T] {
	return func(l *i18n.Language, text string) (T, error) {
		if strings.TrimSpace(text) == "" {
			return empty, nil
		}
		return parse(l, text)
	}
}

// unless is a value's text, or nothing for the value that an empty field stands for.
func unless[T comparable](empty, value T, say func(T) string) string {
	if value == empty {
		return ""
	}
	return say(value)
}

func parsed[T any](f *form, label i18n.Key, text string, into *T, parse parser[T]) *field {
	e := f.newEntry(text)
	return f.add(f.T(label), e, e, func() (err error) {
		*into, err = parse(f.Language, e.Text)
		return err
	})
}

func between[N parse.Numeric](least, most N) parser[N] {
	return func(l *i18n.Language, text string) (N, error) { return parse.Number(l, text, least, most) }
}

func number[N parse.Numeric](f *form, label i18n.Key, into *N, least, most N) *field {
	return parsed(f, label, f.Number(float64(*into), -1), into, between(least, most))
}

func whole[N ~int](n N) string { return strconv.Itoa(int(n)) }

func (f *form) duration(label i18n.Key, into *care.Minutes) *field {
	return parsed(f, label, unless(0, *into, whole), into, parse.Duration).hinted(f.T("hint.minutes"))
}

func (f *form) skills(into *[]string) *field {
	return parsed(f, "column.skills", strings.Join(*into, ", "), into, func(_ *i18n.Language, text string) ([]string, error) {
		return parse.List(parse.Text(text, false)), nil
	}).hinted(f.T("hint.skills"))
}

// span reads a start and an end. An end that is left empty is that of usual, which shows in grey.
func (f *form) span(label string, into *care.Hours, usual care.Hours, before ...*kit.Checkbox) *field {
	shown := cmp.Or(*into, usual)
	from := f.newEntry(unless(usual.From, shown.From, f.Clock))
	to := f.newEntry(unless(usual.To, shown.To, f.Clock))
	if usual != care.AnyTime {
		from.PlaceHolder, to.PlaceHolder = f.Clock(usual.From), f.Clock(usual.To)
		if *into != (care.Hours{}) {
			from.Text, to.Text = f.Clock(into.From), f.Clock(into.To)
		}
	}
	row := container.NewHBox()
	for _, t := range before {
		row.Add(t)
	}
	row.Objects = append(row.Objects, kit.MinWidth(90, from), kit.RichText(kit.Quiet(f.T("form.to"))), kit.MinWidth(90, to))
	return f.add(label, row, from, func() error {
		start, startErr := orEmpty(parse.Clock, usual.From)(f.Language, from.Text)
		end, endErr := orEmpty(parse.Clock, usual.To)(f.Language, to.Text)
		*into = (care.Hours{From: start, To: end})
		if usual != care.AnyTime && strings.TrimSpace(from.Text+to.Text) == "" {
			*into = care.Hours{}
		}
		// A window may be a single minute, but a shift may not.
		backwards := end < start || end == start && usual != care.AnyTime
		return cmp.Or(startErr, endErr, f.faultIf(backwards, "read.ends_before_start", "from", f.Clock(start), "to", f.Clock(end)))
	})
}

// date has a calendar beside it.
func (f *form) date(label i18n.Key, into *care.Date, optional bool) *field {
	e := f.newEntry(unless(0, *into, care.Date.String))
	parse := parser[care.Date](parse.Date)
	if optional {
		parse = orEmpty(parse, 0)
	}
	open := kit.NewFlatButton("", theme.CalendarIcon(), func() {
		typed, _ := parse(f.Language, e.Text)
		f.showCalendar(cmp.Or(typed, f.desk.Date()), func(date care.Date) { e.SetText(date.String()) })
	})
	return f.add(f.T(label), container.NewHBox(kit.MinWidth(150, e), open), e, func() (err error) {
		*into, err = parse(f.Language, e.Text)
		return err
	})
}

func (f *form) period(first, last *care.Date, optional bool) (firstField *field) {
	firstField = f.date("column.first_day", first, optional)
	f.date("column.last_day", last, optional).checked(func() error {
		return f.faultIf(*last != 0 && *last < *first, "read.ends_before_start", "from", first.String(), "to", last.String())
	})
	return firstField
}

func positionText(at orb.Point) string {
	return i18n.English.Number(at.Lat(), -1) + ", " + i18n.English.Number(at.Lon(), -1)
}

// address returns the field of the position, which must be within reach of centre.
func (f *form) address(into *care.Address, centre care.Address) *field {
	f.text("column.address", &into.Street)
	city := f.newEntry(into.City)
	code := f.newEntry(into.PostalCode)
	f.add(f.T("form.city"), container.NewBorder(nil, nil, nil, kit.MinWidth(100, code), city), city, func() error {
		var cityErr, codeErr error
		into.City, cityErr = f.textOf(city)
		into.PostalCode, codeErr = f.textOf(code)
		return cmp.Or(cityErr, codeErr)
	})
	was := *into
	shown := ""
	hint := f.T("hint.position")
	if was.Located() && was.Match == "" {
		shown = positionText(was.Position)
	}
	if f.hasStreets() {
		hint = f.T("hint.position_by_map")
	}
	e := f.newEntry(shown)
	if was.Match != "" {
		e.PlaceHolder = f.T("match." + i18n.Key(was.Match))
	}
	return f.add(f.T("form.position"), e, e, func() (err error) {
		moved := care.Fold(into.String()) != care.Fold(was.String())
		switch text := strings.TrimSpace(e.Text); {
		case text == shown && (shown != "" || !moved):
			into.Position = was.Position
			into.Match = was.Match
			err = f.doubtIf(into.StaleAfter(was), "form.same_position")
		case text == "":
			into.Position = orb.Point{}
			into.Match = ""
		default:
			into.Match = ""
			into.Position, err = parse.Position(f.Language, text, centre)
		}
		*into = f.clinic().Geocoded(*into)
		return cmp.Or(err, f.doubtIf(moved && f.hasStreets() && into.Street != "" && !into.Located(), "form.not_found"))
	}).hinted(hint)
}

func (w *window) nurseOptions(nobody i18n.Key, except ...care.NurseID) (options []option[care.NurseID]) {
	if nobody != "" {
		options = append(options, option[care.NurseID]{value: 0, name: w.T(nobody)})
	}
	directory := w.clinic().NurseDirectory()
	for _, n := range w.clinic().NurseList() {
		if name := n.Label(); !slices.Contains(except, n.ID) {
			if len(directory.Find(n.Name)) > 1 {
				name = i18n.Line(name, n.No)
			}
			if n.OnCall {
				name += " (" + describe.Status(w.Language, n) + ")"
			}
			options = append(options, option[care.NurseID]{value: n.ID, name: name})
		}
	}
	return options
}

func (w *window) sectorOptions(none i18n.Key, except ...care.SectorID) (options []option[care.SectorID]) {
	if none != "" {
		options = append(options, option[care.SectorID]{value: 0, name: w.T(none)})
	}
	for _, s := range w.clinic().SectorList() {
		if !slices.Contains(except, s.ID) {
			options = append(options, option[care.SectorID]{value: s.ID, name: s.Name})
		}
	}
	return options
}

// task lets a kind of care fill in its duration, skills and blood.
func (f *form) task(t *care.Task) {
	settings := f.clinic().Settings
	name := f.newEntry(t.Care)
	kinds := kit.NewButton("", theme.MenuDropDownIcon(), nil)
	f.add(f.T("column.care"), container.NewBorder(nil, nil, nil, kinds, name), name, func() (err error) {
		t.Care, err = f.textOf(name)
		return err
	})
	duration := f.duration("column.duration", &t.Duration)
	blood := f.tick("column.blood", &t.Blood)
	f.span(f.T("form.window"), &t.Window, care.AnyTime).hinted(f.T("hint.window"))
	preferred := cmp.Or(t.Preferred, care.AnyTime)
	f.span(f.T("column.preferred"), &preferred, care.AnyTime).hinted(f.T("hint.preferred")).checked(func() error {
		t.Preferred = preferred
		if preferred == care.AnyTime {
			t.Preferred = care.Hours{}
		}
		return f.faultIf(preferred.From > t.Window.To || preferred.To < t.Window.From, "form.preferred_outside")
	})
	skills := f.skills(&t.Skills)
	f.tick("form.can_wait", &t.CanWait)
	f.notes("column.notes", &t.Notes)
	// What she has typed herself stays.
	last := settings.Kind(t.Care)
	followBlood := blood.input.(*kit.Checkbox).FollowText(settings.IsDraw)
	// A visit that differs from its care keeps its own answer while the name is corrected.
	bloodFollows := t.Blood == settings.IsDraw(t.Care)
	name.OnChanged = func(text string) {
		if bloodFollows {
			followBlood(text)
		}
		if kind := settings.Kind(text); kind.Name != "" {
			follow := func(d *field, old, text string) {
				if e := d.input.(*kit.Entry); e.Text == "" || e.Text == old {
					e.SetText(text)
				}
			}
			follow(duration, whole(last.Duration), unless(0, kind.Duration, whole))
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
		widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), f.frame.Canvas(), fyne.NewPos(0, name.Size().Height), name)
	}
}
