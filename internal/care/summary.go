package care

import "tournee/solver/model"

// Summary is a board in a few figures.
type Summary struct {
	Visits, Placed int
	Nurses, OnCall int
	Driving        Minutes
	// FollowUps counts the placed visits that have a follow-up nurse, and WithOwnNurse those that get her.
	FollowUps, WithOwnNurse int
	// Draws counts the placed draws that have a cut-off to meet.
	Draws, DrawsUnplaced int
	// OffRoad counts the drives that the map has no road for, and Rough the visits whose home is placed roughly.
	OffRoad, Rough int
	// Breaches counts all breaches, and LateSamples those of the blood rule.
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
	for _, tour := range b.Tours {
		s.Placed += tour.Visits()
		s.Driving += tour.Driving
		s.Breaches += len(tour.Breaches)
		count(&s.OnCall, tour.Nurse.OnCall)
		for _, stop := range tour.Stops {
			count(&s.OffRoad, stop.OffRoad)
			count(&s.Rough, stop.Call.Address.Match.Rough())
			count(&s.FollowUps, stop.Call.Patient.FollowUp != 0)
			count(&s.WithOwnNurse, stop.Call.Patient.FollowUp == tour.Nurse.ID)
			count(&s.Draws, stop.Call.Visit.Blood && len(b.Settings.Cutoffs) > 0)
		}
		for _, breach := range tour.Breaches {
			count(&s.LateSamples, breach.Rule == model.SamplesLate || breach.Rule == model.NoCutoffLeft)
		}
	}
	for _, u := range b.Unplaced {
		count(&s.DrawsUnplaced, u.Visit.Blood)
	}
	s.Visits = s.Placed + len(b.Unplaced)
	return s
}
