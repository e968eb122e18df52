package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// keyHook hears a key before the widget does, and says whether it took it. Fyne gives keys to the
// focused widget alone, so without it Enter and Escape would never reach a form.
type keyHook func(fyne.KeyName) bool

func (h keyHook) takes(e *fyne.KeyEvent) bool { return h != nil && h(e.Name) }

type entry struct {
	widget.Entry
	onKey keyHook
}

func newEntry() *entry {
	e := &entry{}
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.Scroll = fyne.ScrollHorizontalOnly
	e.ExtendBaseWidget(e)
	return e
}

func (e *entry) AcceptsTab() bool { return false }

func (e *entry) TypedKey(key *fyne.KeyEvent) {
	isNewLine := e.MultiLine && (key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter)
	if isNewLine || !e.onKey.takes(key) {
		e.Entry.TypedKey(key)
	}
}

type tick struct {
	widget.Check
	onKey keyHook
}

func newTick(label string, ticked bool, onKey keyHook) *tick {
	t := &tick{onKey: onKey}
	t.Text, t.Checked = label, ticked
	t.ExtendBaseWidget(t)
	return t
}

func (t *tick) TypedKey(key *fyne.KeyEvent) { t.onKey.takes(key) }

// follower returns a function that ticks the box as a text suggests, until the user ticks or clears it by hand.
func (t *tick) follower(suggests func(text string) bool) func(text string) {
	suggested, byHand := t.Checked, false
	return func(text string) {
		byHand = byHand || t.Checked != suggested
		if !byHand {
			suggested = suggests(text)
			t.SetChecked(suggested)
		}
	}
}
