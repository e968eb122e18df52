package planning

import (
	"cmp"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// InsertionOption is what putting a visit at one point of a tour would come to.
type InsertionOption struct {
	care.InsertionPoint
	Duty care.Duty
	// Fits reports that it would break no rule, beyond what the tour breaks already.
	Fits  bool
	Start care.Clock
	// Driving is what the plan drives more, counting what it saves where the visit is now.
	Driving care.Minutes
	// Price is all that the plan costs more, the risk of lateness included, in minutes of driving.
	Price care.Minutes
	// These say what the price pays for, besides driving.
	CallsIn, OtherSector, NotFollowUpNurse, LessEven, Overtime, Unpreferred bool
	// Riskier reports that the price also pays for a higher risk of lateness.
	Riskier bool
	// Locked reports that the user has locked this tour.
	Locked bool
	// Tour is the nurse's tour as it would be.
	Tour care.Tour
	// Others are the other tours whose times or breaches would change, through a link.
	Others []TourChange
	// NeedsPartner reports that the visit is for two nurses, and that the other is still to be found.
	NeedsPartner bool

	violations violations
}

// TourChange is a tour as it is, and as it would be.
type TourChange struct{ Before, After care.Tour }

// noticeableRisk is the least added risk that an option is said to have.
const noticeableRisk care.Minutes = 3

// InsertionOptions gives each working nurse's best point for a visit. Those where it fits come first, by price, with
// locked tours after the others.
func (m *DayModel) InsertionOptions(visit care.VisitID) []InsertionOption {
	v, movable := m.visitIndex(visit)
	if !movable {
		return nil
	}
	prices := m.pricingOf(v)
	var options []InsertionOption
	for n, duty := range m.duties {
		if !duty.Leaving {
			options = append(options, m.insertionOption(prices, prices.insertBest(model.NurseIndex(n), v), v))
		}
	}
	slices.SortStableFunc(options, compareOptions)
	return options
}

func compareOptions(a, b InsertionOption) int {
	if !a.Fits || !b.Fits {
		return cmp.Or(collections.CompareBools(b.Fits, a.Fits), a.violations.compare(b.violations))
	}
	return cmp.Or(collections.CompareBools(a.Locked, b.Locked), cmp.Compare(a.Price, b.Price))
}

// InsertionAt judges one exact point. There is no option for a visit that cannot move, nor among stops that have begun.
func (m *DayModel) InsertionAt(visit care.VisitID, at care.InsertionPoint) (InsertionOption, bool) {
	v, movable := m.visitIndex(visit)
	n, works := m.workingIndex(at.Nurse)
	if !movable || !works {
		return InsertionOption{}, false
	}

	prices := m.pricingOf(v)
	base := prices.tours[n]
	position := len(base.order)
	if at.Before != 0 {
		position = slices.IndexFunc(base.order, func(other model.VisitIndex) bool {
			return m.visits[other].Visit.ID == at.Before
		})
	}
	if position < 0 {
		return InsertionOption{}, false
	}
	return m.insertionOption(prices, prices.revise(m.insertAt(base, v, position)), v), true
}

// insertionOption describes a revision, into whose first tour the visit has been inserted.
func (m *DayModel) insertionOption(prices pricing, revised revision, v model.VisitIndex) InsertionOption {
	t := revised[0]
	base := prices.tours[t.nurse]
	added := prices.added(revised)
	duty := m.duties[t.nurse]
	followUp := m.visits[v].Patient.FollowUp
	before := base.report.Parts
	after := t.report.Parts
	tour, others := m.shownRevision(prices, revised)
	stop, _ := tour.StopOf(m.visits[v].Visit.ID)

	return InsertionOption{
		InsertionPoint:   m.insertionPoint(t, v),
		Duty:             duty,
		Fits:             prices.breakNoMore(revised),
		Start:            tour.Stops[stop].Start,
		Driving:          inMinutes(added.driving),
		Price:            inMinutes(added.total),
		CallsIn:          !base.isUsed(),
		OtherSector:      after.Sector > before.Sector,
		NotFollowUpNurse: followUp != 0 && followUp != duty.Nurse.ID,
		LessEven:         inMinutes(added.uneven) > 0,
		Overtime:         after.Overtime > before.Overtime,
		Unpreferred:      after.OutsidePreferred > before.OutsidePreferred,
		Riskier:          inMinutes(t.report.Risk-base.report.Risk) >= noticeableRisk,
		Locked:           m.isLocked(t.nurse),
		Tour:             tour,
		Others:           others,
		NeedsPartner:     m.visits[v].Visit.Second.Needed && tour.Stops[stop].Detail.Partner.Nurse == 0,
		violations:       prices.worsening(revised).violations.plus(base.violations),
	}
}

// shownRevision gives the first tour of a revision as a board would have it, and the others that a link retimes or
// breaks.
func (m *DayModel) shownRevision(prices pricing, revised revision) (first care.Tour, others []TourChange) {
	tours := m.shown(revised)
	for _, tour := range tours[1:] {
		n, _ := m.rules.Nurse(nurseKey(tour.Nurse.ID))
		present := prices.presentTours[n]
		t := revised[slices.IndexFunc(revised, func(t tourEval) bool { return t.nurse == n })]
		keepsVisits := slices.Equal(t.order, present.order)
		if keepsVisits && !slices.Equal(t.timed.Stops, present.timed.Stops) || t.links.count > present.links.count {
			others = append(others, TourChange{Before: m.boardTour(present.timed, present.report, 0), After: tour})
		}
	}
	return tours[0], others
}

// insertionPoint is where a tour has a visit.
func (m *DayModel) insertionPoint(t tourEval, v model.VisitIndex) care.InsertionPoint {
	point := care.InsertionPoint{Nurse: m.duties[t.nurse].Nurse.ID}
	if next := slices.Index(t.order, v) + 1; next < len(t.order) {
		point.Before = m.visits[t.order[next]].Visit.ID
	}
	return point
}
