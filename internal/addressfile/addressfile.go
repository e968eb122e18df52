// Package addressfile reads official files of addresses as they are downloaded: Québec's RQA, France's BAN and BAL,
// and OpenAddresses. It holds one row in memory at a time.
package addressfile

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"tournee/internal/i18n"
)

// The reasons why a file cannot be read.
const (
	ErrOtherFormat i18n.LocalizedError = "atlas.not_addresses"
	ErrDamaged     i18n.LocalizedError = "atlas.truncated"
	ErrArchive     i18n.LocalizedError = "atlas.archive"
)

const (
	zipMagic  = "PK\x03\x04"
	gzipMagic = "\x1f\x8b"
	// maxRecordLength is in bytes. A row of the RQA, which has the longest, takes under a thousand.
	maxRecordLength = 1 << 20
)

// Read calls visit for each row of a file, until that returns an error. The file may be gzipped, or a zip archive, of
// which every address file is read. Progress is called with the fraction that is done.
func Read(ctx context.Context, file *io.SectionReader, progress func(done float64), visit func(Row) error) error {
	source := io.NewSectionReader(&progressReader{ctx: ctx, file: file, progress: progress}, 0, file.Size())
	start := make([]byte, len(zipMagic))
	_, _ = source.ReadAt(start, 0) // A file that cannot be read fails again below.

	var err error
	if string(start) == zipMagic {
		err = readArchive(source, visit)
	} else {
		err = readText(source, visit)
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

// readArchive skips the other files that come with the addresses, such as a guide or a list of streets.
func readArchive(file *io.SectionReader, visit func(Row) error) error {
	archive, err := zip.NewReader(file, file.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return errors.Join(ErrDamaged, err)
	}

	var result error = ErrOtherFormat
	for _, entry := range archive.File {
		switch err := readEntry(entry, visit); {
		case err == nil:
			result = nil
		case !errors.Is(err, ErrOtherFormat):
			return i18n.At{Where: entry.Name, Cause: err}
		}
	}
	return result
}

func readEntry(entry *zip.File, visit func(Row) error) error {
	const encryptedFlag = 1
	content, err := entry.Open()
	if errors.Is(err, zip.ErrAlgorithm) || entry.Flags&encryptedFlag != 0 {
		return ErrArchive
	}
	if err != nil {
		return errors.Join(ErrDamaged, err)
	}
	defer content.Close() //nolint:errcheck // it is only read

	return readText(content, func(row Row) error {
		row.Entry = entry.Name
		return visit(row)
	})
}

// readText reads a text that may be gzipped.
func readText(file io.Reader, visit func(Row) error) error {
	text, err := decoded(file)
	if err != nil {
		return errors.Join(ErrDamaged, err)
	}

	var rows format
	records := bufio.NewScanner(text)
	records.Buffer(nil, maxRecordLength)
	records.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		if rows == nil {
			return bufio.ScanLines(data, atEOF)
		}
		return rows.scan(data, atEOF)
	})

	for line := 1; records.Scan(); line++ {
		record := records.Bytes()
		if len(bytes.TrimSpace(record)) == 0 {
			continue
		}
		if rows == nil {
			rows = formatOf(record)
			if rows == nil {
				break
			}
			if !isJSON(record) {
				continue // It holds the headings.
			}
		}

		row := rows.parse(record)
		row.Line = line
		if err := visit(row); err != nil {
			return err
		}
		line += bytes.Count(record, []byte("\n"))
	}

	switch err := records.Err(); {
	case rows == nil && (err == nil || errors.Is(err, bufio.ErrTooLong)):
		return ErrOtherFormat
	case err != nil:
		return errors.Join(ErrDamaged, err)
	}
	return nil
}

// decoded undoes gzip, and the encoding that a byte order mark announces.
func decoded(file io.Reader) (io.Reader, error) {
	const bufferSize = 64 << 10
	buffered := bufio.NewReaderSize(file, bufferSize)
	var text io.Reader = buffered
	if start, _ := buffered.Peek(len(gzipMagic)); string(start) == gzipMagic {
		decompressor, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, err
		}
		text = decompressor
	}
	return transform.NewReader(text, unicode.BOMOverride(transform.Nop)), nil
}

// format reads the rows of one kind of file.
type format interface {
	// scan is a [bufio.SplitFunc] that finds the next record.
	scan(data []byte, atEOF bool) (advance int, record []byte, err error)
	// parse returns a row that is not complete for a record that it does not understand.
	parse(record []byte) Row
}

// formatOf recognises a file by its first line. It returns nil for any other kind of file.
func formatOf(firstLine []byte) format {
	if isJSON(firstLine) {
		return geoJSONFormat(firstLine)
	}
	return csvFormat(string(firstLine))
}

// progressReader reports how much of a file has been read, and fails once its context is cancelled.
type progressReader struct {
	ctx      context.Context
	file     *io.SectionReader
	progress func(done float64)
	bytes    int64
}

func (r *progressReader) ReadAt(p []byte, offset int64) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	count, err := r.file.ReadAt(p, offset)
	r.bytes += int64(count)
	r.progress(min(1, float64(r.bytes)/float64(r.file.Size())))
	return count, err
}
