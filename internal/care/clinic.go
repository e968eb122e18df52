package care

import "time"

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
	// Today, Time and Zone are the clock's, and are not stored. Neither is OpenNight, which is yesterday's date while
	// that day's night is still being worked, and else 0.
	Today     Date
	Time      Clock
	Zone      *time.Location
	OpenNight Date
	// Revisited is a day that follows the clinic even if it has ended, because the command line asks for it. It is not
	// stored.
	Revisited Date
	// Map is nil until one is loaded. It is stored apart.
	Map Geography
	// boardOf lets the clinic keep the board of a day that has ended.
	boardOf BoardFunc
}

// BoardFunc works out the times of a day's plan. Package planning provides it.
type BoardFunc func(c *Clinic, day Day) (*Board, error)

// NewClinicWith returns an empty clinic with the default settings.
func NewClinicWith(boardOf BoardFunc) *Clinic {
	return &Clinic{
		Settings:  DefaultSettings(),
		Patients:  map[PatientID]Patient{},
		Nurses:    map[NurseID]Nurse{},
		Sectors:   map[SectorID]Sector{},
		Days:      map[Date]Lazy[Day]{},
		Printings: map[Date]Lazy[[]Printing]{},
		Closed:    map[Date]Lazy[Board]{},
		boardOf:   boardOf,
	}
}

// Lazy is a large record that is opened only when it is needed, so that years of days cost little.
type Lazy[R any] struct {
	// Encounters says whom the record is about, without opening it.
	Encounters []Encounter
	Open       func() R
}

// newLazy wraps a record that is already in memory.
func newLazy[R any](record R, encounters []Encounter) *Lazy[R] {
	return &Lazy[R]{Encounters: encounters, Open: func() R { return record }}
}

// Encounter is a visit to a patient, and the nurse who was given it, if any.
type Encounter struct {
	Patient PatientID
	Nurse   NurseID
}
