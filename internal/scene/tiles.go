package scene

import (
	"image"
	"image/draw"
	"math"
	"runtime"

	"github.com/paulmach/orb"

	"tournee/internal/crash"
)

// tileSide is in units of the view. Names never cross the edge of a tile, so it must hold a long one.
const tileSide = 256

// tiles keep the street map of one zoom, so that panning only copies it.
type tiles struct {
	of       backdrop
	pictures map[image.Point]*image.RGBA
	painters []Raster
}

// backdrop is all that a tile's picture depends on.
type backdrop struct {
	ground
	palette       *Palette
	metres, scale float64
}

// tiled covers the picture with tiles, and has paint make those that it lacks.
func (r *Raster) tiled(of backdrop, view View, paint func(Painter, View)) {
	const mostTiles = 120
	t := &r.tiles
	of.metres, of.scale = view.MetresPerUnit, r.scale
	if of != t.of || len(t.pictures) > mostTiles {
		t.of, t.pictures = of, map[image.Point]*image.RGBA{}
	}
	if t.painters == nil {
		t.painters = make([]Raster, min(runtime.GOMAXPROCS(0), 4))
	}
	side := int(tileSide * r.scale)
	pixel := view.MetresPerUnit / r.scale
	corner := view.ToPlane(orb.Point{})
	shown := r.image.Rect.Add(image.Pt(int(math.Round(corner[0]/pixel)), int(math.Round(-corner[1]/pixel))))
	first := func(x int) int { return int(math.Floor(float64(x)/float64(side))) * side }
	var wanted, lacking []image.Point
	for y := first(shown.Min.Y); y < shown.Max.Y; y += side {
		for x := first(shown.Min.X); x < shown.Max.X; x += side {
			wanted = append(wanted, image.Pt(x, y))
			if t.pictures[image.Pt(x, y)] == nil {
				lacking, t.pictures[image.Pt(x, y)] = append(lacking, image.Pt(x, y)), image.NewRGBA(image.Rect(0, 0, side, side))
			}
		}
	}
	var painting crash.Group
	for first := range min(len(t.painters), len(lacking)) {
		painting.Go(func() {
			painter := &t.painters[first]
			size := float64(side)
			for i := first; i < len(lacking); i += len(t.painters) {
				at := lacking[i]
				painter.image = t.pictures[at]
				painter.Begin(side, side, r.scale)
				paint(painter, View{orb.Point{(float64(at.X) + size/2) * pixel, -(float64(at.Y) + size/2) * pixel}, view.MetresPerUnit, size / r.scale, size / r.scale})
			}
		})
	}
	painting.Wait()
	for _, at := range wanted {
		draw.Draw(r.image, t.pictures[at].Rect.Add(at.Sub(shown.Min)), t.pictures[at], image.Point{}, draw.Src)
	}
}
