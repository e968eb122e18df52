package care

import (
	"cmp"
	"slices"
)

// Call is a line of the call list: what to tell a patient about a visit.
type Call struct {
	Detail VisitDetail `json:"visit"`
	// Nurse and Between are zero for a visit that was announced, and is no longer in the plan.
	Nurse     NurseID `json:"nurse,omitempty"`
	NurseName string  `json:"nurse_name,omitempty"`
	Between   Hours   `json:"between,omitzero"`
	// Mark says why the patient must be called again, and Was is the range that the list before gave.
	Mark CallMark `json:"mark,omitempty"`
	Was  Hours    `json:"was,omitzero"`
}

// CallMark is how a call differs from that of the list before.
type CallMark string

// The marks. A call that needs no repeating has none.
const (
	CallNew        CallMark = "new"
	CallOtherTime  CallMark = "other_time"
	CallOtherNurse CallMark = "other_nurse"
	CallOff        CallMark = "off"
)

// CallList lists the visits still to come on a board, by patient. It marks what differs from the last call list that
// was handed out for that day. If nothing does, it repeats that list's marks.
func CallList(c *Clinic, board *Board) []Call {
	earlier, isUpdate := lastCallList(c, board.Date)
	told := map[VisitID]Call{}
	for _, call := range earlier {
		told[call.Detail.Visit.ID] = call
	}

	calls := []Call{}
	placed := map[VisitID]bool{}
	for _, tour := range board.Tours {
		for _, stop := range tour.Stops {
			placed[stop.Detail.Visit.ID] = true
			if stop.Kind == AtVisit && !stop.Begun && !stop.Detail.Erased {
				calls = append(calls, newCall(tour, stop, told[stop.Detail.Visit.ID], isUpdate))
			}
		}
	}
	for _, call := range earlier {
		if !placed[call.Detail.Visit.ID] && call.Mark != CallOff && !call.Detail.Erased {
			calls = append(calls, Call{Detail: call.Detail, Mark: CallOff, Was: call.Between})
		}
	}

	if !slices.ContainsFunc(calls, func(call Call) bool { return call.Mark != "" }) {
		calls = withMarksOf(calls, earlier)
	}
	slices.SortStableFunc(calls, func(a, b Call) int {
		return cmp.Or(
			compareNames(a.Detail.Patient.Label(), b.Detail.Patient.Label()),
			cmp.Compare(cmp.Or(a.Between, a.Was).From, cmp.Or(b.Between, b.Was).From))
	})
	return calls
}

func lastCallList(c *Clinic, date Date) ([]Call, bool) {
	for _, printing := range slices.Backward(c.Printed(date)) {
		if len(printing.Board.Calls) > 0 {
			return printing.Board.Calls, true
		}
	}
	return nil, false
}

// newCall keeps the range that the patient was told for as long as it nearly holds the likely one.
func newCall(tour Tour, stop Stop, told Call, isUpdate bool) Call {
	// Nobody is called again for a few minutes.
	const leeway = 5

	likely := stop.likelyStart()
	call := Call{
		Detail:    stop.Detail,
		Nurse:     tour.Nurse.ID,
		NurseName: tour.Nurse.Label(),
		Between:   inQuarterHours(likely),
	}
	switch {
	case !isUpdate:
	case told.Nurse == 0:
		call.Mark = CallNew
	case likely.From < told.Between.From-leeway || likely.To > told.Between.To+leeway:
		call.Mark = CallOtherTime
		call.Was = told.Between
	case told.Nurse != call.Nurse:
		call.Mark = CallOtherNurse
		call.Between = told.Between
	default:
		call.Between = told.Between
	}
	return call
}

// withMarksOf gives unchanged calls the marks that they had, so that a second copy of a list is like the first.
func withMarksOf(calls, earlier []Call) []Call {
	for _, old := range earlier {
		i := slices.IndexFunc(calls, func(call Call) bool { return call.Detail.Visit.ID == old.Detail.Visit.ID })
		switch {
		case i >= 0:
			calls[i].Mark = old.Mark
			calls[i].Was = old.Was
		case old.Mark == CallOff && !old.Detail.Erased:
			calls = append(calls, old)
		}
	}
	return calls
}

func (s Stop) likelyStart() Hours {
	if s.HasForecast() {
		return s.Forecast.Start
	}
	return Hours{From: s.Start, To: s.Start}
}

// inQuarterHours widens a range to whole quarters of an hour, and to at least one.
func inQuarterHours(h Hours) Hours {
	const quarter = 15
	from := h.From / quarter * quarter
	to := (h.To + quarter - 1) / quarter * quarter
	return Hours{From: from, To: max(to, from+quarter)}
}
