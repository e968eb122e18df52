package spreadsheet

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
)

// msoFormatPattern captures the number format that a page asks Excel for, with any quotes around it.
const msoFormatPattern = `mso-number-format\s*:\s*("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(?:\\.|[^;}\\])*)`

var (
	msoFormat = regexp.MustCompile(`(?i)` + msoFormatPattern)
	// formattingRule captures the selectors of a CSS rule, and its number format.
	formattingRule = regexp.MustCompile(`(?i)([^{}]+)\{[^{}]*` + msoFormatPattern)
	// cssEscape matches a character by its code, which Excel gives in four digits, or after a backslash.
	cssEscape = regexp.MustCompile(`\\(?:00[[:xdigit:]]{2}|20[[:xdigit:]]{2}|.)`)
	// bareWholeNumber matches digits that no format has touched, and that Excel would keep whole.
	bareWholeNumber = regexp.MustCompile(`^[1-9]\d{0,14}$`)
)

// htmlFormats applies the number formats of a page. A spreadsheet program saves each cell's text already formatted, but
// a reporting system writes the bare number, and leaves it to Excel to add the zeros and dashes.
type htmlFormats struct {
	formatter formatter
	byClass   map[string]string
}

func (f *htmlFormats) readStyleSheet(css string) {
	if f.byClass == nil {
		f.byClass = map[string]string{}
	}
	for _, rule := range formattingRule.FindAllStringSubmatch(css, -1) {
		for _, class := range selectedClass.FindAllStringSubmatch(rule[1], -1) {
			f.byClass[class[1]] = cssFormatCode(rule[2])
		}
	}
}

func (f *htmlFormats) apply(cell Cell, attributes map[string]string) (Cell, *Fault) {
	var code string
	for class := range strings.FieldsSeq(attributes["class"]) {
		code = cmp.Or(f.byClass[class], code)
	}
	if match := msoFormat.FindStringSubmatch(attributes["style"]); match != nil {
		code = cssFormatCode(match[1])
	}

	isBare := code != "" && cell.Shown == cell.Stored && bareWholeNumber.MatchString(cell.Shown)
	// The "20" of a format such as "[m]" is already formatted, and is not twenty days.
	if !isBare || f.formatter.parsed(code).showsDates() {
		return cell, nil
	}
	return f.formatter.numberCell(cell.Stored, code)
}

func cssFormatCode(value string) string {
	value = strings.TrimSpace(value)
	if len(value) >= 2 && (value[0] == '"' || value[0] == '\'') {
		value = value[1 : len(value)-1]
	}
	return excelFormatCode(cssEscape.ReplaceAllStringFunc(value, func(escape string) string {
		if code, err := strconv.ParseUint(escape[1:], 16, 16); err == nil && len(escape) == len(`\0022`) {
			return string(rune(code))
		}
		return escape[1:]
	}))
}
