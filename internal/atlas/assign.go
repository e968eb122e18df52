package atlas

import (
	"regexp"
	"slices"
	"strings"
)

// wordAssigner gives a role to the words of an address that are not the street's name.
type wordAssigner struct {
	g     *gazetteer
	words []word
	// The street's name is words[streetStart:streetEnd].
	streetStart, streetEnd int
	// roles holds the role of each word.
	roles []role
	// inNote marks the words of a building's name, of directions to the door, and the like.
	inNote []bool
	result interpretation
}

// role says what a word of an address stands for.
type role uint8

const (
	noRole role = iota
	streetRole
	flatRole
	numberRole
	townRole
	postcodeRole
)

// assignWords interprets an address on the assumption that words[streetStart:streetEnd] name the street.
// It leaves the street itself to the caller.
func (g *gazetteer) assignWords(words []word, streetStart, streetEnd int, postcode string) interpretation {
	a := &wordAssigner{
		g:           g,
		words:       words,
		streetStart: streetStart,
		streetEnd:   streetEnd,
		roles:       make([]role, len(words)),
		inNote:      make([]bool, len(words)),
		result:      interpretation{postcode: postcode},
	}
	a.assign(streetRole, streetStart, streetEnd)
	a.takeFlats()
	a.markNotes()
	a.takeTowns()
	a.takeNumber()
	a.takePostcode()
	a.penaliseLeftovers()
	return a.result
}

func (a *wordAssigner) assign(r role, from, to int) {
	for i := from; i < to; i++ {
		a.roles[i] = r
	}
}

// free reports whether there is a word at an index, and it has no role yet.
func (a *wordAssigner) free(i int) bool { return i >= 0 && i < len(a.words) && a.roles[i] == noRole }

// freeMatch reports whether the word at an index is free and matches a pattern.
func (a *wordAssigner) freeMatch(i int, pattern *regexp.Regexp) bool {
	return a.free(i) && pattern.MatchString(a.words[i].text)
}

// freeBeside reports whether the word at an index is free, and no comma separates it from another.
func (a *wordAssigner) freeBeside(i, other int) bool {
	return a.free(i) && a.words[i].part == a.words[other].part
}

// inStreetPart reports whether no comma separates a word from the street's name.
func (a *wordAssigner) inStreetPart(i int) bool {
	return a.words[i].part == a.words[a.streetStart].part
}

// takeFlats takes phrases such as "2e étage", "app. no 3-B" and "apt4".
func (a *wordAssigner) takeFlats() {
	for i, w := range a.words {
		stem := w.text
		if m := wordWithNumber.FindStringSubmatch(w.text); m != nil {
			stem = m[1]
		}
		if !a.free(i) || flatWords[stem] == "" {
			continue
		}

		end := a.flatNumberEnd(i)
		switch {
		case stem != w.text:
			a.assign(flatRole, i, i+1)
		case flatWords[stem] == "etage" && a.isFloorNumber(i-1, end == 0):
			a.assign(flatRole, i-1, i+1)
		case end > 0:
			a.assign(flatRole, i, end)
		}
	}
}

// wordWithNumber matches "apt4b".
var wordWithNumber = regexp.MustCompile(`^([a-z]+)\d{1,4}[a-z]?$`)

// isFloorNumber reports whether the word before "étage" is an ordinal or, if that will do, a single digit.
func (a *wordAssigner) isFloorNumber(i int, digitWillDo bool) bool {
	if !a.freeBeside(i, i+1) {
		return false
	}
	_, isOrdinal := wordValue(a.words[i].text)
	isDigit := a.freeMatch(i, houseNumber) && len(a.words[i].text) == 1
	return isOrdinal || a.freeMatch(i, ordinal) || isDigit && digitWillDo
}

