package scene_test

import (
	"image/color"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
	"tournee/internal/scene"
	"tournee/internal/words"
)

func sample() (*care.Board, *scene.Scene) {
	board := clinics.Planned(clinics.Of(clinics.SampleList()))
	return board, scene.New(board)
}

func TestZoomKeepsWhatIsUnderThePointer(t *testing.T) {
	view, pointer := scene.Fit(orb.Bound{Max: orb.Point{9000, 4000}}, 600, 400), orb.Point{70, 310}
	for _, factor := range []float64{2, 0.3, 1e9} {
		if moved := planar.Distance(view.Zoom(factor, pointer).ToSurface(view.ToPlane(pointer)), pointer); moved > 1e-6 {
			t.Errorf("zooming by %v moves it by %v", factor, moved)
		}
	}
}

func TestAHomeIsPaintedAndPickedWhereItLies(t *testing.T) {
	board, s := sample()
	plane, tour := care.Plane{Origin: board.Settings.Address.Position}, board.Tours[2]
	home := plane.Project(tour.Stops[0].Position)
	view := scene.View{Centre: orb.Point{home[0] - 100, home[1] - 50}, Metres: 1, Width: 400, Height: 300}
	var raster scene.Raster
	picture := raster.Begin(400, 300, 1)
	s.Paint(&raster, view, scene.Look{Palette: &scene.Light, Language: words.English})
	if got, want := color.NRGBAModel.Convert(picture.At(300, 100)), scene.Light.Tour(scene.Colours(board)[tour.Nurse.ID]); got != want {
		t.Errorf("100 m east and 50 m north of the centre is %v, want %v", got, want)
	}
	want := care.Selection{Nurse: tour.Nurse.ID, Visit: tour.Stops[0].Call.Visit.ID}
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
	look := scene.Look{Palette: &scene.Light, Language: words.English, Selected: care.Selection{Nurse: board.Tours[0].Nurse.ID}}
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
