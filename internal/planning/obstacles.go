package planning

import (
	"slices"
	"sync"

	"tournee/internal/care"
	"tournee/solver/model"
)

// obstaclesByNearness ranks the obstacles, from the nurse who comes nearest to making a visit.
var obstaclesByNearness = []care.Obstacle{
	care.NurseIdle,
	care.NotPlaced,
	care.NotInGap,
	care.AllBusy,
	care.BusyTillLate,
	care.NoGap,
	care.ToursFull,
	care.OnlyLocked,
	care.TooHeavy,
	care.PastShifts,
	care.PastCutoffs,
	care.WindowTooSoon,
	care.OutsideHours,
	care.NoneAllowed,
	care.NoSkill,
}

// obstacleFinder explains the unplaced visits of a board that is being made.
type obstacleFinder struct {
	model *DayModel
	board *care.Board
	// prices and impossible are worked out on first use. The latter holds both visits of each gap that cannot hold.
	prices     func() pricing
	impossible func() map[care.VisitID]bool
}

func newObstacleFinder(m *DayModel, b *care.Board, plan *care.Plan) obstacleFinder {
	return obstacleFinder{
		model:      m,
		board:      b,
		prices:     sync.OnceValue(func() pricing { return m.pricingOfPlan(plan) }),
		impossible: sync.OnceValue(func() map[care.VisitID]bool { return visitsOfImpossibleGaps(m.visits) }),
	}
}

func visitsOfImpossibleGaps(details []care.VisitDetail) map[care.VisitID]bool {
	visits := map[care.VisitID]bool{}
	for _, i := range care.ImpossibleGaps(details) {
		visits[details[i].Previous.Visit] = true
		visits[details[i].Visit.ID] = true
	}
	return visits
}

// find says why a visit is not placed.
func (f obstacleFinder) find(v model.VisitIndex) care.Obstacle {
	m := f.model
	visit := m.visits[v].Visit
	switch {
	case !f.board.Planned || m.rules == nil:
		return care.NotPlanned
	case f.impossible()[visit.ID]:
		return care.ImpossibleGap
	}

	obstacle := f.ofNearestNurse(v)
	other, isOpen := m.visitIndex(visit.ID.OtherPart())
	hasOther := func(t tourEval) bool { return slices.Contains(t.order, other) }
	if !isOpen || slices.ContainsFunc(f.prices().tours, hasOther) {
		return obstacle
	}
	// Neither part has a nurse. What keeps every nurse from one of them says more than that two are needed.
	isForAnyNurse := func(o care.Obstacle) bool {
		return slices.Index(obstaclesByNearness, o) >= slices.Index(obstaclesByNearness, care.OnlyLocked)
	}
	switch second := f.ofNearestNurse(other); {
	case isForAnyNurse(obstacle) || obstacle == care.PinnedToAbsent || obstacle == care.NoNurse:
		return obstacle
	case second == care.NoSkill:
		return care.NoSecondSkill
	}
	return care.NeedsTwo
}

// ofNearestNurse is the obstacle of the nurse who comes nearest to making a visit.
func (f obstacleFinder) ofNearestNurse(v model.VisitIndex) care.Obstacle {
	m := f.model
	if pin := m.visits[v].Visit.Pin; pin != 0 && !m.works(pin) {
		return care.PinnedToAbsent
	}

	met := map[care.Obstacle]bool{}
	for n, duty := range m.duties {
		if duty.Leaving {
			continue
		}
		obstacle := f.ofNurse(model.NurseIndex(n), v)
		if obstacle == care.FitsNow {
			return obstacle
		}
		met[obstacle] = true
	}
	for _, obstacle := range obstaclesByNearness {
		if met[obstacle] {
			return obstacle
		}
	}
	return care.NoNurse
}

// ofNurse says what keeps one nurse from a visit: first as the only visit of the day, and then within the tour.
func (f obstacleFinder) ofNurse(n model.NurseIndex, v model.VisitIndex) care.Obstacle {
	// Trying every position for hundreds of unplaced visits would take seconds.
	const mostExplained = 25

	m, b := f.model, f.board
	_, isHeld := m.held[visitKey(m.visits[v].Visit.ID)]
	duty := m.duties[n]
	_, hasTour := b.Tour(duty.Nurse.ID)
	_, alone := m.rules.Try(n, []model.VisitIndex{v})
	switch {
	case len(alone.Breaches) > 0 && isHeld && alone.Breaches[0].Rule != model.SkillLacking:
		return care.NotInGap
	case len(alone.Breaches) > 0 && outsideHours(m.visits[v], alone.Breaches[0].Rule, duty):
		return care.OutsideHours
	case len(alone.Breaches) > 0:
		return obstacleOfRule(alone.Breaches[0].Rule)
	case m.isLocked(n):
		return care.OnlyLocked
	case !hasTour && len(m.rules.Links(v)) == 0:
		return care.NurseIdle
	case len(b.Unplaced) >= mostExplained:
		return care.NotPlaced
	}

	prices := f.prices()
	prices.moved = visitKey(m.visits[v].Visit.ID)
	best := prices.insertBest(n, v)
	switch fits := prices.breakNoMore(best); {
	case fits && hasTour:
		return care.FitsNow
	case fits:
		return care.NurseIdle
	case best[0].noWorseThan(prices.tours[n]) && len(m.rules.Links(v)) > 0:
		return care.NotInGap
	}
	return m.obstacleInTour(best[0], v)
}

// outsideHours reports whether the visiting hours are what keeps a nurse from making a visit on its own.
func outsideHours(detail care.VisitDetail, broken model.Rule, duty care.Duty) bool {
	visit := detail.Visit
	hours := detail.VisitingWindow
	switch {
	case hours == care.Hours{}:
		return false
	case broken == model.AfterWindow:
		return visit.Window.To == care.AnyTime.To
	case broken == model.BackLate:
		waitsForHours := visit.Window.From == care.AnyTime.From && duty.Hours.From < hours.From
		return waitsForHours && duty.Hours.Length() > visit.Duration
	}
	return false
}

// obstacleInTour tells a tour that has no time left from one that has time, but not when the visit needs it.
func (m *DayModel) obstacleInTour(tour tourEval, v model.VisitIndex) care.Obstacle {
	shift := m.rules.Shift(tour.nurse)
	needed := tour.busy(m.rules) + m.rules.Taken(tour.nurse)
	if brk := m.rules.Problem().Nurses[tour.nurse].Break; brk != nil {
		needed += brk.Duration
	}
	for _, stop := range tour.timed.Stops {
		if stop.Dropoff {
			needed += seconds(m.settings.Dropoff)
		}
	}
	isOverload := func(b model.Breach) bool { return b.Rule == model.Overloaded }

	visit := m.visits[v].Visit
	switch {
	case slices.ContainsFunc(tour.report.Breaches, isOverload) || needed > shift.To-shift.From:
		return care.ToursFull
	case visit.IsTimed():
		return care.AllBusy
	case visit.Blood && len(m.settings.Cutoffs) > 0:
		return care.BusyTillLate
	}
	return care.NoGap
}

func obstacleOfRule(rule model.Rule) care.Obstacle {
	switch rule {
	case model.SkillLacking:
		return care.NoSkill
	case model.PinnedElsewhere, model.NurseAvoided:
		return care.NoneAllowed
	case model.Overloaded:
		return care.TooHeavy
	case model.AfterWindow:
		return care.WindowTooSoon
	case model.NoCutoffLeft, model.SamplesLate, model.SamplesSpoiled:
		return care.PastCutoffs
	default:
		return care.PastShifts
	}
}
