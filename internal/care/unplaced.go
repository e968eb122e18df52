package care

import (
	"slices"

	"tournee/solver/model"
)

// Unplaced is a visit that no tour makes.
type Unplaced struct {
	VisitDetail
	Obstacle Obstacle `json:"obstacle"`
}

// Obstacle is why a visit is not placed.
type Obstacle string

// The obstacles, from the plainest to the most general.
const (
	NotPlanned     Obstacle = "not_planned"
	NotPlaced      Obstacle = "not_placed" // one of too many to look into
	NoPosition     Obstacle = "no_position"
	PinnedToAbsent Obstacle = "pinned_to_absent"
	OnlyLocked     Obstacle = "only_locked"
	FitsNow        Obstacle = "fits_now" // in a tour as it stands
	NoNurse        Obstacle = "no_nurse"
	NoSkill        Obstacle = "no_skill"
	NoneAllowed    Obstacle = "none_allowed" // those with the skills are avoided, or it is kept for another
	TooHeavy       Obstacle = "too_heavy"
	WindowTooSoon  Obstacle = "window_too_soon"
	PastCutoffs    Obstacle = "past_cutoffs"
	PastShifts     Obstacle = "past_shifts"
	NurseIdle      Obstacle = "nurse_idle" // a nurse without a tour could make it
	ToursFull      Obstacle = "tours_full"
	OutsideHours   Obstacle = "outside_hours" // only a nurse who works outside the visiting hours has the time
	// With these three, some tour has time enough, but not at the right time.
	AllBusy      Obstacle = "all_busy"
	BusyTillLate Obstacle = "busy_till_late" // for the laboratory's cut-offs
	NoGap        Obstacle = "no_gap"
)

// obstacle asks the rules what each nurse would meet if this were her only visit, and gives the
// answer of the one who gets farthest.
func (w *DayModel) obstacle(v model.VisitIndex, b *Board, plan *Plan) Obstacle {
	// Trying every place for hundreds of visits would take seconds.
	const mostLooked = 25
	if !b.Planned || w.rules == nil {
		return NotPlanned
	}
	if pin := w.visits[v].Visit.Pin; pin != 0 && !w.works(pin) {
		return PinnedToAbsent
	}
	met := map[Obstacle]bool{}
	for n, duty := range w.duties {
		if duty.Leaving {
			continue
		}
		nurse := model.NurseIndex(n)
		_, out := b.Tour(duty.Nurse.ID)
		switch _, alone := w.rules.Try(nurse, []model.VisitIndex{v}); {
		case len(alone.Breaches) > 0 && w.outsideHours(v, alone.Breaches[0].Rule, duty):
			met[OutsideHours] = true
		case len(alone.Breaches) > 0:
			met[obstacleOf(alone.Breaches[0].Rule)] = true
		case w.rules.Problem().Nurses[n].Locked:
			met[OnlyLocked] = true
		case !out:
			met[NurseIdle] = true
		case len(b.Unplaced) >= mostLooked:
			met[NotPlaced] = true
		default:
			base := w.try(nurse, w.order(plan, nurse), "")
			best := w.tryBest(base, v)
			if best.fitsAfter(base) {
				return FitsNow
			}
			met[w.obstacleIn(best, v)] = true
		}
	}
	for _, obstacle := range []Obstacle{
		NurseIdle, NotPlaced, AllBusy, BusyTillLate, NoGap, ToursFull, OnlyLocked, TooHeavy,
		PastShifts, PastCutoffs, WindowTooSoon, OutsideHours, NoneAllowed, NoSkill,
	} {
		if met[obstacle] {
			return obstacle
		}
	}
	return NoNurse
}

// outsideHours says that the visiting hours are what keeps a nurse from making a visit on its own.
func (w *DayModel) outsideHours(v model.VisitIndex, broken model.Rule, duty Duty) bool {
	call := w.visits[v]
	if call.VisitingWindow == (Hours{}) {
		return false
	}
	endsTooSoon := duty.Hours.Length() > call.Visit.Duration && duty.Hours.From < call.VisitingWindow.From
	return broken == model.AfterWindow && call.Visit.Window.To == AnyTime.To ||
		broken == model.BackLate && call.Visit.Window.From == AnyTime.From && endsTooSoon
}

// obstacleIn tells a tour that has no time left from one that has, but not when the visit needs it.
func (w *DayModel) obstacleIn(tour trial, v model.VisitIndex) Obstacle {
	shift := w.rules.Shift(tour.nurse)
	needed := tour.busy(w.rules)
	if rest := w.rules.Problem().Nurses[tour.nurse].Break; rest != nil {
		needed += rest.Duration
	}
	for _, stop := range tour.timed.Stops {
		if stop.Dropoff {
			needed += w.settings.Dropoff.seconds()
		}
	}
	overloaded := slices.ContainsFunc(tour.report.Breaches, func(b model.Breach) bool { return b.Rule == model.Overloaded })
	switch call := w.visits[v]; {
	case overloaded || needed > shift.To-shift.From:
		return ToursFull
	case call.Visit.Starts() != AnyTime:
		return AllBusy
	case call.Visit.Blood && len(w.settings.Cutoffs) > 0:
		return BusyTillLate
	}
	return NoGap
}

func obstacleOf(rule model.Rule) Obstacle {
	switch rule {
	case model.SkillLacking:
		return NoSkill
	case model.PinnedElsewhere, model.NurseAvoided:
		return NoneAllowed
	case model.Overloaded:
		return TooHeavy
	case model.AfterWindow:
		return WindowTooSoon
	case model.NoCutoffLeft, model.SamplesLate, model.SamplesSpoiled:
		return PastCutoffs
	default:
		return PastShifts
	}
}
