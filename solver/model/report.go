package model

// Report is the verdict on a plan: its cost, its constraint violations, and its times in detail.
type Report struct {
	Parts    Parts
	Breaches []Breach
	// Risk estimates the expected cost of the samples and visits that are late on the road. The plan's expected cost is
	// the total of Parts, plus Risk.
	Risk Cost
	// Timings[t] has one entry for each stop of Plan.Tours[t], and a last one for the end of the
	// tour. It is nil for a tour that names an unknown nurse or visit.
	Timings [][]Timing
	// Meetings[t] lists, in order, the meetings and the time off of Plan.Tours[t]. The timing of the stop after one is
	// for the drive from there. Meetings is nil if no tour's nurse has any.
	Meetings [][]MeetingTiming
}

// Parts is the breakdown of a cost by what it pays for.
type Parts struct {
	Travel, Nurses, Continuity, Sector, Change, Unserved Cost
	Overtime, OutsidePreferred, Uneven, Latest           Cost
}

// Total is the sum of the parts.
func (p Parts) Total() Cost {
	return p.Travel + p.Nurses + p.Continuity + p.Sector + p.Change + p.Unserved +
		p.Overtime + p.OutsidePreferred + p.Uneven + p.Latest
}

// Timing is what happens on the way to a stop and at it. Between Arrive and Start the nurse waits.
type Timing struct {
	Depart, Arrive, Start, End Time
	// Driving is the travel time from the previous stop.
	Driving Time
	// Break is set if the nurse takes the break on the way here, or before leaving for the first stop.
	Break *Span
	// Spoils is set at a draw or a hand-in: the earliest time at which a sample of the batch spoils, or 0.
	Spoils Time
	// Batch says that samples are drawn or handed in here, and Due is then their cut-off.
	Batch bool
	Due   Time
	// NotBefore is set on a first draw that would be due at an earlier cut-off if it began sooner.
	NotBefore Time
}

// Rule names a constraint that a plan can violate.
type Rule string

// The rules that a plan can break. Where an amount applies, it is in [Breach.By].
const (
	VisitMissing    Rule = "visit_missing"
	VisitRepeated   Rule = "visit_repeated"
	UnknownVisit    Rule = "unknown_visit"
	UnknownNurse    Rule = "unknown_nurse"
	NurseRepeated   Rule = "nurse_repeated"
	TourMissing     Rule = "tour_missing" // of a nurse who is under way
	LockBroken      Rule = "lock_broken"
	LeavesEarly     Rule = "leaves_early"
	BackLate        Rule = "back_late"
	OutOfReach      Rule = "out_of_reach" // the stop starts before the nurse can be there
	BeforeWindow    Rule = "before_window"
	AfterWindow     Rule = "after_window"
	SkillLacking    Rule = "skill_lacking"
	PinnedElsewhere Rule = "pinned_elsewhere"
	NurseAvoided    Rule = "nurse_avoided"
	Overloaded      Rule = "overloaded"
	NoCutoffLeft    Rule = "no_cutoff_left"
	SamplesLate     Rule = "samples_late"
	SamplesKept     Rule = "samples_kept" // the tour ends away from the clinic with a batch
	SamplesSpoiled  Rule = "samples_spoiled"
	BreakMissed     Rule = "break_missed"
	LateForMeeting  Rule = "late_for_meeting" // its Stop is the one after the meeting
	RoundEndsLate   Rule = "round_ends_late"  // the same, for the time off in a split shift
	EmptyDropoff    Rule = "empty_dropoff"
	GapTooShort     Rule = "gap_too_short"
	GapTooLong      Rule = "gap_too_long"
	Overlapping     Rule = "overlapping"
	NotSameNurse    Rule = "not_same_nurse"
	NotTwoNurses    Rule = "not_two_nurses"
	MadeAlone       Rule = "made_alone" // without the visit that must be made with it
	WrongCost       Rule = "wrong_cost"
)

// NoStop is the Stop of a breach that concerns a whole tour, or no tour.
const NoStop = -1

// Breach is a constraint violation: one broken rule. Fields that do not apply to its rule are zero.
type Breach struct {
	Rule  Rule
	Nurse NurseID
	// Stop is an index into the tour's Stops, or len(Stops) for the end of the tour, or NoStop.
	Stop int
	// Visit is the visit concerned; for late or kept samples, the first draw of the batch.
	Visit VisitID
	// Other is the other visit of a link.
	Other VisitID
	// At is when it happens, and By how far that is from what the rule allows.
	At, By Time
	// Excess is the load over the maximum.
	Excess Load
}
