package planning

import (
	"cmp"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// InsertionOption is what putting a visit in a place would come to.
type InsertionOption struct {
	care.InsertionPoint
	Duty care.Duty
	// Fits says that it would break no rule, beyond what the tour breaks already.
	Fits  bool
	Start care.Clock
	// Driving is what the plan gains, after what it saves where the visit is now. Price is all that its
	// cost gains, in minutes of driving.
	Driving, Price                                 care.Minutes
	CallsIn, OtherSector, NotFollowUpNurse, Locked bool
	// These say what else the price pays for: less even loads, more overtime, or a preferred time that is missed.
	LessEven, Overtime, Unpreferred bool
	// Tour is hers as it would be.
	Tour care.Tour

	harm harm
}

// harm orders illegal tours: by the number of their breaches, and then by their lateness.
type harm struct {
	breaches int
	late     model.Time
}

func (h harm) compare(other harm) int {
	return cmp.Or(cmp.Compare(h.breaches, other.breaches), cmp.Compare(h.late, other.late))
}

// trial is one nurse's order, judged.
type trial struct {
	nurse  model.NurseIndex
	order  []model.VisitIndex
	timed  model.Tour
	report model.Report
	harm   harm
}

// try lets moved break its pin, since moving it pins it anew.
func (w *DayModel) try(n model.NurseIndex, order []model.VisitIndex, moved model.VisitID) trial {
	t := trial{nurse: n, order: order}
	t.timed, t.report = w.rules.Try(n, order)
	t.report.Breaches = slices.DeleteFunc(t.report.Breaches, func(b model.Breach) bool { return b.Rule == model.PinnedElsewhere && b.Visit == moved })
	for _, b := range t.report.Breaches {
		t.harm = harm{t.harm.breaches + 1, t.harm.late + b.By + model.Time(b.Excess)}
	}
	return t
}

func (w *DayModel) tryAt(base trial, v model.VisitIndex, position int) trial {
	return w.try(base.nurse, slices.Insert(slices.Clone(base.order), position, v), visitKey(w.visits[v].Visit.ID))
}

func (w *DayModel) tryBest(base trial, v model.VisitIndex) (best trial) {
	for position := range len(base.order) + 1 {
		t := w.tryAt(base, v, position)
		if position == 0 || cmp.Or(t.harm.compare(best.harm), cmp.Compare(t.report.Parts.Total(), best.report.Parts.Total())) < 0 {
			best = t
		}
	}
	return best
}

func (t trial) fitsAfter(base trial) bool {
	return t.harm.breaches <= base.harm.breaches && t.harm.late <= base.harm.late
}

// tourWithout judges a nurse's order, less some visits.
func (w *DayModel) tourWithout(n model.NurseIndex, visits ...model.VisitIndex) trial {
	return w.try(n, collections.Without(w.order(w.day.Plan, n), visits...), "")
}

func (w *DayModel) offer(prices pricing, t trial, v model.VisitIndex) InsertionOption {
	base := prices.rest[t.nurse]
	added := prices.added(t)
	duty := w.duties[t.nurse]
	call := w.visits[v]
	before := base.report.Parts
	after := t.report.Parts
	o := InsertionOption{
		InsertionPoint: w.placeOf(t, v), Duty: duty, Fits: t.fitsAfter(base), harm: t.harm,
		Driving: inMinutes(added.driving), Price: inMinutes(added.total),
		CallsIn: !base.goesOut(), OtherSector: after.Sector > before.Sector,
		NotFollowUpNurse: call.Patient.FollowUp != 0 && call.Patient.FollowUp != duty.Nurse.ID,
		Locked:           w.rules.Problem().Nurses[t.nurse].Locked,
		LessEven:         inMinutes(added.uneven) > 0,
		Overtime:         after.Overtime > before.Overtime,
		Unpreferred:      after.OutsidePreferred > before.OutsidePreferred,
		Tour:             w.tour(t.nurse, t.timed, t.report.Timings[0], t.report.Breaches),
	}
	stop, _ := o.Tour.StopOf(call.Visit.ID)
	o.Start = o.Tour.Stops[stop].Start
	return o
}

// placeOf is where a trial has a visit.
func (w *DayModel) placeOf(t trial, v model.VisitIndex) care.InsertionPoint {
	place := care.InsertionPoint{Nurse: w.duties[t.nurse].Nurse.ID}
	if next := slices.Index(t.order, v) + 1; next < len(t.order) {
		place.Before = w.visits[t.order[next]].Visit.ID
	}
	return place
}

// movable finds a visit that has a position and has not begun.
func (w *DayModel) movable(visit care.VisitID) (model.VisitIndex, bool) {
	if w.rules == nil {
		return 0, false
	}
	return w.rules.Visit(visitKey(visit))
}

// InsertionOptions gives each working nurse's best place for a visit: first those where it fits, the cheapest first,
// with locked tours after the others.
func (w *DayModel) InsertionOptions(visit care.VisitID) (offers []InsertionOption) {
	v, found := w.movable(visit)
	if !found {
		return nil
	}
	prices := w.pricingOf(v)
	for n, base := range prices.rest {
		if !w.duties[n].Leaving {
			offers = append(offers, w.offer(prices, w.tryBest(base, v), v))
		}
	}
	slices.SortStableFunc(offers, func(a, b InsertionOption) int {
		if !a.Fits || !b.Fits {
			return cmp.Or(collections.CompareBools(b.Fits, a.Fits), a.harm.compare(b.harm))
		}
		return cmp.Or(collections.CompareBools(a.Locked, b.Locked), cmp.Compare(a.Price, b.Price))
	})
	return offers
}

// InsertionAt judges one exact place. There is none for a visit that cannot move, or among what has begun.
func (w *DayModel) InsertionAt(visit care.VisitID, at care.InsertionPoint) (InsertionOption, bool) {
	v, found := w.movable(visit)
	n := slices.IndexFunc(w.duties, func(d care.Duty) bool { return d.Nurse.ID == at.Nurse && !d.Leaving })
	if !found || n < 0 {
		return InsertionOption{}, false
	}
	prices := w.pricingOf(v)
	base := prices.rest[n]
	position := slices.IndexFunc(base.order, func(other model.VisitIndex) bool { return w.visits[other].Visit.ID == at.Before })
	if at.Before == 0 {
		position = len(base.order)
	}
	if position < 0 {
		return InsertionOption{}, false
	}
	return w.offer(prices, w.tryAt(base, v, position), v), true
}

// Swap is what exchanging a visit with another would come to.
type Swap struct {
	Other   care.VisitDetail
	Nurse   care.Nurse
	Fits    bool
	Driving care.Minutes
}

// Swaps judges the exchange of a visit with each placed one, those that fit first.
func (w *DayModel) Swaps(visit care.VisitID) (swaps []Swap) {
	v, found := w.movable(visit)
	if !found {
		return nil
	}
	tours := make([]trial, len(w.duties))
	home := -1
	for n := range tours {
		tours[n] = w.tourWithout(model.NurseIndex(n))
		if slices.Contains(tours[n].order, v) {
			home = n
		}
	}
	for n, tour := range tours {
		for _, other := range collections.Without(tour.order, v) {
			s := Swap{Other: w.visits[other], Nurse: w.duties[n].Nurse, Fits: true}
			for _, side := range collections.Without(collections.With([]int{n}, home), -1) {
				order := slices.Clone(tours[side].order)
				incoming := visit
				for i, at := range order {
					if at == v || at == other {
						order[i] = v + other - at
					}
				}
				if side != n {
					incoming = s.Other.Visit.ID
				}
				t := w.try(tours[side].nurse, order, visitKey(incoming))
				s.Fits = s.Fits && t.fitsAfter(tours[side])
				s.Driving += care.Minutes((t.report.Parts.Travel - tours[side].report.Parts.Travel) / model.Cost(minute))
			}
			swaps = append(swaps, s)
		}
	}
	slices.SortStableFunc(swaps, func(a, b Swap) int {
		return cmp.Or(collections.CompareBools(b.Fits, a.Fits), cmp.Compare(a.Driving, b.Driving))
	})
	return swaps
}
