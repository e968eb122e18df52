package care

import (
	"cmp"
	"math"
	"slices"

	"tournee/solver/model"
)

// sheet is what a nurse acts on in a route sheet. It leaves out what only follows from the time of day: how long the
// nurse waits. It also leaves out the advice that follows from the rest: why to wait, and when to leave for the clinic.
type sheet struct {
	Nurse, Sector     string
	OnCall, FromHome  bool
	Leave             Clock
	Driving, Overtime Minutes
	Kilometres        int
	Stops             []Stop
	Breaches          []Breach
}

func (t Tour) sheet() sheet {
	if len(t.Stops) == 0 {
		return sheet{}
	}
	s := sheet{
		Nurse:      t.Nurse.Label(),
		Sector:     t.Sector.Name,
		OnCall:     t.Nurse.OnCall,
		FromHome:   t.Nurse.StartsAtHome,
		Leave:      t.Leave,
		Driving:    t.Driving,
		Overtime:   t.Overtime(),
		Kilometres: int(math.RoundToEven(t.Kilometres)),
	}
	for _, stop := range t.Stops {
		s.Stops = append(s.Stops, stop.onSheet())
	}
	for _, b := range t.Breaches {
		// These breaches are worded with details that the sheet does not otherwise show.
		switch b.Rule {
		case model.SkillLacking:
			s.Stops[b.Stop].Detail.Visit.Skills = t.Stops[b.Stop].Detail.Visit.Skills
		case model.PinnedElsewhere:
			detail := t.Stops[b.Stop].Detail
			s.Stops[b.Stop].Detail.PinnedTo = cmp.Or(detail.PinnedTo, detail.OwnNurse)
		}
		if b.Rule != model.SamplesLate && b.Rule != model.SamplesSpoiled {
			b.Drawn = 0
		}
		s.Breaches = append(s.Breaches, b)
	}
	return s
}

// onSheet keeps what a route sheet says of a stop.
func (s Stop) onSheet() Stop {
	return Stop{
		Kind:      s.Kind,
		Detail:    s.Detail.onSheet(),
		Meeting:   s.Meeting,
		Position:  s.Position,
		Start:     s.Start,
		End:       s.endOnSheet(),
		Due:       s.Deadline(),
		Spoils:    s.spoilsOnSheet(),
		Samples:   s.Samples,
		Break:     s.Break,
		NotBefore: s.NotBefore,
		OffRoad:   s.OffRoad && s.Kind == AtVisit,
		Ferry:     s.Ferry,
		Repeated:  s.Repeated,
	}
}

// endOnSheet is when the second round starts. No other stop's end is on a sheet, or it follows from the rest.
func (s Stop) endOnSheet() Clock {
	if s.Kind == AtSplit {
		return s.End
	}
	return 0
}

// spoilsOnSheet is set for a draw whose sheet says that a sample spoils before the cut-off.
func (s Stop) spoilsOnSheet() Clock {
	if s.Kind == AtVisit && s.Deadline() < s.Due {
		return s.Spoils
	}
	return 0
}

// onSheet keeps what a route sheet says of a visit.
func (d VisitDetail) onSheet() VisitDetail {
	// A sheet says only whether the position is rough.
	address := d.Address
	if address.Match.Rough() {
		address.Match = Street
	} else {
		address.Match = ""
	}
	task := Task{
		Care:      d.Visit.Care,
		Duration:  d.Visit.Duration,
		Blood:     d.Visit.Blood,
		Preferred: d.Visit.Preferred,
		Notes:     d.Notes(),
		Second:    SecondNurse{Needed: d.Visit.Second.Needed, Stay: d.Visit.Second.Stay},
		After:     d.Visit.After,
	}
	previous := d.Previous
	previous.Visit = 0
	previous.First = 0
	task.SetWindows(d.Visit.StartWindows())
	patient := Patient{FileNo: d.Patient.FileNo, Name: d.Patient.Name, Phone: d.Patient.Phone}
	return VisitDetail{
		// Of the id, a sheet shows only which nurse's part it is.
		Visit:    Visit{ID: max(-1, min(d.Visit.ID, 0)), Task: task},
		Address:  address,
		Patient:  patient,
		Partner:  d.Partner,
		Previous: previous,
		Erased:   d.Erased,
	}
}

// sameOnSheet says that a route sheet says the same of two visits, apart from their times.
func sameOnSheet(a, b VisitDetail) bool { return Same(a.onSheet(), b.onSheet()) }

// SheetDiff says whose route sheets differ from earlier ones.
type SheetDiff struct {
	// Changed are the nurses who have another sheet or their first, and Withdrawn those who hold one but have no tour.
	Changed, Withdrawn []Nurse
}

// Sheets counts the sheets that differ.
func (d SheetDiff) Sheets() int { return len(d.Changed) + len(d.Withdrawn) }

