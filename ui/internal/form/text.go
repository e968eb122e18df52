package form

import (
	"strconv"
	"unicode/utf8"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/kit"
)

// Text adds a field for one line of text.
func (f *Form) Text(label i18n.Key, into *string) *Field {
	return f.addTextEntry(label, f.NewEntry(*into), into)
}

// Notes adds a field for several lines of text.
func (f *Form) Notes(label i18n.Key, into *string) *Field {
	entry := f.NewEntry(*into)
	entry.MultiLine = true
	entry.Wrapping = fyne.TextWrapWord
	entry.Scroll = fyne.ScrollVerticalOnly
	entry.CursorColumn = 0
	entry.SetMinRowsVisible(2)
	return f.addTextEntry(label, entry, into)
}

// Password adds a masked field, which starts empty and is read exactly as it was typed.
func (f *Form) Password(label i18n.Key, into *string) *Field {
	entry := f.NewEntry("")
	entry.Password = true
	return f.AddField(f.host.Language.T(label), entry, entry, func() error {
		*into = entry.Text
		return nil
	})
}

// NewEntry makes an entry for a custom field. It answers the form's keys, and its cursor is at the end of the text.
func (f *Form) NewEntry(text string) *kit.Entry {
	entry := kit.NewEntry()
	entry.Text = text
	entry.CursorColumn = utf8.RuneCountInString(text)
	entry.OnKey = f.HandleKey
	return entry
}

// ReadText returns an entry's text, tidied as the cell of a list would be, and an error if it is too long.
func (f *Form) ReadText(entry *kit.Entry) (string, error) {
	text := parse.Text(entry.Text, entry.MultiLine)
	tooLong := utf8.RuneCountInString(text) > care.LongestText
	return text, f.ErrorIf(tooLong, "form.too_long", "limit", strconv.Itoa(care.LongestText))
}

func (f *Form) addTextEntry(label i18n.Key, entry *kit.Entry, into *string) *Field {
	return f.AddField(f.host.Language.T(label), entry, entry, func() (err error) {
		*into, err = f.ReadText(entry)
		return err
	})
}
