package model

import (
	"math"
	"sort"
)

// This file estimates the risk of a tour: the expected cost of its late samples and late visits. The estimate carries
// a distribution along the tour, so it takes constant time for each stop.

// riskModel is what the estimate needs of a problem.
type riskModel struct {
	// priced says that lateness has a cost and that times vary. Otherwise every risk is 0.
	priced                bool
	care, driving         distribution
	lateSample, lateVisit float64
	// negligible is a risk too small to change a schedule for.
	negligible Cost
}

func newRiskModel(p *Problem) riskModel {
	variation := p.variation()
	dearest := max(p.Costs.LateSample, p.Costs.LateVisit)
	return riskModel{
		priced:     dearest > 0 && variation != Variation{},
		care:       lognormalFactor(variation.Care),
		driving:    lognormalFactor(variation.Driving),
		lateSample: float64(p.Costs.LateSample),
		lateVisit:  float64(p.Costs.LateVisit),
		negligible: dearest / 1000,
	}
}

func (p *Problem) variation() Variation {
	if p.Variation == nil {
		return UsualVariation()
	}
	return *p.Variation
}

// PricesLateness says that late samples or visits have a cost, and that times vary. Schedules then have the least
// expected cost, and not just the least cost.
func (r *Rules) PricesLateness() bool { return r.risk.priced }

// ceiling is the highest risk that counts as no worse than another. It rounds up rather than adding a tolerance, so a
// tour that is planned again from a later start gets the same ceiling, and keeps its times.
func (m *riskModel) ceiling(risk Cost) Cost {
	step := max(m.negligible, 1)
	return (risk/step+1)*step - 1
}

// arrival is when the nurse reaches the stop of a step, having left the one before at the given time.
func (m *riskModel) arrival(left distribution, step *roadStep) distribution {
	arrival := left.after(step.drive, m.driving)
	if step.pause > 0 {
		arrival = arrival.delayedBy(step.pause).notBefore(step.pauseEnds)
	}
	return arrival
}

// departure is when the nurse leaves the stop of a step, having started it at the given time.
func (m *riskModel) departure(start distribution, step *roadStep) distribution {
	return start.after(step.care, m.care).delayedBy(step.stay)
}

// estimate is the risk of some steps, for a nurse who sets out at leave.
func (m *riskModel) estimate(leave distribution, steps []roadStep) Cost {
	var risk float64
	// spoiling holds, for each sample in the car that spoils, the chance that it does.
	var spoiling []float64
	now := leave
	for i := range steps {
		step := &steps[i]
		now = m.arrival(now, step)
		if step.samples > 0 {
			risk += m.lateSample * lateSamples(now, step, spoiling)
			spoiling = spoiling[:0]
		}
		risk += m.lateVisit * now.chanceAfter(step.closes)

		now = now.notBefore(step.notBefore)
		if step.keeps > 0 {
			spoiling = append(spoiling, m.chanceOfSpoiling(Time(now.mean), steps[i:]))
		}
		now = m.departure(now, step)
	}
	return roundRisk(risk)
}

// lateSamples is the expected number of samples that are late or spoiled at a hand-in. One delay causes both, so a
// sample counts with the greater of its two chances.
func lateSamples(arrival distribution, step *roadStep, spoiling []float64) float64 {
	missesCutoff := arrival.chanceAfter(step.due)
	late := missesCutoff * float64(step.samples)
	for _, spoils := range spoiling {
		late += max(0, spoils-missesCutoff)
	}
	if step.carried > 0 {
		late += float64(step.carried) * max(0, arrival.chanceAfter(step.expiry)-missesCutoff)
	}
	return late
}

// chanceOfSpoiling follows the sample of steps[0] to the clinic. Delays before the draw do not age it, so the draw is
// taken to start at its mean time.
func (m *riskModel) chanceOfSpoiling(drawnAt Time, steps []roadStep) float64 {
	now := m.departure(exactly(drawnAt), &steps[0])
	for i := 1; i < len(steps); i++ {
		step := &steps[i]
		now = m.arrival(now, step)
		if step.samples > 0 {
			return now.chanceAfter(drawnAt + steps[0].keeps)
		}
		now = m.departure(now.notBefore(step.notBefore), step)
	}
	return 1
}

func roundRisk(risk float64) Cost { return Cost(math.Round(min(risk, MaxAmount))) }

// riskOfTour estimates the risk of a tour as it is written.
func (r *Rules) riskOfTour(n NurseIndex, tour Tour, timings []Timing) Cost {
	if !r.risk.priced {
		return 0
	}
	return r.risk.estimate(r.nurses[n].delay.from(tour.Leave), r.roadSteps(n, tour, timings))
}

// leaveInTime has a nurse who waits for the first visit leave early enough that a slow drive adds no risk.
func (r *Rules) leaveInTime(n NurseIndex, tour *Tour) {
	earliest := r.nurses[n].shift.From
	if tour.Break != nil && *tour.Break < tour.Leave {
		earliest = *tour.Break + r.nurses[n].brk.Duration
	}
	if len(tour.Stops) == 0 || tour.Leave <= earliest {
		return
	}

	step := max(r.problem.WaitStep, 1)
	checker := r.newTourChecker(&Report{}, n, *tour)
	steps := r.roadSteps(n, *tour, checker.run())
	if tour.Stops[0].Start-steps[0].notBefore >= step && steps[0].keeps == 0 {
		// Nothing holds the nurse at the door, so the late start is that of Problem.LeaveMargin.
		return
	}
	if steps[0].keeps > 0 {
		steps[0].notBefore = tour.Stops[0].Start
	}

	// Twice the planned drive is more than enough, and keeps the nurse from waiting long.
	mostSteps := min(tour.Leave-earliest, steps[0].drive+step) / step
	riskWith := func(stepsEarlier Time) Cost { return r.risk.estimate(exactly(tour.Leave-stepsEarlier*step), steps) }
	acceptable := r.risk.ceiling(riskWith(mostSteps))
	needed := sort.Search(int(mostSteps), func(earlier int) bool { return riskWith(Time(earlier)) <= acceptable })
	tour.Leave -= Time(needed) * step
}
