package town

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"io"
	"math"

	"github.com/paulmach/osm"
	"google.golang.org/protobuf/encoding/protowire"
)

// Writer writes an .osm.pbf file, which the library can only read. The numbers are the fields of osmformat.proto.
type Writer struct {
	out     io.Writer
	err     error
	pending []osm.Object
	texts   map[string]uint64
	table   message
}

// message is a protocol buffer.
type message []byte

func (m message) number(field protowire.Number, n uint64) message {
	return protowire.AppendVarint(protowire.AppendTag(m, field, protowire.VarintType), n)
}

func (m message) bytes(field protowire.Number, b []byte) message {
	return protowire.AppendBytes(protowire.AppendTag(m, field, protowire.BytesType), b)
}

// deltas is a packed list in which each number is told from the one before.
type deltas struct {
	packed []byte
	last   int64
}

func (d *deltas) add(n int64) {
	d.packed = protowire.AppendVarint(d.packed, protowire.EncodeZigZag(n-d.last))
	d.last = n
}

// NewWriter starts a file.
func NewWriter(out io.Writer) *Writer {
	w := &Writer{out: out}
	w.block("OSMHeader", message{}.bytes(4, []byte("OsmSchema-V0.6")).bytes(4, []byte("DenseNodes")))
	return w
}

// Add takes a node, a way or a relation.
func (w *Writer) Add(o osm.Object) {
	const mostNodes, mostOthers = 8000, 200
	if _, isNode := o.(*osm.Node); len(w.pending) == mostNodes || !isNode && len(w.pending) >= mostOthers || len(w.pending) > 0 && w.pending[0].ObjectID().Type() != o.ObjectID().Type() {
		w.flush()
	}
	w.pending = append(w.pending, o)
}

// Close ends the file, and gives the first error of writing it.
func (w *Writer) Close() error {
	w.flush()
	return w.err
}

func (w *Writer) block(kind string, content message) {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, err := packer.Write(content)
	w.err = errors.Join(w.err, err, packer.Close())
	blob := message{}.number(2, uint64(len(content))).bytes(3, packed.Bytes())
	header := message{}.bytes(1, []byte(kind)).number(3, uint64(len(blob)))
	if w.err == nil {
		_, w.err = w.out.Write(append(append(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header...), blob...))
	}
}

// text appends a text's place in the block's table.
func (w *Writer) text(to []byte, s string) []byte {
	if _, known := w.texts[s]; !known {
		w.texts[s], w.table = uint64(len(w.texts)), w.table.bytes(1, []byte(s))
	}
	return protowire.AppendVarint(to, w.texts[s])
}

func (w *Writer) tagged(id int64, tags osm.Tags) message {
	var keys, values []byte
	for _, tag := range tags {
		keys, values = w.text(keys, tag.Key), w.text(values, tag.Value)
	}
	return message{}.number(1, uint64(id)).bytes(2, keys).bytes(3, values)
}

func (w *Writer) flush() {
	w.texts = map[string]uint64{}
	w.table = nil
	w.text(nil, "")
	var group message
	var ids, latitudes, longitudes deltas
	var tags []byte
	for _, o := range w.pending {
		switch o := o.(type) {
		case *osm.Node:
			ids.add(int64(o.ID))
			latitudes.add(int64(math.Round(o.Lat * 1e7)))
			longitudes.add(int64(math.Round(o.Lon * 1e7)))
			for _, tag := range o.Tags {
				tags = w.text(w.text(tags, tag.Key), tag.Value)
			}
			tags = append(tags, 0)
		case *osm.Way:
			var nodes deltas
			for _, n := range o.Nodes {
				nodes.add(int64(n.ID))
			}
			group = group.bytes(3, w.tagged(int64(o.ID), o.Tags).bytes(8, nodes.packed))
		case *osm.Relation:
			var members deltas
			var roles, types []byte
			for _, m := range o.Members {
				members.add(m.Ref)
				roles = w.text(roles, m.Role)
				types = append(types, map[osm.Type]byte{osm.TypeWay: 1, osm.TypeRelation: 2}[m.Type])
			}
			group = group.bytes(4, w.tagged(int64(o.ID), o.Tags).bytes(8, roles).bytes(9, members.packed).bytes(10, types))
		}
	}
	if len(tags) > 0 {
		group = group.bytes(2, message{}.bytes(1, ids.packed).bytes(8, latitudes.packed).bytes(9, longitudes.packed).bytes(10, tags))
	}
	w.block("OSMData", message{}.bytes(1, w.table).bytes(2, group))
	w.pending = w.pending[:0]
}
