package care

import (
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// Driving says how journeys are estimated where no map gives them.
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

// TravelMatrix are a day's drives: by road where the map has one, and else estimated.
type TravelMatrix struct {
	Driving
	Map    Geography
	Closed []orb.Point
	Slower Percent
	// trips are between the places of index.
	index map[orb.Point]int
	trips [][]Trip
	// unclosed are the trips with every road open, if closures cut some off.
	unclosed [][]Trip
}

func (j *TravelMatrix) Measure(places []orb.Point) {
	if j.Map == nil {
		return
	}
	j.index, j.trips = make(map[orb.Point]int, len(places)), j.Map.Trips(places, j.Closed)
	for i, p := range places {
		j.index[p] = i
		if len(j.Closed) > 0 && j.unclosed == nil && slices.ContainsFunc(j.trips[i], func(t Trip) bool { return !t.Found }) {
			j.unclosed = j.Map.Trips(places, nil)
		}
	}
}

func (j *TravelMatrix) Trip(from, to orb.Point) Trip {
	var trip Trip
	a, hasFrom := j.index[from]
	if b, hasTo := j.index[to]; hasFrom && hasTo {
		// She will have to find a way round, or walk.
		const wayRound = 20 * time.Minute
		trip = j.trips[a][b]
		if !trip.Found && j.unclosed != nil && j.unclosed[a][b].Found {
			return Trip{Time: j.unclosed[a][b].Time + wayRound, Metres: j.unclosed[a][b].Metres}
		}
	} else if j.Map != nil {
		path := j.Map.Path(from, to, j.Closed)
		trip = Trip{Metres: float32(geo.LengthHaversine(path)), Found: path != nil}
	}
	if !trip.Found {
		return j.estimate(from, to)
	}
	return trip
}

// Time is a journey between two measured places, parking included, rounded up.
func (j *TravelMatrix) Time(from, to orb.Point) Minutes {
	if from == to {
		return 0
	}
	return Minutes(math.Ceil(j.Trip(from, to).Time.Minutes()*float64(100+j.Slower)/100)) + j.Parking
}
