package care

// Selection is what is looked at: a tour, one of its visits, an unplaced visit, a home on the map of
// sectors, or nothing.
type Selection struct {
	Patient PatientID
	Nurse   NurseID
	Visit   VisitID
}

// Follow brings a selection up to date with this board: a visit is followed to its present nurse, and what is gone is
// dropped.
func (b *Board) Follow(s Selection) Selection {
	for _, tour := range b.Tours {
		if _, found := tour.StopOf(s.Visit); found {
			return Selection{Nurse: tour.Nurse.ID, Visit: s.Visit}
		}
	}
	if _, found := b.UnplacedVisit(s.Visit); found {
		return Selection{Visit: s.Visit}
	}
	if _, hasTour := b.Tour(s.Nurse); hasTour {
		return Selection{Nurse: s.Nurse}
	}
	return Selection{}
}
