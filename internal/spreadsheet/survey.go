package spreadsheet

import (
	"archive/zip"
	"bufio"
	"bytes"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"
)

// survey is a quick look through a workbook's XML, ahead of excelize. It refuses what is past a limit
// before that has cost time and memory, and tells which of excelize's slow questions need asking.
type survey struct {
	unsaved, merges bool
	// formatted counts empty cells too, which the slow questions would load.
	cells, formatted int
}

func (s *survey) take(archive *zip.Reader) *Fault {
	for _, entry := range archive.File {
		if !strings.Contains(strings.ToLower(entry.Name), "worksheets") || !strings.HasSuffix(entry.Name, ".xml") {
			continue
		}
		part, err := entry.Open()
		if err != nil {
			return &Fault{Key: "file.damaged"}
		}
		failed := s.look(part)
		if err := part.Close(); failed != nil || err != nil {
			return failed
		}
	}
	if (s.unsaved || s.merges) && s.formatted > maxCells {
		return tooManyCells()
	}
	return nil
}

func (s *survey) look(part io.Reader) *Fault {
	tags := bufio.NewReaderSize(part, 64<<10)
	rows := 0
	limits := new(Sheet)
	var address []byte
	var awaitsValue, rowCounted bool
	for {
		tag, err := tags.ReadSlice('<')
		if err != nil && len(tag) == 0 {
			return nil // excelize reports any damage
		}
		name := tag[:max(0, bytes.IndexAny(tag, " >\t\r\n"))]
		name = bytes.TrimSuffix(name[bytes.IndexByte(name, ':')+1:], []byte("/"))
		switch string(name) {
		case "row":
			rowCounted = false
		case "c":
			s.formatted++
			_, rest, _ := bytes.Cut(tag, []byte(` r="`))
			rest, _, _ = bytes.Cut(rest, []byte(`"`))
			address = append(address[:0], rest...)
			s.unsaved = s.unsaved || awaitsValue
			awaitsValue = false
		case "f":
			awaitsValue = true
		case "mergeCell":
			s.merges = true
		case "v", "is":
			awaitsValue = awaitsValue && bytes.HasSuffix(tag, []byte("><"))
			s.cells++
			if !rowCounted {
				rows, rowCounted = rows+1, true
			}
			// Only an address of this length can be past a limit.
			column, row := 0, 0
			if len(address) > 6 || len(address) > 2 && address[1] >= 'A' {
				column, row, _ = excelize.CellNameToCoordinates(string(address))
			}
			switch {
			case column > maxColumns:
				return limits.tooWide(row)
			case max(rows, row) > MaxRows:
				return limits.tooLong()
			case s.cells > maxCells:
				return tooManyCells()
			}
		case "/sheetData", "sheetData":
			s.unsaved = s.unsaved || awaitsValue
		}
	}
}
