package pbf

import (
	"iter"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"
)

// The numbers of the fields in osmformat.proto.
const (
	blockStringTable = 1
	blockGroup       = 2
	blockGranularity = 17
	blockLatOffset   = 19
	blockLonOffset   = 20

	groupNode       = 1
	groupDenseNodes = 2
	groupWay        = 3
	groupRelation   = 4

	objectID     = 1
	objectKeys   = 2
	objectValues = 3
	objectInfo   = 4
	infoVisible  = 6

	nodeLat   = 8
	nodeLon   = 9
	denseInfo = 5
	denseTags = 10

	wayNodes = 8
	wayLats  = 9
	wayLons  = 10

	relationRoles   = 8
	relationMembers = 9
	relationTypes   = 10

	lastObjectField = 10
)

var memberTypes = []osm.Type{osm.TypeNode, osm.TypeWay, osm.TypeRelation}

// kinds is a set of the kinds of object, with a bit for each field of a group.
type kinds uint8

const (
	nodeKinds    kinds = 1<<groupNode | 1<<groupDenseNodes
	wayKind      kinds = 1 << groupWay
	relationKind kinds = 1 << groupRelation
	allKinds           = nodeKinds | wayKind | relationKind
)

// block decodes the content of a blob.
type block struct {
	decoder
	texts  []string
	groups [][]byte
	// These three are in billionths of a degree.
	granularity, latOffset, lonOffset int64

	// holds is set by objects.
	holds kinds
	// numbers holds the numbers of the current object, by field.
	numbers [lastObjectField + 1][]uint64
}

func newBlock(content []byte) *block {
	const defaultGranularity = 100
	b := &block{granularity: defaultGranularity}
	for f := range b.fields(content) {
		switch f.number {
		case blockStringTable:
			for text := range b.fields(f.bytes) {
				b.texts = append(b.texts, string(text.bytes))
			}
		case blockGroup:
			b.groups = append(b.groups, f.bytes)
		case blockGranularity:
			b.granularity = int64(f.value)
		case blockLatOffset:
			b.latOffset = int64(f.value)
		case blockLonOffset:
			b.lonOffset = int64(f.value)
		}
	}
	return b
}

// objects makes each object of some kinds the current one in turn, and yields the number of its field in its group.
func (b *block) objects(wanted kinds) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, group := range b.groups {
			for object := range b.fields(group) {
				kind := kinds(1) << object.number
				b.holds |= kind
				if kind&wanted == 0 {
					continue
				}
				b.readObject(object.bytes)
				if !yield(object.number) {
					return
				}
			}
		}
	}
}

func (b *block) readObject(message []byte) {
	for i := range b.numbers {
		b.numbers[i] = b.numbers[i][:0]
	}
	for f := range b.fields(message) {
		switch {
		case f.number == objectInfo, f.number == denseInfo:
			b.refuseDeleted(f.bytes)
		case f.number <= lastObjectField:
			b.numbers[f.number] = b.appendNumbers(b.numbers[f.number], f)
		}
	}
}

// refuseDeleted finds a file of history or of changes whose header does not say that it is one.
func (b *block) refuseDeleted(info []byte) {
	for f := range b.fields(info) {
		if f.number == infoVisible && slices.Contains(b.appendNumbers(nil, f), 0) {
			b.fail(ErrHistory)
		}
	}
}

// count returns how many numbers some fields of the current object have. It fails unless they have as many each.
func (b *block) count(fields ...int) int {
	count := len(b.numbers[fields[0]])
	for _, f := range fields {
		if len(b.numbers[f]) != count {
			b.fail(ErrDamaged)
			return 0
		}
	}
	return count
}

func (b *block) text(index uint64) string {
	if index >= uint64(len(b.texts)) {
		b.fail(ErrDamaged)
		return ""
	}
	return b.texts[index]
}

func (b *block) id() uint64 {
	if len(b.numbers[objectID]) != 1 {
		b.fail(ErrDamaged)
		return 0
	}
	return b.numbers[objectID][0]
}

func (b *block) tags() osm.Tags {
	tags := make(osm.Tags, b.count(objectKeys, objectValues))
	for i := range tags {
		tags[i] = osm.Tag{Key: b.text(b.numbers[objectKeys][i]), Value: b.text(b.numbers[objectValues][i])}
	}
	return tags
}

// points yields the nodes that three fields give, without tags. Each number is a difference from the one before.
func (b *block) points(ids, lats, lons int) iter.Seq[Node] {
	const degrees = 1e-9
	return func(yield func(Node) bool) {
		var id, lat, lon int64
		for i := range b.count(ids, lats, lons) {
			id += signed(b.numbers[ids][i])
			lat += signed(b.numbers[lats][i])
			lon += signed(b.numbers[lons][i])
			at := orb.Point{
				degrees * float64(b.lonOffset+b.granularity*lon),
				degrees * float64(b.latOffset+b.granularity*lat),
			}
			if !yield(Node{ID: osm.NodeID(id), At: at}) {
				return
			}
		}
	}
}

// eachNode calls visit for the current node, for each of a dense list, or for each whose position a way gives.
func (b *block) eachNode(kind int, visit func(Node)) {
	switch kind {
	case groupNode:
		for node := range b.points(objectID, nodeLat, nodeLon) {
			node.Tags = b.tags()
			visit(node)
		}
	case groupDenseNodes:
		rest := b.numbers[denseTags]
		for node := range b.points(objectID, nodeLat, nodeLon) {
			node.Tags, rest = b.cutDenseTags(rest)
			visit(node)
		}
	case groupWay:
		if len(b.numbers[wayLats]) == 0 {
			return
		}
		for node := range b.points(wayNodes, wayLats, wayLons) {
			visit(node)
		}
	}
}

// cutDenseTags reads keys and values up to the zero that ends one node's tags.
func (b *block) cutDenseTags(list []uint64) (tags osm.Tags, rest []uint64) {
	for len(list) > 1 && list[0] != 0 {
		tags = append(tags, osm.Tag{Key: b.text(list[0]), Value: b.text(list[1])})
		list = list[2:]
	}
	return tags, list[min(1, len(list)):]
}

func (b *block) way() Way {
	way := Way{ID: osm.WayID(b.id()), Tags: b.tags(), Nodes: make([]osm.NodeID, len(b.numbers[wayNodes]))}
	var id int64
	for i, difference := range b.numbers[wayNodes] {
		id += signed(difference)
		way.Nodes[i] = osm.NodeID(id)
	}
	return way
}

func (b *block) relation() Relation {
	relation := Relation{Tags: b.tags()}
	var id int64
	for i := range b.count(relationRoles, relationMembers, relationTypes) {
		id += signed(b.numbers[relationMembers][i])
		memberType := b.numbers[relationTypes][i]
		if memberType >= uint64(len(memberTypes)) {
			b.fail(ErrDamaged)
			break
		}
		member := Member{Type: memberTypes[memberType], Ref: id, Role: b.text(b.numbers[relationRoles][i])}
		relation.Members = append(relation.Members, member)
	}
	return relation
}
