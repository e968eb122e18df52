package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// Entry is a text input that offers each key to a hook first.
type Entry struct {
	widget.Entry
	OnKey KeyHook
}

// NewEntry makes an empty entry of one line.
func NewEntry() *Entry {
	e := &Entry{}
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.Scroll = fyne.ScrollHorizontalOnly
	e.ExtendBaseWidget(e)
	return e
}

// AcceptsTab implements [fyne.Tabbable]. Tab moves the focus, even out of an entry of several lines.
func (e *Entry) AcceptsTab() bool { return false }

// TypedKey implements [fyne.Focusable]. In an entry of several lines, Enter starts a line and never reaches the hook.
func (e *Entry) TypedKey(key *fyne.KeyEvent) {
	if e.MultiLine && isEnter(key.Name) {
		e.Entry.TypedKey(key)
		return
	}
	if handled := e.OnKey.handle(key); !handled {
		e.Entry.TypedKey(key)
	}
}
