package model

// Time is an instant or a duration, in the problem's one unit.
type Time int64

// Cost is measured in driving time: the price of a thing is the driving that the clinic would accept to avoid it.
type Cost int64

// Load is an amount of care points: a visit's demand, or a nurse's capacity.
type Load int64

// Place is a location: a row and a column of the travel matrix.
type Place int

// Clinic is the depot: the place where samples are handed in, and where tours start and end by default.
const Clinic Place = 0

type (
	// NurseID names a nurse in problems and plans.
	NurseID string
	// VisitID names a visit in problems and plans.
	VisitID string
	// SectorID names a sector. The empty one is no sector.
	SectorID string
	// Skill is something that a visit needs and that a nurse has.
	Skill string
)

// Span is a stretch of time that includes both its ends.
type Span struct{ From, To Time }

// SectorPair says that two sectors are next to each other, both ways.
type SectorPair [2]SectorID

// Position is a point of the plane, for pictures and clustering only.
type Position [2]float64

// Matrix holds the time from each place (row) to each place (column). It may be asymmetric and may
// break the triangle inequality.
type Matrix [][]Time

// Problem is one day to plan. It must not change once it is given to [NewRules].
type Problem struct {
	Name string `json:"name,omitempty"`
	// Cutoffs are the times at which samples leave for the laboratory. Without any, a draw is an
	// ordinary visit.
	Cutoffs         []Time `json:"cutoffs,omitempty"`
	DropoffDuration Time   `json:"dropoff_duration,omitempty"`
	// WaitStep makes a wait for a later cut-off end on a multiple of it, such as a printable minute.
	// Schedules are then the best of those that do, while [Rules.Check] accepts any wait.
	WaitStep Time `json:"wait_step,omitempty"`
	// LeaveMargin, if set, has each nurse leave as late as the tour allows at the same cost, less this much.
	LeaveMargin *Time `json:"leave_margin,omitempty"`
	// Variation says how much visits and drives vary on the road; nil is [UsualVariation]. It changes plans only if
	// Costs.LateSample or Costs.LateVisit is set.
	Variation  *Variation   `json:"variation,omitempty"`
	Costs      Costs        `json:"costs"`
	Neighbours []SectorPair `json:"neighbours,omitempty"`
	Nurses     []Nurse      `json:"nurses"`
	Visits     []Visit      `json:"visits"`
	Links      []Link       `json:"links,omitempty"`
	Positions  []Position   `json:"positions,omitempty"`
	Travel     Matrix       `json:"travel"`
}

// Costs price the choice of a nurse for a visit, and the limits that are soft.
type Costs struct {
	// Continuity is paid for each visit made by another nurse than its FollowUp.
	Continuity Cost `json:"continuity"`
	// NeighbourSector is paid for each visit in a sector next to its nurse's, and FarSector for each further away.
	NeighbourSector Cost `json:"neighbour_sector"`
	FarSector       Cost `json:"far_sector"`
	// Change is paid for each visit made by another nurse than its PlannedWith.
	Change Cost `json:"change,omitempty"`
	// Overtime is paid for each unit of time past a shift, and OutsidePreferred for each by which a visit starts
	// outside its preferred window.
	Overtime         Cost `json:"overtime,omitempty"`
	OutsidePreferred Cost `json:"outside_preferred,omitempty"`
	// Latest is paid for each unit of the most by which any one visit starts after its preferred window.
	Latest Cost `json:"latest,omitempty"`
	// Uneven prices uneven loads; see [Rules.Unevenness].
	Uneven Cost `json:"uneven,omitempty"`
	// LateSample and LateVisit price each sample and each visit that is late on the road. They add to a plan's expected
	// cost, and change neither its cost nor what is legal; see [Report.Risk].
	LateSample Cost `json:"late_sample,omitempty"`
	LateVisit  Cost `json:"late_visit,omitempty"`
}

