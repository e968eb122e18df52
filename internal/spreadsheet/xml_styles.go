package spreadsheet

import (
	"cmp"
	"encoding/xml"
)

// The families of OpenDocument styles that are looked up. The styles of Excel 2003 XML are all those of cells.
const (
	familyTable     = "table"
	familyCell      = "table-cell"
	familyParagraph = "paragraph"
	familyText      = "text"
)

// defaultStyle is the style of a cell that names none.
const defaultStyle = "Default"

type xmlStyleName struct {
	family, name string
}

// xmlStyle is what matters of a style of OpenDocument or of Excel 2003 XML.
type xmlStyle struct {
	parent     string
	font       strike
	hidesSheet bool
	// format is the code of Excel's number format. OpenDocument saves the formatted text itself.
	format string
}

// xmlStyles gathers the styles of a workbook, which come before its sheets.
type xmlStyles struct {
	byName map[xmlStyleName]*xmlStyle
	// current is the style being read, and is nil outside any.
	current *xmlStyle
}

func (s *xmlStyles) startElement(element xml.StartElement) {
	switch element.Name.Local {
	case "style":
		name := xmlStyleName{family: xmlAttribute(element, "family"), name: xmlAttribute(element, "name")}
		s.startStyle(name, xmlAttribute(element, "parent-style-name"))
	case "Style":
		name := xmlStyleName{family: familyCell, name: xmlAttribute(element, "ID")}
		s.startStyle(name, xmlAttribute(element, "Parent"))
	}
	if s.current == nil {
		return
	}

	switch element.Name.Local {
	case "table-properties":
		s.current.hidesSheet = xmlAttribute(element, "display") == "false"
	case "text-properties":
		line := xmlAttribute(element, "text-line-through-style")
		kind := xmlAttribute(element, "text-line-through-type")
		if line != "" || kind != "" {
			s.current.font = strikeIf(line != "none" && kind != "none")
		}
	case "NumberFormat":
		s.current.format = excelFormatCode(xmlAttribute(element, "Format"))
	case "Font":
		s.current.font = strikeIf(xmlAttribute(element, "StrikeThrough") == "1")
	}
}

func (s *xmlStyles) startStyle(name xmlStyleName, parent string) {
	if s.byName == nil {
		s.byName = map[xmlStyleName]*xmlStyle{}
	}
	s.current = &xmlStyle{parent: parent}
	s.byName[name] = s.current
}

func (s *xmlStyles) endElement(name string) {
	if name == "style" || name == "Style" {
		s.current = nil
	}
}

// find gives a style with all that it inherits. An unknown style says nothing.
func (s *xmlStyles) find(family, name string) xmlStyle {
	const maxAncestors = 16 // Styles may inherit in a circle.
	var found xmlStyle
	for range maxAncestors {
		style := s.byName[xmlStyleName{family: family, name: name}]
		if style == nil {
			break
		}
		found.font = cmp.Or(found.font, style.font)
		found.hidesSheet = found.hidesSheet || style.hidesSheet
		found.format = cmp.Or(found.format, style.format)
		name = style.parent
	}
	return found
}

// xmlColumnStyles names the style that each column of a sheet gives to its cells.
type xmlColumnStyles []string

// add reads the element of a column, which may stand for several.
func (c *xmlColumnStyles) add(element xml.StartElement) {
	first := max(len(*c), parseCount(xmlAttribute(element, "Index"))-1)
	count := max(parseCount(xmlAttribute(element, "number-columns-repeated")), excelSpan(element, "Span"))
	for column := len(*c); column < min(first+count, maxColumns); column++ {
		name := ""
		if column >= first {
			name = styleForCells(element)
		}
		*c = append(*c, name)
	}
}

func (c *xmlColumnStyles) at(column int) string {
	if column >= len(*c) {
		return ""
	}
	return (*c)[column]
}

// styleForCells names the style that a table, a column or a row gives to those of its cells that name none.
func styleForCells(element xml.StartElement) string {
	return cmp.Or(xmlAttribute(element, "default-cell-style-name"), xmlAttribute(element, "StyleID"))
}
