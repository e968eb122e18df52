// Package heading reads a column's heading as words, whatever its language, spelling and abbreviations.
//
// "Tél. rés.", "HomePhone" and "home_tel" all have the words "phone" and "home". A [Pattern] says which words a
// heading of some meaning has.
package heading

import (
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
)

// Words are the words of a heading, each by its name in the vocabulary. A word that is not in it is kept as written,
// after a "?".
type Words []string

const unknownMark = "?"

var (
	// caseChange matches the two places at which "ZIPCodePatient" is cut.
	caseChange = regexp.MustCompile(`(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})`)
	token      = regexp.MustCompile(`[\pL\pM]+|\d+|#`)
)

// Read cuts a heading into words. A text that is too long to be a heading has none.
func Read(text string) Words {
	const maxBytes = 200
	if len(text) > maxBytes {
		return nil
	}

	tokens := token.FindAllString(caseChange.ReplaceAllString(text, "$1$3 $2$4"), -1)
	folded := make([]string, len(tokens))
	for i, written := range tokens {
		folded[i] = care.Fold(written)
		if written == "#" {
			folded[i] = "number"
		}
	}

	// Alone, "Où" is no "or".
	if slices.Equal(folded, []string{"ou"}) {
		return Words{"location"}
	}

	var words Words
	for len(folded) > 0 {
		next, used := nextWords(folded)
		words = append(words, next...)
		folded = folded[used:]
	}
	return words
}

// nextWords reads the longest phrase, or else the one token, at the start of some tokens.
func nextWords(tokens []string) (words Words, used int) {
	const longestPhrase = 3
	for length := min(len(tokens), longestPhrase); length > 1; length-- {
		if word, known := wordsBySpelling[strings.Join(tokens[:length], "_")]; known {
			return Words{word}, length
		}
	}

	first := tokens[0]
	// "Plage horaire de" and "Time to" end with a word that elsewhere means nothing.
	if word, isEnd := lastWords[first]; isEnd && len(tokens) == 1 {
		return Words{word}, 1
	}
	if slices.Contains(smallWords, first) {
		return nil, 1
	}
	if parts, ok := splitJoined(first); ok {
		return parts, 1
	}
	if word, known := wordsBySpelling[strings.TrimSuffix(first, "s")]; known && len(first) > 3 {
		return Words{word}, 1
	}
	if word, ok := shortened(first); ok {
		return Words{word}, 1
	}
	return Words{unknownMark + first}, 1
}

// shortened finds the one word that a text of four letters or more is the start of, as "munic" is.
func shortened(text string) (word string, ok bool) {
	const shortest = 4
	if len(text) < shortest {
		return "", false
	}
	first, _ := slices.BinarySearch(sortedSpellings, text)
	for _, spelling := range sortedSpellings[first:] {
		if !strings.HasPrefix(spelling, text) {
			break
		}
		if word != "" && word != wordsBySpelling[spelling] {
			return "", false
		}
		word = wordsBySpelling[spelling]
	}
	return word, word != ""
}

// splitJoined reads a known word, or several that have nothing between them, as in "datevisite".
func splitJoined(text string) (Words, bool) {
	const shortestPart, longestJoined = 2, 30
	if word, known := wordsBySpelling[text]; known {
		return Words{word}, true
	}
	if len(text) > longestJoined {
		return nil, false
	}
	for cut := len(text) - shortestPart; cut >= shortestPart; cut-- {
		first, known := wordsBySpelling[text[:cut]]
		if !known {
			continue
		}
		if rest, ok := splitJoined(text[cut:]); ok {
			return append(Words{first}, rest...), true
		}
	}
	return nil, false
}

// Has reports whether the heading has any of some words.
func (w Words) Has(words ...string) bool {
	return slices.ContainsFunc(w, func(word string) bool { return slices.Contains(words, word) })
}

// AllKnown reports whether there are words, and all are in the vocabulary.
func (w Words) AllKnown() bool {
	isUnknown := func(word string) bool { return strings.HasPrefix(word, unknownMark) }
	return len(w) > 0 && !slices.ContainsFunc(w, isUnknown)
}

// IsAside reports whether a heading is about another person or another time than the visit's, such as the doctor's
// phone or the date of birth.
func (w Words) IsAside() bool {
	return w.Has("aside") || w.Has("last") && w.Has("visit")
}
