package planning

import (
	"slices"

	"tournee/internal/care"
	"tournee/solver/model"
)

// obstaclesByNearness ranks the obstacles, from the nurse who comes nearest to making a visit.
var obstaclesByNearness = []care.Obstacle{
	care.NurseIdle,
	care.NotPlaced,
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

// obstacle says why a visit is not placed. It is the obstacle of the nurse who comes nearest to making it.
func (m *DayModel) obstacle(v model.VisitIndex, b *care.Board, plan *care.Plan) care.Obstacle {
	if !b.Planned || m.rules == nil {
		return care.NotPlanned
	}
	if pin := m.visits[v].Visit.Pin; pin != 0 && !m.works(pin) {
		return care.PinnedToAbsent
	}

	met := map[care.Obstacle]bool{}
	for n, duty := range m.duties {
		if duty.Leaving {
			continue
		}
		obstacle := m.obstacleFor(model.NurseIndex(n), v, b, plan)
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

// obstacleFor says what keeps one nurse from a visit: first as the only visit of the day, and then within the tour.
func (m *DayModel) obstacleFor(n model.NurseIndex, v model.VisitIndex, b *care.Board, plan *care.Plan) care.Obstacle {
	// Trying every position for hundreds of unplaced visits would take seconds.
	const mostExplained = 25

	duty := m.duties[n]
	_, hasTour := b.Tour(duty.Nurse.ID)
	_, alone := m.rules.Try(n, []model.VisitIndex{v})
	switch {
	case len(alone.Breaches) > 0 && m.outsideHours(v, alone.Breaches[0].Rule, duty):
		return care.OutsideHours
	case len(alone.Breaches) > 0:
		return obstacleOfRule(alone.Breaches[0].Rule)
	case m.isLocked(n):
		return care.OnlyLocked
	case !hasTour:
		return care.NurseIdle
	case len(b.Unplaced) >= mostExplained:
		return care.NotPlaced
	}

	base := m.evaluate(n, m.order(plan, n), "")
	best := m.insertBest(base, v)
	if best.noWorseThan(base) {
		return care.FitsNow
	}
	return m.obstacleInTour(best, v)
}

// outsideHours reports whether the visiting hours are what keeps a nurse from making a visit on its own.
func (m *DayModel) outsideHours(v model.VisitIndex, broken model.Rule, duty care.Duty) bool {
	visit := m.visits[v].Visit
	hours := m.visits[v].VisitingWindow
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
	needed := tour.busy(m.rules)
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
