package workbook

import (
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/parse"
)

// address reads the [addressColumns] and the [streetColumns].
func (r *row) address() care.Address {
	l := r.table.language
	address := care.Address{Street: r.street(), City: r.text(colCity), PostalCode: r.text(colPostalCode)}
	latitude, hasLatitude := readCell(r, colLatitude, parse.CellLatitude)
	longitude, hasLongitude := readCell(r, colLongitude, parse.CellLongitude)
	switch {
	case hasLatitude && !r.fills(colLongitude):
		r.fail(colLongitude, l.T("read.half_position"))
	case hasLongitude && !r.fills(colLatitude):
		r.fail(colLatitude, l.T("read.half_position"))
	case hasLatitude && hasLongitude:
		address.Position = orb.Point{longitude, latitude}
		if !address.Located() {
			r.fail(colLatitude, l.T("read.zero_position"))
		}
	}
	return address
}

var (
	// frenchStreet matches a kind of street that stands before its name.
	frenchStreet = regexp.MustCompile(`(?i)^(\d+\w*,? )?(rue|ruelle|avenue|av|boulevard|boul|bd|chemin|ch|rang|route|` +
		`rte|mont[ée]e|c[ôo]te|place|impasse|all[ée]e|croissant|terrasse|promenade|quai|cours)\b`)
	// bareFlat matches "4", "B" or "207A", which need a word before them.
	bareFlat = regexp.MustCompile(`^#? ?(\d+-?\pL?|\pL-?\d*)$`)
)

// street joins the parts of a street address as its language writes them: "12, rue Haute, app. 4" or
// "12 High St, apt 4". That does not depend on the user's language, so the address is the same at each import.
func (r *row) street() string {
	street := r.text(colAddress)
	if !r.table.header.hasAny(streetColumns...) {
		return street
	}

	for _, part := range r.texts(colStreetType) {
		// "Avenue" is English too, where it follows a name that has no "du" or "des".
		isEnglish := r.table.header.columns[colStreetType] > r.table.header.columns[colAddress]
		if frenchStreet.MatchString(part) && (!isEnglish || startsInLowerCase(street)) {
			street = part + " " + street
		} else {
			street += " " + part
		}
	}

	afterNumber, flatWord := " ", "apt "
	if frenchStreet.MatchString(street) || startsInLowerCase(street) {
		afterNumber, flatWord = ", ", "app. "
	}
	number := r.text(colHouseNo)
	firstWord, _, _ := strings.Cut(street, " ")
	if number != "" && care.Fold(firstWord) != care.Fold(number) {
		street = number + afterNumber + street
	}

	parts := []string{strings.Trim(street, ", ")}
	for _, part := range slices.Concat(r.texts(colFlat), r.texts(colAddress2)) {
		if match := bareFlat.FindStringSubmatch(part); match != nil {
			part = flatWord + match[1]
		}
		parts = append(parts, part)
	}
	return strings.TrimPrefix(strings.Join(parts, ", "), ", ")
}

func startsInLowerCase(text string) bool {
	return text != "" && text[0] >= 'a' && text[0] <= 'z'
}
