package model

import "slices"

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

// CautiousLinks is the problem's links with a margin before each greatest gap: a third of the gap's range, and at most
// the length of the two visits. A gap that is kept to the minute is missed about one day in two.
func (r *Rules) CautiousLinks() []Link {
	links := slices.Clone(r.problem.Links)
	for i, link := range links {
		if link.Gap != nil && link.Gap.From >= 0 {
			both := r.visits[r.visitIndex[link.First]].duration + r.visits[r.visitIndex[link.Second]].duration
			step := max(r.problem.WaitStep, 1)
			margin := min(link.Gap.length()/3, both) / step * step
			links[i].Gap = &Span{From: link.Gap.From, To: link.Gap.To - margin}
		}
	}
	return links
}

// compileLinks needs the visits' indexes.
func compileLinks(r *Rules) {
	if len(r.problem.Links) == 0 {
		return
	}
	r.links = endsOf(r, r.problem.Links)
	if cautious := endsOf(r, r.CautiousLinks()); r.risk.priced && !slices.EqualFunc(cautious, r.links, slices.Equal) {
		r.cautiousLinks = cautious
	}
	for _, link := range r.problem.Links {
		for _, v := range []VisitIndex{r.visitIndex[link.First], r.visitIndex[link.Second]} {
			r.visits[v].windows = new(newWindowSet(r.problem.Visits[v]))
			r.visits[v].hasGap = r.visits[v].hasGap || link.Gap != nil || link.Apart
		}
	}
}

// endsOf lists the links of each visit.
func endsOf(r *Rules, links []Link) [][]LinkEnd {
	ends := make([][]LinkEnd, len(r.visits))
	for i, link := range links {
		first, second := r.visitIndex[link.First], r.visitIndex[link.Second]
		gap := Span{From: -2 * maxInstant, To: 2 * maxInstant}
		if link.Gap != nil {
			gap = *link.Gap
		}
		end := LinkEnd{Link: i, Other: second, Lag: gap, Nurses: link.Nurses, Both: link.Both, Apart: link.Apart}
		ends[first] = append(ends[first], end)
		end.Other = first
		end.Lag = Span{From: -gap.To, To: -gap.From}
		ends[second] = append(ends[second], end)
	}
	return ends
}
