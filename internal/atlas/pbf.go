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

// The reasons why a file gives no map.
const (
	ErrNotAMap    i18n.LocalizedError = "atlas.not_a_map"
	ErrTruncated  i18n.LocalizedError = "atlas.truncated"
	ErrElsewhere  i18n.LocalizedError = "atlas.elsewhere"
	ErrNoRoads    i18n.LocalizedError = "atlas.no_roads"
	ErrTooLarge   i18n.LocalizedError = "atlas.too_large"
	ErrTownTwice  i18n.LocalizedError = "atlas.town_twice"
	ErrPlainNodes i18n.LocalizedError = "atlas.plain_nodes"
)

// checkBlocks verifies that the last block of an .osm.pbf file ends where the file does. The scanner does not
// notice a file that is cut between the parts of a block.
func checkBlocks(file *io.SectionReader) error {
	offset, ok := blockEnd(file, 0)
	if !ok {
		return ErrNotAMap
	}
	for ok && offset < file.Size() {
		offset, ok = blockEnd(file, offset)
	}
	if !ok || offset > file.Size() {
		return ErrTruncated
	}
	return nil
}

// blockEnd returns where the block at an offset ends, or false if no valid header is there. A block is the size of
// its header in four bytes, the header, and a blob whose size the header gives.
func blockEnd(file *io.SectionReader, offset int64) (end int64, ok bool) {
	const (
		maxHeaderSize = 64 << 10
		blobSizeField = 3
	)

	var prefix [4]byte
	if _, err := file.ReadAt(prefix[:], offset); err != nil {
		return 0, false
	}
	headerSize := binary.BigEndian.Uint32(prefix[:])
	if headerSize >= maxHeaderSize {
		return 0, false
	}
	offset += int64(len(prefix))

	header := make([]byte, headerSize)
	if _, err := file.ReadAt(header, offset); err != nil || !bytes.Contains(header, []byte("OSM")) {
		return 0, false
	}
	offset += int64(headerSize)

	for len(header) > 0 {
		field, _, length := protowire.ConsumeField(header)
		if length < 0 {
			return 0, false
		}
		if field == blobSizeField {
			blobSize, _ := protowire.ConsumeVarint(header[1:])
			offset += int64(min(blobSize, uint64(file.Size())))
		}
		header = header[length:]
	}
	return offset, true
}

// progressReader reports how much of a file has been read, and fails once its context is cancelled. The scanner
// would otherwise read on to the end of the file.
type progressReader struct {
	ctx      context.Context
	file     *io.SectionReader
	progress func(done float64)
}

func (r progressReader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	offset, _ := r.file.Seek(0, io.SeekCurrent) // It cannot fail.
	r.progress(float64(offset) / float64(r.file.Size()))
	return r.file.Read(p)
}

// pbfFile is an .osm.pbf file, with the function that is told of the progress of a pass through it.
type pbfFile struct {
	file     *io.SectionReader
	progress func(done float64)
}

// scan reads the file from its start, and calls visit for each object. The filters that configure sets run on
// other goroutines than visit.
func (f pbfFile) scan(ctx context.Context, configure func(*osmpbf.Scanner), visit func(osm.Object) error) error {
	const maxDecoders = 4
	ctx, cancel := context.WithCancel(ctx)
	reader := progressReader{ctx: ctx, file: io.NewSectionReader(f.file, 0, f.file.Size()), progress: f.progress}
	scanner := osmpbf.New(ctx, reader, min(runtime.GOMAXPROCS(0), maxDecoders))
	defer func() {
		cancel()
		_ = scanner.Close() // It only waits for the decoders to stop.
	}()
	configure(scanner)

	// The scanner panics on nodes that are not packed densely, which no usual source writes.
	header, err := scanner.Header()
	if err == nil && header != nil && !slices.Contains(header.RequiredFeatures, "DenseNodes") {
		return ErrPlainNodes
	}

	for scanner.Scan() {
		if err := visit(scanner.Object()); err != nil {
			return err
		}
	}
	if err := scanner.Err(); err != nil && ctx.Err() == nil {
		return errors.Join(ErrTruncated, err)
	}
	return ctx.Err()
}

// scanNodes is scan for the nodes that pass a filter.
func (f pbfFile) scanNodes(ctx context.Context, filter func(*osm.Node) bool, visit func(*osm.Node) error) error {
	configure := func(s *osmpbf.Scanner) {
		s.SkipWays = true
		s.SkipRelations = true
		s.FilterNode = filter
	}
	return f.scan(ctx, configure, func(o osm.Object) error { return visit(o.(*osm.Node)) })
}
