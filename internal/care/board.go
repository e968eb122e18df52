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
	// Planned is false until the day has a plan; all visits are then unplaced.
	Planned  bool        `json:"planned"`
	Tours    []Tour      `json:"tours"`
	Idle     []Duty      `json:"idle"`
	Unplaced []Unplaced  `json:"unplaced"`
	Areas    []Area      `json:"-"`
	Cost     model.Parts `json:"-"`
}

// Tour is one nurse's day.
type Tour struct {
	Duty
	// Version counts the printings in which her sheet changed. It is 0 until the board is printed.
	Version int       `json:"version,omitempty"`
	Start   orb.Point `json:"start"`
	Leave   Clock     `json:"leave"`
	// Stops end with the way back.
	Stops      []Stop   `json:"stops"`
	Driving    Minutes  `json:"driving"`
	Kilometres float64  `json:"kilometres"`
	Breaches   []Breach `json:"breaches,omitempty"`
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
	// Call and Number, which counts the tour's visits from 1, are set for a visit.
	Call     Call      `json:"call,omitzero"`
	Number   int       `json:"number,omitempty"`
	Position orb.Point `json:"position"`
	Depart   Clock     `json:"depart"`
	Arrive   Clock     `json:"arrive"`
	Start    Clock     `json:"start"`
	End      Clock     `json:"end"`
	// Due is the cut-off of the samples drawn or handed in here, and Samples how many are handed in.
	Due     Clock `json:"due,omitempty"`
	Samples int   `json:"samples,omitempty"`
	// NotBefore is set where starting sooner would break the plan, and she might be there sooner.
	NotBefore Clock `json:"not_before,omitempty"`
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
func (w *Workday) Board() *Board { return w.BoardOf(w.plan) }

// BoardOf works out a plan, which may be nil.
func (w *Workday) BoardOf(plan *Plan) *Board {
	b := &Board{Date: w.date, Settings: w.settings, Planned: plan != nil, Areas: w.land.Areas}
	placed, out := make([]bool, len(w.calls)), make([]bool, len(w.duties))
	if w.rules != nil {
		timed := w.Timed(plan)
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
	for v, call := range w.calls {
		if !placed[v] {
			b.Unplaced = append(b.Unplaced, Unplaced{call, w.obstacle(model.VisitIndex(v), b)})
		}
	}
	for _, call := range w.unlocated {
		b.Unplaced = append(b.Unplaced, Unplaced{call, NoPosition})
	}
	slices.SortStableFunc(b.Unplaced, func(a, b Unplaced) int { return compareBools(a.Visit.CanWait, b.Visit.CanWait) })
	return b
}

func (w *Workday) tour(n model.NurseIndex, timed model.Tour, timings []model.Timing, breaches []model.Breach) Tour {
	nurse := &w.rules.Problem().Nurses[n]
	tour := Tour{Duty: w.duties[n], Start: w.places[nurse.StartPlace], Leave: clockOf(timed.Leave)}
	at, visits, samples := tour.Start, 0, 0
	starts := map[model.VisitID]Clock{}
	for i, t := range timings {
		stop := Stop{
			Kind: AtDropoff, Position: w.places[model.Clinic], Due: clockOf(t.Due),
			Depart: clockOf(t.Depart), Arrive: clockOf(t.Arrive), Start: clockOf(t.Start), End: clockOf(t.End),
		}
		if i == len(timed.Stops) {
			stop.Kind, stop.Position = AtEnd, w.places[nurse.EndPlace]
		} else if v, isVisit := w.rules.Visit(timed.Stops[i].Visit); isVisit {
			visits++
			stop.Kind, stop.Call, stop.Number, stop.Position = AtVisit, w.calls[v], visits, w.calls[v].Address.Position
			starts[timed.Stops[i].Visit] = stop.Start
			if sooner := clockOf(t.NotBefore); stop.Start > stop.Arrive || sooner != 0 && stop.Start-sooner < earlyMargin {
				stop.NotBefore = max(sooner, stop.Call.Visit.Window.From)
			}
		}
		if t.Batch && stop.Kind == AtVisit {
			samples++
		} else if t.Batch {
			stop.Samples, samples = samples, 0
		}
		tour.Driving += Minutes(stop.Arrive - stop.Depart)
		tour.Kilometres += w.settings.Driving.Kilometres(at, stop.Position)
		tour.Stops, at = append(tour.Stops, stop), stop.Position
	}
	for _, b := range breaches {
		if b.Nurse == timed.Nurse {
			tour.Breaches = append(tour.Breaches, Breach{b.Rule, b.Stop, clockOf(b.At), minutesOf(b.By), starts[b.Visit]})
		}
	}
	return tour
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

// Selection is what is looked at: a tour, one of its visits, an unplaced visit, a home on the map of
// sectors, or nothing.
type Selection struct {
	Patient PatientID
	Nurse   NurseID
	Visit   VisitID
}

// Follow keeps a selection true on this board: a visit is followed to its present nurse, and what is
// gone is dropped.
func (b *Board) Follow(s Selection) Selection {
	for _, tour := range b.Tours {
		if _, found := tour.StopOf(s.Visit); found {
			return Selection{Nurse: tour.Nurse.ID, Visit: s.Visit}
		}
	}
	if _, found := b.UnplacedVisit(s.Visit); found {
		return Selection{Visit: s.Visit}
	}
	if _, out := b.Tour(s.Nurse); out {
		return Selection{Nurse: s.Nurse}
	}
	return Selection{}
}

// StopOf finds the index of a visit's stop.
func (t Tour) StopOf(visit VisitID) (int, bool) {
	i := slices.IndexFunc(t.Stops, func(s Stop) bool { return s.Kind == AtVisit && s.Call.Visit.ID == visit })
	return i, i >= 0
}

// UnplacedVisit finds a visit among those that no tour makes.
func (b *Board) UnplacedVisit(visit VisitID) (Unplaced, bool) {
	if i := slices.IndexFunc(b.Unplaced, func(u Unplaced) bool { return u.Visit.ID == visit }); i >= 0 {
		return b.Unplaced[i], true
	}
	return Unplaced{}, false
}
