package model

import "slices"

// linkedRun holds what the tours of a plan tell each other while they are simulated together.
type linkedRun struct {
	// planned holds the start of each visit that is in a gap, and starts its start on each morning so far.
	planned map[VisitIndex]Time
	starts  map[VisitIndex][]float64
	// tourOf gives the tour of each of those visits, and isStale marks the tours that must be driven again.
	tourOf  map[VisitIndex]int
	isStale []bool
}

// ForecastTogether is [Simulator.Forecast] for the tours of a plan, in which a nurse also waits for a partner, and for
// the least gap since another visit. A visit that starts past its greatest gap counts as late. A link that the plan
// breaks is ignored. A tour that Forecast refuses gets the zero Forecast.
func (s *Simulator) ForecastTogether(tours []Tour) []Forecast {
	// Each pass carries a delay across one more link. Few chains of delays are longer than this.
	const mostPasses = 6

	run := &linkedRun{
		planned: map[VisitIndex]Time{},
		starts:  map[VisitIndex][]float64{},
		tourOf:  map[VisitIndex]int{},
		isStale: make([]bool, len(tours)),
	}
	for t, tour := range tours {
		for _, stop := range tour.Stops {
			v, known := s.rules.visitIndex[stop.Visit]
			if known && slices.ContainsFunc(s.rules.Links(v), LinkEnd.hasGap) {
				run.planned[v] = stop.Start
				run.tourOf[v] = t
				run.isStale[t] = true
			}
		}
	}

	forecasts := make([]Forecast, len(tours))
	for t, tour := range tours {
		if !run.isStale[t] {
			forecasts[t], _ = s.Forecast(tour)
		}
	}
	for range mostPasses {
		for t, tour := range tours {
			if run.isStale[t] {
				run.isStale[t] = false
				forecasts[t], _ = s.forecast(tour, run)
			}
		}
	}
	return forecasts
}

// visitAt gives the visit of a tour's stop, if it is in a gap. The run may be nil.
func (run *linkedRun) visitAt(r *Rules, tour Tour, stop int) (v VisitIndex, isLinked bool) {
	if run == nil || stop == len(tour.Stops) || tour.Stops[stop].Dropoff {
		return 0, false
	}
	v = r.visitIndex[tour.Stops[stop].Visit]
	_, isLinked = run.planned[v]
	return v, isLinked
}

func (end LinkEnd) hasGap() bool { return end.Lag.To < 2*maxInstant }

// waitForLinks holds the nurse at a visit until those before it allow its start. It returns the share of the mornings
// on which the visit is then past its window or its gap.
func (s *Simulator) waitForLinks(v VisitIndex, step *roadStep, run *linkedRun) (late float64) {
	var earlier []LinkEnd
	for _, end := range s.rules.Links(v) {
		other, isPlaced := run.planned[end.Other]
		lag := other - run.planned[v]
		if isPlaced && run.starts[end.Other] != nil && end.Lag.To <= 0 && end.Lag.From <= lag && lag <= end.Lag.To {
			earlier = append(earlier, end)
		}
	}
	for _, end := range earlier {
		for m, start := range run.starts[end.Other] {
			s.now[m] = max(s.now[m], start-float64(end.Lag.To))
		}
	}

	count := 0
	for m, now := range s.now {
		// Two nurses who start together wait for each other, however long.
		isPastGap := func(end LinkEnd) bool {
			return end.Lag.From < 0 && now > run.starts[end.Other][m]-float64(end.Lag.From)
		}
		if now > float64(step.closes) || slices.ContainsFunc(earlier, isPastGap) {
			count++
		}
	}

	s.waitUntil(step.notBefore)
	run.record(v, s.now, s.rules.Links(v))
	return s.share(count)
}

// record notes the starts of a visit. If they have changed, the other tours that wait for it are stale.
func (run *linkedRun) record(v VisitIndex, starts []float64, links []LinkEnd) {
	if slices.Equal(run.starts[v], starts) {
		return
	}
	run.starts[v] = append(run.starts[v][:0], starts...)
	for _, end := range links {
		if t, isPlaced := run.tourOf[end.Other]; isPlaced && end.Lag.From >= 0 && t != run.tourOf[v] {
			run.isStale[t] = true
		}
	}
}
