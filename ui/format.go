package ui

import (
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// formatNonZero returns the text of a value, or nothing for the zero value.
func formatNonZero[T comparable](value T, format func(T) string) string {
	var zero T
	if value == zero {
		return ""
	}
	return format(value)
}

func formatInt[N ~int](n N) string { return strconv.Itoa(int(n)) }

// positionText writes the latitude and the longitude with decimal points, so that a comma can part them.
func positionText(at orb.Point) string {
	return i18n.English.Number(at.Lat(), -1) + ", " + i18n.English.Number(at.Lon(), -1)
}

func nurseLabels(nurses []care.Nurse) string {
	names := make([]string, len(nurses))
	for i, n := range nurses {
		names[i] = n.Label()
	}
	return strings.Join(names, ", ")
}

// nursesToCall is like nurseLabels, with the phone of each nurse who has one.
func nursesToCall(nurses []care.Nurse) string {
	names := make([]string, len(nurses))
	for i, n := range nurses {
		names[i] = n.Label()
		if n.Phone != "" {
			names[i] += " (" + n.Phone + ")"
		}
	}
	return strings.Join(names, ", ")
}
