package auto

import (
	"cmp"
	"math"
	"slices"
)

const (
	relaxRounds = 150
	// The direction is a running mean of the subgradients, with this weight on the newest.
	newestWeight = 0.1
	// After so many rounds without a better bound, the pace slackens.
	idleRounds = 5
)

// relax prices the rows by the volume algorithm (Barahona and Anbil, 2000), starting from the prices
// that are there. It returns their Lagrangian bound, in which rows may be covered any number of times.
func (p *partition) relax() float64 {
	lower := math.Inf(-1)
	centre := slices.Clone(p.prices)
	direction := make([]float64, len(p.prices))
	gradient := make([]float64, len(p.prices))
	pace, idle := 0.1, 0
	for round := 0; round < relaxRounds && p.ctx.Err() == nil; round++ {
		bound := 0.0
		for row, price := range p.prices {
			bound, gradient[row] = bound+price, 1
		}
		for _, o := range p.reprice()[:p.tours] {
			bound += o.reduced
			for _, row := range o.rows {
				gradient[row]--
			}
		}
		idle++
		if bound > lower {
			lower = bound
			idle = 0
			pace = min(2, pace*1.2)
			copy(centre, p.prices)
		} else if idle%idleRounds == 0 {
			pace *= 0.6
		}
		weight := max(newestWeight, 1/float64(round+1))
		norm := 1e-9
		for row := range direction {
			direction[row] += weight * (gradient[row] - direction[row])
			norm += direction[row] * direction[row]
		}
		for row := range direction {
			p.prices[row] = centre[row] + pace*(p.upper-lower)/norm*direction[row]
		}
	}
	p.prices = centre
	return lower
}

// reprice sets the reduced costs, and returns each nurse's cheapest option, cheapest first.
func (p *partition) reprice() []*option {
	cheapest := make([]*option, p.nurses)
	for _, o := range p.options {
		o.reduced = float64(o.cost)
		for _, row := range o.rows {
			o.reduced -= p.prices[row]
		}
		if best := cheapest[o.seat]; best == nil || o.reduced < best.reduced {
			cheapest[o.seat] = o
		}
	}
	cheapest = slices.DeleteFunc(cheapest, func(o *option) bool { return o == nil })
	slices.SortStableFunc(cheapest, func(a, b *option) int { return cmp.Compare(a.reduced, b.reduced) })
	return cheapest
}
