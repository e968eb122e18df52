package auto

import (
	"cmp"
	"context"
	"slices"
)

const (
	// coreSize is how many columns, those of least excess, the branch and bound looks at.
	coreSize = 3000
	// maxRows lets a set of rows fit in one word.
	maxRows       = 64
	maxNurseSlots = 64
)

// partition is a set-partitioning problem, and the state of its branch and bound. The aim is to choose up to
// maxColumns columns, at most one for each nurse, that cover each row once and cost less than upperBound.
type partition struct {
	ctx        context.Context
	columns    []*column
	maxColumns int
	nurseSlots int
	duals      []float64 // by row

	lowerBound, upperBound float64
	// workLeft is about how many more columns the search may look at.
	workLeft     int
	chosen, best []*column
	// coverCount is the buffer of scarcestRow. stack holds the columns that are still compatible, depth by depth.
	coverCount []int32
	stack      []*column
}

// column is a pooled tour, with the partition's own numbers for its visits and its nurse.
type column struct {
	*pooledTour
	rows        []uint8
	nurseSlot   uint8
	covers      rowSet // the same rows, as a set
	reducedCost float64
	// excess is the least that choosing the column adds to the lower bound.
	excess float64
}

type rowSet uint64

func (s rowSet) has(row int) bool { return s>>row&1 != 0 }

// solve returns the best cover that it finds within the given work, or nil if it finds none under the upper bound.
func (p *partition) solve(work int) []*column {
	p.workLeft = work
	p.coverCount = make([]int32, len(p.duals))
	p.lowerBound = p.optimiseDuals()

	// The bound already counts the cheapest columns. Another column displaces its nurse's, or the last one counted.
	cheapestByNurse := p.priceColumns()
	displaced := make([]float64, p.nurseSlots)
	for _, col := range cheapestByNurse {
		displaced[col.nurseSlot] = min(col.reducedCost, cheapestByNurse[p.maxColumns-1].reducedCost)
	}
	for _, col := range p.columns {
		col.excess = col.reducedCost - displaced[col.nurseSlot]
	}

	core := slices.DeleteFunc(p.columns, func(col *column) bool { return !p.canImprove(col.excess) })
	slices.SortStableFunc(core, func(a, b *column) int { return cmp.Compare(a.excess, b.excess) })
	p.branch(core[:min(len(core), coreSize)], 0, 0)
	return p.best
}

// canImprove reports whether a cover with this much excess could beat the upper bound. Costs are whole numbers.
func (p *partition) canImprove(excess float64) bool { return p.lowerBound+excess < p.upperBound-0.5 }

// branch extends p.chosen by each column that covers the scarcest row. The columns are sorted by excess, and are all
// compatible with p.chosen.
func (p *partition) branch(columns []*column, covered rowSet, excess float64) {
	row := p.scarcestRow(columns, covered)
	if row == noRow {
		p.recordIfBest()
		return
	}
	if len(p.chosen) == p.maxColumns {
		return
	}

	for _, col := range columns {
		if !col.covers.has(row) {
			continue
		}
		if !p.canImprove(excess+col.excess) || p.workLeft < 0 || p.ctx.Err() != nil {
			return
		}
		mark := len(p.stack)
		p.pushCompatible(columns, col, excess+col.excess)
		p.chosen = append(p.chosen, col)
		p.branch(p.stack[mark:], covered|col.covers, excess+col.excess)
		p.chosen = p.chosen[:len(p.chosen)-1]
		p.stack = p.stack[:mark]
	}
}

// pushCompatible pushes the columns that share neither a row nor a nurse with col, and could still improve.
func (p *partition) pushCompatible(columns []*column, col *column, excess float64) {
	for _, other := range columns {
		if !p.canImprove(excess + other.excess) {
			return
		}
		p.workLeft--
		if col.covers&other.covers == 0 && col.nurseSlot != other.nurseSlot {
			p.stack = append(p.stack, other)
		}
	}
}

// scarcestRow is the uncovered row that the fewest columns cover, or noRow if all are covered.
func (p *partition) scarcestRow(columns []*column, covered rowSet) int {
	p.workLeft -= len(p.coverCount) + 4*len(columns)
	clear(p.coverCount)
	for _, col := range columns {
		for _, row := range col.rows {
			p.coverCount[row]++
		}
	}

	scarcest := noRow
	for row, count := range p.coverCount {
		if !covered.has(row) && (scarcest == noRow || count < p.coverCount[scarcest]) {
			scarcest = row
		}
	}
	return scarcest
}

// recordIfBest keeps p.chosen, which covers every row, if it beats the upper bound.
func (p *partition) recordIfBest() {
	cost := 0.0
	for _, col := range p.chosen {
		cost += float64(col.cost)
	}
	if cost < p.upperBound {
		p.upperBound = cost
		p.best = slices.Clone(p.chosen)
	}
}
