package lab

import (
	"math"

	"tournee/solver/model"
)

// Lateness says how often a plan runs late on the road.
type Lateness struct {
	Samples LateTally `json:"samples"`
	// Windows is for the visits that have one, and Returns for the ends of tours.
	Windows LateTally `json:"windows"`
	Returns LateTally `json:"returns"`
}

// LateTally sums up the deadlines of one kind.
type LateTally struct {
	Count int `json:"count"`
	// Late is how many are late on average, and LatePercent is that as a share of Count.
	Late        float64 `json:"late"`
	LatePercent float64 `json:"late_percent"`
	// WorstPercent is the highest chance of missing any one deadline.
	WorstPercent float64 `json:"worst_percent"`
}

func (t *LateTally) add(count int, late, chance float64) {
	t.Count += count
	t.Late += late
	t.LatePercent = 100 * t.Late / float64(t.Count)
	t.WorstPercent = max(t.WorstPercent, 100*chance)
}

// Simulate drives each tour of a plan on so many mornings. It passes over a tour that names an unknown nurse or visit.
func Simulate(rules *model.Rules, plan model.Plan, mornings int) Lateness {
	var total Lateness
	simulator := rules.NewSimulator(mornings)
	for _, tour := range plan.Tours {
		forecast, ok := simulator.Forecast(tour)
		if !ok {
			continue
		}
		for _, stop := range forecast.Stops {
			if stop.Samples > 0 {
				total.Samples.add(stop.Samples, stop.LateSamples, stop.Late)
			}
		}
		for i, stop := range tour.Stops {
			if v, isVisit := rules.Visit(stop.Visit); isVisit && rules.Problem().Visits[v].Window != nil {
				total.Windows.add(1, forecast.Stops[i].Late, forecast.Stops[i].Late)
			}
		}
		total.Returns.add(1, forecast.BackLate, forecast.BackLate)
	}
	return total
}

// Cost is what the late samples and visits cost on average.
func (l Lateness) Cost(costs model.Costs) float64 {
	return l.Samples.Late*float64(costs.LateSample) + l.Windows.Late*float64(costs.LateVisit)
}

// Rounded drops the digits that a simulation cannot know.
func (l Lateness) Rounded() Lateness {
	for _, t := range []*LateTally{&l.Samples, &l.Windows, &l.Returns} {
		t.Late = math.Round(t.Late*1000) / 1000
		t.LatePercent = math.Round(t.LatePercent*100) / 100
		t.WorstPercent = math.Round(t.WorstPercent*10) / 10
	}
	return l
}
