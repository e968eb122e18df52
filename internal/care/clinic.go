// Package care is the clinic in its own words: patients, nurses, sectors, visits and days. It turns a
// day into a problem for the solver, and a plan into a [Board] to show. It knows no file, database or
// screen.
//
// Records are values. Their slices and pointers are shared between copies, so they are replaced and
// never written to.
package care

import (
	"github.com/paulmach/orb"
)

// Ids are stable, and never used twice in a clinic. Zero means none.
type (
	// PatientID identifies a patient.
	PatientID int64
	// NurseID identifies a nurse.
	NurseID int64
	// SectorID identifies a sector.
	SectorID int64
	// VisitID identifies a visit within its day. Recurring care has the same one on each of its days.
	VisitID int64
)

// Clinic is all that is known. What is stored of it changes through [Clinic.Edit] and [Clinic.Apply] only.
type Clinic struct {
	Settings  Settings
	Patients  map[PatientID]Patient
	Nurses    map[NurseID]Nurse
	Sectors   map[SectorID]Sector
	Days      map[Date]Lazy[Day]
	Printings map[Date]Lazy[[]Printing]
	// Closed holds the board that each planned day had when it ended. ClosedUntil is the first day that
	// [Edit.CloseDays] has not looked at.
	Closed      map[Date]Lazy[Board]
	ClosedUntil Date
	LastID      int64
	// Today and Time are the clock's, and are not stored.
	Today Date
	Time  Clock
	// Revisited is a day that follows the clinic even if it has ended, because a command names it. It is not stored.
	Revisited Date
	// Map is nil until one is loaded. It is stored apart.
	Map Geography
	// boardOf lets the clinic keep the board of a day that has ended.
	boardOf BoardFunc
}

// BoardFunc works out the times of a day's plan. Package planning provides it.
type BoardFunc func(c *Clinic, day Day) (*Board, error)

// NewClinicWith returns an empty clinic with the usual settings.
func NewClinicWith(boardOf BoardFunc) *Clinic {
	return &Clinic{
		boardOf:  boardOf,
		Settings: DefaultSettings(),
		Patients: map[PatientID]Patient{}, Nurses: map[NurseID]Nurse{}, Sectors: map[SectorID]Sector{},
		Days: map[Date]Lazy[Day]{}, Printings: map[Date]Lazy[[]Printing]{}, Closed: map[Date]Lazy[Board]{},
	}
}

// Lazy is a large record that is opened only when it is needed, so that years of days cost little.
type Lazy[R any] struct {
	// Encounters says whom it is about.
	Encounters []Encounter
	Open       func() R
}

// Encounter is a visit to a patient, and the nurse who was given it, if any.
type Encounter struct {
	Patient PatientID
	Nurse   NurseID
}

// Address is where somebody lives or works.
type Address struct {
	Street     string `json:"street,omitempty"`
	City       string `json:"city,omitempty"`
	PostalCode string `json:"postal_code,omitempty"`
	// Position is longitude and latitude. The zero point means that it is not known.
	Position orb.Point `json:"position,omitzero"`
	Match    Match     `json:"match,omitempty"`
}

// Located says whether the position is known.
func (a Address) Located() bool { return a.Position != orb.Point{} }

// StaleAfter says that the street is another than before, and the position is not.
func (a Address) StaleAfter(old Address) bool {
	return a.Located() && a.Position == old.Position && old.Street != "" && Fold(a.Street) != Fold(old.Street)
}

func (a Address) String() string { return join(", ", a.Street, join(" ", a.City, a.PostalCode)) }
