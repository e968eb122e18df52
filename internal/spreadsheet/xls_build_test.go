package spreadsheet

import (
	"encoding/binary"
	"math"
	"slices"
	"unicode/utf16"
)

// The functions of this file build .xls files byte by byte.

func words(values ...int) []byte {
	var data []byte
	for _, value := range values {
		data = binary.LittleEndian.AppendUint16(data, uint16(value))
	}
	return data
}

func doubleWords(values ...int) []byte {
	var data []byte
	for _, value := range values {
		data = binary.LittleEndian.AppendUint32(data, uint32(value))
	}
	return data
}

func floatBytes(number float64) []byte {
	return binary.LittleEndian.AppendUint64(nil, math.Float64bits(number))
}

func wideBytes(text string) []byte {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = binary.LittleEndian.AppendUint16(data, unit)
	}
	return data
}

func wideString(text string) []byte {
	characters := wideBytes(text)
	return slices.Concat(words(len(characters)/2), []byte{stringIsWide}, characters)
}

func record(kind int, fields ...[]byte) []byte {
	data := slices.Concat(fields...)
	return append(words(kind, len(data)), data...)
}

// label is the record of a text. Its row and column count from 0.
func label(row, column int, text string) []byte {
	return record(recordLabel, words(row, column, 0), wideString(text))
}

// formula is the record of a formula in the first row, whose result is not a number.
func formula(column, resultType, value int) []byte {
	return record(recordFormula, words(0, column, 0), words(resultType, value, 0, 0xFFFF), make([]byte, 8))
}

func substream(kind int, records ...[]byte) []byte {
	first := record(recordBOF, words(biff8Version, kind), make([]byte, 12))
	return slices.Concat(first, slices.Concat(records...), record(recordEOF))
}

// builtSheet is a substream, with what the list of sheets says of it.
type builtSheet struct {
	state, kind byte
	content     []byte
}

func worksheet(records ...[]byte) builtSheet {
	return builtSheet{content: substream(substreamWorksheet, records...)}
}

// workbookStream joins some records of the globals and some sheets, which are named A, B and so on.
func workbookStream(globals []byte, sheets ...builtSheet) []byte {
	const entryBytes = recordHeaderBytes + 9
	offset := len(substream(substreamGlobals, globals)) + entryBytes*len(sheets)

	var entries, contents []byte
	for i, sheet := range sheets {
		description := []byte{sheet.state, sheet.kind, 1, 0, byte('A' + i)}
		entries = append(entries, record(recordBoundSheet, doubleWords(offset+len(contents)), description)...)
		contents = append(contents, sheet.content...)
	}
	return append(substream(substreamGlobals, globals, entries), contents...)
}

// compoundFile wraps one stream of up to 60 KB. Its sectors are the allocation table, the directory, then the stream.
func compoundFile(streamName string, content []byte) []byte {
	const (
		sectorBytes   = 512
		minSectors    = 8 // A shorter stream would be stored in another way.
		none          = -1
		endOfChain    = -2
		tableSector   = -3
		rootType      = 5
		streamType    = 2
		streamSector  = 2
		headerEntries = 109
	)
	sectors := max(minSectors, len(content)/sectorBytes+1)
	padded := func(data []byte, size int) []byte { return slices.Concat(data, make([]byte, size-len(data))) }
	unused := func(count int) []byte { return slices.Repeat(doubleWords(none), count) }
	entry := func(name string, kind, child, start, size int) []byte {
		links := slices.Concat(words(2*len(name)+2, kind), doubleWords(none, none, child))
		return slices.Concat(padded(wideBytes(name), 64), padded(links, 52), doubleWords(start, size, 0))
	}

	header := slices.Concat(
		padded([]byte(compoundFileSignature+"\xa1\xb1\x1a\xe1"), 24),
		words(0x3E, 3, 0xFFFE, 9, 6, 0, 0, 0),
		doubleWords(0, 1, 1, 0, 4096, endOfChain, 0, endOfChain, 0, 0),
		unused(headerEntries-1),
	)
	table := doubleWords(tableSector, endOfChain)
	for i := 1; i < sectors; i++ {
		table = append(table, doubleWords(streamSector+i)...)
	}
	table = slices.Concat(table, doubleWords(endOfChain), unused(sectorBytes/4-streamSector-sectors))
	directory := slices.Concat(
		entry("Root Entry", rootType, 1, endOfChain, 0),
		entry(streamName, streamType, none, streamSector, sectors*sectorBytes),
	)
	return slices.Concat(header, table, padded(directory, sectorBytes), padded(content, sectors*sectorBytes))
}
