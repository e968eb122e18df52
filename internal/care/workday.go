package care

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/paulmach/orb"

	"tournee/solver/model"
)

// MaxVisits is the most visits that one day may hold.
const MaxVisits = 3000

// Reasons why a day cannot be planned.
var (
	ErrNoClinic      = errors.New("the clinic has no position")
	ErrNoNurses      = errors.New("no nurse works that day")
	ErrNoVisits      = errors.New("the day has no visit")
	ErrTooManyVisits = errors.New("the day has too many visits")
)

// Call is a visit with all that a nurse must know of it.
type Call struct {
	Visit   Visit   `json:"visit"`
	Patient Patient `json:"patient"`
	Address Address `json:"address"`
	Sector  Sector  `json:"sector,omitzero"`
	// OwnNurse is the name of the follow-up nurse.
	OwnNurse string `json:"own_nurse,omitempty"`
}

// Duty is a nurse who works on the day.
type Duty struct {
	Nurse  Nurse  `json:"nurse"`
	Hours  Hours  `json:"hours"`
	Sector Sector `json:"sector,omitzero"`
	// Rank is her place among those who work, which does not change with the plan.
	Rank int `json:"rank"`
}

// Workday is a day made ready for the solver. It shares nothing that can change with the clinic, so
// another goroutine may use it.
type Workday struct {
	date       Date
	settings   Settings
	calls      []Call // in the order of the problem's visits
	unlocated  []Call
	duties     []Duty // in the order of the problem's nurses
	areas      []Area
	neighbours [][2]SectorID
	places     []orb.Point
	rules      *model.Rules // nil if the clinic has no position, or the day too many visits
}

// Workday gathers what is known of a date.
func (c *Clinic) Workday(date Date) (*Workday, error) {
	day := c.Day(date)
	w := &Workday{date: date, settings: c.Settings}
	for _, nurse := range c.NurseList() {
		if attendance := c.Attendance(nurse, day); attendance.Working {
			w.duties = append(w.duties, Duty{nurse, attendance.Hours, c.Sectors[nurse.Sector], len(w.duties)})
		}
	}
	for _, visit := range day.Visits {
		patient := c.Patients[visit.Patient]
		call := Call{
			Visit: visit, Patient: patient, Address: cmp.Or(visit.Elsewhere, patient.Home),
			Sector: c.Sectors[patient.Sector], OwnNurse: c.Nurses[patient.FollowUp].Label(),
		}
		if call.Address.Located() {
			w.calls = append(w.calls, call)
		} else {
			w.unlocated = append(w.unlocated, call)
		}
	}
	if !c.Settings.Address.Located() || len(w.calls) > MaxVisits {
		return w, nil
	}
	w.settleSectors(c.Sectors)
	var err error
	w.rules, err = model.NewRules(w.problem())
	return w, err
}

func (w *Workday) plane() Plane { return Plane{w.settings.Address.Position} }

// settleSectors outlines the sectors from the homes, and gives one to each home that has none.
func (w *Workday) settleSectors(sectors map[SectorID]Sector) {
	var land territory
	for _, call := range w.calls {
		if call.Sector.ID != 0 {
			land = append(land, landmark{w.plane().Project(call.Address.Position), call.Sector.ID})
		}
	}
	for i, call := range w.calls {
		if call.Sector.ID == 0 {
			w.calls[i].Sector = sectors[land.sectorAt(w.plane().Project(call.Address.Position))]
		}
	}
	w.areas, w.neighbours = land.divide(sectors)
}

// Problem is the day as the solver sees it, or the reason why it cannot be planned. It names nobody.
func (w *Workday) Problem() (*model.Problem, error) {
	switch {
	case len(w.calls)+len(w.unlocated) == 0:
		return nil, ErrNoVisits
	case len(w.calls) > MaxVisits:
		return nil, ErrTooManyVisits
	case w.rules == nil:
		return nil, ErrNoClinic
	case len(w.duties) == 0:
		return nil, ErrNoNurses
	}
	return w.rules.Problem(), nil
}

