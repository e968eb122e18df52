package care

// PlanDiff is how one plan differs from an earlier one.
type PlanDiff struct {
	// Moves are the visits that change nurse, and first those that lose their place.
	Moves         []Move
	Before, After Summary
	// Retimed are the other visits that start at another time.
	Retimed []Move
	// Joining are the nurses who had no tour before.
	Joining []Nurse
	// Unpinned are the visits that have lost their pin.
	Unpinned []VisitDetail
	// BrokenPins are the visits left out whose pin or fixed time cannot hold.
	BrokenPins []Unplaced
}

// Move is a visit that changes nurse or time. The zero nurse means unplaced.
type Move struct {
	Detail   VisitDetail
	From, To Nurse
	// Was and Start are its times before and after, or 0.
	Was, Start Clock
}

// DiffFrom compares the board with an earlier one of its day.
func (b *Board) DiffFrom(earlier *Board) PlanDiff {
	diff := PlanDiff{Before: earlier.Summary(), After: b.Summary(), Unpinned: b.unpinnedSince(earlier)}
	before := map[VisitID]Placement{}
	for _, tour := range earlier.Tours {
		for _, stop := range tour.Stops {
			before[stop.Detail.Visit.ID] = tour.placement(stop)
		}
	}

	for _, u := range b.Unplaced {
		if old, wasPlaced := before[u.Visit.ID]; wasPlaced {
			diff.Moves = append(diff.Moves, Move{Detail: u.VisitDetail, From: old.Nurse, Was: old.Start})
		}
		if u.Visit.Pin != 0 || u.Visit.Fixed != 0 {
			diff.BrokenPins = append(diff.BrokenPins, u)
		}
	}

	for _, tour := range b.Tours {
		if _, hadTour := earlier.Tour(tour.Nurse.ID); !hadTour {
			diff.Joining = append(diff.Joining, tour.Nurse)
		}
		for _, stop := range tour.Stops {
			if stop.Kind != AtVisit {
				continue
			}
			old := before[stop.Detail.Visit.ID]
			move := Move{Detail: stop.Detail, From: old.Nurse, To: tour.Nurse, Was: old.Start, Start: stop.Start}
			switch {
			case move.From.ID != move.To.ID:
				diff.Moves = append(diff.Moves, move)
			case move.Was != move.Start:
				diff.Retimed = append(diff.Retimed, move)
			}
		}
	}
	return diff
}

// unpinnedSince lists the visits that are pinned on an earlier board, and are on this one without a pin.
func (b *Board) unpinnedSince(earlier *Board) (unpinned []VisitDetail) {
	for _, old := range earlier.details() {
		if old.Visit.Pin == 0 {
			continue
		}
		if detail, found := b.Detail(old.Visit.ID); found && detail.Visit.Pin == 0 {
			unpinned = append(unpinned, old)
		}
	}
	return unpinned
}
