package solver_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver"
	"tournee/solver/model"
)

// weekOptimum tries every usual time of the first visit, every choice of patterns, and every plan of each day. No other
// visit may be steady.
func weekOptimum(week *model.Week) model.Cost {
	const dayLength = 100
	rules := fixture.Must(model.NewWeekRules(week))
	best := model.Cost(math.MaxInt64)
	for usual := range model.Time(dayLength) {
		search := weekEnumeration{rules: rules, usual: map[model.VisitID]model.Time{week.Visits[0].ID: usual}}
		search.plans = map[[2]int]map[dayNurses]model.Cost{}
		best = min(best, search.overPatterns(0, make([]int, week.Days)))
		if week.Visits[0].Steady == nil {
			break
		}
	}
	return best
}

// dayNurses holds the nurse of each visit on one day, or "".
type dayNurses [4]model.NurseID

type weekEnumeration struct {
	rules *model.WeekRules
	usual map[model.VisitID]model.Time
	// plans holds, by day and set of visits, the least cost of each way to share them among the nurses.
	plans map[[2]int]map[dayNurses]model.Cost
}

// overPatterns takes the set of the visits before v that each day has.
func (e weekEnumeration) overPatterns(v int, present []int) model.Cost {
	visits := e.rules.Week().Visits
	if v == len(visits) {
		return e.overDays(present, nil)
	}
	best := model.Cost(math.MaxInt64)
	for _, pattern := range visits[v].Patterns {
		next := slices.Clone(present)
		for _, day := range pattern {
			next[day] |= 1 << v
		}
		best = min(best, e.overPatterns(v+1, next))
	}
	return best
}

func (e weekEnumeration) overDays(present []int, chosen []dayNurses) model.Cost {
	day := len(chosen)
	if day == len(present) {
		return e.newFaces(chosen)
	}
	best := model.Cost(math.MaxInt64)
	for nurses, cost := range e.plansOf(day, present[day]) {
		best = min(best, cost+e.overDays(present, append(chosen, nurses)))
	}
	return best
}

func (e weekEnumeration) newFaces(days []dayNurses) (cost model.Cost) {
	week := e.rules.Week()
	var met [][2]string
	for _, nurses := range days {
		for v, visit := range week.Visits {
			pair := [2]string{string(visit.PatientOrID()), string(nurses[v])}
			if nurses[v] == "" || slices.Contains(met, pair) {
				continue
			}
			if slices.ContainsFunc(met, func(other [2]string) bool { return other[0] == pair[0] }) {
				cost += week.Costs.NewFace
			}
			met = append(met, pair)
		}
	}
	return cost
}

func (e weekEnumeration) plansOf(day, present int) map[dayNurses]model.Cost {
	if plans, known := e.plans[[2]int{day, present}]; known {
		return plans
	}
	var ids []model.VisitID
	var indexes []int
	for v, visit := range e.rules.Week().Visits {
		if present&(1<<v) != 0 {
			ids = append(ids, visit.ID)
			indexes = append(indexes, v)
		}
	}

	rules := e.rules.Day(model.Day(day), ids, e.usual)
	plans := map[dayNurses]model.Cost{}
	forAllOrders(rules.Problem(), func(orders [][]model.VisitIndex) {
		plan := rules.Plan(orders)
		var nurses dayNurses
		for n, order := range orders {
			for _, v := range order {
				nurses[indexes[v]] = rules.Problem().Nurses[n].ID
			}
		}
		if least, known := plans[nurses]; (!known || plan.Cost < least) && isAcceptable(rules, plan, orders) {
			plans[nurses] = plan.Cost
		}
	})
	e.plans[[2]int{day, present}] = plans
	return plans
}

func TestTinyWeeksReachTheOptimum(t *testing.T) {
	skipIfShort(t)
	random := rand.New(rand.NewPCG(19, 1))
	for round := range 40 {
		visits, days := 4-round%2, 2+round%2
		week := fixture.WeekOf(random, fixture.Awkward(random, visits, 2), days)
		for v := range week.Visits {
			if v > 0 || visits > 3 {
				week.Visits[v].Steady = nil
			}
		}
		plan := solveWeek(t, week, solver.WeekOptions{Iterations: 4000, Workers: 1})
		if want := weekOptimum(week); plan.Cost != want {
			t.Errorf("round %d: cost %d, want the optimum of %d", round, plan.Cost, want)
		}
	}
}
