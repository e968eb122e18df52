package care

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"tournee/solver/model"
)

// Tour is one nurse's day.
type Tour struct {
	Duty
	Locked bool `json:"locked,omitempty"`
	// Version counts the printings in which the nurse's sheet changed. It is 0 until the board is printed.
	Version int       `json:"version,omitempty"`
	Start   orb.Point `json:"start"`
	Leave   Clock     `json:"leave"`
	// Stops end with the way back.
	Stops      []Stop   `json:"stops"`
	Driving    Minutes  `json:"driving"`
	Kilometres float64  `json:"kilometres"`
	Breaches   []Breach `json:"breaches,omitempty"`
	// SamplesLate is the chance that some sample still to be handed in is late on the road.
	SamplesLate Chance `json:"samples_late,omitempty"`
	// Removed are the visits that the previous version of the sheet had, and this one lacks.
	Removed []Stop `json:"removed,omitempty"`
}

// StopKind says what a nurse stops for.
type StopKind string

// The kinds of stop.
const (
	AtVisit   StopKind = "visit"
	AtDropoff StopKind = "dropoff"
	AtMeeting StopKind = "meeting"
	// AtSplit is the time off in a split shift, from the end of the first round to the start of the second.
	AtSplit StopKind = "split"
	AtEnd   StopKind = "end"
)

// WaitReason says why a visit must not start before some time.
type WaitReason string

// The reasons to wait.
const (
	ForWindow        WaitReason = "window"
	ForFixedTime     WaitReason = "fixed"
	ForVisitingHours WaitReason = "hours"
	ForLaterCutoff   WaitReason = "cutoff"
	ForPreferredTime WaitReason = "preferred"
	ForPartner       WaitReason = "partner"
	ForGap           WaitReason = "gap"
	ForOtherVisit    WaitReason = "other_visit" // to the same patient
	ForFreshSample   WaitReason = "fresh"
)

// Stop is a visit, a drop-off of samples, a meeting, or the end of a round or of the tour. Between Arrive and Start
// the nurse waits.
type Stop struct {
	Kind StopKind `json:"kind"`
	// Detail and Number, which counts the tour's visits from 1, are set for a visit.
	Detail VisitDetail `json:"call,omitzero"`
	Number int         `json:"number,omitempty"`
	// Meeting is set for a meeting.
	Meeting  Meeting   `json:"meeting,omitzero"`
	Position orb.Point `json:"position"`
	Depart   Clock     `json:"depart"`
	Arrive   Clock     `json:"arrive"`
	Start    Clock     `json:"start"`
	End      Clock     `json:"end"`
	// Due is the cut-off of the samples drawn or handed in here, and Samples how many are handed in.
	Due     Clock `json:"due,omitempty"`
	Samples int   `json:"samples,omitempty"`
	// Spoils is the earliest time at which one of those samples spoils, or 0.
	Spoils Clock `json:"spoils,omitempty"`
	// Drive is the driving time to this stop, and Break is set if the nurse takes the break on the way.
	Drive Minutes `json:"drive,omitempty"`
	Break Hours   `json:"break,omitzero"`
	// NotBefore is set where starting sooner would break the plan, and the nurse might be there sooner.
	NotBefore Clock      `json:"not_before,omitempty"`
	WaitsFor  WaitReason `json:"waits_for,omitempty"`
	// LeaveBy is set at a visit after which the nurse carries samples: the time to drive to the clinic, come what may.
	LeaveBy  Clock    `json:"leave_by,omitempty"`
	Forecast Forecast `json:"forecast,omitzero"`
	// OffRoad says that the map has no road for the drive here, whose time is therefore a guess.
	OffRoad bool `json:"off_road,omitempty"`
	// Ferry is the part of the drive here that is spent on ferries, and in waiting for them.
	Ferry Minutes `json:"ferry,omitempty"`
	// New marks a visit that an earlier version of the sheet lacks.
	New bool `json:"new,omitempty"`
	// Revised marks a visit of which that version said something else, apart from its time.
	Revised bool `json:"revised,omitempty"`
	// Repeated marks a possible double dose; see [Board.Repeats].
	Repeated bool `json:"repeated,omitempty"`
	// Begun says that the nurse has set out for the stop, so it cannot change.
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

// StopOf finds the index of a visit's stop.
func (t Tour) StopOf(visit VisitID) (int, bool) {
	i := slices.IndexFunc(t.Stops, func(s Stop) bool { return s.Kind == AtVisit && s.Detail.Visit.ID == visit })
	return i, i >= 0
}

// StartsWithMeeting says that the tour begins with a meeting at the place where the nurse starts, so she does not
// leave.
func (t Tour) StartsWithMeeting() bool { return t.Stops[0].Kind == AtMeeting && t.Stops[0].Drive == 0 }

// HandInAfter finds the stop at which the samples in the car after a stop are handed in, or else the end of the tour.
func (t Tour) HandInAfter(stop int) Stop {
	later := t.Stops[stop:]
	return later[slices.IndexFunc(later, Stop.EmptiesTheCar)]
}

// EmptiesTheCar says that the nurse carries no sample on from here.
func (s Stop) EmptiesTheCar() bool { return s.Kind != AtVisit && s.Kind != AtMeeting }

// EndsRound says that the stop ends the tour, or the first round of a split shift.
func (s Stop) EndsRound() bool { return s.Kind == AtEnd || s.Kind == AtSplit }

// CountsAsVisit is false for the second nurse's part of a visit, so that the visit counts once.
func (s Stop) CountsAsVisit() bool { return s.Kind == AtVisit && !s.Detail.Visit.ID.IsSecond() }

// Load is the share of the nurse's available time that care and driving take.
func (t Tour) Load() Percent {
	busy := t.Driving
	for _, stop := range t.Stops {
		if stop.Kind == AtVisit {
			busy += stop.Detail.Visit.Duration
		}
	}
	return Percent(100 * busy / max(t.Available(), 1))
}

// Overtime is how long after the shift the nurse is back.
func (t Tour) Overtime() Minutes { return Minutes(max(0, t.Back()-t.Hours.To)) }

// TakesBreak says that the tour has a break.
func (t Tour) TakesBreak() bool {
	return slices.ContainsFunc(t.Stops, func(s Stop) bool { return s.Break != (Hours{}) })
}

// Deadline is when the samples drawn or handed in here must be at the clinic, or 0.
func (s Stop) Deadline() Clock { return min(s.Due, cmp.Or(s.Spoils, s.Due)) }

// Waiting is the time between the nurse's arrival and the start.
func (s Stop) Waiting() Minutes { return Minutes(max(0, s.Start-s.Arrive)) }

// OutsidePreferred is by how much a visit starts before (below 0) or after its preferred window.
func (s Stop) OutsidePreferred() Minutes {
	preferred := cmp.Or(s.Detail.Visit.Preferred, Hours{To: EndOfNight})
	return Minutes(s.Start - min(max(s.Start, preferred.From), preferred.To))
}
