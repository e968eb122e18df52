package spreadsheet

import (
	"bytes"
	"errors"
	"io"
	"math"
	"strings"

	"github.com/richardlehane/mscfb"
)

// maxDirectoryBytes limits what is read to list the streams of a compound file. It allows about 4,000 entries. mscfb
// needs memory by the square of their number if they are nested.
const maxDirectoryBytes = 512 << 10

// openCompound tells the formats that are compound files apart by their streams, and opens an .xls or an encrypted
// .xlsx.
func openCompound(data []byte, password string) ([]*Sheet, *Fault) {
	streams, err := listStreams(data)
	switch {
	case err != nil:
		return nil, &Fault{Key: keyDamaged}
	case streams["encryptedpackage"] != nil:
		return openEncryptedXLSX(data, password)
	case streams["workbook"] != nil:
		return openWorkbookStream(streams["workbook"], len(data), password)
	case streams["book"] != nil:
		return openWorkbookStream(streams["book"], len(data), password)
	default:
		return nil, &Fault{Key: "file.other_document"}
	}
}

// listStreams gives the streams at the top of a compound file, by their names in lower case. The deeper ones belong
// to embedded documents.
func listStreams(data []byte) (map[string]*mscfb.File, error) {
	source := &limitedReaderAt{reader: bytes.NewReader(data), remaining: maxDirectoryBytes}
	file, err := mscfb.New(source)
	if err != nil {
		return nil, err
	}
	source.remaining = math.MaxInt

	streams := map[string]*mscfb.File{}
	for _, entry := range file.File {
		if len(entry.Path) == 0 {
			streams[strings.ToLower(entry.Name)] = entry
		}
	}
	return streams, nil
}

func openWorkbookStream(stream *mscfb.File, fileSize int, password string) ([]*Sheet, *Fault) {
	if stream.Size > int64(fileSize) {
		return nil, &Fault{Key: keyDamaged}
	}

	// A read takes mscfb a time that grows by the square of its length, so the stream is read in pieces.
	const pieceBytes = 32 << 10
	content := make([]byte, stream.Size)
	for start := 0; start < len(content); start += pieceBytes {
		piece := content[start:min(start+pieceBytes, len(content))]
		if _, err := io.ReadFull(stream, piece); err != nil {
			return nil, &Fault{Key: keyDamaged}
		}
	}
	return openXLS(content, password)
}

// limitedReaderAt fails once it has been asked for too many bytes in all.
type limitedReaderAt struct {
	reader    io.ReaderAt
	remaining int
}

func (r *limitedReaderAt) ReadAt(into []byte, offset int64) (int, error) {
	r.remaining -= len(into)
	if r.remaining < 0 {
		return 0, errors.New("too many bytes read")
	}
	return r.reader.ReadAt(into, offset)
}
