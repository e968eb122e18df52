package spreadsheet

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// significantDigits is how many digits of a number Excel works with.
const significantDigits = 15

// storedNumber writes a number with all its digits. Only an extreme one gets an exponent.
func storedNumber(number float64) string {
	switch size := math.Abs(number); {
	case size == 0:
		return "0"
	case size < 1e-9 || size >= 1e21:
		return strconv.FormatFloat(number, 'E', -1, 64)
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}

// generalNumber writes a number that has no format, as a column that is wide enough would show it.
func generalNumber(number float64) string {
	if number != math.Trunc(number) {
		number, _ = strconv.ParseFloat(significant(number), 64) // The text is that of a number.
	}
	return storedNumber(number)
}

func significant(number float64) string {
	return strconv.FormatFloat(number, 'e', significantDigits-1, 64)
}

// roundedDigits rounds a number that is not negative, with halves going up. It gives no zeros before the whole part or
// after the decimals.
func roundedDigits(number float64, places int) (whole, decimals string) {
	text := strconv.FormatFloat(number, 'f', -1, 64)
	whole, decimals, _ = strings.Cut(text, ".")
	if len(decimals) > places {
		// In binary, 1.005 is a little less, and would round down.
		exact, _ := new(big.Rat).SetString(significant(number))
		whole, decimals, _ = strings.Cut(exact.FloatString(places), ".")
	}
	return strings.TrimLeft(whole, "0"), strings.TrimRight(decimals, "0")
}

// showDigits shows a number that is not negative.
func (s *formatSection) showDigits(number float64) string {
	if s.has(tokenGeneral) {
		return fillIn(s.tokens, tokenGeneral, generalNumber(number))
	}

	tokens, scaled, grouped := applyScales(s.tokens, number)
	exponent := indexOfKind(tokens, tokenExponent)
	slash := indexOfKind(tokens, tokenSlash)
	switch {
	case math.IsInf(scaled, 0):
		return generalNumber(number)
	case exponent >= 0:
		return showScientific(tokens, exponent, scaled)
	case isFractionBar(tokens, slash):
		return showFraction(tokens, slash, scaled)
	}
	return showDecimal(tokens, scaled, grouped)
}

// applyScales applies the percent signs, and takes out the commas that follow digits. Between digits, such a comma
// groups thousands. After the last, it divides by a thousand.
func applyScales(tokens []formatToken, number float64) (rest []formatToken, scaled float64, grouped bool) {
	rest = make([]formatToken, 0, len(tokens))
	for i, token := range tokens {
		followsDigit := len(rest) > 0 && rest[len(rest)-1].kind == tokenDigit
		switch {
		case token.kind == tokenPercent:
			number *= 100
			rest = append(rest, token)
		case token.kind != tokenComma || !followsDigit:
			rest = append(rest, token)
		case i+1 < len(tokens) && tokens[i+1].kind == tokenDigit:
			grouped = true
		default:
			number /= 1000
		}
	}
	return rest, number, grouped
}

// cutAtPoint leaves the point with the decimals.
func cutAtPoint(tokens []formatToken) (whole, decimals []formatToken) {
	if point := indexOfKind(tokens, tokenPoint); point >= 0 {
		return tokens[:point], tokens[point:]
	}
	return tokens, nil
}

func countDigits(tokens []formatToken) int {
	count := 0
	for _, token := range tokens {
		if token.kind == tokenDigit {
			count++
		}
	}
	return count
}

// padding is what each placeholder shows when the number has no digit for it.
var padding = map[string]string{"0": "0", "?": " "}

func showDecimal(tokens []formatToken, number float64, grouped bool) string {
	wholeTokens, decimalTokens := cutAtPoint(tokens)
	whole, decimals := roundedDigits(number, countDigits(decimalTokens))

	var shown strings.Builder
	shown.WriteString(showWhole(wholeTokens, whole, grouped))
	if countDigits(wholeTokens) == 0 && countDigits(decimalTokens) > 0 {
		shown.WriteString(whole)
	}
	for _, token := range decimalTokens {
		switch {
		case token.kind != tokenDigit:
			shown.WriteString(token.text)
		case decimals == "":
			shown.WriteString(padding[token.text])
		default:
			shown.WriteByte(decimals[0])
			decimals = decimals[1:]
		}
	}
	return shown.String()
}

// showWhole fills the placeholders from the right. The first of them takes all the digits that are left over.
func showWhole(tokens []formatToken, digits string, grouped bool) string {
	var shown strings.Builder
	// placesAfter counts the places to the right of the one being written.
	placesAfter := max(countDigits(tokens), len(digits))
	placeholdersAfter := countDigits(tokens)
	for _, token := range tokens {
		if token.kind != tokenDigit {
			shown.WriteString(token.text)
			continue
		}
		placeholdersAfter--
		for placesAfter > placeholdersAfter {
			placesAfter--
			digit := padding[token.text]
			if placesAfter < len(digits) {
				digit = string(digits[len(digits)-1-placesAfter])
			}
			shown.WriteString(digit)
			if grouped && placesAfter > 0 && placesAfter%3 == 0 && strings.TrimSpace(digit) != "" {
				shown.WriteByte(',')
			}
		}
	}
	return shown.String()
}

// showScientific uses an exponent that is a multiple of the number of placeholders before the point.
func showScientific(tokens []formatToken, at int, number float64) string {
	wholeTokens, decimalTokens := cutAtPoint(tokens[:at])
	step := max(1, countDigits(wholeTokens))
	digits := min(significantDigits, step+countDigits(decimalTokens))
	_, power, _ := strings.Cut(strconv.FormatFloat(number, 'e', digits-1, 64), "e")
	exponent, _ := strconv.Atoi(power) // The text is that of a number.
	exponent -= (exponent%step + step) % step

	mantissa := number / math.Pow10(exponent)
	if math.IsInf(mantissa, 0) {
		return generalNumber(number)
	}
	mark := strings.TrimSuffix(tokens[at].text, "-")
	if exponent < 0 {
		mark = mark[:1] + "-"
	}
	shownExponent := showDecimal(tokens[at+1:], math.Abs(float64(exponent)), false)
	return showDecimal(tokens[:at], mantissa, false) + mark + shownExponent
}

// isFractionBar tells the slash of "# ?/?" from those of "00/00/0000".
func isFractionBar(tokens []formatToken, slash int) bool {
	return slash > 0 && tokens[slash-1].kind == tokenDigit && indexOfKind(tokens[slash+1:], tokenSlash) < 0
}

func showFraction(tokens []formatToken, slash int, number float64) string {
	start := slash
	for start > 0 && tokens[start-1].kind == tokenDigit {
		start--
	}
	after := tokens[slash+1:]
	isText := func(token formatToken) bool { return strings.Trim(token.text, "#?0123456789") != "" }
	end := slices.IndexFunc(after, isText)
	if end < 0 {
		end = len(after)
	}

	var whole float64
	hasWhole := countDigits(tokens[:start]) > 0
	if hasWhole {
		whole, number = math.Modf(number)
	}
	denominator := denominatorOf(number, fillIn(after[:end], tokenSlash, ""))
	numerator := math.Round(number * denominator)
	suffix := showWhole(after[end:], "", false)
	if hasWhole && (numerator == 0 || numerator == denominator) {
		digits := storedNumber(whole + numerator/denominator)
		return showWhole(tokens[:start], digits, false) + suffix
	}
	fraction := showWhole(tokens[start:slash], storedNumber(numerator), false) + "/" + storedNumber(denominator)
	return showDecimal(tokens[:start], whole, false) + fraction + suffix
}

// denominatorOf gives the denominator that a code spells out, or else the best one that fits in its placeholders.
func denominatorOf(number float64, code string) float64 {
	const maxDigits = 3
	if fixed, err := strconv.Atoi(code); err == nil && fixed > 0 {
		return float64(fixed)
	}

	miss := func(denominator float64) float64 {
		return math.Abs(number - math.Round(number*denominator)/denominator)
	}
	best := 1.0
	for denominator := 2.0; denominator < math.Pow10(min(len(code), maxDigits)); denominator++ {
		if miss(denominator) < miss(best) {
			best = denominator
		}
	}
	return best
}
