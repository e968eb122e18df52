package auto

import (
	"slices"

	"tournee/solver/model"
)

// draft is the plan that a worker changes. Each of its tours is legal between two steps. A step is
// undone from copies of the tours that it touched, so it costs the same on a day of any size.
type draft struct {
	day      *day
	memo     memo
	tours    []tour
	nurseOf  []model.NurseIndex
	unserved []model.VisitIndex
	totals

	touched       []model.NurseIndex
	isTouched     []bool
	savedTours    []tour
	savedUnserved []model.VisitIndex
	savedTotals   totals
}

type totals struct {
	driving, assignment, wages model.Cost
	working                    int
}

// solution is a finished plan, without times. It is never changed.
type solution struct {
	orders  [][]model.VisitIndex
	cost    model.Cost // less that of the fixed tours
	missed  model.Cost // the part of cost that is for unserved visits
	working int
	// short says that it leaves out a visit that one more nurse could make, and would be worth.
	short bool
}

func newDraft(d *day) *draft {
	p := &draft{
		day: d, memo: newMemo(d.rules), nurseOf: make([]model.NurseIndex, len(d.visits)),
		tours: make([]tour, len(d.nurses)), savedTours: make([]tour, len(d.nurses)), isTouched: make([]bool, len(d.nurses)),
	}
	p.load(make([][]model.VisitIndex, len(d.nurses)))
	return p
}

// load replaces the draft by legal orders.
func (p *draft) load(orders [][]model.VisitIndex) {
	for v := range p.nurseOf {
		p.nurseOf[v] = nobody
	}
	for _, n := range p.day.free {
		p.tours[n].visits = append(p.tours[n].visits[:0], orders[n]...)
		driving, _ := p.memo.driving(n, orders[n])
		p.settle(n, driving)
	}
	p.unserved = p.unserved[:0]
	for _, v := range p.day.open {
		if p.nurseOf[v] == nobody {
			p.unserved = append(p.unserved, v)
		}
	}
	p.commit()
}

func (p *draft) missed() (cost model.Cost) {
	for _, v := range p.unserved {
		cost += p.day.visits[v].unserved
	}
	return cost
}

// dearestMissed is the highest cost among the unserved visits that are not hopeless.
func (p *draft) dearestMissed() (dearest model.Cost) {
	for _, v := range p.unserved {
		if visit := &p.day.visits[v]; visit.alone {
			dearest = max(dearest, visit.unserved)
		}
	}
	return dearest
}

func (p *draft) cost() model.Cost { return p.driving + p.assignment + p.wages + p.missed() }

func (p *draft) solution() *solution {
	s := &solution{orders: slices.Clone(p.day.fixed), cost: p.cost(), missed: p.missed(), working: p.working}
	s.short = float64(p.dearestMissed()) > p.day.wage+2*p.day.leg
	for _, n := range p.day.free {
		s.orders[n] = slices.Clone(p.tours[n].visits)
	}
	return s
}

// edit returns a tour whose visits may be changed. The caller then settles it.
func (p *draft) edit(n model.NurseIndex) *tour {
	if !p.isTouched[n] {
		p.isTouched[n], p.touched = true, append(p.touched, n)
		p.savedTours[n].copyFrom(&p.tours[n])
	}
	return &p.tours[n]
}

func (p *draft) settle(n model.NurseIndex, driving model.Time) {
	t := &p.tours[n]
	p.count(n, -1)
	t.measure(p.day, n, driving)
	p.count(n, +1)
	for _, v := range t.visits {
		p.nurseOf[v] = n
	}
}

func (p *draft) count(n model.NurseIndex, sign model.Cost) {
	if t := &p.tours[n]; t.working {
		p.driving += sign * model.Cost(t.driving)
		p.assignment += sign * t.assignment
		p.wages += sign * p.day.nurses[n].wage
		p.working += int(sign)
	}
}

// cut unserves visits[from:to] of a tour, and leaves it to be trimmed.
func (p *draft) cut(n model.NurseIndex, from, to int) {
	t := p.edit(n)
	for _, v := range t.visits[from:to] {
		p.nurseOf[v] = nobody
		p.unserved = append(p.unserved, v)
	}
	t.visits = slices.Delete(t.visits, from, to)
}

// trimTouched settles the edited tours, dropping their last visits until they are legal. Even a tour
// that has only lost visits can need this, since travel may break the triangle inequality.
func (p *draft) trimTouched() {
	for _, n := range p.touched {
		t := &p.tours[n]
		driving, legal := p.memo.driving(n, t.visits)
		for !legal && len(t.visits) > 0 {
			p.cut(n, len(t.visits)-1, len(t.visits))
			driving, legal = p.memo.driving(n, t.visits)
		}
		p.settle(n, driving)
	}
}

func (p *draft) commit() {
	for _, n := range p.touched {
		p.isTouched[n] = false
	}
	p.touched = p.touched[:0]
	p.savedUnserved, p.savedTotals = append(p.savedUnserved[:0], p.unserved...), p.totals
}

func (p *draft) undo() {
	for _, n := range p.touched {
		p.tours[n], p.savedTours[n] = p.savedTours[n], p.tours[n]
		for _, v := range p.tours[n].visits {
			p.nurseOf[v] = n
		}
	}
	p.unserved, p.totals = append(p.unserved[:0], p.savedUnserved...), p.savedTotals
	for _, v := range p.unserved {
		p.nurseOf[v] = nobody
	}
	p.commit()
}
