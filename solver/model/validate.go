package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// MaxAmount is the highest cost that a problem may give to anything.
const MaxAmount = 100_000_000_000_000

// Limits far above real use, under which no sum overflows. docs/rules.md states them.
const (
	maxPlaces    = 5001
	maxVisits    = 5000
	maxNurses    = 2000
	maxCutoffs   = 48
	maxWindows   = 48
	maxLinks     = 4 * maxVisits
	maxMeetings  = 24
	maxDuration  = math.MaxInt32
	maxInstant   = 1_000_000_000_000
	maxRate      = 1_000_000
	maxVariation = 200
	maxSkewness  = 1000
)

// maxFaults is how many faults of one file are reported.
const maxFaults = 50

// faults gathers the errors in a file, so that they are all reported at once.
//
// Package i18n translates the errors of this package by matching their English text. A new or changed
// text needs its entry in assets/translations/relayed.toml.
type faults struct{ list []error }

func (f *faults) addf(format string, args ...any) {
	if len(f.list) < maxFaults {
		f.list = append(f.list, fmt.Errorf(format, args...))
	} else if len(f.list) == maxFaults {
		f.list = append(f.list, errors.New("more faults follow"))
	}
}

func (f *faults) err() error { return errors.Join(f.list...) }

// checkRange adds a fault unless the value is from 0 to limit.
func checkRange[N ~int | ~int64](f *faults, record, key string, value, limit N) {
	if value < 0 || value > limit {
		f.addf("%s: %s is %d, outside 0 to %d", record, key, value, limit)
	}
}

// checkReal adds a fault unless the value is from least to most.
func checkReal(f *faults, record, key string, value float64, least, most int64) {
	if math.IsNaN(value) || value < float64(least) || value > float64(most) {
		f.addf("%s: %s is %g, and must be from %d to %d", record, key, value, least, most)
	}
}

// checkSpan adds a fault if the span is out of range or ends before it starts. A nil span is valid.
func checkSpan(f *faults, record, key string, s *Span) {
	if s == nil {
		return
	}
	checkRange(f, record, key, s.From, maxInstant)
	checkRange(f, record, key, s.To, maxInstant)
	if s.To < s.From {
		f.addf("%s: %s ends at %d, before it starts at %d", record, key, s.To, s.From)
	}
}

// checkID adds a fault if the id is empty or was seen before, and marks it as seen.
func checkID[ID ~string](f *faults, record string, id ID, seen map[ID]bool) {
	if id == "" {
		f.addf("%s: id is missing", record)
	} else if seen[id] {
		f.addf("%s: id is used twice", record)
	}
	seen[id] = true
}

// recordName says where a record is in the file, as in: visits[3] "V4".
func recordName[ID ~string](list string, i int, id ID) string {
	if id == "" {
		return fmt.Sprintf("%s[%d]", list, i)
	}
	return fmt.Sprintf("%s[%d] %q", list, i, id)
}

