package auto

import (
	"cmp"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// poolSize bounds a pool. A full one forgets the tours of its worse half.
const poolSize = 30_000

// column is a tour that the search has met.
type column struct {
	nurse  model.NurseIndex
	visits []model.VisitIndex
	cost   model.Cost
	// merit is the cost of the best plan that held it, as the search priced that plan.
	merit model.Cost
	key   uint64
}

// pool keeps the cheapest order met for each nurse and set of visits, in the order of meeting.
type pool struct {
	columns []column
	index   map[uint64]int
}

func setKey(n model.NurseIndex, visits []model.VisitIndex) uint64 {
	key := instance.Mix(^uint64(n))
	for _, v := range visits {
		key += instance.Mix(uint64(v) + 1)
	}
	return key
}

// add copies c.visits if it keeps them.
func (p *pool) add(c column) {
	if i, known := p.index[c.key]; known {
		old := &p.columns[i]
		if c.cost < old.cost {
			old.visits = slices.Clone(c.visits)
			old.cost = c.cost
		}
		old.merit = min(old.merit, c.merit)
		return
	}
	if len(p.columns) == poolSize || p.index == nil {
		p.halve()
	}
	c.visits = slices.Clone(c.visits)
	p.index[c.key] = len(p.columns)
	p.columns = append(p.columns, c)
}

func (p *pool) halve() {
	slices.SortStableFunc(p.columns, func(a, b column) int { return cmp.Compare(a.merit, b.merit) })
	p.columns = p.columns[:len(p.columns)/2]
	p.index = make(map[uint64]int, len(p.columns))
	for i, c := range p.columns {
		p.index[c.key] = i
	}
}

func (w *worker) column(n model.NurseIndex) column {
	t := &w.tours[n]
	cost := t.Cost() + t.Assignment + w.day.Nurses[n].FixedCost
	return column{nurse: n, visits: t.Visits, cost: cost, key: setKey(n, t.Visits)}
}

// remember puts the tours that this step changed in the pool.
func (w *worker) remember() {
	merit := w.tourCosts() + w.priceOf(w.unserved)
	for _, n := range w.touched {
		if w.tours[n].Working && w.tours[n].Late == 0 {
			c := w.column(n)
			c.merit = merit
			w.pool.add(c)
		}
	}
}
