package atlas

import (
	"regexp"
	"strings"
)

var (
	houseNumber  = regexp.MustCompile(`^\d{1,6}([a-z]|bis|ter|demi)?$`)
	numberSuffix = regexp.MustCompile(`^([a-z]|bis|ter|demi)$`)
)

// minPostcodeLength is the fewest characters with which a number may be a postcode.
const minPostcodeLength = 4

// wordAssigner gives a role to the words of an address that are not the street's name.
type wordAssigner struct {
	g     *gazetteer
	words []word
	// The street's name is words[streetStart:streetEnd].
	streetStart, streetEnd int
	// used marks the words that have a role.
	used   []bool
	result interpretation
}

// assignWords interprets an address on the assumption that words[streetStart:streetEnd] name the street.
// It leaves the street itself to the caller.
func (g *gazetteer) assignWords(words []word, streetStart, streetEnd int, postcode string) interpretation {
	a := &wordAssigner{
		g:           g,
		words:       words,
		streetStart: streetStart,
		streetEnd:   streetEnd,
		used:        make([]bool, len(words)),
		result:      interpretation{postcode: postcode},
	}
	a.markUsed(streetStart, streetEnd)
	a.skipFlats()
	a.takeTown()
	a.takeNumber()
	a.takePostcode()
	a.penaliseLeftovers()
	return a.result
}

func (a *wordAssigner) markUsed(from, to int) {
	for i := from; i < to; i++ {
		a.used[i] = true
	}
}

// free reports whether there is a word at an index, and it has no role yet.
func (a *wordAssigner) free(i int) bool { return i >= 0 && i < len(a.words) && !a.used[i] }

// freeMatch reports whether the word at an index is free and matches a pattern.
func (a *wordAssigner) freeMatch(i int, pattern *regexp.Regexp) bool {
	return a.free(i) && pattern.MatchString(a.words[i].text)
}

// inStreetPart reports whether no comma separates a word from the street's name.
func (a *wordAssigner) inStreetPart(i int) bool {
	return a.words[i].part == a.words[a.streetStart].part
}

// skipFlats marks phrases such as "2e étage" and "app. 3" as used.
func (a *wordAssigner) skipFlats() {
	for i, w := range a.words {
		if !a.free(i) || flatWords[w.text] == "" {
			continue
		}
		if oneOf(w.text, "etage", "floor", "stock", "og") && a.isFloorNumber(i-1) {
			a.markUsed(i-1, i+1)
			continue
		}
		// A "ch" that is joined to a number is Switzerland, as in "CH-1201", and not "chambre".
		if a.isFlatNumber(i+1) && (w.text != "ch" || !a.words[i+1].joined) {
			a.markUsed(i, i+2)
		}
	}
}

// isFloorNumber reports whether a word is free, and is an ordinal or a single digit.
func (a *wordAssigner) isFloorNumber(i int) bool {
	return a.freeMatch(i, ordinal) || a.freeMatch(i, houseNumber) && len(a.words[i].text) == 1
}

// isFlatNumber reports whether a word is free, and is a single character or a short text with a digit.
func (a *wordAssigner) isFlatNumber(i int) bool {
	const maxLength = 4
	if !a.free(i) {
		return false
	}
	text := a.words[i].text
	return len(text) == 1 || len(text) <= maxLength && strings.ContainsAny(text, digits)
}

// takeTown takes the first name of a town after the street, or else before it. It allows a typo only if it finds
// no exact name.
func (a *wordAssigner) takeTown() {
	exact := func(key string) *town { return a.g.townsByKey[key] }
	for _, lookUp := range [...]func(string) *town{exact, a.g.townOneTypoFrom} {
		for offset := range a.words {
			from := (a.streetEnd + offset) % len(a.words)
			if t, to := a.longestTownAt(from, lookUp); t != nil {
				a.result.town = t
				a.markUsed(from, to)
				return
			}
		}
	}
}

// longestTownAt finds the town with the longest name among the free words from an index on, and where that name ends.
func (a *wordAssigner) longestTownAt(from int, lookUp func(key string) *town) (t *town, end int) {
	const maxNameWords = 6
	mayBeInName := func(i int) bool {
		return a.free(i) && leadingNumber(a.words[i].text) == 0 && a.words[i].part == a.words[from].part
	}

	end = from
	for end < from+maxNameWords && mayBeInName(end) {
		end++
	}
	for ; end > from; end-- {
		if t := lookUp(townKey(a.words[from:end])); t != nil {
			return t, end
		}
	}
	return nil, from
}

// townOneTypoFrom returns nil unless exactly one town is one typo away from a key.
func (g *gazetteer) townOneTypoFrom(key string) *town {
	var found *town
	for other, t := range g.townsByKey {
		if !oneTypo(other, key) {
			continue
		}
		if found != nil {
			return nil
		}
		found = t
	}
	return found
}

