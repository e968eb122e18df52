package spreadsheet

import "tournee/internal/i18n"

// Fault says why a file or a cell cannot be read, as a message that can be worded in either language.
type Fault struct {
	Key i18n.Key
	// Value fills the message's "value".
	Value string
	// Sheet and Row locate the fault, as far as that is known.
	Sheet string
	Row   int
	// Panic is the recovered panic, if the file caused one.
	Panic error
}

// The messages that several formats give, or that [Fault.NeedsPassword] looks for.
const (
	keyDamaged               i18n.Key = "file.damaged"
	keyNotASpreadsheet       i18n.Key = "file.not_a_list"
	keyEncrypted             i18n.Key = "file.encrypted"
	keyWrongPassword         i18n.Key = "file.wrong_password"
	keyUnsupportedEncryption i18n.Key = "file.other_lock"
)

// Message words the fault for the user.
func (f *Fault) Message(l *i18n.Language) string {
	return l.T(f.Key, "value", Excerpt(f.Value))
}

// NeedsPassword reports whether the right password would open the file.
func (f *Fault) NeedsPassword() bool {
	return f.Key == keyEncrypted || f.Key == keyWrongPassword
}

// Excerpt shortens a text so that a message can quote it.
func Excerpt(text string) string {
	const maxRunes = 60
	if runes := []rune(text); len(runes) > maxRunes {
		return string(runes[:maxRunes]) + "…"
	}
	return text
}

func unsupportedFormat(format string) *Fault {
	return &Fault{Key: "file.other_format", Value: format}
}