// flatNumberEnd returns where the number ends that follows a word such as "app", or 0 if none does.
func (a *wordAssigner) flatNumberEnd(flatWord int) int {
	i := flatWord + 1
	if a.freeBeside(i, flatWord) && oneOf(a.words[i].text, "no", "nr", "num", "numero", "number", "apt") {
		i++
	}
	// A "ch" that is joined to a number is Switzerland, as in "CH-1201", and not "chambre".
	if !a.isFlatNumber(i) || !a.freeBeside(i, flatWord) || a.words[flatWord].text == "ch" && a.words[i].joined {
		return 0
	}
	// In "app. 4-345 rue Haute", the second number is that of the house.
	if a.isFlatNumber(i+1) && a.words[i+1].joined && i+1 > a.streetStart {
		i++
	}
	return i + 1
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

// markNotes marks the free words around each that names a kind of building or starts directions.
func (a *wordAssigner) markNotes() {
	for i := range a.words {
		if !a.isNoteWord(i) {
			continue
		}
		for k := i; a.freeBeside(k, i); k++ {
			a.inNote[k] = true
		}
		// After a name such as "rue Haute", the words before "résidence" may be more of that name, or the town.
		mayBeInName := i > a.streetStart && a.inStreetPart(i) && !a.streetEndsWithItsType()
		for k := i - 1; a.freeBeside(k, i); k-- {
			if mayBeInName && !oneOf(a.words[k].text, "en", "au", "a", "l") {
				break
			}
			a.inNote[k] = true
		}
	}
}

// isNoteWord is false for a word within a name with hyphens, as towns have, and in what was given as the town.
func (a *wordAssigner) isNoteWord(i int) bool {
	if !a.free(i) {
		return false
	}
	w := a.words[i]
	startsPhrase := !a.freeBeside(i-1, i)
	switch {
	case w.inCity, w.hyphenated, i+1 < len(a.words) && a.words[i+1].hyphenated:
		return false
	case i > a.streetEnd && !startsPhrase && frenchPostcode.MatchString(a.words[i-1].text):
		return false // It is the town, as in "37000 Tours".
	case townPrefixes[w.text] != "" && a.freeBeside(i+1, i):
		return compassPoints[a.words[i+1].text] != ""
	case buildingWords[w.text] == "centre":
		return startsPhrase // It may also follow the name of a town.
	case streetTypes[w.text] == "place":
		return startsPhrase && !a.inStreetPart(i)
	}
	return buildingWords[w.text] != "" || directionWords[w.text] != ""
}

// streetEndsWithItsType reports whether the street's name is like "Pine Street", to which no word can be missing.
func (a *wordAssigner) streetEndsWithItsType() bool {
	return a.streetEnd-a.streetStart > 1 && streetTypes[a.words[a.streetEnd-1].text] != ""
}

// penaliseLeftovers adds a penalty for the words that have no role.
func (a *wordAssigner) penaliseLeftovers() {
	const maxExtraParts = 2
	partsWithExtras := map[int]bool{}
	partsInDoubt := map[int]bool{}
	for i, w := range a.words {
		if !a.free(i) || a.isFiller(i) || a.isJoinedFlatNumber(i) {
			continue
		}
		if a.isHarmlessExtra(i) && !a.numbersAnotherAddress(i) {
			partsWithExtras[w.part] = true
		} else {
			// The word may belong to the street's name, or name a town that the map lacks.
			partsInDoubt[w.part] = true
		}
	}
	a.result.penalty += uncertainPenalty*len(partsInDoubt) + extraPartPenalty*min(len(partsWithExtras), maxExtraParts)
}

// isLocated reports whether the address has a town of the map, or one of its Canadian postcodes, which cover a block.
func (a *wordAssigner) isLocated() bool {
	postcode := a.result.postcode
	return len(a.result.towns) > 0 || a.g.postcodes[postcode] != nil && canadianPostcode.MatchString(postcode)
}

// isFiller reports whether a word says nothing about the position: a province or a country, "no", or a floor.
func (a *wordAssigner) isFiller(i int) bool {
	text := a.words[i].text
	if regions[text] != "" && (i > a.streetEnd || i == a.streetEnd && !a.inStreetPart(i)) {
		return true
	}
	return oneOf(text, "no", "nr", "rdc", "eg", "og", "ug", "dg", "bsmt", "basement", "sous", "sol")
}

// isJoinedFlatNumber reports whether a word is a number that a hyphen or a slash joins to a neighbouring word.
func (a *wordAssigner) isJoinedFlatNumber(i int) bool {
	joinedToPrevious := i > 0 && a.words[i].joined
	joinedToNext := i+1 < len(a.words) && a.words[i+1].joined
	return leadingNumber(a.words[i].text) > 0 && (joinedToPrevious || joinedToNext) && !a.numbersAnotherAddress(i)
}

// isHarmlessExtra reports whether a word, such as the name of a building, can be neither the town nor a part of
// the street's name.
func (a *wordAssigner) isHarmlessExtra(i int) bool {
	text := a.words[i].text
	mapHasTowns := len(a.g.townsByKey) > 0
	switch {
	case a.inStreetPart(i) && i == a.streetStart-1:
		return a.freeMatch(i, houseNumber)
	case a.inStreetPart(i) && i == a.streetEnd:
		// On a map without towns, the word after the street is presumably the town.
		mayBeTown := !mapHasTowns && streetTypes[text] == "" && compassPoints[text] == ""
		isFlat := a.isFlatNumber(i) && compassPoints[text] == "" && !a.freeBeside(i+1, i)
		return mayBeTown || isFlat || a.inNote[i] && !a.hasStreetTypeFrom(i)
	}
	// A town follows the street, so whatever comes before is something else, unless the street is itself the town.
	isBefore := i < a.streetStart && a.g.townsByKey[townKey(a.words[a.streetStart:a.streetEnd])] == nil
	isNote := a.inNote[i] && !a.precedesRegion(i)
	return isBefore || isNote || a.isFlatNumber(i) || a.isLocated() || !mapHasTowns
}

// precedesRegion reports whether a word stands where a town's name ends: before a province that ends the address.
func (a *wordAssigner) precedesRegion(i int) bool {
	rest := a.words[i+1:]
	isOther := func(w word) bool { return regions[w.text] == "" }
	if len(rest) == 0 || slices.ContainsFunc(rest, isOther) || a.isFlatNumber(i+1) {
		return false
	}
	// With no comma, a province's full name may end that of a building, as in "Manoir Ontario".
	isCode := len(rest) == 1 && len(rest[0].text) == 2
	return isCode || !a.freeBeside(i+1, i)
}

// hasStreetTypeFrom reports whether the free words from an index up to the next comma have a word such as "rue".
func (a *wordAssigner) hasStreetTypeFrom(from int) bool {
	for i := from; a.freeBeside(i, from); i++ {
		text := a.words[i].text
		isSaint := text == "st" && a.freeBeside(i+1, from) && conjunctions[a.words[i+1].text] == ""
		if streetTypes[text] != "" && buildingWords[text] == "" && !isSaint {
			return true
		}
	}
	return false
}

// numbersAnotherAddress reports whether a word is a number beside the name of some other street.
func (a *wordAssigner) numbersAnotherAddress(i int) bool {
	namesABuilding := a.freeBeside(i-1, i) && buildingWords[a.words[i-1].text] != ""
	if !a.freeMatch(i, houseNumber) || namesABuilding {
		return false
	}
	first := i
	for a.freeBeside(first-1, i) && !a.inNote[first-1] {
		first--
	}
	return a.hasStreetTypeFrom(first) || a.hasStreetTypeFrom(i+1)
}
