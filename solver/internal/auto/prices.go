package auto

import (
	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// Prices are multiples of the market's unit. Rates are for one look.
const (
	basePrice, timidPrice = 0.5, 3
	priceRise, priceDecay = 0.03, 0.0005
	// Fines are for a unit of lateness, in units of driving.
	firstFine, leastFine, mostFine = 20, 1, 1000
	fineRise, fineFall             = 0.03, 0.045
	// A task is hopeless after so many looks in a row, for each visit, at which it is a wage dearer than its rival.
	hopelessLooks = 3
)

// market steers what the search pays for a visit that it leaves out, and for a tour that ends late. Each grows
// dearer while it lasts. So the visits that are hard to place get their turn, and push easier ones out.
type market struct {
	*worker
	task
	// unit is about what a visit adds to a plan, by a poor place or by its part of a wage.
	unit       float64
	base, rise float64
	metFull    bool
	dearLooks  int
}

// scale is about what a visit adds to a plan in a poor place.
func (w *worker) scale() float64 { return 2*w.day.MeanDepotLeg + w.day.MeanAssignmentSpread }

func (w *worker) openMarket(t task) *market {
	m := &market{worker: w, task: t, unit: max(w.scale(), 1.5*w.day.MeanFixedCost/max(1, w.tourLength()))}
	m.base = basePrice * m.unit
	m.rise = priceRise * m.unit
	if w.day.MeanFixedCost == 0 || t.tidying && len(w.day.OpenVisits) > largeDay {
		// Nothing is tight, or so many visits would seldom be all served at once.
		m.base = timidPrice * m.unit
	}
	w.setPrices(func(*instance.Visit) float64 { return m.base })
	w.fine = firstFine
	return m
}

// steer says whether the task is still worth going on with.
func (m *market) steer() bool {
	// The longer that no plan is full, the faster prices rise. A round on a small day is short, so it gathers speed sooner.
	size := min(len(m.day.OpenVisits), 100)
	m.rise = min(m.rise*(1+0.2/float64(size)), m.unit)
	if m.missed() <= m.from.missed {
		m.rise = priceRise * m.unit
		m.metFull = m.metFull || m.late == 0
	}
	for _, v := range m.unserved {
		m.price[v] = min(m.day.Visits[v].Unserved, m.price[v]+1+model.Cost(m.rise))
	}
	for _, v := range m.day.OpenVisits {
		m.price[v] -= model.Cost(max(0, float64(m.price[v])-m.base) * priceDecay)
	}
	if m.late > 0 {
		m.fine = min(mostFine, m.fine*(1+fineRise))
	} else {
		m.fine = max(leastFine, m.fine*(1-fineFall))
	}
	// The cheapest draft at these prices would bound every full plan, and a search that has lasted is near it.
	m.dearLooks++
	if m.metFull || m.rival == nil || float64(m.tourCosts()+m.priceOf(m.unserved)-m.rival.cost) < m.day.MeanFixedCost {
		m.dearLooks = 0
	}
	return m.dearLooks < hopelessLooks*size
}

// setPrices never asks more for a visit than it truly costs to leave out.
func (w *worker) setPrices(price func(*instance.Visit) float64) {
	for _, v := range w.day.OpenVisits {
		visit := &w.day.Visits[v]
		w.price[v] = model.Cost(min(float64(visit.Unserved), price(visit)))
	}
}

func (w *worker) priceOf(visits []model.VisitIndex) (sum model.Cost) {
	for _, v := range visits {
		sum += w.price[v]
	}
	return sum
}
