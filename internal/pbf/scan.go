package pbf

import (
	"context"
	"runtime"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"tournee/internal/crash"
)

// Node is a point of the map.
type Node struct {
	ID   osm.NodeID
	At   orb.Point
	Tags osm.Tags
}

// Way is a line through some nodes.
type Way struct {
	ID    osm.WayID
	Nodes []osm.NodeID
	Tags  osm.Tags
}

// Relation is a group of objects.
type Relation struct {
	Members []Member
	Tags    osm.Tags
}

// Member is an object's part in a relation.
type Member struct {
	Type osm.Type
	Ref  int64
	Role string
}

// Pass says what to do with the objects of one kind, in a pass through a file.
type Pass[T any] struct {
	// Keep chooses the objects to visit. It runs on several goroutines at once, but never while Visit does.
	Keep func(T) bool
	// Visit is called in the order of the file. An error ends the pass.
	Visit func(T) error
	// Progress is called with the fraction that is done.
	Progress func(done float64)
}

// Nodes makes a pass through the nodes. A node whose position is also given by ways is visited again for each of them,
// without its tags.
func (f *File) Nodes(ctx context.Context, pass Pass[Node]) error {
	wanted := nodeKinds
	if f.locationsOnWays {
		wanted |= wayKind
	}
	return scan(ctx, f, wanted, pass, (*block).eachNode)
}

// Ways makes a pass through the ways.
func (f *File) Ways(ctx context.Context, pass Pass[Way]) error {
	return scan(ctx, f, wayKind, pass, func(b *block, _ int, visit func(Way)) { visit(b.way()) })
}

// Relations makes a pass through the relations.
func (f *File) Relations(ctx context.Context, pass Pass[Relation]) error {
	return scan(ctx, f, relationKind, pass, func(b *block, _ int, visit func(Relation)) { visit(b.relation()) })
}

// objectDecoder calls visit for what a block's current object holds.
type objectDecoder[T any] func(b *block, kind int, visit func(T))

// scan decodes a few blobs at a time in parallel, and then visits their objects in order.
func scan[T any](ctx context.Context, f *File, wanted kinds, pass Pass[T], decode objectDecoder[T]) error {
	const maxBatch = 8

	var blobs []*blob
	for i, b := range f.blobs {
		if b.mayHold&wanted != 0 {
			blobs = append(blobs, &f.blobs[i])
		}
	}

	batchSize := min(2*runtime.GOMAXPROCS(0), maxBatch)
	objects := make([][]T, batchSize)
	errs := make([]error, batchSize)
	done := 0
	for batch := range slices.Chunk(blobs, batchSize) {
		pass.Progress(float64(done) / float64(len(blobs)))
		if err := ctx.Err(); err != nil {
			return err
		}

		var decoders crash.Group
		for i, b := range batch {
			decoders.Go(func() { objects[i], errs[i] = appendObjects(objects[i][:0], f, b, wanted, pass.Keep, decode) })
		}
		decoders.Wait()

		for i := range batch {
			if errs[i] != nil {
				return errs[i]
			}
			for _, object := range objects[i] {
				if err := pass.Visit(object); err != nil {
					return err
				}
			}
		}
		done += len(batch)
	}
	return nil
}

// appendObjects adds to a list the objects of a blob that are to be kept.
func appendObjects[T any](
	list []T, f *File, from *blob, wanted kinds, keep func(T) bool, decode objectDecoder[T],
) ([]T, error) {
	content, err := f.unpack(*from)
	if err != nil {
		return nil, err
	}

	add := func(object T) {
		if keep(object) {
			list = append(list, object)
		}
	}
	b := newBlock(content)
	for kind := range b.objects(wanted) {
		decode(b, kind, add)
	}
	from.mayHold = b.holds
	return list, b.err
}
