package auto

import (
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

const forbidden, nobody = instance.Forbidden, instance.Nobody

// draft is the plan that a worker changes. Between two steps each tour is legal, or only ends late. A step is
// undone from copies of the tours that it touched, so it costs the same on a day of any size.
type draft struct {
	day      *instance.Instance
	memo     instance.Memo
	tours    []instance.Tour
	nurseOf  []model.NurseIndex
	unserved []model.VisitIndex
	totals
	// fine is the price of a unit of lateness. At 0, no tour may be late.
	fine      float64
	shares    []model.Share
	meanShare model.Share

	touched       []model.NurseIndex
	isTouched     []bool
	savedTours    []instance.Tour
	savedUnserved []model.VisitIndex
	savedTotals   totals
}

type totals struct {
	driving, assignment, wages model.Cost
	working                    int
	late                       model.Time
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

func newDraft(d *instance.Instance) *draft {
	p := &draft{
		day: d, memo: instance.NewMemo(d), nurseOf: make([]model.NurseIndex, len(d.Visits)),
		tours: make([]instance.Tour, len(d.Nurses)), savedTours: make([]instance.Tour, len(d.Nurses)), isTouched: make([]bool, len(d.Nurses)),
	}
	p.load(make([][]model.VisitIndex, len(d.Nurses)))
	return p
}

// load replaces the draft by legal orders.
func (p *draft) load(orders [][]model.VisitIndex) {
	for v := range p.nurseOf {
		p.nurseOf[v] = nobody
	}
	for _, n := range p.day.FreeNurses {
		p.tours[n].Visits = append(p.tours[n].Visits[:0], orders[n]...)
		quote, _ := p.memo.Quote(n, orders[n])
		p.settle(n, quote)
	}
	p.unserved = p.unserved[:0]
	for _, v := range p.day.OpenVisits {
		if p.nurseOf[v] == nobody {
			p.unserved = append(p.unserved, v)
		}
	}
	p.commit()
}

func (p *draft) missed() (cost model.Cost) {
	for _, v := range p.unserved {
		cost += p.day.Visits[v].Unserved
	}
	return cost
}

// dearestMissed is the highest cost among the unserved visits that are not hopeless.
func (p *draft) dearestMissed() (dearest model.Cost) {
	for _, v := range p.unserved {
		if visit := &p.day.Visits[v]; visit.FeasibleAlone {
			dearest = max(dearest, visit.Unserved)
		}
	}
	return dearest
}

func (p *draft) cost() model.Cost {
	return p.driving + p.assignment + p.wages + p.missed() + p.uneven()
}

// uneven is the price of uneven loads. It also notes their mean, by which insertions are judged until the next call.
func (p *draft) uneven() (cost model.Cost) {
	if !p.day.Fair {
		return 0
	}
	p.shares = p.appendShares(append(p.shares[:0], p.day.Elsewhere...), p.day.FreeNurses)
	cost, p.meanShare = p.day.Rules.Unevenness(p.shares)
	return cost
}

func (p *draft) appendShares(shares []model.Share, nurses []model.NurseIndex) []model.Share {
	for _, n := range nurses {
		if share, counts := p.day.Rules.Share(n, p.tours[n].ServiceTime+p.tours[n].Driving); counts && p.tours[n].Working {
			shares = append(shares, share)
		}
	}
	return shares
}

// excess is what a nurse's load would cost at so much care and driving.
func (p *draft) excess(n model.NurseIndex, busy model.Time) model.Cost {
	share, _ := p.day.Rules.Share(n, busy)
	return p.day.Rules.Excess(share, p.meanShare)
}

func (p *draft) solution() *solution {
	s := &solution{orders: slices.Clone(p.day.LockedOrders), cost: p.cost(), missed: p.missed(), working: p.working}
	s.short = float64(p.dearestMissed()) > p.day.MeanFixedCost+2*p.day.MeanDepotLeg
	for _, n := range p.day.FreeNurses {
		s.orders[n] = slices.Clone(p.tours[n].Visits)
	}
	return s
}

// edit returns a tour whose visits may be changed. The caller then settles it.
func (p *draft) edit(n model.NurseIndex) *instance.Tour {
	if !p.isTouched[n] {
		p.isTouched[n] = true
		p.touched = append(p.touched, n)
		p.savedTours[n].CopyFrom(&p.tours[n])
	}
	return &p.tours[n]
}

func (p *draft) settle(n model.NurseIndex, quote instance.Quote) {
	t := &p.tours[n]
	p.count(n, -1)
	t.Measure(p.day, n, quote)
	p.count(n, +1)
	p.checkQuote(n)
	for _, v := range t.Visits {
		p.nurseOf[v] = n
	}
}

func (p *draft) count(n model.NurseIndex, sign model.Cost) {
	if t := &p.tours[n]; t.Working {
		p.driving += sign * t.Cost()
		p.assignment += sign * t.Assignment
		p.wages += sign * p.day.Nurses[n].FixedCost
		p.working += int(sign)
		p.late += model.Time(sign) * t.Late
	}
}

// cut unserves visits[from:to] of a tour, and leaves it to be trimmed.
func (p *draft) cut(n model.NurseIndex, from, to int) {
	t := p.edit(n)
	for _, v := range t.Visits[from:to] {
		p.nurseOf[v] = nobody
		p.unserved = append(p.unserved, v)
	}
	t.Visits = slices.Delete(t.Visits, from, to)
}

func (p *draft) unserve(v model.VisitIndex) {
	i := slices.Index(p.tours[p.nurseOf[v]].Visits, v)
	p.cut(p.nurseOf[v], i, i+1)
}

// trimTouched settles the edited tours, dropping their last visits until they are accepted. Even a tour
// that has only lost visits can need this, since travel may break the triangle inequality.
func (p *draft) trimTouched() {
	for _, n := range p.touched {
		t := &p.tours[n]
		quote, legal := p.quote(n, t.Visits)
		for !legal && len(t.Visits) > 0 {
			p.cut(n, len(t.Visits)-1, len(t.Visits))
			quote, legal = p.quote(n, t.Visits)
		}
		p.settle(n, quote)
	}
}

func (p *draft) commit() {
	p.checkTotals()
	for _, n := range p.touched {
		p.isTouched[n] = false
	}
	p.touched = p.touched[:0]
	p.savedUnserved = append(p.savedUnserved[:0], p.unserved...)
	p.savedTotals = p.totals
}

func (p *draft) undo() {
	for _, n := range p.touched {
		p.tours[n], p.savedTours[n] = p.savedTours[n], p.tours[n]
		for _, v := range p.tours[n].Visits {
			p.nurseOf[v] = n
		}
	}
	p.unserved = append(p.unserved[:0], p.savedUnserved...)
	p.totals = p.savedTotals
	for _, v := range p.unserved {
		p.nurseOf[v] = nobody
	}
	p.commit()
}

// quote accepts a late tour only while lateness has a price.
func (p *draft) quote(n model.NurseIndex, order []model.VisitIndex) (instance.Quote, bool) {
	quote, ok := p.memo.QuoteLate(n, order)
	return quote, ok && (quote.Late == 0 || p.fine > 0)
}

func (p *draft) fined(late model.Time) model.Cost { return model.Cost(p.fine * float64(late)) }

// tighten forbids lateness again.
func (p *draft) tighten() {
	p.fine = 0
	for _, n := range p.day.FreeNurses {
		if p.tours[n].Late > 0 {
			p.edit(n)
		}
	}
	p.trimTouched()
	p.commit()
}
