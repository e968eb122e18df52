// Package model states the home-care routing problem: what a plan is, when it is legal and what it
// costs. Searches, hand edits and printed times all ask it, so that the rules exist once.
//
// A [Problem] and a [Plan] mirror the JSON files of docs/rules.md. [NewRules] validates a problem;
// [Rules.Plan] times any orders of visits, and [Rules.Check] judges any plan.
package model

// Time is an instant or a duration, in the problem's one unit.
type Time int64

// Cost is the driving time that the clinic would accept to avoid the thing priced.
type Cost int64

// Load is an amount of care points.
type Load int64

// Place is a row and a column of the travel matrix.
type Place int

// Clinic is the place where samples are handed in.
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
	// LeaveMargin, if set, has each nurse leave as late as her tour allows at the same cost, less this much.
	LeaveMargin *Time        `json:"leave_margin,omitempty"`
	Costs       Costs        `json:"costs"`
	Neighbours  []SectorPair `json:"neighbours,omitempty"`
	Nurses      []Nurse      `json:"nurses"`
	Visits      []Visit      `json:"visits"`
	Positions   []Position   `json:"positions,omitempty"`
	Travel      Matrix       `json:"travel"`
}

// Costs price the choice of a nurse for a visit, and the limits that are soft.
type Costs struct {
	Continuity      Cost `json:"continuity"`
	NeighbourSector Cost `json:"neighbour_sector"`
	FarSector       Cost `json:"far_sector"`
	// Change is paid for each visit made by another nurse than its PlannedWith.
	Change Cost `json:"change,omitempty"`
	// Overtime is paid for each unit of time past a shift, and OutsidePreferred for each by which a visit starts
	// outside its preferred window.
	Overtime         Cost `json:"overtime,omitempty"`
	OutsidePreferred Cost `json:"outside_preferred,omitempty"`
	// Uneven prices uneven loads; see [Rules.Unevenness].
	Uneven Cost `json:"uneven,omitempty"`
}

// Nurse is someone who may be given a tour.
type Nurse struct {
	ID     NurseID  `json:"id"`
	Sector SectorID `json:"sector,omitempty"`
	OnCall bool     `json:"on_call"`
	// Cost is paid if she gets a tour.
	Cost Cost `json:"cost"`
	// Shift holds her whole tour; nil is any time.
	Shift  *Span   `json:"shift,omitempty"`
	Skills []Skill `json:"skills,omitempty"`
	// Overtime is how long after her shift she may be back.
	Overtime Time   `json:"overtime,omitempty"`
	Break    *Break `json:"break,omitempty"`
	// MaxLoad limits the sum of her visits' loads; 0 is no limit.
	MaxLoad    Load  `json:"max_load,omitempty"`
	StartPlace Place `json:"start_place,omitempty"`
	EndPlace   Place `json:"end_place,omitempty"`
	// Underway is set when her morning has begun. StartPlace and Shift.From then say where and when
	// she is free, and she has a tour even with no visit left.
	Underway *Underway `json:"underway,omitempty"`
	// Locked keeps her out of the search: she makes exactly LockedVisits, in order, legal or not.
	Locked       bool      `json:"locked,omitempty"`
	LockedVisits []VisitID `json:"locked_visits,omitempty"`
}

// Break starts within its window: before the nurse leaves, or between two stops. One who is back by the end of
// the window takes it afterwards.
type Break struct {
	Duration Time `json:"duration"`
	Window   Span `json:"window"`
}

// Underway is what the rules remember of a tour that has begun.
type Underway struct {
	// Cutoff is the one at which her latest batch is or was due; 0 if she has drawn nothing. It and
	// all earlier ones are closed to new batches.
	Cutoff Time `json:"cutoff,omitempty"`
	// Carrying says that this batch is not handed in yet.
	Carrying bool `json:"carrying,omitempty"`
	// Spoils, if set, is when the first of the samples that she carries does.
	Spoils Time `json:"spoils,omitempty"`
	// Load is that of the visits that she has made.
	Load Load `json:"load,omitempty"`
}

// Visit is one call at a patient's home.
type Visit struct {
	ID       VisitID `json:"id"`
	Place    Place   `json:"place"`
	Duration Time    `json:"duration"`
	// Window holds the start of the visit; nil is any time.
	Window *Span    `json:"window,omitempty"`
	Blood  bool     `json:"blood,omitempty"`
	Sector SectorID `json:"sector,omitempty"`
	// Preferred is the part of the window in which the start costs nothing; nil is all of it.
	Preferred *Span `json:"preferred,omitempty"`
	// Keeps, if set, is the most time from the start of a draw to the clinic.
	Keeps Time `json:"keeps,omitempty"`
	// FollowUp is the patient's own nurse. She may be off, and so absent from the problem.
	FollowUp NurseID `json:"follow_up,omitempty"`
	// PinnedTo is the only nurse who may make the visit.
	PinnedTo NurseID `json:"pinned_to,omitempty"`
	// Avoid lists nurses who may not make it.
	Avoid []NurseID `json:"avoid,omitempty"`
	// PlannedWith is its nurse in an earlier plan; see Costs.Change.
	PlannedWith  NurseID `json:"planned_with,omitempty"`
	Skills       []Skill `json:"skills,omitempty"`
	Load         Load    `json:"load,omitempty"`
	UnservedCost Cost    `json:"unserved_cost"`
}
