package scene_test

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/geom"
	"tournee/internal/i18n"
	"tournee/internal/scene"
	"tournee/internal/town"
)

func sample() (*care.Board, *scene.Scene) {
	board := clinics.Planned(clinics.Of(clinics.SampleList()))
	return board, scene.New(board)
}

func TestZoomKeepsWhatIsUnderThePointer(t *testing.T) {
	view := scene.Fit(orb.Bound{Max: orb.Point{9000, 4000}}, 600, 400)
	pointer := orb.Point{70, 310}
	for _, factor := range []float64{2, 0.3, 1e9} {
		if moved := planar.Distance(view.Zoom(factor, pointer).ToSurface(view.ToPlane(pointer)), pointer); moved > 1e-6 {
			t.Errorf("zooming by %v moves it by %v", factor, moved)
		}
	}
}

func TestAHomeIsPaintedAndPickedWhereItLies(t *testing.T) {
	board, s := sample()
	plane := geom.Plane{Origin: board.Settings.Address.Position}
	tour := board.Tours[2]
	home := plane.Project(tour.Stops[0].Position)
	view := scene.View{Centre: orb.Point{home[0] - 100, home[1] - 50}, MetresPerUnit: 1, Width: 400, Height: 300}
	var raster scene.Raster
	picture := raster.Begin(400, 300, 1)
	s.Paint(&raster, view, scene.Look{Palette: &scene.Light, Language: i18n.English})
	if got, want := color.NRGBAModel.Convert(picture.At(300, 100)), scene.Light.Tour(scene.Colours(board)[tour.Nurse.ID]); got != want {
		t.Errorf("100 m east and 50 m north of the centre is %v, want %v", got, want)
	}
	want := care.Selection{Nurse: tour.Nurse.ID, Visit: tour.Stops[0].Detail.Visit.ID}
	if got := s.Pick(view, orb.Point{303, 98}, want); got != want {
		t.Errorf("picked %+v", got)
	}
	if got := s.Pick(view.Pan(1e6, 0), orb.Point{303, 98}, want); got != (care.Selection{}) {
		t.Errorf("picked %+v far from any home", got)
	}
}

func TestToursGetColoursOfTheirOwn(t *testing.T) {
	board := &care.Board{}
	for i, rank := range []int{0, 2, 3, 16, 18, 25} {
		board.Tours = append(board.Tours, care.Tour{Duty: care.Duty{Nurse: care.Nurse{ID: care.NurseID(i + 1)}, Rank: rank}})
	}
	distinct := map[scene.Colour]bool{}
	for _, colour := range scene.Colours(board) {
		distinct[colour] = true
	}
	if len(distinct) != len(board.Tours) {
		t.Errorf("%v", scene.Colours(board))
	}
}

// BenchmarkRepaint paints the sample day at the map's size in a 1366×768 window, and at the whole window's.
func BenchmarkRepaint(b *testing.B) {
	board, s := sample()
	look := scene.Look{Palette: &scene.Light, Language: i18n.English, Selected: care.Selection{Nurse: board.Tours[0].Nurse.ID}}
	for name, size := range map[string][2]int{"530x370": {530, 370}, "1366x768": {1366, 768}} {
		b.Run(name, func(b *testing.B) {
			var raster scene.Raster
			for b.Loop() {
				raster.Begin(size[0], size[1], 1)
				s.Paint(&raster, scene.Fit(s.Bound(0), float64(size[0]), float64(size[1])), look)
			}
		})
	}
}

