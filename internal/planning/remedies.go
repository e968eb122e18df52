package planning

import (
	"errors"
	"maps"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// RemedyKind is a way to make room for a visit.
type RemedyKind string

// The kinds of remedy, the gentlest first.
const (
	GiveToNurse  RemedyKind = "give"
	CallIn       RemedyKind = "call_in"
	Release      RemedyKind = "release" // the visit's pin, firm follow-up or fixed time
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
	// Partner makes it with Nurse, if it is for two and the remedy finds both.
	Partner care.Nurse
	// By is how much a window or a shift grows.
	By care.Minutes
	// Other is the visit that is moved to Taker, or put off.
	Other care.VisitDetail
	Taker care.Nurse
	// NewRisk is the worst that the remedy brings to any tour, or nil.
	NewRisk *NewRisk
	// Apply makes the change, and places the visit.
	Apply func(*care.Edit)
}

// remedySearch is the search for one visit's remedies.
type remedySearch struct {
	clinic *care.Clinic
	model  *DayModel
	date   care.Date
	visit  care.Visit
	index  model.VisitIndex
	// board is the plan as it is.
	board *care.Board
	found []Remedy
}

// Remedies finds what would get a visit placed. Each has been tried: after it the visit is in a tour, and no more rules
// are broken than before.
func Remedies(c *care.Clinic, m *DayModel, visit care.VisitID) []Remedy {
	v, movable := m.visitIndex(visit)
	if !movable {
		return nil
	}
	s := &remedySearch{
		clinic: c,
		model:  m,
		date:   m.day.Date,
		visit:  m.visits[v].Visit,
		index:  v,
		board:  m.Board(),
	}

	fitsAsItIs := s.offerBest(Remedy{Kind: GiveToNurse}, noChange, func(o InsertionOption) bool { return !o.CallsIn })
	s.offerBest(Remedy{Kind: CallIn}, noChange, func(o InsertionOption) bool { return o.CallsIn })
	if fitsAsItIs {
		return s.found
	}
	if m.pinOf(v) != "" || s.visit.Fixed != 0 {
		s.release()
	}
	s.displace()
	s.widenWindow()
	s.startEarlier()
	s.endLater()
	s.askToWork()
	return s.found
}

func noChange(*care.Edit) {}

// release frees the visit's time if need be, and pins it to whoever can then take it. A pin overrules a firm follow-up.
func (s *remedySearch) release() {
	for _, fixed := range collections.With([]care.Clock{s.visit.Fixed}, 0) {
		setTime := func(e *care.Edit) { e.FixTime(s.date, s.visit.ID, fixed) }
		m, err := modelAfter(s.clinic, s.date, setTime)
		if err != nil {
			return
		}
		for _, o := range m.InsertionOptions(s.visit.ID) {
			if !o.Fits || o.Locked || !s.isNew(o) {
				continue
			}
			change := func(e *care.Edit) {
				setTime(e)
				e.Pin(s.date, o.Nurse, s.visit.ID)
			}
			offered := s.offer(Remedy{Kind: Release}, change, o.InsertionPoint)
			if offered {
				return
			}
		}
	}
}

// displace looks for visits whose place this one could take: one that can wait, and one that fits in another tour.
func (s *remedySearch) displace() {
	m := s.model
	for n := range model.NurseIndex(len(m.duties)) {
		if _, allowed := m.rules.Assignment(n, s.index); !allowed || m.isLocked(n) {
			continue
		}
		whole := m.tourWithout(n)
		for _, other := range whole.order {
			if s.has(PutOff) && s.has(MoveAnother) {
				return
			}
			t := m.insertBestAlone(m.tourWithout(n, other), s.index)
			if t.noWorseThan(whole) && m.pinOf(other) == "" {
				at := m.insertionPoint(t, s.index)
				s.putOff(m.visits[other], at)
				s.moveAnother(m.visits[other], at)
			}
		}
	}
}

func (s *remedySearch) putOff(other care.VisitDetail, freed care.InsertionPoint) {
	if s.has(PutOff) || !other.Visit.CanWait || other.Visit.ID.Whole() == s.visit.ID.Whole() {
		return
	}
	change := func(e *care.Edit) { e.MoveVisits(s.date, s.date+1, other.Visit.ID) }
	s.offer(Remedy{Kind: PutOff, Other: other}, change, freed)
}

func (s *remedySearch) moveAnother(other care.VisitDetail, freed care.InsertionPoint) {
	if s.has(MoveAnother) {
		return
	}
	for _, o := range s.model.InsertionOptions(other.Visit.ID) {
		if o.Fits && !o.Locked && !o.CallsIn && o.Nurse != freed.Nurse {
			change := func(e *care.Edit) {
				e.ChangeDay(s.date, func(day *care.Day) { day.Put(other.Visit.ID, o.InsertionPoint) })
			}
			s.offer(Remedy{Kind: MoveAnother, Other: other, Taker: o.Duty.Nurse}, change, freed)
			return
		}
	}
}

// widenWindow looks for the least widening of the visit's windows, or of the visiting hours that stand in for it.
func (s *remedySearch) widenWindow() {
	kind := WidenWindow
	windows := s.visit.Windows()
	if hours := s.model.visits[s.index].VisitingWindow; hours != (care.Hours{}) && s.visit.HasNoWindow() {
		kind = OutOfHours
		windows = care.Windows{hours}
	}
	for _, by := range []care.Minutes{15, 30, 60} {
		whole, _ := s.model.day.Visit(s.visit.ID)
		task := whole.Task
		task.SetWindows(windows.Widened(by))
		if slices.Equal(task.Windows(), s.visit.Windows()) {
			continue
		}
		change := func(e *care.Edit) { e.ChangeVisit(s.date, s.visit.ID, task) }
		offered := s.offerBest(Remedy{Kind: kind, By: by}, change, s.isNew)
		if offered {
			return
		}
	}
}

// startEarlier looks for the least that a nurse who has not set out would have to start before the shift.
func (s *remedySearch) startEarlier() {
	for _, by := range []care.Minutes{15, 30, 45, 60, 90, 120} {
		changed := map[care.NurseID]care.Attendance{}
		for id, nurse := range s.clinic.Nurses {
			a := s.clinic.Attendance(nurse, s.model.day)
			hours := a.Hours
			hours.From = max(hours.From-care.Clock(by), 0)
			if a.Working && canStartAt(s.clinic, s.model, id, hours.From) {
				changed[id] = care.Attendance{Working: true, Hours: hours}
			}
		}
		offered := s.offerForOneNurse(Remedy{Kind: EarlierShift, By: by}, changed)
		if offered {
			return
		}
	}
}

// canStartAt reports whether a nurse's shift can still be made to start at a time.
func canStartAt(c *care.Clinic, m *DayModel, nurse care.NurseID, start care.Clock) bool {
	now, isRunning := care.TimeOn(c, m.day.Date)
	hasPassed := start < m.day.Now || isRunning && start < now
	return !hasPassed && len(m.day.Begun[nurse].Stops) == 0
}

// endLater looks for the least that a nurse would have to stay after the shift.
func (s *remedySearch) endLater() {
	for _, by := range []care.Minutes{15, 30, 60} {
		changed := map[care.NurseID]care.Attendance{}
		for id, nurse := range s.clinic.Nurses {
			if a := s.clinic.Attendance(nurse, s.model.day); a.Working {
				hours := a.Hours
				hours.To = min(hours.To+care.Clock(by), care.EndOfNight)
				changed[id] = care.Attendance{Working: true, Hours: hours}
			}
		}
		offered := s.offerForOneNurse(Remedy{Kind: LongerShift, By: by}, changed)
		if offered {
			return
		}
	}
}

// askToWork looks among the nurses who are off, save those who are away and those whom the user took off the day.
func (s *remedySearch) askToWork() {
	changed := map[care.NurseID]care.Attendance{}
	for id, nurse := range s.clinic.Nurses {
		_, away := nurse.AbsenceOn(s.date)
		own, isSet := s.model.day.Attendance[id]
		setByUser := isSet && !own.Imported
		if !s.clinic.Attendance(nurse, s.model.day).Working && !away && !setByUser {
			changed[id] = care.Attendance{Working: true}
		}
	}
	s.offerForOneNurse(Remedy{Kind: AskToWork}, changed)
}

// offerForOneNurse tries the new attendance of all nurses at once, and offers it for the one who does best with it.
func (s *remedySearch) offerForOneNurse(r Remedy, changed map[care.NurseID]care.Attendance) (offered bool) {
	changeAll := func(e *care.Edit) {
		e.ChangeDay(s.date, func(day *care.Day) { maps.Copy(day.Attendance, changed) })
	}
	for _, o := range s.optionsAfter(changeAll) {
		attendance, isChanged := changed[o.Nurse]
		if !isChanged || !s.isNew(o) {
			continue
		}
		offered = s.offer(r, func(e *care.Edit) { e.SetAttendance(s.date, attendance, o.Nurse) }, o.InsertionPoint)
		if offered {
			break
		}
	}
	return offered
}

// offerBest offers a change with the best wanted point that it opens.
func (s *remedySearch) offerBest(r Remedy, change func(*care.Edit), wanted func(InsertionOption) bool) (offered bool) {
	options := slices.DeleteFunc(s.optionsAfter(change), func(o InsertionOption) bool { return !wanted(o) })
	// The best nurse may be free only when no second one is.
	tries := 1
	if s.lacksPartner() {
		tries = 4
	}
	for _, o := range options[:min(len(options), tries)] {
		offered = s.offer(r, change, o.InsertionPoint)
		if offered {
			break
		}
	}
	return offered
}

// offer tries a change with the visit put at a point, and adds it to what was found if it works.
func (s *remedySearch) offer(r Remedy, change func(*care.Edit), at care.InsertionPoint) (offered bool) {
	date := s.date
	visit := s.visit.ID
	r.Apply = func(e *care.Edit) {
		change(e)
		e.ChangeDay(date, func(day *care.Day) { day.Put(visit, at) })
	}
	m, err := modelAfter(s.clinic, date, r.Apply)
	if err == nil && s.lacksPartner() {
		m, err = s.addPartner(&r, m)
	}
	if err != nil {
		return false
	}

	board := m.Board()
	tour, _ := board.Tour(at.Nurse)
	stop, placed := tour.StopOf(visit)
	if !placed || board.Summary().Breaches > s.board.Summary().Breaches {
		return false
	}
	r.Nurse = tour.Nurse
	r.NewRisk = worstNewRisk(s.board, board, 0)
	r.Start = tour.Stops[stop].Start
	s.found = append(s.found, r)
	return true
}

// lacksPartner reports whether the visit is for two nurses, and has neither.
func (s *remedySearch) lacksPartner() bool {
	other := s.visit.ID.OtherPart()
	hasOther := func(t care.Tour) bool {
		_, found := t.StopOf(other)
		return found
	}
	return s.visit.Second.Needed && !slices.ContainsFunc(s.board.Tours, hasOther)
}

// errNoPartner says that no second nurse can join the first.
var errNoPartner = errors.New("no second nurse is free")

// addPartner has a remedy place the other part of the visit too, and gives the day as it then is.
func (s *remedySearch) addPartner(r *Remedy, half *DayModel) (*DayModel, error) {
	date, other := s.date, s.visit.ID.OtherPart()
	options := half.allowedOptions(other)
	if len(options) == 0 {
		return nil, errNoPartner
	}
	placeFirst := r.Apply
	r.Partner = options[0].Duty.Nurse
	r.Apply = func(e *care.Edit) {
		placeFirst(e)
		e.ChangeDay(date, func(day *care.Day) { day.Put(other, options[0].InsertionPoint) })
	}
	return modelAfter(s.clinic, date, r.Apply)
}

// optionsAfter lists the points at which the visit fits after a change, and that respect locks and its pin.
func (s *remedySearch) optionsAfter(change func(*care.Edit)) []InsertionOption {
	m, err := modelAfter(s.clinic, s.date, change)
	if err != nil {
		return nil
	}
	return m.allowedOptions(s.visit.ID)
}

func (m *DayModel) allowedOptions(visit care.VisitID) []InsertionOption {
	v, _ := m.visitIndex(visit)
	pin := m.pinOf(v)
	return slices.DeleteFunc(m.InsertionOptions(visit), func(o InsertionOption) bool {
		return !o.Fits || o.Locked || pin != "" && pin != nurseKey(o.Nurse)
	})
}

func (s *remedySearch) has(kind RemedyKind) bool {
	return slices.ContainsFunc(s.found, func(r Remedy) bool { return r.Kind == kind })
}

// isNew rejects an option that calls a nurse in, when a nurse can be called in with no other change.
func (s *remedySearch) isNew(o InsertionOption) bool { return !o.CallsIn || !s.has(CallIn) }
