package spreadsheet

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"strconv"

	"github.com/xuri/excelize/v2"
)

func openLocked(data []byte, password string) ([]*Sheet, *Fault) {
	if password == "" {
		return nil, &Fault{Key: "file.encrypted"}
	}
	// A wrong password gives noise, not an error.
	plain, err := excelize.Decrypt(data, &excelize.Options{Password: password})
	if err != nil || len(plain) == 0 {
		return nil, &Fault{Key: "file.other_lock"}
	}
	if !bytes.HasPrefix(plain, []byte("PK\x03\x04")) {
		return nil, &Fault{Key: "file.wrong_password"}
	}
	return openZip(plain)
}

func openZip(data []byte) ([]*Sheet, *Fault) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, &Fault{Key: "file.damaged"}
	}
	var unpacked uint64
	parts := map[string]*zip.File{}
	for _, entry := range archive.File {
		unpacked = unpacked + min(entry.UncompressedSize64, MaxUnpackedBytes+1)
		parts[entry.Name] = entry
	}
	switch {
	case unpacked > MaxUnpackedBytes:
		return nil, &Fault{Key: "file.too_large_unpacked", Value: strconv.Itoa(MaxUnpackedBytes >> 20)}
	case parts["xl/workbook.bin"] != nil:
		return nil, &Fault{Key: "file.other_format", Value: ".xlsb"}
	case parts["encrypted-package"] != nil:
		return nil, &Fault{Key: "file.other_lock"}
	case parts["content.xml"] != nil:
		return openODS(parts["content.xml"])
	}
	var ahead survey
	if failed := ahead.take(archive); failed != nil {
		return nil, failed
	}
	return openXLSX(data, ahead)
}

func openODS(entry *zip.File) ([]*Sheet, *Fault) {
	part, err := entry.Open()
	if err != nil {
		return nil, &Fault{Key: "file.damaged"}
	}
	defer part.Close() //nolint:errcheck // it is only read
	content := bufio.NewReader(part)
	if start, _ := content.Peek(8); !bytes.Contains(start, []byte("<?xml")) && !bytes.HasPrefix(start, []byte("<office")) {
		return nil, &Fault{Key: "file.other_lock"}
	}
	return openXML(content)
}

func openXLSX(data []byte, ahead survey) (sheets []*Sheet, failed *Fault) {
	// With the two limits equal, excelize never spills patients' details to a temporary file.
	book, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: MaxUnpackedBytes, UnzipXMLSizeLimit: MaxUnpackedBytes})
	if err != nil {
		return nil, &Fault{Key: "file.damaged"}
	}
	defer book.Close() //nolint:errcheck // it holds memory only
	properties, err := book.GetWorkbookProps()
	if err != nil || book.SheetCount == 0 {
		return nil, &Fault{Key: "file.not_a_list"}
	}
	cells := new(int)
	for _, name := range book.GetSheetList() {
		s := &Sheet{Name: name, cells: cells, Date1904: properties.Date1904 != nil && *properties.Date1904}
		failed, err = s.readXLSX(book, ahead)
		if err != nil {
			failed = &Fault{Key: "file.damaged"}
		}
		if failed != nil {
			return nil, failed
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

func (s *Sheet) readXLSX(book *excelize.File, ahead survey) (*Fault, error) {
	shownRows, err := book.Rows(s.Name)
	if err != nil {
		return nil, err
	}
	storedRows, err := book.Rows(s.Name)
	if err != nil {
		return nil, err
	}
	visible, err := book.GetSheetVisible(s.Name)
	if err != nil {
		return nil, err
	}
	var blanks [][2]int
	for number := 1; shownRows.Next() && storedRows.Next(); number++ {
		l := Row{Number: number, Hidden: !visible || shownRows.GetRowOpts().Hidden}
		shown, shownErr := shownRows.Columns()
		stored, storedErr := storedRows.Columns(excelize.Options{RawCellValue: true})
		if err := errors.Join(shownErr, storedErr); err != nil {
			return nil, err
		}
		l.Cells = make([]Cell, max(len(shown), len(stored)))
		for i := range shown {
			l.Cells[i].Shown = Clean(shown[i])
		}
		for i := range stored {
			l.Cells[i].Stored = Clean(stored[i])
			if stored[i] == "" && i < maxColumns && ahead.unsaved {
				blanks = append(blanks, [2]int{i, number})
			}
		}
		if failed := s.add(l); failed != nil {
			return failed, nil
		}
	}
	if err := errors.Join(shownRows.Error(), storedRows.Error()); err != nil || len(s.Rows) == 0 {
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
func (s *Sheet) markUnsaved(book *excelize.File, blanks [][2]int) error {
	for _, at := range blanks {
		name, err := excelize.CoordinatesToCellName(at[0]+1, at[1])
		if err != nil {
			return err
		}
		formula, err := book.GetCellFormula(s.Name, name)
		if err != nil {
			return err
		}
		if formula == "" {
			continue
		}
		if cellType, _ := book.GetCellType(s.Name, name); cellType == excelize.CellTypeFormula {
			if result, err := book.CalcCellValue(s.Name, name); err != nil || result == "" {
				continue
			}
		}
		s.set(at[0], at[1], Cell{Stored: "=" + formula, Unsaved: true})
	}
	return nil
}

// fillMerges repeats a value down the rows that its cell spans.
func (s *Sheet) fillMerges(book *excelize.File) error {
	merges, err := book.GetMergeCells(s.Name, true)
	if err != nil {
		return err
	}
	for _, merge := range merges {
		column, top, topErr := excelize.CellNameToCoordinates(merge.GetStartAxis())
		_, bottom, bottomErr := excelize.CellNameToCoordinates(merge.GetEndAxis())
		if err := errors.Join(topErr, bottomErr); err != nil {
			return err
		}
		first, found := s.Find(top)
		if !found || column > len(s.Rows[first].Cells) {
			continue
		}
		c := s.Rows[first].Cells[column-1]
		c.Merged = true
		for i := first + 1; i < len(s.Rows) && s.Rows[i].Number <= bottom; i++ {
			s.set(column-1, s.Rows[i].Number, c)
		}
	}
	return nil
}
