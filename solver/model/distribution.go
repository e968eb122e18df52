package model

import "math"

// distribution describes an uncertain time or duration by its first three cumulants. Those of independent durations
// add up. The third one matters because visits overrun by more than they finish early: a normal distribution would
// halve the small chances that a good plan is left with.
type distribution struct {
	mean, variance, third float64
}

// leastVariance is that under which a time counts as certain, so that its skewness is never 0 divided by 0.
const leastVariance = 1e-12

// exactly is a time that is certain.
func exactly(t Time) distribution { return distribution{mean: float64(t)} }

// from is the time that a delay makes of a planned one.
func (d Delay) from(planned Time) distribution {
	variance := d.Deviation * d.Deviation
	return distribution{mean: float64(planned) + d.Mean, variance: variance, third: d.Skewness * d.Deviation * variance}
}

// delayOver is the inverse of Delay.from.
func (d distribution) delayOver(planned Time) Delay {
	delay := Delay{Mean: d.mean - float64(planned), Deviation: math.Sqrt(d.variance)}
	if d.variance >= leastVariance {
		delay.Skewness = min(max(d.third/(delay.Deviation*d.variance), 0), maxSkewness)
	}
	return delay
}

// lognormalFactor is the factor of mean 1 whose standard deviation is so many percent.
func lognormalFactor(percent float64) distribution {
	variance := percent * percent / 1e4
	return distribution{mean: 1, variance: variance, third: (3 + variance) * variance * variance}
}

// after is the time once a planned duration, multiplied by an independent factor, has gone by.
func (d distribution) after(planned Time, factor distribution) distribution {
	t := float64(planned)
	return distribution{
		mean:     d.mean + t,
		variance: d.variance + t*t*factor.variance,
		third:    d.third + t*t*t*factor.third,
	}
}

// delayedBy is the time after a duration that does not vary.
func (d distribution) delayedBy(duration Time) distribution {
	d.mean += float64(duration)
	return d
}

// notBefore is the later of d and a fixed time. A wait absorbs delays, so the variance shrinks. The moments are those
// of Clark (1961) for the maximum of a normal variable and a constant.
func (d distribution) notBefore(t Time) distribution {
	ahead := float64(t) - d.mean
	if ahead*ahead >= tableReach*tableReach*d.variance {
		if ahead > 0 {
			return exactly(t)
		}
		return d
	}
	sd := math.Sqrt(d.variance)
	row := normalAt(ahead / sd)
	return distribution{
		mean:     d.mean + sd*row.max.mean,
		variance: d.variance * row.max.variance,
		third:    d.third*row.tail + sd*d.variance*row.max.third,
	}
}

// chanceAfter is the chance that the time is past a deadline, by the normal power approximation.
func (d distribution) chanceAfter(deadline Time) float64 {
	// The tail is longer than a normal one, so it is followed further.
	const reach = 2 * tableReach
	// Past this skewness the approximation is worse than one that stops there.
	const usefulSkewness = 3

	slack := float64(deadline) - d.mean
	if d.variance < leastVariance || slack*slack >= reach*reach*d.variance {
		if slack < 0 {
			return 1
		}
		return 0
	}
	sd := math.Sqrt(d.variance)
	z := slack / sd
	skew := min(d.third/(sd*d.variance), usefulSkewness) / 3
	root := 1 + skew*skew + 2*skew*z
	if root <= 0 {
		return 1
	}
	return normalAt((skew + 2*z) / (1 + math.Sqrt(root))).tail
}

// The table of the standard normal distribution runs from -tableReach to tableReach, in rowsPerUnit steps for each
// unit.
const (
	tableReach  = 4
	rowsPerUnit = 32
)

// normalRow describes a standard normal variable Z against a constant z.
type normalRow struct {
	// tail is the chance that Z is over z.
	tail float64
	// max is the distribution of the greater of the two.
	max distribution
}

// normalTable spares the search an exponential and an error function at each deadline and wait.
var normalTable = func() (table [2*tableReach*rowsPerUnit + 1]normalRow) {
	for i := range table {
		z := float64(i)/rowsPerUnit - tableReach
		density := math.Exp(-z*z/2) / math.Sqrt(2*math.Pi)
		tail := math.Erfc(z/math.Sqrt2) / 2
		// These are the first three moments of max(Z-z, 0).
		m1 := density - z*tail
		m2 := (1+z*z)*tail - z*density
		m3 := (z*z+2)*density - z*(z*z+3)*tail
		table[i].tail = tail
		table[i].max = distribution{mean: z + m1, variance: m2 - m1*m1, third: m3 - 3*m1*m2 + 2*m1*m1*m1}
	}
	return table
}()

// normalAt interpolates between the rows of the table. Beyond its ends, only the tail is set.
func normalAt(z float64) normalRow {
	position := (z + tableReach) * rowsPerUnit
	if position < 0 {
		return normalRow{tail: 1}
	}
	if position >= float64(len(normalTable)-1) {
		return normalRow{max: distribution{mean: z}}
	}
	i := int(position)
	below, above := &normalTable[i], &normalTable[i+1]
	share := position - float64(i)
	return normalRow{
		tail: below.tail + share*(above.tail-below.tail),
		max: distribution{
			mean:     below.max.mean + share*(above.max.mean-below.max.mean),
			variance: below.max.variance + share*(above.max.variance-below.max.variance),
			third:    below.max.third + share*(above.max.third-below.max.third),
		},
	}
}

// cautious is a time that is seldom passed, by which distributions are ranked.
func (d distribution) cautious() float64 { return d.mean + 2*math.Sqrt(d.variance) }
