package spreadsheet

import (
	"archive/zip"
	"bytes"
	"errors"

	"github.com/xuri/excelize/v2"
)

// openXLSX opens a workbook. The archive is the same data, already opened as a zip file.
func openXLSX(data []byte, archive *zip.Reader) ([]*Sheet, *Fault) {
	var scan prescan
	if fault := scan.scanArchive(archive); fault != nil {
		return nil, fault
	}

	// With the two limits equal, excelize never spills patients' details to a temporary file.
	limits := excelize.Options{UnzipSizeLimit: MaxUnpackedBytes, UnzipXMLSizeLimit: MaxUnpackedBytes}
	book, err := excelize.OpenReader(bytes.NewReader(data), limits)
	if err != nil {
		return nil, &Fault{Key: keyDamaged}
	}
	defer func() { _ = book.Close() }() // The book holds only memory.

	properties, err := book.GetWorkbookProps()
	if err != nil || book.SheetCount == 0 {
		return nil, &Fault{Key: keyNotASpreadsheet}
	}
	date1904 := properties.Date1904 != nil && *properties.Date1904

	shared, err := newXLSXBook(book, date1904)
	if err != nil {
		return nil, &Fault{Key: keyDamaged}
	}

	var sheets []*Sheet
	fileCells := new(int)
	for _, name := range book.GetSheetList() {
		sheet := &Sheet{Name: name, Date1904: date1904, fileCells: fileCells}
		reader := xlsxSheetReader{book: shared, scan: scan, sheet: sheet}
		if fault := reader.read(); fault != nil {
			return nil, fault
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

// xlsxSheetReader fills one sheet from a workbook.
type xlsxSheetReader struct {
	book   *xlsxBook
	scan   prescan
	sheet  *Sheet
	hidden bool
	// lastRow is the number of the latest row read.
	lastRow int
	// blanks lists the formulas without a value, which may lack their result.
	blanks []cellPosition
}

func (r *xlsxSheetReader) read() *Fault {
	if fault := r.readRows(); fault != nil {
		return fault
	}
	if len(r.sheet.Rows) == 0 {
		return nil
	}

	if err := r.markUnsavedFormulas(); err != nil {
		return &Fault{Key: keyDamaged}
	}
	if r.scan.hasMerges {
		return r.fillMerges()
	}
	return nil
}

// markUnsavedFormulas finds the blanks that are formulas without a result, as programs other than Excel write them.
func (r *xlsxSheetReader) markUnsavedFormulas() error {
	for _, blank := range r.blanks {
		cellName, err := excelize.CoordinatesToCellName(blank.column+1, blank.rowNumber)
		if err != nil {
			return err
		}
		formula, err := r.book.GetCellFormula(r.sheet.Name, cellName)
		if err != nil {
			return err
		}
		if formula != "" && !r.hasEmptyResult(cellName) {
			r.sheet.setCell(blank.column, blank.rowNumber, Cell{Stored: "=" + formula, Unsaved: true})
		}
	}
	return nil
}

// hasEmptyResult reports whether a formula's result is the empty text, which makes its cell a true blank. Such a
// cell is saved with a type. The type is believed unless the formula can be run, and gives something else.
func (r *xlsxSheetReader) hasEmptyResult(cellName string) bool {
	cellType, _ := r.book.GetCellType(r.sheet.Name, cellName) // After an error, the type is unset.
	if cellType != excelize.CellTypeFormula {
		return false
	}
	result, err := r.book.CalcCellValue(r.sheet.Name, cellName)
	return err != nil || result == ""
}

// fillMerges repeats the value of each merged cell down the rows that it spans.
func (r *xlsxSheetReader) fillMerges() *Fault {
	const withoutValues = true
	merges, err := r.book.GetMergeCells(r.sheet.Name, withoutValues)
	if err != nil {
		return &Fault{Key: keyDamaged}
	}
	for _, merge := range merges {
		column, top, topErr := excelize.CellNameToCoordinates(merge.GetStartAxis())
		_, bottom, bottomErr := excelize.CellNameToCoordinates(merge.GetEndAxis())
		if errors.Join(topErr, bottomErr) != nil {
			return &Fault{Key: keyDamaged}
		}
		if fault := r.sheet.fillDown(mergedRows{column: column - 1, top: top, bottom: bottom}); fault != nil {
			return fault
		}
	}
	return nil
}
