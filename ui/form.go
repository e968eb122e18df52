package ui

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/kit"
)

const labelWidth, inputWidth, noteWidth = 180, 370, 320

// form is a dialog of fields, each of which writes into a draft. Nothing is read until she confirms, and
// then all of it is, so no edit hangs on a change of focus.
type form struct {
	*window
	title  string
	rows   *fyne.Container
	fields []*field
	// then runs once the form is confirmed and closed.
	then func()
	// A grave form is confirmed by its button only, never by Enter in a field.
	grave   bool
	doubted []i18n.Key
	submit  func()
	close   func()
}

// field is an input, and the note beside it: a hint, or what is wrong.
type field struct {
	input fyne.Focusable
	read  func() error
	// test runs when all fields are read, so it may look at any of them.
	test  func() error
	label *widget.RichText
	hint  string
	note  *widget.RichText
}

func (w *window) newForm(title string, introduction ...kit.StyledText) *form {
	f := &form{window: w, title: title, rows: kit.VStack(), then: nothing}
	if len(introduction) > 0 {
		f.rows.Add(kit.Wrapped(introduction...))
	}
	return f
}

func (f *form) keyTyped(key fyne.KeyName) bool {
	switch key {
	case fyne.KeyReturn, fyne.KeyEnter:
		if !f.grave {
			f.submit()
		}
	case fyne.KeyEscape:
		f.close()
	default:
		return false
	}
	return true
}

func (f *form) add(label string, shown fyne.CanvasObject, input fyne.Focusable, read func() error) *field {
	d := &field{input: input, read: read, test: func() error { return nil }, label: kit.Wrapped(kit.Plain(label)), note: kit.Wrapped()}
	f.fields = append(f.fields, d)
	f.rows.Add(container.New(kit.FixedColumns{labelWidth, inputWidth, noteWidth}, d.label, shown, d.note))
	return d
}

func (d *field) hinted(hint string) *field {
	d.hint = hint
	kit.SetText(d.note, kit.Caption(hint))
	return d
}

func (d *field) labelled(label string) *field {
	kit.SetText(d.label, kit.Plain(label))
	return d
}

func (d *field) checked(test func() error) *field {
	d.test = test
	return d
}

func (d *field) blame(message string) {
	kit.SetText(d.note, kit.Alarm(message).Sized(theme.SizeNameCaptionText))
}

func (f *form) faultIf(faulty bool, message i18n.Key, pairs ...string) error {
	if faulty {
		return errors.New(f.T(message, pairs...))
	}
	return nil
}

// doubtIf stops her once. Confirming again goes on.
func (f *form) doubtIf(doubtful bool, message i18n.Key) error {
	if !doubtful || slices.Contains(f.doubted, message) {
		return nil
	}
	f.doubted = append(f.doubted, message)
	return errors.New(f.T(message) + " " + f.T("form.confirm_again"))
}

// valid reads every field, and says beside each what is wrong.
func (f *form) valid() bool {
	var first fyne.Focusable
	faults := make([]error, len(f.fields))
	for i, d := range f.fields {
		faults[i] = d.read()
	}
	for i, d := range f.fields {
		if faults[i] == nil {
			faults[i] = d.test()
		}
		if faults[i] == nil {
			d.hinted(d.hint)
		} else if d.blame(faults[i].Error()); first == nil {
			first = d.input
		}
	}
	if first != nil {
		f.frame.Canvas().Focus(first)
	}
	return first == nil
}

// show stays open unless confirm succeeds, so that a failed save loses no typing.
func (f *form) show(verb i18n.Key, confirm func() bool) {
	const width, tallest = labelWidth + inputWidth + noteWidth, 520
	scroll := container.NewVScroll(f.rows)
	d := f.newDialog(f.title, scroll)
	fit := func() {
		f.rows.Resize(fyne.NewSize(width, 0))
		f.rows.Refresh()
		scroll.SetMinSize(fyne.NewSize(width, min(f.rows.MinSize().Height, tallest)))
		d.Resize(fyne.Size{})
	}
	f.close, f.submit = d.Hide, func() {
		if !f.valid() {
			fit()
		} else if confirm() {
			d.Hide()
			f.then()
		}
	}
	last := d.SetButtons(kit.CancelButton, kit.DialogButton{Label: verb})
	last.OnTapped = f.submit
	d.Show()
	fit()
	switch {
	case f.grave:
		last.Importance = widget.MediumImportance
		last.Refresh()
		f.frame.Canvas().FocusNext()
	case len(f.fields) > 0:
		f.frame.Canvas().Focus(f.fields[0].input)
	default:
		f.frame.Canvas().Focus(last)
	}
}

