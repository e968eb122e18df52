package spreadsheet

import (
	"encoding/xml"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// xlsxCell is a cell as its element gives it, before it is formatted.
type xlsxCell struct {
	// kind is the type of the value, such as "s" for a shared string.
	kind       string
	style      int
	value      string
	inline     richText
	hasFormula bool
}

// readRows goes through the sheet's part to the end of its cells, which must be there.
func (r *xlsxSheetReader) readRows() *Fault {
	visible, err := r.book.GetSheetVisible(r.sheet.Name)
	if err != nil {
		return &Fault{Key: keyDamaged}
	}
	r.hidden = !visible

	decoder := r.book.decoder(r.book.sheetParts[r.sheet.Name])
	for depth := 0; ; {
		token, err := decoder.RawToken()
		if err != nil {
			return &Fault{Key: keyDamaged}
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			if token.Name.Local != "row" {
				continue
			}
			if fault := r.readRow(decoder, token); fault != nil {
				return fault
			}
			depth--
		case xml.EndElement:
			depth--
			// The part of a chart ends without any cells.
			if token.Name.Local == "sheetData" || depth == 0 {
				return nil
			}
		}
	}
}

func (r *xlsxSheetReader) readRow(decoder *xml.Decoder, start xml.StartElement) *Fault {
	hidden, _ := strconv.ParseBool(xmlAttribute(start, "hidden")) // A row without the attribute is shown.
	number, _ := strconv.Atoi(xmlAttribute(start, "r"))           // A row without a number follows the last one.
	if number == 0 {
		number = r.lastRow + 1
	}
	damaged := &Fault{Key: keyDamaged, Sheet: r.sheet.Name, Row: number}
	if number <= r.lastRow {
		return damaged
	}
	r.lastRow = number

	row := Row{Number: number, Hidden: r.hidden || hidden}
	for column := -1; ; {
		token, err := decoder.RawToken()
		if err != nil {
			return damaged
		}
		if end, ok := token.(xml.EndElement); ok && end.Name.Local == "row" {
			return r.sheet.addRow(row)
		}
		element, ok := token.(xml.StartElement)
		if !ok || element.Name.Local != "c" {
			continue
		}

		column = columnOf(element, column)
		source, err := readXLSXCell(decoder, element)
		if err != nil || column < 0 {
			return damaged
		}
		if fault := r.addCell(&row, column, source); fault != nil {
			return fault
		}
	}
}

// columnOf gives the column of a cell, counted from 0, or -1 for a bad name. A cell without a name follows the last.
func columnOf(cell xml.StartElement, last int) int {
	name := xmlAttribute(cell, "r")
	if name == "" {
		return last + 1
	}
	column, _, err := excelize.CellNameToCoordinates(name)
	if err != nil {
		return -1
	}
	return column - 1
}

func readXLSXCell(decoder *xml.Decoder, start xml.StartElement) (xlsxCell, error) {
	cell := xlsxCell{kind: xmlAttribute(start, "t")}
	// A cell without a style has the first. The styles of rows and columns are only for cells that have no element.
	if style := xmlAttribute(start, "s"); style != "" {
		cell.style, _ = strconv.Atoi(style) // So has a cell with a malformed style.
	}
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return cell, err
		}
		if end, ok := token.(xml.EndElement); ok && end.Name.Local == "c" {
			return cell, nil
		}

		element, _ := token.(xml.StartElement)
		switch element.Name.Local {
		case "f":
			cell.hasFormula = true
		case "v":
			cell.value, err = readCharacters(decoder, "v")
		case "is":
			cell.inline, err = readXLSXString(decoder, "is")
		}
		if err != nil {
			return cell, err
		}
	}
}

func (r *xlsxSheetReader) addCell(row *Row, column int, source xlsxCell) *Fault {
	cell, fault := r.book.cell(source)
	switch {
	case fault != nil:
		fault.Sheet = r.sheet.Name
		fault.Row = row.Number
		return fault
	case cell.Empty():
		if source.hasFormula && r.scan.hasUnsavedFormulas && column < maxColumns {
			r.blanks = append(r.blanks, cellPosition{column: column, rowNumber: row.Number})
		}
	case column >= maxColumns:
		return tooManyColumns(r.sheet.Name, row.Number)
	default:
		row.Set(column, cell)
	}
	return nil
}

func (b *xlsxBook) cell(source xlsxCell) (cell Cell, fault *Fault) {
	text, ok := b.text(source)
	if !ok {
		return Cell{}, &Fault{Key: keyDamaged}
	}

	code, font := b.styleSheet.style(source.style)
	switch value := text.cleaned; {
	case value == "":
		return Cell{}, nil
	case source.kind == "" || source.kind == "n":
		cell, fault = b.formatter.numberCell(value, code)
	case source.kind == "b" && (value == "0" || value == "1"):
		cell = boolCell(int(value[0] - '0'))
	case source.kind == "d":
		cell, fault = b.formatter.dateCell(value, code)
	case source.kind == "e":
		cell = withError(TextCell(value), true)
	default:
		cell, fault = b.formatter.textCell(value, code)
	}
	return text.markStruck(cell, font), fault
}

// text gives the value of a cell. It is not ok if that is a shared string that the workbook lacks.
func (b *xlsxBook) text(source xlsxCell) (text sharedString, ok bool) {
	switch {
	case source.inline.text != "":
		return newSharedString(source.inline), true
	case source.kind != "s" || source.value == "":
		return sharedString{cleaned: Clean(unescapeXLSX(source.value))}, true
	}
	index, err := strconv.Atoi(strings.TrimSpace(source.value))
	if err != nil || index < 0 || index >= len(b.sharedStrings) {
		return sharedString{}, false
	}
	return b.sharedStrings[index], true
}
