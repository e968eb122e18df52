package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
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
	e.Wrapping, e.Scroll = fyne.TextWrap(fyne.TextTruncateClip), fyne.ScrollHorizontalOnly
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

// picker is a drop-down list in which the arrows step, and a letter goes to the next option that it begins.
type picker struct {
	widget.Select
	onKey keyHook
}

func newPicker(options []string, chosen int, onKey keyHook) *picker {
	p := &picker{onKey: onKey}
	// Fyne tells options apart by their text.
	for _, option := range options {
		for slices.Contains(p.Options, option) {
			option += " "
		}
		p.Options = append(p.Options, option)
	}
	if p.PlaceHolder = " "; chosen >= 0 && chosen < len(options) {
		p.Selected = p.Options[chosen]
	}
	p.ExtendBaseWidget(p)
	return p
}

func (p *picker) TypedKey(key *fyne.KeyEvent) {
	switch {
	case p.onKey.takes(key):
	case key.Name == fyne.KeyDown:
		p.SetSelectedIndex(p.SelectedIndex() + 1)
	case key.Name == fyne.KeyUp:
		p.SetSelectedIndex(p.SelectedIndex() - 1)
	default:
		p.Select.TypedKey(key)
	}
}

func (p *picker) TypedRune(r rune) {
	for step := 1; step <= len(p.Options) && care.Fold(string(r)) != ""; step++ {
		if i := (p.SelectedIndex() + step) % len(p.Options); strings.HasPrefix(care.Fold(p.Options[i]), care.Fold(string(r))) {
			p.SetSelectedIndex(i)
			return
		}
	}
}
