package care

import (
	"maps"

	"tournee/internal/collections"
)

// Plan says who makes which visits, in which order. Times follow from it by the rules, so they are
// never out of date.
type Plan struct {
	Orders map[NurseID][]VisitID `json:"orders"`
	// Unordered marks the plan of a list that names the nurses only.
	Unordered bool `json:"unordered,omitempty"`
}

// Nurses says which nurse the plan gives each visit to. The plan may be nil.
func (p *Plan) Nurses() map[VisitID]NurseID {
	nurses := map[VisitID]NurseID{}
	if p != nil {
		for nurse, order := range p.Orders {
			for _, visit := range order {
				nurses[visit] = nurse
			}
		}
	}
	return nurses
}

// WithOrder returns a plan in which a nurse has this order, and nobody else any of its visits.
func (p *Plan) WithOrder(nurse NurseID, order []VisitID) *Plan {
	next := p.Without(order...)
	next.Orders[nurse] = order
	if len(order) == 0 {
		delete(next.Orders, nurse)
	}
	return next
}

// Without returns a copy of the plan that shares nothing with it, less some visits and any order that is left empty.
// The plan may be nil. The copy is never marked as unordered.
func (p *Plan) Without(visits ...VisitID) *Plan {
	next := &Plan{Orders: map[NurseID][]VisitID{}}
	if p != nil {
		maps.Copy(next.Orders, p.Orders)
	}
	for nurse, order := range next.Orders {
		next.Orders[nurse] = collections.Without(order, visits...)
		if len(next.Orders[nurse]) == 0 {
			delete(next.Orders, nurse)
		}
	}
	return next
}

// swapped returns a plan in which two visits have changed places.
func (p *Plan) swapped(a, b VisitID) *Plan {
	next := p.Without()
	for _, order := range next.Orders {
		for i, visit := range order {
			switch visit {
			case a:
				order[i] = b
			case b:
				order[i] = a
			}
		}
	}
	return next
}

// Order lists a nurse's visits. The plan may be nil.
func (p *Plan) Order(nurse NurseID) []VisitID {
	if p == nil {
		return nil
	}
	return p.Orders[nurse]
}
