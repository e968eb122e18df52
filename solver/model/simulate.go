package model

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Simulator drives tours many times over, with visits and drives that run short or long. It gives the chances and
// ranges that are shown to people, while searches use the quicker estimate of [Report.Risk].
//
// The same tour always gets the same forecast. A Simulator reuses its memory, so each goroutine needs its own.
type Simulator struct {
	rules *Rules
	// care and driving hold one factor for each morning, twice over. Each visit and drive reads them from its own
	// offset. The factors are evenly spaced quantiles, which makes a forecast steadier than random draws would.
	care, driving []float64
	offsets       []int
	// normal holds a standard normal value for each morning, for the delay of a nurse under way.
	normal []float64

	// now holds the time of each morning, and anyLate marks the mornings on which a sample was late.
	now     []float64
	anyLate []bool
	// expiries holds, for each sample in the car that spoils, when it does on each morning.
	expiries [][]float64
}

// Forecast is how a tour is likely to go.
type Forecast struct {
	// Stops has one entry for each stop of the tour, and a last one for its end.
	Stops []StopForecast
	// Meetings has one entry for each of [Report.Meetings]. Its Late is the chance of missing the meeting's start.
	Meetings []StopForecast
	// SamplesOnTime is the chance that every sample of the tour is on time.
	SamplesOnTime float64
	// BackLate is the chance that the tour ends after the shift and the overtime that is allowed.
	BackLate float64
}

// StopForecast is how one stop is likely to go.
type StopForecast struct {
	// Arrive and Start hold the arrival and the start on 9 mornings in 10. The others are as often early as late.
	Arrive, Start Span
	// Late is the chance that a visit starts after its window closes, or that some sample handed in here is late or
	// spoiled.
	Late float64
	// Samples is how many are handed in here, and LateSamples how many of them are late or spoiled on average.
	Samples     int
	LateSamples float64
	// Delay is the estimated delay at the end of the stop. Given as [Underway.Delay], it lets a tour that is planned
	// again from here keep its precautions.
	Delay Delay
}

// NewSimulator returns a simulator of so many mornings, which must be at least 1.
func (r *Rules) NewSimulator(mornings int) *Simulator {
	random := rand.New(rand.NewPCG(1, 1))
	quantiles := make([]float64, mornings)
	for i := range quantiles {
		quantiles[i] = math.Sqrt2 * math.Erfinv(float64(2*i+1)/float64(mornings)-1)
	}
	factors := func(percent float64) []float64 {
		sigma := math.Sqrt(math.Log1p(percent * percent / 1e4))
		shuffled := make([]float64, mornings)
		for i, j := range random.Perm(mornings) {
			shuffled[i] = math.Exp(sigma*quantiles[j] - sigma*sigma/2)
		}
		return slices.Repeat(shuffled, 2)
	}

	normal := slices.Clone(quantiles)
	random.Shuffle(mornings, func(i, j int) { normal[i], normal[j] = normal[j], normal[i] })

	variation := r.problem.variation()
	return &Simulator{
		rules:   r,
		care:    factors(variation.Care),
		driving: factors(variation.Driving),
		offsets: random.Perm(mornings),
		normal:  normal,
		now:     make([]float64, mornings),
		anyLate: make([]bool, mornings),
	}
}

// Forecast drives a tour as it is written, legal or not. It returns false for a tour that sends nobody out, or that
// names an unknown nurse or visit.
func (s *Simulator) Forecast(tour Tour) (Forecast, bool) { return s.forecast(tour, nil) }

// forecast takes a nil run for a tour that is driven alone.
func (s *Simulator) forecast(tour Tour, run *linkedRun) (Forecast, bool) {
	r := s.rules
	n, known := r.nurseIndex[tour.Nurse]
	if !known || !r.isTour(tour) || !r.knowsVisits(tour) {
		return Forecast{}, false
	}
	// Tours that wait for each other must not share their luck.
	const stride = 61
	firstOffset := 0
	if run != nil {
		firstOffset = stride * int(n)
	}
	r, n, tour = r.unfold(n, tour)
	checker := r.newTourChecker(&Report{}, n, tour)
	timings := checker.run()
	steps := r.roadSteps(n, tour, timings)

	delay := r.nurses[n].delay
	for m, z := range s.normal {
		s.now[m] = float64(tour.Leave) + delay.Mean
		if delay.Deviation > 0 {
			s.now[m] += delay.Deviation * skewed(z, delay.Skewness)
		}
	}
	clear(s.anyLate)
	s.expiries = nil

	forecast := Forecast{Stops: make([]StopForecast, 0, len(steps))}
	estimate := delay.from(tour.Leave)
	for i := range steps {
		step := &steps[i]
		estimate = r.risk.departure(r.risk.arrival(estimate, step).notBefore(step.notBefore), step)
		offset := s.offsets[(firstOffset+i)%len(s.offsets)]
		stop := s.arrive(step, offset)
		if v, isLinked := run.visitAt(r, tour, i); isLinked {
			stop.Late = s.waitForLinks(v, step, run)
			stop.Start = s.likelySpan()
		}
		s.stay(step, offset)
		stop.Delay = estimate.delayOver(timings[i].End)
		if r.kindOfStop(tour, i) == ownVisit {
			forecast.Stops = append(forecast.Stops, stop)
		} else {
			forecast.Meetings = append(forecast.Meetings, stop)
		}
	}
	forecast.BackLate = s.shareAfter(r.nurses[n].shift.To)
	onTime := 0
	for _, late := range s.anyLate {
		if !late {
			onTime++
		}
	}
	forecast.SamplesOnTime = s.share(onTime)
	return forecast, true
}

