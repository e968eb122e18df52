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
	data := referenceFile(b, "liechtenstein.osm.pbf")
	m := extractAll(data)
	var saved bytes.Buffer
	fixture.OK(b, m.Write(&saved))

	b.Run("load", func(b *testing.B) {
		for b.Loop() {
			extractAll(data).Prepare()
		}
		b.ReportMetric(float64(saved.Len())/1e6, "kept-MB")
	})
	b.Run("reopen", func(b *testing.B) {
		for b.Loop() {
			fixture.Must(atlas.Read(bytes.NewReader(saved.Bytes()))).Prepare()
		}
	})

	random := rand.New(rand.NewPCG(1, 2))
	for _, count := range []int{100, 1000} {
		b.Run(fmt.Sprint("matrix-", count), func(b *testing.B) {
			for b.Loop() {
				m.Trips(randomPlaces(random, m, count), nil)
			}
		})
	}
}

// BenchmarkTenMillionNodes extracts a square of 60 km from one of 95 km. It reports all the memory that the process
// has taken from the system, which includes the file.
func BenchmarkTenMillionNodes(b *testing.B) {
	file := hugeGrid(b)
	for b.Loop() {
		m := fixture.Must(extract(file, atlas.Area{Centre: at(0, 0)}))
		m.Prepare()
		b.ReportMetric(m.Stats().Kilometres, "road-km")
	}

	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}

// hugeGrid returns an .osm.pbf file of ten million nodes, 30 m apart, with a street on every fifth row and column.
func hugeGrid(b *testing.B) []byte {
	const (
		side          = 3165 // nodes
		nodeSpacing   = 30   // metres
		streetSpacing = 5    // nodes
	)
	nodeID := func(row, column int) osm.NodeID { return osm.NodeID(row*side + column + 1) }

	var file bytes.Buffer
	w := town.NewWriter(&file)
	for row := range side {
		for column := range side {
			p := at(float64(column-side/2)*nodeSpacing, float64(row-side/2)*nodeSpacing)
			w.Add(&osm.Node{ID: nodeID(row, column), Lon: p.Lon(), Lat: p.Lat()})
		}
	}

	tags := osm.Tags{{Key: "highway", Value: "residential"}}
	for line := 0; line < side; line += streetSpacing {
		northwards := &osm.Way{ID: osm.WayID(2*line + 1), Tags: tags}
		eastwards := &osm.Way{ID: osm.WayID(2*line + 2), Tags: tags}
		for i := range side {
			northwards.Nodes = append(northwards.Nodes, osm.WayNode{ID: nodeID(i, line)})
			eastwards.Nodes = append(eastwards.Nodes, osm.WayNode{ID: nodeID(line, i)})
		}
		w.Add(eastwards)
		w.Add(northwards)
	}
	fixture.OK(b, w.Close())
	return file.Bytes()
}