// Nurse is someone who may be given a tour: a vehicle, in routing terms.
type Nurse struct {
	ID     NurseID  `json:"id"`
	Sector SectorID `json:"sector,omitempty"`
	OnCall bool     `json:"on_call"`
	// Cost is the fixed cost, which is paid if the nurse gets a tour.
	Cost Cost `json:"cost"`
	// Shift is the span in which the whole tour must lie; nil is any time.
	Shift  *Span   `json:"shift,omitempty"`
	Skills []Skill `json:"skills,omitempty"`
	// Overtime is how long after the shift the tour may end.
	Overtime Time   `json:"overtime,omitempty"`
	Break    *Break `json:"break,omitempty"`
	// Meetings lie within the shift, and overlap neither each other nor OffDuty.
	Meetings []Meeting `json:"meetings,omitempty"`
	// OffDuty splits the shift into two rounds. A tour may keep to either. One that has both is at EndPlace in between,
	// without samples.
	OffDuty *Span `json:"off_duty,omitempty"`
	// MaxLoad is the capacity, which limits the sum of the visits' loads; 0 is no limit.
	MaxLoad    Load  `json:"max_load,omitempty"`
	StartPlace Place `json:"start_place,omitempty"`
	EndPlace   Place `json:"end_place,omitempty"`
	// Underway is set for a vehicle en route: the tour has begun. StartPlace and Shift.From then say where and when
	// the nurse is free, and the nurse has a tour even with no visit left.
	Underway *Underway `json:"underway,omitempty"`
	// Locked keeps the nurse out of the search: the tour is exactly LockedVisits, in order, legal or not.
	Locked       bool      `json:"locked,omitempty"`
	LockedVisits []VisitID `json:"locked_visits,omitempty"`
}

// Break is a pause that must start within its window, either before the nurse leaves or between two stops. A nurse
// who is back by the end of the window takes it afterwards.
type Break struct {
	Duration Time `json:"duration"`
	Window   Span `json:"window"`
}

// Underway is the state of a vehicle en route: what the rules need to know of a tour that has begun.
type Underway struct {
	// Cutoff is when the nurse's latest batch is or was due, or 0 if nothing was drawn. That cut-off and all earlier
	// ones are closed to new batches.
	Cutoff Time `json:"cutoff,omitempty"`
	// Carrying says that this batch is not handed in yet.
	Carrying bool `json:"carrying,omitempty"`
	// Delay, if set, says how far from the start of the shift the nurse may really be free.
	Delay *Delay `json:"delay,omitempty"`
	// Samples is the size of a batch that is carried, for the cost of its being late; 0 counts as 1.
	Samples int `json:"samples,omitempty"`
	// Spoils, if set, is the earliest time at which a sample in the car spoils.
	Spoils Time `json:"spoils,omitempty"`
	// Load is the total load of the visits already made.
	Load Load `json:"load,omitempty"`
}

// Visit is one call at a patient's home.
type Visit struct {
	ID       VisitID `json:"id"`
	Place    Place   `json:"place"`
	Duration Time    `json:"duration"`
	// Window is the hard time window for the start of the visit; nil is any time.
	Window *Span `json:"window,omitempty"`
	// Windows, in the place of Window, lets the visit start in any one of several.
	Windows []Span   `json:"windows,omitempty"`
	Blood   bool     `json:"blood,omitempty"`
	Sector  SectorID `json:"sector,omitempty"`
	// Preferred is a soft time window: the part of Window in which the start costs nothing; nil is all of it.
	Preferred *Span `json:"preferred,omitempty"`
	// Keeps, if set, is the sample's stability, a maximum ride time: the most time from the start of the draw to the
	// arrival at the clinic.
	Keeps Time `json:"keeps,omitempty"`
	// FollowUp is the patient's primary nurse, for continuity of care. That nurse may be off, and so absent from the
	// problem.
	FollowUp NurseID `json:"follow_up,omitempty"`
	// PinnedTo is the only nurse who may make the visit.
	PinnedTo NurseID `json:"pinned_to,omitempty"`
	// Avoid lists nurses who may not make it.
	Avoid []NurseID `json:"avoid,omitempty"`
	// PlannedWith is its nurse in an earlier plan; see Costs.Change.
	PlannedWith NurseID `json:"planned_with,omitempty"`
	Skills      []Skill `json:"skills,omitempty"`
	Load        Load    `json:"load,omitempty"`
	// UnservedCost is the penalty for leaving the visit out of every tour.
	UnservedCost Cost `json:"unserved_cost"`
}
