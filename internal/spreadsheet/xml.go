package spreadsheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
)

// xmlReader reads OpenDocument and Excel 2003 XML, which have nearly the same structure. The names of elements and
// attributes are in lower case in OpenDocument, and capitalised in Excel's.
type xmlReader struct {
	sheets []*Sheet
	// builder builds the current sheet.
	builder     *sheetBuilder
	sheetHidden bool

	styles    *xmlStyles
	formatter formatter
	// tableStyle and columnStyles name the styles that the current sheet and its columns give to their cells.
	tableStyle   string
	columnStyles xmlColumnStyles

	// rowStart and cellStart are the start tags of the current row and cell.
	rowStart, cellStart xml.StartElement
	// dataType is the type that Excel gives the current cell.
	dataType string
	// text gathers the character data of the current cell while textDepth is above 0.
	text       richTextBuilder
	textDepth  int
	paragraphs int
	// fonts has an item for each open paragraph and span of the current cell.
	fonts []strike
}

// openXML adds the styles that it meets to those that it is given.
func openXML(source io.Reader, styles *xmlStyles) ([]*Sheet, *Fault) {
	decoder := xml.NewDecoder(source)
	// The text is in UTF-8 by this point, whatever its declaration says.
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }

	// This first builder takes any rows that lie outside a sheet, and is thrown away.
	reader := &xmlReader{builder: newSheetBuilder("", new(int)), styles: styles}
	for reader.builder.fault == nil {
		err := reader.readToken(decoder)
		if errors.Is(err, io.EOF) {
			return reader.sheets, nil
		}
		if err != nil {
			return nil, &Fault{Key: keyDamaged}
		}
	}
	return nil, reader.builder.fault
}

func (r *xmlReader) readToken(decoder *xml.Decoder) error {
	token, err := decoder.Token()
	if err != nil {
		return err
	}
	switch token := token.(type) {
	case xml.StartElement:
		if isCommentOrDrawing(token.Name) {
			return decoder.Skip()
		}
		r.styles.startElement(token)
		r.startElement(token)
	case xml.EndElement:
		r.styles.endElement(token.Name.Local)
		r.endElement(token.Name.Local)
	case xml.CharData:
		if r.textDepth > 0 {
			r.writeText(string(token))
		}
	}
	return nil
}

func isCommentOrDrawing(name xml.Name) bool {
	switch name.Local {
	case "annotation", "Comment", "shapes":
		return true
	}
	return strings.Contains(name.Space, "draw")
}

// writeText adds to the cell's text. Of an overlong cell, it keeps just enough for the cell to be refused.
func (r *xmlReader) writeText(text string) {
	const maxBytes = 8 * MaxCellLength
	room := max(0, maxBytes-r.text.text.Len())
	r.text.write(text[:min(len(text), room)], r.font())
}

// font is that of the innermost paragraph or span.
func (r *xmlReader) font() strike {
	if len(r.fonts) == 0 {
		return strikeInherited
	}
	return r.fonts[len(r.fonts)-1]
}

func (r *xmlReader) pushFont(family string, element xml.StartElement) {
	style := r.styles.find(family, xmlAttribute(element, "style-name"))
	r.fonts = append(r.fonts, cmp.Or(style.font, r.font()))
}

func (r *xmlReader) popFont() {
	r.fonts = r.fonts[:len(r.fonts)-1]
}

func (r *xmlReader) startElement(element xml.StartElement) {
	switch element.Name.Local {
	case "table", "Worksheet":
		r.startSheet(element)
	case "Date1904":
		r.formatter.date1904 = true
	case "Table":
		r.tableStyle = styleForCells(element)
	case "table-column", "Column":
		r.columnStyles.add(element)
	case "table-row", "Row":
		r.startRow(element)
	case "table-cell", "covered-table-cell", "Cell":
		r.cellStart = element
		r.dataType = ""
		r.paragraphs = 0
		r.text.reset()
	case "p", "Data":
		r.dataType = xmlAttribute(element, "Type")
		r.textDepth++
		r.paragraphs++
		if r.paragraphs > 1 {
			r.writeText("\n")
		}
		r.pushFont(familyParagraph, element)
	case "span":
		r.pushFont(familyText, element)
	case "S":
		r.fonts = append(r.fonts, strikeOn)
	case "Visible":
		r.textDepth++
		r.text.reset()
	case "s", "tab":
		r.writeText(" ")
	case "line-break":
		r.writeText("\n")
	}
}

func (r *xmlReader) startSheet(element xml.StartElement) {
	name := xmlAttribute(element, "name") + xmlAttribute(element, "Name")
	r.builder = newSheetBuilder(name, r.builder.sheet.fileCells)
	r.sheetHidden = r.styles.find(familyTable, xmlAttribute(element, "style-name")).hidesSheet
	r.tableStyle = ""
	r.columnStyles = nil
	r.sheets = append(r.sheets, r.builder.sheet)
}

func (r *xmlReader) startRow(element xml.StartElement) {
	r.rowStart = element
	number := max(r.builder.row.Number, parseCount(xmlAttribute(element, "Index")))
	visibility := cmp.Or(xmlAttribute(element, "visibility"), "visible")
	hidden := r.sheetHidden || visibility != "visible" || xmlAttribute(element, "Hidden") == "1"
	r.builder.startRow(number, hidden)
}

