package kit

import (
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// typingPause is the time after which a letter that does not continue any option starts a new search.
const typingPause = 2 * time.Second

// Dropdown is a drop-down list in which the arrows step, and typing finds an option by the beginnings of its words.
type Dropdown struct {
	widget.Select
	language *i18n.Language
	onKey    KeyHook
	typed    string
	typedAt  time.Time
}

// NewDropdown makes a list with one option selected, or none if the index is out of range. The hook may be nil.
func NewDropdown(l *i18n.Language, options []string, selected int, onKey KeyHook) *Dropdown {
	d := &Dropdown{language: l, onKey: onKey}
	for _, option := range options {
		// Fyne tells options apart by their text.
		for slices.Contains(d.Options, option) {
			option += " "
		}
		d.Options = append(d.Options, option)
	}

	d.PlaceHolder = " "
	if selected >= 0 && selected < len(options) {
		d.Selected = d.Options[selected]
	}
	d.ExtendBaseWidget(d)
	return d
}

// TypedKey implements [fyne.Focusable].
func (d *Dropdown) TypedKey(key *fyne.KeyEvent) {
	if handled := d.onKey.handle(key); handled {
		return
	}
	switch {
	case key.Name == fyne.KeyDown:
		d.typed = ""
		d.SetSelectedIndex(d.SelectedIndex() + 1)
	case key.Name == fyne.KeyUp:
		d.typed = ""
		d.SetSelectedIndex(d.SelectedIndex() - 1)
	case key.Name == fyne.KeyBackspace && d.typed != "":
		letters := []rune(d.typed)
		d.selectBestMatch(string(letters[:len(letters)-1]))
	case key.Name == fyne.KeySpace && d.typed != "":
		// The space is part of a name, and does not open the list.
	default:
		d.Select.TypedKey(key)
	}
}

// FocusLost implements [fyne.Focusable].
func (d *Dropdown) FocusLost() {
	d.typed = ""
	d.Select.FocusLost()
}

// TypedRune implements [fyne.Focusable].
func (d *Dropdown) TypedRune(r rune) {
	letter := string(r)
	longer := d.typed + letter
	paused := time.Since(d.typedAt) > typingPause
	d.typedAt = time.Now()

	switch {
	case care.Fold(longer) == "":
		// There is nothing to search for yet.
	case len(d.matches(longer)) > 0:
		d.selectBestMatch(longer)
	case care.Fold(d.typed) == care.Fold(letter) && len(d.matches(letter)) > 0:
		d.selectNextMatch(letter)
	case paused:
		d.selectBestMatch(letter)
	default:
		d.selectBestMatch(longer)
	}
}

// selectBestMatch selects nothing, rather than a near miss, if no option matches.
func (d *Dropdown) selectBestMatch(text string) {
	d.typed = text
	if matches := d.matches(text); len(matches) > 0 {
		d.SetSelectedIndex(matches[0])
		return
	}
	d.PlaceHolder = d.language.T("form.no_such_option", "text", text)
	d.ClearSelected()
}

// selectNextMatch cycles through the options that match a letter, as it is typed again and again.
func (d *Dropdown) selectNextMatch(letter string) {
	matches := d.matches(letter)
	next := slices.Index(matches, d.SelectedIndex()) + 1
	d.SetSelectedIndex(matches[next%len(matches)])
}

// matches returns the indexes of the options that fit a text: first those that equal it, then those that begin with
// it, and then those with a later word that does.
func (d *Dropdown) matches(text string) []int {
	var exact, byFirstWord, byLaterWord []int
	wanted := care.Fold(text)
	for i, option := range d.Options {
		switch folded := care.Fold(option); {
		case folded == wanted:
			exact = append(exact, i)
		case strings.HasPrefix(folded, wanted):
			byFirstWord = append(byFirstWord, i)
		case laterWordHasPrefix(option, wanted):
			byLaterWord = append(byLaterWord, i)
		}
	}
	return slices.Concat(exact, byFirstWord, byLaterWord)
}

func laterWordHasPrefix(option, foldedPrefix string) bool {
	const separators = " -'’("
	for i, r := range option {
		if strings.ContainsRune(separators, r) && strings.HasPrefix(care.Fold(option[i:]), foldedPrefix) {
			return true
		}
	}
	return false
}
