package heading

import (
	"slices"
	"strings"
)

// Pattern is a set of headings. It needs some words and allows others, in any order. A heading with any further word
// does not fit, since "Doctor's phone" is not a kind of "Phone".
type Pattern struct {
	// needed holds groups of words. A heading must have a word of each.
	needed  [][]string
	allowed []string
}

// MustCompile reads a pattern such as "phone home/mobile? number?". Spaces part its groups, slashes part the words of
// a group, and a group that ends with "?" is optional. It panics for a word that is not in the vocabulary.
func MustCompile(text string) Pattern {
	var p Pattern
	for group := range strings.FieldsSeq(text) {
		list, isOptional := strings.CutSuffix(group, "?")
		words := strings.Split(list, "/")
		for _, word := range words {
			if _, known := vocabulary[word]; !known {
				panic("heading: unknown word " + word)
			}
		}
		p.allowed = append(p.allowed, words...)
		if !isOptional {
			p.needed = append(p.needed, words)
		}
	}
	return p
}

// Fits reports whether a heading is one of the pattern's.
func (p Pattern) Fits(words Words) bool {
	isForeign := func(word string) bool { return !slices.Contains(p.allowed, word) }
	isMissing := func(group []string) bool { return !words.Has(group...) }
	return !slices.ContainsFunc(p.needed, isMissing) && !slices.ContainsFunc(words, isForeign)
}