// takeNumber takes the house number and its suffix.
func (a *wordAssigner) takeNumber() {
	i, found := a.findNumber()
	if !found {
		a.result.penalty += noNumberPenalty
		return
	}
	number := a.words[i]
	beforeStreet := i < a.streetStart
	a.result.number = strings.TrimLeft(number.text, "0")
	a.used[i] = true

	// A flat's number is seldom greater than its house's, so "412-2" may have them in the other order.
	if beforeStreet && number.joined && a.freeMatch(i-1, houseNumber) {
		if flat := a.words[i-1].text; leadingNumber(flat) > leadingNumber(number.text) {
			a.result.alternativeNumber = flat
		}
	}

	if !a.freeMatch(i+1, numberSuffix) {
		return
	}
	suffix := a.words[i+1]
	// A letter that is joined to a following number is a country, as in "D-12345".
	isCountry := a.freeMatch(i+2, houseNumber) && a.words[i+2].joined
	if suffix.part != number.part || isCountry {
		return
	}
	a.result.number += suffix.text
	a.used[i+1] = true
	if beforeStreet && compassPoints[suffix.text] != "" {
		a.result.penalty += typoPenalty // In "820 E King", the E more likely means East.
	}
}

// findNumber returns the index of the house number, which is next to the street's name on either side.
// In "112-1055 Georgia" it is 1055, and in "Georgia 12/3" it is 12; the other number is the flat.
func (a *wordAssigner) findNumber() (index int, found bool) {
	before := a.streetStart - 1
	if a.freeMatch(before, numberSuffix) {
		before--
	}
	after := a.streetEnd
	if a.free(after) && oneOf(a.words[after].text, "no", "nr") {
		after++
	}

	hasBefore := a.freeMatch(before, houseNumber)
	if !a.freeMatch(after, houseNumber) {
		return before, hasBefore
	}

	// The number after the street may be a postcode.
	isKnownPostcode := a.g.postcodes[a.words[after].text] != nil
	isLong := len(a.words[after].text) >= minPostcodeLength
	afterComma := !a.inStreetPart(after)
	switch {
	case hasBefore && (isKnownPostcode || isLong || afterComma):
		return before, true
	case afterComma:
		return after, !isKnownPostcode && !isLong
	default:
		// What looks like a postcode is the house number if another number follows it.
		return after, !isKnownPostcode || a.freeMatch(after+1, houseNumber)
	}
}

// takePostcode takes the first long number that is left, unless the address has a Canadian postcode.
func (a *wordAssigner) takePostcode() {
	if a.result.postcode != "" {
		return
	}
	for i, w := range a.words {
		if a.freeMatch(i, houseNumber) && len(w.text) >= minPostcodeLength {
			a.result.postcode = w.text
			a.used[i] = true
			return
		}
	}
}

// penaliseLeftovers adds a penalty for the words that have no role.
func (a *wordAssigner) penaliseLeftovers() {
	partsWithExtras := map[int]bool{}
	for i, w := range a.words {
		if a.used[i] || a.isFiller(i) || a.isJoinedFlatNumber(i) {
			continue
		}
		if a.isHarmlessExtra(i) {
			partsWithExtras[w.part] = true
		} else {
			// The word may belong to the street's name, or name a town that the map lacks.
			a.result.penalty += uncertainPenalty
		}
	}
	a.result.penalty += extraPartPenalty * len(partsWithExtras)
}

// isFiller reports whether a word says nothing about the position: a province or a country, "no", or a floor.
func (a *wordAssigner) isFiller(i int) bool {
	text := a.words[i].text
	if regions[text] != "" && i > a.streetEnd {
		return true
	}
	return oneOf(text, "no", "nr", "rdc", "eg", "og", "ug", "dg", "bsmt", "basement", "sous", "sol")
}

// isJoinedFlatNumber reports whether a word is a number that a hyphen or a slash joins to a neighbouring word.
func (a *wordAssigner) isJoinedFlatNumber(i int) bool {
	joinedToPrevious := i > 0 && a.words[i].joined
	joinedToNext := i+1 < len(a.words) && a.words[i+1].joined
	return leadingNumber(a.words[i].text) > 0 && (joinedToPrevious || joinedToNext)
}

// isHarmlessExtra reports whether a word, such as the name of a building, can be neither the town nor a part of
// the street's name.
func (a *wordAssigner) isHarmlessExtra(i int) bool {
	mapHasTowns := len(a.g.townsByKey) > 0
	locatedByPostcode := i < a.streetStart && a.g.postcodes[a.result.postcode] != nil
	if mapHasTowns && a.result.town == nil && !locatedByPostcode {
		return false
	}

	touchesStreet := a.inStreetPart(i) && (i == a.streetStart-1 || i == a.streetEnd)
	if !touchesStreet {
		return true
	}

	// On a map without towns, the word after the street is presumably the town.
	text := a.words[i].text
	return !mapHasTowns && i == a.streetEnd && streetTypes[text] == "" && compassPoints[text] == ""
}
