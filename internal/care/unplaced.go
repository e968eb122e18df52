package care

import "tournee/solver/model"

// Unplaced is a visit that no tour makes.
type Unplaced struct {
	Call
	Obstacle Obstacle `json:"obstacle"`
}

// Obstacle is why a visit is not placed.
type Obstacle string

// The obstacles, from the plainest to the most general.
const (
	NotPlanned    Obstacle = "not_planned"
	NoPosition    Obstacle = "no_position"
	NoNurse       Obstacle = "no_nurse"
	NoSkill       Obstacle = "no_skill"
	NoneAllowed   Obstacle = "none_allowed" // those with the skills are avoided, or it is kept for another
	TooHeavy      Obstacle = "too_heavy"
	WindowTooSoon Obstacle = "window_too_soon"
	PastCutoffs   Obstacle = "past_cutoffs"
	PastShifts    Obstacle = "past_shifts"
	NurseIdle     Obstacle = "nurse_idle" // a nurse without a tour could make it
	ToursFull     Obstacle = "tours_full"
)

// obstacle asks the rules what each nurse would meet if this were her only visit, and gives the
// answer of the one who gets farthest.
func (w *Workday) obstacle(v model.VisitIndex, b *Board) Obstacle {
	if !b.Planned || w.rules == nil {
		return NotPlanned
	}
	met := map[Obstacle]bool{}
	for n, duty := range w.duties {
		obstacle := ToursFull
		if _, out := b.Tour(duty.Nurse.ID); !out {
			obstacle = NurseIdle
		}
		if breaches := w.rules.Try(model.NurseIndex(n), []model.VisitIndex{v}); len(breaches) > 0 {
			obstacle = obstacleOf(breaches[0].Rule)
		}
		met[obstacle] = true
	}
	for _, obstacle := range []Obstacle{NurseIdle, ToursFull, TooHeavy, PastShifts, PastCutoffs, WindowTooSoon, NoneAllowed, NoSkill} {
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
	case model.NoCutoffLeft, model.SamplesLate:
		return PastCutoffs
	default:
		return PastShifts
	}
}
