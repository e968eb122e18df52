package planning

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/solver/model"
)

// placeTable numbers positions as the problem's places. Visits at one position share a place.
type placeTable struct {
	positions []orb.Point
	numbers   map[orb.Point]model.Place
}

func newPlaceTable(clinic orb.Point) *placeTable {
	return &placeTable{positions: []orb.Point{clinic}, numbers: map[orb.Point]model.Place{clinic: model.Clinic}}
}

// add returns the place of a position, which gets one if it is new.
func (t *placeTable) add(position orb.Point) model.Place {
	place, known := t.numbers[position]
	if !known {
		place = model.Place(len(t.positions))
		t.numbers[position] = place
		t.positions = append(t.positions, position)
	}
	return place
}

// buildProblem leaves out the travel times, and sets the m.places that they need.
func (m *DayModel) buildProblem() *model.Problem {
	s := m.settings
	p := &model.Problem{
		Name:            m.day.Date.String(),
		DropoffDuration: seconds(s.Dropoff),
		WaitStep:        minute,
		Costs: model.Costs{
			Continuity:      costOf(s.Costs.Continuity),
			NeighbourSector: costOf(s.Costs.NeighbourSector),
			FarSector:       costOf(s.Costs.FarSector),
		},
	}
	for _, cutoff := range s.Cutoffs {
		p.Cutoffs = append(p.Cutoffs, m.clock.timeOf(cutoff))
	}
	for _, pair := range m.sectors.NeighbourPairs {
		p.Neighbours = append(p.Neighbours, model.SectorPair{sectorKey(pair[0]), sectorKey(pair[1])})
	}

	places := newPlaceTable(s.Address.Position)
	inProblem := map[care.VisitID]bool{}
	for _, detail := range m.visits {
		p.Visits = append(p.Visits, m.problemVisit(detail, places.add(detail.Address.Position)))
		inProblem[detail.Visit.ID] = true
	}
	for i, duty := range m.duties {
		nurse := m.problemNurse(duty, places)
		m.addTakenTime(&nurse, duty, places)
		m.resume(&nurse, m.progress[i], places)
		m.lock(&nurse, duty, inProblem)
		p.Nurses = append(p.Nurses, nurse)
	}
	addWorkRules(p, s)
	addCaution(p, s)

	m.places = places.positions
	return p
}

// addTravel shares the times of an earlier model, which may be nil, if its drives are the same.
func (m *DayModel) addTravel(p *model.Problem, earlier *DayModel) {
	if earlier != nil && earlier.rules != nil && m.drivesAs(earlier) {
		m.travel = earlier.travel
		p.Travel = earlier.rules.Problem().Travel
		p.Positions = earlier.rules.Problem().Positions
		return
	}

	m.travel.Measure(m.places)
	for _, from := range m.places {
		row := make([]model.Time, len(m.places))
		for i, to := range m.places {
			row[i] = seconds(m.travel.Time(from, to))
		}
		p.Travel = append(p.Travel, row)

		inMetres := orb.Round(m.sectors.Plane.Project(from), 1).(orb.Point)
		p.Positions = append(p.Positions, model.Position(inMetres))
	}
}

func (m *DayModel) drivesAs(other *DayModel) bool {
	a, b := m.travel, other.travel
	return a.Driving == b.Driving && a.Map == b.Map && a.Slower == b.Slower &&
		slices.Equal(a.Closed, b.Closed) && slices.Equal(m.places, other.places)
}

func (m *DayModel) problemNurse(duty care.Duty, places *placeTable) model.Nurse {
	nurse := duty.Nurse
	n := model.Nurse{
		ID:         nurseKey(nurse.ID),
		Sector:     sectorKey(duty.Sector.ID),
		OnCall:     nurse.OnCall,
		Cost:       costOf(m.settings.Wage(nurse)),
		Shift:      new(m.clock.spanOf(duty.Hours.Span())),
		Skills:     skillKeys(nurse.Skills),
		MaxLoad:    model.Load(nurse.MaxLoad),
		Overtime:   seconds(m.settings.WorkRules.OvertimeOf(nurse)),
		StartPlace: places.add(m.homeOrClinic(nurse, nurse.StartsAtHome)),
		EndPlace:   places.add(m.homeOrClinic(nurse, nurse.EndsAtHome)),
	}
	if brk := m.settings.WorkRules.BreakOf(duty); brk.Length > 0 {
		n.Break = &model.Break{Duration: seconds(brk.Length), Window: m.clock.spanOf(brk.Window)}
	}
	return n
}

// homeOrClinic is the clinic, unless the nurse's home is wanted and has a position.
func (m *DayModel) homeOrClinic(nurse care.Nurse, wantsHome bool) orb.Point {
	if wantsHome && nurse.Home.Located() {
		return nurse.Home.Position
	}
	return m.settings.Address.Position
}

