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

// addTaskFields adds the fields of a visit's care. Naming a kind of care fills in what that kind needs.
func addTaskFields(s *session, f *form.Form, task *care.Task) {
	settings := s.clinic().Settings
	name := addCareField(s, f, &task.Care)
	duration := f.Duration("column.duration", &task.Duration).Input.(*kit.Entry)
	blood := f.Checkbox("column.blood", &task.Blood).Input.(*kit.Checkbox)
	f.Windows(s.T("form.window"), task).WithHint(s.T("hint.window"))
	addPreferredTimeField(s, f, task)
	skills := addSkillsField(s, f, &task.Skills).Input.(*kit.Entry)
	second := addSecondNurseField(s, f, &task.Second)
	addGapField(s, f, &task.After)
	f.Checkbox("form.can_wait", &task.CanWait)
	f.Notes("column.notes", &task.Notes)

	followBlood := blood.FollowText(settings.IsDraw)
	// A visit that differs from its care keeps its own answer while the name is corrected.
	bloodFollows := task.Blood == settings.IsDraw(task.Care)
	previous := settings.Kind(task.Care)
	name.OnChanged = func(text string) {
		if bloodFollows {
			followBlood(text)
		}
		kind := settings.Kind(text)
		if kind.Name == "" {
			return
		}
		replaceDefaultText(duration, formatInt(previous.Duration), formatNonZero(kind.Duration, formatInt))
		replaceDefaultText(skills, strings.Join(previous.Skills, ", "), strings.Join(kind.Skills, ", "))
		second.replaceDefault(previous.Second, kind.Second)
		previous = kind
	}
}

// replaceDefaultText fills in an entry that is empty or holds the old default. What the user typed stays.
func replaceDefaultText(entry *kit.Entry, oldDefault, newDefault string) {
	if entry.Text == "" || entry.Text == oldDefault {
		entry.SetText(newDefault)
	}
}

// addCareField adds the name of the care, with a menu of the clinic's kinds of care, and returns its entry.
func addCareField(s *session, f *form.Form, into *string) *kit.Entry {
	entry := f.NewEntry(*into)
	var items []*fyne.MenuItem
	for _, kind := range s.clinic().Settings.Kinds {
		items = append(items, fyne.NewMenuItem(kind.Name, func() { entry.SetText(kind.Name) }))
	}
	button := kit.NewButton("", theme.MenuDropDownIcon(), func() {
		below := fyne.NewPos(0, entry.Size().Height)
		widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), s.frame.Canvas(), below, entry)
	})

	f.AddField(s.T("column.care"), container.NewBorder(nil, nil, nil, button, entry), entry, func() (err error) {
		*into, err = f.ReadText(entry)
		return err
	})
	kit.SetVisible(button, len(items) > 0)
	return entry
}

// addPreferredTimeField adds the time that the patient prefers, which is checked against the task's windows.
func addPreferredTimeField(s *session, f *form.Form, task *care.Task) {
	preferred := cmp.Or(task.Preferred, care.AnyTime)
	f.Window(s.T("column.preferred"), &preferred).WithHint(s.T("hint.preferred")).WithCheck(func() error {
		task.Preferred = preferred
		if preferred == care.AnyTime {
			task.Preferred = care.Hours{}
		}
		if preferred == (care.Hours{}) {
			// The user typed 0:00 to 0:00, which a task would take for no preferred time.
			return f.ErrorIf(task.Window.From > 0, faultMessages[care.FaultPreferredOutside])
		}
		return fieldError(f, task.Validate(), care.FieldPreferred)
	})
}

func addSkillsField(s *session, f *form.Form, into *[]string) *form.Field {
	parseSkills := func(_ *i18n.Language, text string) ([]string, error) {
		return parse.List(parse.Text(text, false)), nil
	}
	return form.Parsed(f, "column.skills", strings.Join(*into, ", "), into, parseSkills).WithHint(s.T("hint.skills"))
}