// diffSheets compares the board's route sheets with those of earlier tours.
func (b *Board) diffSheets(earlier []Tour) (diff SheetDiff) {
	oldSheets := map[NurseID]sheet{}
	for _, old := range earlier {
		oldSheets[old.Nurse.ID] = old.sheet()
		if _, hasTour := b.Tour(old.Nurse.ID); !hasTour {
			diff.Withdrawn = append(diff.Withdrawn, old.Nurse)
		}
	}
	for _, tour := range b.Tours {
		if !Same(oldSheets[tour.Nurse.ID], tour.sheet()) {
			diff.Changed = append(diff.Changed, tour.Nurse)
		}
	}
	return diff
}

// PrintsAs says whether two boards have the same route sheets, and leave the same visits to place.
func (b *Board) PrintsAs(other *Board) bool {
	sameVisit := func(a, b Unplaced) bool {
		return a.Visit.ID == b.Visit.ID && sameOnSheet(a.VisitDetail, b.VisitDetail)
	}
	return b.hasTimesOf(other) &&
		b.diffSheets(other.Tours).Sheets() == 0 &&
		slices.EqualFunc(b.Unplaced, other.Unplaced, sameVisit)
}

// hasTimesOf tells most boards apart at a fraction of the cost of comparing their sheets.
func (b *Board) hasTimesOf(other *Board) bool {
	for i := range b.Tours {
		tour, _ := other.Tour(b.Tours[i].Nurse.ID)
		if !slices.EqualFunc(b.Tours[i].Stops, tour.Stops, func(x, y Stop) bool { return x.Start == y.Start }) {
			return false
		}
	}
	return true
}

// lastSheets gives the last sheet that each nurse was handed for a day.
func (c *Clinic) lastSheets(date Date) map[NurseID]Tour {
	last := map[NurseID]Tour{}
	for _, printing := range c.Printed(date) {
		for _, tour := range printing.Board.Tours {
			if !slices.Contains(printing.Unprinted, tour.Nurse.ID) {
				last[tour.Nurse.ID] = tour
			}
		}
	}
	return last
}

// heldSheets lists the sheets that nurses hold. A printing in which a nurse has no tour withdraws that nurse's sheet.
func (c *Clinic) heldSheets(date Date) (held []Tour) {
	for _, printing := range c.Printed(date) {
		before := Board{Tours: held}
		held = nil
		for _, tour := range printing.Board.Tours {
			if !slices.Contains(printing.Unprinted, tour.Nurse.ID) {
				held = append(held, tour)
			} else if old, holds := before.Tour(tour.Nurse.ID); holds {
				held = append(held, old)
			}
		}
	}
	return held
}

// Outstanding compares a board with the sheets that the nurses hold.
func (c *Clinic) Outstanding(board *Board) SheetDiff {
	return board.diffSheets(c.heldSheets(board.Date))
}

// Versioned makes a board ready for paper. A sheet that differs from the nurse's last one gets the next version,
// and says which visits are new, changed or taken away.
func (c *Clinic) Versioned(board *Board) *Board {
	versioned := *board
	last := c.lastSheets(board.Date)
	versioned.Tours = make([]Tour, len(board.Tours))
	for i, tour := range board.Tours {
		versioned.Tours[i] = tour.versionedAfter(last[tour.Nurse.ID])
	}
	versioned.Withdrawn = nil
	for _, nurse := range c.Outstanding(board).Withdrawn {
		versioned.Withdrawn = append(versioned.Withdrawn, nurse.Label())
	}
	return &versioned
}

// versionedAfter numbers and marks a tour as the sheet that follows another, which is zero if there was none.
func (t Tour) versionedAfter(last Tour) Tour {
	t.Stops = slices.Clone(t.Stops)
	if !Same(last.sheet(), t.sheet()) {
		t.Version = last.Version + 1
		t.markChangesSince(last)
		return t
	}

	t.Version = last.Version
	t.Removed = last.Removed
	for i := range t.Stops {
		t.Stops[i].New = last.Stops[i].New
		t.Stops[i].Revised = last.Stops[i].Revised
	}
	return t
}

// markChangesSince marks the stops that are new or revised since the last sheet, and lists those that are removed.
func (t *Tour) markChangesSince(last Tour) {
	t.Removed = slices.DeleteFunc(slices.Clone(last.Stops), func(s Stop) bool {
		_, stays := t.stopOfEitherPart(s.Detail.Visit.ID)
		return s.Kind != AtVisit || stays
	})
	for i := range t.Stops {
		stop := &t.Stops[i]
		old, existed := last.stopOfEitherPart(stop.Detail.Visit.ID)
		stop.Revised = existed && !sameOnSheet(last.Stops[old].Detail, stop.Detail)
		stop.New = stop.Kind == AtVisit && last.Version > 0 && !existed
		if !stop.New {
			continue
		}
		// A visit that was deleted and entered again has another id, but is neither new nor gone for the nurse.
		twin := slices.IndexFunc(t.Removed, func(removed Stop) bool { return sameOnSheet(removed.Detail, stop.Detail) })
		if twin >= 0 {
			stop.New = false
			t.Removed = slices.Delete(t.Removed, twin, twin+1)
		}
	}
}
