package main

import (
	"slices"

	"tournee/internal/lab"
	"tournee/solver/model"
)

// margins are the minutes by which a plan is made to meet cut-offs and the ends of windows early.
type margins struct{ cutoff, window model.Time }

var triedMargins = []margins{{10, 10}, {15, 10}, {20, 10}, {20, 15}, {25, 15}, {30, 20}}

// applyTo returns a copy of a problem whose deadlines are earlier by the margins.
func (m margins) applyTo(problem *model.Problem) *model.Problem {
	p := *problem
	p.Cutoffs = slices.Clone(p.Cutoffs)
	for i := range p.Cutoffs {
		p.Cutoffs[i] -= m.cutoff * minute
	}
	p.Visits = slices.Clone(p.Visits)
	for i, v := range p.Visits {
		if v.Window != nil {
			p.Visits[i].Window = &model.Span{From: v.Window.From, To: max(v.Window.From, v.Window.To-m.window*minute)}
		}
	}
	return &p
}

// simulate drives a plan that was made with the margins, against the true deadlines of the problem. With margins, only
// the numbers of late samples and visits are set.
func (m margins) simulate(p *model.Problem, plan model.Plan) (lab.Lateness, error) {
	rules, err := model.NewRules(m.applyTo(p))
	if err != nil {
		return lab.Lateness{}, err
	}
	if err := checkFeasible(rules, plan); err != nil {
		return lab.Lateness{}, err
	}
	if m == (margins{}) {
		return lab.Simulate(rules, plan, roadMornings), nil
	}

	var total lab.Lateness
	for t, timings := range rules.Check(plan).Timings {
		tour := plan.Tours[t]
		trueRules, err := model.NewRules(m.problemOfTour(p, rules, tour, timings))
		if err != nil {
			return lab.Lateness{}, err
		}
		late := lab.Simulate(trueRules, model.Plan{Tours: []model.Tour{tour}}, roadMornings)
		total.Samples.Late += late.Samples.Late
		total.Windows.Late += late.Windows.Late
	}
	return total, nil
}

// problemOfTour has only the true cut-offs that a tour's batches are due at, and its planned waits as windows. With all
// the cut-offs, a nurse would have to wait longer to pass one over, which would use up the margin.
func (m margins) problemOfTour(
	problem *model.Problem, rules *model.Rules, tour model.Tour, timings []model.Timing,
) *model.Problem {
	p := *problem
	p.Cutoffs = nil
	p.Visits = slices.Clone(p.Visits)
	for i, stop := range tour.Stops {
		if timings[i].Batch {
			p.Cutoffs = append(p.Cutoffs, timings[i].Due+m.cutoff*minute)
		}
		if v, isVisit := rules.Visit(stop.Visit); isVisit && timings[i].NotBefore > 0 {
			window := rules.Window(v)
			if p.Visits[v].Window != nil {
				window = *p.Visits[v].Window
			}
			p.Visits[v].Window = &model.Span{From: max(window.From, timings[i].NotBefore), To: window.To}
		}
	}
	return &p
}
