package spreadsheet

import "slices"

const (
	// biff8Signature is the header of the first record of Excel 97-2003, whose format is called BIFF8.
	biff8Signature = "\x09\x08\x10\x00"
	biff8Version   = 0x0600

	// The types of substream. The records of a workbook are its globals, then a substream for each sheet.
	substreamGlobals   = 0x0005
	substreamWorksheet = 0x0010

	// The types in the list of sheets. The others are charts and macros.
	sheetTypeWorksheet = 0
	sheetTypeModule    = 6
)

// olderSignatures are the headers of the first record of Excel 2, 3, 4, and 5 or 95.
var olderSignatures = []string{"\x09\x00\x04\x00", "\x09\x02\x06\x00", "\x09\x04\x06\x00", "\x09\x08\x08\x00"}

func isOlderExcel(data []byte) bool {
	return slices.ContainsFunc(olderSignatures, func(signature string) bool { return hasPrefix(data, signature) })
}

// xlsBook holds what the sheets of an .xls share.
type xlsBook struct {
	styleSheet
	stream  []byte
	entries []xlsSheetEntry
	// sheetOffsets holds the offset of each entry.
	sheetOffsets  map[uint64]bool
	sharedStrings []sharedString
	// struckFonts holds the numbers of the fonts that strike text out, and nextFont is the number of the next font.
	struckFonts map[int]bool
	nextFont    int
	date1904    bool
	// calculated says that the program that saved the file works out formulas, as Excel and LibreOffice do.
	calculated bool
}

// xlsSheetEntry is an item in a workbook's list of sheets.
type xlsSheetEntry struct {
	name string
	// offset is where the sheet's records start in the stream.
	offset uint64
	kind   int
	hidden bool
}

