package atlas

import (
	"regexp"
	"strconv"
	"strings"
)

// cardinals gives the value of each French and English word for a number.
var cardinals = map[string]int{
	"un": 1, "une": 1, "deux": 2, "trois": 3, "quatre": 4, "cinq": 5, "six": 6, "sept": 7, "huit": 8, "neuf": 9,
	"dix": 10, "onze": 11, "douze": 12, "treize": 13, "quatorze": 14, "quinze": 15, "seize": 16,
	"vingt": 20, "vingts": 20, "trente": 30, "quarante": 40, "cinquante": 50, "soixante": 60,
	"septante": 70, "huitante": 80, "nonante": 90, "cent": 100, "cents": 100, "mille": 1000, "mil": 1000,

	"one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "seven": 7, "eight": 8, "nine": 9, "ten": 10,
	"eleven": 11, "twelve": 12, "thirteen": 13, "fourteen": 14, "fifteen": 15, "sixteen": 16, "seventeen": 17,
	"eighteen": 18, "nineteen": 19, "twenty": 20, "thirty": 30, "forty": 40, "fifty": 50, "sixty": 60,
	"seventy": 70, "eighty": 80, "ninety": 90, "hundred": 100, "thousand": 1000,
}

var irregularOrdinals = map[string]int{
	"premier": 1, "premiere": 1, "seconde": 2, "cinquieme": 5, "neuvieme": 9,
	"first": 1, "second": 2, "third": 3, "fifth": 5, "eighth": 8, "ninth": 9, "twelfth": 12,
}

// wordValue returns the value of a word such as "douze", "douzième" or "twelfth", or 0.
func wordValue(text string) (value int, isOrdinal bool) {
	if value := cardinals[text]; value > 0 {
		return value, false
	}
	if stem, cut := strings.CutSuffix(text, "ieme"); cut {
		value = max(cardinals[stem], cardinals[stem+"e"])
	} else if stem, cut := strings.CutSuffix(text, "ieth"); cut {
		value = cardinals[stem+"y"]
	} else if stem, cut := strings.CutSuffix(text, "th"); cut {
		value = cardinals[stem]
	}
	value = max(value, irregularOrdinals[text])
	return value, value > 0
}

// spelledNumber reads the number that the first of some words spell, as in "quatre vingt dix" or "twenty first".
// It returns how many words that takes, which is 0 if they spell none.
func spelledNumber(texts []string) (number, count int) {
	for i, text := range texts {
		if i == count && i > 0 && oneOf(text, "et", "and") {
			continue
		}
		value, isOrdinal := wordValue(text)
		longer := continueNumber(number, value)
		if longer == 0 {
			break
		}
		number = longer
		count = i + 1
		if isOrdinal {
			break
		}
	}
	return number, count
}

// continueNumber returns the number that is spelled when a word's value follows another number, or 0 if it cannot.
func continueNumber(number, value int) int {
	rest := number % 100
	switch {
	case number == 0, value == 0:
		return value
	case value == 1000 && number < 1000:
		return number * value
	case value == 100 && rest > 0 && number%1000 < 20:
		return number - rest + rest*value
	case value == 20 && rest == 4:
		return number - rest + 80
	case value <= 100 && number%1000 == 0, value < 100 && rest == 0,
		value < 10 && rest%10 == 0, value < 20 && (rest == 60 || rest == 80):
		return number + value
	}
	return 0
}

var romanNumeral = regexp.MustCompile(`^(x{0,3})(ix|iv|v?i{0,3})$`)

// romanValue reads a Roman numeral up to 39, as kings and popes have. It returns 0 for any other text.
func romanValue(text string) int {
	if strings.Trim(text, "ivx") != "" {
		return 0
	}
	m := romanNumeral.FindStringSubmatch(text)
	if m == nil {
		return 0
	}
	units := 5*strings.Count(m[2], "v") + strings.Count(m[2], "i")
	switch m[2] {
	case "iv":
		units = 4
	case "ix":
		units = 9
	}
	return 10*len(m[1]) + units
}

// withDigits returns the words of a street's name with each number in digits.
func withDigits(texts []string) []string {
	result := make([]string, 0, len(texts))
	for i := 0; i < len(texts); {
		number, count := spelledNumber(texts[i:])
		// In "Avenue V" the letter is a letter, and in "Rue Charles V" and "Rang V" it is a number.
		isLetter := len(texts[i]) == 1 && (i == 0 || !oneOf(streetTypes[texts[i-1]], "", "rang"))
		if count == 0 && !isLetter {
			number = romanValue(texts[i])
		}

		if number > 0 {
			result = append(result, strconv.Itoa(number))
		} else {
			result = append(result, texts[i])
		}
		i += max(count, 1)
	}
	return result
}
