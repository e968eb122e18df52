package planning

import (
	"maps"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// RemedyKind is a way to make room for a visit.
type RemedyKind string

// The means, the gentlest first.
const (
	GiveToNurse  RemedyKind = "give"
	CallIn       RemedyKind = "call_in"
	Release      RemedyKind = "release" // its pin, its firm follow-up or its fixed time
	MoveAnother  RemedyKind = "move_another"
	WidenWindow  RemedyKind = "widen"
	OutOfHours   RemedyKind = "out_of_hours" // a window that reaches outside the visiting hours
	EarlierShift RemedyKind = "earlier_shift"
	LongerShift  RemedyKind = "longer_shift"
	AskToWork    RemedyKind = "ask_to_work"
	PutOff       RemedyKind = "put_off"
)

// Remedy is a change that gets an unplaced visit placed.
type Remedy struct {
	Kind RemedyKind
	// Nurse then makes the visit, at Start.
	Nurse care.Nurse
	Start care.Clock
	// By is the widening or the lengthening.
	By care.Minutes
	// Other is the visit that is moved to Taker, or put off.
	Other care.VisitDetail
	Taker care.Nurse
	// Apply makes the change, and places the visit.
	Apply func(*care.Edit)
}

// remedySearch is the search for one visit's remedies.
type remedySearch struct {
	clinic   *care.Clinic
	dayModel *DayModel
	visit    care.Visit
	v        model.VisitIndex
	breaches int
	found    []Remedy
}

// Remedies finds what would get a visit placed. Each has been tried: after it the visit is in a tour, and no
// more rules are broken than before.
func Remedies(c *care.Clinic, w *DayModel, visit care.VisitID) []Remedy {
	v, movable := w.movable(visit)
	if !movable {
		return nil
	}
	s := &remedySearch{clinic: c, dayModel: w, visit: w.visits[v].Visit, v: v, breaches: w.Board().Summary().Breaches}
	date := w.day.Date
	unchanged := func(*care.Edit) {}
	s.place(Remedy{Kind: GiveToNurse}, unchanged, func(o InsertionOption) bool { return !o.CallsIn })
	s.place(Remedy{Kind: CallIn}, unchanged, func(o InsertionOption) bool { return o.CallsIn })
	if len(s.found) > 0 && s.found[0].Kind == GiveToNurse {
		return s.found
	}
	if w.rules.Problem().Visits[v].PinnedTo != "" || s.visit.Fixed != 0 {
		s.release()
	}
	s.displace()
	s.widen()
	s.startEarlier()
	for _, by := range []care.Minutes{15, 30, 60} {
		if s.changeOneNurse(Remedy{Kind: LongerShift, By: by}, func(a care.Attendance, _ care.Nurse) (care.Attendance, bool) {
			return care.Attendance{Working: true, Hours: care.Hours{From: a.Hours.From, To: min(a.Hours.To+care.Clock(by), care.EndOfDay)}}, a.Working
		}) {
			break
		}
	}
	s.changeOneNurse(Remedy{Kind: AskToWork}, func(a care.Attendance, n care.Nurse) (care.Attendance, bool) {
		_, away := n.AbsenceOn(date)
		own, set := w.day.Attendance[n.ID]
		return care.Attendance{Working: true}, !a.Working && !away && (!set || own.Imported)
	})
	return s.found
}

// widen looks for the least widening of the visit's window, or of the visiting hours that stand in for it.
func (s *remedySearch) widen() {
	means, window := WidenWindow, s.visit.Window
	if hours := s.dayModel.visits[s.v].VisitingWindow; hours != (care.Hours{}) && window == care.AnyTime {
		means, window = OutOfHours, hours
	}
	date, visit := s.dayModel.day.Date, s.visit.ID
	for _, by := range []care.Minutes{15, 30, 60} {
		task := s.visit.Task
		task.Window = care.Hours{From: max(window.From-care.Clock(by), 0), To: min(window.To+care.Clock(by), care.EndOfDay)}
		change := func(e *care.Edit) { e.ChangeVisit(date, visit, task) }
		if task.Window != s.visit.Window && s.place(Remedy{Kind: means, By: by}, change, s.isNew) {
			return
		}
	}
}

// startEarlier looks for the least that a nurse who has not set out would have to start before her shift.
func (s *remedySearch) startEarlier() {
	for _, by := range []care.Minutes{15, 30, 45, 60, 90, 120} {
		sooner := func(a care.Attendance, n care.Nurse) (care.Attendance, bool) {
			hours := care.Hours{From: max(a.Hours.From-care.Clock(by), 0), To: a.Hours.To}
			inTime := hours.From >= s.dayModel.day.Now && (s.dayModel.day.Date != s.clinic.Today || hours.From >= s.clinic.Time)
			return care.Attendance{Working: true, Hours: hours}, a.Working && inTime && len(s.dayModel.day.Begun[n.ID].Stops) == 0
		}
		if s.changeOneNurse(Remedy{Kind: EarlierShift, By: by}, sooner) {
			return
		}
	}
}

// isNew leaves out a nurse who could be called in with no other change.
func (s *remedySearch) isNew(o InsertionOption) bool {
	return !o.CallsIn || !slices.ContainsFunc(s.found, func(r Remedy) bool { return r.Kind == CallIn })
}

// offersAfter keeps the offers that fit, and that leave locks and the visit's pin standing.
func (s *remedySearch) offersAfter(change func(*care.Edit)) []InsertionOption {
	w, err := modelAfter(s.clinic, s.dayModel.day.Date, change)
	if err != nil {
		return nil
	}
	v, _ := w.movable(s.visit.ID)
	pin := w.rules.Problem().Visits[v].PinnedTo
	return slices.DeleteFunc(w.InsertionOptions(s.visit.ID), func(o InsertionOption) bool { return !o.Fits || o.Locked || pin != "" && pin != nurseKey(o.Nurse) })
}

// place offers the best wanted place that a change opens.
func (s *remedySearch) place(r Remedy, change func(*care.Edit), wanted func(InsertionOption) bool) bool {
	offers := s.offersAfter(change)
	i := slices.IndexFunc(offers, wanted)
	return i >= 0 && s.verify(r, change, offers[i].InsertionPoint)
}

func (s *remedySearch) verify(r Remedy, change func(*care.Edit), at care.InsertionPoint) bool {
	date, visit := s.dayModel.day.Date, s.visit.ID
	r.Apply = func(e *care.Edit) {
		change(e)
		e.ChangeDay(date, func(day *care.Day) { day.Put(visit, at) })
	}
	w, err := modelAfter(s.clinic, date, r.Apply)
	if err != nil {
		return false
	}
	board := w.Board()
	tour, _ := board.Tour(at.Nurse)
	stop, placed := tour.StopOf(visit)
	if !placed || board.Summary().Breaches > s.breaches {
		return false
	}
	r.Nurse = tour.Nurse
	r.Start = tour.Stops[stop].Start
	s.found = append(s.found, r)
	return true
}

// release frees the time, and pins the visit to whoever can then take it, which overrules a firm follow-up.
func (s *remedySearch) release() {
	date, visit := s.dayModel.day.Date, s.visit.ID
	for _, fixed := range collections.With([]care.Clock{s.visit.Fixed}, 0) {
		w, err := modelAfter(s.clinic, date, func(e *care.Edit) { e.FixTime(date, visit, fixed) })
		if err != nil {
			return
		}
		for _, o := range w.InsertionOptions(visit) {
			if o.Fits && !o.Locked && s.isNew(o) && s.verify(Remedy{Kind: Release}, func(e *care.Edit) {
				e.FixTime(date, visit, fixed)
				e.Pin(date, o.Nurse, visit)
			}, o.InsertionPoint) {
				return
			}
		}
	}
}

// changeOneNurse tries a change on all nurses at once, and offers it for the one who does best with it.
func (s *remedySearch) changeOneNurse(r Remedy, change func(care.Attendance, care.Nurse) (care.Attendance, bool)) bool {
	changed := map[care.NurseID]care.Attendance{}
	for id, nurse := range s.clinic.Nurses {
		if a, applies := change(s.clinic.Attendance(nurse, s.dayModel.day), nurse); applies {
			changed[id] = a
		}
	}
	for _, o := range s.offersAfter(func(e *care.Edit) {
		e.ChangeDay(s.dayModel.day.Date, func(day *care.Day) { maps.Copy(day.Attendance, changed) })
	}) {
		a, applies := changed[o.Nurse]
		if !applies || !s.isNew(o) {
			continue
		}
		date := s.dayModel.day.Date
		if s.verify(r, func(e *care.Edit) { e.SetAttendance(date, a, o.Nurse) }, o.InsertionPoint) {
			return true
		}
	}
	return false
}

// displace looks for a visit whose place it could take: one that fits in another tour, and one that can wait.
func (s *remedySearch) displace() {
	date := s.dayModel.day.Date
	moved := false
	putOff := false
	for n, duty := range s.dayModel.duties {
		nurse := model.NurseIndex(n)
		if _, allowed := s.dayModel.rules.Assignment(nurse, s.v); !allowed || s.dayModel.rules.Problem().Nurses[n].Locked {
			continue
		}
		whole := s.dayModel.tourWithout(nurse)
		for _, other := range whole.order {
			call := s.dayModel.visits[other]
			base := s.dayModel.tourWithout(nurse, other)
			t := s.dayModel.tryBest(base, s.v)
			if moved && putOff || !t.fitsAfter(whole) || s.dayModel.rules.Problem().Visits[other].PinnedTo != "" {
				continue
			}
			at := s.dayModel.placeOf(t, s.v)
			id := call.Visit.ID
			if !putOff && call.Visit.CanWait {
				putOff = s.verify(Remedy{Kind: PutOff, Other: call}, func(e *care.Edit) { e.MoveVisits(date, date+1, id) }, at)
			}
			if moved {
				continue
			}
			offers := s.dayModel.InsertionOptions(id)
			if i := slices.IndexFunc(offers, func(o InsertionOption) bool { return o.Fits && !o.Locked && !o.CallsIn && o.Nurse != duty.Nurse.ID }); i >= 0 {
				moved = s.verify(Remedy{Kind: MoveAnother, Other: call, Taker: offers[i].Duty.Nurse}, func(e *care.Edit) {
					e.ChangeDay(date, func(day *care.Day) { day.Put(id, offers[i].InsertionPoint) })
				}, at)
			}
		}
	}
}
