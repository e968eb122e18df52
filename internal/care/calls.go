package care

import (
	"cmp"
	"maps"
	"slices"
)

// Call is a line of the call list: what to tell a patient about a visit.
type Call struct {
	Detail VisitDetail `json:"visit"`
	// Nurse and Between are zero for a visit that was announced, and is in no tour.
	Nurse     NurseID `json:"nurse,omitempty"`
	NurseName string  `json:"nurse_name,omitempty"`
	Between   Hours   `json:"between,omitzero"`
	// MayBeLate says that the visit is at risk of starting after its window.
	MayBeLate bool `json:"may_be_late,omitempty"`
	// Mark says why the patient must be called again, and Was is the range that was announced before.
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
	CallUnplaced   CallMark = "unplaced" // still due, but without a nurse for now
	CallOff        CallMark = "off"
)

// CallList lists the visits still to come on a board, by patient. It marks what differs from the last call list that
// was handed out for that day. If nothing does, it repeats that list's marks.
func CallList(c *Clinic, board *Board) []Call {
	earlier, isUpdate := lastCallList(c, board.Date)
	told := announcedCalls(earlier, board)

	var calls []Call
	for _, tour := range board.Tours {
		for _, stop := range tour.Stops {
			if stop.CountsAsVisit() && !stop.Begun && !stop.Detail.Erased {
				calls = append(calls, newCall(tour, stop, board.Now, told[stop.Detail.Visit.ID], isUpdate))
			}
			delete(told, stop.Detail.Visit.ID)
		}
	}
	changed := slices.ContainsFunc(calls, func(call Call) bool { return call.Mark != "" })
	for _, id := range slices.Sorted(maps.Keys(told)) {
		call := Call{Detail: told[id].Detail, Mark: CallOff, Was: told[id].announced()}
		if unplaced, isDue := board.UnplacedVisit(id); isDue {
			call.Detail = unplaced.VisitDetail
			call.Mark = CallUnplaced
		}
		changed = changed || call.Mark != told[id].Mark
		calls = append(calls, call)
	}
	if !changed {
		calls = withMarksOf(calls, earlier)
	}

	// The name or the phone of a patient whose visit is off may have been corrected since.
	for i := range calls {
		if patient, known := c.Patients[calls[i].Detail.Patient.ID]; known {
			calls[i].Detail.Patient.Name = patient.Name
			calls[i].Detail.Patient.Phone = patient.Phone
		}
	}
	slices.SortStableFunc(calls, func(a, b Call) int {
		return cmp.Or(
			compareNames(a.Detail.Patient.Label(), b.Detail.Patient.Label()),
			cmp.Compare(a.announced().From, b.announced().From))
	})
	return calls
}

// announced is the range that the patient was last given.
func (c Call) announced() Hours { return cmp.Or(c.Between, c.Was) }

// announcedCalls gives the calls of a list whose patients still expect a visit, by that visit's id on the board. A
// visit that was deleted and entered again has another id, but is the same for the patient.
func announcedCalls(list []Call, board *Board) map[VisitID]Call {
	told := map[VisitID]Call{}
	for _, call := range list {
		if call.Mark != CallOff && !call.Detail.Erased {
			told[call.Detail.Visit.ID] = call
		}
	}

	placements := board.placements()
	for _, id := range slices.Sorted(maps.Keys(told)) {
		if slices.ContainsFunc(placements, func(p Placement) bool { return p.Visit.ID == id }) {
			continue
		}
		twin := slices.IndexFunc(placements, func(p Placement) bool {
			_, wasTold := told[p.Visit.ID]
			return !wasTold && sameOnSheet(p.VisitDetail, told[id].Detail)
		})
		if twin >= 0 {
			told[placements[twin].Visit.ID] = told[id]
			delete(told, id)
		}
	}
	return told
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
func newCall(tour Tour, stop Stop, now Clock, told Call, isUpdate bool) Call {
	// Nobody is called again for a few minutes.
	const leeway = 5

	likely := stop.likelyStart()
	call := Call{
		Detail:    stop.Detail,
		Nurse:     tour.Nurse.ID,
		NurseName: tour.Nurse.Label(),
		Between:   inQuarterHours(likely),
		MayBeLate: stop.IsAtRisk(),
	}
	// A new range must not begin in the past.
	call.Between.From = max(call.Between.From, min(now, stop.Start))
	switch {
	case !isUpdate:
	case told.Mark == CallUnplaced:
		call.Mark = CallOtherTime
		call.Was = told.Was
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
