package spreadsheet

import (
	"encoding/xml"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
)

// readXLSXString reads a shared or an inline string, up to the end of its element. It leaves out the phonetic guide.
func readXLSXString(decoder *xml.Decoder, element string) (richText, error) {
	var builder richTextBuilder
	var font strike
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return richText{}, err
		}
		if end, ok := token.(xml.EndElement); ok && end.Name.Local == element {
			return builder.richText(), nil
		}

		start, _ := token.(xml.StartElement)
		var text string
		switch start.Name.Local {
		case "r":
			font = strikeInherited
		case "rPr":
			// The properties of a run replace the cell's font as a whole.
			font = strikeOff
		case "strike":
			value := xmlAttribute(start, "val")
			font = strikeIf(value != "0" && value != "false")
		case "rPh":
			_, err = readCharacters(decoder, "rPh")
		case "t":
			text, err = readCharacters(decoder, "t")
			builder.write(unescapeXLSX(text), font)
		}
		if err != nil {
			return richText{}, err
		}
	}
}

// readCharacters reads the character data up to the end of an element.
func readCharacters(decoder *xml.Decoder, element string) (string, error) {
	var text strings.Builder
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.CharData:
			text.Write(token)
		case xml.EndElement:
			if token.Name.Local == element {
				return text.String(), nil
			}
		}
	}
}

// xlsxEscapes matches escapes that follow each other, since two of them may make one character.
var xlsxEscapes = regexp.MustCompile(`(?:_x[[:xdigit:]]{4}_)+`)

// unescapeXLSX replaces each "_xHHHH_" with the UTF-16 code unit that it stands for.
func unescapeXLSX(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return xlsxEscapes.ReplaceAllStringFunc(text, func(escapes string) string {
		var units []uint16
		for digits := range strings.FieldsFuncSeq(escapes, func(r rune) bool { return r == '_' || r == 'x' }) {
			unit, _ := strconv.ParseUint(digits, 16, 16) // The pattern allows only four digits.
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}
