package pbf_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/pierrec/lz4/v4"
	"google.golang.org/protobuf/encoding/protowire"

	"tournee/internal/fixture"
	"tournee/internal/pbf"
)

// The files of these tests are put together field by field, with the numbers of fileformat.proto and osmformat.proto.

func number(field protowire.Number, n uint64) []byte {
	return protowire.AppendVarint(protowire.AppendTag(nil, field, protowire.VarintType), n)
}

func message(field protowire.Number, parts ...[]byte) []byte {
	return protowire.AppendBytes(protowire.AppendTag(nil, field, protowire.BytesType), slices.Concat(parts...))
}

func text(field protowire.Number, s string) []byte { return message(field, []byte(s)) }

func signedList(field protowire.Number, numbers ...int64) []byte {
	var packed []byte
	for _, n := range numbers {
		packed = protowire.AppendVarint(packed, protowire.EncodeZigZag(n))
	}
	return message(field, packed)
}

func framed(blobType string, blob []byte) []byte {
	header := slices.Concat(text(1, blobType), number(3, uint64(len(blob))))
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
}

func header(features ...[]byte) []byte {
	return framed("OSMHeader", message(1, text(4, "OsmSchema-V0.6"), slices.Concat(features...)))
}

// block has the strings "", "highway" and "service".
func block(objects ...[]byte) []byte {
	return slices.Concat(message(1, text(1, ""), text(1, "highway"), text(1, "service")), message(2, objects...))
}

func rawData(content []byte) []byte { return framed("OSMData", message(1, content)) }

func lz4Data(content []byte) []byte {
	packed := make([]byte, lz4.CompressBlockBound(len(content)))
	length := fixture.Must(lz4.CompressBlock(content, packed, nil))
	return framed("OSMData", slices.Concat(number(2, uint64(len(content))), message(6, packed[:length])))
}

// way returns a service road from node 7 to node 9, with some more fields.
func way(more ...[]byte) []byte {
	return message(3, number(1, 5), number(2, 1), number(3, 2), signedList(8, 7, 2), slices.Concat(more...))
}

func plainNode(id, lat, lon int64) []byte {
	signed := protowire.EncodeZigZag
	return message(1, number(1, signed(id)), number(8, signed(lat)), number(9, signed(lon)))
}

// Node 7 is at 46° N, 72° W, and node 9 is a degree north-east of it.
var (
	denseNodes = message(2, signedList(1, 7, 2), signedList(8, 46e7, 1e7), signedList(9, -72e7, 1e7))
	plainNodes = slices.Concat(plainNode(7, 46e7, -72e7), plainNode(9, 47e7, -71e7))
)

func collect[T any](lines *[]string, format func(T) string) pbf.Pass[T] {
	visit := func(object T) error {
		*lines = append(*lines, format(object))
		return nil
	}
	return pbf.Pass[T]{Keep: func(T) bool { return true }, Visit: visit, Progress: func(float64) {}}
}

// read returns a line for each object of a file.
func read(ctx context.Context, data []byte) (lines []string, err error) {
	file, err := pbf.Open(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
	if err != nil {
		return nil, err
	}
	err = errors.Join(
		file.Nodes(ctx, collect(&lines, func(n pbf.Node) string { return fmt.Sprintf("%d %.6g", n.ID, n.At) })),
		file.Ways(ctx, collect(&lines, func(w pbf.Way) string { return fmt.Sprint(w) })),
		file.Relations(ctx, collect(&lines, func(r pbf.Relation) string { return fmt.Sprint(r) })),
	)
	return lines, err
}

func TestEachEncodingGivesTheSameObjects(t *testing.T) {
	located := way(signedList(9, 46e7, 1e7), signedList(10, -72e7, 1e7))
	inDegrees := slices.Concat(block(plainNode(7, 6, -72), plainNode(9, 7, -71)), number(17, 1e9), number(19, 40e9))
	files := map[string][][]byte{
		"dense nodes":       {header(), rawData(block(denseNodes)), rawData(block(way()))},
		"plain nodes":       {header(text(4, "DenseNodes")), rawData(block(plainNodes)), rawData(block(way()))},
		"ways first":        {header(), rawData(block(way())), rawData(block(denseNodes))},
		"lz4":               {header(), lz4Data(block(denseNodes)), lz4Data(block(way()))},
		"locations on ways": {header(text(5, "LocationsOnWays")), rawData(block(located))},
		"another scale":     {header(), rawData(inDegrees), rawData(block(way()))},
		"an unknown blob":   {header(), framed("Index", []byte("?")), rawData(block(denseNodes, way()))},
	}
	want := []string{"7 [-72 46]", "9 [-71 47]", "{5 [7 9] [{highway service}]}"}
	for name, parts := range files {
		got, err := read(t.Context(), slices.Concat(parts...))
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q and the error %v, want %q", name, got, err, want)
		}
	}
}

func TestAFileIsRefusedWithItsCause(t *testing.T) {
	deleted := way(message(4, number(6, 0)))
	unknownString := message(3, number(1, 5), number(2, 1), number(3, 99))
	unevenNodes := message(2, signedList(1, 7, 2), signedList(8, 1), signedList(9, 1, 1))
	tests := []struct {
		name string
		file []byte
		want error
	}{
		{"history", header(text(4, "HistoricalInformation")), pbf.ErrHistory},
		{"undeclared history", append(header(), rawData(block(deleted))...), pbf.ErrHistory},
		{"zstd", append(header(), framed("OSMData", text(7, "data"))...), pbf.ErrCompression},
		{"unknown feature", header(text(4, "Holograms")), pbf.ErrFeature},
		{"string out of range", append(header(), rawData(block(unknownString))...), pbf.ErrDamaged},
		{"a latitude too few", append(header(), rawData(block(unevenNodes))...), pbf.ErrDamaged},
		{"text", []byte("lat,lon\n46,-72\n"), pbf.ErrOtherFormat},
	}
	for _, test := range tests {
		if _, err := read(t.Context(), test.file); !errors.Is(err, test.want) {
			t.Errorf("%s: got the error %v, want %v", test.name, err, test.want)
		}
	}
}

// FuzzBlock checks that any content of a block is read, or refused with one of the package's errors.
func FuzzBlock(f *testing.F) {
	relation := message(4, number(1, 1), number(8, 1), signedList(9, 5), number(10, 1))
	f.Add(block(denseNodes, plainNodes, way(signedList(9, 1, 1), signedList(10, 1, 1)), relation))
	f.Fuzz(func(t *testing.T, content []byte) {
		_, err := read(t.Context(), append(header(text(5, "LocationsOnWays")), rawData(content)...))
		if err != nil && !errors.Is(err, pbf.ErrDamaged) && !errors.Is(err, pbf.ErrHistory) {
			t.Errorf("got the error %v, want a damaged file or a history", err)
		}
	})
}
