package model

// Link ties two visits, as a synchronisation or a precedence constraint does. Gap, Nurses and Apart apply only if both
// visits are made. A visit for two nurses is two visits, with a gap of zero, [DifferentNurses] and Both.
type Link struct {
	First  VisitID `json:"first"`
	Second VisitID `json:"second"`
	// Gap bounds the start of the second visit less the start of the first; nil is any.
	Gap    *Span     `json:"gap,omitempty"`
	Nurses NurseRule `json:"nurses,omitempty"`
	// Both says that either both visits are made, or neither is.
	Both bool `json:"both,omitempty"`
	// Apart says that neither visit starts while the other lasts. Either may come first.
	Apart bool `json:"apart,omitempty"`
}

// NurseRule says who makes two linked visits. The empty one allows any nurses.
type NurseRule string

// The rules on the nurses of a link.
const (
	SameNurse       NurseRule = "same"
	DifferentNurses NurseRule = "different"
)

// Allows says whether the visits of a link may go to these two nurses.
func (rule NurseRule) Allows(a, b NurseIndex) bool {
	return rule == "" || (a == b) == (rule == SameNurse)
}

// LinkEnd is a link as one of its two visits sees it.
type LinkEnd struct {
	// Link is a position in Problem.Links.
	Link  int
	Other VisitIndex
	// Lag bounds the start of Other less the start of this visit. It is very wide if the link has no gap.
	Lag    Span
	Nurses NurseRule
	Both   bool
	Apart  bool
}

// Links lists the links of a visit. The caller must not change the list.
func (r *Rules) Links(v VisitIndex) []LinkEnd {
	if r.links == nil {
		return nil
	}
	return r.links[v]
}

// CouplesTimes says that the times or the cost of one tour may depend on the times of another, through a link or
// through Costs.Latest. Only a [JointScheduler] then gives the true cost of some orders.
func (r *Rules) CouplesTimes() bool { return r.links != nil || r.problem.Costs.Latest > 0 }

// compileLinks needs the visits' indexes.
func (r *Rules) compileLinks() {
	if len(r.problem.Links) == 0 {
		return
	}
	r.links = make([][]LinkEnd, len(r.visits))
	for i, link := range r.problem.Links {
		first, second := r.visitIndex[link.First], r.visitIndex[link.Second]
		gap := Span{From: -2 * maxInstant, To: 2 * maxInstant}
		if link.Gap != nil {
			gap = *link.Gap
		}
		end := LinkEnd{Link: i, Other: second, Lag: gap, Nurses: link.Nurses, Both: link.Both, Apart: link.Apart}
		r.links[first] = append(r.links[first], end)
		end.Other = first
		end.Lag = Span{From: -gap.To, To: -gap.From}
		r.links[second] = append(r.links[second], end)

		for _, v := range []VisitIndex{first, second} {
			r.visits[v].windows = new(newWindowSet(r.problem.Visits[v]))
			r.visits[v].hasGap = r.visits[v].hasGap || link.Gap != nil || link.Apart
		}
	}
}