func (f *form) newEntry(text string) *kit.Entry {
	e := kit.NewEntry()
	e.Text, e.CursorColumn, e.OnKey = text, utf8.RuneCountInString(text), f.keyTyped
	return e
}

// textOf is an entry's text, tidied as the cell of a list would be.
func (f *form) textOf(e *kit.Entry) (string, error) {
	text := parse.Text(e.Text, e.MultiLine)
	return text, f.faultIf(utf8.RuneCountInString(text) > care.LongestText, "form.too_long", "limit", strconv.Itoa(care.LongestText))
}

func (f *form) text(label i18n.Key, into *string) *field {
	return f.entered(label, f.newEntry(*into), into)
}

func (f *form) notes(label i18n.Key, into *string) *field {
	e := f.newEntry(*into)
	e.MultiLine = true
	e.Wrapping = fyne.TextWrapWord
	e.Scroll = fyne.ScrollVerticalOnly
	e.CursorColumn = 0
	e.SetMinRowsVisible(2)
	return f.entered(label, e, into)
}

func (f *form) entered(label i18n.Key, e *kit.Entry, into *string) *field {
	return f.add(f.T(label), e, e, func() (err error) {
		*into, err = f.textOf(e)
		return err
	})
}

// secret is kept exactly as typed.
func (f *form) secret(label i18n.Key, into *string) *field {
	e := f.newEntry("")
	e.Password = true
	return f.add(f.T(label), e, e, func() error {
		*into = e.Text
		return nil
	})
}

func (f *form) tick(label i18n.Key, into *bool) *field {
	t := kit.NewCheckbox(f.T(label), *into, f.keyTyped)
	return f.add("", t, t, func() error {
		*into = t.Checked
		return nil
	})
}

// option is a value, and its name in a list to choose from.
type option[T comparable] struct {
	value T
	name  string
}

// choice refuses to go on until one of the options is chosen.
func choice[T comparable](f *form, label i18n.Key, into *T, options []option[T]) *field {
	names := make([]string, len(options))
	for i, o := range options {
		names[i] = o.name
	}
	p := kit.NewDropdown(f.Language, names, slices.IndexFunc(options, func(o option[T]) bool { return o.value == *into }), f.keyTyped)
	return f.add(f.T(label), p, p, func() error {
		if i := p.SelectedIndex(); i >= 0 {
			*into = options[i].value
		}
		return f.faultIf(p.SelectedIndex() < 0, "form.choose")
	})
}

// tickBoxes makes a box for each option, and a function that tells which are ticked.
func tickBoxes[T comparable](options []option[T], ticked []T, onKey kit.KeyHook) (boxes []fyne.CanvasObject, read func() []T) {
	for _, o := range options {
		boxes = append(boxes, kit.NewCheckbox(kit.Plain(o.name).Truncated(195).Text, slices.Contains(ticked, o.value), onKey))
	}
	return boxes, func() (values []T) {
		for i, o := range options {
			if boxes[i].(*kit.Checkbox).Checked {
				values = append(values, o.value)
			}
		}
		return values
	}
}

// several opens its boxes in a dialog, since there may be many.
func several[T comparable](f *form, label i18n.Key, into *[]T, options []option[T]) *field {
	names := kit.Wrapped()
	refresh := func() {
		var chosen []string
		for _, o := range options {
			if slices.Contains(*into, o.value) {
				chosen = append(chosen, o.name)
			}
		}
		kit.SetText(names, kit.Plain(strings.Join(chosen, ", ")).Truncated(inputWidth-130))
		if chosen == nil {
			kit.SetText(names, kit.Quiet(f.T("form.none")))
		}
	}
	refresh()
	open := kit.NewButton(f.T("form.pick"), nil, func() {
		inner := f.newForm(f.T(label))
		boxes, read := tickBoxes(options, *into, inner.keyTyped)
		inner.rows.Add(container.New(layout.NewGridLayoutWithColumns(3), boxes...))
		inner.show("common.ok", func() bool {
			*into = read()
			refresh()
			return true
		})
	})
	open.OnEscape = func() { f.close() }
	return f.add(f.T(label), container.NewBorder(nil, nil, nil, open, names), open, func() error { return nil })
}
