// Package pbf reads OpenStreetMap's .osm.pbf files. It returns an error for any file that it cannot read.
//
// The scanner of github.com/paulmach/osm cannot do this job. It panics on nodes that are not packed densely, and on
// an index outside a block's table of strings. It does so on its own goroutines, where no caller can recover, and
// only decoding a block shows whether it is safe. It also lacks lz4, which osmium writes.
package pbf

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/pierrec/lz4/v4"

	"tournee/internal/i18n"
)

// The reasons why a file cannot be read.
const (
	ErrOtherFormat i18n.LocalizedError = "atlas.not_a_map"
	ErrDamaged     i18n.LocalizedError = "atlas.truncated"
	ErrHistory     i18n.LocalizedError = "atlas.history"
	ErrCompression i18n.LocalizedError = "atlas.compression"
	ErrFeature     i18n.LocalizedError = "atlas.feature"
)

// The format's limits, in bytes.
const (
	maxBlobHeaderSize = 64 << 10
	maxBlobSize       = 32 << 20
)

// The numbers of the fields in fileformat.proto, and in the HeaderBlock of osmformat.proto.
const (
	blobHeaderType     = 1
	blobHeaderDataSize = 3

	blobRaw     = 1
	blobRawSize = 2
	blobZlib    = 3
	blobLZMA    = 4
	blobBzip2   = 5
	blobLZ4     = 6
	blobZstd    = 7

	headerRequiredFeature = 4
	headerOptionalFeature = 5
)

var unreadCompressions = map[int]string{blobLZMA: "lzma", blobBzip2: "bzip2", blobZstd: "zstd"}

// File is an .osm.pbf file. It is not safe for concurrent use.
type File struct {
	source *io.SectionReader
	// blobs are those that hold nodes, ways and relations.
	blobs []blob
	// locationsOnWays says that the ways give the positions of their nodes, which the file may then leave out.
	locationsOnWays bool
}

// blob is a compressed block of the file.
type blob struct {
	offset, size int64
	// mayHold is narrowed when the blob is first read, so that later passes can skip it.
	mayHold kinds
}

// Open checks that a file is whole, and that it needs no feature which this package lacks.
func Open(source *io.SectionReader) (*File, error) {
	f := &File{source: source}
	for offset := int64(0); offset == 0 || offset < source.Size(); {
		blobType, b, ok := f.blobAt(offset)
		switch {
		case offset == 0 && blobType != "OSMHeader" && blobType != "OSMData":
			return nil, ErrOtherFormat
		case !ok:
			return nil, ErrDamaged
		case blobType == "OSMHeader":
			if err := f.readHeader(b); err != nil {
				return nil, err
			}
		case blobType == "OSMData":
			f.blobs = append(f.blobs, b)
		}
		offset = b.offset + b.size
	}
	return f, nil
}

// blobAt reads the size of a header in four bytes, and then that header, which gives the type and size of a blob.
func (f *File) blobAt(offset int64) (blobType string, b blob, ok bool) {
	var prefix [4]byte
	if _, err := f.source.ReadAt(prefix[:], offset); err != nil {
		return "", b, false
	}
	headerSize := binary.BigEndian.Uint32(prefix[:])
	if headerSize >= maxBlobHeaderSize {
		return "", b, false
	}
	offset += int64(len(prefix))

	header := make([]byte, headerSize)
	if _, err := f.source.ReadAt(header, offset); err != nil {
		return "", b, false
	}

	var d decoder
	b = blob{offset: offset + int64(headerSize), mayHold: allKinds}
	for field := range d.fields(header) {
		switch field.number {
		case blobHeaderType:
			blobType = string(field.bytes)
		case blobHeaderDataSize:
			b.size = int64(min(field.value, maxBlobSize+1))
		}
	}
	whole := b.size <= maxBlobSize && b.offset+b.size <= f.source.Size()
	return blobType, b, d.err == nil && blobType != "" && whole
}

func (f *File) readHeader(b blob) error {
	header, err := f.unpack(b)
	if err != nil {
		return err
	}

	var d decoder
	for field := range d.fields(header) {
		if field.number != headerRequiredFeature && field.number != headerOptionalFeature {
			continue
		}
		switch feature := string(field.bytes); feature {
		case "OsmSchema-V0.6", "DenseNodes", "Has_Metadata", "Sort.Type_then_ID", "Sort.Geographic":
		case "LocationsOnWays":
			f.locationsOnWays = true
		case "HistoricalInformation":
			return ErrHistory
		default:
			if field.number == headerRequiredFeature {
				return fmt.Errorf("%w (%.40q)", ErrFeature, feature)
			}
		}
	}
	return d.err
}

// unpack returns the content of a blob.
func (f *File) unpack(b blob) ([]byte, error) {
	encoded := make([]byte, b.size)
	if _, err := f.source.ReadAt(encoded, b.offset); err != nil {
		return nil, errors.Join(ErrDamaged, err)
	}

	var d decoder
	var size uint64
	var data field
	for field := range d.fields(encoded) {
		if field.number == blobRawSize {
			size = field.value
		} else if field.number <= blobZstd {
			data = field
		}
	}
	if d.err != nil || size > maxBlobSize {
		return nil, ErrDamaged
	}

	switch data.number {
	case blobRaw:
		return data.bytes, nil
	case blobZlib:
		return unpackZlib(data.bytes, int(size))
	case blobLZ4:
		return unpackLZ4(data.bytes, int(size))
	case blobLZMA, blobBzip2, blobZstd:
		return nil, fmt.Errorf("%w (%s)", ErrCompression, unreadCompressions[data.number])
	}
	return nil, ErrDamaged
}

// unpackZlib takes a size of 0 as unknown.
func unpackZlib(packed []byte, size int) ([]byte, error) {
	reader, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, errors.Join(ErrDamaged, err)
	}

	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = content.ReadFrom(io.LimitReader(reader, maxBlobSize+1))
	if err != nil || content.Len() > maxBlobSize || size != 0 && content.Len() != size {
		return nil, errors.Join(ErrDamaged, err)
	}
	return content.Bytes(), nil
}

func unpackLZ4(packed []byte, size int) ([]byte, error) {
	content := make([]byte, size)
	length, err := lz4.UncompressBlock(packed, content)
	if err != nil || length != size {
		return nil, errors.Join(ErrDamaged, err)
	}
	return content, nil
}
