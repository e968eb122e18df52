package auto

import (
	"slices"
	"testing"

	"tournee/solver/model"
)

// fourPairs has four nurses who can make two visits each, and four pairs of neighbouring visits that are far apart.
func fourPairs() *model.Problem {
	const places, near, far = 9, 10, 50
	p := &model.Problem{}
	for from := range places {
		row := slices.Repeat([]model.Time{far}, places)
		for to := range row {
			samePair := (from-1)/2 == (to-1)/2
			if from == 0 || to == 0 || samePair {
				row[to] = near
			}
		}
		p.Travel = append(p.Travel, row)
	}
	for place := model.Place(1); place < places; place++ {
		id := model.VisitID(rune('a' + place))
		p.Visits = append(p.Visits, model.Visit{ID: id, Place: place, Load: 1, UnservedCost: 1000})
	}
	for n := range 4 {
		p.Nurses = append(p.Nurses, model.Nurse{ID: model.NurseID(rune('A' + n)), MaxLoad: 2})
	}
	return p
}

func TestRecombiningTakesTheBestHalfOfTwoPlans(t *testing.T) {
	// Each plan has two pairs right, and two crossed.
	w := workerWithFirstPlan(t, fourPairs())
	cur := w.current
	var pool tourPool
	cur.load([][]model.VisitIndex{{0, 1}, {2, 3}, {4, 6}, {5, 7}})
	for _, n := range w.inst.FreeNurses {
		pool.add(cur.pooledTour(n))
	}
	cur.load([][]model.VisitIndex{{0, 2}, {1, 3}, {4, 5}, {6, 7}})

	w.recombine(cur.snapshot(), &pool, 100_000)
	if cur.cost() != 120 {
		t.Errorf("cost %d, want four tours of 30", cur.cost())
	}
}
