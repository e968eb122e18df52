package planning

import (
	"cmp"
	"errors"
	"slices"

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

// DayModel is a day made ready for the solver. It shares nothing that can change with the clinic, so another goroutine
// may use it.
type DayModel struct {
	day      care.Day
	settings care.Settings
	sectors  care.SectorMap
	travel   care.TravelMatrix
	night    care.Night
	clock    dayClock

	// visits are those still to be made, in the order of the problem's visits.
	visits []care.VisitDetail
	// unlocated are those that have no position, and so are not in the problem.
	unlocated []care.VisitDetail
	// duties and progress are in the order of the problem's nurses.
	duties   []care.Duty
	progress []progress
	// hasTies says that some visits are linked, and held has those that are linked to one that has begun.
	hasTies bool
	held    map[model.VisitID]heldVisit
	// excluded is a nurse who gets no more visits in a [Scenario], or 0.
	excluded care.NurseID

	// places gives the position of each place of the problem.
	places []orb.Point
	// rules is nil if the clinic has no position, or the day too many visits.
	rules      *model.Rules
	forecaster forecaster
}

// NewClinic returns an empty clinic whose boards this package works out.
func NewClinic() *care.Clinic { return care.NewClinicWith(boardOf) }

func boardOf(c *care.Clinic, day care.Day) (*care.Board, error) {
	m, err := newDayModel(c, day, basis{})
	if err != nil {
		return nil, err
	}
	return m.Board(), nil
}

// NewDayModel gathers what the clinic knows of a date.
func NewDayModel(c *care.Clinic, date care.Date) (*DayModel, error) {
	return newDayModel(c, c.Day(date), basis{})
}

// After is the same day once the clinic has taken a change. It spares the work that the change cannot affect.
func (m *DayModel) After(c *care.Clinic, change care.Change) (*DayModel, error) {
	var from basis
	if changed := change.After; changed.Settings == nil && len(changed.Patients)+len(changed.Sectors) == 0 {
		from.previous = m
	}
	return newDayModel(c, c.Day(m.day.Date), from)
}

// basis is what a day model is made from, besides the clinic.
type basis struct {
	excluded care.NurseID
	// previous, if set, was made from the same settings, patients and sectors.
	previous *DayModel
}

func newDayModel(c *care.Clinic, day care.Day, from basis) (*DayModel, error) {
	settings := c.SettingsOn(day.Date)
	m := &DayModel{
		day:      day,
		settings: settings,
		excluded: from.excluded,
		night:    care.NightOf(c, day),
		travel: care.TravelMatrix{
			Driving: settings.Driving,
			Map:     c.Map,
			Closed:  settings.Closed(day.Date),
			Slower:  day.Slower,
		},
	}

	if from.previous != nil {
		m.sectors = from.previous.sectors
	} else {
		m.sectors = c.SectorMap()
	}

	details := care.PartDetails(c, day, m.sectors, m.night)
	remaining := map[care.VisitID]care.VisitDetail{}
	for _, detail := range details {
		remaining[detail.Visit.ID] = detail
	}
	m.addDuties(c, remaining)
	for _, detail := range details {
		if _, remains := remaining[detail.Visit.ID]; remains && !detail.Visit.Cancelled {
			m.addVisit(detail)
		}
	}

	if !settings.Address.Located() || len(m.visits) > care.MaxVisits {
		return m, nil
	}
	problem := m.buildProblem()
	ties := tiesOf(details)
	m.hasTies = len(ties) > 0
	m.addLinks(problem, ties)
	m.addTravel(problem, from.previous)
	for i := range problem.Nurses {
		fitTakenTime(problem, &problem.Nurses[i], m.clock.latestTimeOf(day.Now))
	}
	var err error
	m.rules, err = model.NewRules(problem)
	return m, err
}

// addDuties takes the nurses who work or have begun, and removes from remaining the visits that they have begun.
func (m *DayModel) addDuties(c *care.Clinic, remaining map[care.VisitID]care.VisitDetail) {
	for _, duty := range c.StaffOn(m.day.Date) {
		attendance := c.Attendance(duty.Nurse, m.day)
		// Boards are stored, so they leave out what they do not show.
		duty.Nurse.LastImported = nil
		duty.Nurse.Absences = nil
		duty.Hours = attendance.Hours
		duty.Meetings = m.settings.MeetingsOf(duty.Nurse, duty.Hours)
		duty.Leaving = !attendance.Working
		change := care.ClockChangeDuring(m.day.Date, duty.Hours.Span(), c.Zone)
		duty.ClocksMove = change.By
		m.clock.change = cmp.Or(m.clock.change, change)

		done := m.progressOf(duty, remaining)
		if attendance.Working || done.started {
			m.duties = append(m.duties, duty)
			m.progress = append(m.progress, done)
		}
	}
}

// addVisit needs the duties, since visiting hours apply only if some nurse works within them.
func (m *DayModel) addVisit(detail care.VisitDetail) {
	detail.VisitingWindow = m.settings.VisitingWindow(detail.Visit, m.duties)
	if detail.Address.Located() {
		m.visits = append(m.visits, detail)
	} else {
		m.unlocated = append(m.unlocated, detail)
	}
}

// SectorMap is the sectors as they lie.
func (m *DayModel) SectorMap() care.SectorMap { return m.sectors }

// Planned reports whether the day has a plan.
func (m *DayModel) Planned() bool { return m.day.Plan != nil }

// Problem is the day as the solver sees it, or the reason why it cannot be planned. It names nobody.
func (m *DayModel) Problem() (*model.Problem, error) {
	switch {
	case len(m.day.Due()) == 0:
		return nil, ErrNoVisits
	case len(m.visits) > care.MaxVisits:
		return nil, ErrTooManyVisits
	case m.rules == nil:
		return nil, ErrNoClinic
	case len(m.duties) == 0:
		return nil, ErrNoNurses
	}
	return m.rules.Problem(), nil
}

// workingIndex finds a nurse who can be given visits.
func (m *DayModel) workingIndex(nurse care.NurseID) (model.NurseIndex, bool) {
	n := slices.IndexFunc(m.duties, func(d care.Duty) bool { return d.Nurse.ID == nurse && !d.Leaving })
	return model.NurseIndex(n), n >= 0
}

func (m *DayModel) works(nurse care.NurseID) bool {
	_, works := m.workingIndex(nurse)
	return works
}

// visitIndex finds a visit that can be moved: one that has a position and has not begun.
func (m *DayModel) visitIndex(visit care.VisitID) (model.VisitIndex, bool) {
	if m.rules == nil {
		return 0, false
	}
	return m.rules.Visit(visitKey(visit))
}

func (m *DayModel) isLocked(n model.NurseIndex) bool { return m.rules.Problem().Nurses[n].Locked }

func (m *DayModel) pinOf(v model.VisitIndex) model.NurseID {
	return m.rules.Problem().Visits[v].PinnedTo
}