// BenchmarkPan drags the sample's plan, or the streets of a city, 12 pixels a frame.
func BenchmarkPan(b *testing.B) {
	clinic := clinics.Of(clinics.SampleList())
	clinic.Map = desk.SampleMap()
	pan := func(b *testing.B, s *scene.Scene, metres, width, height float64) {
		var raster scene.Raster
		var worst time.Duration
		view := scene.View{MetresPerUnit: metres, Width: width, Height: height}
		frame := 0
		for ; b.Loop(); frame++ {
			start := time.Now()
			y, x := math.Sincos(float64(frame) / 40)
			view = view.Pan(12*x, 12*y)
			raster.Begin(int(width), int(height), 1)
			s.Paint(&raster, view, scene.Look{Palette: &scene.Light, Language: i18n.English})
			if frame > 0 {
				worst = max(worst, time.Since(start))
			}
		}
		b.ReportMetric(worst.Seconds()*1000, "worst-ms")
	}
	planned := scene.New(clinics.Planned(clinic))
	b.Run("sample/530x370", func(b *testing.B) { pan(b, planned, 20, 530, 370) })
	b.Run("sample/1366x768", func(b *testing.B) { pan(b, planned, 12, 1366, 768) })
	b.Run("geneva/530x370", func(b *testing.B) {
		m := fixture.Must(desk.ReadMap(b.Context(), fixture.Data(b, "maps/geneva.osm.pbf")[0], atlas.Area{}, func(float64) {}))
		pan(b, scene.Pinned(m, m.Bound().Center(), 0, orb.Point{}), 4, 530, 370)
	})
}

func TestThePannedStreetsAreWhereAFreshPictureHasThem(t *testing.T) {
	s := scene.Pinned(desk.SampleMap(), town.Plane.Origin, 0, orb.Point{})
	look := scene.Look{Palette: &scene.Light, Language: i18n.English}
	// The lake's middle is 6,900 m east and 3,300 m north, and land lies 1,500 m west of that.
	view := scene.View{Centre: orb.Point{6900, 3300}, MetresPerUnit: 10, Width: 600, Height: 400}
	var raster scene.Raster
	for _, right := range []float64{0, 130, -70} {
		picture := raster.Begin(600, 400, 1)
		s.Paint(&raster, view.Pan(right, 0), look)
		if lake, land := picture.RGBAAt(300+int(right), 200), picture.RGBAAt(185+int(right), 200); lake.B <= lake.R || land.B > land.R {
			t.Errorf("panned by %v: the lake is %v, and the land %v", right, lake, land)
		}
	}
}

func TestReshapingMovesASharedCornerAndTheHomesWithIt(t *testing.T) {
	clinic := clinics.Of(clinics.SampleList())
	centre := clinic.SectorNamed("Centre")
	before := clinic.SectorMap()
	draft := scene.NewDraft(clinic, centre)
	clinic.Edit(func(e *care.Edit) {
		if moved := e.SetOutlines(draft.Outlines(), centre); moved > 0 || !slices.Equal(e.Clinic.SectorMap().Touching(centre), before.Touching(centre)) {
			t.Errorf("tracing moves %d patients, and gives the neighbours %v", moved, e.Clinic.SectorMap().Touching(centre))
		}
	})
	area := func() (total float64) {
		for _, outline := range draft.Outlines() {
			total += planar.Area(outline)
		}
		return total
	}
	whole := area()
	own := planar.Area(draft.Outlines()[centre])
	ring := draft.Outlines()[centre][0][0]
	top := town.Plane.Project(slices.MaxFunc(ring, func(a, b orb.Point) int { return cmp.Compare(a[1], b[1]) }))
	draft.StartDrag(top, 5)(orb.Point{top[0], top[1] + 400})
	if planar.Area(draft.Outlines()[centre]) <= own || math.Abs(area()/whole-1) > 1e-5 {
		t.Errorf("the sectors covered %v, and cover %v", whole, area())
	}
	draft.Restart()
	hills := clinic.PatientList()[1]
	home := town.Plane.Project(hills.Home.Position)
	for _, corner := range []orb.Point{{-20, -20}, {20, -20}, {0, 30}} {
		draft.Click(orb.Point{home[0] + corner[0], home[1] + corner[1]})
	}
	clinic.Edit(func(e *care.Edit) { e.SetOutlines(draft.Outlines(), centre) })
	if hills.Sector == centre || clinic.Patients[hills.ID].Sector != centre ||
		clinic.SectorMap().SectorOf(care.Patient{Home: hills.Home}) != centre {
		t.Errorf("a home in the new outline is in sector %d", clinic.Patients[hills.ID].Sector)
	}
}
