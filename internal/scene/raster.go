package scene

import (
	"image"
	"image/color"
	"math"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"
	"golang.org/x/image/draw"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/f64"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

// Raster is a [Painter] on pixels. It reuses its memory from one picture to the next.
type Raster struct {
	image      *image.RGBA
	scale      float64
	bound      orb.Bound // in the view's units, with a margin for the width of a line
	rasterizer vector.Rasterizer
	mask       []byte
	faces      map[Font]font.Face
	tiles      tiles
}

// Begin starts a picture of so many pixels, with scale pixels to a unit, and returns it.
func (r *Raster) Begin(width, height int, scale float64) *image.RGBA {
	if size := image.Rect(0, 0, width, height); r.image == nil || r.image.Rect != size {
		r.image = image.NewRGBA(size)
	}
	if scale != r.scale {
		r.scale = scale
		r.faces = map[Font]font.Face{}
	}
	r.bound = orb.Bound{Max: orb.Point{float64(width) / scale, float64(height) / scale}}.Pad(4)
	return r.image
}

// Fill implements [Painter].
func (r *Raster) Fill(rings []orb.Ring, colour color.NRGBA) {
	var shown orb.MultiLineString
	for _, ring := range rings {
		if b := ring.Bound(); !r.bound.Contains(b.Min) || !r.bound.Contains(b.Max) {
			ring = clip.Ring(r.bound, ring.Clone())
		}
		if len(ring) > 2 {
			shown = append(shown, orb.LineString(ring))
		}
	}
	if len(shown) == 0 {
		return
	}
	b := shown.Bound()
	pixel := func(x float64) int { return int(math.Floor(x * r.scale)) }
	area := image.Rect(pixel(b.Min[0]), pixel(b.Min[1]), pixel(b.Max[0])+1, pixel(b.Max[1])+1)

	z := &r.rasterizer
	z.Reset(area.Dx(), area.Dy())
	for _, ring := range shown {
		for i, p := range ring {
			if x, y := float32(p[0]*r.scale)-float32(area.Min.X), float32(p[1]*r.scale)-float32(area.Min.Y); i == 0 {
				z.MoveTo(x, y)
			} else {
				z.LineTo(x, y)
			}
		}
		z.ClosePath()
	}
	// Going through a mask takes the rasterizer's vectorised path, and lets draw skip empty pixels.
	if size := area.Dx() * area.Dy(); len(r.mask) < size {
		r.mask = make([]byte, size)
	}
	mask := &image.Alpha{Pix: r.mask, Stride: area.Dx(), Rect: z.Bounds()}
	z.DrawOp = draw.Src
	z.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	draw.DrawMask(r.image, area, image.NewUniform(colour), image.Point{}, mask, image.Point{}, draw.Over)
}

// Clear implements [Painter].
func (r *Raster) Clear(colour color.NRGBA) {
	draw.Draw(r.image, r.image.Rect, image.NewUniform(colour), image.Point{}, draw.Src)
}

// Stroke implements [Painter].
func (r *Raster) Stroke(lines []orb.LineString, pen Pen) {
	var pieces []orb.Ring
	for _, line := range clip.MultiLineString(r.bound, lines) {
		from := 0.0 // where the next dash starts, which may be before the corner
		for i := 1; i < len(line); i++ {
			a, b := line[i-1], line[i]
			length := planar.Distance(a, b)
			if pen.Dash == 0 && length > 0 {
				pieces = append(pieces, capsule(a, b, 0, length, pen.Width/2))
			}
			if period := pen.Dash * (1 + DashGap); period > 0 && length > 0 {
				for ; from < length; from += period {
					if from+pen.Dash > 0 {
						pieces = append(pieces, capsule(a, b, max(from, 0), min(from+pen.Dash, length), pen.Width/2))
					}
				}
				from -= length + period
			}
		}
	}
	r.Fill(pieces, pen.Colour)
}

// capsule outlines a stretch of the line from a to b. At a few pixels wide, blunt points pass for round ends.
func capsule(a, b orb.Point, from, to, half float64) orb.Ring {
	first := along(a, b, from, -half)
	return orb.Ring{
		first, along(a, b, to, -half), along(a, b, to+half, 0),
		along(a, b, to, half), along(a, b, from, half), along(a, b, from-half, 0), first,
	}
}

// Text implements [Painter].
func (r *Raster) Text(text string, centre orb.Point, f Font) {
	if f.Angle != 0 {
		r.turnedText(text, centre, f)
		return
	}
	left := centre[0] - r.Measure(text, f)/2
	baseline := centre[1] + f.Size*HalfCapHeight
	drawer := font.Drawer{
		Dst: r.image, Src: image.NewUniform(f.Colour), Face: r.face(f),
		Dot: fixed.Point26_6{X: fixed.Int26_6(left * r.scale * 64), Y: fixed.I(int(math.Round(baseline * r.scale)))},
	}
	drawer.DrawString(text)
}

// turnedText writes level on a scrap, and turns that.
func (r *Raster) turnedText(text string, centre orb.Point, f Font) {
	width := r.Measure(text, f)*r.scale + 2
	height := 2 * f.Size * r.scale
	scrap := image.NewRGBA(image.Rect(0, 0, int(width)+1, int(height)))
	baseline := math.Round(height/2 + f.Size*r.scale*HalfCapHeight)
	(&font.Drawer{Dst: scrap, Src: image.NewUniform(f.Colour), Face: r.face(f), Dot: fixed.P(1, int(baseline))}).DrawString(text)
	sin, cos := math.Sincos(f.Angle)
	x, y := width/2, height/2
	turn := f64.Aff3{cos, -sin, centre[0]*r.scale - cos*x + sin*y, sin, cos, centre[1]*r.scale - sin*x - cos*y}
	draw.BiLinear.Transform(r.image, turn, scrap, scrap.Rect, draw.Over, nil)
}

// HalfCapHeight is how far below its centre a line of text has its baseline, for a size of 1.
const HalfCapHeight = 0.35

// Measure implements [Painter].
func (r *Raster) Measure(text string, f Font) float64 {
	return float64(font.MeasureString(r.face(f), text)) / 64 / r.scale
}

func (r *Raster) face(f Font) font.Face {
	f.Colour = color.NRGBA{}
	f.Angle = 0
	if r.faces[f] == nil {
		data := liberationsansregular.TTF
		if f.Bold {
			data = liberationsansbold.TTF
		}
		// Neither call can fail on these embedded fonts.
		parsed, _ := opentype.Parse(data)
		r.faces[f], _ = opentype.NewFace(parsed, &opentype.FaceOptions{Size: f.Size * r.scale, DPI: 72})
	}
	return r.faces[f]
}
