package care

import (
	"cmp"
	"slices"
)

// LongestGap is the most time that a gap may ask for.
const LongestGap Minutes = 24 * 60

// Gap is what a visit asks of the patient's previous visit of the day. The zero value asks nothing.
type Gap struct {
	// Least and Most bound the time from the start of that visit to the start of this one. A Most of 0 is no bound.
	Least     Minutes `json:"least,omitempty"`
	Most      Minutes `json:"most,omitempty"`
	SameNurse bool    `json:"same_nurse,omitempty"`
}

// Previous is the visit that a gap counts from.
type Previous struct {
	Visit VisitID `json:"visit"`
	Care  string  `json:"care,omitempty"`
	// First begins the chain of least gaps that the visit is in, if it is in one.
	First VisitID `json:"first,omitempty"`
	// Nurse, a name, and Start are zero while it is not placed.
	Nurse string `json:"nurse,omitempty"`
	Start Clock  `json:"start,omitempty"`
}

// LacksPrevious says that a visit has a gap which counts from nothing in the plan: the previous visit is on another
// day, or cancelled, or not placed.
func (d VisitDetail) LacksPrevious() bool { return d.Visit.After != Gap{} && d.Previous.Nurse == "" }

// LatestStart is when a visit's window closes, or its gap if that is sooner.
func (s Stop) LatestStart() Clock {
	previous, gap := s.Detail.Previous, s.Detail.Visit.After
	if previous.Nurse == "" || gap.Most == 0 {
		return s.Window().To
	}
	return min(s.Window().To, previous.Start+Clock(gap.Most))
}

// impossibleGaps pairs each visit of [ImpossibleGaps] with its previous visit, which comes first.
func (b *Board) impossibleGaps() (pairs []Repeat) {
	placements := b.placements()
	if !slices.ContainsFunc(placements, func(p Placement) bool { return p.Previous.Visit != 0 }) {
		return nil
	}
	details := make([]VisitDetail, len(placements))
	for i, p := range placements {
		details[i] = p.VisitDetail
	}
	for _, i := range ImpossibleGaps(details) {
		isPrevious := func(p Placement) bool { return p.Visit.ID == details[i].Previous.Visit }
		previous := placements[slices.IndexFunc(placements, isPrevious)]
		pairs = append(pairs, Repeat{First: previous, Second: placements[i]})
	}
	return pairs
}

// ImpossibleGaps gives the indexes of the visits that have no start which keeps both their window and their gap, given
// all the windows and gaps before them, and whoever makes them.
func ImpossibleGaps(details []VisitDetail) (impossible []int) {
	indexOf := map[VisitID]int{}
	for i := range details {
		indexOf[details[i].Visit.ID] = i
	}
	known := map[int][]Hours{}
	var startsOf func(i int) []Hours
	startsOf = func(i int) []Hours {
		if known[i] != nil {
			return known[i]
		}
		own := details[i].possibleStarts()
		known[i] = own
		if previous, isListed := indexOf[details[i].Previous.Visit]; isListed {
			gap := details[i].Visit.After
			gap.Least = max(gap.Least, details[previous].Visit.Duration)
			if starts := gap.startsAfter(startsOf(previous), own); len(starts) > 0 {
				known[i] = starts
			} else {
				impossible = append(impossible, i)
			}
		}
		return known[i]
	}
	for i := range details {
		if details[i].Previous.Visit != 0 {
			startsOf(i)
		}
	}
	return impossible
}

// possibleStarts is [VisitDetail.StartWindows], in which any time includes the night.
func (d *VisitDetail) possibleStarts() Windows {
	if windows := d.StartWindows(); windows[0] != AnyTime {
		return windows
	}
	return Windows{{To: EndOfNight}}
}

// startsAfter gives the times within some windows that keep the gap to one of the previous visit's starts.
func (g Gap) startsAfter(previous []Hours, own Windows) (starts []Hours) {
	most := cmp.Or(g.Most, Minutes(EndOfNight))
	if most < g.Least {
		return nil
	}
	for _, p := range previous {
		for _, w := range own {
			both := Hours{From: max(w.From, p.From+Clock(g.Least)), To: min(w.To, p.To+Clock(most))}
			if both.IsValidWindow() {
				starts = append(starts, both)
			}
		}
	}
	if len(starts) == 0 {
		return nil
	}
	return JoinWindows(starts...)
}
