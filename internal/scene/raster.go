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

// Raster is a [Painter] on pixels. It reuses its memory from one picture to the next. The zero value is ready
// for [Raster.Begin].
type Raster struct {
	image *image.RGBA
	// scale is the pixels in a unit of the surface.
	scale float64
	// clipBound is the surface, with a margin for the width of a line.
	clipBound  orb.Bound
	rasterizer vector.Rasterizer
	mask       []byte
	faces      map[faceKey]font.Face
	tiles      tileCache
}

type faceKey struct {
	size float64
	bold bool
}

// Begin starts a picture of a size in pixels, with scale pixels to a unit, and returns it. The next picture of the
// same size overwrites it.
func (r *Raster) Begin(width, height int, scale float64) *image.RGBA {
	picture := r.image
	if size := image.Rect(0, 0, width, height); picture == nil || picture.Rect != size {
		picture = image.NewRGBA(size)
	}
	r.beginOn(picture, scale)
	return picture
}

func (r *Raster) beginOn(picture *image.RGBA, scale float64) {
	r.image = picture
	if scale != r.scale {
		r.scale = scale
		r.faces = map[faceKey]font.Face{}
	}
	size := orb.Point{float64(picture.Rect.Dx()) / scale, float64(picture.Rect.Dy()) / scale}
	r.clipBound = orb.Bound{Max: size}.Pad(4)
}

// Clear implements [Painter].
func (r *Raster) Clear(colour color.NRGBA) {
	draw.Draw(r.image, r.image.Rect, image.NewUniform(colour), image.Point{}, draw.Src)
}

// Fill implements [Painter].
func (r *Raster) Fill(rings []orb.Ring, colour color.NRGBA) {
	var visible orb.MultiLineString
	for _, ring := range rings {
		if !containsBound(r.clipBound, ring.Bound()) {
			ring = clip.Ring(r.clipBound, ring.Clone())
		}
		if len(ring) > 2 {
			visible = append(visible, orb.LineString(ring))
		}
	}
	if len(visible) == 0 {
		return
	}

	b := visible.Bound()
	pixel := func(x float64) int { return int(math.Floor(x * r.scale)) }
	area := image.Rect(pixel(b.Min[0]), pixel(b.Min[1]), pixel(b.Max[0])+1, pixel(b.Max[1])+1)

	// Going through a mask takes the rasterizer's vectorised path, and lets draw skip empty pixels.
	mask := r.rasterize(visible, area)
	draw.DrawMask(r.image, area, image.NewUniform(colour), image.Point{}, mask, image.Point{}, draw.Over)
}

// rasterize returns the coverage of some rings within an area of the picture. The mask is valid until the next call.
func (r *Raster) rasterize(rings orb.MultiLineString, area image.Rectangle) *image.Alpha {
	z := &r.rasterizer
	z.Reset(area.Dx(), area.Dy())
	for _, ring := range rings {
		for i, p := range ring {
			x := float32(p[0]*r.scale) - float32(area.Min.X)
			y := float32(p[1]*r.scale) - float32(area.Min.Y)
			if i == 0 {
				z.MoveTo(x, y)
			} else {
				z.LineTo(x, y)
			}
		}
		z.ClosePath()
	}

	if size := area.Dx() * area.Dy(); len(r.mask) < size {
		r.mask = make([]byte, size)
	}
	mask := &image.Alpha{Pix: r.mask, Stride: area.Dx(), Rect: z.Bounds()}
	z.DrawOp = draw.Src
	z.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	return mask
}

// Stroke implements [Painter].
func (r *Raster) Stroke(lines []orb.LineString, pen Pen) {
	var capsules []orb.Ring
	for _, line := range clip.MultiLineString(r.clipBound, lines) {
		if pen.Dash == 0 {
			capsules = appendSolid(capsules, line, pen)
		} else {
			capsules = appendDashed(capsules, line, pen)
		}
	}
	r.Fill(capsules, pen.Colour)
}