func (p *Problem) validate() error {
	f := new(faults)
	checkRange(f, "problem", "the number of places", len(p.Travel), maxPlaces)
	checkRange(f, "problem", "the number of visits", len(p.Visits), maxVisits)
	checkRange(f, "problem", "the number of nurses", len(p.Nurses), maxNurses)
	checkRange(f, "problem", "the number of cutoffs", len(p.Cutoffs), maxCutoffs)
	checkRange(f, "problem", "the number of links", len(p.Links), maxLinks)
	if len(p.Travel) == 0 {
		f.addf("travel is missing: it needs at least the clinic's row")
	}
	// The other checks rely on these sizes.
	if len(f.list) > 0 {
		return f.err()
	}

	for _, cutoff := range p.Cutoffs {
		checkRange(f, "problem", "a cutoff", cutoff, maxInstant)
	}
	checkRange(f, "problem", "dropoff_duration", p.DropoffDuration, maxDuration)
	checkRange(f, "problem", "wait_step", p.WaitStep, maxDuration)
	checkRange(f, "costs", "continuity", p.Costs.Continuity, MaxAmount)
	checkRange(f, "costs", "neighbour_sector", p.Costs.NeighbourSector, MaxAmount)
	checkRange(f, "costs", "far_sector", p.Costs.FarSector, MaxAmount)
	checkRange(f, "costs", "change", p.Costs.Change, MaxAmount)
	checkRange(f, "costs", "overtime", p.Costs.Overtime, maxRate)
	checkRange(f, "costs", "outside_preferred", p.Costs.OutsidePreferred, maxRate)
	checkRange(f, "costs", "latest", p.Costs.Latest, maxRate)
	checkRange(f, "costs", "uneven", p.Costs.Uneven, maxRate)
	checkRange(f, "costs", "late_sample", p.Costs.LateSample, maxDuration)
	checkRange(f, "costs", "late_visit", p.Costs.LateVisit, maxDuration)
	if p.Variation != nil {
		checkReal(f, "variation", "care", p.Variation.Care, 0, maxVariation)
		checkReal(f, "variation", "driving", p.Variation.Driving, 0, maxVariation)
	}
	if p.LeaveMargin != nil {
		checkRange(f, "problem", "leave_margin", *p.LeaveMargin, maxDuration)
	}
	p.validatePlaces(f)
	visitIDs := p.validateVisits(f)
	p.validateLinks(f, visitIDs)
	p.validateNurses(f, visitIDs)
	return f.err()
}

func (p *Problem) validatePlaces(f *faults) {
	if len(p.Positions) > 0 && len(p.Positions) != len(p.Travel) {
		f.addf("positions has %d places, but travel has %d", len(p.Positions), len(p.Travel))
	}
	for a, row := range p.Travel {
		if len(row) != len(p.Travel) {
			f.addf("travel[%d] has %d times for %d places", a, len(row), len(p.Travel))
		}
		if b := slices.IndexFunc(row, func(t Time) bool { return t < 0 || t > maxDuration }); b >= 0 {
			checkRange(f, fmt.Sprintf("travel[%d][%d]", a, b), "the time", row[b], maxDuration)
		}
	}
}

// validateVisits returns the set of the visits' ids.
func (p *Problem) validateVisits(f *faults) (ids map[VisitID]bool) {
	ids = make(map[VisitID]bool)
	for i, v := range p.Visits {
		record := recordName("visits", i, v.ID)
		checkID(f, record, v.ID, ids)
		checkRange(f, record, "place", v.Place, Place(len(p.Travel)-1))
		checkRange(f, record, "duration", v.Duration, maxDuration)
		checkRange(f, record, "load", v.Load, MaxAmount)
		checkRange(f, record, "unserved_cost", v.UnservedCost, MaxAmount)
		checkSpan(f, record, "window", v.Window)
		checkRange(f, record, "the number of windows", len(v.Windows), maxWindows)
		for _, window := range v.Windows {
			checkSpan(f, record, "windows", &window)
		}
		if v.Window != nil && len(v.Windows) > 0 {
			f.addf("%s: window and windows exclude each other", record)
		}
		checkRange(f, record, "keeps", v.Keeps, maxDuration)
		checkSpan(f, record, "preferred", v.Preferred)
		if v.Preferred != nil {
			checkRange(f, record, "the start of preferred", v.Preferred.From, maxDuration)
		}
	}
	return ids
}