func (r *xmlReader) endElement(name string) {
	switch name {
	case "p", "Data":
		r.textDepth--
		r.popFont()
	case "span", "S":
		r.popFont()
	case "Visible":
		// Excel says that a sheet is hidden only after its rows.
		r.textDepth--
		if strings.Contains(r.text.text.String(), "Hidden") {
			r.hideRows()
		}
	case "table-row", "Row":
		r.builder.endRow(parseCount(xmlAttribute(r.rowStart, "number-rows-repeated")))
	case "covered-table-cell":
		r.builder.column += parseCount(r.cellAttribute("number-columns-repeated"))
	case "table-cell":
		r.endOpenDocumentCell()
	case "Cell":
		r.endExcelCell()
	}
}

func (r *xmlReader) hideRows() {
	rows := r.builder.sheet.Rows
	for i := range rows {
		rows[i].Hidden = true
	}
}

func (r *xmlReader) endOpenDocumentCell() {
	cell := r.currentCell()
	repeats := parseCount(r.cellAttribute("number-columns-repeated"))
	if cell.Empty() {
		r.builder.column += repeats
		return
	}

	rows := parseCount(r.cellAttribute("number-rows-spanned"))
	for i := 0; i < repeats && r.builder.fault == nil; i++ {
		r.builder.addCell(r.text.richText().markStruck(cell, r.cellStyle().font), 1, rows)
	}
}

func (r *xmlReader) endExcelCell() {
	r.builder.skipSpanned()
	if index := r.cellAttribute("Index"); index != "" {
		r.builder.column = parseCount(index) - 1
	}

	style := r.cellStyle()
	text := r.text.richText()
	if len(text.runs) > 0 {
		// Excel marks every run that is struck out, and gives the cell the font of the first run.
		style.font = strikeOff
	}
	cell, fault := r.formatExcelCell(r.currentCell(), style.format)
	if fault != nil {
		r.builder.fault = fault
		return
	}
	cell = text.markStruck(cell, style.font)
	r.builder.addCell(cell, excelSpan(r.cellStart, "MergeAcross"), excelSpan(r.cellStart, "MergeDown"))
}

// formatExcelCell applies a number format.
func (r *xmlReader) formatExcelCell(cell Cell, code string) (Cell, *Fault) {
	switch {
	case cell.Unsaved || cell.Shown != cell.Stored || code == "":
		return cell, nil
	case r.dataType == "Number":
		return r.formatter.numberCell(cell.Stored, code)
	case r.dataType == "DateTime":
		return r.formatter.dateCell(cell.Stored, code)
	case r.dataType == "String":
		return r.formatter.textCell(cell.Stored, code)
	}
	return cell, nil
}

// excelSpan gives the columns or rows that an element covers. Excel's attribute counts only those after the first.
func excelSpan(element xml.StartElement, attribute string) int {
	more := xmlAttribute(element, attribute)
	if more == "" || more == "0" {
		return 1
	}
	return 1 + parseCount(more)
}

// cellStyle gives the style of the current cell, in the column that the builder has reached.
func (r *xmlReader) cellStyle() xmlStyle {
	return r.styles.find(familyCell, cmp.Or(
		r.cellAttribute("style-name"),
		r.cellAttribute("StyleID"),
		styleForCells(r.rowStart),
		r.columnStyles.at(r.builder.column),
		r.tableStyle,
		defaultStyle,
	))
}

func (r *xmlReader) currentCell() Cell {
	cell := TextCell(r.text.text.String())
	cell.Stored = cmp.Or(
		r.cellAttribute("time-value"),
		r.cellAttribute("date-value"),
		r.cellAttribute("boolean-value"),
		r.cellAttribute("value"),
		cell.Stored,
	)
	if r.dataType == "DateTime" {
		cell.Stored = trimExcelDateTime(cell.Stored)
		cell.Shown = cell.Stored
	}

	formula := r.cellAttribute("formula") + r.cellAttribute("Formula")
	hasResult := !cell.Empty() || r.paragraphs > 0 || r.cellAttribute("value-type") != ""
	if formula != "" && !hasResult {
		return Cell{Stored: formula, Unsaved: true}
	}
	return withError(cell, r.dataType == "Error" || slices.ContainsFunc(r.cellStart.Attr, isErrorType))
}

// isErrorType finds the type that LibreOffice gives an error, beside the standard type of the same name.
func isErrorType(attribute xml.Attr) bool {
	return attribute.Name.Local == "value-type" && attribute.Value == "error"
}

// trimExcelDateTime drops zero milliseconds, and the day 0 of its calendar that Excel puts before a bare time.
func trimExcelDateTime(text string) string {
	for _, dayZero := range []string{"1899-12-31T", "1899-12-30T", "1904-01-01T"} {
		text = strings.TrimPrefix(text, dayZero)
	}
	return strings.TrimSuffix(text, ".000")
}

func (r *xmlReader) cellAttribute(name string) string {
	return xmlAttribute(r.cellStart, name)
}

// xmlAttribute finds an attribute in any namespace. It is empty if the element has none of that name.
func xmlAttribute(element xml.StartElement, name string) string {
	for _, attribute := range element.Attr {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}
