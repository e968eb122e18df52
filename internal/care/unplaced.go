package care

import (
	"tournee/solver/model"
)

// Unplaced is a visit that no tour makes.
type Unplaced struct {
	Call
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
)

// obstacle asks the rules what each nurse would meet if this were her only visit, and gives the
// answer of the one who gets farthest.
func (w *Workday) obstacle(v model.VisitIndex, b *Board, plan *Plan) Obstacle {
	// Trying every place for hundreds of visits would take seconds.
	const mostLooked = 25
	if !b.Planned || w.rules == nil {
		return NotPlanned
	}
	if pin := w.calls[v].Visit.Pin; pin != 0 && !w.works(pin) {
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
		case len(alone.Breaches) > 0:
			met[obstacleOf(alone.Breaches[0].Rule)] = true
		case w.rules.Problem().Nurses[n].Locked:
			met[OnlyLocked] = true
		case !out:
			met[NurseIdle] = true
		case len(b.Unplaced) >= mostLooked:
			met[NotPlaced] = true
		default:
			if base := w.try(nurse, w.order(plan, nurse), ""); w.tryBest(base, v).fitsAfter(base) {
				return FitsNow
			}
			met[ToursFull] = true
		}
	}
	for _, obstacle := range []Obstacle{NurseIdle, NotPlaced, ToursFull, OnlyLocked, TooHeavy, PastShifts, PastCutoffs, WindowTooSoon, NoneAllowed, NoSkill} {
		if met[obstacle] {
			return obstacle
		}
	}
	return NoNurse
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
