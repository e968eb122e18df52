package spreadsheet

import (
	"cmp"
	"math"
)

// xlsCell is a cell as its record gives it, before it is formatted.
type xlsCell struct {
	cellPosition
	style  int
	kind   xlsValueKind
	number float64
	text   sharedString
	// literal is the value of a cell to which no format applies.
	literal Cell
}

type xlsValueKind int

const (
	xlsNumber xlsValueKind = iota
	xlsText
	xlsLiteral
)

// xlsErrors names the errors that a cell can hold, by their codes.
var xlsErrors = map[int]string{
	0x00: "#NULL!",
	0x07: "#DIV/0!",
	0x0F: "#VALUE!",
	0x17: "#REF!",
	0x1D: "#NAME?",
	0x24: "#NUM!",
	0x2A: "#N/A",
}

// unsavedXLSFormula stands for a formula without a result. An .xls does not hold the text of its formulas.
var unsavedXLSFormula = Cell{Stored: "=…", Unsaved: true}

// xlsScanner decodes the records of one worksheet.
type xlsScanner struct {
	book *xlsBook
	// rest is the stream from the next record on.
	rest []byte
	// visit is given each cell that has a value.
	visit func(xlsCell) *Fault

	hiddenRows map[int]bool
	merges     []mergedRows
	fault      *Fault
}

// scan reads to the end of the worksheet, which must be there.
func (s *xlsScanner) scan() *Fault {
	s.hiddenRows = map[int]bool{}

	// A chart is a substream within the worksheet's. It has records like those of cells, for the values that it plots.
	for depth := 1; depth > 0 && s.fault == nil; {
		var record xlsRecord
		record, s.rest = cutRecord(s.rest)
		switch {
		case record.kind == recordBOF:
			depth++
		case record.kind == recordEOF:
			depth--
		case depth == 1:
			s.readRecord(&record)
		}
		if record.damaged {
			return &Fault{Key: keyDamaged}
		}
	}
	return s.fault
}

func (s *xlsScanner) readRecord(record *xlsRecord) {
	switch record.kind {
	case recordRow:
		s.readRow(record)
	case recordMergeCells:
		s.readMerges(record)
	case recordMulRK:
		s.readNumbers(record)
	case recordNumber:
		cell := readCellHeader(record)
		s.addNumber(cell, math.Float64frombits(record.unsigned(8)))
	case recordRK:
		cell := readCellHeader(record)
		s.addNumber(cell, decodeRK(record.unsigned(4)))
	case recordLabel:
		cell := readCellHeader(record)
		s.addText(cell, newSharedString(record.richText(s.book.struckFonts)))
	case recordRString:
		s.readRichLabel(record)
	case recordLabelSST:
		s.readSharedString(record)
	case recordBoolErr:
		s.readBoolOrError(record)
	case recordFormula:
		s.readFormula(record)
	}
}

func (s *xlsScanner) readRow(record *xlsRecord) {
	const isHidden = 0x20
	number := record.uint16() + 1
	record.skip(10) // the columns in use, the height, and reserved bytes
	if record.uint8()&isHidden != 0 {
		s.hiddenRows[number] = true
	}
}

func (s *xlsScanner) readMerges(record *xlsRecord) {
	for count := record.uint16(); count > 0 && !record.damaged; count-- {
		var merge mergedRows
		merge.top = record.uint16() + 1
		merge.bottom = record.uint16() + 1
		merge.column = record.uint16()
		record.skip(2) // the last column
		s.merges = append(s.merges, merge)
	}
}

func readCellHeader(record *xlsRecord) xlsCell {
	var cell xlsCell
	cell.rowNumber = record.uint16() + 1
	cell.column = record.uint16()
	cell.style = record.uint16()
	return cell
}

// readNumbers reads a run of cells in one row. Each has a style and a number, and the last column ends the record.
func (s *xlsScanner) readNumbers(record *xlsRecord) {
	const bytesPerCell = 6
	var cell xlsCell
	cell.rowNumber = record.uint16() + 1
	cell.column = record.uint16()
	for ; len(record.data) >= bytesPerCell; cell.column++ {
		cell.style = record.uint16()
		s.addNumber(cell, decodeRK(record.unsigned(4)))
	}
	if lastColumn := record.uint16(); lastColumn != cell.column-1 {
		record.damaged = true
	}
}

