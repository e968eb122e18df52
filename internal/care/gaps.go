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
	// Nurse, a name, and Start are zero while it is not placed.
	Nurse string `json:"nurse,omitempty"`
	Start Clock  `json:"start,omitempty"`
}

// LatestStart is when a visit's window closes, or its gap if that is sooner.
func (s Stop) LatestStart() Clock {
	previous, gap := s.Detail.Previous, s.Detail.Visit.After
	if previous.Nurse == "" || gap.Most == 0 {
		return s.Window().To
	}
	return min(s.Window().To, previous.Start+Clock(gap.Most))
}

// SequencesOf gives, for each patient who has several of some visits, their indexes in the order of the day. Cancelled
// visits and second parts are left out.
//
// Visits go in the order in which they were entered, except where their windows say otherwise.
func SequencesOf(details []VisitDetail) (sequences [][]int) {
	byPatient := map[PatientID][]int{}
	var patients []PatientID
	for i := range details {
		visit := &details[i].Visit
		if visit.Cancelled || visit.ID.IsSecond() {
			continue
		}
		byPatient[visit.Patient] = append(byPatient[visit.Patient], i)
		if len(byPatient[visit.Patient]) == 2 {
			patients = append(patients, visit.Patient)
		}
	}

	for _, patient := range patients {
		sequences = append(sequences, inDayOrder(details, byPatient[patient]))
	}
	return sequences
}

// inDayOrder sorts the indexes of one patient's visits.
func inDayOrder(details []VisitDetail, indexes []int) (sequence []int) {
	slices.SortFunc(indexes, func(a, b int) int { return cmp.Compare(details[a].Visit.ID, details[b].Visit.ID) })
	for _, i := range indexes {
		comesLater := func(other int) bool { return details[i].Visit.goesBefore(details[other].Visit.Task) }
		position := slices.IndexFunc(sequence, comesLater)
		if position < 0 {
			position = len(sequence)
		}
		sequence = slices.Insert(sequence, position, i)
	}

	// If only the first visit has a gap, it was entered too soon, since a gap needs a visit before it.
	hasGap := func(i int) bool { return details[i].Visit.After != Gap{} }
	first, second := details[sequence[0]].Visit, details[sequence[1]].Visit
	if hasGap(sequence[0]) && !slices.ContainsFunc(sequence[1:], hasGap) && first.Window.To > second.Window.From {
		sequence[0], sequence[1] = sequence[1], sequence[0]
	}
	return sequence
}

// goesBefore says that the windows put a task before one that was entered earlier.
func (t Task) goesBefore(earlier Task) bool {
	if t.HasNoWindow() || earlier.HasNoWindow() {
		return false
	}
	opensSooner := t.Window.From < earlier.Window.From
	return opensSooner && (t.After == Gap{} || t.Window.To <= earlier.Window.From)
}

// impossibleGaps finds the visits that have no start which keeps both their window and their gap, whoever makes them.
// The first of each pair is the previous visit.
func (b *Board) impossibleGaps() (pairs []Repeat) {
	placements := b.placements()
	if !slices.ContainsFunc(placements, func(p Placement) bool { return p.Previous.Visit != 0 }) {
		return nil
	}
	details := make([]VisitDetail, len(placements))
	for i, p := range placements {
		details[i] = p.VisitDetail
	}
	for _, sequence := range SequencesOf(details) {
		for _, position := range ImpossibleGaps(details, sequence) {
			pairs = append(pairs, Repeat{First: placements[sequence[position-1]], Second: placements[sequence[position]]})
		}
	}
	return pairs
}

// ImpossibleGaps gives the positions in a sequence of the visits whose gap cannot hold, given all the windows and gaps
// before it.
func ImpossibleGaps(details []VisitDetail, sequence []int) (positions []int) {
	var starts []Hours
	for position, i := range sequence {
		own := details[i].StartWindows()
		if !details[i].Visit.IsTimed() && details[i].VisitingWindow == (Hours{}) {
			own = Windows{{To: EndOfNight}}
		}
		gap := details[i].Visit.After
		if position == 0 || gap == (Gap{}) {
			starts = own
			continue
		}
		gap.Least = max(gap.Least, details[sequence[position-1]].Visit.Duration)
		starts = gap.startsAfter(starts, own)
		if len(starts) == 0 {
			positions = append(positions, position)
			starts = own
		}
	}
	return positions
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
