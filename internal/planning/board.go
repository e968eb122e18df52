package planning

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// Board works out the day's own plan.
func (m *DayModel) Board() *care.Board { return m.BoardOf(m.day.Plan) }

// BoardOf works out a plan, which may be nil.
func (m *DayModel) BoardOf(plan *care.Plan) *care.Board {
	b := &care.Board{
		Date:     m.day.Date,
		Now:      m.day.Now,
		Settings: m.settings,
		Night:    m.night,
		Planned:  plan != nil,
		Areas:    m.sectors.Areas,
		Map:      m.travel.Map,
		ByRoad:   m.travel.Map != nil,
		Slower:   m.day.Slower,
	}

	var timed model.Plan
	if m.rules != nil {
		timed = m.timed(plan)
		report := m.rules.Check(timed)
		b.Cost = report.Parts
		b.Risk = report.Risk
		for t, tour := range timed.Tours {
			b.Tours = append(b.Tours, m.boardTour(tour, report, t))
		}
		m.nameLinks(b.Tours)
		m.addForecasts(b.Tours, timed.Tours)
	}
	for _, duty := range m.duties {
		if _, hasTour := b.Tour(duty.Nurse.ID); !hasTour {
			b.Idle = append(b.Idle, duty)
		}
	}
	m.addUnplaced(b, plan, timed)
	b.MarkRepeats()
	return b
}

// addUnplaced lists the visits that are in no tour, first those that cannot wait.
func (m *DayModel) addUnplaced(b *care.Board, plan *care.Plan, timed model.Plan) {
	placed := make([]bool, len(m.visits))
	for _, tour := range timed.Tours {
		for _, stop := range tour.Stops {
			if v, isVisit := m.rules.Visit(stop.Visit); isVisit {
				placed[v] = true
			}
		}
	}

	obstacles := newObstacleFinder(m, b, plan)
	for v, detail := range m.visits {
		if !placed[v] && !isListedAsWhole(b, detail.Visit.ID) {
			obstacle := obstacles.find(model.VisitIndex(v))
			b.Unplaced = append(b.Unplaced, care.Unplaced{VisitDetail: detail, Obstacle: obstacle})
		}
	}
	for _, detail := range m.unlocated {
		if !detail.Visit.ID.IsSecond() {
			b.Unplaced = append(b.Unplaced, care.Unplaced{VisitDetail: detail, Obstacle: care.NoPosition})
		}
	}
	slices.SortStableFunc(b.Unplaced, func(x, y care.Unplaced) int {
		return collections.CompareBools(x.Visit.CanWait, y.Visit.CanWait)
	})
}

// isListedAsWhole reports whether an id is the second part of a visit that the board has as unplaced already.
func isListedAsWhole(b *care.Board, id care.VisitID) bool {
	if !id.IsSecond() {
		return false
	}
	_, listed := b.UnplacedVisit(id.Whole())
	return listed
}