// decodeRK unpacks a number of 30 bits and two flags: an integer or the start of a float, maybe in hundredths.
func decodeRK(rk uint64) float64 {
	const (
		inHundredths = 0x01
		isInteger    = 0x02
	)
	number := math.Float64frombits((rk >> 2) << 34)
	if rk&isInteger != 0 {
		number = float64(int32(rk) >> 2)
	}
	if rk&inHundredths != 0 {
		return number / 100
	}
	return number
}

// readRichLabel reads a text whose runs are counted after it.
func (s *xlsScanner) readRichLabel(record *xlsRecord) {
	cell := readCellHeader(record)
	length := record.uint16()
	units := record.characters(length, record.uint8())
	runs := 0
	if record.hasMore() {
		runs = record.uint16()
	}
	s.addText(cell, newSharedString(record.applyRuns(units, runs, s.book.struckFonts)))
}

func (s *xlsScanner) readSharedString(record *xlsRecord) {
	cell := readCellHeader(record)
	index := record.unsigned(4)
	if index >= uint64(len(s.book.sharedStrings)) {
		record.damaged = true
		return
	}
	s.addText(cell, s.book.sharedStrings[index])
}

func (s *xlsScanner) readBoolOrError(record *xlsRecord) {
	cell := readCellHeader(record)
	value := record.uint8()
	if isError := record.uint8() != 0; isError {
		s.addLiteral(cell, errorCell(value))
	} else {
		s.addLiteral(cell, boolCell(value))
	}
}

// readFormula reads a formula's saved result: a float, or else a marker with a type and a value of one byte.
func (s *xlsScanner) readFormula(record *xlsRecord) {
	const (
		notNumberMarker = 0xFFFF
		textResult      = 0
		boolResult      = 1
		errorResult     = 2
		emptyResult     = 3
	)
	cell := readCellHeader(record)
	result := record.unsigned(8)
	if result>>48 != notNumberMarker {
		s.addNumber(cell, math.Float64frombits(result))
		return
	}

	value := int(byte(result >> 16))
	switch byte(result) {
	case textResult:
		s.addLiteral(cell, s.readTextResult())
	case boolResult:
		s.addLiteral(cell, boolCell(value))
	case errorResult:
		s.addLiteral(cell, errorCell(value))
	case emptyResult:
		// Some programs that cannot work out formulas save this result for all of them.
		if !s.book.calculated {
			s.addLiteral(cell, unsavedXLSFormula)
		}
	default:
		record.damaged = true
	}
}

// readTextResult looks ahead for the record that holds a formula's text. The definition of a formula that several
// cells share may come first.
func (s *xlsScanner) readTextResult() Cell {
	record, rest := cutRecord(s.rest)
	if record.kind == recordShrFmla || record.kind == recordArray || record.kind == recordTable {
		record, _ = cutRecord(rest)
	}
	if record.kind != recordString {
		return unsavedXLSFormula
	}

	text := record.text()
	if record.damaged {
		return unsavedXLSFormula
	}
	return TextCell(text)
}

func boolCell(value int) Cell {
	if value == 0 {
		return Cell{Shown: "FALSE", Stored: "0"}
	}
	return Cell{Shown: "TRUE", Stored: "1"}
}

func errorCell(code int) Cell {
	return TextCell(cmp.Or(xlsErrors[code], "#N/A"))
}

func (s *xlsScanner) addNumber(cell xlsCell, number float64) {
	if math.IsNaN(number) || math.IsInf(number, 0) {
		s.addLiteral(cell, TextCell("#NUM!"))
		return
	}
	cell.kind = xlsNumber
	cell.number = number
	s.add(cell)
}

func (s *xlsScanner) addText(cell xlsCell, text sharedString) {
	if text.cleaned != "" {
		cell.kind = xlsText
		cell.text = text
		s.add(cell)
	}
}

func (s *xlsScanner) addLiteral(cell xlsCell, literal Cell) {
	if !literal.Empty() {
		cell.kind = xlsLiteral
		cell.literal = literal
		s.add(cell)
	}
}

func (s *xlsScanner) add(cell xlsCell) {
	if s.fault == nil {
		s.fault = s.visit(cell)
	}
}
