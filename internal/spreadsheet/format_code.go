package spreadsheet

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// formatCode is a parsed format code, as section 18.8.31 of ECMA-376 defines it. The zero value is the general
// format.
//
// excelize's formatter is not used: it ignores conditions, which garbles Excel's own format for phone numbers, drops
// the text beside "General", and formats only the cells of an .xlsx.
type formatCode struct {
	// numbers holds up to three sections.
	numbers []formatSection
	// text is empty if the format leaves text as it is.
	text []formatToken
}

// formatSection is a part of a format code between semicolons.
type formatSection struct {
	tokens    []formatToken
	condition condition
	// french says that the section names months and days in French.
	french bool
}

type formatToken struct {
	kind tokenKind
	text string
}

type tokenKind int

const (
	tokenLiteral tokenKind = iota
	// tokenDigit is one of the placeholders 0, # and ?.
	tokenDigit
	tokenPoint
	tokenComma
	tokenPercent
	tokenSlash
	tokenExponent
	tokenGeneral
	tokenText
	// tokenDate is a part of a date or a time, in lower case: "yyyy", "h", "[mm]". tokenHalfDay is "AM/PM" or "A/P".
	tokenDate
	tokenHalfDay
)

var symbolKinds = map[string]tokenKind{
	"0": tokenDigit, "#": tokenDigit, "?": tokenDigit,
	".": tokenPoint, ",": tokenComma, "%": tokenPercent, "/": tokenSlash, "@": tokenText,
	"e+": tokenExponent, "e-": tokenExponent,
	"general": tokenGeneral, "am/pm": tokenHalfDay, "a/p": tokenHalfDay,
}

var (
	formatLexeme  = regexp.MustCompile(`(?is)"[^"]*"?|\[[^\]]*\]|[\\_*].|general|am/pm|a/p|e[+-]|y+|m+|d+|h+|s+|.`)
	datePart      = regexp.MustCompile(`^(?:[ymdhs]+|\[(?:h+|m+|s+)\])$`)
	conditionCode = regexp.MustCompile(`^\[([<>]=?|<>|=)\s*([-+\d.eE]+)\s*\]$`)
	// localeCode captures the currency and the locale of "[$€-40C]".
	localeCode = regexp.MustCompile(`^\[\$([^-\]]*)-?(.*)\]$`)
	// frenchLocale matches a language tag, or a Windows locale, whose last byte is the language.
	frenchLocale = regexp.MustCompile(`(?i)^(?:fr\b|[[:xdigit:]]*0c$)`)
)

func parseFormatCode(code string) formatCode {
	const maxNumberSections = 3
	if code == "" {
		return formatCode{}
	}

	sections := []formatSection{{}}
	for _, lexeme := range formatLexeme.FindAllString(code, -1) {
		if lexeme == ";" {
			sections = append(sections, formatSection{})
		} else {
			sections[len(sections)-1].add(lexeme)
		}
	}

	last := len(sections) - 1
	if last >= maxNumberSections || sections[last].has(tokenText) {
		return formatCode{numbers: sections[:min(last, maxNumberSections)], text: sections[last].tokens}
	}
	return formatCode{numbers: sections}
}

func (s *formatSection) add(lexeme string) {
	token := formatToken{kind: symbolKinds[strings.ToLower(lexeme)], text: lexeme}
	switch {
	case datePart.MatchString(strings.ToLower(lexeme)):
		token = formatToken{kind: tokenDate, text: strings.ToLower(lexeme)}
	case lexeme[0] == '"':
		token.text = strings.Trim(lexeme, `"`)
	case lexeme[0] == '\\':
		token.text = lexeme[1:]
	case lexeme[0] == '_':
		token.text = " " // It leaves the room of the next character.
	case lexeme[0] == '*':
		return // It fills the width of the column.
	case lexeme[0] == '[':
		s.addBracketed(lexeme)
		return
	}
	s.tokens = append(s.tokens, token)
}

// addBracketed reads a condition, or a currency and a locale. It ignores colours.
func (s *formatSection) addBracketed(lexeme string) {
	if match := conditionCode.FindStringSubmatch(lexeme); match != nil {
		bound, _ := strconv.ParseFloat(match[2], 64) // A malformed bound is 0.
		s.condition = condition{operator: match[1], bound: bound}
	}
	if match := localeCode.FindStringSubmatch(lexeme); match != nil {
		s.tokens = append(s.tokens, formatToken{kind: tokenLiteral, text: match[1]})
		s.french = frenchLocale.MatchString(match[2])
	}
}

func (s *formatSection) has(kind tokenKind) bool {
	return indexOfKind(s.tokens, kind) >= 0
}

func (s *formatSection) showsDate() bool {
	return s.has(tokenDate) || s.has(tokenHalfDay)
}

func indexOfKind(tokens []formatToken, kind tokenKind) int {
	return slices.IndexFunc(tokens, func(token formatToken) bool { return token.kind == kind })
}

// condition says which numbers a section is for. The zero value holds for all.
type condition struct {
	operator string
	bound    float64
}

func (c condition) holds(number float64) bool {
	return c.operator == "" ||
		number < c.bound && strings.Contains(c.operator, "<") ||
		number > c.bound && strings.Contains(c.operator, ">") ||
		number == c.bound && strings.Contains(c.operator, "=")
}

func (c condition) holdsOnlyBelowZero() bool {
	return c.bound <= 0 && !c.holds(0) && !c.holds(1)
}

// sectionFor chooses the section of a number, and is nil if none is for it. A section that is only for negative numbers
// writes their sign itself, if at all.
func (f formatCode) sectionFor(number float64) (section *formatSection, writesSign bool) {
	var usual []condition
	switch len(f.numbers) {
	case 2:
		usual = []condition{{operator: ">="}}
	case 3:
		usual = []condition{{operator: ">"}, {operator: "<"}}
	}

	takesNoPositive := false
	for i := range f.numbers {
		rule := f.numbers[i].condition
		if rule.operator == "" && i < len(usual) {
			rule = usual[i]
		}
		if rule.holds(number) {
			return &f.numbers[i], takesNoPositive || rule.holdsOnlyBelowZero()
		}
		takesNoPositive = rule.bound <= 0 && rule.holds(1)
	}
	return nil, false
}

func (f formatCode) showNumber(number float64, date1904 bool) string {
	section, writesSign := f.sectionFor(number)
	switch {
	case section == nil:
		return generalNumber(number)
	case section.showsDate():
		return section.showDate(number, date1904)
	case number >= 0:
		return section.showDigits(math.Abs(number)) // Zero may have a sign.
	}

	shown := section.showDigits(-number)
	roundsToZero := shown == section.showDigits(0)
	if writesSign || roundsToZero {
		return shown
	}
	return "-" + shown
}

func (f formatCode) showsDates() bool {
	return len(f.numbers) > 0 && f.numbers[0].showsDate()
}

func (f formatCode) showText(text string) string {
	if len(f.text) == 0 {
		return text
	}
	return fillIn(f.text, tokenText, text)
}

// fillIn writes tokens as they stand, and a value for those of one kind.
func fillIn(tokens []formatToken, kind tokenKind, value string) string {
	var shown strings.Builder
	for _, token := range tokens {
		if token.kind == kind {
			shown.WriteString(value)
		} else {
			shown.WriteString(token.text)
		}
	}
	return shown.String()
}
