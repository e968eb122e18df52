package care

// PlanDiff is how one plan differs from an earlier one.
type PlanDiff struct {
	// Moves has first the visits that lose their place.
	Moves         []Move
	Before, After Summary
	// Retimed are the other visits that start at another time.
	Retimed []Move
	// Joining had no tour before.
	Joining []Nurse
	// Unpinned were pinned, and are no longer.
	Unpinned []VisitDetail
	// BrokenPins are the visits left out whose pin or fixed time cannot hold.
	BrokenPins []Unplaced
}

// Move is a visit that changes nurse. The zero nurse means unplaced.
type Move struct {
	Detail   VisitDetail
	From, To Nurse
	// Was and Start are its times before and after, or 0.
	Was, Start Clock
}

// DiffFrom compares the board with an earlier one of its day.
func (b *Board) DiffFrom(earlier *Board) PlanDiff {
	c := PlanDiff{Before: earlier.Summary(), After: b.Summary()}
	was := map[VisitID]Move{}
	for _, tour := range earlier.Tours {
		for _, stop := range tour.Stops {
			was[stop.Detail.Visit.ID] = Move{From: tour.Nurse, Was: stop.Start}
		}
	}
	for _, u := range b.Unplaced {
		if old, placed := was[u.Visit.ID]; placed {
			c.Moves = append(c.Moves, Move{Detail: u.VisitDetail, From: old.From, Was: old.Was})
		}
		if u.Visit.Pin != 0 || u.Visit.Fixed != 0 {
			c.BrokenPins = append(c.BrokenPins, u)
		}
	}
	for _, old := range earlier.details() {
		if old.Visit.Pin != 0 {
			if call, due := b.Detail(old.Visit.ID); due && call.Visit.Pin == 0 {
				c.Unpinned = append(c.Unpinned, old)
			}
		}
	}
	for _, tour := range b.Tours {
		if _, out := earlier.Tour(tour.Nurse.ID); !out {
			c.Joining = append(c.Joining, tour.Nurse)
		}
		for _, stop := range tour.Stops {
			switch old := was[stop.Detail.Visit.ID]; {
			case stop.Kind != AtVisit:
			case old.From.ID != tour.Nurse.ID:
				c.Moves = append(c.Moves, Move{stop.Detail, old.From, tour.Nurse, old.Was, stop.Start})
			case old.Was != stop.Start:
				c.Retimed = append(c.Retimed, Move{stop.Detail, old.From, tour.Nurse, old.Was, stop.Start})
			}
		}
	}
	return c
}
