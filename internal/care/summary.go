package care

import (
	"cmp"
	"slices"

	"tournee/solver/model"
)

// Summary is a board in a few figures.
type Summary struct {
	Visits, Placed     int
	Nurses, OnCall     int
	Driving, Overtime  Minutes
	Lightest, Heaviest Percent
	// FollowUps counts the placed visits that have a follow-up nurse, and WithOwnNurse those that get her.
	FollowUps, WithOwnNurse int
	// OutOfSector counts the visits that a nurse makes outside her own sector.
	OutOfSector int
	// Draws counts the placed draws that have a cut-off to meet.
	Draws, DrawsUnplaced int
	// OffRoad counts the drives that the map has no road for, and Rough the visits whose home is placed roughly.
	OffRoad, Rough int
	// Breaches counts all breaches, and LateSamples the samples that miss their cut-off.
	Breaches, LateSamples int
}

// Summary counts what is on the board.
func (b *Board) Summary() Summary {
	s := Summary{Nurses: len(b.Tours)}
	count := func(n *int, condition bool) {
		if condition {
			*n++
		}
	}
	for i, tour := range b.Tours {
		if i == 0 || tour.Load() < s.Lightest {
			s.Lightest = tour.Load()
		}
		s.Heaviest, s.Overtime = max(s.Heaviest, tour.Load()), s.Overtime+tour.Overtime()
		s.Placed += tour.Visits()
		s.Driving += tour.Driving
		s.Breaches += len(tour.Breaches)
		count(&s.OnCall, tour.Nurse.OnCall)
		for _, stop := range tour.Stops {
			count(&s.OutOfSector, stop.Detail.Sector.ID != 0 && tour.Sector.ID != 0 && stop.Detail.Sector.ID != tour.Sector.ID)
			count(&s.OffRoad, stop.OffRoad)
			count(&s.Rough, stop.Detail.Address.Match.Rough())
			count(&s.FollowUps, stop.Detail.Patient.FollowUp != 0)
			count(&s.WithOwnNurse, stop.Detail.Patient.FollowUp == tour.Nurse.ID)
			count(&s.Draws, stop.Detail.Visit.Blood && len(b.Settings.Cutoffs) > 0)
		}
		for _, breach := range tour.Breaches {
			count(&s.LateSamples, breach.Rule == model.NoCutoffLeft || breach.Rule == model.SamplesSpoiled)
			if breach.Rule == model.SamplesLate {
				s.LateSamples += max(1, tour.Stops[breach.Stop].Samples)
			}
		}
	}
	for _, u := range b.Unplaced {
		count(&s.DrawsUnplaced, u.Visit.Blood)
	}
	s.Visits = s.Placed + len(b.Unplaced)
	return s
}

// OnTheMap says that the clinic and some visit have a position, without which there is nothing to plan.
func (b *Board) OnTheMap() bool {
	return b.Settings.Address.Located() && (len(b.Tours) > 0 || slices.ContainsFunc(b.Unplaced, func(u Unplaced) bool { return u.Address.Located() }))
}

// Load is the share of her shift that care and driving take.
func (t Tour) Load() Percent {
	busy := t.Driving
	for _, stop := range t.Stops {
		if stop.Kind == AtVisit {
			busy += Minutes(stop.End - stop.Start)
		}
	}
	return Percent(100 * busy / max(t.Hours.Length(), 1))
}

// Overtime is how long after her shift she is back.
func (t Tour) Overtime() Minutes { return Minutes(max(0, t.Back()-t.Hours.To)) }

// TakesBreak says that she takes a break.
func (t Tour) TakesBreak() bool {
	return slices.ContainsFunc(t.Stops, func(s Stop) bool { return s.Break != (Hours{}) })
}

// tight is the time to spare under which a tour is marked.
const tight Minutes = 5

// Spare is how late the tour can run, from any point on, before a sample or a window is missed. It is not
// bound if the tour has neither.
func (t Tour) Spare() (spare Minutes, bound bool) {
	for _, stop := range t.Stops {
		limit := stop.Deadline()
		if stop.Kind == AtVisit {
			limit = stop.Detail.Visit.Starts().To
		}
		if left := Minutes(max(0, limit-stop.Arrive)); limit != 0 && limit != AnyTime.To && !stop.Begun && (!bound || left < spare) {
			spare, bound = left, true
		}
	}
	return spare, bound
}

// IsTight says that little time is to spare.
func (t Tour) IsTight() bool {
	spare, bound := t.Spare()
	return bound && spare < tight
}

// Deadline is when the samples drawn or handed in here must be at the clinic, or 0.
func (s Stop) Deadline() Clock { return min(s.Due, cmp.Or(s.Spoils, s.Due)) }

// Waiting is the time between her arrival and the start.
func (s Stop) Waiting() Minutes { return Minutes(s.Start - s.Arrive) }

// OutsidePreferred is by how much a visit starts before (below 0) or after its preferred window.
func (s Stop) OutsidePreferred() Minutes {
	preferred := cmp.Or(s.Detail.Visit.Preferred, AnyTime)
	return Minutes(s.Start - min(max(s.Start, preferred.From), preferred.To))
}

// DiffersMaterially says that she would have something to choose between two plans.
func (s Summary) DiffersMaterially(other Summary) bool {
	const loads Percent = 3
	return s.Nurses != other.Nurses || s.OnCall != other.OnCall || s.Placed != other.Placed || s.WithOwnNurse != other.WithOwnNurse ||
		max(s.loadSpread()-other.loadSpread(), other.loadSpread()-s.loadSpread()) >= loads
}

// loadSpread is from the lightest load to the heaviest.
func (s Summary) loadSpread() Percent { return s.Heaviest - s.Lightest }
