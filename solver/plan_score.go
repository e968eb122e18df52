package solver

import "tournee/solver/model"

// planScore is what the plans of a day, or of a week, are compared by.
type planScore struct{ cost, risk, unserved model.Cost }

// scoreOf takes the cost of a plan, and the report of each of its days.
func scoreOf(cost model.Cost, days ...model.Report) planScore {
	score := planScore{cost: cost}
	for _, day := range days {
		score.risk += day.Risk
		score.unserved += day.Parts.Unserved
	}
	return score
}

// beats lets the risk count only between plans that leave out as much, since no visit is left out to avoid a risk.
func (s planScore) beats(other planScore) bool {
	if s.unserved != other.unserved {
		return s.cost < other.cost
	}
	return s.cost+s.risk < other.cost+other.risk
}
