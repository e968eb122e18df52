package atlas_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"tournee/internal/atlas"
	"tournee/internal/care"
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

// BenchmarkFourMillionAddresses adds a gzipped file whose rows all lie on the map, finds one of them, and saves the
// map. It reports all the memory that the process has taken from the system, so it must be run alone.
func BenchmarkFourMillionAddresses(b *testing.B) { benchmarkAddressFiles(b, 1) }

// BenchmarkFourMillionAddressesAgain then adds the file once more, as a user does with its next edition. It too must be
// run alone.
func BenchmarkFourMillionAddressesAgain(b *testing.B) { benchmarkAddressFiles(b, 2) }

func benchmarkAddressFiles(b *testing.B, times int) {
	b.Helper()
	roads := new(town.Builder)
	roads.Way(orb.LineString{{0, 0}, {60_000, 0}, {60_000, 60_000}}, "highway", "primary")
	file := hugeAddressFile(b)

	for b.Loop() {
		m := mapOf(roads)
		for range times {
			added, counts, err := m.WithAddresses(b.Context(), file, ignoreProgress)
			fixture.OK(b, err)
			fixture.OK(b, added.Write(io.Discard))
			runtime.KeepAlive(m) // The window shows the old map until the new one is saved.
			m = added
			if got := geocode(m, "7 rue Longue 123, Ville"); got.Match != care.House {
				b.Fatalf("got the match %s, want a house", got.Match)
			}
			b.ReportMetric(float64(counts.Kept), "addresses")
		}
	}

	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}

// hugeAddressFile writes 100,000 streets of 40 houses in the RQA's columns, with two postal codes on each.
func hugeAddressFile(b *testing.B) *io.SectionReader {
	const (
		streets      = 100_000
		streetsInRow = 100
		houses       = 40
	)
	file := fixture.Must(os.Create(filepath.Join(b.TempDir(), "addresses.csv.gz")))
	b.Cleanup(func() { fixture.OK(b, file.Close()) })
	compressor := fixture.Must(gzip.NewWriterLevel(file, gzip.BestSpeed))

	fixture.Must(fmt.Fprintln(compressor, rqaHeader))
	for street := range streets {
		for house := range houses {
			p := at(float64(street%streetsInRow*600+house*14), float64(street/streetsInRow*60))
			fixture.Must(fmt.Fprintf(compressor, "%d,,Rue Longue %d,%06d,Ville,%s,\n",
				house+1, street, 2*street+house%2, lonLat(p, ",")))
		}
	}
	fixture.OK(b, compressor.Close())
	return io.NewSectionReader(file, 0, fixture.Must(file.Stat()).Size())
}
