// Package town makes up maps: the sample clinic's town, and those of tests and benchmarks.
package town

import (
	"io"
	"slices"

	"tournee/internal/geom"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"
)

// Plane has the sample clinic at its origin. A survey's points are metres on it.
var Plane = geom.Plane{Origin: orb.Point{-71.9, 46.9}}

// Builder is a map being made up. Ways that pass the same point meet there.
type Builder struct {
	nodes           []*osm.Node
	at              map[orb.Point]*osm.Node
	ways, relations []osm.Object
}

func tagsOf(pairs []string) (tags osm.Tags) {
	for pair := range slices.Chunk(pairs, 2) {
		tags = append(tags, osm.Tag{Key: pair[0], Value: pair[1]})
	}
	return tags
}

// Node gives a point tags, as pairs of a key and a value.
func (s *Builder) Node(at orb.Point, tags ...string) osm.Member {
	if s.at[at] == nil {
		if s.at == nil {
			s.at = map[orb.Point]*osm.Node{}
		}
		p := Plane.Position(at)
		s.at[at] = &osm.Node{ID: osm.NodeID(len(s.nodes) + 1), Lon: p.Lon(), Lat: p.Lat()}
		s.nodes = append(s.nodes, s.at[at])
	}
	s.at[at].Tags = append(s.at[at].Tags, tagsOf(tags)...)
	return osm.Member{Type: osm.TypeNode, Ref: int64(s.at[at].ID)}
}

// Way adds a way.
func (s *Builder) Way(line orb.LineString, tags ...string) osm.Member {
	w := &osm.Way{ID: osm.WayID(len(s.ways) + 1), Tags: tagsOf(tags)}
	for _, at := range line {
		w.Nodes = append(w.Nodes, osm.WayNode{ID: osm.NodeID(s.Node(at).Ref)})
	}
	s.ways = append(s.ways, w)
	return osm.Member{Type: osm.TypeWay, Ref: int64(w.ID)}
}

// Relation adds a relation.
func (s *Builder) Relation(members osm.Members, tags ...string) {
	s.relations = append(s.relations, &osm.Relation{ID: osm.RelationID(len(s.relations) + 1), Members: members, Tags: tagsOf(tags)})
}

// Write writes the map as an .osm.pbf file.
func (s *Builder) Write(out io.Writer) error {
	w := NewWriter(out)
	for _, n := range s.nodes {
		w.Add(n)
	}
	for _, o := range slices.Concat(s.ways, s.relations) {
		w.Add(o)
	}
	return w.Close()
}
