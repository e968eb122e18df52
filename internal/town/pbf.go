package town

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/paulmach/osm"
	"google.golang.org/protobuf/encoding/protowire"
)

// The numbers of the fields that are written, from OpenStreetMap's fileformat.proto and osmformat.proto.
const (
	blobHeaderType     = 1
	blobHeaderDataSize = 3

	blobRawSize  = 2
	blobZlibData = 3

	headerRequiredFeatures = 4

	blockStringTable = 1
	blockGroup       = 2

	stringTableEntry = 1

	groupDenseNodes = 2
	groupWay        = 3
	groupRelation   = 4

	denseIDs        = 1
	denseLatitudes  = 8
	denseLongitudes = 9
	denseTags       = 10

	// A way and a relation have these three in common.
	objectID     = 1
	objectKeys   = 2
	objectValues = 3

	wayNodes = 8

	relationRoles       = 8
	relationMembers     = 9
	relationMemberTypes = 10
)

var memberTypes = map[osm.Type]byte{osm.TypeNode: 0, osm.TypeWay: 1, osm.TypeRelation: 2}

// Writer writes an .osm.pbf file, a format that the osm library can only read.
type Writer struct {
	out io.Writer
	err error
	// pending holds the objects of the next block, which are all of one type.
	pending []osm.Object
}

// NewWriter starts a file.
func NewWriter(out io.Writer) *Writer {
	var header message
	header.addBytes(headerRequiredFeatures, []byte("OsmSchema-V0.6"))
	header.addBytes(headerRequiredFeatures, []byte("DenseNodes"))

	w := &Writer{out: out}
	w.writeBlock("OSMHeader", header)
	return w
}

// Add adds a node, a way or a relation. Any error is returned by [Writer.Close].
func (w *Writer) Add(o osm.Object) {
	if w.needsNewBlock(o.ObjectID().Type()) {
		w.flush()
	}
	w.pending = append(w.pending, o)
}

func (w *Writer) needsNewBlock(next osm.Type) bool {
	const (
		maxNodes  = 8000
		maxOthers = 200
	)
	switch {
	case len(w.pending) == 0:
		return false
	case w.pending[0].ObjectID().Type() != next:
		return true
	case next == osm.TypeNode:
		return len(w.pending) == maxNodes
	}
	return len(w.pending) == maxOthers
}

// Close writes the last block, and returns any error that occurred in writing the file.
func (w *Writer) Close() error {
	w.flush()
	return w.err
}

func (w *Writer) flush() {
	w.writeBlock("OSMData", encodeBlock(w.pending))
	w.pending = w.pending[:0]
}

// writeBlock writes the size of a header, the header, and a blob with the compressed content.
func (w *Writer) writeBlock(kind string, content message) {
	var compressed bytes.Buffer
	compressor := zlib.NewWriter(&compressed)
	_, err := compressor.Write(content)
	w.err = errors.Join(w.err, err, compressor.Close())
	if w.err != nil {
		return
	}

	var blob message
	blob.addNumber(blobRawSize, uint64(len(content)))
	blob.addBytes(blobZlibData, compressed.Bytes())

	var header message
	header.addBytes(blobHeaderType, []byte(kind))
	header.addNumber(blobHeaderDataSize, uint64(len(blob)))

	headerSize := binary.BigEndian.AppendUint32(nil, uint32(len(header)))
	_, w.err = w.out.Write(slices.Concat(headerSize, header, blob))
}

// encodeBlock encodes objects of one type, with the table of their strings.
func encodeBlock(objects []osm.Object) message {
	table := newStringTable()
	var group message
	var nodes []*osm.Node
	for _, o := range objects {
		switch o := o.(type) {
		case *osm.Node:
			nodes = append(nodes, o)
		case *osm.Way:
			group.addBytes(groupWay, encodeWay(o, table))
		case *osm.Relation:
			group.addBytes(groupRelation, encodeRelation(o, table))
		}
	}
	if len(nodes) > 0 {
		group.addBytes(groupDenseNodes, encodeNodes(nodes, table))
	}

	var block message
	block.addBytes(blockStringTable, table.encoded)
	block.addBytes(blockGroup, group)
	return block
}

