package care

import (
	"slices"

	"tournee/solver/model"
)

// Placement is a visit with its place in a plan. Nurse, Number and Start are zero if it has none.
type Placement struct {
	VisitDetail
	Nurse  Nurse
	Number int
	Start  Clock
}

func (t Tour) placement(stop Stop) Placement {
	return Placement{VisitDetail: stop.Detail, Nurse: t.Nurse, Number: stop.Number, Start: stop.Start}
}

// placements lists every visit of the board, tour by tour, and then the unplaced ones.
func (b *Board) placements() (all []Placement) {
	for _, tour := range b.Tours {
		for _, stop := range tour.Stops {
			if stop.Kind == AtVisit {
				all = append(all, tour.placement(stop))
			}
		}
	}
	for _, u := range b.Unplaced {
		all = append(all, Placement{VisitDetail: u.VisitDetail})
	}
	return all
}

// CheckKind is a kind of thing to check.
type CheckKind string

// The kinds of thing to check, the gravest first.
const (
	CheckRepeat   CheckKind = "repeat"
	CheckBreach   CheckKind = "breach"
	CheckUnplaced CheckKind = "unplaced"
	CheckDraw     CheckKind = "draw"    // the care is a blood draw, but the visit is not marked as one
	CheckOverlap  CheckKind = "overlap" // one patient has two other cares, in windows that overlap
	CheckAddress  CheckKind = "address"
	CheckDrive    CheckKind = "drive"
)

// CheckKinds lists them in that order.
var CheckKinds = []CheckKind{
	CheckRepeat, CheckBreach, CheckUnplaced, CheckDraw, CheckOverlap, CheckAddress, CheckDrive,
}

// Check is something that the head nurse should look at before the sheets go out.
type Check struct {
	Kind CheckKind
	// Placement has no visit if the check is about a whole tour, or about a call at the clinic.
	Placement
	// Other is the second visit of a repeat or an overlap.
	Other Placement
	// Tour and Breach are set for a breach.
	Tour   Tour
	Breach Breach
	// Obstacle is set for an unplaced visit.
	Obstacle Obstacle
}

// AboutAnAddress says that placing an address on the map would settle it.
func (c Check) AboutAnAddress() bool { return c.Kind == CheckAddress || c.Obstacle == NoPosition }

// Checks is the one list of things to check, the gravest first. The screen, the paper and the command line show it.
func (b *Board) Checks() (checks []Check) {
	for _, r := range b.Repeats() {
		checks = append(checks, Check{Kind: CheckRepeat, Placement: r.First, Other: r.Second})
	}
	for _, pair := range b.pairs(overlapUnderOtherNames) {
		checks = append(checks, Check{Kind: CheckOverlap, Placement: pair.First, Other: pair.Second})
	}
	for _, tour := range b.Tours {
		checks = append(checks, tour.checks()...)
	}
	if b.Planned {
		for _, u := range b.Unplaced {
			checks = append(checks, Check{Kind: CheckUnplaced, Placement: Placement{VisitDetail: u.VisitDetail}, Obstacle: u.Obstacle})
		}
	}
	isDraw := map[string]bool{}
	for _, p := range b.placements() {
		if _, known := isDraw[p.Visit.Care]; !known {
			isDraw[p.Visit.Care] = b.Settings.IsDraw(p.Visit.Care)
		}
		if isDraw[p.Visit.Care] && !p.Visit.Blood {
			checks = append(checks, Check{Kind: CheckDraw, Placement: p})
		}
		// In a plan, a home without a position is listed as an unplaced visit.
		if p.Address.Match.Rough() || !p.Address.Located() && !b.Planned {
			checks = append(checks, Check{Kind: CheckAddress, Placement: p})
		}
	}
	slices.SortStableFunc(checks, func(a, b Check) int {
		return slices.Index(CheckKinds, a.Kind) - slices.Index(CheckKinds, b.Kind)
	})
	return checks
}

func (t Tour) checks() (checks []Check) {
	for _, breach := range t.Breaches {
		where := Placement{Nurse: t.Nurse}
		if breach.Stop != model.NoStop {
			where = t.placement(t.Stops[breach.Stop])
		}
		checks = append(checks, Check{Kind: CheckBreach, Placement: where, Tour: t, Breach: breach})
	}
	for _, stop := range t.Stops {
		if stop.OffRoad {
			checks = append(checks, Check{Kind: CheckDrive, Placement: t.placement(stop)})
		}
	}
	return checks
}
