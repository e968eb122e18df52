//go:build linux

package main

import (
	"encoding/binary"
	"image"
	"image/color"
	"os"

	"tournee/internal/fixture"
)

// picture reads the window from the frame buffer. That is an XWD file: a header of 32-bit fields, a table of colours,
// and then four bytes for each pixel, blue first.
func (s *screen) picture() *image.RGBA {
	const (
		headerSizeField   = 0
		bytesPerLineField = 12
		colourCountField  = 19
		colourSize        = 12
	)
	file := fixture.Must(os.ReadFile(s.path("Xvfb_screen0")))
	field := func(index int) int { return int(binary.BigEndian.Uint32(file[4*index:])) }

	pixels := file[field(headerSizeField)+colourSize*field(colourCountField):]
	for i := 0; i+3 < len(pixels); i += 4 {
		pixels[i], pixels[i+2] = pixels[i+2], pixels[i]
		pixels[i+3] = 0xff
	}
	return &image.RGBA{Pix: pixels, Stride: field(bytesPerLineField), Rect: image.Rect(0, 0, 1366, 700)}
}

// findRun gives the start of the first horizontal run of one colour and of some width, inside an area.
func findRun(picture *image.RGBA, area image.Rectangle, colour uint32, width int) (start image.Point, found bool) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		run := 0
		for x := area.Min.X; x < area.Max.X; x++ {
			if !nearColour(picture.RGBAAt(x, y), colour) {
				run = 0
				continue
			}
			run++
			if run == width {
				return image.Pt(x-width+1, y), true
			}
		}
	}
	return image.Point{}, false
}

// nearColour compares a pixel with a colour 0xRRGGBB, and allows for the rounding of another renderer.
func nearColour(pixel color.RGBA, colour uint32) bool {
	const tolerance = 2
	for i, channel := range []uint8{pixel.B, pixel.G, pixel.R} {
		difference := int(channel) - int(colour>>(8*i)&0xff)
		if max(difference, -difference) > tolerance {
			return false
		}
	}
	return true
}
