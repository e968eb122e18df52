package care

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"tournee/internal/collections"
)

// Patient is somebody who is visited at home.
type Patient struct {
	ID     PatientID `json:"id"`
	FileNo string    `json:"file_no,omitempty"`
	Name   string    `json:"name,omitempty"`
	Phone  string    `json:"phone,omitempty"`
	Home   Address   `json:"home,omitzero"`
	// Notes go on the sheet at every visit.
	Notes string `json:"notes,omitempty"`
	// Sector is zero if the patient belongs to the sector that the home lies in.
	Sector   SectorID `json:"sector,omitempty"`
	FollowUp NurseID  `json:"follow_up,omitempty"`
	// Firm gives every visit to the follow-up nurse, on each day that this nurse works.
	Firm      bool         `json:"firm,omitempty"`
	Avoid     []NurseID    `json:"avoid,omitempty"`
	Recurring []Recurrence `json:"recurring,omitempty"`
	// LastImported is what the lists of days last said, and LastImportedRoster what the list of patients did.
	// The next import applies only what differs from them.
	LastImported       *Patient `json:"listed,omitempty"`
	LastImportedRoster *Patient `json:"standing,omitempty"`
}

// Label is the name, or the file number of a patient who has none.
func (p Patient) Label() string { return cmp.Or(p.Name, p.FileNo) }

// Recurrence is care that comes back.
type Recurrence struct {
	ID VisitID `json:"id"`
	Task
	Rule RecurrenceRule `json:"rhythm"`
	// Confirmed is added to [Visit.Confirmed] of each of its visits.
	Confirmed    []PairKey   `json:"confirmed,omitempty"`
	LastImported *Recurrence `json:"listed,omitempty"`
}

// RecurrenceRule is the days on which care is due: some weekdays, or every so many days from the first.
type RecurrenceRule struct {
	Weekdays []time.Weekday `json:"weekdays,omitempty"`
	Every    int            `json:"every,omitempty"`
	// First and Last are zero for no bound.
	First  Date   `json:"first,omitzero"`
	Last   Date   `json:"last,omitzero"`
	Except []Date `json:"except,omitempty"`
}

// Due says whether the care falls on a date.
func (r RecurrenceRule) Due(date Date) bool {
	switch {
	case date < r.First, r.Last != 0 && date > r.Last, slices.Contains(r.Except, date):
		return false
	case r.Every > 0:
		return int(date-r.First)%r.Every == 0
	}
	return slices.Contains(r.Weekdays, date.Weekday())
}

// Recurrence finds one of the patient's recurring cares.
func (p Patient) Recurrence(id VisitID) (Recurrence, bool) {
	if i := slices.IndexFunc(p.Recurring, func(r Recurrence) bool { return r.ID == id }); i >= 0 {
		return p.Recurring[i], true
	}
	return Recurrence{}, false
}

// WithRecurrence replaces the recurring care of the same id, or adds care that has none.
func (p Patient) WithRecurrence(r Recurrence) Patient {
	p.Recurring = slices.Clone(p.Recurring)
	i := slices.IndexFunc(p.Recurring, func(old Recurrence) bool { return old.ID == r.ID })
	if r.ID != 0 && i >= 0 {
		p.Recurring[i] = r
	} else {
		p.Recurring = append(p.Recurring, r)
	}
	return p
}

// WithoutRecurrence removes some recurring care.
func (p Patient) WithoutRecurrence(id VisitID) Patient {
	p.Recurring = slices.DeleteFunc(slices.Clone(p.Recurring), func(r Recurrence) bool { return r.ID == id })
	return p
}

// PatientList gives the patients in the order in which they were added.
func (c *Clinic) PatientList() []Patient {
	list := make([]Patient, 0, len(c.Patients))
	for _, id := range slices.Sorted(maps.Keys(c.Patients)) {
		list = append(list, c.Patients[id])
	}
	return list
}

// DuplicateOf finds another patient whom an import could not tell from this one. It finds none if the patient is
// already stored with the same identity.
func (c *Clinic) DuplicateOf(p Patient) (Patient, bool) {
	identity := p.Identity()
	if old, exists := c.Patients[p.ID]; exists && old.Identity() == identity {
		return Patient{}, false
	}
	for _, other := range c.Patients {
		if other.ID == p.ID || FoldNumber(other.FileNo) != identity.number {
			continue
		}
		if identity.number != "" || other.Identity() == identity {
			return other, true
		}
	}
	return Patient{}, false
}

// SetFollowUp puts patients on a nurse's list, or on none for 0. They stop avoiding that nurse.
func (e *Edit) SetFollowUp(nurse NurseID, patients ...PatientID) {
	for _, id := range patients {
		p := e.Clinic.Patients[id]
		p.FollowUp = nurse
		p.Firm = p.Firm && nurse != 0
		p.Avoid = collections.Without(p.Avoid, nurse)
		e.PutPatient(p)
	}
}

// SetSector puts patients in a sector, or leaves them to the one that their home lies in.
func (e *Edit) SetSector(sector SectorID, patients ...PatientID) {
	for _, id := range patients {
		p := e.Clinic.Patients[id]
		p.Sector = sector
		e.PutPatient(p)
	}
}

// SomeHome is the first home that has a position, or none. It gives a rough idea of where the clinic is.
func (c *Clinic) SomeHome() Address {
	for _, p := range c.PatientList() {
		if p.Home.Located() {
			return p.Home
		}
	}
	return Address{}
}

// Identity is equal for rows and records that are plainly about the same patient.
type Identity struct{ number, name, address string }

// Identity is made of the name and the file number, or of the name and the address if there is no number.
func (p Patient) Identity() Identity {
	if number := FoldNumber(p.FileNo); number != "" {
		return Identity{number: number, name: foldName(p.Name)}
	}
	return Identity{name: foldName(p.Name), address: Fold(p.Home.String())}
}

// Number is the file number, without its leading zeros.
func (i Identity) Number() string { return i.number }

// Name is the name, folded and with its words in alphabetical order.
func (i Identity) Name() string { return i.name }
