package model

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Limits far above real use, under which no sum overflows. docs/rules.md states them.
const (
	maxPlaces    = 5001
	maxVisits    = 5000
	maxNurses    = 2000
	maxCutoffs   = 48
	maxDuration  = math.MaxInt32
	maxInstant   = 1_000_000_000_000
	maxRate      = 1_000_000
	maxFaultsMet = 50
)

// faults gathers what is wrong with a file, so that it is all said at once.
type faults struct{ list []error }

func (f *faults) addf(format string, args ...any) {
	if len(f.list) < maxFaultsMet {
		f.list = append(f.list, fmt.Errorf(format, args...))
	} else if len(f.list) == maxFaultsMet {
		f.list = append(f.list, errors.New("more faults follow"))
	}
}

func (f *faults) err() error { return errors.Join(f.list...) }

func inRange[N ~int | ~int64](f *faults, record, key string, value, most N) {
	if value < 0 || value > most {
		f.addf("%s: %s is %d, outside 0 to %d", record, key, value, most)
	}
}

func (f *faults) span(record, key string, s *Span) {
	if s == nil {
		return
	}
	inRange(f, record, key, s.From, maxInstant)
	inRange(f, record, key, s.To, maxInstant)
	if s.To < s.From {
		f.addf("%s: %s ends at %d, before it starts at %d", record, key, s.To, s.From)
	}
}

func uniqueID[ID ~string](f *faults, record string, id ID, seen map[ID]bool) {
	if id == "" {
		f.addf("%s: id is missing", record)
	} else if seen[id] {
		f.addf("%s: id is used twice", record)
	}
	seen[id] = true
}

func recordName[ID ~string](list string, i int, id ID) string {
	if id == "" {
		return fmt.Sprintf("%s[%d]", list, i)
	}
	return fmt.Sprintf("%s[%d] %q", list, i, id)
}

func (p *Problem) validate() error {
	f := new(faults)
	inRange(f, "problem", "the number of places", len(p.Travel), maxPlaces)
	inRange(f, "problem", "the number of visits", len(p.Visits), maxVisits)
	inRange(f, "problem", "the number of nurses", len(p.Nurses), maxNurses)
	inRange(f, "problem", "the number of cutoffs", len(p.Cutoffs), maxCutoffs)
	if len(p.Travel) == 0 {
		f.addf("travel is missing: it needs at least the clinic's row")
	}
	if len(f.list) > 0 {
		return f.err()
	}
	for _, cutoff := range p.Cutoffs {
		inRange(f, "problem", "a cutoff", cutoff, maxInstant)
	}
	inRange(f, "problem", "dropoff_duration", p.DropoffDuration, maxDuration)
	inRange(f, "problem", "wait_step", p.WaitStep, maxDuration)
	inRange(f, "costs", "continuity", p.Costs.Continuity, MaxAmount)
	inRange(f, "costs", "neighbour_sector", p.Costs.NeighbourSector, MaxAmount)
	inRange(f, "costs", "far_sector", p.Costs.FarSector, MaxAmount)
	inRange(f, "costs", "change", p.Costs.Change, MaxAmount)
	inRange(f, "costs", "overtime", p.Costs.Overtime, maxRate)
	inRange(f, "costs", "outside_preferred", p.Costs.OutsidePreferred, maxRate)
	inRange(f, "costs", "uneven", p.Costs.Uneven, maxRate)
	if p.LeaveMargin != nil {
		inRange(f, "problem", "leave_margin", *p.LeaveMargin, maxDuration)
	}
	p.validatePlaces(f)
	p.validateNurses(f, p.validateVisits(f))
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
			inRange(f, fmt.Sprintf("travel[%d][%d]", a, b), "the time", row[b], maxDuration)
		}
	}
}

func (p *Problem) validateVisits(f *faults) (ids map[VisitID]bool) {
	ids = make(map[VisitID]bool)
	for i, v := range p.Visits {
		record := recordName("visits", i, v.ID)
		uniqueID(f, record, v.ID, ids)
		inRange(f, record, "place", v.Place, Place(len(p.Travel)-1))
		inRange(f, record, "duration", v.Duration, maxDuration)
		inRange(f, record, "load", v.Load, MaxAmount)
		inRange(f, record, "unserved_cost", v.UnservedCost, MaxAmount)
		f.span(record, "window", v.Window)
		inRange(f, record, "keeps", v.Keeps, maxDuration)
		f.span(record, "preferred", v.Preferred)
		if v.Preferred != nil {
			inRange(f, record, "the start of preferred", v.Preferred.From, maxDuration)
		}
	}
	return ids
}

func (p *Problem) validateNurses(f *faults, unlocked map[VisitID]bool) {
	ids := make(map[NurseID]bool)
	for i, n := range p.Nurses {
		record := recordName("nurses", i, n.ID)
		uniqueID(f, record, n.ID, ids)
		inRange(f, record, "start_place", n.StartPlace, Place(len(p.Travel)-1))
		inRange(f, record, "end_place", n.EndPlace, Place(len(p.Travel)-1))
		inRange(f, record, "cost", n.Cost, MaxAmount)
		inRange(f, record, "max_load", n.MaxLoad, MaxAmount)
		f.span(record, "shift", n.Shift)
		inRange(f, record, "overtime", n.Overtime, maxDuration)
		if n.Break != nil {
			inRange(f, record, "break.duration", n.Break.Duration, maxDuration)
			f.span(record, "break.window", &n.Break.Window)
		}
		if n.Underway != nil {
			inRange(f, record, "underway.spoils", n.Underway.Spoils, maxInstant)
			inRange(f, record, "underway.load", n.Underway.Load, MaxAmount)
		}
		if u := n.Underway; u != nil && (u.Carrying || u.Cutoff != 0) && !slices.Contains(p.Cutoffs, u.Cutoff) {
			f.addf("%s: underway.cutoff is %d, which is not among the cutoffs", record, u.Cutoff)
		}
		if !n.Locked && len(n.LockedVisits) > 0 {
			f.addf("%s: locked_visits needs locked", record)
		}
		for _, v := range n.LockedVisits {
			if !unlocked[v] {
				f.addf("%s: locked visit %q is unknown or locked twice", record, v)
			}
			unlocked[v] = false
		}
	}
}

// MaxAmount is the highest cost that a problem may give to anything.
const MaxAmount = 100_000_000_000_000
