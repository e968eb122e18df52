package care

import "slices"

// Changes is how one plan differs from an earlier one.
type Changes struct {
	// Moves has first the visits that lose their place.
	Moves         []Move
	Before, After Summary
	// Retimed are the other visits that start at another time.
	Retimed []Move
	// Joining had no tour before.
	Joining []Nurse
	// Unpinned were pinned, and are no longer.
	Unpinned []Call
	// Unheld are the visits left out whose pin or fixed time cannot hold.
	Unheld []Unplaced
}

// Move is a visit that changes nurse. The zero nurse means unplaced.
type Move struct {
	Call     Call
	From, To Nurse
	// Was and Start are its times before and after, or 0.
	Was, Start Clock
}

// ChangesFrom compares the board with an earlier one of its day.
func (b *Board) ChangesFrom(earlier *Board) Changes {
	c := Changes{Before: earlier.Summary(), After: b.Summary()}
	was := map[VisitID]Move{}
	for _, tour := range earlier.Tours {
		for _, stop := range tour.Stops {
			was[stop.Call.Visit.ID] = Move{From: tour.Nurse, Was: stop.Start}
		}
	}
	for _, u := range b.Unplaced {
		if old, placed := was[u.Visit.ID]; placed {
			c.Moves = append(c.Moves, Move{Call: u.Call, From: old.From, Was: old.Was})
		}
		if u.Visit.Pin != 0 || u.Visit.Fixed != 0 {
			c.Unheld = append(c.Unheld, u)
		}
	}
	for _, old := range earlier.calls() {
		if old.Visit.Pin != 0 {
			if call, due := b.Call(old.Visit.ID); due && call.Visit.Pin == 0 {
				c.Unpinned = append(c.Unpinned, old)
			}
		}
	}
	for _, tour := range b.Tours {
		if _, out := earlier.Tour(tour.Nurse.ID); !out {
			c.Joining = append(c.Joining, tour.Nurse)
		}
		for _, stop := range tour.Stops {
			switch old := was[stop.Call.Visit.ID]; {
			case stop.Kind != AtVisit:
			case old.From.ID != tour.Nurse.ID:
				c.Moves = append(c.Moves, Move{stop.Call, old.From, tour.Nurse, old.Was, stop.Start})
			case old.Was != stop.Start:
				c.Retimed = append(c.Retimed, Move{stop.Call, old.From, tour.Nurse, old.Was, stop.Start})
			}
		}
	}
	return c
}

// Question is a what-if that takes a search to answer.
type Question struct {
	// change is part of the answer, and suppose holds only for the search, as does sparing a nurse.
	change, suppose func(*Edit)
	spared          NurseID
	// On is the day that it is about, if not the one that is looked at.
	On Date
}

// WithOwnNurse asks what it takes to give a visit to its follow-up nurse.
func WithOwnNurse(date Date, call Call) Question {
	return Question{suppose: func(*Edit) {}, change: func(e *Edit) {
		e.TakeOff(date, call.Visit.ID)
		e.Pin(date, call.Patient.FollowUp, call.Visit.ID)
	}}
}

// WithoutNurse asks what it takes to do without the rest of a nurse's tour, and call nobody in.
func WithoutNurse(board *Board, nurse NurseID) Question {
	date := board.Date
	return Question{
		spared: nurse,
		change: func(e *Edit) {
			e.Lock(date, nurse, false)
			for _, visit := range e.Day(date).Plan.order(nurse) {
				e.TakeOff(date, visit)
			}
		},
		suppose: func(e *Edit) {
			for _, duty := range slices.DeleteFunc(slices.Clone(board.Idle), func(d Duty) bool { return !d.Nurse.OnCall }) {
				e.SetAttendance(date, Attendance{}, duty.Nurse.ID)
			}
		},
	}
}

// Ask gives the day that a question is about, and leaves the clinic as it is.
func (c *Clinic) Ask(date Date, q Question) (*Workday, error) {
	trial := c.Edit(func(e *Edit) {
		q.change(e)
		q.suppose(e)
	})
	defer c.Apply(trial.Reversed())
	return c.workday(date, q.spared)
}

// Adopt makes the answer to a question the day's plan.
func (e *Edit) Adopt(date Date, q Question, plan *Plan) {
	q.change(e)
	e.PutPlan(date, plan)
}
