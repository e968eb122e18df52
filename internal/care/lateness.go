package care

import (
	"cmp"
	"math"
	"slices"

	"tournee/solver/model"
)

// Caution says how much plans give up so that samples and visits are on time when the day does not go as planned.
type Caution int

// The steps of caution.
const (
	// Tight plans for the planned times only.
	Tight Caution = iota
	UsualCaution
	MostCareful
)

// LateCosts are the minutes of driving that a late sample and a late visit are worth.
func (c Caution) LateCosts() (sample, visit Minutes) {
	switch c {
	case UsualCaution:
		return 300, 100
	case MostCareful:
		return 1200, 400
	}
	return 0, 0
}

// Variation is the standard deviation of the real length of a visit and of a drive, as a share of the planned one.
// With the zero value, boards have no forecast.
type Variation struct {
	Care    Percent `json:"care"`
	Driving Percent `json:"driving"`
}

// MaxVariation is the most that the user can enter or import.
const MaxVariation Percent = 100

// Chance is a probability, in thousandths.
type Chance int

// Certain is the highest [Chance].
const Certain Chance = 1000

// ChanceOf rounds a probability.
func ChanceOf(probability float64) Chance { return Chance(math.Round(probability * float64(Certain))) }

// Probability is from 0 to 1.
func (c Chance) Probability() float64 { return float64(c) / float64(Certain) }

// Forecast is how a stop is likely to go when visits and drives run short or long.
type Forecast struct {
	// Arrive and Start hold the arrival and the start 9 times in 10.
	Arrive Hours `json:"arrive"`
	Start  Hours `json:"start"`
	// Late is the chance that a visit starts after its window, or that a sample handed in here is late or spoiled.
	Late Chance `json:"late,omitempty"`
	// LateSamples is how many of those samples are, on average.
	LateSamples float64 `json:"late_samples,omitempty"`
	// Delay, in the solver's seconds, is what the rest of the tour is planned with once the stop has begun.
	Delay model.Delay `json:"delay,omitzero"`
}

// HasForecast says that the stop is still to come, and that its board knows how much times vary.
func (s Stop) HasForecast() bool { return !s.Begun && s.Forecast.Arrive != Hours{} }

// LikelyBack is the time by which the nurse is back 19 times in 20, if the tour has a forecast.
func (t Tour) LikelyBack() (Clock, bool) {
	end := t.Stops[len(t.Stops)-1]
	return end.Forecast.Arrive.To, end.HasForecast()
}

// Risk is a deadline that the plan meets, but that may well be missed on the road.
type Risk struct {
	// Stop is the visit whose window may be missed, or the stop at which samples may be late.
	Stop Stop
	Late Chance
}

// IsAtRisk says that the stop's deadline is missed at least 1 time in 20.
func (s Stop) IsAtRisk() bool { return s.HasForecast() && s.Forecast.Late >= Certain/20 }

// Risks lists the tour's risks, the most serious first. A stop that breaks a rule is left to its breach.
func (t Tour) Risks() []Risk {
	var risks []Risk
	for i, stop := range t.Stops {
		if stop.IsAtRisk() && len(t.BreachesAt(i)) == 0 {
			risks = append(risks, Risk{Stop: stop, Late: stop.Forecast.Late})
		}
	}
	slices.SortStableFunc(risks, func(a, b Risk) int { return cmp.Compare(b.Stop.LateCost(), a.Stop.LateCost()) })
	return risks
}

// WorstRisk is the first of [Tour.Risks].
func (t Tour) WorstRisk() (Risk, bool) {
	risks := t.Risks()
	if len(risks) == 0 {
		return Risk{}, false
	}
	return risks[0], true
}

// IsSerious says that the risk is among the things to check before the sheets go out.
func (r Risk) IsSerious() bool {
	const forSamples, forVisit Chance = 100, 200
	if !r.Stop.EmptiesTheCar() {
		return r.Late >= forVisit
	}
	return r.Late >= forSamples
}

// LateCost weighs what is late at the stop on average, in minutes of driving under the usual caution.
func (s Stop) LateCost() float64 {
	sample, visit := UsualCaution.LateCosts()
	switch {
	case !s.HasForecast():
		return 0
	case !s.EmptiesTheCar():
		return float64(visit) * s.Forecast.Late.Probability()
	}
	return float64(sample) * s.Forecast.LateSamples
}

// Outlook is how a board's samples are likely to fare.
type Outlook struct {
	// Known says that some samples have a forecast. Without one, the rest goes by the planned times.
	Known bool
	// SomeLate is the chance that any sample is late, and MeanLate how many are on average.
	SomeLate Chance
	MeanLate float64
	// LastDue is the latest deadline of a sample.
	LastDue Clock
}

func (b *Board) outlook() Outlook {
	var o Outlook
	allOnTime := 1.0
	for _, tour := range b.Tours {
		allOnTime *= 1 - tour.SamplesLate.Probability()
		for _, stop := range tour.Stops {
			// Nobody has said how a hand-in that has begun went, so its forecast still counts.
			if stop.Begun && stop.Samples > 0 {
				allOnTime *= 1 - stop.Forecast.Late.Probability()
			}
			if stop.Samples > 0 && stop.Forecast != (Forecast{}) {
				o.Known = true
				o.MeanLate += stop.Forecast.LateSamples
				o.LastDue = max(o.LastDue, stop.Deadline())
			}
		}
		o.MeanLate += float64(tour.lateWithoutForecast())
	}
	o.SomeLate = ChanceOf(1 - allOnTime)
	return o
}

// lateWithoutForecast counts the samples that are late by the plan, and that no forecast covers.
func (t Tour) lateWithoutForecast() int {
	t.Breaches = slices.DeleteFunc(slices.Clone(t.Breaches), func(b Breach) bool {
		return b.Rule != model.NoCutoffLeft && b.Stop != model.NoStop && t.Stops[b.Stop].Forecast != Forecast{}
	})
	return t.lateSamples()
}
