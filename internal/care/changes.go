package care

import "slices"

// Changes is how one plan differs from an earlier one.
type Changes struct {
	// Moves has first the visits that lose their place.
	Moves         []Move
	Before, After Summary
	// Retimed counts the other visits that start at another time.
	Retimed int
	// Unheld are the visits left out whose pin or fixed time cannot hold.
	Unheld []Unplaced
}

// Move is a visit that changes nurse. The zero nurse means unplaced.
type Move struct {
	Call     Call
	From, To Nurse
	Start    Clock
}

// ChangesFrom compares the board with an earlier one of its day.
func (b *Board) ChangesFrom(earlier *Board) Changes {
	c := Changes{Before: earlier.Summary(), After: b.Summary()}
	was := map[VisitID]Move{}
	for _, tour := range earlier.Tours {
		for _, stop := range tour.Stops {
			was[stop.Call.Visit.ID] = Move{From: tour.Nurse, Start: stop.Start}
		}
	}
	for _, u := range b.Unplaced {
		if old, placed := was[u.Visit.ID]; placed {
			c.Moves = append(c.Moves, Move{Call: u.Call, From: old.From})
		}
		if u.Visit.Pin != 0 || u.Visit.Fixed != 0 {
			c.Unheld = append(c.Unheld, u)
		}
	}
	for _, tour := range b.Tours {
		for _, stop := range tour.Stops {
			switch old := was[stop.Call.Visit.ID]; {
			case stop.Kind != AtVisit:
			case old.From.ID != tour.Nurse.ID:
				c.Moves = append(c.Moves, Move{stop.Call, old.From, tour.Nurse, stop.Start})
			case old.Start != stop.Start:
				c.Retimed++
			}
		}
	}
	return c
}

// Question is a what-if that takes a search to answer.
type Question struct {
	// suppose changes the day for the search, and adopt what must then change for good.
	suppose, adopt func(*Edit)
}

// WithOwnNurse asks what it takes to give a visit to its follow-up nurse.
func WithOwnNurse(date Date, call Call) Question {
	pin := func(e *Edit) { e.Pin(date, call.Patient.FollowUp, call.Visit.ID) }
	return Question{pin, pin}
}

// WithoutNurse asks what it takes to do without the rest of a nurse's tour, and call nobody in.
func WithoutNurse(board *Board, nurse NurseID) Question {
	date := board.Date
	adopt := func(e *Edit) {
		e.Lock(date, nurse, false)
		for _, v := range e.Day(date).Visits {
			if v.Pin == nurse {
				e.Pin(date, 0, v.ID)
			}
		}
	}
	return Question{func(e *Edit) {
		e.MarkAbsent(date, nurse, true)
		for _, duty := range slices.DeleteFunc(slices.Clone(board.Idle), func(d Duty) bool { return !d.Nurse.OnCall }) {
			e.SetAttendance(date, Attendance{}, duty.Nurse.ID)
		}
	}, adopt}
}

// Ask gives the day that a question is about, and leaves the clinic as it is.
func (c *Clinic) Ask(date Date, q Question) (*Workday, error) { return c.suppose(date, q.suppose) }

// Adopt makes the answer to a question the day's plan.
func (e *Edit) Adopt(date Date, q Question, plan *Plan) {
	q.adopt(e)
	e.PutPlan(date, plan)
}
