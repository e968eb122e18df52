package auto

import (
	"cmp"
	"math"
	"slices"
)

// optimiseDuals improves p.duals by the volume algorithm (Barahona and Anbil, 2000), and returns their Lagrangian
// lower bound.
func (p *partition) optimiseDuals() float64 {
	const (
		rounds = 150
		// The direction is a running mean of the subgradients, with at least this weight on the newest.
		newestWeight = 0.1
		// The step size shrinks after each run of this many rounds without a better bound.
		stallLimit = 5
	)
	bestBound := math.Inf(-1)
	bestDuals := slices.Clone(p.duals)
	direction := make([]float64, len(p.duals))
	subgradient := make([]float64, len(p.duals))
	stepSize := 0.1
	stalled := 0

	for round := 0; round < rounds && p.ctx.Err() == nil; round++ {
		bound := p.solveRelaxation(subgradient)
		stalled++
		if bound > bestBound {
			bestBound = bound
			copy(bestDuals, p.duals)
			stalled = 0
			stepSize = min(2, stepSize*1.2)
		} else if stalled%stallLimit == 0 {
			stepSize *= 0.6
		}

		weight := max(newestWeight, 1/float64(round+1))
		squaredNorm := 1e-9
		for row := range direction {
			direction[row] += weight * (subgradient[row] - direction[row])
			squaredNorm += direction[row] * direction[row]
		}
		for row := range direction {
			p.duals[row] = bestDuals[row] + stepSize*(p.upperBound-bestBound)/squaredNorm*direction[row]
		}
	}
	p.duals = bestDuals
	return bestBound
}

// solveRelaxation solves the problem in which a row may be covered any number of times, at the present duals.
// It returns the bound, and fills in the subgradient.
func (p *partition) solveRelaxation(subgradient []float64) (bound float64) {
	for row, dual := range p.duals {
		bound += dual
		subgradient[row] = 1
	}
	for _, col := range p.priceColumns()[:p.maxColumns] {
		bound += col.reducedCost
		for _, row := range col.rows {
			subgradient[row]--
		}
	}
	return bound
}

// priceColumns sets the reduced costs, and returns each nurse's cheapest column, the cheapest first.
func (p *partition) priceColumns() []*column {
	byNurse := make([]*column, p.nurseSlots)
	for _, col := range p.columns {
		col.reducedCost = float64(col.cost)
		for _, row := range col.rows {
			col.reducedCost -= p.duals[row]
		}
		if best := byNurse[col.nurseSlot]; best == nil || col.reducedCost < best.reducedCost {
			byNurse[col.nurseSlot] = col
		}
	}
	byNurse = slices.DeleteFunc(byNurse, func(col *column) bool { return col == nil })
	slices.SortStableFunc(byNurse, func(a, b *column) int { return cmp.Compare(a.reducedCost, b.reducedCost) })
	return byNurse
}
