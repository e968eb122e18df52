package care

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
	NeedsTwo       Obstacle = "needs_two"     // nurses who are free at once
	NoSecondSkill  Obstacle = "no_second_skill"
	ImpossibleGap  Obstacle = "impossible_gap" // its own, or that of the next visit
	NotInGap       Obstacle = "not_in_gap"     // no nurse is free when the patient's other visits allow it
	// With these three, some tour has time enough, but not at the right time.
	AllBusy      Obstacle = "all_busy"
	BusyTillLate Obstacle = "busy_till_late" // for the laboratory's cut-offs
	NoGap        Obstacle = "no_gap"
)
