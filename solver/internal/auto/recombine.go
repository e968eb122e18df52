package auto

import (
	"slices"

	"tournee/solver/model"
)

// recombine looks in the pool for a cheaper set of tours that makes the same visits as a solution. It takes a few
// neighbouring tours at a time: a small partition is searched to the end, and a large one hardly at all.
func (w *worker) recombine(from *solution, shared *pool, work int) {
	const tries = 12
	w.load(from.orders)
	for try := 0; try < tries && w.done() < 1; try++ {
		region := w.toursAround(pick(w.random, w.day.OpenVisits))
		if len(region) < 2 {
			continue
		}
		cover := w.partitionOf(region, shared).solve(work / tries)
		if cover == nil {
			continue
		}
		orders := w.solution().orders
		for _, n := range region {
			orders[n] = nil
		}
		for _, o := range cover {
			orders[o.nurse] = o.visits
		}
		w.load(orders)
		w.keep()
	}
}

// toursAround lists as many working nurses around a visit as a partition can hold.
func (w *worker) toursAround(seed model.VisitIndex) (region []model.NurseIndex) {
	rows := 0
	for _, v := range w.day.ByDistance(seed) {
		n := w.nurseOf[v]
		if n == nobody || slices.Contains(region, n) {
			continue
		}
		rows += len(w.tours[n].Visits) + 1
		if rows > maxRows {
			break
		}
		region = append(region, n)
	}
	return region
}

// partitionOf has a row for each visit of the region, and one for each nurse who must keep a tour.
// Idle nurses may take the seats that are left.
func (w *worker) partitionOf(region []model.NurseIndex, shared *pool) *partition {
	p := &partition{ctx: w.run.ctx, tours: len(region)}
	visitRow := slices.Repeat([]int{-1}, len(w.day.Visits))
	nurseRow := map[model.NurseIndex]int{}
	seat := map[model.NurseIndex]int{}
	var present []column
	for _, n := range region {
		t := &w.tours[n]
		for _, v := range t.Visits {
			visitRow[v] = len(p.prices)
			p.prices = append(p.prices, float64(t.Driving)/float64(len(t.Visits))+float64(w.day.Visits[v].Assignment[n]))
		}
		if w.day.Nurses[n].Underway {
			nurseRow[n] = len(p.prices)
			p.prices = append(p.prices, 0)
		}
		seat[n] = len(seat)
		present = append(present, w.column(n))
		p.upper += float64(w.column(n).cost)
	}
	for _, columns := range [][]column{present, shared.columns} {
		for i := range columns {
			c := &columns[i]
			if slices.ContainsFunc(c.visits, func(v model.VisitIndex) bool { return visitRow[v] < 0 }) {
				continue
			}
			if _, seated := seat[c.nurse]; !seated {
				if w.tours[c.nurse].Working || len(seat) == maxSeats {
					continue
				}
				seat[c.nurse] = len(seat)
			}
			o := &option{column: c, seat: uint8(seat[c.nurse])}
			for _, v := range c.visits {
				o.rows = append(o.rows, uint8(visitRow[v]))
			}
			if row, must := nurseRow[c.nurse]; must {
				o.rows = append(o.rows, uint8(row))
			}
			for _, row := range o.rows {
				o.covers |= 1 << row
			}
			p.options = append(p.options, o)
		}
	}
	p.nurses = len(seat)
	return p
}
