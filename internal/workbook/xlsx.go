package workbook

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"strconv"

	"github.com/xuri/excelize/v2"
)

func openLocked(data []byte, password string) ([]*sheet, *fault) {
	if password == "" {
		return nil, &fault{key: "file.encrypted"}
	}
	// A wrong password gives noise, not an error.
	plain, err := excelize.Decrypt(data, &excelize.Options{Password: password})
	if err != nil || len(plain) == 0 {
		return nil, &fault{key: "file.other_lock"}
	}
	if !bytes.HasPrefix(plain, []byte("PK\x03\x04")) {
		return nil, &fault{key: "file.wrong_password"}
	}
	return openZip(plain)
}

func openZip(data []byte) ([]*sheet, *fault) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, &fault{key: "file.damaged"}
	}
	var unpacked uint64
	parts := map[string]*zip.File{}
	for _, entry := range archive.File {
		unpacked = unpacked + min(entry.UncompressedSize64, maxUnpackedBytes+1)
		parts[entry.Name] = entry
	}
	switch {
	case unpacked > maxUnpackedBytes:
		return nil, &fault{key: "file.too_large_unpacked", value: strconv.Itoa(maxUnpackedBytes >> 20)}
	case parts["xl/workbook.bin"] != nil:
		return nil, &fault{key: "file.other_format", value: ".xlsb"}
	case parts["encrypted-package"] != nil:
		return nil, &fault{key: "file.other_lock"}
	case parts["content.xml"] != nil:
		return openODS(parts["content.xml"])
	}
	var ahead survey
	if failed := ahead.take(archive); failed != nil {
		return nil, failed
	}
	return openXLSX(data, ahead)
}

func openODS(entry *zip.File) ([]*sheet, *fault) {
	part, err := entry.Open()
	if err != nil {
		return nil, &fault{key: "file.damaged"}
	}
	defer part.Close() //nolint:errcheck // it is only read
	content := bufio.NewReader(part)
	if start, _ := content.Peek(8); !bytes.Contains(start, []byte("<?xml")) && !bytes.HasPrefix(start, []byte("<office")) {
		return nil, &fault{key: "file.other_lock"}
	}
	return openXML(content)
}

func openXLSX(data []byte, ahead survey) (sheets []*sheet, failed *fault) {
	// With the two limits equal, excelize never spills patients' details to a temporary file.
	book, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: maxUnpackedBytes, UnzipXMLSizeLimit: maxUnpackedBytes})
	if err != nil {
		return nil, &fault{key: "file.damaged"}
	}
	defer book.Close() //nolint:errcheck // it holds memory only
	properties, err := book.GetWorkbookProps()
	if err != nil || book.SheetCount == 0 {
		return nil, &fault{key: "file.not_a_list"}
	}
	cells := new(int)
	for _, name := range book.GetSheetList() {
		s := &sheet{name: name, cells: cells, date1904: properties.Date1904 != nil && *properties.Date1904}
		failed, err = s.readXLSX(book, ahead)
		if err != nil {
			failed = &fault{key: "file.damaged"}
		}
		if failed != nil {
			return nil, failed
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

func (s *sheet) readXLSX(book *excelize.File, ahead survey) (*fault, error) {
	shownRows, err := book.Rows(s.name)
	if err != nil {
		return nil, err
	}
	storedRows, err := book.Rows(s.name)
	if err != nil {
		return nil, err
	}
	visible, err := book.GetSheetVisible(s.name)
	if err != nil {
		return nil, err
	}
	var blanks [][2]int
	for number := 1; shownRows.Next() && storedRows.Next(); number++ {
		l := line{number: number, hidden: !visible || shownRows.GetRowOpts().Hidden}
		shown, shownErr := shownRows.Columns()
		stored, storedErr := storedRows.Columns(excelize.Options{RawCellValue: true})
		if err := errors.Join(shownErr, storedErr); err != nil {
			return nil, err
		}
		l.cells = make([]cell, max(len(shown), len(stored)))
		for i := range shown {
			l.cells[i].shown = tidy(shown[i])
		}
		for i := range stored {
			l.cells[i].stored = tidy(stored[i])
			if stored[i] == "" && i < maxColumns && ahead.unsaved {
				blanks = append(blanks, [2]int{i, number})
			}
		}
		if failed := s.add(l); failed != nil {
			return failed, nil
		}
	}
	if err := errors.Join(shownRows.Error(), storedRows.Error()); err != nil || len(s.lines) == 0 {
		return nil, err
	}
	err = s.markUnsaved(book, blanks)
	if err == nil && ahead.merges {
		err = s.fillMerges(book)
	}
	return nil, err
}

// markUnsaved finds the blanks that are formulas without a result, as programs other than Excel
// write them. A formula whose result is the empty text is saved with a type, and is a true blank.
func (s *sheet) markUnsaved(book *excelize.File, blanks [][2]int) error {
	for _, at := range blanks {
		name, err := excelize.CoordinatesToCellName(at[0]+1, at[1])
		if err != nil {
			return err
		}
		formula, err := book.GetCellFormula(s.name, name)
		if err != nil {
			return err
		}
		if formula == "" {
			continue
		}
		if cellType, _ := book.GetCellType(s.name, name); cellType == excelize.CellTypeFormula {
			if result, err := book.CalcCellValue(s.name, name); err != nil || result == "" {
				continue
			}
		}
		s.set(at[0], at[1], cell{stored: "=" + formula, unsaved: true})
	}
	return nil
}

// fillMerges repeats a value down the rows that its cell spans.
func (s *sheet) fillMerges(book *excelize.File) error {
	merges, err := book.GetMergeCells(s.name, true)
	if err != nil {
		return err
	}
	for _, merge := range merges {
		column, top, topErr := excelize.CellNameToCoordinates(merge.GetStartAxis())
		_, bottom, bottomErr := excelize.CellNameToCoordinates(merge.GetEndAxis())
		if err := errors.Join(topErr, bottomErr); err != nil {
			return err
		}
		first, found := s.find(top)
		if !found || column > len(s.lines[first].cells) {
			continue
		}
		c := s.lines[first].cells[column-1]
		c.merged = true
		for i := first + 1; i < len(s.lines) && s.lines[i].number <= bottom; i++ {
			s.set(column-1, s.lines[i].number, c)
		}
	}
	return nil
}
