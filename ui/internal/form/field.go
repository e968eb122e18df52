package form

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/ui/internal/kit"
)

// Field is one row of a form: a label, an input, and a note that shows a hint or an error.
type Field struct {
	// Input is the widget that takes the focus.
	Input fyne.Focusable

	read  func() error
	check func() error
	label *widget.RichText
	hint  kit.StyledText
	row   fyne.CanvasObject
	note  *widget.RichText
}

// WithHint sets the note that shows while the field has no error, and returns the field.
func (f *Field) WithHint(hint string) *Field {
	f.hint = kit.Caption(hint)
	f.showHint()
	return f
}

// WithNotice is like [Field.WithHint], for a note that must catch the eye.
func (f *Field) WithNotice(notice string) *Field {
	f.hint = kit.Caution(notice).Sized(theme.SizeNameCaptionText)
	f.showHint()
	return f
}

// WithLabel sets a label that is not a fixed message, and returns the field.
func (f *Field) WithLabel(label string) *Field {
	kit.SetText(f.label, kit.Plain(label))
	return f
}

// WithCheck sets the field's one check, and returns the field. The check runs once all the form's fields are read, so
// it may look at any part of the draft. It does not run if this field could not be read.
func (f *Field) WithCheck(check func() error) *Field {
	f.check = check
	return f
}

// ShowError puts a message in the place of the hint, until the form is next validated.
func (f *Field) ShowError(message string) {
	kit.SetText(f.note, kit.Alarm(message).Sized(theme.SizeNameCaptionText))
}

func (f *Field) showHint() { kit.SetText(f.note, f.hint) }
