package addressfile

import (
	"math"
	"strings"

	"github.com/paulmach/orb"
)

// Row is an address. Its texts may share their memory with the whole line.
type Row struct {
	// Number has its suffix after a space, as in "12 bis".
	Number, Street, Postcode, Town string
	// Village is a former town, a borough or a hamlet within the town.
	Village string
	// At has NaN for a coordinate that cannot be read.
	At        orb.Point
	Precision Precision
	// Ended says that the address is no longer in use.
	Ended bool

	// Line is where the row starts, counted from 1. Entry names the file within an archive, if there is one.
	Line  int
	Entry string
}

// Complete reports whether the row has a number, a street and a position.
func (r Row) Complete() bool {
	return r.Number != "" && r.Street != "" && !math.IsNaN(r.At[0]+r.At[1])
}

// Precision says what a position stands for. A smaller value is better. Kept maps store these values.
type Precision uint8

// The precisions. A file that says nothing of it is taken to give buildings.
const (
	AtBuilding Precision = iota
	// NearBuilding is on the lot, or on the road in front of it.
	NearBuilding
	// Uncertain may be kilometres off.
	Uncertain
)

// parsePrecision reads the RQA's quality of a position, or the kind of position of the BAN or a BAL.
func parsePrecision(text string) Precision {
	text = strings.ToLower(text)
	hasPrefix := func(prefixes ...string) bool {
		for _, prefix := range prefixes {
			if strings.HasPrefix(text, prefix) {
				return true
			}
		}
		return false
	}

	switch {
	case text == "", hasPrefix("bât", "bat", "building", "entr", "cage", "logement"):
		return AtBuilding
	case hasPrefix("incertain", "uncertain", "inconnu", "unknown", "approx"):
		return Uncertain
	}
	return NearBuilding
}

// houseNumber joins a number and its suffix. It is empty for a row that stands for a whole street or hamlet.
func houseNumber(number, suffix string) string {
	const none = "99999" // in France
	// Some files write the number 12 as "12.0".
	number = strings.TrimSuffix(number, ".0")
	switch {
	case number == "", number == none:
		return ""
	case suffix == "":
		return number
	}
	return number + " " + strings.TrimSuffix(suffix, ".0")
}