// openXLS opens the stream of records that is an Excel 97-2003 workbook.
func openXLS(stream []byte, password string) ([]*Sheet, *Fault) {
	stream, fault := decryptXLS(stream, password)
	if fault != nil {
		return nil, fault
	}

	book := &xlsBook{
		stream:       stream,
		sheetOffsets: map[uint64]bool{},
		struckFonts:  map[int]bool{},
		styleSheet:   styleSheet{formatCodes: map[int]string{}},
	}
	if fault := book.readGlobals(); fault != nil {
		return nil, fault
	}
	worksheets, fault := book.prescan()
	if fault != nil {
		return nil, fault
	}

	formatter := &formatter{date1904: book.date1904}
	var sheets []*Sheet
	fileCells := new(int)
	for _, worksheet := range worksheets {
		sheet := &Sheet{Name: worksheet.name, Date1904: book.date1904, fileCells: fileCells}
		if fault := worksheet.fill(sheet, formatter); fault != nil {
			return nil, fault
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

func (b *xlsBook) readGlobals() *Fault {
	record, rest := cutRecord(b.stream)
	version := record.uint16()
	substream := record.uint16()
	switch {
	case version != biff8Version && (record.kind == recordBOF || isOlderExcel(b.stream)):
		return unsupportedFormat("Excel 2–95")
	case record.kind != recordBOF || substream != substreamGlobals:
		return &Fault{Key: keyDamaged}
	}

	for record.kind != recordEOF {
		record, rest = cutRecord(rest)
		if fault := b.readGlobal(&record); fault != nil {
			return fault
		}
		if record.damaged {
			return &Fault{Key: keyDamaged}
		}
	}

	if len(b.entries) == 0 || b.startsUnlistedSheet(rest) {
		return &Fault{Key: keyDamaged}
	}
	return nil
}

func (b *xlsBook) readGlobal(record *xlsRecord) *Fault {
	switch record.kind {
	case recordDate1904:
		b.date1904 = record.uint16() != 0
	case recordRecalcID:
		b.calculated = true
	case recordXF:
		font := strikeIf(b.struckFonts[record.uint16()])
		b.styles = append(b.styles, cellStyle{font: font, format: record.uint16()})
	case recordFont:
		b.readFont(record)
	case recordFormat:
		return b.readFormat(record)
	case recordBoundSheet:
		return b.readSheetEntry(record)
	case recordSST:
		return b.readSharedStrings(record)
	}
	return nil
}

func (b *xlsBook) readFont(record *xlsRecord) {
	const (
		isStruck     = 0x08
		unusedNumber = 4
	)
	if b.nextFont == unusedNumber {
		b.nextFont++
	}
	record.skip(2) // the height
	if record.uint16()&isStruck != 0 {
		b.struckFonts[b.nextFont] = true
	}
	b.nextFont++
}

func (b *xlsBook) readFormat(record *xlsRecord) *Fault {
	const maxFormats = 4096 // Excel allows a few hundred.
	number := record.uint16()
	code := record.text()
	if len(b.formatCodes) >= maxFormats || len(code) > maxFormatCodeBytes {
		return &Fault{Key: keyDamaged}
	}
	b.formatCodes[number] = code
	return nil
}

func (b *xlsBook) readSheetEntry(record *xlsRecord) *Fault {
	const hiddenStates = 0x03
	if len(b.entries) >= maxXLSSheets {
		return overLimit("file.too_many_tables", maxXLSSheets)
	}

	var entry xlsSheetEntry
	entry.offset = record.unsigned(4)
	entry.hidden = record.uint8()&hiddenStates != 0
	entry.kind = record.uint8()
	entry.name = record.shortText()

	b.entries = append(b.entries, entry)
	b.sheetOffsets[entry.offset] = true
	return nil
}

// readSharedStrings accepts fewer strings than the record announces, since some programs count them wrongly. A cell
// that refers to a missing one is found out later.
func (b *xlsBook) readSharedStrings(record *xlsRecord) *Fault {
	record.skip(4) // how many cells refer to them
	count := record.unsigned(4)
	for ; count > 0 && record.hasMore() && !record.damaged; count-- {
		if len(b.sharedStrings) >= maxCells {
			return tooManyCells()
		}
		b.sharedStrings = append(b.sharedStrings, newSharedString(record.richText(b.struckFonts)))
	}
	return nil
}

// startsUnlistedSheet reports whether the rest of the stream starts with a sheet that the list of sheets has lost.
func (b *xlsBook) startsUnlistedSheet(rest []byte) bool {
	offset := uint64(len(b.stream) - len(rest))
	return hasPrefix(rest, biff8Signature) && !b.sheetOffsets[offset]
}

// prescan goes through the worksheets without keeping their cells. It refuses a file that is damaged or past a limit
// before that has cost time and memory.
func (b *xlsBook) prescan() ([]*xlsWorksheet, *Fault) {
	var worksheets []*xlsWorksheet
	var cells, recordBytes int
	for _, entry := range b.entries {
		records, fault := b.worksheetRecords(entry)
		if fault != nil {
			return nil, fault
		}
		if records == nil {
			continue
		}

		worksheet := &xlsWorksheet{book: b, name: entry.name, hidden: entry.hidden, records: records}
		rest, fault := worksheet.measure()
		if fault != nil {
			return nil, fault
		}
		worksheets = append(worksheets, worksheet)

		cells += worksheet.cellCount()
		recordBytes += len(records) - len(rest)
		sheetsOverlap := recordBytes > len(b.stream)
		switch {
		case cells > maxCells:
			return nil, tooManyCells()
		case sheetsOverlap || b.startsUnlistedSheet(rest):
			return nil, &Fault{Key: keyDamaged}
		}
	}
	return worksheets, nil
}

// worksheetRecords gives the stream from just after a worksheet's first record. It gives nil for a chart or macros.
func (b *xlsBook) worksheetRecords(entry xlsSheetEntry) ([]byte, *Fault) {
	if entry.kind == sheetTypeModule {
		return nil, nil // A Visual Basic module has no records.
	}

	first, rest := cutRecord(b.stream[min(entry.offset, uint64(len(b.stream))):])
	first.skip(2) // the version
	isWorksheet := first.uint16() == substreamWorksheet
	switch {
	case first.kind != recordBOF || len(first.continuations) > 0:
		return nil, &Fault{Key: keyDamaged}
	case isWorksheet:
		return rest, nil
	case entry.kind == sheetTypeWorksheet:
		return nil, &Fault{Key: keyDamaged}
	}
	return nil, nil
}
