package planning

import (
	"cmp"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// CureKind is a way to make a tour less likely to run late.
type CureKind string

// The kinds of cure.
const (
	Reorder       CureKind = "reorder"
	MoveVisit     CureKind = "move"
	SwapVisits    CureKind = "swap"
	CallInForRisk CureKind = "call_in"
	StartEarlier  CureKind = "earlier"
	EndLater      CureKind = "later" // which may leave time for one more return with samples
)

// Cure is a change that at least halves the risk of a tour, counting what it adds to another.
type Cure struct {
	Kind CureKind
	// Visit goes to Nurse, at Start, and Other comes from that nurse in exchange.
	Visit, Other care.VisitDetail
	Nurse        care.Nurse
	Start        care.Clock
	// By is how much the shift of Nurse grows.
	By care.Minutes
	// Driving and Price are what the plan drives and costs more. The price leaves out the risk that it removes.
	Driving, Price care.Minutes
	// These say what else the price pays for.
	Overtime                                             care.Minutes
	NotFollowUpNurse, OtherSector, Unpreferred, LessEven bool
	// Tour is the cured tour, and NewRisk is set if the cure puts the colleague's at risk.
	Tour    care.Tour
	NewRisk *NewRisk
	Apply   func(*care.Edit)
}

// cureSearch is the search for one tour's cures.
type cureSearch struct {
	clinic *care.Clinic
	model  *DayModel
	date   care.Date
	nurse  model.NurseIndex
	board  *care.Board
	prices pricing
	// lateCosts holds the lateCost of each nurse's present tour.
	lateCosts  []float64
	candidates []cureCandidate
}

// cureCandidate is a change to some tours that breaks no rule, before it is simulated.
type cureCandidate struct {
	cure  Cure
	tours []tourEval
	cost  model.Cost
}

// Cures finds, for each kind, the cheapest change that makes a nurse's tour safer. Each has been tried on the plan: it
// breaks no rule, and moves no visit that is pinned or in a locked tour. The cheapest comes first.
func Cures(c *care.Clinic, m *DayModel, nurse care.NurseID) []Cure {
	n, works := m.workingIndex(nurse)
	if !works || m.rules == nil {
		return nil
	}
	s := &cureSearch{clinic: c, model: m, date: m.day.Date, nurse: n, board: m.Board(), prices: m.pricing()}
	for _, duty := range m.duties {
		tour, _ := s.board.Tour(duty.Nurse.ID)
		s.lateCosts = append(s.lateCosts, lateCost(tour))
	}
	if s.lateCosts[n] == 0 {
		return nil
	}

	if !m.isLocked(n) {
		for _, v := range s.prices.tours[n].order {
			s.listReorders(v)
			s.listMoves(v)
			s.listSwaps(v)
		}
	}
	cures := append(s.bestCandidates(), s.longerShifts()...)
	slices.SortStableFunc(cures, func(a, b Cure) int { return cmp.Compare(a.Price, b.Price) })
	return cures
}

// lateCost weighs all that is late in a tour on average. It is the same under any caution.
func lateCost(tour care.Tour) float64 {
	var cost float64
	for _, stop := range tour.Stops {
		cost += stop.LateCost()
	}
	return cost
}

func (s *cureSearch) listReorders(v model.VisitIndex) {
	m := s.model
	rest := m.tourWithout(s.nurse, v)
	for position := range len(rest.order) + 1 {
		tour := m.insertAt(rest, v, position)
		s.list(s.move(Reorder, v, tour), tour)
	}
}

func (s *cureSearch) listMoves(v model.VisitIndex) {
	m := s.model
	rest := m.tourWithout(s.nurse, v)
	for _, other := range s.otherTours(v) {
		kind := MoveVisit
		if !other.isUsed() {
			kind = CallInForRisk
		}
		tour := m.insertBestAlone(other, v)
		s.list(s.move(kind, v, tour), rest, tour)
	}
}

func (s *cureSearch) move(kind CureKind, v model.VisitIndex, to tourEval) Cure {
	date := s.date
	visit := s.model.visits[v]
	at := s.model.insertionPoint(to, v)
	return Cure{
		Kind:  kind,
		Visit: visit,
		Nurse: s.model.duties[to.nurse].Nurse,
		Apply: func(e *care.Edit) { e.MoveVisit(date, visit.Visit.ID, at) },
	}
}

func (s *cureSearch) listSwaps(v model.VisitIndex) {
	m := s.model
	date := s.date
	for _, other := range s.otherTours(v) {
		for _, w := range other.order {
			if m.pinOf(w) != "" {
				continue
			}
			cure := Cure{Kind: SwapVisits, Visit: m.visits[v], Other: m.visits[w], Nurse: m.duties[other.nurse].Nurse}
			cure.Apply = func(e *care.Edit) { e.SwapVisits(date, cure.Visit.Visit.ID, cure.Other.Visit.ID) }
			s.list(cure, m.exchange(s.prices.tours[s.nurse], w, v), m.exchange(other, v, w))
		}
	}
}

// otherTours lists the tours, empty ones too, to which a visit may go.
func (s *cureSearch) otherTours(v model.VisitIndex) []tourEval {
	m := s.model
	return slices.DeleteFunc(slices.Clone(s.prices.tours), func(t tourEval) bool {
		return m.pinOf(v) != "" || t.nurse == s.nurse || m.isLocked(t.nurse) || m.duties[t.nurse].Leaving
	})
}

// list adds a candidate if its tours, each alone, break no more rules than they do now. Links are left for later.
func (s *cureSearch) list(cure Cure, tours ...tourEval) {
	if s.prices.breakNoMore(tours) {
		cost := s.prices.added(tours).total
		s.candidates = append(s.candidates, cureCandidate{cure: cure, tours: tours, cost: cost})
	}
}

// bestCandidates simulates the candidates from the cheapest up, and keeps the first of each kind that works.
func (s *cureSearch) bestCandidates() []Cure {
	// Simulating every swap of a large day would take seconds. With links, each takes several tours.
	mostTried := 100
	if s.model.rules.CouplesTimes() {
		mostTried = 25
	}

	slices.SortStableFunc(s.candidates, func(a, b cureCandidate) int { return cmp.Compare(a.cost, b.cost) })
	var cures []Cure
	tried := map[CureKind]int{}
	for _, candidate := range s.candidates {
		kind := candidate.cure.Kind
		tried[kind]++
		if tried[kind] > mostTried || !s.halvesRisk(candidate.tours) {
			continue
		}
		if cure, works := s.try(candidate.cure); works {
			cures = append(cures, cure)
			tried[kind] = mostTried
		}
	}
	return cures
}

func (s *cureSearch) halvesRisk(tours []tourEval) bool {
	revised := s.prices.revise(tours...)
	if !s.prices.breakNoMore(revised) {
		return false
	}
	var gain float64
	for _, tour := range revised {
		gain += s.lateCosts[tour.nurse]
	}
	for _, tour := range s.model.shown(revised) {
		gain -= lateCost(tour)
	}
	return gain >= s.lateCosts[s.nurse]/2
}

// longerShifts tries the least earlier start and the least later end that help.
func (s *cureSearch) longerShifts() []Cure {
	duty := s.model.duties[s.nurse]
	date := s.date
	var cures []Cure
	for _, kind := range []CureKind{StartEarlier, EndLater} {
		for _, by := range []care.Minutes{10, 15, 30} {
			hours := duty.Hours
			if kind == StartEarlier {
				hours.From -= care.Clock(by)
			} else {
				hours.To += care.Clock(by)
			}
			tooEarly := kind == StartEarlier && !canStartAt(s.clinic, s.model, duty.Nurse.ID, hours.From)
			if tooEarly || hours.To > care.EndOfNight {
				break
			}

			attendance := care.Attendance{Working: true, Hours: hours}
			apply := func(e *care.Edit) { e.SetAttendance(date, attendance, duty.Nurse.ID) }
			if cure, works := s.try(Cure{Kind: kind, Nurse: duty.Nurse, By: by, Apply: apply}); works {
				cures = append(cures, cure)
				break
			}
		}
	}
	return cures
}

// try applies a cure to a copy of the day, and fills in what comes of it.
func (s *cureSearch) try(cure Cure) (tried Cure, works bool) {
	m, err := modelAfter(s.clinic, s.date, cure.Apply)
	if err != nil {
		return Cure{}, false
	}
	before := s.board
	after := m.Board()

	var gain float64
	cured := s.model.duties[s.nurse].Nurse.ID
	for _, nurse := range collections.With([]care.NurseID{cured}, cure.Nurse.ID) {
		old, _ := before.Tour(nurse)
		tour, _ := after.Tour(nurse)
		gain += lateCost(old) - lateCost(tour)
		if i, found := tour.StopOf(cure.Visit.Visit.ID); found {
			cure.Start = tour.Stops[i].Start
		}
	}
	cure.Tour, _ = after.Tour(cured)
	cure.NewRisk = worstNewRisk(before, after, cured)

	was, is := before.Summary(), after.Summary()
	cure.Driving = is.Driving - was.Driving
	cure.Overtime = is.Overtime - was.Overtime
	cure.Price = inMinutes(after.Cost.Total() - before.Cost.Total())
	cure.NotFollowUpNurse = after.Cost.Continuity > before.Cost.Continuity
	cure.OtherSector = after.Cost.Sector > before.Cost.Sector
	cure.Unpreferred = after.Cost.OutsidePreferred > before.Cost.OutsidePreferred
	cure.LessEven = inMinutes(after.Cost.Uneven-before.Cost.Uneven) > 0
	return cure, is.Breaches <= was.Breaches && gain >= s.lateCosts[s.nurse]/2
}
