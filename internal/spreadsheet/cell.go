package spreadsheet

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Cell is a value, both as a spreadsheet shows it and as the file stores it.
type Cell struct {
	// Shown is the formatted text, which keeps leading zeros.
	Shown string
	// Stored is the raw value, which keeps every decimal.
	Stored string
	// Unstruck is, for a Struck cell, the cleaned text that is not struck out. It is empty if all of it is.
	Unstruck string
	// Struck says that some or all of the text is struck out. Shown and Stored still hold all of it.
	Struck bool
	// Unsaved marks a formula whose result is not in the file. Stored then holds the formula, or "=…".
	Unsaved bool
	// Merged marks the value of a merged cell that begins on an earlier row.
	Merged bool
}

// TextCell makes a cell of a plain text.
func TextCell(text string) Cell {
	text = Clean(text)
	return Cell{Shown: text, Stored: text}
}

// Empty reports whether the cell has neither a value nor a formula.
func (c Cell) Empty() bool {
	return c.Shown == "" && c.Stored == "" && !c.Unsaved
}

// carriageReturns matches a line break of Windows or of an old Mac. Some exports double the carriage return.
var carriageReturns = regexp.MustCompile(`\r+\n|\r`)

// Clean trims a text, composes its accents, and removes invisible characters. It keeps line breaks.
func Clean(text string) string {
	isPrintableASCII := !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' })
	if isPrintableASCII {
		return strings.TrimSpace(text)
	}
	if strings.Contains(text, "\r") {
		text = carriageReturns.ReplaceAllString(text, "\n")
	}
	return norm.NFC.String(strings.TrimSpace(strings.Map(cleanRune, text)))
}

func cleanRune(r rune) rune {
	const drop = -1
	switch r {
	case '\n':
		return r
	case '\u200b', '\ufeff', '\u00ad', '\u200e', '\u200f':
		return drop
	}
	if unicode.IsSpace(r) || unicode.IsControl(r) {
		return ' '
	}
	return r
}

// TrimEmpty drops the empty cells at the end of a row.
func TrimEmpty(cells []Cell) []Cell {
	for len(cells) > 0 && cells[len(cells)-1].Empty() {
		cells = cells[:len(cells)-1]
	}
	return cells
}