func (p *Problem) validateLinks(f *faults, visitIDs map[VisitID]bool) {
	for i, link := range p.Links {
		record := fmt.Sprintf("links[%d]", i)
		for _, id := range []VisitID{link.First, link.Second} {
			if !visitIDs[id] {
				f.addf("%s: visit %q is unknown", record, id)
			}
		}
		if link.First == link.Second {
			f.addf("%s: first and second are the same visit", record)
		}
		if link.Nurses != "" && link.Nurses != SameNurse && link.Nurses != DifferentNurses {
			f.addf("%s: nurses is %q, but must be same or different", record, link.Nurses)
		}
		if link.Gap == nil {
			continue
		}
		checkReal(f, record, "gap", float64(link.Gap.From), -maxInstant, maxInstant)
		checkReal(f, record, "gap", float64(link.Gap.To), -maxInstant, maxInstant)
		if link.Gap.To < link.Gap.From {
			f.addf("%s: %s ends at %d, before it starts at %d", record, "gap", link.Gap.To, link.Gap.From)
		}
	}
}

// validateNurses takes the set of the visits' ids, and unmarks each visit as a nurse locks it.
func (p *Problem) validateNurses(f *faults, unlocked map[VisitID]bool) {
	ids := make(map[NurseID]bool)
	for i, n := range p.Nurses {
		record := recordName("nurses", i, n.ID)
		checkID(f, record, n.ID, ids)
		p.validateNurse(f, record, n)
		for _, v := range n.LockedVisits {
			if !unlocked[v] {
				f.addf("%s: locked visit %q is unknown or locked twice", record, v)
			}
			unlocked[v] = false
		}
	}
}

func (p *Problem) validateNurse(f *faults, record string, n Nurse) {
	checkRange(f, record, "start_place", n.StartPlace, Place(len(p.Travel)-1))
	checkRange(f, record, "end_place", n.EndPlace, Place(len(p.Travel)-1))
	checkRange(f, record, "cost", n.Cost, MaxAmount)
	checkRange(f, record, "max_load", n.MaxLoad, MaxAmount)
	checkSpan(f, record, "shift", n.Shift)
	checkRange(f, record, "overtime", n.Overtime, maxDuration)
	if n.Break != nil {
		checkRange(f, record, "break.duration", n.Break.Duration, maxDuration)
		checkSpan(f, record, "break.window", &n.Break.Window)
	}
	p.validateTakenTime(f, record, n)
	if n.Underway != nil {
		p.validateUnderway(f, record, n.Underway)
	}
	if !n.Locked && len(n.LockedVisits) > 0 {
		f.addf("%s: locked_visits needs locked", record)
	}
}

func (p *Problem) validateTakenTime(f *faults, record string, n Nurse) {
	checkRange(f, record, "the number of meetings", len(n.Meetings), maxMeetings)
	for _, meeting := range n.Meetings {
		checkRange(f, record, "meetings.place", meeting.Place, Place(len(p.Travel)-1))
	}
	spans := n.takenSpans()
	slices.SortFunc(spans, func(a, b Span) int { return cmp.Compare(a.From, b.From) })
	free := spanOrAlways(n.Shift)
	for _, span := range spans {
		if span.From < free.From || span.To <= span.From || span.To > free.To || span.length() > maxDuration {
			f.addf("%s: the meeting or time off from %d to %d is empty, outside the shift, or overlaps another",
				record, span.From, span.To)
		}
		free.From = max(free.From, span.To)
	}
}

func (p *Problem) validateUnderway(f *faults, record string, u *Underway) {
	checkRange(f, record, "underway.spoils", u.Spoils, maxInstant)
	checkRange(f, record, "underway.load", u.Load, MaxAmount)
	checkRange(f, record, "underway.samples", u.Samples, maxVisits)
	if u.Delay != nil {
		checkReal(f, record, "underway.delay.mean", u.Delay.Mean, -maxDuration, maxDuration)
		checkReal(f, record, "underway.delay.deviation", u.Delay.Deviation, 0, maxDuration)
		checkReal(f, record, "underway.delay.skewness", u.Delay.Skewness, 0, maxSkewness)
	}
	hasDrawn := u.Carrying || u.Cutoff != 0
	if hasDrawn && !slices.Contains(p.Cutoffs, u.Cutoff) {
		f.addf("%s: underway.cutoff is %d, which is not among the cutoffs", record, u.Cutoff)
	}
}