// appendSolid appends a capsule for each segment of a line.
func appendSolid(capsules []orb.Ring, line orb.LineString, pen Pen) []orb.Ring {
	for i := 1; i < len(line); i++ {
		if length := planar.Distance(line[i-1], line[i]); length > 0 {
			capsules = append(capsules, capsule(line[i-1], line[i], 0, length, pen.Width/2))
		}
	}
	return capsules
}

// appendDashed appends a capsule for each dash of a line, or for each part of a dash that goes round a corner.
func appendDashed(capsules []orb.Ring, line orb.LineString, pen Pen) []orb.Ring {
	period := pen.Dash * (1 + DashGap)
	// dashStart is measured along the current segment. It is negative for a dash that began on an earlier one.
	dashStart := 0.0
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		length := planar.Distance(a, b)
		if length == 0 {
			continue
		}
		for ; dashStart < length; dashStart += period {
			if dashEnd := dashStart + pen.Dash; dashEnd > 0 {
				capsules = append(capsules, capsule(a, b, max(dashStart, 0), min(dashEnd, length), pen.Width/2))
			}
		}
		dashStart -= length + period
	}
	return capsules
}

// capsule returns the outline of the part of a segment between two distances from a. Its ends are blunt points,
// which look round on a line a few pixels wide.
func capsule(a, b orb.Point, from, to, halfWidth float64) orb.Ring {
	first := offsetAlong(a, b, from, -halfWidth)
	return orb.Ring{
		first,
		offsetAlong(a, b, to, -halfWidth),
		offsetAlong(a, b, to+halfWidth, 0),
		offsetAlong(a, b, to, halfWidth),
		offsetAlong(a, b, from, halfWidth),
		offsetAlong(a, b, from-halfWidth, 0),
		first,
	}
}

// Text implements [Painter].
func (r *Raster) Text(text string, centre orb.Point, f Font) {
	if f.Angle != 0 {
		r.rotatedText(text, centre, f)
		return
	}
	left := centre[0] - r.Measure(text, f)/2
	baseline := centre[1] + f.Size*HalfCapHeight
	origin := fixed.Point26_6{X: fixed.Int26_6(left * r.scale * 64), Y: fixed.I(int(math.Round(baseline * r.scale)))}
	r.drawString(r.image, text, origin, f)
}

// rotatedText draws the text level on a scratch picture, and then rotates that onto the raster.
func (r *Raster) rotatedText(text string, centre orb.Point, f Font) {
	width := r.Measure(text, f)*r.scale + 2
	height := 2 * f.Size * r.scale
	scratch := image.NewRGBA(image.Rect(0, 0, int(width)+1, int(height)))
	baseline := math.Round(height/2 + f.Size*r.scale*HalfCapHeight)
	r.drawString(scratch, text, fixed.P(1, int(baseline)), f)

	sin, cos := math.Sincos(f.Angle)
	middleX := width / 2
	middleY := height / 2
	rotation := f64.Aff3{
		cos, -sin, centre[0]*r.scale - cos*middleX + sin*middleY,
		sin, cos, centre[1]*r.scale - sin*middleX - cos*middleY,
	}
	draw.BiLinear.Transform(r.image, rotation, scratch, scratch.Rect, draw.Over, nil)
}

func (r *Raster) drawString(picture *image.RGBA, text string, origin fixed.Point26_6, f Font) {
	drawer := font.Drawer{Dst: picture, Src: image.NewUniform(f.Colour), Face: r.face(f), Dot: origin}
	drawer.DrawString(text)
}

// Measure implements [Painter].
func (r *Raster) Measure(text string, f Font) float64 {
	return float64(font.MeasureString(r.face(f), text)) / 64 / r.scale
}

func (r *Raster) face(f Font) font.Face {
	key := faceKey{size: f.Size, bold: f.Bold}
	if face, cached := r.faces[key]; cached {
		return face
	}

	data := liberationsansregular.TTF
	if f.Bold {
		data = liberationsansbold.TTF
	}
	// Neither call can fail on these embedded fonts.
	parsed, _ := opentype.Parse(data)
	face, _ := opentype.NewFace(parsed, &opentype.FaceOptions{Size: f.Size * r.scale, DPI: 72})
	r.faces[key] = face
	return face
}
