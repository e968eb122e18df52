package kit

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
)

// Host is all that a dialog needs from the program: the window that it opens over, and the user's language.
type Host struct {
	Window   fyne.Window
	Language *i18n.Language
}

// DialogButton describes a button of a dialog or of a banner. In a dialog, pressing it closes the dialog and then
// runs Do, which may be nil.
type DialogButton struct {
	Label i18n.Key
	Do    func()
	// Neutral keeps a dialog's last button from being highlighted as the likely answer.
	Neutral bool
}

// Buttons that only close their dialog.
var (
	CloseButton  = DialogButton{Label: "common.close"}
	CancelButton = DialogButton{Label: "common.cancel", Neutral: true}
)

// Dialog is a modal dialog whose buttons answer Enter and Escape.
type Dialog struct {
	*dialog.CustomDialog
	// Buttons are those that SetButtons made.
	Buttons  []*Button
	language *i18n.Language
}

// NewDialog makes a dialog without buttons, and does not show it. The title may be the label of a menu item, whose
// ellipsis is dropped.
func (h Host) NewDialog(title string, content fyne.CanvasObject) *Dialog {
	const maxTitleWidth = 760
	title = strings.ReplaceAll(title, "…", "")
	title = Strong(title).Truncated(maxTitleWidth).Text
	return &Dialog{CustomDialog: dialog.NewCustomWithoutButtons(title, content, h.Window), language: h.Language}
}

// SetButtons gives the dialog one or more buttons. It returns the last, which is the likely answer.
func (d *Dialog) SetButtons(buttons ...DialogButton) *Button {
	const minWidth = 90
	d.Buttons = make([]*Button, len(buttons))
	row := make([]fyne.CanvasObject, len(buttons))
	last := len(buttons) - 1
	for i, description := range buttons {
		button := d.newButton(description)
		if i == last && !description.Neutral {
			button.Importance = widget.HighImportance
		}
		d.Buttons[i] = button
		row[i] = MinWidth(minWidth, button)
	}
	d.CustomDialog.SetButtons(row)
	return d.Buttons[last]
}

func (d *Dialog) newButton(description DialogButton) *Button {
	button := NewButton(d.language.T(description.Label), nil, func() {
		d.Hide()
		if description.Do != nil {
			description.Do()
		}
	})
	button.OnEscape = d.Hide
	return button
}

// Ask shows a dialog of a given width, with the focus on its last button. It returns a function that closes it.
func (h Host) Ask(title string, width float32, content fyne.CanvasObject, buttons ...DialogButton) (hide func()) {
	d := h.NewDialog(title, content)
	last := d.SetButtons(buttons...)
	d.Show()
	// The first call sets the width, and only then does wrapped text know its height.
	d.Resize(fyne.NewSize(width, 0))
	d.Resize(fyne.NewSize(width, 0))
	h.Focus(last)
	return d.Hide
}

// Focus gives the keyboard to a widget.
func (h Host) Focus(target fyne.Focusable) { h.Window.Canvas().Focus(target) }

// HasDialog reports whether a dialog is open over the window.
func (h Host) HasDialog() bool {
	return slices.ContainsFunc(h.Window.Canvas().Overlays().List(), func(overlay fyne.CanvasObject) bool {
		_, isPopUp := overlay.(*widget.PopUp)
		return isPopUp
	})
}
