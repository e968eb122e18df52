package form

import (
	"strings"

	"tournee/internal/i18n"
	"tournee/internal/parse"
)

// Parser reads a value from what the user typed. Its error is shown beside the field, so it is in the user's language.
type Parser[T any] func(l *i18n.Language, text string) (T, error)

// OrEmpty returns a parser that also accepts an empty field, for which it gives a default value.
func OrEmpty[T any](parser Parser[T], ifEmpty T) Parser[T] {
	return func(l *i18n.Language, text string) (T, error) {
		if strings.TrimSpace(text) == "" {
			return ifEmpty, nil
		}
		return parser(l, text)
	}
}

// InRange returns a parser of the numbers from least to most.
func InRange[N parse.Numeric](least, most N) Parser[N] {
	return func(l *i18n.Language, text string) (N, error) { return parse.Number(l, text, least, most) }
}

// Parsed adds a field that starts with a text, and that a parser reads.
func Parsed[T any](f *Form, label i18n.Key, text string, into *T, parser Parser[T]) *Field {
	entry := f.NewEntry(text)
	return f.AddField(f.host.Language.T(label), entry, entry, func() (err error) {
		*into, err = parser(f.host.Language, entry.Text)
		return err
	})
}

// Number adds a field for a number from least to most.
func Number[N parse.Numeric](f *Form, label i18n.Key, into *N, least, most N) *Field {
	return Parsed(f, label, f.host.Language.Number(float64(*into), -1), into, InRange(least, most))
}
