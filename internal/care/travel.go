package care

import (
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// Driving says how drives are estimated where no map gives them.
type Driving struct {
	// Detour is how much longer the road is than the straight line.
	Detour    float64 `json:"detour"`
	KmPerHour float64 `json:"km_per_hour"`
	// Parking is spent on arriving at an address, and not again between two visits there. It holds on a map too.
	Parking Minutes `json:"parking"`
}

func (d Driving) estimate(from, to orb.Point) Trip {
	metres := geo.DistanceHaversine(from, to) * d.Detour
	return Trip{Time: time.Duration(metres / 1000 / d.KmPerHour * float64(time.Hour)), Metres: float32(metres)}
}

// TravelMatrix holds a day's drives: by road where the map has one, and else estimated.
type TravelMatrix struct {
	Driving
	// Map is nil if all drives are estimated.
	Map Geography
	// Closed are the spots that no car may pass.
	Closed []orb.Point
	// Slower lengthens each drive.
	Slower Percent
	// trips are between the measured places, and index gives the row and column of each.
	trips [][]Trip
	index map[orb.Point]int
	// allOpen are the trips with every road open. It is nil unless some trip has no road while roads are closed.
	allOpen [][]Trip
}

// Measure asks the map for the trips between all of some places.
func (m *TravelMatrix) Measure(places []orb.Point) {
	if m.Map == nil {
		return
	}
	m.trips = m.Map.Trips(places, m.Closed)
	m.index = make(map[orb.Point]int, len(places))
	noRoad := func(t Trip) bool { return !t.Found }
	for i, p := range places {
		m.index[p] = i
		if len(m.Closed) > 0 && m.allOpen == nil && slices.ContainsFunc(m.trips[i], noRoad) {
			m.allOpen = m.Map.Trips(places, nil)
		}
	}
}

// Trip is the drive between two places, without parking or slowing down. If the map has a road for it but a place was
// not measured, only its length is known.
func (m *TravelMatrix) Trip(from, to orb.Point) Trip {
	a, fromMeasured := m.index[from]
	b, toMeasured := m.index[to]
	switch {
	case fromMeasured && toMeasured:
		if m.trips[a][b].Found {
			return m.trips[a][b]
		}
		if m.allOpen != nil && m.allOpen[a][b].Found {
			// A closure cuts the place off, so the nurse will have to find a way round, or walk.
			const delay = 20 * time.Minute
			open := m.allOpen[a][b]
			return Trip{Time: open.Time + delay, Ferry: open.Ferry, Metres: open.Metres}
		}
	case m.Map != nil:
		if path := m.Map.Path(from, to, m.Closed); path != nil {
			return Trip{Metres: float32(geo.LengthHaversine(path)), Found: true}
		}
	}
	return m.estimate(from, to)
}

// Time is how long it takes from one measured place to another, parking included, rounded up.
func (m *TravelMatrix) Time(from, to orb.Point) Minutes {
	if from == to {
		return 0
	}
	driving := m.Trip(from, to).Time.Minutes() * float64(100+m.Slower) / 100
	return Minutes(math.Ceil(driving)) + m.Parking
}

// Percent is a share, of which 100 is the whole.
type Percent int

// SlowDown makes each drive of a day longer by a percentage.
func (e *Edit) SlowDown(date Date, by Percent) {
	e.ChangeDay(date, func(day *Day) { day.Slower = by })
}
