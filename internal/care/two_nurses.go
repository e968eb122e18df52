package care

import "slices"

// A visit for two nurses is one [Visit], and two stops. In plans and on boards, the second nurse's part of it stands as
// a visit of its own, whose id is the negative of the visit's.

// SecondNurse is what a visit needs of a second nurse. The zero value is a visit for one.
type SecondNurse struct {
	Needed bool     `json:"needed"`
	Skills []string `json:"skills,omitempty"`
	// Stay is how long she is needed from the start, or 0 for the whole visit.
	Stay Minutes `json:"stay,omitempty"`
}

// IsSecond says that the id is that of the second nurse's part of a visit.
func (id VisitID) IsSecond() bool { return id < 0 }

// Whole is the id of the visit itself, for either of its parts.
func (id VisitID) Whole() VisitID { return max(id, -id) }

// OtherPart is the id of the other nurse's part, if the visit is for two.
func (id VisitID) OtherPart() VisitID { return -id }

// SecondPart is what the second nurse does of a visit for two. Any blood is the first nurse's to draw.
func (v Visit) SecondPart() Visit {
	v.ID = v.ID.OtherPart()
	v.Pin = v.SecondPin
	v.Skills = v.Second.Skills
	v.Blood = false
	v.Preferred = Hours{}
	v.After = Gap{}
	if v.Second.Stay > 0 {
		v.Duration = min(v.Duration, v.Second.Stay)
	}
	return v
}

// SecondPart is [Visit.SecondPart] with its details. Follow-up is about the first nurse.
func (d VisitDetail) SecondPart(pinnedTo Nurse) VisitDetail {
	d.Visit = d.Visit.SecondPart()
	d.Visit.Pin = pinnedTo.ID
	d.PinnedTo = pinnedTo.Label()
	d.Patient.FollowUp = 0
	d.Patient.Firm = false
	d.OwnNurse = ""
	return d
}

// DueParts is [Day.Due], and then the second parts of those visits.
func (d Day) DueParts() []Visit {
	parts := d.Due()
	for _, v := range parts {
		if v.Second.Needed {
			parts = append(parts, v.SecondPart())
		}
	}
	return parts
}

// AnyPartHasBegun is [Day.HasBegun] for either nurse of a visit.
func (d Day) AnyPartHasBegun(visit VisitID) bool {
	return d.HasBegun(visit) || d.HasBegun(visit.OtherPart())
}

// stopOfEitherPart finds a visit in a tour, whether the nurse is its first or its second.
func (t Tour) stopOfEitherPart(visit VisitID) (int, bool) {
	if i, found := t.StopOf(visit); found {
		return i, true
	}
	return t.StopOf(visit.OtherPart())
}

// Partner is the other nurse at a visit for two.
type Partner struct {
	Nurse NurseID `json:"nurse"`
	Name  string  `json:"name"`
	Phone string  `json:"phone,omitempty"`
}

// wholeIDs replaces the ids of second parts by those of their visits.
func wholeIDs(ids []VisitID) []VisitID {
	whole := slices.Clone(ids)
	for i, id := range ids {
		whole[i] = id.Whole()
	}
	return whole
}
