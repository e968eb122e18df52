package care

import (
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
			count(&s.OutOfSector, stop.Call.Sector.ID != 0 && tour.Sector.ID != 0 && stop.Call.Sector.ID != tour.Sector.ID)
			count(&s.OffRoad, stop.OffRoad)
			count(&s.Rough, stop.Call.Address.Match.Rough())
			count(&s.FollowUps, stop.Call.Patient.FollowUp != 0)
			count(&s.WithOwnNurse, stop.Call.Patient.FollowUp == tour.Nurse.ID)
			count(&s.Draws, stop.Call.Visit.Blood && len(b.Settings.Cutoffs) > 0)
		}
		for _, breach := range tour.Breaches {
			if count(&s.LateSamples, breach.Rule == model.NoCutoffLeft || breach.Rule == model.SamplesSpoiled); breach.Rule == model.SamplesLate {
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
