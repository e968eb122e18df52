package spreadsheet

import (
	"maps"
	"slices"
)

// xlsWorksheet turns the records of one worksheet into a [Sheet]. It goes through them twice: to measure, then to fill.
type xlsWorksheet struct {
	book   *xlsBook
	name   string
	hidden bool
	// records is the stream from the start of the worksheet on.
	records []byte
	// widths holds the length of each row that has a value, by the row's number.
	widths map[int]int
}

// measure finds the widths of the rows. It returns the stream that follows the worksheet.
func (w *xlsWorksheet) measure() ([]byte, *Fault) {
	w.widths = map[int]int{}
	scanner := xlsScanner{book: w.book, rest: w.records, visit: w.widenRow}
	fault := scanner.scan()
	return scanner.rest, fault
}

func (w *xlsWorksheet) widenRow(cell xlsCell) *Fault {
	if cell.column >= maxColumns {
		return tooManyColumns(w.name, cell.rowNumber)
	}
	w.widths[cell.rowNumber] = max(w.widths[cell.rowNumber], cell.column+1)
	return nil
}

func (w *xlsWorksheet) cellCount() int {
	count := 0
	for _, width := range w.widths {
		count += width
	}
	return count
}

// fill reads the cells into a sheet. Their records may come in any order.
func (w *xlsWorksheet) fill(sheet *Sheet, formatter *formatter) *Fault {
	rows := make(map[int][]Cell, len(w.widths))
	for number, width := range w.widths {
		rows[number] = make([]Cell, width)
	}

	scanner := xlsScanner{book: w.book, rest: w.records}
	scanner.visit = func(source xlsCell) *Fault {
		cell, fault := w.format(source, formatter)
		if fault != nil {
			return fault
		}
		// Of two values for one cell, one would be lost.
		target := &rows[source.rowNumber][source.column]
		if !target.Empty() && *target != cell {
			return &Fault{Key: keyDamaged, Sheet: w.name, Row: source.rowNumber}
		}
		*target = cell
		return nil
	}
	if fault := scanner.scan(); fault != nil {
		return fault
	}

	for _, number := range slices.Sorted(maps.Keys(rows)) {
		row := Row{Number: number, Cells: rows[number], Hidden: w.hidden || scanner.hiddenRows[number]}
		if fault := sheet.addRow(row); fault != nil {
			return fault
		}
	}
	for _, merge := range scanner.merges {
		if fault := sheet.fillDown(merge); fault != nil {
			return fault
		}
	}
	return nil
}

func (w *xlsWorksheet) format(source xlsCell, formatter *formatter) (cell Cell, fault *Fault) {
	code, font := w.book.style(source.style)
	switch source.kind {
	case xlsNumber:
		cell, fault = formatter.numberCell(storedNumber(source.number), code)
	case xlsText:
		cell, fault = formatter.textCell(source.text.cleaned, code)
	case xlsLiteral:
		cell = source.literal
	}
	return source.text.markStruck(cell, font), fault
}
