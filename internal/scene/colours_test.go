package scene

import (
	"image/color"
	"math"
	"testing"
)

type (
	vector3 [3]float64
	matrix3 [3]vector3
)

func (m matrix3) times(v vector3) vector3 {
	var product vector3
	for i, row := range m {
		product[i] = row[0]*v[0] + row[1]*v[1] + row[2]*v[2]
	}
	return product
}

// visions holds the matrices of Machado, Oliveira and Fernandes (2009), which simulate on linear RGB the complete
// lack of one kind of cone.
var visions = map[string]matrix3{
	"normal": {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
	"protanopia": {
		{0.152286, 1.052583, -0.204868},
		{0.114503, 0.786281, 0.099216},
		{-0.003882, -0.048116, 1.051998},
	},
	"deuteranopia": {
		{0.367322, 0.860646, -0.227968},
		{0.280085, 0.672501, 0.047413},
		{-0.011820, 0.042940, 0.968881},
	},
	"tritanopia": {
		{1.255528, -0.076749, -0.178779},
		{-0.078411, 0.930809, 0.147602},
		{0.004733, 0.691367, 0.303900},
	},
}

// rgbToXYZ converts linear RGB to CIE XYZ, relative to white.
var rgbToXYZ = matrix3{{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}}

// linear undoes the gamma of an sRGB channel.
func linear(channel uint8) float64 {
	x := float64(channel) / 255
	if channel > 10 {
		return math.Pow((x+0.055)/1.055, 2.4)
	}
	return x / 12.92
}

// labCurve is the nonlinear function in the definition of CIELAB.
func labCurve(x float64) float64 {
	if x > 0.008856 {
		return math.Cbrt(x)
	}
	return 7.787*x + 16.0/116
}

// perceived returns a colour in CIELAB, as it is seen with some vision.
func perceived(vision matrix3, c color.NRGBA) vector3 {
	rgb := vision.times(vector3{linear(c.R), linear(c.G), linear(c.B)})
	for i, channel := range rgb {
		rgb[i] = min(max(channel, 0), 1)
	}

	xyz := rgbToXYZ.times(rgb)
	x, y, z := labCurve(xyz[0]), labCurve(xyz[1]), labCurve(xyz[2])
	return vector3{116*y - 16, 500 * (x - y), 200 * (y - z)}
}

// perceivedDifference is the distance in CIELAB, where about 2.3 is just noticeable.
func perceivedDifference(vision matrix3, first, second color.NRGBA) float64 {
	a := perceived(vision, first)
	b := perceived(vision, second)
	return math.Hypot(math.Hypot(a[0]-b[0], a[1]-b[1]), a[2]-b[2])
}

func TestTourColoursStayApartForColourBlindUsers(t *testing.T) {
	for paletteName, palette := range map[string]*Palette{"light": &Light, "dark": &Dark} {
		colours := []color.NRGBA{palette.Land}
		for c := range Colour(tourColours) {
			colours = append(colours, palette.Tour(c))
		}
		for visionName, vision := range visions {
			t.Run(paletteName+"/"+visionName, func(t *testing.T) { checkApart(t, vision, colours) })
		}
	}
}

func checkApart(t *testing.T, vision matrix3, colours []color.NRGBA) {
	const minDifference = 12
	for i, first := range colours {
		for _, second := range colours[:i] {
			if got := perceivedDifference(vision, first, second); got < minDifference {
				t.Errorf("%x and %x differ by %.1f, want at least %d", first, second, got, minDifference)
			}
		}
	}
}
