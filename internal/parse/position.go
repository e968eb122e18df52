package parse

import (
	"errors"
	"math"
	"regexp"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

var (
	// writtenDegrees captures the number and any hemisphere of "72.5° W". O is the French "ouest".
	writtenDegrees = regexp.MustCompile(`^(\S+?)\s*°?\s*([NSEWO]?)$`)
	// writtenPosition matches "46.35, -72.55" and "46,35° N 72,55° O".
	writtenPosition = regexp.MustCompile(`^([-+−]?\d+(?:[.,]\d+)?\s*°?\s*[NS]?)` + // latitude
		`\s*(?:[,;/]\s*|\s)` +
		`([-+−]?\d+(?:[.,]\d+)?\s*°?\s*[EWO]?)$`) // longitude
)

// Position reads a typed latitude and longitude, as maps give them: "46.35, -72.55". If the centre has a position,
// the result must pass [CheckPosition].
func Position(l *i18n.Language, text string, centre care.Address) (orb.Point, error) {
	position, err := parseTyped(l, strings.Trim(text, " ()"), cellPosition)
	if err != nil || !centre.Located() {
		return position, err
	}
	if _, message := CheckPosition(l, position, centre.Position); message != "" {
		return position, errors.New(message)
	}
	return position, nil
}

func cellPosition(cell spreadsheet.Cell) (orb.Point, *spreadsheet.Fault) {
	match := writtenPosition.FindStringSubmatch(cell.Shown)
	// "46,35" is one number, not two.
	if match == nil || decimalNumber.MatchString(cell.Shown) {
		return orb.Point{}, unreadable("cell.not_position", cell)
	}

	latitude, latitudeFault := CellLatitude(spreadsheet.TextCell(match[1]))
	longitude, longitudeFault := CellLongitude(spreadsheet.TextCell(match[2]))
	position := orb.Point{longitude, latitude}
	if latitudeFault != nil || longitudeFault != nil || position == (orb.Point{}) {
		return orb.Point{}, unreadable("cell.not_position", cell)
	}

	// Maps give more digits than Excel would keep.
	const sevenDecimals = 1e7
	return orb.Round(position, sevenDecimals).(orb.Point), nil
}

// CellLatitude reads decimal degrees, with a sign or a hemisphere.
func CellLatitude(cell spreadsheet.Cell) (float64, *spreadsheet.Fault) {
	const maxLatitude = 85
	if degrees, ok := signedDegrees(cell.Stored, "N", "S"); ok && math.Abs(degrees) <= maxLatitude {
		return degrees, nil
	}
	return 0, unreadable("cell.not_latitude", cell)
}

// CellLongitude reads decimal degrees, with a sign or a hemisphere.
func CellLongitude(cell spreadsheet.Cell) (float64, *spreadsheet.Fault) {
	const maxLongitude = 180
	if degrees, ok := signedDegrees(cell.Stored, "E", "WO"); ok && math.Abs(degrees) <= maxLongitude {
		return degrees, nil
	}
	return 0, unreadable("cell.not_longitude", cell)
}

// signedDegrees reads a number that has either a minus sign or one of the letters of a hemisphere, or neither.
func signedDegrees(text, positiveLetters, negativeLetters string) (float64, bool) {
	match := writtenDegrees.FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	degrees, isNumber := Decimal(match[1])
	hemisphere := match[2]
	switch {
	case !isNumber, hemisphere != "" && degrees < 0:
		return 0, false
	case hemisphere == "", strings.Contains(positiveLetters, hemisphere):
		return degrees, true
	case strings.Contains(negativeLetters, hemisphere):
		return -degrees, true
	}
	return 0, false
}

// Axis is one of the two coordinates of a position.
type Axis int

// The axes of a position.
const (
	LatitudeAxis Axis = iota
	LongitudeAxis
)

// CheckPosition checks that a position lies within [care.FarthestMetres] of a centre. If it does not, the message
// names the likely mistake, and the axis is the coordinate to correct. Otherwise the message is empty.
func CheckPosition(l *i18n.Language, position, centre orb.Point) (axis Axis, message string) {
	isNear := func(longitude, latitude float64) bool {
		return geo.DistanceHaversine(orb.Point{longitude, latitude}, centre) <= care.FarthestMetres
	}
	longitude, latitude := position.Lon(), position.Lat()
	if isNear(longitude, latitude) {
		return LatitudeAxis, ""
	}

	text := l.Number(latitude, -1) + " / " + l.Number(longitude, -1)
	if isNear(latitude, longitude) {
		return LatitudeAxis, l.T("read.position_swapped", "value", text)
	}
	if isNear(-longitude, latitude) {
		return LongitudeAxis, l.T("read.position_sign", "value", l.Number(longitude, -1))
	}

	distance := l.Kilometres(geo.DistanceHaversine(position, centre) / 1000)
	message = l.T("read.position_far", "value", text, "distance", distance)
	if isNear(centre.Lon(), latitude) {
		return LongitudeAxis, message
	}
	return LatitudeAxis, message
}
