package care

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"time"
)

// Printing is a board as it went to paper. Only an erasure changes it.
type Printing struct {
	At    time.Time `json:"at"`
	Board Board     `json:"board"`
	// Unprinted are the nurses whose sheet of this board has not been on paper.
	Unprinted []NurseID `json:"unprinted,omitempty"`
	// Of is the fingerprint that the stored day had.
	Of string `json:"of"`
}

// fingerprint leaves out what follows from patients and nurses.
func (d Day) fingerprint() string {
	var own []Visit
	for _, v := range d.Visits {
		if v.followsRecurrence() {
			v.Task = Task{}
		}
		if !same(v, Visit{ID: v.ID, Patient: v.Patient, Recurring: true}) {
			own = append(own, v)
		}
	}
	d.Visits, d.Off = own, nil
	text, _ := json.Marshal(d) // a day holds nothing that JSON refuses
	return fmt.Sprintf("%.12x", sha256.Sum256(text))
}

// Printed lists a day's printings, the oldest first.
func (c *Clinic) Printed(date Date) []Printing {
	if filed, exists := c.Printings[date]; exists {
		return filed.Open()
	}
	return nil
}

// AsPrinted gives the last printing of a day, for as long as she has not changed that day itself.
// Changes to patients, nurses and settings leave it standing.
func (c *Clinic) AsPrinted(date Date) (Printing, bool) {
	all := c.Printed(date)
	if len(all) == 0 {
		return Printing{}, false
	}
	last := all[len(all)-1]
	return last, last.Of == c.storedDay(date).fingerprint()
}

// Reopen lets a printed day follow the clinic again.
func (e *Edit) Reopen(date Date) { e.changeDay(date, func(day *Day) { day.Reopened++ }) }

// sheet is what a nurse reads on her page.
func (t Tour) sheet() Tour {
	sheet := Tour{Duty: Duty{Nurse: Nurse{Name: t.Nurse.Label()}}, Start: t.Start, Leave: t.Leave, Breaches: t.Breaches}
	for _, stop := range t.Stops {
		p, task := stop.Call.Patient, stop.Call.Visit.Task
		task.Notes, task.Window, task.CanWait, task.Skills = stop.Call.Notes(), stop.Call.Visit.Starts(), false, nil
		stop.Call = Call{Visit: Visit{Task: task}, Address: stop.Call.Address, Patient: Patient{FileNo: p.FileNo, Name: p.Name, Phone: p.Phone}}
		stop.Begun, stop.New, stop.Depart, stop.Arrive, stop.Drive = false, false, 0, 0, 0
		sheet.Stops = append(sheet.Stops, stop)
	}
	return sheet
}

// Revision is how a board differs from the paper that nurses hold.
type Revision struct {
	// Changed have another sheet or their first, and Withdrawn hold one but have no tour now.
	Changed, Withdrawn []Nurse
	// Unplaced says that other visits are left to place.
	Unplaced bool
}

// Any says whether anything differs.
func (r Revision) Any() bool { return len(r.Changed)+len(r.Withdrawn) > 0 || r.Unplaced }

// Since compares the board with an earlier one.
func (b *Board) Since(printed *Board) (r Revision) {
	for _, tour := range b.Tours {
		if old, _ := printed.Tour(tour.Nurse.ID); !same(old.sheet(), tour.sheet()) {
			r.Changed = append(r.Changed, tour.Nurse)
		}
	}
	for _, old := range printed.Tours {
		if _, out := b.Tour(old.Nurse.ID); !out {
			r.Withdrawn = append(r.Withdrawn, old.Nurse)
		}
	}
	r.Unplaced = !slices.EqualFunc(b.Unplaced, printed.Unplaced, func(a, b Unplaced) bool { return a.Visit.ID == b.Visit.ID })
	return r
}

// Versioned numbers a board's sheets: one that differs from its last printing gets the next version.
func (c *Clinic) Versioned(board *Board) *Board {
	numbered, printings := *board, c.Printed(board.Date)
	numbered.Tours = slices.Clone(board.Tours)
	for i, tour := range numbered.Tours {
		var held Tour
		for _, printing := range printings {
			if old, found := printing.Board.Tour(tour.Nurse.ID); found {
				held = old
			}
		}
		revised := !same(held.sheet(), tour.sheet())
		if tour.Version, tour.Stops = held.Version, slices.Clone(tour.Stops); revised {
			tour.Version++
		}
		for k, stop := range tour.Stops {
			was, had := held.StopOf(stop.Call.Visit.ID)
			tour.Stops[k].New = stop.Kind == AtVisit && held.Version > 0 && (!had || !revised && held.Stops[was].New)
		}
		numbered.Tours[i] = tour
	}
	return &numbered
}

// Outstanding lists the nurses who do not hold their sheet of a board.
func (c *Clinic) Outstanding(board *Board) (nurses []NurseID) {
	last, _ := c.AsPrinted(board.Date)
	changed := board.Since(&last.Board).Changed
	for _, tour := range board.Tours {
		if id := tour.Nurse.ID; slices.Contains(last.Unprinted, id) || slices.ContainsFunc(changed, func(n Nurse) bool { return n.ID == id }) {
			nurses = append(nurses, id)
		}
	}
	return nurses
}

// RecordPrinting keeps a versioned board, which went to paper without some nurses' sheets. Printing the same
// sheets again adds nothing.
func (e *Edit) RecordPrinting(board *Board, at time.Time, leftOut ...NurseID) {
	all := slices.Clone(e.Printed(board.Date))
	unprinted := slices.DeleteFunc(e.Outstanding(board), func(id NurseID) bool { return !slices.Contains(leftOut, id) })
	if last := len(all) - 1; last >= 0 && !board.Since(&all[last].Board).Any() {
		all, at = all[:last], all[last].At
	}
	e.filePrintings(board.Date, append(all, Printing{at, *board, unprinted, e.storedDay(board.Date).fingerprint()}))
}

func (e *Edit) filePrintings(date Date, all []Printing) {
	filed := &Filed[[]Printing]{Open: func() []Printing { return all }}
	named := map[PatientID]bool{0: true}
	for _, printing := range all {
		for _, call := range printing.Board.calls() {
			if !named[call.Patient.ID] {
				named[call.Patient.ID], filed.Encounters = true, append(filed.Encounters, Encounter{Patient: call.Patient.ID})
			}
		}
	}
	write(e.Printings, &e.change.Before.Printings, &e.change.After.Printings, date, filed)
}

func (b *Board) calls() (calls []Call) {
	for _, tour := range b.Tours {
		for _, stop := range tour.Stops {
			calls = append(calls, stop.Call)
		}
	}
	for _, u := range b.Unplaced {
		calls = append(calls, u.Call)
	}
	return calls
}
