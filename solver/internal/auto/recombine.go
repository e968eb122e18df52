package auto

import (
	"context"
	"slices"

	"tournee/solver/model"
)

// recombine merges the workers' pools, and has each worker look there for a better incumbent.
// The work allowed is a small part of what the last round's steps took.
func (c *coordinator) recombine(roundSteps int) {
	const workPerStep, maxWork = 300, 30_000_000
	for _, w := range c.workers {
		for _, tour := range w.pool.tours {
			c.pool.add(tour)
		}
		w.pool = tourPool{}
	}
	work := min(workPerStep*roundSteps, maxWork)
	c.onAllWorkers(func(w *worker) { w.recombine(c.incumbent, &c.pool, work) })
}

// recombine looks in the pool for a cheaper set of tours that serves the same visits as a solution. It takes a few
// neighbouring tours at a time, since only a small set-partitioning problem can be searched to the end.
func (w *worker) recombine(from *solution, pool *tourPool, work int) {
	const tries = 12
	cur := w.current
	cur.load(from.orders)
	for try := 0; try < tries && w.progress() < 1; try++ {
		nurses := nursesAround(cur, pick(w.random, w.inst.OpenVisits))
		if len(nurses) < 2 {
			continue
		}
		cover := newPartition(w.run.ctx, cur, nurses, pool).solve(work / tries)
		if cover == nil {
			continue
		}

		orders := cur.snapshot().orders
		for _, n := range nurses {
			orders[n] = nil
		}
		for _, col := range cover {
			orders[col.nurse] = col.visits
		}
		w.loadFeasible(orders)
	}
}

// nursesAround lists the working nurses nearest to a visit, as many as the rows of a partition can hold.
func nursesAround(s *workingSolution, seed model.VisitIndex) []model.NurseIndex {
	var nurses []model.NurseIndex
	rows := 0
	for _, v := range s.inst.Nearest(seed, len(s.inst.OpenVisits)) {
		n := s.nurseOf[v]
		if n == nobody || slices.Contains(nurses, n) {
			continue
		}
		rows += len(s.tours[n].Visits) + 1
		if rows > maxRows {
			break
		}
		nurses = append(nurses, n)
	}
	return nurses
}

// newPartition states the problem of replacing some nurses' tours by tours of the pool. It has a row for each of their
// visits, and one for each nurse under way, who must keep a tour. Its columns are the present tours, and the pooled
// tours of those nurses or of idle ones.
func newPartition(ctx context.Context, s *workingSolution, nurses []model.NurseIndex, pool *tourPool) *partition {
	b := partitionBuilder{
		partition: &partition{ctx: ctx, maxColumns: len(nurses)},
		solution:  s,
		visitRow:  slices.Repeat([]int{noRow}, len(s.inst.Visits)),
		nurseRow:  map[model.NurseIndex]int{},
		nurseSlot: map[model.NurseIndex]int{},
	}
	var present []pooledTour
	for _, n := range nurses {
		b.addRows(n)
		tour := s.pooledTour(n)
		present = append(present, tour)
		b.partition.upperBound += float64(tour.cost)
	}
	b.addColumns(present)
	b.addColumns(pool.tours)
	b.partition.nurseSlots = len(b.nurseSlot)
	return b.partition
}

const noRow = -1

// partitionBuilder gives visits and nurses the small numbers by which a partition knows them.
type partitionBuilder struct {
	partition *partition
	solution  *workingSolution
	visitRow  []int // noRow for a visit outside the partition
	nurseRow  map[model.NurseIndex]int
	nurseSlot map[model.NurseIndex]int
}

// addRows adds the rows of a nurse's present tour. The dual of a visit starts at its part of the tour's cost.
func (b *partitionBuilder) addRows(n model.NurseIndex) {
	p, inst := b.partition, b.solution.inst
	tour := &b.solution.tours[n]
	for _, v := range tour.Visits {
		b.visitRow[v] = len(p.duals)
		drivingPerVisit := float64(tour.Driving) / float64(len(tour.Visits))
		p.duals = append(p.duals, drivingPerVisit+float64(inst.Visits[v].Assignment[n]))
	}
	if inst.Nurses[n].Underway {
		b.nurseRow[n] = len(p.duals)
		p.duals = append(p.duals, 0)
	}
	b.nurseSlot[n] = len(b.nurseSlot)
}

// addColumns adds the tours whose visits all have rows. Idle nurses take the slots that are left.
func (b *partitionBuilder) addColumns(tours []pooledTour) {
	isOutside := func(v model.VisitIndex) bool { return b.visitRow[v] == noRow }
	for i := range tours {
		tour := &tours[i]
		if slices.ContainsFunc(tour.visits, isOutside) {
			continue
		}
		if _, hasSlot := b.nurseSlot[tour.nurse]; !hasSlot {
			if b.solution.tours[tour.nurse].Working || len(b.nurseSlot) == maxNurseSlots {
				continue
			}
			b.nurseSlot[tour.nurse] = len(b.nurseSlot)
		}
		b.partition.columns = append(b.partition.columns, b.columnOf(tour))
	}
}

func (b *partitionBuilder) columnOf(tour *pooledTour) *column {
	col := &column{pooledTour: tour, nurseSlot: uint8(b.nurseSlot[tour.nurse])}
	for _, v := range tour.visits {
		col.rows = append(col.rows, uint8(b.visitRow[v]))
	}
	if row, hasRow := b.nurseRow[tour.nurse]; hasRow {
		col.rows = append(col.rows, uint8(row))
	}
	for _, row := range col.rows {
		col.covers |= 1 << row
	}
	return col
}
