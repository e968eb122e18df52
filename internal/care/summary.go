package care

import "tournee/solver/model"

// Summary is a board in a few figures.
type Summary struct {
	Visits, Placed     int
	Nurses, OnCall     int
	Driving, Overtime  Minutes
	Lightest, Heaviest Percent
	// FollowUps counts the placed visits that have a follow-up nurse, and WithOwnNurse those given to that nurse.
	FollowUps, WithOwnNurse int
	// OutOfSector counts the visits outside the sector of the nurse who makes them.
	OutOfSector int
	// Draws counts the placed draws that have a cut-off to meet.
	Draws, DrawsUnplaced int
	// OffRoad counts the drives that the map has no road for, and Rough the visits whose home is placed roughly.
	OffRoad, Rough int
	// Breaches counts all breaches, and LateSamples the samples that miss their cut-off.
	Breaches, LateSamples int
	Outlook               Outlook
}

// Summary counts what is on the board.
func (b *Board) Summary() Summary {
	s := Summary{Nurses: len(b.Tours), Outlook: b.outlook()}
	for i, tour := range b.Tours {
		load := tour.Load()
		if i == 0 || load < s.Lightest {
			s.Lightest = load
		}
		s.Heaviest = max(s.Heaviest, load)
		s.Overtime += tour.Overtime()
		s.Driving += tour.Driving
		s.Breaches += len(tour.Breaches)
		s.LateSamples += tour.lateSamples()
		s.OnCall += oneIf(tour.Nurse.OnCall)
		for _, stop := range tour.Stops {
			d := stop.Detail
			s.Placed += oneIf(stop.CountsAsVisit())
			s.OutOfSector += oneIf(d.Sector.ID != 0 && tour.Sector.ID != 0 && d.Sector.ID != tour.Sector.ID)
			s.OffRoad += oneIf(stop.OffRoad)
			s.Rough += oneIf(stop.CountsAsVisit() && d.Address.Match.Rough())
			s.FollowUps += oneIf(d.Patient.FollowUp != 0)
			s.WithOwnNurse += oneIf(d.Patient.FollowUp == tour.Nurse.ID)
			s.Draws += oneIf(d.Visit.Blood && len(b.Settings.Cutoffs) > 0)
		}
	}
	for _, u := range b.Unplaced {
		s.DrawsUnplaced += oneIf(u.Visit.Blood)
		// A visit that lacks its second nurse is not placed.
		s.Placed -= oneIf(u.Visit.ID.IsSecond())
	}
	s.Visits = s.Placed + len(b.Unplaced)
	return s
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// lateSamples counts the samples that miss their cut-off or spoil.
func (t Tour) lateSamples() (count int) {
	for _, breach := range t.Breaches {
		switch breach.Rule {
		case model.NoCutoffLeft, model.SamplesSpoiled:
			count++
		case model.SamplesLate:
			count += max(1, t.Stops[breach.Stop].Samples)
		}
	}
	return count
}

// DiffersMaterially says that two plans differ enough for the user to have a choice to make.
func (s Summary) DiffersMaterially(other Summary) bool {
	const leastSpreadChange Percent = 3
	spreadChange := s.loadSpread() - other.loadSpread()
	return s.Nurses != other.Nurses ||
		s.OnCall != other.OnCall ||
		s.Placed != other.Placed ||
		s.WithOwnNurse != other.WithOwnNurse ||
		max(spreadChange, -spreadChange) >= leastSpreadChange
}

// loadSpread is from the lightest load to the heaviest.
func (s Summary) loadSpread() Percent { return s.Heaviest - s.Lightest }
