package care

import (
	"slices"

	"github.com/paulmach/orb"

	"tournee/solver/model"
)

// Board is a day and its plan, worked out for showing: screen, paper and workbook all read it. It
// stands alone, and is never changed.
type Board struct {
	Date     Date     `json:"date"`
	Settings Settings `json:"settings"`
	// Now is 0 until the day has begun.
	Now Clock `json:"now,omitempty"`
	// Planned is false until the day has a plan; all visits are then unplaced.
	Planned  bool       `json:"planned"`
	Tours    []Tour     `json:"tours"`
	Idle     []Duty     `json:"idle"`
	Unplaced []Unplaced `json:"unplaced"`
	// Withdrawn names the nurses who hold a sheet, but have no tour now. It is set for paper only.
	Withdrawn []string `json:"withdrawn,omitempty"`
	// ByRoad says that its times come from a map.
	ByRoad bool        `json:"by_road,omitempty"`
	Slower Percent     `json:"slower,omitempty"`
	Map    Geography   `json:"-"`
	Areas  []Area      `json:"-"`
	Cost   model.Parts `json:"-"`
}

// Tour is one nurse's day.
type Tour struct {
	Duty
	Locked bool `json:"locked,omitempty"`
	// Version counts the printings in which her sheet changed. It is 0 until the board is printed.
	Version int       `json:"version,omitempty"`
	Start   orb.Point `json:"start"`
	Leave   Clock     `json:"leave"`
	// Stops end with the way back.
	Stops      []Stop   `json:"stops"`
	Driving    Minutes  `json:"driving"`
	Kilometres float64  `json:"kilometres"`
	Breaches   []Breach `json:"breaches,omitempty"`
	// Removed are the visits that the previous version of her sheet had, and this one lacks.
	Removed []Stop `json:"removed,omitempty"`
}

// StopKind says what a nurse stops for.
type StopKind string

// The kinds of stop.
const (
	AtVisit   StopKind = "visit"
	AtDropoff StopKind = "dropoff"
	AtEnd     StopKind = "end"
)

// Stop is a visit, a drop-off of samples or the end of a tour. Between Arrive and Start she waits.
type Stop struct {
	Kind StopKind `json:"kind"`
	// Detail and Number, which counts the tour's visits from 1, are set for a visit.
	Detail   VisitDetail `json:"call,omitzero"`
	Number   int         `json:"number,omitempty"`
	Position orb.Point   `json:"position"`
	Depart   Clock       `json:"depart"`
	Arrive   Clock       `json:"arrive"`
	Start    Clock       `json:"start"`
	End      Clock       `json:"end"`
	// Due is the cut-off of the samples drawn or handed in here, and Samples how many are handed in.
	Due     Clock `json:"due,omitempty"`
	Samples int   `json:"samples,omitempty"`
	// Spoils is when the first of those samples does, or 0.
	Spoils Clock `json:"spoils,omitempty"`
	// Drive is that of the way here, and Break is set if she takes hers since the last stop.
	Drive Minutes `json:"drive,omitempty"`
	Break Hours   `json:"break,omitzero"`
	// NotBefore is set where starting sooner would break the plan, and she might be there sooner.
	NotBefore Clock `json:"not_before,omitempty"`
	// OffRoad says that the map has no road for the drive here, whose time is therefore a guess.
	OffRoad bool `json:"off_road,omitempty"`
	// New marks a visit that an earlier version of her sheet lacks.
	New bool `json:"new,omitempty"`
	// Revised marks a visit of which that version said something else, apart from its time.
	Revised bool `json:"revised,omitempty"`
	// Repeated marks a possible double dose; see [Board.Repeats].
	Repeated bool `json:"repeated,omitempty"`
	// Begun says that she has set out for it, so it can no longer change.
	Begun bool `json:"begun,omitempty"`
}

// Breach is a rule that a tour breaks, in the clinic's units.
type Breach struct {
	Rule model.Rule `json:"rule"`
	// Stop indexes the tour's stops, or is model.NoStop.
	Stop int     `json:"stop"`
	At   Clock   `json:"at"`
	By   Minutes `json:"by"`
	// Drawn is when the first of some late samples was drawn.
	Drawn Clock `json:"drawn,omitempty"`
}

// Back is when the tour ends.
func (t Tour) Back() Clock { return t.Stops[len(t.Stops)-1].Start }

// Visits counts the tour's visits.
func (t Tour) Visits() (count int) {
	for _, stop := range t.Stops {
		count = max(count, stop.Number)
	}
	return count
}

// BreachesAt lists the breaches at one stop, or of the whole tour for model.NoStop.
func (t Tour) BreachesAt(stop int) []Breach {
	return slices.DeleteFunc(slices.Clone(t.Breaches), func(b Breach) bool { return b.Stop != stop })
}

// Tour finds a nurse's tour.
func (b *Board) Tour(nurse NurseID) (Tour, bool) {
	if i := slices.IndexFunc(b.Tours, func(t Tour) bool { return t.Nurse.ID == nurse }); i >= 0 {
		return b.Tours[i], true
	}
	return Tour{}, false
}
