package scene

import (
	"image/color"
	"slices"

	"tournee/internal/care"
)

// Colour is the index of a tour's colour in a [Palette].
type Colour int

// Palette holds the colours of a map. None is red, which is reserved for broken rules. A test checks that
// colour-blind users can tell the tours' colours apart.
type Palette struct {
	// Land is the background, Ink is for text and symbols, and Muted is for secondary text.
	Land, Ink, Muted color.NRGBA

	water, mainRoad, street color.NRGBA
	tours                   [tourColours]uint32
	sectors                 []uint32
	// sectorAlpha is the opacity with which a sector is filled.
	sectorAlpha uint8
}

const tourColours = 16

var sectorColours = []uint32{0x4c9be8, 0xe8b83a, 0x58b868, 0xa67ce0, 0x3ac0c0, 0xb08d6a, 0xd884c8, 0x98a83c}

// Light is the palette for light screens and for paper.
var Light = Palette{
	Land:     RGB(0xf6f7f5),
	Ink:      RGB(0x1d2b30),
	Muted:    RGB(0x62717a),
	water:    RGB(0xc3dcec),
	mainRoad: RGB(0xc2c6c4),
	street:   RGB(0xdbdedb),
	tours: [...]uint32{
		0x1f6fd0, 0xe08a00, 0x1e9150, 0x7958f1, 0x69a09a, 0xc246aa, 0x7f5526, 0x9ab14d,
		0x4b4073, 0xe79bcb, 0x0b6656, 0x6aafed, 0x582783, 0xdebf43, 0x636c7e, 0x7ecd8e,
	},
	sectors:     sectorColours,
	sectorAlpha: 40,
}

// Dark is the palette for dark screens.
var Dark = Palette{
	Land:     RGB(0x1c2427),
	Ink:      RGB(0xe9eff0),
	Muted:    RGB(0x9fb0b6),
	water:    RGB(0x1c3c50),
	mainRoad: RGB(0x5d6a70),
	street:   RGB(0x414e53),
	tours: [...]uint32{
		0x4b94f0, 0xf5a524, 0x35b56d, 0x9862c1, 0x73b1a6, 0xb93e97, 0xb17c46, 0x7b9700,
		0x4969d9, 0xf0b4ce, 0x1a8068, 0xc0e2ff, 0xcbb0f4, 0xf5df5f, 0x8d9fc0, 0x92e2b2,
	},
	sectors:     sectorColours,
	sectorAlpha: 34,
}

// RGB returns the opaque colour 0xRRGGBB.
func RGB(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

// Faded returns a colour with another opacity.
func Faded(c color.NRGBA, alpha uint8) color.NRGBA {
	c.A = alpha
	return c
}

// Tour returns the colour of a tour.
func (p *Palette) Tour(c Colour) color.NRGBA { return RGB(p.tours[c%tourColours]) }

func (p *Palette) sector(index int) color.NRGBA { return RGB(p.sectors[index%len(p.sectors)]) }

// InkOn returns black or white, whichever is easier to read on a colour.
func InkOn(c color.NRGBA) color.NRGBA {
	const maxDarkLuminance = 135
	if gray := color.GrayModel.Convert(c).(color.Gray); gray.Y > maxDarkLuminance {
		return RGB(0x10181b)
	}
	return RGB(0xffffff)
}

// Colours gives each tour a colour. A nurse whose rank is within the palette keeps one colour from plan to plan.
// The other nurses get the colours that are least used.
func Colours(b *care.Board) map[care.NurseID]Colour {
	colours := make(map[care.NurseID]Colour, len(b.Tours))
	uses := make([]int, tourColours)
	for _, tour := range b.Tours {
		colour := tour.Rank
		if colour >= tourColours {
			colour = slices.Index(uses, slices.Min(uses))
		}
		uses[colour]++
		colours[tour.Nurse.ID] = Colour(colour)
	}
	return colours
}
