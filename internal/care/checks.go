package care

import (
	"slices"

	"tournee/solver/model"
)

// CheckKind is a kind of thing to check.
type CheckKind string

// The kinds of thing to check, the most serious first.
const (
	CheckRepeat   CheckKind = "repeat"
	CheckBreach   CheckKind = "breach"
	CheckGap      CheckKind = "gap" // no times keep both a gap and the windows
	CheckUnplaced CheckKind = "unplaced"
	CheckPrevious CheckKind = "previous" // a gap counts from a visit that is not in the plan
	CheckRisk     CheckKind = "risk"
	CheckDraw     CheckKind = "draw"    // the care is a blood draw, but the visit is not marked as one
	CheckOverlap  CheckKind = "overlap" // one patient has two other cares, in windows that overlap
	CheckAddress  CheckKind = "address"
	CheckDrive    CheckKind = "drive"
)

// CheckKinds lists them in that order.
var CheckKinds = []CheckKind{
	CheckRepeat, CheckBreach, CheckGap, CheckUnplaced, CheckPrevious, CheckRisk,
	CheckDraw, CheckOverlap, CheckAddress, CheckDrive,
}

// Check is something that the head nurse should look at before the sheets go out.
type Check struct {
	Kind CheckKind
	// Placement has no visit if the check is about a whole tour, or about a stop at the clinic.
	Placement
	// Other is the second visit of a repeat or an overlap, or the previous visit of a gap.
	Other Placement
	// Tour and Breach are set for a breach.
	Tour   Tour
	Breach Breach
	// Risk is set for a deadline that is often missed on the road.
	Risk Risk
	// Obstacle is set for an unplaced visit.
	Obstacle Obstacle
}

// AboutAnAddress says that placing an address on the map would resolve the check.
func (c Check) AboutAnAddress() bool { return c.Kind == CheckAddress || c.Obstacle == NoPosition }

// Checks is the one list of things to check, the most serious first. Screen, paper and command line show it.
func (b *Board) Checks() (checks []Check) {
	for _, r := range b.Repeats() {
		checks = append(checks, Check{Kind: CheckRepeat, Placement: r.First, Other: r.Second})
	}
	for _, pair := range b.pairsOfOnePatient(overlapUnderOtherNames) {
		checks = append(checks, Check{Kind: CheckOverlap, Placement: pair.First, Other: pair.Second})
	}
	for _, pair := range b.impossibleGaps() {
		checks = append(checks, Check{Kind: CheckGap, Placement: pair.Second, Other: pair.First})
	}
	for _, tour := range b.Tours {
		checks = append(checks, tour.checks()...)
	}
	if b.Planned {
		for _, u := range b.Unplaced {
			where := Placement{VisitDetail: u.VisitDetail}
			checks = append(checks, Check{Kind: CheckUnplaced, Placement: where, Obstacle: u.Obstacle})
		}
	}
	checks = append(checks, b.visitChecks()...)

	slices.SortStableFunc(checks, func(a, b Check) int {
		return slices.Index(CheckKinds, a.Kind) - slices.Index(CheckKinds, b.Kind)
	})
	return checks
}

// visitChecks finds the draws that are not marked as such, the gaps that count from nothing, and the addresses that are
// not surely placed.
func (b *Board) visitChecks() (checks []Check) {
	isDraw := map[string]bool{} // by the name of the care, which is slow to read
	for _, p := range b.placements() {
		name := p.Visit.Care
		if _, known := isDraw[name]; !known {
			isDraw[name] = b.Settings.IsDraw(name)
		}
		if isDraw[name] && !p.Visit.Blood {
			checks = append(checks, Check{Kind: CheckDraw, Placement: p})
		}
		if p.Nurse.ID != 0 && p.LacksPrevious() {
			checks = append(checks, Check{Kind: CheckPrevious, Placement: p})
		}
		// In a plan, a home without a position is listed as an unplaced visit.
		if p.Address.Match.Rough() || !p.Address.Located() && !b.Planned {
			checks = append(checks, Check{Kind: CheckAddress, Placement: p})
		}
	}
	return checks
}

// checks lists the tour's breaches, its serious risks, and its drives that have no road.
func (t Tour) checks() (checks []Check) {
	for _, breach := range t.Breaches {
		where := Placement{Nurse: t.Nurse}
		if breach.Stop != model.NoStop {
			where = t.placement(t.Stops[breach.Stop])
		}
		checks = append(checks, Check{Kind: CheckBreach, Placement: where, Tour: t, Breach: breach})
	}
	for _, risk := range t.Risks() {
		if risk.IsSerious() {
			checks = append(checks, Check{Kind: CheckRisk, Placement: t.placement(risk.Stop), Risk: risk})
		}
	}
	for _, stop := range t.Stops {
		if stop.OffRoad {
			checks = append(checks, Check{Kind: CheckDrive, Placement: t.placement(stop)})
		}
	}
	return checks
}
