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
		if v.FollowsRecurrence() {
			v.Task = Task{}
		}
		if !Same(v, Visit{ID: v.ID, Patient: v.Patient, Recurring: true}) {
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
	return last, last.Of == c.StoredDay(date).fingerprint()
}

// Reopen lets a printed day follow the clinic again.
func (e *Edit) Reopen(date Date) { e.ChangeDay(date, func(day *Day) { day.Reopened++ }) }

// Shown is the board that the user sees of a day, given the one that follows the clinic: the board that was kept if
// the day is over, the printed one while that stands, and else the one given.
func (c *Clinic) Shown(live *Board) *Board {
	shown, closed := c.closedBoard(live.Date)
	if !closed {
		printing, standing := c.AsPrinted(live.Date)
		if !standing {
			return live
		}
		shown = printing.Board.withDetailsOf(live)
	}
	shown.Areas = live.Areas
	shown.Map = live.Map
	shown.Cost = live.Cost
	return shown
}

// withDetailsOf brings up to date what is on no route sheet, such as who follows each patient.
func (b Board) withDetailsOf(live *Board) *Board {
	if b.PrintsAs(live) {
		return new(*live)
	}
	calls := map[PatientID]VisitDetail{}
	for _, call := range live.details() {
		calls[call.Patient.ID] = call
	}
	return new(b.withDetails(func(call *VisitDetail) {
		if now, found := calls[call.Patient.ID]; found {
			call.Sector = now.Sector
			call.OwnNurse = now.OwnNurse
			call.Patient.FollowUp = now.Patient.FollowUp
			call.Patient.Firm = now.Patient.Firm
		}
	}))
}

// RecordPrinting keeps a versioned board, which was handed out without some nurses' sheets. Handing out the same
// sheets again adds no printing.
func (e *Edit) RecordPrinting(board *Board, at time.Time, leftOut ...NurseID) {
	printing := Printing{At: at, Board: *board, Of: e.Clinic.StoredDay(board.Date).fingerprint()}
	printing.Board.Map = nil
	printing.Board.Areas = nil
	for _, nurse := range e.Clinic.Outstanding(board).Changed {
		if slices.Contains(leftOut, nurse.ID) {
			printing.Unprinted = append(printing.Unprinted, nurse.ID)
		}
	}
	all := slices.Clone(e.Clinic.Printed(board.Date))
	if last := len(all) - 1; last >= 0 && board.PrintsAs(&all[last].Board) {
		printing.At = all[last].At
		all = all[:last]
	}
	e.storePrintings(board.Date, append(all, printing))
}

func (e *Edit) storePrintings(date Date, all []Printing) {
	var calls []VisitDetail
	for _, printing := range all {
		calls = append(calls, printing.Board.details()...)
		for _, tour := range printing.Board.Tours {
			for _, stop := range tour.Removed {
				calls = append(calls, stop.Detail)
			}
		}
	}
	filed := &Lazy[[]Printing]{patientsOf(calls), func() []Printing { return all }}
	write(e.Clinic.Printings, &e.change.Before.Printings, &e.change.After.Printings, date, filed)
}

// patientsOf names each patient of some calls once.
func patientsOf(calls []VisitDetail) (encounters []Encounter) {
	named := map[PatientID]bool{0: true}
	for _, call := range calls {
		if !named[call.Patient.ID] {
			named[call.Patient.ID] = true
			encounters = append(encounters, Encounter{Patient: call.Patient.ID})
		}
	}
	return encounters
}

func (b *Board) details() (calls []VisitDetail) {
	for _, tour := range b.Tours {
		for _, stop := range tour.Stops {
			calls = append(calls, stop.Detail)
		}
	}
	for _, u := range b.Unplaced {
		calls = append(calls, u.VisitDetail)
	}
	return calls
}
