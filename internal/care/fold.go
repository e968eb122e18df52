package care

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Fold reduces text to small letters and digits, so that case, accents, spaces and punctuation do
// not matter when it is compared.
func Fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, ligatures.Replace(norm.NFKD.String(text)))
}

// ligatures are those that Unicode does not take apart.
var ligatures = strings.NewReplacer("œ", "oe", "Œ", "oe", "æ", "ae", "Æ", "ae", "ß", "ss")

func compareNames(a, b string) int { return strings.Compare(Fold(a), Fold(b)) }

// FoldNumber is like [Fold], and also drops leading zeros, which spreadsheets lose.
func FoldNumber(no string) string {
	folded := Fold(no)
	if trimmed := strings.TrimLeft(folded, "0"); trimmed != "" {
		return trimmed
	}
	return folded
}

// foldName is like [Fold], and also ignores the order of the words: "Saule, Aline" is "Aline Saule".
func foldName(name string) string {
	parts := strings.FieldsFunc(name, func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == '-' })
	for i := range parts {
		parts[i] = Fold(parts[i])
	}
	slices.Sort(parts)
	return strings.Join(parts, "")
}

// foldedWords cuts a text into words, and folds each.
func foldedWords(text string) []string {
	words := strings.FieldsFunc(text, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r)
	})
	for i, word := range words {
		words[i] = Fold(word)
	}
	return words
}