// lock keeps a nurse out of the search if the user has locked the tour, or the nurse is leaving or excluded.
func (m *DayModel) lock(n *model.Nurse, duty care.Duty, inProblem map[care.VisitID]bool) {
	id := duty.Nurse.ID
	lockedByUser := slices.Contains(m.day.Locked, id)
	if lockedByUser && !duty.Leaving {
		for _, visit := range m.day.Plan.Order(id) {
			if inProblem[visit] {
				n.LockedVisits = append(n.LockedVisits, visitKey(visit))
			}
		}
	}

	// A lock is on a tour, so it lapses when nothing is left of that tour.
	hasTour := len(n.LockedVisits) > 0 || n.Underway != nil
	n.Locked = (lockedByUser || duty.Leaving) && hasTour || id == m.excluded
}

func (m *DayModel) problemVisit(detail care.VisitDetail, place model.Place) model.Visit {
	visit := detail.Visit
	patient := detail.Patient
	kind := m.settings.Kind(visit.Care)
	v := model.Visit{
		ID:           visitKey(visit.ID),
		Place:        place,
		Duration:     seconds(visit.Duration),
		Blood:        visit.Blood,
		Sector:       sectorKey(detail.Sector.ID),
		FollowUp:     nurseKey(patient.FollowUp),
		PinnedTo:     nurseKey(visit.Pin),
		Skills:       skillKeys(visit.Skills),
		Load:         model.Load(kind.Points),
		UnservedCost: costOf(m.settings.Costs.Missed),
	}
	if visit.Pin == 0 && patient.Firm && m.works(patient.FollowUp) {
		v.PinnedTo = v.FollowUp
	}
	for _, nurse := range patient.Avoid {
		v.Avoid = append(v.Avoid, nurseKey(nurse))
	}
	if windows := detail.StartWindows(); windows[0] != care.AnyTime {
		var spans []model.Span
		for _, window := range windows {
			spans = append(spans, m.clock.spanOf(window))
		}
		setWindows(&v, spans)
	}
	if visit.Preferred != (care.Hours{}) && visit.Fixed == 0 {
		v.Preferred = new(m.clock.spanOf(visit.Preferred))
	}
	if visit.Blood {
		v.Keeps = seconds(kind.Keeps)
	}
	if visit.CanWait {
		v.UnservedCost = costOf(m.settings.Costs.PutOff)
	}
	return v
}

func setWindows(v *model.Visit, windows []model.Span) {
	v.Window = nil
	v.Windows = windows
	if len(windows) == 1 {
		v.Window = &windows[0]
		v.Windows = nil
	}
}

// unevenCosts gives, for each step of evenness, the seconds of driving that a load one percentage point over the mean
// is worth.
var unevenCosts = [care.MostEven + 1]model.Cost{0, 10, 60, 400}

func addWorkRules(p *model.Problem, s care.Settings) {
	p.Costs.Uneven = unevenCosts[s.WorkRules.Evenness]
	if p.Costs.Uneven > 0 {
		outweighEvenness(p)
	}
	if s.WorkRules.LeaveLate {
		p.LeaveMargin = new(seconds(s.WorkRules.LeaveMargin))
	}

	// The cost of a rule that the day does not use stays out of the problem file.
	if slices.ContainsFunc(p.Nurses, func(n model.Nurse) bool { return n.Overtime > 0 }) {
		p.Costs.Overtime = model.Cost(s.Costs.Overtime)
	}
	if slices.ContainsFunc(p.Visits, func(v model.Visit) bool { return v.Preferred != nil }) {
		p.Costs.OutsidePreferred = model.Cost(s.Costs.Preferred)
	}
}

func addCaution(p *model.Problem, s care.Settings) {
	sample, visit := s.Caution.LateCosts()
	p.Costs.LateSample = costOf(sample)
	p.Costs.LateVisit = costOf(visit)
	p.Variation = &model.Variation{Care: float64(s.Variation.Care), Driving: float64(s.Variation.Driving)}
}

// outweighEvenness raises the unserved costs, so that no visit that is worth a nurse is left out to even the loads.
func outweighEvenness(p *model.Problem) {
	// One visit adds at most the square of a whole shift to its nurse's penalty, and twice that to all the others'.
	worst := 3 * 100 * 100 * p.Costs.Uneven
	p.ScaleUnservedCosts(func(lowest, _ model.Cost) float64 { return float64(2 + worst/lowest) })
}

// keyOf is the id of a record in a problem, such as "N12". The id 0, which is no record, gives the empty key.
func keyOf[Key ~string, ID ~int64](letter string, id ID) Key {
	if id == 0 {
		return ""
	}
	return Key(fmt.Sprint(letter, int64(id)))
}

func nurseKey(id care.NurseID) model.NurseID    { return keyOf[model.NurseID]("N", id) }
func sectorKey(id care.SectorID) model.SectorID { return keyOf[model.SectorID]("S", id) }

// visitKey is "V12" for a visit, and "V12b" for its second part.
func visitKey(id care.VisitID) model.VisitID {
	if id.IsSecond() {
		return visitKey(id.Whole()) + "b"
	}
	return keyOf[model.VisitID]("V", id)
}

func skillKeys(skills []string) []model.Skill {
	var keys []model.Skill
	for _, skill := range skills {
		keys = append(keys, model.Skill(care.Fold(skill)))
	}
	return keys
}
