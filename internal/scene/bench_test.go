package scene_test

import (
	"fmt"
	"image"
	"math"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/scene"
)

// BenchmarkRepaint paints the sample day at the map's size in a 1366×768 window, and at the whole window's.
func BenchmarkRepaint(b *testing.B) {
	board := clinics.Planned(sampleClinic())
	s := scene.New(board)
	look := lightLook
	look.Selected = care.Selection{Nurse: board.Tours[0].Nurse.ID}

	for _, size := range []image.Point{{X: 530, Y: 370}, {X: 1366, Y: 768}} {
		b.Run(fmt.Sprintf("%dx%d", size.X, size.Y), func(b *testing.B) {
			var raster scene.Raster
			for b.Loop() {
				raster.Begin(size.X, size.Y, 1)
				s.Paint(&raster, scene.Fit(s.Bound(0), float64(size.X), float64(size.Y)), look)
			}
		})
	}
}

// BenchmarkPan drags the sample's plan, or the streets of a city, by 12 pixels a frame.
func BenchmarkPan(b *testing.B) {
	clinic := sampleClinic()
	clinic.Map = desk.SampleMap()
	planned := scene.New(clinics.Planned(clinic))

	b.Run("sample/530x370", func(b *testing.B) {
		panInCircles(b, planned, scene.View{MetresPerUnit: 20, Width: 530, Height: 370})
	})
	b.Run("sample/1366x768", func(b *testing.B) {
		panInCircles(b, planned, scene.View{MetresPerUnit: 12, Width: 1366, Height: 768})
	})
	b.Run("geneva/530x370", func(b *testing.B) {
		path := fixture.Data(b, "maps/geneva.osm.pbf")[0]
		m := fixture.Must(desk.ReadMap(b.Context(), path, atlas.Area{}, func(float64) {}))
		streets := scene.Pinned(m, m.Bound().Center(), 0, orb.Point{})
		panInCircles(b, streets, scene.View{MetresPerUnit: 4, Width: 530, Height: 370})
	})
}

// panInCircles also reports the slowest frame, apart from the first, which paints every tile.
func panInCircles(b *testing.B, s *scene.Scene, view scene.View) {
	var raster scene.Raster
	var worst time.Duration
	for frame := 0; b.Loop(); frame++ {
		start := time.Now()
		sin, cos := math.Sincos(float64(frame) / 40)
		view = view.Pan(12*cos, 12*sin)
		raster.Begin(int(view.Width), int(view.Height), 1)
		s.Paint(&raster, view, lightLook)
		if frame > 0 {
			worst = max(worst, time.Since(start))
		}
	}
	b.ReportMetric(worst.Seconds()*1000, "worst-ms")
}