func encodeNodes(nodes []*osm.Node, table *stringTable) message {
	const unitsPerDegree = 1e7

	var ids, latitudes, longitudes deltaList
	var tags []byte
	for _, node := range nodes {
		ids.add(int64(node.ID))
		latitudes.add(int64(math.Round(node.Lat * unitsPerDegree)))
		longitudes.add(int64(math.Round(node.Lon * unitsPerDegree)))
		for _, tag := range node.Tags {
			tags = table.appendIndex(tags, tag.Key)
			tags = table.appendIndex(tags, tag.Value)
		}
		tags = append(tags, 0) // A zero ends each node's tags.
	}

	var m message
	m.addBytes(denseIDs, ids.encoded)
	m.addBytes(denseLatitudes, latitudes.encoded)
	m.addBytes(denseLongitudes, longitudes.encoded)
	m.addBytes(denseTags, tags)
	return m
}

func encodeWay(way *osm.Way, table *stringTable) message {
	var nodes deltaList
	for _, node := range way.Nodes {
		nodes.add(int64(node.ID))
	}

	m := encodeIDAndTags(int64(way.ID), way.Tags, table)
	m.addBytes(wayNodes, nodes.encoded)
	return m
}

func encodeRelation(relation *osm.Relation, table *stringTable) message {
	var members deltaList
	var roles, types []byte
	for _, member := range relation.Members {
		members.add(member.Ref)
		roles = table.appendIndex(roles, member.Role)
		types = append(types, memberTypes[member.Type])
	}

	m := encodeIDAndTags(int64(relation.ID), relation.Tags, table)
	m.addBytes(relationRoles, roles)
	m.addBytes(relationMembers, members.encoded)
	m.addBytes(relationMemberTypes, types)
	return m
}

func encodeIDAndTags(id int64, tags osm.Tags, table *stringTable) message {
	var keys, values []byte
	for _, tag := range tags {
		keys = table.appendIndex(keys, tag.Key)
		values = table.appendIndex(values, tag.Value)
	}

	var m message
	m.addNumber(objectID, uint64(id))
	m.addBytes(objectKeys, keys)
	m.addBytes(objectValues, values)
	return m
}

// message is an encoded protocol buffer.
type message []byte

func (m *message) addNumber(field protowire.Number, n uint64) {
	*m = protowire.AppendTag(*m, field, protowire.VarintType)
	*m = protowire.AppendVarint(*m, n)
}

func (m *message) addBytes(field protowire.Number, b []byte) {
	*m = protowire.AppendTag(*m, field, protowire.BytesType)
	*m = protowire.AppendBytes(*m, b)
}

// deltaList is a packed list in which each number is stored as its difference from the one before.
type deltaList struct {
	encoded []byte
	last    int64
}

func (d *deltaList) add(n int64) {
	d.encoded = protowire.AppendVarint(d.encoded, protowire.EncodeZigZag(n-d.last))
	d.last = n
}

// stringTable holds each string of a block once. Objects refer to the strings by index.
type stringTable struct {
	indexes map[string]uint64
	encoded message
}

// newStringTable returns a table whose first string is empty, as the format requires.
func newStringTable() *stringTable {
	t := &stringTable{indexes: map[string]uint64{"": 0}}
	t.encoded.addBytes(stringTableEntry, nil)
	return t
}

// appendIndex appends a string's index to a packed list, and adds the string to the table if it is new.
func (t *stringTable) appendIndex(list []byte, s string) []byte {
	index, known := t.indexes[s]
	if !known {
		index = uint64(len(t.indexes))
		t.indexes[s] = index
		t.encoded.addBytes(stringTableEntry, []byte(s))
	}
	return protowire.AppendVarint(list, index)
}
