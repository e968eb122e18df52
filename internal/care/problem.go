package care

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"tournee/solver/model"
)

// Problem is the day as the solver sees it, or the reason why it cannot be planned. It names nobody.
func (w *DayModel) Problem() (*model.Problem, error) {
	switch {
	case len(w.day.Due()) == 0:
		return nil, ErrNoVisits
	case len(w.visits) > MaxVisits:
		return nil, ErrTooManyVisits
	case w.rules == nil:
		return nil, ErrNoClinic
	case len(w.duties) == 0:
		return nil, ErrNoNurses
	}
	return w.rules.Problem(), nil
}

func (w *DayModel) problem() *model.Problem {
	s := w.settings
	p := &model.Problem{
		Name: w.day.Date.String(), DropoffDuration: s.Dropoff.seconds(), WaitStep: minute,
		Costs: model.Costs{
			Continuity: s.Costs.Continuity.cost(), NeighbourSector: s.Costs.NeighbourSector.cost(), FarSector: s.Costs.FarSector.cost(),
		},
	}
	for _, cutoff := range s.Cutoffs {
		p.Cutoffs = append(p.Cutoffs, cutoff.seconds())
	}
	for _, pair := range w.land.NeighbourPairs {
		p.Neighbours = append(p.Neighbours, model.SectorPair{pair[0].key(), pair[1].key()})
	}
	places := map[orb.Point]model.Place{}
	placeOf := func(at orb.Point) model.Place {
		if _, known := places[at]; !known {
			places[at] = model.Place(len(w.places))
			w.places = append(w.places, at)
		}
		return places[at]
	}
	placeOf(s.Address.Position)
	inProblem := map[VisitID]bool{}
	for _, call := range w.visits {
		p.Visits = append(p.Visits, w.forSolver(call, placeOf(call.Address.Position)))
		inProblem[call.Visit.ID] = true
	}
	for i, duty := range w.duties {
		n := duty.forSolver(s, placeOf)
		w.resume(&n, w.pasts[i], placeOf)
		n.Locked = duty.Leaving || slices.Contains(w.day.Locked, duty.Nurse.ID)
		for _, id := range w.day.Plan.Order(duty.Nurse.ID) {
			if n.Locked && !duty.Leaving && inProblem[id] {
				n.LockedVisits = append(n.LockedVisits, id.key())
			}
		}
		// A lock is on a tour, and lapses with it.
		n.Locked = n.Locked && (len(n.LockedVisits) > 0 || n.Underway != nil) || duty.Nurse.ID == w.spared
		p.Nurses = append(p.Nurses, n)
	}
	s.addTeamRules(p)
	w.travel.Measure(w.places)
	for _, from := range w.places {
		row := make([]model.Time, len(w.places))
		for i, to := range w.places {
			row[i] = w.travel.Time(from, to).seconds()
		}
		p.Travel = append(p.Travel, row)
		p.Positions = append(p.Positions, model.Position(orb.Round(w.land.Plane.Project(from), 1).(orb.Point)))
	}
	return p
}

func (d Duty) forSolver(s Settings, placeOf func(orb.Point) model.Place) model.Nurse {
	n := model.Nurse{
		ID: d.Nurse.ID.key(), Sector: d.Sector.ID.key(), OnCall: d.Nurse.OnCall, Cost: s.Wage(d.Nurse).cost(),
		Shift: d.Hours.span(), Skills: skillKeys(d.Nurse.Skills), MaxLoad: model.Load(d.Nurse.MaxLoad),
	}
	n.Overtime = s.WorkRules.OvertimeOf(d.Nurse).seconds()
	if b := s.WorkRules.BreakOf(d); b.Length > 0 {
		n.Break = &model.Break{Duration: b.Length.seconds(), Window: *b.Window.span()}
	}
	if d.Nurse.StartsAtHome && d.Nurse.Home.Located() {
		n.StartPlace = placeOf(d.Nurse.Home.Position)
	}
	if d.Nurse.EndsAtHome && d.Nurse.Home.Located() {
		n.EndPlace = placeOf(d.Nurse.Home.Position)
	}
	return n
}

