package care

import (
	"slices"
	"time"
)

// LongestRota is the most weeks after which a nurse's shifts may repeat.
const LongestRota = 6

// Rota is a nurse's shifts over two weeks or more, which then repeat. The zero value is no rota.
type Rota struct {
	// Start is the Monday of a first week. The rota also holds before it.
	Start Date `json:"start"`
	// Weeks run from Monday to Sunday, and are indexed by time.Weekday.
	Weeks [][7]Shift `json:"weeks"`
}

// Monday is the first day of the date's week.
func (d Date) Monday() Date { return d - Date((d.Weekday()-time.Monday+7)%7) }

// WeeksFrom lists the weeks that the nurse repeats, beginning with that of a date. Without a rota there is one.
func (n Nurse) WeeksFrom(date Date) [][7]Shift {
	weeks := n.Rota.Weeks
	if len(weeks) == 0 {
		return [][7]Shift{n.Week}
	}
	elapsed := int(date.Monday()-n.Rota.Start) / 7
	first := (elapsed%len(weeks) + len(weeks)) % len(weeks)
	return slices.Concat(weeks[first:], weeks[:first])
}

// SetWeeks has the nurse repeat one week or more, beginning with that of a date.
func (n *Nurse) SetWeeks(date Date, weeks [][7]Shift) {
	if len(weeks) == 1 {
		n.Week = weeks[0]
		n.Rota = Rota{}
		return
	}
	// A rota that has not changed keeps its start, so that it is still the same record.
	if !slices.Equal(weeks, n.WeeksFrom(date)) {
		n.Week = [7]Shift{}
		n.Rota = Rota{Start: date.Monday(), Weeks: weeks}
	}
}

// ShiftOn is what the nurse's week or rota says of a date.
func (n Nurse) ShiftOn(date Date) Shift { return n.WeeksFrom(date)[0][date.Weekday()] }
