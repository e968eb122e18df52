package atlas

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"runtime"
	"slices"

	"github.com/paulmach/osm"
	"github.com/paulmach/osm/osmpbf"
	"google.golang.org/protobuf/encoding/protowire"

	"tournee/internal/i18n"
)

// Why a file gives no map.
const (
	ErrNotAMap    i18n.LocalizedError = "atlas.not_a_map"
	ErrTruncated  i18n.LocalizedError = "atlas.truncated"
	ErrElsewhere  i18n.LocalizedError = "atlas.elsewhere"
	ErrNoRoads    i18n.LocalizedError = "atlas.no_roads"
	ErrTooLarge   i18n.LocalizedError = "atlas.too_large"
	ErrTownTwice  i18n.LocalizedError = "atlas.town_twice"
	ErrPlainNodes i18n.LocalizedError = "atlas.plain_nodes"
)

// checkBlocks follows the lengths of a file's blocks to its end. The scanner would take a file that ends
// between the parts of a block for a whole one.
func checkBlocks(file *io.SectionReader) error {
	const longestHeader, sizeField = 64 << 10, 3
	var size [4]byte
	offset := int64(0)
	fault := ErrNotAMap
	for ; offset < file.Size() || offset == 0; fault = ErrTruncated {
		if _, err := file.ReadAt(size[:], offset); err != nil || binary.BigEndian.Uint32(size[:]) >= longestHeader {
			return fault
		}
		header := make([]byte, binary.BigEndian.Uint32(size[:]))
		if _, err := file.ReadAt(header, offset+4); err != nil || !bytes.Contains(header, []byte("OSM")) {
			return fault
		}
		for offset += 4 + int64(len(header)); len(header) > 0; {
			field, _, length := protowire.ConsumeField(header)
			if length < 0 {
				return fault
			}
			if field == sizeField {
				blob, _ := protowire.ConsumeVarint(header[1:])
				offset += int64(min(blob, uint64(file.Size())))
			}
			header = header[length:]
		}
	}
	if offset > file.Size() {
		return ErrTruncated
	}
	return nil
}

// watched stops at a cancellation, after which the scanner would read on to the end.
type watched struct {
	ctx      context.Context
	file     *io.SectionReader
	progress func(done float64)
}

func (w watched) Read(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	done, _ := w.file.Seek(0, io.SeekCurrent) // it cannot fail
	w.progress(float64(done) / float64(w.file.Size()))
	return w.file.Read(p)
}

// scan goes once through the file. The filters that choose sets run on other goroutines than take.
func scan(ctx context.Context, file *io.SectionReader, progress func(float64), choose func(*osmpbf.Scanner), take func(osm.Object) error) error {
	ctx, cancel := context.WithCancel(ctx)
	scanner := osmpbf.New(ctx, watched{ctx, io.NewSectionReader(file, 0, file.Size()), progress}, min(runtime.GOMAXPROCS(0), 4))
	defer scanner.Close() //nolint:errcheck // it only waits for its goroutines
	defer cancel()
	choose(scanner)
	// The scanner panics on nodes that are not packed densely, which no usual source writes.
	if header, err := scanner.Header(); err == nil && header != nil && !slices.Contains(header.RequiredFeatures, "DenseNodes") {
		return ErrPlainNodes
	}
	for scanner.Scan() {
		if err := take(scanner.Object()); err != nil {
			return err
		}
	}
	if err := scanner.Err(); err != nil && ctx.Err() == nil {
		return errors.Join(ErrTruncated, err)
	}
	return ctx.Err()
}
