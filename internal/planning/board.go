package planning

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// earlyMargin is how far ahead of her sheet a nurse may well be.
const earlyMargin = 30

// Board works out the day's own plan.
func (w *DayModel) Board() *care.Board { return w.BoardOf(w.day.Plan) }

// Planned says that the day has a plan.
func (w *DayModel) Planned() bool { return w.day.Plan != nil }

// BoardOf works out a plan, which may be nil.
func (w *DayModel) BoardOf(plan *care.Plan) *care.Board {
	b := &care.Board{Date: w.day.Date, Now: w.day.Now, Settings: w.settings, Planned: plan != nil, Areas: w.land.Areas}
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
			b.Unplaced = append(b.Unplaced, care.Unplaced{VisitDetail: call, Obstacle: w.obstacle(model.VisitIndex(v), b, plan)})
		}
	}
	for _, call := range w.unlocated {
		b.Unplaced = append(b.Unplaced, care.Unplaced{VisitDetail: call, Obstacle: care.NoPosition})
	}
	slices.SortStableFunc(b.Unplaced, func(a, b care.Unplaced) int { return collections.CompareBools(a.Visit.CanWait, b.Visit.CanWait) })
	b.MarkRepeats()
	return b
}

func (w *DayModel) tour(n model.NurseIndex, timed model.Tour, timings []model.Timing, breaches []model.Breach) care.Tour {
	nurse := &w.rules.Problem().Nurses[n]
	tour := w.pasts[n].Tour
	tour.Locked = slices.Contains(w.day.Locked, tour.Nurse.ID)
	tour.Stops = slices.Clone(tour.Stops)
	tour.Breaches = slices.Clone(tour.Breaches)
	begun := len(tour.Stops)
	switch {
	case !w.pasts[n].started:
		tour.Leave = clockOf(timed.Leave)
	case begun == 0 || tour.Stops[begun-1].Kind != care.AtEnd:
	case len(timed.Stops) == 0:
		return tour
	case !tour.Nurse.EndsAtHome:
		tour.Stops[begun-1].Kind = care.AtDropoff // she was back, and goes out again
	}
	samples, drawn, _ := carriedSamples(tour)
	starts := map[model.VisitID]care.Clock{"": drawn}
	for i, t := range timings {
		stop := care.Stop{
			Kind: care.AtDropoff, Position: w.places[model.Clinic], Due: clockOf(t.Due), Spoils: clockOf(t.Spoils), Drive: minutesOf(t.Driving),
			Depart: clockOf(t.Depart), Arrive: clockOf(t.Arrive), Start: clockOf(t.Start), End: clockOf(t.End),
		}
		if t.Break != nil {
			stop.Break = care.Hours{From: clockOf(t.Break.From), To: clockOf(t.Break.To)}
		}
		if i == len(timed.Stops) {
			stop.Kind = care.AtEnd
			stop.Position = w.places[nurse.EndPlace]
		} else if v, isVisit := w.rules.Visit(timed.Stops[i].Visit); isVisit {
			stop.Kind = care.AtVisit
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
		if t.Batch && stop.Kind == care.AtVisit {
			samples++
		} else if t.Batch {
			stop.Samples, samples = samples, 0
		}
		addStop(&tour, stop, &w.travel)
	}
	if rest := w.pasts[n].rest; rest != (care.Hours{}) && !slices.ContainsFunc(tour.Stops, func(s care.Stop) bool { return s.Break == rest }) {
		tour.Stops[max(0, slices.IndexFunc(tour.Stops, func(s care.Stop) bool { return s.Start >= rest.To }))].Break = rest
	}
	for _, b := range breaches {
		if b.Stop != model.NoStop {
			b.Stop += begun
		}
		if b.Nurse == timed.Nurse {
			tour.Breaches = append(tour.Breaches, care.Breach{Rule: b.Rule, Stop: b.Stop, At: clockOf(b.At), By: minutesOf(b.By), Drawn: starts[b.Visit]})
		}
	}
	return tour
}

// addStop numbers a stop, and counts the journey to it.
func addStop(t *care.Tour, stop care.Stop, journeys *care.TravelMatrix) {
	from := t.Start
	if len(t.Stops) > 0 {
		from = t.Stops[len(t.Stops)-1].Position
	}
	if stop.Kind == care.AtVisit {
		stop.Number = t.Visits() + 1
	}
	t.Driving += stop.Drive
	trip := journeys.Trip(from, stop.Position)
	t.Kilometres += float64(trip.Metres) / 1000
	stop.OffRoad = journeys.Map != nil && !trip.Found && from != stop.Position
	t.Stops = append(t.Stops, stop)
}
