package care

import (
	"time"

	"github.com/paulmach/orb"
)

// Geography is what a map knows. It is safe for concurrent use.
type Geography interface {
	// Trips gives the quickest drive from each place to each. The result is only to be read.
	Trips(places []orb.Point, closed []orb.Point) [][]Trip
	// Path is the line that a trip follows, or nil where there is no road.
	Path(from, to orb.Point, closed []orb.Point) orb.LineString
	// Geocode finds an address as it was typed.
	Geocode(Address) GeocodeResult
}

// Trip is a drive, without parking.
type Trip struct {
	Time time.Duration
	// Ferry is the part of that time that is spent on ferries, and in waiting for them.
	Ferry  time.Duration
	Metres float32
	// Found is false where there is no road.
	Found bool
}

// Match says where a position comes from, and so how sure it is. It is empty for one that a list or a form gave.
type Match string

// The matches. Ambiguous and NoMatch have no position.
const (
	House        Match = "house"
	Interpolated Match = "interpolated"
	Street       Match = "street"
	Postcode     Match = "postcode"
	Ambiguous    Match = "ambiguous"
	NoMatch      Match = "none"
	Chosen       Match = "chosen"
)

// Rough says that a position is good enough to plan with, but should be checked.
func (m Match) Rough() bool { return m == Street || m == Postcode }

// GeocodeResult is what a map makes of an address.
type GeocodeResult struct {
	Match    Match
	Position orb.Point
	// Candidates are the places that it may be, the likeliest first.
	Candidates []Address
}

// Closure is a spot on a road that no car may pass.
type Closure struct {
	At    orb.Point `json:"at"`
	Road  string    `json:"road,omitempty"`
	First Date      `json:"first"`
	// Last is zero until further notice.
	Last Date `json:"last,omitzero"`
}

// Holds says whether the road is closed on a date.
func (c Closure) Holds(date Date) bool { return date >= c.First && (c.Last == 0 || date <= c.Last) }

// Closed lists the spots that are closed on a date.
func (s Settings) Closed(date Date) (spots []orb.Point) {
	for _, c := range s.Closures {
		if c.Holds(date) {
			spots = append(spots, c.At)
		}
	}
	return spots
}
