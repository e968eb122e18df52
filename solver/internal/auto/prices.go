package auto

import (
	"tournee/solver/internal/layout"
	"tournee/solver/model"
)

// pricing makes a visit dearer to leave out for each step that it stays out. So the visits that are
// hard to place get their turn, and push easier ones out.
type pricing struct {
	base  float64
	rise  float64 // for each look that finds the visit out
	decay float64 // the share of what is over base that each look takes back
}

// setPrices never asks more for a visit than it truly costs to leave out.
func (w *worker) setPrices(price func(*layout.Visit) float64) {
	for _, v := range w.day.Open {
		visit := &w.day.Visits[v]
		w.price[v] = model.Cost(min(float64(visit.Unserved), price(visit)))
	}
}

func (w *worker) resetPrices(p pricing) { w.setPrices(func(*layout.Visit) float64 { return p.base }) }

func (w *worker) steerPrices(p pricing) {
	for _, v := range w.unserved {
		w.price[v] = min(w.day.Visits[v].Unserved, w.price[v]+1+model.Cost(p.rise))
	}
	if p.decay == 0 {
		return
	}
	for _, v := range w.day.Open {
		w.price[v] -= model.Cost(max(0, float64(w.price[v])-p.base) * p.decay)
	}
}

func (w *worker) priceOf(visits []model.VisitIndex) (sum model.Cost) {
	for _, v := range visits {
		sum += w.price[v]
	}
	return sum
}
