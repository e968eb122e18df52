// Package town builds made-up maps as OpenStreetMap files: the sample clinic's town, and those of tests and benchmarks.
package town

import (
	"io"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"tournee/internal/geom"
)

// Plane has the sample clinic at its origin. A [Builder] takes points on it, in metres.
var Plane = geom.Plane{Origin: orb.Point{-71.9, 46.9}}

// Builder collects the nodes, ways and relations of a map. Ways that pass through the same point share a node.
// Tags are given as alternating keys and values. The zero value is an empty map.
type Builder struct {
	nodes           []*osm.Node
	nodeAt          map[orb.Point]*osm.Node
	ways, relations []osm.Object
}

// Node adds tags to the node at a point, which it creates if needed. It returns the node as a member for a relation.
func (b *Builder) Node(at orb.Point, tags ...string) osm.Member {
	node := b.ensureNode(at)
	node.Tags = append(node.Tags, tagsOf(tags)...)
	return osm.Member{Type: osm.TypeNode, Ref: int64(node.ID)}
}

func (b *Builder) ensureNode(at orb.Point) *osm.Node {
	if node, ok := b.nodeAt[at]; ok {
		return node
	}

	position := Plane.Position(at)
	node := &osm.Node{ID: osm.NodeID(len(b.nodes) + 1), Lon: position.Lon(), Lat: position.Lat()}
	b.nodes = append(b.nodes, node)
	if b.nodeAt == nil {
		b.nodeAt = map[orb.Point]*osm.Node{}
	}
	b.nodeAt[at] = node
	return node
}

// Way adds a way, and returns it as a member for a relation.
func (b *Builder) Way(line orb.LineString, tags ...string) osm.Member {
	way := &osm.Way{ID: osm.WayID(len(b.ways) + 1), Tags: tagsOf(tags)}
	for _, at := range line {
		way.Nodes = append(way.Nodes, osm.WayNode{ID: b.ensureNode(at).ID})
	}
	b.ways = append(b.ways, way)
	return osm.Member{Type: osm.TypeWay, Ref: int64(way.ID)}
}

// Relation adds a relation.
func (b *Builder) Relation(members osm.Members, tags ...string) {
	id := osm.RelationID(len(b.relations) + 1)
	b.relations = append(b.relations, &osm.Relation{ID: id, Members: members, Tags: tagsOf(tags)})
}

// Write writes the map as an .osm.pbf file.
func (b *Builder) Write(out io.Writer) error {
	w := NewWriter(out)
	for _, node := range b.nodes {
		w.Add(node)
	}
	for _, o := range slices.Concat(b.ways, b.relations) {
		w.Add(o)
	}
	return w.Close()
}

func tagsOf(keysAndValues []string) osm.Tags {
	var tags osm.Tags
	for pair := range slices.Chunk(keysAndValues, 2) {
		tags = append(tags, osm.Tag{Key: pair[0], Value: pair[1]})
	}
	return tags
}
