package atlas

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
)

// interpretation is one way to understand an address: a run of its words names a street of the map, and the other
// words are assigned to the house number, the town and so on, as far as possible.
type interpretation struct {
	street           *street
	number, postcode string
	// alternativeNumbers are the others that the house may have, such as the 412 of "412-2", which is read as the flat.
	alternativeNumbers []string
	// suffixedNumber is "412/2", for the case that the street has such a house.
	suffixedNumber string
	towns          []*town
	// penalty adds up everything that had to be overlooked, and namePenalty is the part of it for the street's name.
	penalty, namePenalty int
}

// The penalties of interpretations and candidates. The lowest total wins.
const (
	// tieBreakPenalty only decides between matches that are otherwise equal.
	tieBreakPenalty = 1
	// omissionPenalty is for a street type or a compass point that only one of two names has.
	omissionPenalty = 2
	// extraPartPenalty is for each part of an address, between commas, that has words which are ignored.
	extraPartPenalty = 2
	typoPenalty      = 4
	noNumberPenalty  = 6
	// uncertainPenalty is for a contradiction. A match with a total this high is never used without asking the user.
	uncertainPenalty = 10
)

var (
	canadianPostcode = regexp.MustCompile(`(?i)\b([a-z]\d[a-z])[ -]?(\d[a-z]\d)\b`)
	frenchPostcode   = regexp.MustCompile(`^\d{5}$`)
	// compassFirst matches Québec's "120 est, rue Notre-Dame", which means "120 rue Notre-Dame est".
	compassFirst = regexp.MustCompile(`(?i)\b(\d+\w?),? (est|ouest|nord|sud), ([^,]+)`)
)

// interpret tries every run of words in an address as the street's name. It returns the interpretations from the
// lowest penalty to the highest, and the address's Canadian postcode if it has one.
func (g *gazetteer) interpret(address care.Address) (all []interpretation, postcode string) {
	words, postcode := wordsOfAddress(address)

	// Looking for typos compares with every street, so it is skipped if there is a perfect interpretation.
	all = g.interpretRuns(words, postcode, g.streetsNamed)
	if !slices.ContainsFunc(all, func(in interpretation) bool { return in.penalty == 0 }) {
		all = append(all, g.interpretRuns(words, postcode, g.streetsOneTypoFrom)...)
	}

	slices.SortStableFunc(all, func(a, b interpretation) int { return cmp.Compare(a.penalty, b.penalty) })
	return all, postcode
}

// wordsOfAddress returns the words of the street, the postcode and the town, apart from a Canadian postcode.
func wordsOfAddress(address care.Address) (words []word, postcode string) {
	const maxWordsInField = 30
	fields := [...]string{compassFirst.ReplaceAllString(address.Street, "$1 $3 $2"), address.PostalCode, address.City}
	for i, text := range fields {
		if m := canadianPostcode.FindStringSubmatch(text); m != nil {
			postcode = cmp.Or(postcode, strings.ToLower(m[1]+m[2]))
			text = strings.Replace(text, m[0], ",", 1)
		}

		firstPart := 0
		if len(words) > 0 {
			firstPart = words[len(words)-1].part + 1
		}
		field := wordsOf(text)
		for _, w := range field[:min(len(field), maxWordsInField)] {
			w.part += firstPart
			w.inCity = i == len(fields)-1
			words = append(words, w)
		}
	}
	return words, postcode
}

// interpretRuns returns an interpretation for each street that lookUp finds for a run of words without a comma.
func (g *gazetteer) interpretRuns(words []word, postcode string, lookUp func(streetName) []*street) []interpretation {
	const maxNameWords = 9

	var all []interpretation
	for from := range words {
		last := min(len(words), from+maxNameWords)
		for to := from + 1; to <= last && words[to-1].part == words[from].part; to++ {
			typed := parseStreetName(words[from:to])
			for _, s := range lookUp(typed) {
				in := g.assignWords(words, from, to, postcode)
				in.street = s
				in.namePenalty = namePenalty(s.name, typed)
				in.penalty += in.namePenalty
				all = append(all, in)
			}
		}
	}
	return all
}

func (g *gazetteer) streetsNamed(typed streetName) []*street {
	var found []*street
	for _, key := range typed.keys() {
		for _, s := range g.streetsByKey[key] {
			if !slices.Contains(found, s) {
				found = append(found, s)
			}
		}
	}
	return found
}

func (g *gazetteer) streetsOneTypoFrom(typed streetName) []*street {
	if typed.isOnlyAType {
		return nil // "Avenue" is no typo for "Avenue A".
	}

	var found []*street
	for _, s := range g.streets {
		name := &s.name
		if name.core == typed.core || name.full == typed.full {
			continue
		}

		isClose := oneTypo(name.core, typed.core) || oneTypo(name.full, typed.full) ||
			oneTypo(name.literal, typed.literal)
		// "Six" for "dix" is another number, and no typo.
		if isClose && (name.digits == typed.digits || name.digits == "" || typed.digits == "") {
			found = append(found, s)
		}
	}
	return found
}

// namePenalty is the penalty for reading a typed name as a known one, which is equal to it or one typo away.
func namePenalty(known, typed streetName) int {
	compass := mismatchPenalty(known.compass, typed.compass)
	// Where only the cores are alike, the names differ in their street type or, failing that, in a particle.
	aroundCore := max(tieBreakPenalty, mismatchPenalty(known.streetType, typed.streetType))

	switch {
	case known.full == typed.full, known.literal == typed.literal:
		return compass
	case known.core == typed.core:
		return compass + aroundCore
	case max(len(known.core), len(typed.core)) < minTypoLength:
		return compass + uncertainPenalty
	case oneTypo(known.full, typed.full), oneTypo(known.literal, typed.literal):
		return compass + typoPenalty
	}
	return compass + typoPenalty + aroundCore
}

// mismatchPenalty compares two street types, or two compass points.
func mismatchPenalty(known, typed string) int {
	switch {
	case known == typed:
		return 0
	case known == "" || typed == "":
		return omissionPenalty
	}
	return uncertainPenalty
}
