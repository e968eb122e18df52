// Package form builds dialogs of labelled fields, and reads and checks them when the user confirms.
//
// The caller copies a record, adds a field for each part of it with a pointer into the copy, and calls [Form.Show]
// with a function that saves the copy.
package form

import (
	"errors"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// The widths of a form's three columns, and of the whole.
const (
	LabelWidth = 180
	InputWidth = 370
	NoteWidth  = 320
	Width      = LabelWidth + InputWidth + NoteWidth
)

// Form is a dialog of fields, each of which writes into the caller's draft. Nothing is read until the user confirms,
// and then all of it is, so no edit depends on a change of focus.
type Form struct {
	// AfterConfirm, if set, runs once the form has been confirmed and has closed.
	AfterConfirm func()
	// Destructive lets only the form's button confirm it, never Enter in a field.
	Destructive bool

	host   kit.Host
	title  string
	rows   *fyne.Container
	fields []*Field
	// warned lists the messages that WarnOnce has given.
	warned []i18n.Key

	// Show sets these.
	dialog  *kit.Dialog
	scroll  *container.Scroll
	confirm func() bool
}

// New makes a form without fields. The introduction goes above them.
func New(host kit.Host, title string, introduction ...kit.StyledText) *Form {
	f := &Form{host: host, title: title, rows: kit.VStack()}
	if len(introduction) > 0 {
		f.AddRow(kit.Wrapped(introduction...))
	}
	return f
}

// AddRow appends an object that is not a field, across the form's whole width.
func (f *Form) AddRow(row fyne.CanvasObject) { f.rows.Add(row) }

// AddField appends a custom field. The content goes in the middle column, and input is the part of it that takes the
// focus. The function read copies what was entered into the draft, or says why it cannot. It may be nil.
func (f *Form) AddField(label string, content fyne.CanvasObject, input fyne.Focusable, read func() error) *Field {
	field := &Field{Input: input, read: read, label: kit.Wrapped(kit.Plain(label)), note: kit.Wrapped()}
	f.fields = append(f.fields, field)
	field.row = container.New(kit.FixedColumns{LabelWidth, InputWidth, NoteWidth}, field.label, content, field.note)
	f.AddRow(field.row)
	return field
}

// Show opens the form, with Cancel and a button named by a verb. That button calls confirm if every field is valid.
// The form stays open unless confirm returns true, so that a failed save loses no typing.
func (f *Form) Show(verb i18n.Key, confirm func() bool) {
	f.confirm = confirm
	f.scroll = container.NewVScroll(f.rows)
	f.dialog = f.host.NewDialog(f.title, f.scroll)
	button := f.dialog.SetButtons(kit.CancelButton, kit.DialogButton{Label: verb})
	button.OnTapped = f.submit
	f.dialog.Show()
	f.resizeToFit()

	switch {
	case f.Destructive:
		button.Importance = widget.MediumImportance
		button.Refresh()
		f.host.Window.Canvas().FocusNext()
	case len(f.fields) > 0:
		f.host.Focus(f.fields[0].Input)
	default:
		f.host.Focus(button)
	}
}

// GoTo gives the focus to a field of an open form, and scrolls to it if it is out of sight.
func (f *Form) GoTo(field *Field) {
	f.host.Focus(field.Input)
	if f.scroll == nil {
		return
	}
	top := field.row.Position().Y
	bottom := top + field.row.Size().Height
	if top < f.scroll.Offset.Y || bottom > f.scroll.Offset.Y+f.scroll.Size().Height {
		f.scroll.ScrollToOffset(fyne.NewPos(0, min(top, f.rows.Size().Height-f.scroll.Size().Height)))
	}
}

// Close closes an open form without confirming it.
func (f *Form) Close() { f.dialog.Hide() }

// HandleKey is the [kit.KeyHook] for the form's inputs: Enter confirms, and Escape cancels.
func (f *Form) HandleKey(key fyne.KeyName) bool {
	switch key {
	case fyne.KeyReturn, fyne.KeyEnter:
		if !f.Destructive {
			f.submit()
		}
	case fyne.KeyEscape:
		f.Close()
	default:
		return false
	}
	return true
}

func (f *Form) submit() {
	if valid := f.Validate(); !valid {
		f.resizeToFit() // the errors may take more lines than the hints
		return
	}
	if confirmed := f.confirm(); !confirmed {
		return
	}
	f.Close()
	if f.AfterConfirm != nil {
		f.AfterConfirm()
	}
}

func (f *Form) resizeToFit() {
	const maxHeight = 520
	f.rows.Resize(fyne.NewSize(Width, 0))
	f.rows.Refresh()
	f.scroll.SetMinSize(fyne.NewSize(Width, min(f.rows.MinSize().Height, maxHeight)))
	f.dialog.Resize(fyne.Size{})
}

// Validate reads every field into the draft, and then checks each that could be read. It shows the errors beside their
// fields, gives the focus to the first of them, and reports whether there was none.
func (f *Form) Validate() bool {
	readErrors := make([]error, len(f.fields))
	for i, field := range f.fields {
		if field.read != nil {
			readErrors[i] = field.read()
		}
	}

	var invalid []*Field
	for i, field := range f.fields {
		err := readErrors[i]
		if err == nil && field.check != nil {
			err = field.check()
		}
		if err != nil {
			field.ShowError(err.Error())
			invalid = append(invalid, field)
		} else {
			field.showHint()
		}
	}

	if len(invalid) > 0 {
		f.GoTo(invalid[0])
	}
	return len(invalid) == 0
}

// ErrorIf returns a message as an error if a condition holds, and otherwise nil. The pairs name the message's values.
func (f *Form) ErrorIf(invalid bool, message i18n.Key, pairs ...string) error {
	if invalid {
		return errors.New(f.host.Language.T(message, pairs...))
	}
	return nil
}

// WarnOnce is like [Form.ErrorIf], but gives each message only once, so the user can go on by confirming again.
func (f *Form) WarnOnce(suspect bool, message i18n.Key) error {
	if !suspect || slices.Contains(f.warned, message) {
		return nil
	}
	f.warned = append(f.warned, message)
	l := f.host.Language
	return errors.New(l.T(message) + " " + l.T("form.confirm_again"))
}
