package spreadsheet

import (
	"encoding/binary"
	"unicode/utf16"
)

// The types of record that are read, by their names in [MS-XLS], which specifies the format.
const (
	recordFormula    = 0x0006
	recordEOF        = 0x000A
	recordDate1904   = 0x0022
	recordFilePass   = 0x002F
	recordFont       = 0x0031
	recordContinue   = 0x003C
	recordBoundSheet = 0x0085
	recordMulRK      = 0x00BD
	recordRString    = 0x00D6
	recordXF         = 0x00E0
	recordMergeCells = 0x00E5
	recordSST        = 0x00FC
	recordLabelSST   = 0x00FD
	recordRecalcID   = 0x01C1
	recordNumber     = 0x0203
	recordLabel      = 0x0204
	recordBoolErr    = 0x0205
	recordString     = 0x0207
	recordRow        = 0x0208
	recordArray      = 0x0221
	recordTable      = 0x0236
	recordRK         = 0x027E
	recordFormat     = 0x041E
	recordShrFmla    = 0x04BC
	recordBOF        = 0x0809
)

// The flags of a string.
const (
	stringIsWide       = 0x01
	stringHasPhonetics = 0x04
	stringHasRuns      = 0x08
)

// recordHeaderBytes is the size of a record's type and length.
const recordHeaderBytes = 4

// xlsRecord reads the fields of one record in order, and goes on into the Continue records that follow it. A read past
// the end gives zero and sets damaged, so its callers check only once.
type xlsRecord struct {
	kind int
	// data is what is left of the current part, and continuations holds the later parts with their headers.
	data, continuations []byte
	damaged             bool
}

// cutRecord cuts the first record off a stream. The record is damaged if the stream ends too soon.
func cutRecord(stream []byte) (record xlsRecord, rest []byte) {
	kind, data, afterFirst, ok := cutPart(stream)
	if !ok {
		return xlsRecord{damaged: true}, nil
	}

	rest = afterFirst
	for {
		nextKind, _, afterNext, ok := cutPart(rest)
		if !ok || nextKind != recordContinue {
			break
		}
		rest = afterNext
	}
	return xlsRecord{kind: kind, data: data, continuations: afterFirst[:len(afterFirst)-len(rest)]}, rest
}

// cutPart cuts one header and its data off a stream.
func cutPart(stream []byte) (kind int, data, rest []byte, ok bool) {
	if len(stream) < recordHeaderBytes {
		return 0, nil, nil, false
	}
	end := recordHeaderBytes + int(binary.LittleEndian.Uint16(stream[2:]))
	if end > len(stream) {
		return 0, nil, nil, false
	}
	return int(binary.LittleEndian.Uint16(stream)), stream[recordHeaderBytes:end], stream[end:], true
}

// hasMore reports whether any byte is left, and moves to the part that holds it.
func (r *xlsRecord) hasMore() bool {
	for len(r.data) == 0 && len(r.continuations) > 0 {
		_, r.data, r.continuations, _ = cutPart(r.continuations) // cutRecord has checked each part.
	}
	return len(r.data) > 0
}

func (r *xlsRecord) skip(count uint64) {
	for count > 0 && r.hasMore() {
		step := min(count, uint64(len(r.data)))
		r.data = r.data[step:]
		count -= step
	}
	if count > 0 {
		r.damaged = true
	}
}

// unsigned reads a little-endian number of up to eight bytes.
func (r *xlsRecord) unsigned(size int) uint64 {
	var value uint64
	for i := range size {
		if !r.hasMore() {
			r.damaged = true
			return 0
		}
		value |= uint64(r.data[0]) << (8 * i)
		r.data = r.data[1:]
	}
	return value
}

func (r *xlsRecord) bytes(count int) []byte {
	data := make([]byte, count)
	for i := range data {
		data[i] = byte(r.unsigned(1))
	}
	return data
}

func (r *xlsRecord) uint8() int {
	return int(r.unsigned(1))
}

func (r *xlsRecord) uint16() int {
	return int(r.unsigned(2))
}

// text reads a string whose length takes two bytes.
func (r *xlsRecord) text() string {
	return r.richText(nil).text
}

// richText reads a string whose length takes two bytes, with its runs. It skips the phonetic guide that may follow.
func (r *xlsRecord) richText(struckFonts map[int]bool) richText {
	length := r.uint16()
	flags := r.uint8()

	var runs int
	var phoneticBytes uint64
	if flags&stringHasRuns != 0 {
		runs = r.uint16()
	}
	if flags&stringHasPhonetics != 0 {
		phoneticBytes = r.unsigned(4)
	}

	text := r.applyRuns(r.characters(length, flags), runs, struckFonts)
	r.skip(phoneticBytes)
	return text
}

// applyRuns reads the runs of a text. Each gives the code unit at which a font starts.
func (r *xlsRecord) applyRuns(units []uint16, runs int, struckFonts map[int]bool) richText {
	const bytesPerRun = 4
	if runs == 0 || len(struckFonts) == 0 {
		r.skip(uint64(bytesPerRun * runs))
		return richText{text: string(utf16.Decode(units))}
	}

	var builder richTextBuilder
	var start int
	var font strike
	for ; runs > 0 && !r.damaged; runs-- {
		end := min(max(start, r.uint16()), len(units))
		builder.write(string(utf16.Decode(units[start:end])), font)
		start = end
		font = strikeIf(struckFonts[r.uint16()])
	}
	builder.write(string(utf16.Decode(units[start:])), font)
	return builder.richText()
}

// shortText reads a string whose length takes one byte.
func (r *xlsRecord) shortText() string {
	length := r.uint8()
	return string(utf16.Decode(r.characters(length, r.uint8())))
}

// characters reads UTF-16 code units, which are stored without their high byte unless the flags say that they are
// wide. Where they go on in a Continue record, that starts with flags of its own.
func (r *xlsRecord) characters(length, flags int) []uint16 {
	units := make([]uint16, 0, min(length, len(r.data)))
	for len(units) < length && !r.damaged {
		size := 1 + flags&stringIsWide
		switch {
		case len(r.data) == 0:
			flags = r.uint8()
		case len(r.data) < size:
			r.damaged = true
		default:
			units = append(units, uint16(r.unsigned(size)))
		}
	}
	return units
}
