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

// earlyMargin is how far ahead of her sheet a nurse may well be.
const earlyMargin = 30

// Board works out the day's own plan.
func (w *DayModel) Board() *Board { return w.BoardOf(w.day.Plan) }

// Planned says that the day has a plan.
func (w *DayModel) Planned() bool { return w.day.Plan != nil }

// BoardOf works out a plan, which may be nil.
func (w *DayModel) BoardOf(plan *Plan) *Board {
	b := &Board{Date: w.day.Date, Now: w.day.Now, Settings: w.settings, Planned: plan != nil, Areas: w.land.Areas}
	b.Map = w.travel.Map
	b.ByRoad = w.travel.Map != nil
	b.Slower = w.day.Slower
	placed := make([]bool, len(w.visits))
	out := make([]bool, len(w.duties))
	if w.rules != nil {
		timed := w.timed(plan)
		report := w.rules.Check(timed)
		b.Cost = report.Parts
		for t, tour := range timed.Tours {
			n, _ := w.rules.Nurse(tour.Nurse)
			out[n] = true
			b.Tours = append(b.Tours, w.tour(n, tour, report.Timings[t], report.Breaches))
			for _, stop := range tour.Stops {
				if v, isVisit := w.rules.Visit(stop.Visit); isVisit {
					placed[v] = true
				}
			}
		}
	}
	for n, duty := range w.duties {
		if !out[n] {
			b.Idle = append(b.Idle, duty)
		}
	}
	for v, call := range w.visits {
		if !placed[v] {
			b.Unplaced = append(b.Unplaced, Unplaced{call, w.obstacle(model.VisitIndex(v), b, plan)})
		}
	}
	for _, call := range w.unlocated {
		b.Unplaced = append(b.Unplaced, Unplaced{call, NoPosition})
	}
	slices.SortStableFunc(b.Unplaced, func(a, b Unplaced) int { return compareBools(a.Visit.CanWait, b.Visit.CanWait) })
	b.MarkRepeats()
	return b
}

func (w *DayModel) tour(n model.NurseIndex, timed model.Tour, timings []model.Timing, breaches []model.Breach) Tour {
	nurse := &w.rules.Problem().Nurses[n]
	tour := w.pasts[n].Tour
	tour.Locked = slices.Contains(w.day.Locked, tour.Nurse.ID)
	tour.Stops = slices.Clone(tour.Stops)
	tour.Breaches = slices.Clone(tour.Breaches)
	begun := len(tour.Stops)
	switch {
	case !w.pasts[n].started:
		tour.Leave = clockOf(timed.Leave)
	case begun == 0 || tour.Stops[begun-1].Kind != AtEnd:
	case len(timed.Stops) == 0:
		return tour
	case !tour.Nurse.EndsAtHome:
		tour.Stops[begun-1].Kind = AtDropoff // she was back, and goes out again
	}
	samples, drawn, _ := tour.carried()
	starts := map[model.VisitID]Clock{"": drawn}
	for i, t := range timings {
		stop := Stop{
			Kind: AtDropoff, Position: w.places[model.Clinic], Due: clockOf(t.Due), Spoils: clockOf(t.Spoils), Drive: minutesOf(t.Driving),
			Depart: clockOf(t.Depart), Arrive: clockOf(t.Arrive), Start: clockOf(t.Start), End: clockOf(t.End),
		}
		if t.Break != nil {
			stop.Break = Hours{clockOf(t.Break.From), clockOf(t.Break.To)}
		}
		if i == len(timed.Stops) {
			stop.Kind = AtEnd
			stop.Position = w.places[nurse.EndPlace]
		} else if v, isVisit := w.rules.Visit(timed.Stops[i].Visit); isVisit {
			stop.Kind = AtVisit
			stop.Detail = w.visits[v]
			stop.Position = w.visits[v].Address.Position
			starts[timed.Stops[i].Visit] = stop.Start
			if sooner := clockOf(t.NotBefore); stop.Start > stop.Arrive || sooner != 0 && stop.Start-sooner < earlyMargin {
				stop.NotBefore = max(sooner, stop.Detail.Visit.Starts().From)
			}
			// She also waits for a preferred time, or so that a sample keeps.
			if stop.Start > stop.Arrive {
				stop.NotBefore = stop.Start
			}
		}
		if t.Batch && stop.Kind == AtVisit {
			samples++
		} else if t.Batch {
			stop.Samples, samples = samples, 0
		}
		tour.add(stop, &w.travel)
	}
	if rest := w.pasts[n].rest; rest != (Hours{}) && !slices.ContainsFunc(tour.Stops, func(s Stop) bool { return s.Break == rest }) {
		tour.Stops[max(0, slices.IndexFunc(tour.Stops, func(s Stop) bool { return s.Start >= rest.To }))].Break = rest
	}
	for _, b := range breaches {
		if b.Stop != model.NoStop {
			b.Stop += begun
		}
		if b.Nurse == timed.Nurse {
			tour.Breaches = append(tour.Breaches, Breach{b.Rule, b.Stop, clockOf(b.At), minutesOf(b.By), starts[b.Visit]})
		}
	}
	return tour
}

// add numbers a stop, and counts the journey to it.
func (t *Tour) add(stop Stop, journeys *TravelMatrix) {
	from := t.Start
	if len(t.Stops) > 0 {
		from = t.Stops[len(t.Stops)-1].Position
	}
	if stop.Kind == AtVisit {
		stop.Number = t.Visits() + 1
	}
	t.Driving += stop.Drive
	trip := journeys.Trip(from, stop.Position)
	t.Kilometres += float64(trip.Metres) / 1000
	stop.OffRoad = journeys.Map != nil && !trip.Found && from != stop.Position
	t.Stops = append(t.Stops, stop)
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
