package scene

import (
	"math"

	"github.com/paulmach/orb"
)

// View maps a part of the plane to a surface whose y runs down.
type View struct {
	// Centre is the point of the plane that is shown in the middle.
	Centre orb.Point
	// MetresPerUnit is the length on the ground of one unit of the surface.
	MetresPerUnit float64
	// Width and Height are the size of the surface, in its units.
	Width, Height float64
}

// The limits of zoom.
const (
	minMetresPerUnit = 0.25
	maxMetresPerUnit = 4000
)

// Fit returns the view that shows all of a bound, clear of the edges and of the legend.
func Fit(bound orb.Bound, width, height float64) View {
	const (
		margin  = 22   // units
		minSpan = 1000 // metres
	)
	toFitWidth := max(bound.Right()-bound.Left(), minSpan) / max(width-2*margin, 1)
	toFitHeight := max(bound.Top()-bound.Bottom(), minSpan) / max(height-2*margin-legendHeight, 1)
	view := View{
		Centre:        bound.Center(),
		MetresPerUnit: min(max(toFitWidth, toFitHeight), maxMetresPerUnit),
		Width:         width,
		Height:        height,
	}
	return view.Pan(0, -legendHeight/2)
}

// ToSurface returns where a point of the plane is shown.
func (v View) ToSurface(p orb.Point) orb.Point {
	return orb.Point{
		v.Width/2 + (p[0]-v.Centre[0])/v.MetresPerUnit,
		v.Height/2 - (p[1]-v.Centre[1])/v.MetresPerUnit,
	}
}

// ToPlane is the inverse of [View.ToSurface].
func (v View) ToPlane(p orb.Point) orb.Point {
	return orb.Point{
		v.Centre[0] + (p[0]-v.Width/2)*v.MetresPerUnit,
		v.Centre[1] - (p[1]-v.Height/2)*v.MetresPerUnit,
	}
}

// Pan returns the view with its content moved by some units.
func (v View) Pan(right, down float64) View {
	v.Centre = v.ToPlane(orb.Point{v.Width/2 - right, v.Height/2 - down})
	return v
}

// Zoom returns the view magnified around a point of the surface, which keeps showing the same place.
func (v View) Zoom(factor float64, at orb.Point) View {
	place := v.ToPlane(at)
	v.MetresPerUnit = min(max(v.MetresPerUnit/factor, minMetresPerUnit), maxMetresPerUnit)
	movedTo := v.ToSurface(place)
	return v.Pan(at[0]-movedTo[0], at[1]-movedTo[1])
}

func (v View) surface() orb.Bound { return orb.Bound{Max: orb.Point{v.Width, v.Height}} }

// roundDistance returns the most metres that fit in some units and are 1, 2 or 5 times a power of ten.
func (v View) roundDistance(units float64) float64 {
	limit := units * v.MetresPerUnit
	power := math.Pow(10, math.Floor(math.Log10(limit)))
	for _, digit := range []float64{5, 2} {
		if digit*power <= limit {
			return digit * power
		}
	}
	return power
}

// linesToSurface returns copies of lines of the plane, as a view shows them.
func linesToSurface[L ~[]orb.Point](v View, lines []L) []L {
	shown := make([]L, len(lines))
	for i, line := range lines {
		points := make(L, len(line))
		for k, p := range line {
			points[k] = v.ToSurface(p)
		}
		shown[i] = dropClosePoints(points)
	}
	return shown
}
