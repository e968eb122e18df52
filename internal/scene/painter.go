package scene

import (
	"image/color"

	"github.com/paulmach/orb"
)

// Painter draws on the surface of a [View], in its units, and clips to it.
type Painter interface {
	// Clear fills the whole surface.
	Clear(colour color.NRGBA)
	// Fill paints rings of the same orientation as one shape, without seams between them.
	Fill(rings []orb.Ring, colour color.NRGBA)
	// Stroke draws lines.
	Stroke(lines []orb.LineString, pen Pen)
	// Text draws a line of text, centred on a point.
	Text(text string, centre orb.Point, font Font)
	// Measure returns the width of a line of text.
	Measure(text string, font Font) float64
}

// Pen is the style of a line. Lines have round ends.
type Pen struct {
	Colour color.NRGBA
	Width  float64
	// Dash is the length of a dash, or 0 for a solid line.
	Dash float64
}

// DashGap is the gap between two dashes, as a multiple of their length.
const DashGap = 1.2

// Font is the style of a line of text.
type Font struct {
	Colour color.NRGBA
	Size   float64
	Bold   bool
	// Angle rotates the text clockwise, in radians.
	Angle float64
}

// HalfCapHeight is the distance from the centre of a line of text down to its baseline, as a multiple of its size.
const HalfCapHeight = 0.35
