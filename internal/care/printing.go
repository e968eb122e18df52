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

// fingerprint is a hash of what the day itself holds. It leaves out what follows from patients and nurses.
func (d Day) fingerprint() string {
	var own []Visit
	for _, v := range d.Visits {
		if v.FollowsRecurrence() {
			v.Task = Task{}
		}
		untouched := Visit{ID: v.ID, Patient: v.Patient, Recurring: true}
		if !Same(v, untouched) {
			own = append(own, v)
		}
	}
	d.Visits = own
	d.Off = nil
	text, _ := json.Marshal(d) // a day holds nothing that JSON refuses
	return fmt.Sprintf("%.12x", sha256.Sum256(text))
}

// Printed lists a day's printings, the oldest first.
func (c *Clinic) Printed(date Date) []Printing {
	if stored, exists := c.Printings[date]; exists {
		return stored.Open()
	}
	return nil
}

// AsPrinted gives the last printing of a day. It is current for as long as the user has not changed that day itself,
// whatever happens to patients, nurses and settings.
func (c *Clinic) AsPrinted(date Date) (last Printing, current bool) {
	printings := c.Printed(date)
	if len(printings) == 0 {
		return Printing{}, false
	}
	last = printings[len(printings)-1]
	return last, last.Of == c.StoredDay(date).fingerprint()
}

// Reopen lets a printed day follow the clinic again.
func (e *Edit) Reopen(date Date) {
	e.ChangeDay(date, func(day *Day) { day.Reopened++ })
}

// Shown is the board that the user sees of a day, given the live one, which follows the clinic. It is the closed board
// if the day is over, the printed one while that is current, and else the live one.
func (c *Clinic) Shown(live *Board) *Board {
	shown, closed := c.closedBoard(live.Date)
	if !closed {
		printing, current := c.AsPrinted(live.Date)
		if !current {
			return live
		}
		shown = printing.Board.withDetailsOf(live)
	}
	shown.Areas = live.Areas
	shown.Map = live.Map
	shown.Cost = live.Cost
	shown.Risk = live.Risk
	shown.Calls = nil
	return shown
}

// withDetailsOf brings up to date what is on no route sheet, such as who follows each patient.
func (b Board) withDetailsOf(live *Board) *Board {
	if b.PrintsAs(live) {
		return new(*live)
	}
	liveDetails := map[PatientID]VisitDetail{}
	for _, d := range live.details() {
		if !d.Visit.ID.IsSecond() {
			liveDetails[d.Patient.ID] = d
		}
	}
	return new(b.withDetails(func(d *VisitDetail) {
		if latest, found := liveDetails[d.Patient.ID]; found && !d.Visit.ID.IsSecond() {
			d.Sector = latest.Sector
			d.OwnNurse = latest.OwnNurse
			d.Patient.FollowUp = latest.Patient.FollowUp
			d.Patient.Firm = latest.Patient.Firm
		}
	}))
}

// RecordPrinting keeps a versioned board, which was handed out except for some nurses' sheets. Handing out the same
// sheets again adds no printing.
func (e *Edit) RecordPrinting(board *Board, at time.Time, leftOut ...NurseID) {
	printing := Printing{At: at, Board: board.withoutMap(), Of: e.Clinic.StoredDay(board.Date).fingerprint()}
	for _, nurse := range e.Clinic.Outstanding(board).Changed {
		if slices.Contains(leftOut, nurse.ID) {
			printing.Unprinted = append(printing.Unprinted, nurse.ID)
		}
	}

	printings := slices.Clone(e.Clinic.Printed(board.Date))
	if last := len(printings) - 1; last >= 0 && board.PrintsAs(&printings[last].Board) {
		printing.At = printings[last].At
		if board.Calls == nil {
			printing.Board.Calls = printings[last].Board.Calls
		}
		printings = printings[:last]
	}
	e.storePrintings(board.Date, append(printings, printing))
}

func (e *Edit) storePrintings(date Date, printings []Printing) {
	var details []VisitDetail
	for _, printing := range printings {
		details = append(details, printing.Board.details()...)
		for _, call := range printing.Board.Calls {
			details = append(details, call.Detail)
		}
		for _, tour := range printing.Board.Tours {
			for _, stop := range tour.Removed {
				details = append(details, stop.Detail)
			}
		}
	}
	record := newLazy(printings, patientsOf(details))
	write(e.Clinic.Printings, &e.change.Before.Printings, &e.change.After.Printings, date, record)
}

// patientsOf names each patient of some visits once.
func patientsOf(details []VisitDetail) (encounters []Encounter) {
	named := map[PatientID]bool{0: true}
	for _, d := range details {
		if !named[d.Patient.ID] {
			named[d.Patient.ID] = true
			encounters = append(encounters, Encounter{Patient: d.Patient.ID})
		}
	}
	return encounters
}
