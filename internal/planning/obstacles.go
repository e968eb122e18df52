package planning

import (
	"slices"

	"tournee/internal/care"
	"tournee/solver/model"
)

// obstacle asks the rules what each nurse would meet if this were her only visit, and gives the
// answer of the one who gets farthest.
func (w *DayModel) obstacle(v model.VisitIndex, b *care.Board, plan *care.Plan) care.Obstacle {
	// Trying every place for hundreds of visits would take seconds.
	const mostLooked = 25
	if !b.Planned || w.rules == nil {
		return care.NotPlanned
	}
	if pin := w.visits[v].Visit.Pin; pin != 0 && !w.works(pin) {
		return care.PinnedToAbsent
	}
	met := map[care.Obstacle]bool{}
	for n, duty := range w.duties {
		if duty.Leaving {
			continue
		}
		nurse := model.NurseIndex(n)
		_, out := b.Tour(duty.Nurse.ID)
		switch _, alone := w.rules.Try(nurse, []model.VisitIndex{v}); {
		case len(alone.Breaches) > 0 && w.outsideHours(v, alone.Breaches[0].Rule, duty):
			met[care.OutsideHours] = true
		case len(alone.Breaches) > 0:
			met[obstacleOf(alone.Breaches[0].Rule)] = true
		case w.rules.Problem().Nurses[n].Locked:
			met[care.OnlyLocked] = true
		case !out:
			met[care.NurseIdle] = true
		case len(b.Unplaced) >= mostLooked:
			met[care.NotPlaced] = true
		default:
			base := w.try(nurse, w.order(plan, nurse), "")
			best := w.tryBest(base, v)
			if best.fitsAfter(base) {
				return care.FitsNow
			}
			met[w.obstacleIn(best, v)] = true
		}
	}
	for _, obstacle := range []care.Obstacle{
		care.NurseIdle, care.NotPlaced, care.AllBusy, care.BusyTillLate, care.NoGap, care.ToursFull, care.OnlyLocked, care.TooHeavy,
		care.PastShifts, care.PastCutoffs, care.WindowTooSoon, care.OutsideHours, care.NoneAllowed, care.NoSkill,
	} {
		if met[obstacle] {
			return obstacle
		}
	}
	return care.NoNurse
}

// outsideHours says that the visiting hours are what keeps a nurse from making a visit on its own.
func (w *DayModel) outsideHours(v model.VisitIndex, broken model.Rule, duty care.Duty) bool {
	call := w.visits[v]
	if call.VisitingWindow == (care.Hours{}) {
		return false
	}
	endsTooSoon := duty.Hours.Length() > call.Visit.Duration && duty.Hours.From < call.VisitingWindow.From
	return broken == model.AfterWindow && call.Visit.Window.To == care.AnyTime.To ||
		broken == model.BackLate && call.Visit.Window.From == care.AnyTime.From && endsTooSoon
}

// obstacleIn tells a tour that has no time left from one that has, but not when the visit needs it.
func (w *DayModel) obstacleIn(tour trial, v model.VisitIndex) care.Obstacle {
	shift := w.rules.Shift(tour.nurse)
	needed := tour.busy(w.rules)
	if rest := w.rules.Problem().Nurses[tour.nurse].Break; rest != nil {
		needed += rest.Duration
	}
	for _, stop := range tour.timed.Stops {
		if stop.Dropoff {
			needed += seconds(w.settings.Dropoff)
		}
	}
	overloaded := slices.ContainsFunc(tour.report.Breaches, func(b model.Breach) bool { return b.Rule == model.Overloaded })
	switch call := w.visits[v]; {
	case overloaded || needed > shift.To-shift.From:
		return care.ToursFull
	case call.Visit.Starts() != care.AnyTime:
		return care.AllBusy
	case call.Visit.Blood && len(w.settings.Cutoffs) > 0:
		return care.BusyTillLate
	}
	return care.NoGap
}

func obstacleOf(rule model.Rule) care.Obstacle {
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
