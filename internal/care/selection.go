package care

import "slices"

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
	i := slices.IndexFunc(t.Stops, func(s Stop) bool { return s.Kind == AtVisit && s.Detail.Visit.ID == visit })
	return i, i >= 0
}

// UnplacedVisit finds a visit among those that no tour makes.
func (b *Board) UnplacedVisit(visit VisitID) (Unplaced, bool) {
	if i := slices.IndexFunc(b.Unplaced, func(u Unplaced) bool { return u.Visit.ID == visit }); i >= 0 {
		return b.Unplaced[i], true
	}
	return Unplaced{}, false
}

// Detail finds a visit, placed or not.
func (b *Board) Detail(visit VisitID) (VisitDetail, bool) {
	calls := b.details()
	if i := slices.IndexFunc(calls, func(c VisitDetail) bool { return c.Visit.ID == visit }); i >= 0 && visit != 0 {
		return calls[i], true
	}
	return VisitDetail{}, false
}