// skewed turns a standard normal value into that of a lognormal variable of mean 0 and variance 1, with a skewness.
func skewed(z, skewness float64) float64 {
	// A lognormal variable whose coefficient of variation is c has the skewness c³ + 3c.
	c := 2 * math.Sinh(math.Asinh(skewness/2)/3)
	if c < 1e-6 {
		return z
	}
	sigma := math.Sqrt(math.Log1p(c * c))
	return math.Expm1(sigma*z-sigma*sigma/2) / c
}

// arrive moves every morning to the stop of a step.
func (s *Simulator) arrive(step *roadStep, offset int) StopForecast {
	for m, factor := range s.driving[offset : offset+len(s.now)] {
		s.now[m] += float64(step.drive)*factor + float64(step.pause)
	}
	s.waitUntil(step.pauseEnds)

	stop := StopForecast{Arrive: s.likelySpan(), Samples: step.samples}
	stop.Start = Span{From: max(stop.Arrive.From, step.notBefore), To: max(stop.Arrive.To, step.notBefore)}
	if step.samples > 0 {
		stop.Late, stop.LateSamples = s.handIn(step)
	} else if step.closes < noDeadline {
		stop.Late = s.shareAfter(step.closes)
	}
	return stop
}

// stay moves every morning from the arrival at a stop to its end.
func (s *Simulator) stay(step *roadStep, offset int) {
	s.waitUntil(step.notBefore)
	if step.keeps > 0 {
		expiry := slices.Clone(s.now)
		for m := range expiry {
			expiry[m] += float64(step.keeps)
		}
		s.expiries = append(s.expiries, expiry)
	}
	for m, factor := range s.care[offset : offset+len(s.now)] {
		s.now[m] += float64(step.care)*factor + float64(step.stay)
	}
}

func (s *Simulator) waitUntil(t Time) {
	if t == 0 {
		return
	}
	for m, now := range s.now {
		if now < float64(t) {
			s.now[m] = float64(t)
		}
	}
}

// handIn gives the chance that some sample of a batch is late or spoiled, and the mean number that are.
func (s *Simulator) handIn(step *roadStep) (chance, mean float64) {
	var mornings, samples int
	for m, now := range s.now {
		late := 0
		if step.carried > 0 && now > float64(step.expiry) {
			late = step.carried
		}
		for _, expiry := range s.expiries {
			if now > expiry[m] {
				late++
			}
		}
		if now > float64(step.due) {
			late = step.samples
		}
		if late > 0 {
			s.anyLate[m] = true
			mornings++
			samples += late
		}
	}
	s.expiries = nil
	return s.share(mornings), s.share(samples)
}

// shareAfter is the share of the mornings that are past a time.
func (s *Simulator) shareAfter(t Time) float64 {
	count := 0
	for _, now := range s.now {
		if now > float64(t) {
			count++
		}
	}
	return s.share(count)
}

func (s *Simulator) share(count int) float64 { return float64(count) / float64(len(s.now)) }

// likelySpan runs from the 5th to the 95th percentile of the mornings. A histogram finds them far sooner than a sort.
func (s *Simulator) likelySpan() Span {
	const bins = 512
	earliest, latest := s.now[0], s.now[0]
	for _, now := range s.now {
		if now < earliest {
			earliest = now
		} else if now > latest {
			latest = now
		}
	}
	binsPerUnit := (bins - 1) / max(latest-earliest, 1)
	var counts [bins]int
	for _, now := range s.now {
		counts[int((now-earliest)*binsPerUnit)]++
	}

	percentile := func(percent int) Time {
		bin := 0
		for left := len(s.now) * percent / 100; left >= counts[bin]; bin++ {
			left -= counts[bin]
		}
		return Time(math.Round(earliest + (float64(bin)+0.5)/binsPerUnit))
	}
	return Span{From: percentile(5), To: percentile(95)}
}
