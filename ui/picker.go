package ui

import (
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// typingPause is how long the user must have stopped for a letter that fits no longer to begin another name.
const typingPause = 2 * time.Second

// picker is a drop-down list in which the arrows step, and typing finds an option by the beginnings of its words.
type picker struct {
	widget.Select
	language *i18n.Language
	onKey    keyHook
	typed    string
	typedAt  time.Time
}

func newPicker(l *i18n.Language, options []string, chosen int, onKey keyHook) *picker {
	p := &picker{language: l, onKey: onKey}
	// Fyne tells options apart by their text.
	for _, option := range options {
		for slices.Contains(p.Options, option) {
			option += " "
		}
		p.Options = append(p.Options, option)
	}
	p.PlaceHolder = " "
	if chosen >= 0 && chosen < len(options) {
		p.Selected = p.Options[chosen]
	}
	p.ExtendBaseWidget(p)
	return p
}

func (p *picker) TypedKey(key *fyne.KeyEvent) {
	switch {
	case p.onKey.takes(key):
	case key.Name == fyne.KeyDown:
		p.typed = ""
		p.SetSelectedIndex(p.SelectedIndex() + 1)
	case key.Name == fyne.KeyUp:
		p.typed = ""
		p.SetSelectedIndex(p.SelectedIndex() - 1)
	case key.Name == fyne.KeyBackspace && p.typed != "":
		letters := []rune(p.typed)
		p.find(string(letters[:len(letters)-1]))
	case key.Name == fyne.KeySpace && p.typed != "":
		// It is part of a name, and does not open the list.
	default:
		p.Select.TypedKey(key)
	}
}

func (p *picker) FocusLost() {
	p.typed = ""
	p.Select.FocusLost()
}

func (p *picker) TypedRune(r rune) {
	letter := string(r)
	paused := time.Since(p.typedAt) > typingPause
	p.typedAt = time.Now()
	switch longer := p.typed + letter; {
	case care.Fold(longer) == "":
	case len(p.matches(longer)) > 0:
		p.find(longer)
	case care.Fold(p.typed) == care.Fold(letter) && len(p.matches(letter)) > 0:
		// The same letter again goes to the next option that it begins.
		all := p.matches(letter)
		p.SetSelectedIndex(all[(slices.Index(all, p.SelectedIndex())+1)%len(all)])
	case paused:
		p.find(letter)
	default:
		p.find(longer)
	}
}

// find chooses the best match for a text. If there is none, it chooses nothing rather than a near miss.
func (p *picker) find(text string) {
	p.typed = text
	if all := p.matches(text); len(all) > 0 {
		p.SetSelectedIndex(all[0])
		return
	}
	p.PlaceHolder = p.language.T("form.no_such_option", "text", text)
	p.ClearSelected()
}

// matches lists the options that fit a text: first those that are that text, then those that begin with it, and then
// those with a later word that does.
func (p *picker) matches(text string) []int {
	var whole, first, later []int
	wanted := care.Fold(text)
	for i, option := range p.Options {
		switch folded := care.Fold(option); {
		case folded == wanted:
			whole = append(whole, i)
		case strings.HasPrefix(folded, wanted):
			first = append(first, i)
		case beginsALaterWord(option, wanted):
			later = append(later, i)
		}
	}
	return slices.Concat(whole, first, later)
}

func beginsALaterWord(option, folded string) bool {
	for i, r := range option {
		if strings.ContainsRune(" -'’(", r) && strings.HasPrefix(care.Fold(option[i:]), folded) {
			return true
		}
	}
	return false
}
