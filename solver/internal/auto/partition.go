package auto

import (
	"cmp"
	"context"
	"slices"
)

const (
	// coreSize is how many options, those of least reduced cost, the depth-first search looks at.
	coreSize = 3000
	// A set of rows fits in a word.
	maxRows, maxSeats = 64, 64
)

// partition is a set-partitioning problem: choose so many tours, at most one for each nurse, that
// cover each row once and cost less than upper.
type partition struct {
	ctx     context.Context
	options []*option
	tours   int
	nurses  int
	upper   float64
	prices  []float64 // one for each row

	work         int // what is left of the search's allowance
	lower        float64
	chosen, best []*option
	count        []int32
	stack        []*option
}

// option is a pooled tour, with the partition's own numbers for its visits and its nurse.
type option struct {
	*column
	rows    []uint8
	seat    uint8
	covers  rowSet
	reduced float64
	excess  float64 // what choosing it adds to the lower bound, at least
}

type rowSet uint64

func (s rowSet) has(row int) bool { return s>>row&1 != 0 }

// solve returns the best cover that it finds within so much work, or nil.
func (p *partition) solve(work int) []*option {
	p.work, p.lower, p.count = work, p.relax(), make([]int32, len(p.prices))
	cheapest := p.reprice()
	base := make([]float64, p.nurses)
	for _, o := range cheapest {
		base[o.seat] = min(o.reduced, cheapest[p.tours-1].reduced)
	}
	for _, o := range p.options {
		o.excess = o.reduced - base[o.seat]
	}
	core := slices.DeleteFunc(p.options, func(o *option) bool { return !p.promising(o.excess) })
	slices.SortStableFunc(core, func(a, b *option) int { return cmp.Compare(a.excess, b.excess) })
	p.branch(core[:min(len(core), coreSize)], 0, 0)
	return p.best
}

// promising says whether a cover with this much excess could be cheaper by a whole unit.
func (p *partition) promising(excess float64) bool { return p.lower+excess < p.upper-0.5 }

// branch extends p.chosen by each option that covers the scarcest row.
func (p *partition) branch(options []*option, covered rowSet, excess float64) {
	row := p.scarcestRow(options, covered)
	if row < 0 {
		p.consider()
	}
	if row < 0 || len(p.chosen) == p.tours {
		return
	}
	for _, o := range options {
		if !o.covers.has(row) {
			continue
		}
		if !p.promising(excess+o.excess) || p.work < 0 || p.ctx.Err() != nil {
			return
		}
		mark := len(p.stack)
		for _, other := range options {
			if !p.promising(excess + o.excess + other.excess) {
				break
			}
			p.work--
			if o.covers&other.covers == 0 && o.seat != other.seat {
				p.stack = append(p.stack, other)
			}
		}
		p.chosen = append(p.chosen, o)
		p.branch(p.stack[mark:], covered|o.covers, excess+o.excess)
		p.chosen = p.chosen[:len(p.chosen)-1]
		p.stack = p.stack[:mark]
	}
}

// scarcestRow is the uncovered row that fewest options cover, or -1 if all are covered.
func (p *partition) scarcestRow(options []*option, covered rowSet) int {
	p.work -= len(p.count) + 4*len(options)
	clear(p.count)
	for _, o := range options {
		for _, row := range o.rows {
			p.count[row]++
		}
	}
	scarcest := -1
	for row, count := range p.count {
		if !covered.has(row) && (scarcest < 0 || count < p.count[scarcest]) {
			scarcest = row
		}
	}
	return scarcest
}

func (p *partition) consider() {
	cost := 0.0
	for _, o := range p.chosen {
		cost += float64(o.cost)
	}
	if cost < p.upper {
		p.upper = cost
		p.best = slices.Clone(p.chosen)
	}
}
