package planning

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/solver/model"
)

// Problem is the day as the solver sees it, or the reason why it cannot be planned. It names nobody.
func (w *DayModel) Problem() (*model.Problem, error) {
	switch {
	case len(w.day.Due()) == 0:
		return nil, ErrNoVisits
	case len(w.visits) > care.MaxVisits:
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
		Name: w.day.Date.String(), DropoffDuration: seconds(s.Dropoff), WaitStep: minute,
		Costs: model.Costs{
			Continuity: costOf(s.Costs.Continuity), NeighbourSector: costOf(s.Costs.NeighbourSector), FarSector: costOf(s.Costs.FarSector),
		},
	}
	for _, cutoff := range s.Cutoffs {
		p.Cutoffs = append(p.Cutoffs, seconds(cutoff))
	}
	for _, pair := range w.land.NeighbourPairs {
		p.Neighbours = append(p.Neighbours, model.SectorPair{sectorKey(pair[0]), sectorKey(pair[1])})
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
	inProblem := map[care.VisitID]bool{}
	for _, call := range w.visits {
		p.Visits = append(p.Visits, w.solverVisit(call, placeOf(call.Address.Position)))
		inProblem[call.Visit.ID] = true
	}
	for i, duty := range w.duties {
		n := solverNurse(duty, s, placeOf)
		w.resume(&n, w.pasts[i], placeOf)
		n.Locked = duty.Leaving || slices.Contains(w.day.Locked, duty.Nurse.ID)
		for _, id := range w.day.Plan.Order(duty.Nurse.ID) {
			if n.Locked && !duty.Leaving && inProblem[id] {
				n.LockedVisits = append(n.LockedVisits, visitKey(id))
			}
		}
		// A lock is on a tour, and lapses with it.
		n.Locked = n.Locked && (len(n.LockedVisits) > 0 || n.Underway != nil) || duty.Nurse.ID == w.spared
		p.Nurses = append(p.Nurses, n)
	}
	addWorkRules(p, s)
	w.travel.Measure(w.places)
	for _, from := range w.places {
		row := make([]model.Time, len(w.places))
		for i, to := range w.places {
			row[i] = seconds(w.travel.Time(from, to))
		}
		p.Travel = append(p.Travel, row)
		p.Positions = append(p.Positions, model.Position(orb.Round(w.land.Plane.Project(from), 1).(orb.Point)))
	}
	return p
}

func solverNurse(d care.Duty, s care.Settings, placeOf func(orb.Point) model.Place) model.Nurse {
	n := model.Nurse{
		ID: nurseKey(d.Nurse.ID), Sector: sectorKey(d.Sector.ID), OnCall: d.Nurse.OnCall, Cost: costOf(s.Wage(d.Nurse)),
		Shift: spanOf(d.Hours), Skills: skillKeys(d.Nurse.Skills), MaxLoad: model.Load(d.Nurse.MaxLoad),
	}
	n.Overtime = seconds(s.WorkRules.OvertimeOf(d.Nurse))
	if b := s.WorkRules.BreakOf(d); b.Length > 0 {
		n.Break = &model.Break{Duration: seconds(b.Length), Window: *spanOf(b.Window)}
	}
	if d.Nurse.StartsAtHome && d.Nurse.Home.Located() {
		n.StartPlace = placeOf(d.Nurse.Home.Position)
	}
	if d.Nurse.EndsAtHome && d.Nurse.Home.Located() {
		n.EndPlace = placeOf(d.Nurse.Home.Position)
	}
	return n
}

func (w *DayModel) works(nurse care.NurseID) bool {
	return slices.ContainsFunc(w.duties, func(d care.Duty) bool { return d.Nurse.ID == nurse && !d.Leaving })
}

func (w *DayModel) solverVisit(c care.VisitDetail, place model.Place) model.Visit {
	costs := w.settings.Costs
	v := model.Visit{
		ID: visitKey(c.Visit.ID), Place: place, Duration: seconds(c.Visit.Duration), Blood: c.Visit.Blood,
		Sector: sectorKey(c.Sector.ID), FollowUp: nurseKey(c.Patient.FollowUp), Skills: skillKeys(c.Visit.Skills),
		Load: model.Load(w.settings.Kind(c.Visit.Care).Points), UnservedCost: costOf(costs.Missed),
	}
	v.PinnedTo = nurseKey(c.Visit.Pin)
	if c.Visit.Pin == 0 && c.Patient.Firm && w.works(c.Patient.FollowUp) {
		v.PinnedTo = v.FollowUp
	}
	for _, nurse := range c.Patient.Avoid {
		v.Avoid = append(v.Avoid, nurseKey(nurse))
	}
	if window := c.Starts(); window != care.AnyTime {
		v.Window = spanOf(window)
	}
	if c.Visit.Preferred != (care.Hours{}) && c.Visit.Fixed == 0 {
		v.Preferred = spanOf(c.Visit.Preferred)
	}
	if c.Visit.Blood {
		v.Keeps = seconds(w.settings.Kind(c.Visit.Care).Keeps)
	}
	if c.Visit.CanWait {
		v.UnservedCost = costOf(costs.PutOff)
	}
	return v
}

// keyOf is the id of a record in a problem, such as "N12". No record has the empty key.
func keyOf[Key ~string, ID ~int64](letter string, id ID) Key {
	if id == 0 {
		return ""
	}
	return Key(fmt.Sprint(letter, int64(id)))
}

func nurseKey(id care.NurseID) model.NurseID    { return keyOf[model.NurseID]("N", id) }
func visitKey(id care.VisitID) model.VisitID    { return keyOf[model.VisitID]("V", id) }
func sectorKey(id care.SectorID) model.SectorID { return keyOf[model.SectorID]("S", id) }

func skillKeys(skills []string) (keys []model.Skill) {
	for _, skill := range skills {
		keys = append(keys, model.Skill(care.Fold(skill)))
	}
	return keys
}

// PlanOf keeps the orders of a solver's plan for this workday, after what has begun.
func (w *DayModel) PlanOf(solved model.Plan) *care.Plan {
	plan := &care.Plan{Orders: map[care.NurseID][]care.VisitID{}}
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
func (w *DayModel) order(plan *care.Plan, n model.NurseIndex) (order []model.VisitIndex) {
	for _, id := range plan.Order(w.duties[n].Nurse.ID) {
		if v, known := w.rules.Visit(visitKey(id)); known && !w.duties[n].Leaving {
			order = append(order, v)
		}
	}
	return order
}

func (w *DayModel) timed(plan *care.Plan) model.Plan {
	orders := make([][]model.VisitIndex, len(w.duties))
	for n := range orders {
		orders[n] = w.order(plan, model.NurseIndex(n))
	}
	return w.rules.Plan(orders)
}

// Timed is what lies ahead of the day's plan, as a plan file has it. The workday must have a problem.
func (w *DayModel) Timed() model.Plan { return w.timed(w.day.Plan) }

// unevenPrices are in seconds of driving, for a load one percentage point over the mean.
var unevenPrices = [care.MostEven + 1]model.Cost{0, 10, 60, 400}

func addWorkRules(p *model.Problem, s care.Settings) {
	p.Costs.Uneven = unevenPrices[s.WorkRules.Evenness]
	if s.WorkRules.LeaveLate {
		p.LeaveMargin = new(seconds(s.WorkRules.LeaveMargin))
	}
	outweighEvenness(p)
	// Without the rule, its price stays out of the file too.
	if slices.ContainsFunc(p.Nurses, func(n model.Nurse) bool { return n.Overtime > 0 }) {
		p.Costs.Overtime = model.Cost(s.Costs.Overtime)
	}
	if slices.ContainsFunc(p.Visits, func(v model.Visit) bool { return v.Preferred != nil }) {
		p.Costs.OutsidePreferred = model.Cost(s.Costs.Preferred)
	}
}

// outweighEvenness scales the visits that are worth calling a nurse in for, so that none is left out to even the loads.
func outweighEvenness(p *model.Problem) {
	// One visit adds at most the square of a whole shift to its nurse's price, and twice that to all the others'.
	worst := 3 * 100 * 100 * p.Costs.Uneven
	dearest := model.Cost(0)
	least := model.Cost(math.MaxInt64)
	for _, n := range p.Nurses {
		dearest = max(dearest, n.Cost)
	}
	for _, v := range p.Visits {
		if v.UnservedCost > dearest {
			least = min(least, v.UnservedCost)
		}
	}
	for i, v := range p.Visits {
		if worst > 0 && v.UnservedCost > dearest {
			p.Visits[i].UnservedCost = min(v.UnservedCost*(2+worst/least), model.MaxAmount)
		}
	}
}
