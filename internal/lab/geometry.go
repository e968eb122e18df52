package lab

import (
	"math"

	"tournee/solver/model"
)

func distance(a, b model.Position) float64 {
	dx := a[0] - b[0]
	dy := a[1] - b[1]
	return math.Sqrt(dx*dx + dy*dy)
}

func travelMatrix(places []model.Position, travel func(from, to model.Position) model.Time) model.Matrix {
	matrix := make(model.Matrix, len(places))
	for i, from := range places {
		matrix[i] = make([]model.Time, len(places))
		for j, to := range places {
			matrix[i][j] = travel(from, to)
		}
	}
	return matrix
}
