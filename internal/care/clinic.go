// Package care is the clinic in its own words: patients, nurses, sectors, visits and days. It turns a
// day into a problem for the solver, and a plan into a [Board] to show. It knows no file, database or
// screen.
//
// Records are values. Their slices and pointers are shared between copies, so they are replaced and
// never written to.
package care

import (
	"cmp"
	"maps"
	"slices"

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
	// VisitID identifies a visit within its day.
	VisitID int64
)

// Clinic is all that is known. It changes through [Clinic.Edit] and [Clinic.Apply] only.
type Clinic struct {
	Settings Settings
	Patients map[PatientID]Patient
	Nurses   map[NurseID]Nurse
	Sectors  map[SectorID]Sector
	Days     map[Date]Day
	LastID   int64
}

// NewClinic returns an empty clinic with the usual settings.
func NewClinic() *Clinic {
	return &Clinic{
		Settings: DefaultSettings(),
		Patients: map[PatientID]Patient{}, Nurses: map[NurseID]Nurse{}, Sectors: map[SectorID]Sector{}, Days: map[Date]Day{},
	}
}

// Address is where somebody lives or works.
type Address struct {
	Street     string `json:"street,omitempty"`
	City       string `json:"city,omitempty"`
	PostalCode string `json:"postal_code,omitempty"`
	// Position is longitude and latitude. The zero point means that it is not known.
	Position orb.Point `json:"position,omitzero"`
}

// Located says whether the position is known.
func (a Address) Located() bool { return a.Position != orb.Point{} }

func (a Address) String() string { return join(", ", a.Street, join(" ", a.City, a.PostalCode)) }

// Patient is somebody who is visited at home.
type Patient struct {
	ID     PatientID `json:"id"`
	FileNo string    `json:"file_no,omitempty"`
	Name   string    `json:"name,omitempty"`
	Phone  string    `json:"phone,omitempty"`
	Home   Address   `json:"home,omitzero"`
	// Sector zero means the sector that the home lies in.
	Sector   SectorID `json:"sector,omitempty"`
	FollowUp NurseID  `json:"follow_up,omitempty"`
}

// Label is the name, or the file number of a patient who has none.
func (p Patient) Label() string { return cmp.Or(p.Name, p.FileNo) }

// Nurse is somebody who makes visits.
type Nurse struct {
	ID     NurseID  `json:"id"`
	No     string   `json:"no,omitempty"`
	Name   string   `json:"name,omitempty"`
	OnCall bool     `json:"on_call,omitempty"`
	Sector SectorID `json:"sector,omitempty"`
	Skills []string `json:"skills,omitempty"`
}

// Label is the name, or the number of a nurse who has none.
func (n Nurse) Label() string { return cmp.Or(n.Name, n.No) }

// Sector is a part of the territory.
type Sector struct {
	ID   SectorID `json:"id"`
	Name string   `json:"name"`
}

// NurseList gives the regular nurses and then those on call, each by name.
func (c *Clinic) NurseList() []Nurse {
	return slices.SortedFunc(maps.Values(c.Nurses), func(a, b Nurse) int {
		return cmp.Or(compareBools(a.OnCall, b.OnCall), cmp.Compare(Fold(a.Label()), Fold(b.Label())), cmp.Compare(a.ID, b.ID))
	})
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}
