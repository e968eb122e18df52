package planning

import (
	"errors"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/solver/model"
)

// Reasons why a day cannot be planned.
var (
	ErrNoClinic      = errors.New("the clinic has no position")
	ErrNoNurses      = errors.New("no nurse works that day")
	ErrNoVisits      = errors.New("the day has no visit")
	ErrTooManyVisits = errors.New("the day has too many visits")
)

// DayModel is a day made ready for the solver. It shares nothing that can change with the clinic, so
// another goroutine may use it.
type DayModel struct {
	day       care.Day
	settings  care.Settings
	visits    []care.VisitDetail // in the order of the problem's visits
	unlocated []care.VisitDetail
	duties    []care.Duty // in the order of the problem's nurses
	land      care.SectorMap
	travel    care.TravelMatrix
	spared    care.NurseID // gets no more visits, for the sake of a question
	pasts     []progress   // what each duty has begun
	places    []orb.Point
	rules     *model.Rules // nil if the clinic has no position, or the day too many visits
}

// NewClinic returns an empty clinic whose boards this package works out.
func NewClinic() *care.Clinic { return care.NewClinicWith(boardOf) }

func boardOf(c *care.Clinic, day care.Day) (*care.Board, error) {
	m, err := newDayModel(c, day, 0)
	if err != nil {
		return nil, err
	}
	return m.Board(), nil
}

// NewDayModel gathers what is known of a date.
func NewDayModel(c *care.Clinic, date care.Date) (*DayModel, error) {
	return newDayModel(c, c.Day(date), 0)
}

func newDayModel(c *care.Clinic, day care.Day, spared care.NurseID) (*DayModel, error) {
	w := &DayModel{day: day, spared: spared, settings: c.SettingsOn(day.Date), land: c.SectorMap()}
	w.travel = care.TravelMatrix{
		Driving: w.settings.Driving, Map: c.Map, Closed: w.settings.Closed(day.Date), Slower: day.Slower,
	}
	calls := c.VisitDetails(day, w.land)
	ahead := map[care.VisitID]care.VisitDetail{}
	for _, call := range calls {
		ahead[call.Visit.ID] = call
	}
	for _, duty := range c.StaffOn(day.Date) {
		attendance := c.Attendance(duty.Nurse, day)
		duty.Nurse.LastImported = nil
		duty.Nurse.Absences = nil
		duty.Hours = attendance.Hours
		duty.Leaving = !attendance.Working
		if past := w.past(duty, day.Begun[duty.Nurse.ID], ahead); attendance.Working || past.started {
			w.duties = append(w.duties, duty)
			w.pasts = append(w.pasts, past)
		}
	}
	for _, call := range calls {
		call.VisitingWindow = w.settings.VisitingWindow(call.Visit, w.duties)
		switch _, isAhead := ahead[call.Visit.ID]; {
		case !isAhead || call.Visit.Cancelled:
		case call.Address.Located():
			w.visits = append(w.visits, call)
		default:
			w.unlocated = append(w.unlocated, call)
		}
	}
	if !w.settings.Address.Located() || len(w.visits) > care.MaxVisits {
		return w, nil
	}
	var err error
	w.rules, err = model.NewRules(w.problem())
	return w, err
}

// SectorMap is the sectors as they lie.
func (w *DayModel) SectorMap() care.SectorMap { return w.land }
