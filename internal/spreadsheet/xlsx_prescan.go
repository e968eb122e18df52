package spreadsheet

import (
	"archive/zip"
	"bufio"
	"bytes"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"
)

// prescan is a quick pass over a workbook's XML, before excelize loads it. It refuses a file that is past a limit
// before that has cost time and memory. It also tells whether excelize must be asked for formulas and merges, which
// is slow.
type prescan struct {
	hasUnsavedFormulas bool
	hasMerges          bool
	// filledCells counts the cells with a value. allCells also counts those that only have a format, which excelize
	// loads too when it is asked for formulas or merges.
	filledCells, allCells int
}

func (p *prescan) scanArchive(archive *zip.Reader) *Fault {
	for _, file := range archive.File {
		isSheet := strings.Contains(strings.ToLower(file.Name), "worksheets") && strings.HasSuffix(file.Name, ".xml")
		if !isSheet {
			continue
		}
		part, err := file.Open()
		if err != nil {
			return &Fault{Key: keyDamaged}
		}

		scanner := sheetScanner{totals: p}
		fault := scanner.scan(part)
		closeErr := part.Close()
		if fault != nil {
			return fault
		}
		if closeErr != nil {
			return nil // excelize reports any damage.
		}
	}

	if (p.hasUnsavedFormulas || p.hasMerges) && p.allCells > maxCells {
		return tooManyCells()
	}
	return nil
}

// sheetScanner is the prescan of one sheet. For speed it does not parse the XML, but only cuts it at each "<".
type sheetScanner struct {
	totals *prescan
	// filledRows counts the rows with a value, and rowCounted says whether it includes the current one.
	filledRows int
	rowCounted bool
	// cellName is that of the current cell, such as "B7".
	cellName []byte
	// awaitsResult says that the current cell has a formula, and no value so far.
	awaitsResult bool
}

func (s *sheetScanner) scan(part io.Reader) *Fault {
	chunks := bufio.NewReaderSize(part, 64<<10)
	for {
		chunk, err := chunks.ReadSlice('<')
		if err != nil && len(chunk) == 0 {
			return nil // excelize reports any damage.
		}
		if fault := s.scanTag(chunk); fault != nil {
			return fault
		}
	}
}

// scanTag takes a tag without its "<", with the text that follows it, up to and including the next "<".
func (s *sheetScanner) scanTag(chunk []byte) *Fault {
	switch string(tagName(chunk)) {
	case "row":
		s.rowCounted = false
	case "c":
		s.startCell(chunk)
	case "f":
		s.awaitsResult = true
	case "v", "is":
		hasText := !bytes.HasSuffix(chunk, []byte("><"))
		if hasText {
			s.awaitsResult = false
		}
		return s.countValue()
	case "mergeCell":
		s.totals.hasMerges = true
	case "/sheetData", "sheetData": // The end tag loses its slash along with any namespace prefix.
		s.noteMissingResult()
	}
	return nil
}

// tagName gives the name of a tag, without any namespace prefix.
func tagName(chunk []byte) []byte {
	end := max(0, bytes.IndexAny(chunk, " >\t\r\n"))
	start := bytes.IndexByte(chunk[:end], ':') + 1
	return bytes.TrimSuffix(chunk[start:end], []byte("/"))
}

func (s *sheetScanner) startCell(chunk []byte) {
	s.noteMissingResult()
	s.awaitsResult = false
	s.totals.allCells++

	_, rest, _ := bytes.Cut(chunk, []byte(` r="`))
	name, _, _ := bytes.Cut(rest, []byte(`"`))
	s.cellName = append(s.cellName[:0], name...)
}

func (s *sheetScanner) noteMissingResult() {
	if s.awaitsResult {
		s.totals.hasUnsavedFormulas = true
	}
}

// countValue counts a cell that has a value, and enforces the limits.
func (s *sheetScanner) countValue() *Fault {
	s.totals.filledCells++
	if !s.rowCounted {
		s.filledRows++
		s.rowCounted = true
	}

	// Only a name with several letters or many digits can be past a limit, so no other is parsed.
	var column, row int
	hasManyDigits := len(s.cellName) > 6
	hasSeveralLetters := len(s.cellName) > 2 && s.cellName[1] >= 'A'
	if hasManyDigits || hasSeveralLetters {
		column, row, _ = excelize.CellNameToCoordinates(string(s.cellName)) // excelize reports a bad name later.
	}

	switch {
	case column > maxColumns:
		return tooManyColumns("", row)
	case max(s.filledRows, row) > MaxRows:
		return tooManyRows("")
	case s.totals.filledCells > maxCells:
		return tooManyCells()
	}
	return nil
}
