package scene_test

import (
	"image/color"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture/clinics"
	"tournee/internal/geom"
	"tournee/internal/i18n"
	"tournee/internal/scene"
	"tournee/internal/town"
)

var lightLook = scene.Look{Palette: &scene.Light, Language: i18n.English}

func sampleClinic() *care.Clinic { return clinics.Of(clinics.SampleList()) }

func TestZoomKeepsWhatIsUnderThePointer(t *testing.T) {
	view := scene.Fit(orb.Bound{Max: orb.Point{9000, 4000}}, 600, 400)
	pointer := orb.Point{70, 310}
	place := view.ToPlane(pointer)
	for _, factor := range []float64{2, 0.3, 1e9} {
		if got := view.Zoom(factor, pointer).ToSurface(place); planar.Distance(got, pointer) > 1e-6 {
			t.Errorf("zooming by %v shows the place at %v, want %v", factor, got, pointer)
		}
	}
}

func TestAHomeIsPaintedAndPickedWhereItLies(t *testing.T) {
	board := clinics.Planned(sampleClinic())
	s := scene.New(board)
	tour := board.Tours[2]
	stop := tour.Stops[0]

	// The home is 100 m east and 50 m north of the view's centre, and so at the pixel (300, 100).
	home := geom.Plane{Origin: board.Settings.Address.Position}.Project(stop.Position)
	view := scene.View{Centre: orb.Point{home[0] - 100, home[1] - 50}, MetresPerUnit: 1, Width: 400, Height: 300}
	var raster scene.Raster
	picture := raster.Begin(400, 300, 1)
	s.Paint(&raster, view, lightLook)

	wantColour := scene.Light.Tour(scene.Colours(board)[tour.Nurse.ID])
	if got := color.NRGBAModel.Convert(picture.At(300, 100)); got != wantColour {
		t.Errorf("the home's pixel is %v, want its tour's colour %v", got, wantColour)
	}

	pointer := orb.Point{303, 98}
	visit := care.Selection{Nurse: tour.Nurse.ID, Visit: stop.Detail.Visit.ID}
	if got := s.Pick(view, pointer, visit); got != visit {
		t.Errorf("beside the home: picked %+v, want %+v", got, visit)
	}
	if got := s.Pick(view.Pan(1e6, 0), pointer, visit); got != (care.Selection{}) {
		t.Errorf("far from any home: picked %+v, want nothing", got)
	}
}

func TestToursGetColoursOfTheirOwn(t *testing.T) {
	board := &care.Board{}
	for i, rank := range []int{0, 2, 3, 16, 18, 25} {
		duty := care.Duty{Nurse: care.Nurse{ID: care.NurseID(i + 1)}, Rank: rank}
		board.Tours = append(board.Tours, care.Tour{Duty: duty})
	}

	colours := scene.Colours(board)
	distinct := map[scene.Colour]bool{}
	for _, colour := range colours {
		distinct[colour] = true
	}
	if len(distinct) != len(board.Tours) {
		t.Errorf("got the colours %v, want %d different ones", colours, len(board.Tours))
	}
}

func TestCachedTilesFollowAPan(t *testing.T) {
	s := scene.Pinned(desk.SampleMap(), town.Plane.Origin, 0, orb.Point{})
	// The view is centred on the sample's lake, and there is land 115 pixels to the west.
	view := scene.View{Centre: orb.Point{6900, 3300}, MetresPerUnit: 10, Width: 600, Height: 400}
	isBlue := func(c color.RGBA) bool { return c.B > c.R }

	var raster scene.Raster
	for _, right := range []int{0, 130, -70} {
		picture := raster.Begin(600, 400, 1)
		s.Paint(&raster, view.Pan(float64(right), 0), lightLook)
		if lake := picture.RGBAAt(300+right, 200); !isBlue(lake) {
			t.Errorf("panned by %d: the lake is %v, want blue", right, lake)
		}
		if land := picture.RGBAAt(185+right, 200); isBlue(land) {
			t.Errorf("panned by %d: the land is %v, want no blue", right, land)
		}
	}
}