func (w *Workday) problem() *model.Problem {
	s := w.settings
	p := &model.Problem{
		Name: w.date.String(), DropoffDuration: s.Dropoff.seconds(), WaitStep: minute,
		Costs: model.Costs{
			Continuity: s.Costs.Continuity.cost(), NeighbourSector: s.Costs.NeighbourSector.cost(), FarSector: s.Costs.FarSector.cost(),
		},
	}
	for _, cutoff := range s.Cutoffs {
		p.Cutoffs = append(p.Cutoffs, cutoff.seconds())
	}
	for _, pair := range w.neighbours {
		p.Neighbours = append(p.Neighbours, model.SectorPair{pair[0].key(), pair[1].key()})
	}
	places := map[orb.Point]model.Place{}
	placeOf := func(at orb.Point) model.Place {
		if _, known := places[at]; !known {
			places[at], w.places = model.Place(len(w.places)), append(w.places, at)
		}
		return places[at]
	}
	placeOf(s.Address.Position)
	for _, duty := range w.duties {
		p.Nurses = append(p.Nurses, duty.forSolver(s.Costs))
	}
	for _, call := range w.calls {
		p.Visits = append(p.Visits, call.forSolver(s.Costs, placeOf(call.Address.Position)))
	}
	for _, from := range w.places {
		row := make([]model.Time, len(w.places))
		for i, to := range w.places {
			row[i] = s.Driving.Time(from, to).seconds()
		}
		p.Travel = append(p.Travel, row)
		p.Positions = append(p.Positions, model.Position(orb.Round(w.plane().Project(from), 1).(orb.Point)))
	}
	return p
}

func (d Duty) forSolver(costs Costs) model.Nurse {
	n := model.Nurse{
		ID: d.Nurse.ID.key(), Sector: d.Sector.ID.key(), OnCall: d.Nurse.OnCall, Cost: costs.Regular.cost(),
		Shift: d.Hours.span(), Skills: skillKeys(d.Nurse.Skills),
	}
	if n.OnCall {
		n.Cost = costs.OnCall.cost()
	}
	return n
}

func (c Call) forSolver(costs Costs, place model.Place) model.Visit {
	v := model.Visit{
		ID: c.Visit.ID.key(), Place: place, Duration: c.Visit.Duration.seconds(), Blood: c.Visit.Blood,
		Sector: c.Sector.ID.key(), FollowUp: c.Patient.FollowUp.key(), Skills: skillKeys(c.Visit.Skills),
		UnservedCost: costs.Missed.cost(),
	}
	if c.Visit.Window != AnyTime {
		v.Window = c.Visit.Window.span()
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

// PlanOf keeps the orders of a solver's plan for this workday.
func (w *Workday) PlanOf(solved model.Plan) *Plan {
	plan := &Plan{Orders: map[NurseID][]VisitID{}}
	for _, tour := range solved.Tours {
		n, _ := w.rules.Nurse(tour.Nurse)
		nurse := w.duties[n].Nurse.ID
		for _, stop := range tour.Stops {
			if v, isVisit := w.rules.Visit(stop.Visit); isVisit {
				plan.Orders[nurse] = append(plan.Orders[nurse], w.calls[v].Visit.ID)
			}
		}
	}
	return plan
}

// Timed is a plan with its times, as the plan file has it. Visits and nurses that have since gone
// are passed over. The workday must have a problem.
func (w *Workday) Timed(plan *Plan) model.Plan {
	orders := make([][]model.VisitIndex, len(w.duties))
	for n, duty := range w.duties {
		for _, id := range plan.order(duty.Nurse.ID) {
			if v, known := w.rules.Visit(id.key()); known {
				orders[n] = append(orders[n], v)
			}
		}
	}
	return w.rules.Plan(orders)
}

func (p *Plan) order(nurse NurseID) []VisitID {
	if p == nil {
		return nil
	}
	return p.Orders[nurse]
}
