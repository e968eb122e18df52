package form

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// Option is a value, and its name in a list to choose from.
type Option[T comparable] struct {
	Value T
	Name  string
}

// Checkbox adds a check box, whose label stands beside it.
func (f *Form) Checkbox(label i18n.Key, into *bool) *Field {
	box := kit.NewCheckbox(f.host.Language.T(label), *into, f.HandleKey)
	return f.AddField("", box, box, func() error {
		*into = box.Checked
		return nil
	})
}

// Dropdown adds a list of which one option must be chosen. It starts with none if no option has the draft's value.
func Dropdown[T comparable](f *Form, label i18n.Key, into *T, options []Option[T]) *Field {
	names := make([]string, len(options))
	for i, option := range options {
		names[i] = option.Name
	}
	current := slices.IndexFunc(options, func(option Option[T]) bool { return option.Value == *into })
	dropdown := kit.NewDropdown(f.host.Language, names, current, f.HandleKey)

	return f.AddField(f.host.Language.T(label), dropdown, dropdown, func() error {
		selected := dropdown.SelectedIndex()
		if selected >= 0 {
			*into = options[selected].Value
		}
		return f.ErrorIf(selected < 0, "form.choose")
	})
}

// Checkboxes makes a [kit.Checkbox] for each option, for the caller to lay out. It also returns a function that gives
// the values of those that are checked.
func Checkboxes[T comparable](options []Option[T], checked []T, onKey kit.KeyHook) ([]fyne.CanvasObject, func() []T) {
	const maxLabelWidth = 195
	boxes := make([]fyne.CanvasObject, len(options))
	for i, option := range options {
		label := kit.Plain(option.Name).Truncated(maxLabelWidth).Text
		boxes[i] = kit.NewCheckbox(label, slices.Contains(checked, option.Value), onKey)
	}

	read := func() []T {
		var values []T
		for i, option := range options {
			if boxes[i].(*kit.Checkbox).Checked {
				values = append(values, option.Value)
			}
		}
		return values
	}
	return boxes, read
}

// MultiSelect adds a field for any number of options. Since there may be many, they are checked in a second form,
// which writes into the draft as soon as it is confirmed.
func MultiSelect[T comparable](f *Form, label i18n.Key, into *[]T, options []Option[T]) *Field {
	l := f.host.Language
	summary := kit.Wrapped(summarise(l, options, *into))

	pick := kit.NewButton(l.T("form.pick"), nil, func() {
		picker := New(f.host, l.T(label))
		boxes, read := Checkboxes(options, *into, picker.HandleKey)
		picker.AddRow(container.NewGridWithColumns(3, boxes...))
		picker.Show("common.ok", func() bool {
			*into = read()
			kit.SetText(summary, summarise(l, options, *into))
			return true
		})
	})
	pick.OnEscape = f.Close
	return f.AddField(l.T(label), container.NewBorder(nil, nil, nil, pick, summary), pick, nil)
}

// summarise names the chosen options on one line, which leaves room for a button.
func summarise[T comparable](l *i18n.Language, options []Option[T], chosen []T) kit.StyledText {
	const buttonWidth = 130
	var names []string
	for _, option := range options {
		if slices.Contains(chosen, option.Value) {
			names = append(names, option.Name)
		}
	}
	if len(names) == 0 {
		return kit.Quiet(l.T("form.none"))
	}
	return kit.Plain(strings.Join(names, ", ")).Truncated(InputWidth - buttonWidth)
}
