package care

import (
	"cmp"
	"math"
	"slices"

	"tournee/solver/model"
)

// sheet is what a nurse acts on in her route sheet. It leaves out what only follows from the time of day: how long
// she waits, and how much time she has to spare.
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
		Nurse: t.Nurse.Label(), Sector: t.Sector.Name, OnCall: t.Nurse.OnCall, FromHome: t.Nurse.StartsAtHome,
		Leave: t.Leave, Driving: t.Driving, Overtime: t.Overtime(), Kilometres: int(math.RoundToEven(t.Kilometres)),
	}
	for _, stop := range t.Stops {
		s.Stops = append(s.Stops, Stop{
			Kind: stop.Kind, Detail: stop.Detail.onSheet(), Position: stop.Position, Start: stop.Start,
			Due: stop.Deadline(), Samples: stop.Samples, Break: stop.Break, NotBefore: stop.NotBefore,
			OffRoad: stop.OffRoad && stop.Kind == AtVisit, Repeated: stop.Repeated,
		})
	}
	for _, b := range t.Breaches {
		// These breaches are worded with details that the sheet does not otherwise show.
		switch b.Rule {
		case model.SkillLacking:
			s.Stops[b.Stop].Detail.Visit.Skills = t.Stops[b.Stop].Detail.Visit.Skills
		case model.PinnedElsewhere:
			s.Stops[b.Stop].Detail.PinnedTo = cmp.Or(t.Stops[b.Stop].Detail.PinnedTo, t.Stops[b.Stop].Detail.OwnNurse)
		}
		s.Breaches = append(s.Breaches, b)
	}
	return s
}

// onSheet keeps what a route sheet says of a visit.
func (c VisitDetail) onSheet() VisitDetail {
	v, address := c.Visit, c.Address
	if address.Match.Rough() {
		address.Match = Street
	} else {
		address.Match = ""
	}
	task := Task{
		Care: v.Care, Duration: v.Duration, Blood: v.Blood, Window: v.Starts(), Preferred: v.Preferred, Notes: c.Notes(),
	}
	patient := Patient{FileNo: c.Patient.FileNo, Name: c.Patient.Name, Phone: c.Patient.Phone}
	return VisitDetail{Visit: Visit{Task: task}, Address: address, Patient: patient, Erased: c.Erased}
}

// SheetDiff says whose route sheets differ from earlier ones.
type SheetDiff struct {
	// Changed have another sheet or their first, and Withdrawn have a sheet but no tour now.
	Changed, Withdrawn []Nurse
}

// Sheets counts the sheets that differ.
func (r SheetDiff) Sheets() int { return len(r.Changed) + len(r.Withdrawn) }

func (b *Board) revisionOf(earlier []Tour) (r SheetDiff) {
	sheets := map[NurseID]sheet{}
	for _, old := range earlier {
		sheets[old.Nurse.ID] = old.sheet()
		if _, out := b.Tour(old.Nurse.ID); !out {
			r.Withdrawn = append(r.Withdrawn, old.Nurse)
		}
	}
	for _, tour := range b.Tours {
		if !Same(sheets[tour.Nurse.ID], tour.sheet()) {
			r.Changed = append(r.Changed, tour.Nurse)
		}
	}
	return r
}

// PrintsAs says whether two boards have the same route sheets, and leave the same visits to place.
func (b *Board) PrintsAs(other *Board) bool {
	sameVisit := func(a, b Unplaced) bool { return a.Visit.ID == b.Visit.ID && Same(a.onSheet(), b.onSheet()) }
	return b.revisionOf(other.Tours).Sheets() == 0 && slices.EqualFunc(b.Unplaced, other.Unplaced, sameVisit)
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

// heldSheets lists the sheets that nurses hold. A printing in which a nurse has no tour takes hers back.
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
	return board.revisionOf(c.heldSheets(board.Date))
}

// Versioned makes a board ready for paper. A sheet that differs from the nurse's last one gets the next version,
// and says which visits are new, changed or taken away.
func (c *Clinic) Versioned(board *Board) *Board {
	numbered := *board
	last := c.lastSheets(board.Date)
	numbered.Tours = make([]Tour, len(board.Tours))
	for i, tour := range board.Tours {
		numbered.Tours[i] = tour.after(last[tour.Nurse.ID])
	}
	numbered.Withdrawn = nil
	for _, nurse := range c.Outstanding(board).Withdrawn {
		numbered.Withdrawn = append(numbered.Withdrawn, nurse.Label())
	}
	return &numbered
}

// after numbers and marks a tour as the sheet that follows another, which is zero if there was none.
func (t Tour) after(last Tour) Tour {
	t.Stops = slices.Clone(t.Stops)
	if Same(last.sheet(), t.sheet()) {
		t.Version = last.Version
		t.Removed = last.Removed
		for i := range t.Stops {
			t.Stops[i].New = last.Stops[i].New
			t.Stops[i].Revised = last.Stops[i].Revised
		}
		return t
	}
	t.Version = last.Version + 1
	t.Removed = slices.DeleteFunc(slices.Clone(last.Stops), func(s Stop) bool {
		_, stays := t.StopOf(s.Detail.Visit.ID)
		return s.Kind != AtVisit || stays
	})
	for i, stop := range t.Stops {
		was, had := last.StopOf(stop.Detail.Visit.ID)
		t.Stops[i].Revised = had && !Same(last.Stops[was].Detail.onSheet(), stop.Detail.onSheet())
		t.Stops[i].New = stop.Kind == AtVisit && last.Version > 0 && !had
		// A visit that was deleted and entered again has another id, but is neither new nor gone for the nurse.
		twin := slices.IndexFunc(t.Removed, func(old Stop) bool { return Same(old.Detail.onSheet(), stop.Detail.onSheet()) })
		if t.Stops[i].New && twin >= 0 {
			t.Stops[i].New = false
			t.Removed = slices.Delete(t.Removed, twin, twin+1)
		}
	}
	return t
}
