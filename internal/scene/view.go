package scene

import (
	"math"

	"github.com/paulmach/orb"
)

// View is the part of the plane that is shown, on a surface whose y runs down.
type View struct {
	Centre orb.Point
	// MetresPerUnit is the length on the ground of one unit of the surface.
	MetresPerUnit float64
	Width, Height float64
}

// The limits of zoom, in metres to a unit.
const closest, farthest = 0.25, 4000

// Fit shows a bound whole, clear of the edges and of the legend.
func Fit(bound orb.Bound, width, height float64) View {
	const margin, leastSpan = 22, 1000
	across := max(bound.Right()-bound.Left(), leastSpan) / max(width-2*margin, 1)
	down := max(bound.Top()-bound.Bottom(), leastSpan) / max(height-2*margin-legendHeight, 1)
	view := View{Centre: bound.Center(), MetresPerUnit: min(max(across, down), farthest), Width: width, Height: height}
	return view.Pan(0, -legendHeight/2)
}

// ToSurface is where a point of the plane is shown.
func (v View) ToSurface(p orb.Point) orb.Point {
	return orb.Point{v.Width/2 + (p[0]-v.Centre[0])/v.MetresPerUnit, v.Height/2 - (p[1]-v.Centre[1])/v.MetresPerUnit}
}

// ToPlane is the point of the plane that is shown somewhere.
func (v View) ToPlane(p orb.Point) orb.Point {
	return orb.Point{v.Centre[0] + (p[0]-v.Width/2)*v.MetresPerUnit, v.Centre[1] - (p[1]-v.Height/2)*v.MetresPerUnit}
}

// Pan moves what is shown across the surface.
func (v View) Pan(right, down float64) View {
	v.Centre = v.ToPlane(orb.Point{v.Width/2 - right, v.Height/2 - down})
	return v
}

// Zoom magnifies what is shown, and keeps in place what is under a point.
func (v View) Zoom(factor float64, at orb.Point) View {
	under := v.ToPlane(at)
	v.MetresPerUnit = min(max(v.MetresPerUnit/factor, closest), farthest)
	moved := v.ToSurface(under)
	return v.Pan(at[0]-moved[0], at[1]-moved[1])
}

// scaleMetres is the longest round distance, 1, 2 or 5 times a power of ten, that fits in a length.
func (v View) scaleMetres(length float64) float64 {
	most := length * v.MetresPerUnit
	power := math.Pow(10, math.Floor(math.Log10(most)))
	for _, digit := range []float64{5, 2} {
		if digit*power <= most {
			return digit * power
		}
	}
	return power
}

func toSurface[L ~[]orb.Point](v View, lines []L) []L {
	shown := make([]L, len(lines))
	for i, line := range lines {
		shown[i] = make(L, len(line))
		for k, p := range line {
			shown[i][k] = v.ToSurface(p)
		}
		shown[i] = thinned(shown[i])
	}
	return shown
}
