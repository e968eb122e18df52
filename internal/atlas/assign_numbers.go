package atlas

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const suffixPattern = `([a-z]|bis|ter|quater|quinquies|demi|quart|troisquarts)`

var (
	houseNumber  = regexp.MustCompile(`^\d{1,6}` + suffixPattern + `?$`)
	numberSuffix = regexp.MustCompile(`^` + suffixPattern + `$`)
)

// minPostcodeLength is the fewest characters with which a number may be a postcode.
const minPostcodeLength = 4

// takeNumber takes the house number and its suffix.
func (a *wordAssigner) takeNumber() {
	i, found := a.findNumber()
	if !found {
		a.takeSpelledNumber()
		return
	}
	a.result.number = strings.TrimLeft(a.words[i].text, "0")
	a.roles[i] = numberRole
	last := a.takeSuffix(i)

	if i < a.streetStart {
		a.weighNumberBefore(i)
		return
	}
	// In "Le Parc, 345 rue Haute", the number belongs to the words that follow it.
	goesOn := a.freeBeside(last+1, i) && !a.inStreetPart(i) && !a.inNote[last+1] && !a.isFlatNumber(last+1)
	if goesOn || a.hasStreetTypeFrom(last+1) && (a.freeBeside(last+1, i) || !a.inStreetPart(i)) {
		a.result.penalty += uncertainPenalty
	}
}

// takeSuffix adds the suffix that follows a house number, if one does. It returns the index of the number's last word.
func (a *wordAssigner) takeSuffix(number int) (last int) {
	i := number + 1
	// A letter that is joined to a following number is a country, as in "D-12345".
	isCountry := a.freeMatch(i+1, houseNumber) && a.words[i+1].joined
	if !a.freeMatch(i, numberSuffix) || !a.freeBeside(i, number) || isCountry {
		return number
	}
	a.result.number += a.words[i].text
	a.roles[i] = numberRole
	if i < a.streetStart && compassPoints[a.words[i].text] != "" {
		a.result.penalty += typoPenalty // In "820 E King", the E more likely means East.
	}
	return i
}

// weighNumberBefore considers another number right before the house's. It is usually the flat, as in "4-345", but
// not in "4 ou 345".
func (a *wordAssigner) weighNumberBefore(house int) {
	if a.freeMatch(house-2, houseNumber) && conjunctions[a.words[house-1].text] != "" {
		a.addAlternative(a.words[house-2].text)
	}
	if !a.freeMatch(house-1, houseNumber) || a.inNote[house-1] && a.freeBeside(house-2, house-1) {
		return
	}
	first := a.words[house-1].text
	second := a.words[house]
	if !second.joined && a.g.postcodes[first] != nil {
		return
	}

	a.result.suffixedNumber = first + "/" + second.text
	// A flat's number is seldom greater than its house's, so "412-2" may have them in the other order.
	if leadingNumber(first) > leadingNumber(second.text) {
		a.addAlternative(first)
		if !second.joined && a.freeBeside(house-1, house) {
			a.result.penalty += uncertainPenalty
		}
	}
	const thousandsGroup = 3 // as in "1 234"
	if !second.joined && len(second.text) == thousandsGroup {
		a.addAlternative(first + second.text)
	}
}

func (a *wordAssigner) addAlternative(number string) {
	a.result.alternativeNumbers = append(a.result.alternativeNumbers, number)
}

// findNumber returns the index of the house number, which is next to the street's name on either side.
// In "112-1055 Georgia" it is 1055, and in "Georgia 12/3" it is 12; the other number is the flat.
func (a *wordAssigner) findNumber() (index int, found bool) {
	before := a.streetStart - 1
	for before >= 0 && a.roles[before] == flatRole {
		before--
	}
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
	case hasBefore && (isKnownPostcode || afterComma):
		return before, true
	case hasBefore:
		return a.houseOfTwo(before, after), true
	case afterComma:
		return after, !isKnownPostcode && !isLong
	default:
		// What looks like a postcode is the house number if another number follows it.
		return after, !isKnownPostcode || a.freeMatch(after+1, houseNumber)
	}
}

// houseOfTwo chooses between a number before the street and one after it. The other is a flat, as in "345 rue Haute 4",
// or belongs to a building, as in "Tour 2, rue Haute 12". It is kept as an alternative unless it is the smaller.
func (a *wordAssigner) houseOfTwo(before, after int) int {
	house := before
	other := after
	namesABuilding := !a.inStreetPart(before) && a.freeBeside(before-1, before) && !a.freeMatch(before-1, houseNumber)
	lastWord := a.words[a.streetEnd-1].text
	isGerman := slices.ContainsFunc(compoundEndings, func(end string) bool { return strings.HasSuffix(lastWord, end) })
	if namesABuilding || isGerman {
		house, other = other, house
	}

	if leadingNumber(a.words[other].text) > leadingNumber(a.words[house].text) {
		a.addAlternative(a.words[other].text)
	}
	return house
}

// takeSpelledNumber takes a house number in words, as in "One Main Street". It adds a penalty if there is none.
func (a *wordAssigner) takeSpelledNumber() {
	from := a.streetStart
	for a.freeBeside(from-1, max(a.streetStart-1, 0)) {
		from--
	}
	var texts []string
	for _, w := range a.words[from:a.streetStart] {
		texts = append(texts, w.text)
	}

	number, count := spelledNumber(texts)
	if count == 0 || count < len(texts) || cardinals[texts[count-1]] == 0 {
		a.result.penalty += noNumberPenalty
		return
	}
	a.result.number = strconv.Itoa(number)
	// The words may also be the start of a street that the map lacks, as in "Twenty First Avenue".
	a.result.penalty += typoPenalty
	if value, _ := wordValue(a.words[a.streetStart].text); value > 0 {
		a.result.penalty += uncertainPenalty
	}
	a.assign(numberRole, from, a.streetStart)
}

// takePostcode takes the first long number that is left, unless the address has a Canadian postcode. One that may be a
// flat, a door code or a part of a phone number must be a postcode of the map.
func (a *wordAssigner) takePostcode() {
	if a.result.postcode != "" {
		return
	}
	for i, w := range a.words {
		if !a.freeMatch(i, houseNumber) || len(w.text) < minPostcodeLength {
			continue
		}
		followsANumber := w.joined && i > 0 && leadingNumber(a.words[i-1].text) > 0
		mayBeOther := i < a.streetStart || a.inNote[i] || followsANumber || a.numbersAnotherAddress(i)
		if !mayBeOther || a.g.postcodes[w.text] != nil {
			a.result.postcode = w.text
			a.roles[i] = postcodeRole
			return
		}
	}
}
