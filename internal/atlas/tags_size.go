package atlas

import (
	"regexp"
	"strconv"

	"github.com/paulmach/osm"
)

// The size of an ordinary car.
const (
	carWidth  = 1.8 // metres
	carHeight = 1.6 // metres
	carWeight = 1.5 // tonnes
)

var (
	metresPerUnit = map[string]float64{"": 1, "m": 1, "cm": 0.01, "'": 0.3048, "ft": 0.3048, `"`: 0.0254, "in": 0.0254}
	tonnesPerUnit = map[string]float64{"": 1, "t": 1, "kg": 0.001, "st": 0.9072, "lbs": 0.0004536}

	// amountAndUnit matches "1.5 m", and each half of 5'6".
	amountAndUnit = regexp.MustCompile(`(\d*\.?\d+)\s*([^\d\s]*)`)
	// decimalComma matches in "1,5 m", but not in "8,000 lbs".
	decimalComma = regexp.MustCompile(`,(\d\d?(\D|$))`)
)

// tooSmallForCars reports whether a legal or a physical limit keeps an ordinary car out.
func tooSmallForCars(tags osm.Tags) bool {
	return isUnder(tags.Find("maxwidth"), metresPerUnit, carWidth) ||
		isUnder(tags.Find("maxwidth:physical"), metresPerUnit, carWidth) ||
		isUnder(tags.Find("maxheight"), metresPerUnit, carHeight) ||
		isUnder(tags.Find("maxheight:physical"), metresPerUnit, carHeight) ||
		isUnder(tags.Find("maxweight"), tonnesPerUnit, carWeight)
}

// isUnder reports whether a measure is less than some amount. It is false for a measure that it cannot read.
func isUnder(measure string, units map[string]float64, least float64) bool {
	if measure == "" {
		return false
	}
	measure = decimalComma.ReplaceAllString(measure, ".$1")
	total := 0.0
	for _, m := range amountAndUnit.FindAllStringSubmatch(measure, -1) {
		amount, err := strconv.ParseFloat(m[1], 64)
		factor, known := units[m[2]]
		if err != nil || !known {
			return false
		}
		total += amount * factor
	}
	return total > 0 && total < least
}
