package scene

import (
	"image/color"
	"math"
	"testing"
)

type triple [3]float64

func apply(m [3]triple, v triple) (out triple) {
	for i, row := range m {
		out[i] = row[0]*v[0] + row[1]*v[1] + row[2]*v[2]
	}
	return out
}

// eyes are Machado, Oliveira and Fernandes's matrices (2009) for a kind of cone that is missing altogether.
var eyes = map[string][3]triple{
	"usual":        {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
	"protanopia":   {{0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}},
	"deuteranopia": {{0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}},
	"tritanopia":   {{1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602}, {0.004733, 0.691367, 0.303900}},
}

// seen is a colour in CIELAB, where a distance of about 2.3 is just noticed.
func seen(eye [3]triple, c color.NRGBA) triple {
	v := triple{float64(c.R), float64(c.G), float64(c.B)}
	for i, x := range v {
		v[i] = x / 255 / 12.92
		if x > 10 {
			v[i] = math.Pow((x/255+0.055)/1.055, 2.4)
		}
	}
	for i, x := range apply(eye, v) {
		v[i] = min(max(x, 0), 1)
	}
	for i, x := range apply([3]triple{{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}}, v) {
		v[i] = 7.787*x + 16.0/116
		if x > 0.008856 {
			v[i] = math.Cbrt(x)
		}
	}
	return triple{116*v[1] - 16, 500 * (v[0] - v[1]), 200 * (v[1] - v[2])}
}

func TestTourColoursStayApartForColourBlindEyes(t *testing.T) {
	const least = 12
	for _, p := range []*Palette{&Light, &Dark} {
		colours := []color.NRGBA{p.Land}
		for c := range Colour(tourColours) {
			colours = append(colours, p.Tour(c))
		}
		for name, eye := range eyes {
			for i, first := range colours {
				for _, second := range colours[:i] {
					a := seen(eye, first)
					b := seen(eye, second)
					if distance := math.Hypot(math.Hypot(a[0]-b[0], a[1]-b[1]), a[2]-b[2]); distance < least {
						t.Errorf("%s: %x and %x are %.1f apart", name, first, second, distance)
					}
				}
			}
		}
	}
}
