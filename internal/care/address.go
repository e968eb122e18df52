package care

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
)

// Address is where somebody lives or works.
type Address struct {
	Street     string `json:"street,omitempty"`
	City       string `json:"city,omitempty"`
	PostalCode string `json:"postal_code,omitempty"`
	// Position is longitude and latitude. The zero point means that it is not known.
	Position orb.Point `json:"position,omitzero"`
	Match    Match     `json:"match,omitempty"`
}

// Located says whether the position is known.
func (a Address) Located() bool { return a.Position != orb.Point{} }

// StaleAfter says that the street has changed since an old address, while the position has not.
func (a Address) StaleAfter(old Address) bool {
	return a.Located() && a.Position == old.Position && old.Street != "" && Fold(a.Street) != Fold(old.Street)
}

func (a Address) String() string {
	return joinNonEmpty(", ", a.Street, joinNonEmpty(" ", a.City, a.PostalCode))
}

// WithoutPosition keeps only the text of an address.
func (a Address) WithoutPosition() Address {
	return Address{Street: a.Street, City: a.City, PostalCode: a.PostalCode}
}

// PlacedByMap says that the position comes from a map, and not from a list, a form or the user's choice.
func (a Address) PlacedByMap() bool { return a.Match != "" && a.Match != Chosen }

// MovedFrom says that the address names another street or another town than an old one.
func (a Address) MovedFrom(old Address) bool {
	otherStreet := a.Street != "" && Fold(a.Street) != Fold(old.Street)
	otherCity := a.City != "" && old.City != "" && Fold(a.City) != Fold(old.City)
	return otherStreet || otherCity
}

// unverified says that the position is missing or rough, so the user should place the address.
func (a Address) unverified() bool { return !a.Located() || a.Match.Rough() }

// FilledFrom fills the blanks of an address from a known one, provided that nothing in the two disagrees.
func (a Address) FilledFrom(known Address) Address {
	// A whole address in one cell is the known one, with its town.
	if a.City+a.PostalCode == "" && known.City+known.PostalCode != "" && Fold(a.Street) == Fold(known.String()) {
		a.Street = known.Street
	}
	agrees := func(given, old string) bool { return given == "" || Fold(given) == Fold(old) }
	if !agrees(a.Street, known.Street) || !agrees(a.City, known.City) || !agrees(a.PostalCode, known.PostalCode) {
		return a
	}
	if a.Street == "" && a.Located() && a.Position != known.Position {
		return a
	}
	if !a.Located() {
		a.Position = known.Position
		a.Match = known.Match
	}
	a.Street = cmp.Or(a.Street, known.Street)
	a.City = cmp.Or(a.City, known.City)
	a.PostalCode = cmp.Or(a.PostalCode, known.PostalCode)
	return a
}

// joinNonEmpty joins the parts that are not empty.
func joinNonEmpty(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), separator)
}
