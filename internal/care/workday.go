package care

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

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
	// Erased marks the blank that an erased patient leaves in a printed plan.
	Erased bool `json:"erased,omitempty"`
}

// Notes are the visit's notes, and then those that hold for every visit to the patient.
func (c Call) Notes() string { return join("\n", c.Visit.Notes, c.Patient.Notes) }

// Calls lists a day's visits, cancelled ones too. Each patient is given as on that day: with the sector
// that her home lies in, and with the colleague who covers for her nurse.
func (c *Clinic) Calls(day Day, land Land) []Call {
	calls := make([]Call, len(day.Visits))
	for i, visit := range day.Visits {
		p := c.Patients[visit.Patient]
		p.Sector, p.Recurring, p.Listed, visit.Listed = land.SectorOf(p), nil, nil, nil
		if cover := c.covering(p.FollowUp, day.Date); cover != p.FollowUp && !slices.Contains(p.Avoid, cover) {
			p.FollowUp, p.Firm = cover, false
		}
		calls[i] = Call{
			Visit: visit, Patient: p, Address: cmp.Or(visit.Elsewhere, p.Home),
			Sector: c.Sectors[p.Sector].label(), OwnNurse: c.Nurses[p.FollowUp].Label(),
		}
	}
	return calls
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
	date      Date
	settings  Settings
	calls     []Call // in the order of the problem's visits
	unlocated []Call
	duties    []Duty // in the order of the problem's nurses
	land      Land
	plan      *Plan
	places    []orb.Point
	rules     *model.Rules // nil if the clinic has no position, or the day too many visits
}

// Workday gathers what is known of a date.
func (c *Clinic) Workday(date Date) (*Workday, error) {
	day := c.Day(date)
	w := &Workday{date: date, settings: c.Settings, land: c.Land(), plan: day.Plan}
	w.settings.Listed = nil
	for _, nurse := range c.NurseList() {
		if attendance := c.Attendance(nurse, day); attendance.Working {
			nurse.Listed, nurse.Absences = nil, nil
			w.duties = append(w.duties, Duty{nurse, attendance.Hours, c.Sectors[nurse.Sector].label(), len(w.duties)})
		}
	}
	for _, call := range c.Calls(day, w.land) {
		switch {
		case call.Visit.Cancelled:
		case call.Address.Located():
			w.calls = append(w.calls, call)
		default:
			w.unlocated = append(w.unlocated, call)
		}
	}
	if !c.Settings.Address.Located() || len(w.calls) > MaxVisits {
		return w, nil
	}
	var err error
	w.rules, err = model.NewRules(w.problem())
	return w, err
}

// Land is the sectors as they lie.
func (w *Workday) Land() Land { return w.land }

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
	for _, pair := range w.land.neighbours {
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
		p.Nurses = append(p.Nurses, duty.forSolver(s, placeOf))
	}
	for _, call := range w.calls {
		p.Visits = append(p.Visits, w.forSolver(call, placeOf(call.Address.Position)))
	}
	for _, from := range w.places {
		row := make([]model.Time, len(w.places))
		for i, to := range w.places {
			row[i] = s.Driving.Time(from, to).seconds()
		}
		p.Travel = append(p.Travel, row)
		p.Positions = append(p.Positions, model.Position(orb.Round(w.land.plane.Project(from), 1).(orb.Point)))
	}
	return p
}

func (d Duty) forSolver(s Settings, placeOf func(orb.Point) model.Place) model.Nurse {
	n := model.Nurse{
		ID: d.Nurse.ID.key(), Sector: d.Sector.ID.key(), OnCall: d.Nurse.OnCall, Cost: s.wage(d.Nurse).cost(),
		Shift: d.Hours.span(), Skills: skillKeys(d.Nurse.Skills), MaxLoad: model.Load(d.Nurse.MaxLoad),
	}
	if d.Nurse.StartsAtHome {
		n.StartPlace = placeOf(d.Nurse.Home.Position)
	}
	if d.Nurse.EndsAtHome {
		n.EndPlace = placeOf(d.Nurse.Home.Position)
	}
	return n
}

func (w *Workday) works(nurse NurseID) bool {
	return slices.ContainsFunc(w.duties, func(d Duty) bool { return d.Nurse.ID == nurse })
}

func (w *Workday) forSolver(c Call, place model.Place) model.Visit {
	costs := w.settings.Costs
	v := model.Visit{
		ID: c.Visit.ID.key(), Place: place, Duration: c.Visit.Duration.seconds(), Blood: c.Visit.Blood,
		Sector: c.Sector.ID.key(), FollowUp: c.Patient.FollowUp.key(), Skills: skillKeys(c.Visit.Skills),
		Load: model.Load(w.settings.Kind(c.Visit.Care).Points), UnservedCost: costs.Missed.cost(),
	}
	if c.Patient.Firm && w.works(c.Patient.FollowUp) {
		v.PinnedTo = v.FollowUp
	}
	for _, nurse := range c.Patient.Avoid {
		v.Avoid = append(v.Avoid, nurse.key())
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
