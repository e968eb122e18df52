package i18n

import (
	"strconv"
	"strings"

	"tournee/internal/care"
)

// Number writes x with the given number of decimals, or with as many as it takes if that is negative.
func (l *Language) Number(x float64, decimals int) string {
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if l == French {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// Kilometres is a whole number of km.
func (l *Language) Kilometres(km float64) string { return l.Number(km, 0) + "\u00a0km" }

// Percent is "85 %".
func (l *Language) Percent(p care.Percent) string {
	return l.T("sectors.percent", "number", strconv.Itoa(int(p)))
}