func (w *DayModel) works(nurse NurseID) bool {
	return slices.ContainsFunc(w.duties, func(d Duty) bool { return d.Nurse.ID == nurse && !d.Leaving })
}

func (w *DayModel) forSolver(c VisitDetail, place model.Place) model.Visit {
	costs := w.settings.Costs
	v := model.Visit{
		ID: c.Visit.ID.key(), Place: place, Duration: c.Visit.Duration.seconds(), Blood: c.Visit.Blood,
		Sector: c.Sector.ID.key(), FollowUp: c.Patient.FollowUp.key(), Skills: skillKeys(c.Visit.Skills),
		Load: model.Load(w.settings.Kind(c.Visit.Care).Points), UnservedCost: costs.Missed.cost(),
	}
	v.PinnedTo = c.Visit.Pin.key()
	if c.Visit.Pin == 0 && c.Patient.Firm && w.works(c.Patient.FollowUp) {
		v.PinnedTo = v.FollowUp
	}
	for _, nurse := range c.Patient.Avoid {
		v.Avoid = append(v.Avoid, nurse.key())
	}
	if window := c.Starts(); window != AnyTime {
		v.Window = window.span()
	}
	if c.Visit.Preferred != (Hours{}) && c.Visit.Fixed == 0 {
		v.Preferred = c.Visit.Preferred.span()
	}
	if c.Visit.Blood {
		v.Keeps = w.settings.Kind(c.Visit.Care).Keeps.seconds()
	}
	if c.Visit.CanWait {
		v.UnservedCost = costs.PutOff.cost()
	}
	return v
}

func key(letter string, id int64) string {
	if id == 0 {
		return ""
	}
	return fmt.Sprint(letter, id)
}

func (id NurseID) key() model.NurseID   { return model.NurseID(key("N", int64(id))) }
func (id VisitID) key() model.VisitID   { return model.VisitID(key("V", int64(id))) }
func (id SectorID) key() model.SectorID { return model.SectorID(key("S", int64(id))) }

func skillKeys(skills []string) (keys []model.Skill) {
	for _, skill := range skills {
		keys = append(keys, model.Skill(Fold(skill)))
	}
	return keys
}

// PlanOf keeps the orders of a solver's plan for this workday, after what has begun.
func (w *DayModel) PlanOf(solved model.Plan) *Plan {
	plan := &Plan{Orders: map[NurseID][]VisitID{}}
	for _, tour := range solved.Tours {
		n, _ := w.rules.Nurse(tour.Nurse)
		nurse := w.duties[n].Nurse.ID
		order := w.day.Begun[nurse].Visits()
		for _, stop := range tour.Stops {
			if v, isVisit := w.rules.Visit(stop.Visit); isVisit {
				order = append(order, w.visits[v].Visit.ID)
			}
		}
		if len(order) > 0 {
			plan.Orders[nurse] = order
		}
	}
	return plan
}

// order passes over the visits that have begun, or have since gone.
func (w *DayModel) order(plan *Plan, n model.NurseIndex) (order []model.VisitIndex) {
	for _, id := range plan.Order(w.duties[n].Nurse.ID) {
		if v, known := w.rules.Visit(id.key()); known && !w.duties[n].Leaving {
			order = append(order, v)
		}
	}
	return order
}

func (w *DayModel) timed(plan *Plan) model.Plan {
	orders := make([][]model.VisitIndex, len(w.duties))
	for n := range orders {
		orders[n] = w.order(plan, model.NurseIndex(n))
	}
	return w.rules.Plan(orders)
}

// Timed is what lies ahead of the day's plan, as a plan file has it. The workday must have a problem.
func (w *DayModel) Timed() model.Plan { return w.timed(w.day.Plan) }

func (p *Plan) Order(nurse NurseID) []VisitID {
	if p == nil {
		return nil
	}
	return p.Orders[nurse]
}
