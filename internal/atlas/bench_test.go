package atlas_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/paulmach/osm"

	"tournee/internal/atlas"
	"tournee/internal/fixture"
	"tournee/internal/town"
)

func BenchmarkLiechtenstein(b *testing.B) {
	data := shared(b, "liechtenstein.osm.pbf")
	m := fixture.Must(extract(data, atlas.Area{}))
	random := rand.New(rand.NewPCG(1, 2))
	var kept bytes.Buffer
	fixture.OK(b, m.Write(&kept))
	b.Run("load", func(b *testing.B) {
		for b.Loop() {
			fixture.Must(extract(data, atlas.Area{})).Prepare()
		}
		b.ReportMetric(float64(kept.Len())/1e6, "kept-MB")
	})
	b.Run("reopen", func(b *testing.B) {
		for b.Loop() {
			fixture.Must(atlas.Read(bytes.NewReader(kept.Bytes()))).Prepare()
		}
	})
	for _, count := range []int{100, 1000} {
		b.Run(fmt.Sprint("matrix-", count), func(b *testing.B) {
			for b.Loop() {
				m.Trips(somePlaces(random, m, count), nil)
			}
		})
	}
}

// BenchmarkTenMillionNodes keeps 60 km square of a map of 95 km, with a node each 30 m and a street each 150 m.
// It reports all the memory that the process has taken from the system, the file's too.
func BenchmarkTenMillionNodes(b *testing.B) {
	const side, step, blocks = 3165, 30, 5
	var file bytes.Buffer
	w := town.NewWriter(&file)
	for i := range side * side {
		p := at(float64(i%side-side/2)*step, float64(i/side-side/2)*step)
		w.Add(&osm.Node{ID: osm.NodeID(i + 1), Lon: p.Lon(), Lat: p.Lat()})
	}
	for line := 0; line < side; line += blocks {
		for _, strides := range [][2]int{{side, 1}, {1, side}} {
			way := &osm.Way{ID: osm.WayID(line*2 + strides[1]%side + 1), Tags: osm.Tags{{Key: "highway", Value: "residential"}}}
			for i := range side {
				way.Nodes = append(way.Nodes, osm.WayNode{ID: osm.NodeID(line*strides[0] + i*strides[1] + 1)})
			}
			w.Add(way)
		}
	}
	fixture.OK(b, w.Close())
	for b.Loop() {
		m := fixture.Must(extract(file.Bytes(), atlas.Area{Centre: at(0, 0)}))
		m.Prepare()
		b.ReportMetric(m.Stats().Kilometres, "road-km")
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}
