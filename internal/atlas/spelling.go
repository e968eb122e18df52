package atlas

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// word is a word of an address, in lower case and without accents.
type word struct {
	text string
	// part counts the commas and similar separators before it.
	part int
	// joined says that a hyphen or a slash joins it to the word before, and hyphenated that no space does.
	joined, hyphenated bool
	// inCity says that it was given as the town, apart from the rest of the address.
	inCity bool
}

// wordsOf splits a text into normalised words.
func wordsOf(text string) []word {
	var words []word
	var letters strings.Builder
	var current word
	endWord := func() {
		if letters.Len() > 0 {
			current.text = letters.String()
			words = append(words, current)
			current = word{part: current.part}
			letters.Reset()
		}
	}

	// NFKD separates each accent from its letter, as a rune of the category Mn.
	text = norm.NFKD.String(specialSpellings.Replace(withFractionsAsWords(strings.ToLower(text))))
	for _, r := range text {
		switch {
		case unicode.IsLetter(r):
			letters.WriteRune(r)
		case unicode.IsDigit(r):
			// The number in "Landstrasse5" is a word of its own.
			if letters.Len() > 3 && !strings.ContainsFunc(letters.String(), unicode.IsDigit) {
				endWord()
			}
			letters.WriteRune(r)
		case strings.ContainsRune("-/‐–—", r):
			followsAWord := letters.Len() > 0
			endWord()
			current.joined = true
			current.hyphenated = followsAWord
		case strings.ContainsRune(",;|\n()[]", r):
			endWord()
			current.part++
		case !unicode.Is(unicode.Mn, r):
			endWord()
		}
	}
	endWord()
	return words
}

// streetName is a street's name in normal forms that can be compared. The examples are for "Av. du Mt-Royal E.".
type streetName struct {
	core       string // "montroyal"
	streetType string // "avenue"
	compass    string // "east"
	// full is all but the compass point: "avenudumontroyal".
	full string
	// literal is the same with its words as they are spelled, which finds a typo in an abbreviation: "avdumtroyal".
	literal string
	// digits holds those of the numbers in the name, however they are spelled.
	digits string
	// isOnlyAType is set for a name such as "Avenue".
	isOnlyAType bool
}

// keys lists the forms under which a name is looked up.
func (n streetName) keys() []string { return slices.Compact([]string{n.core, n.full, n.literal}) }

func parseStreetName(words []word) streetName {
	var name streetName
	texts := nameTexts(words)
	name.isOnlyAType = len(texts) == 1 && streetTypes[texts[0]] != ""

	// In "Rue du Nord" and "West Street", the compass point is the name itself.
	if countProperWords(texts) > 1 {
		name.compass, texts = cutListedWord(texts, compassPoints, len(texts)-1, 0)
	}

	name.literal = umlauts.Replace(strings.Join(texts, ""))
	texts = withDigits(texts)
	for _, text := range texts {
		name.full += cmp.Or(nameWords[text], streetTypes[text], text)
		if leadingNumber(text) > 0 {
			name.digits += text
		}
	}
	name.full = umlauts.Replace(name.full)

	if len(texts) > 1 {
		name.streetType, texts = cutListedWord(texts, streetTypes, 0, len(texts)-1)
	}
	for i, text := range texts {
		if particles[text] == "" || i == len(texts)-1 {
			name.core += cmp.Or(nameWords[text], streetTypes[text], compassPoints[text], text)
		}
	}
	name.core = umlauts.Replace(name.core)
	return name
}

var ordinal = regexp.MustCompile(`^(\d+)(st|nd|rd|th|e|er|re|ere|iere|ier|eme|ieme)$`)

// nameTexts returns the texts of a street's words, with ordinals as plain numbers and a final compound split in two.
func nameTexts(words []word) []string {
	texts := make([]string, 0, len(words)+1)
	for i, w := range words {
		text := w.text
		if m := ordinal.FindStringSubmatch(text); m != nil {
			text = m[1]
		}
		if stem, cut := strings.CutSuffix(text, "pl"); cut && len(stem) > 3 {
			text = stem + "platz"
		}

		if stem, ending, isCompound := splitCompound(text); isCompound && i == len(words)-1 {
			texts = append(texts, stem, ending)
		} else {
			texts = append(texts, text)
		}
	}
	return texts
}

// splitCompound splits "churerstrasse" into "churer" and "strasse".
func splitCompound(text string) (stem, ending string, ok bool) {
	for _, ending := range compoundEndings {
		if stem, cut := strings.CutSuffix(text, ending); cut && len(stem) > 1 {
			return stem, ending, true
		}
	}
	return "", "", false
}

// countProperWords counts the texts that are neither a particle nor a street type.
func countProperWords(texts []string) int {
	count := 0
	for _, text := range texts {
		if particles[text] == "" && streetTypes[text] == "" {
			count++
		}
	}
	return count
}

// cutListedWord removes the first text, among those at some indexes, that a table of synonyms lists. It returns
// that text's standard spelling, or "" if there is none, and the texts that are left.
func cutListedWord(texts []string, table map[string]string, indexes ...int) (standard string, rest []string) {
	for _, i := range indexes {
		// At the start of a name, "St" is Saint and "Dr" is Doctor.
		isTitle := i == 0 && oneOf(texts[i], "st", "dr")
		if standard := table[texts[i]]; standard != "" && !isTitle {
			return standard, slices.Delete(texts, i, i+1)
		}
	}
	return "", texts
}

// townKey returns the normal form of a town's name, without French and English particles or a trailing region.
func townKey(words []word) string {
	// A region after a particle is part of the name, as in "Fort-de-France".
	for len(words) > 1 && regions[words[len(words)-1].text] != "" && particles[words[len(words)-2].text] == "" {
		words = words[:len(words)-1]
	}

	key := ""
	for i, w := range words {
		if particles[w.text] != "de" || i == len(words)-1 {
			key += cmp.Or(nameWords[w.text], w.text)
		}
	}
	return umlauts.Replace(key)
}

const digits = "0123456789"

// leadingNumber returns the number that a text starts with, or 0.
func leadingNumber(text string) int {
	end := len(text) - len(strings.TrimLeft(text, digits))
	number, _ := strconv.Atoi(text[:end])
	return number
}

// minTypoLength is the fewest letters that a name must have for a typo to be allowed in it.
const minTypoLength = 5

// oneTypo reports whether two texts differ by one letter that is added, dropped or changed, or by two neighbouring
// letters that are swapped. A difference in a digit is not a typo.
func oneTypo(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(b)-len(a) > 1 || len(b) < minTypoLength {
		return false
	}

	// Removing the common prefix and suffix leaves the difference.
	for len(a) > 0 && a[0] == b[0] {
		a = a[1:]
		b = b[1:]
	}
	for len(a) > 0 && a[len(a)-1] == b[len(b)-1] {
		a = a[:len(a)-1]
		b = b[:len(b)-1]
	}

	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return (len(b) == 1 || swapped) && !strings.ContainsAny(a+b, digits)
}
