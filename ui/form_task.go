package ui

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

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

func addSkillsField(s *session, f *form.Form, into *[]string) *form.Field {
	return form.Parsed(f, "column.skills", strings.Join(*into, ", "), into, func(_ *i18n.Language, text string) ([]string, error) {
		return parse.List(parse.Text(text, false)), nil
	}).WithHint(s.T("hint.skills"))
}
