package care

import (
	"cmp"
	"slices"

	"tournee/internal/collections"
)

// MaxVisits is the most visits that one day may hold.
const MaxVisits = 3000

// VisitDetail is a visit with all that a nurse must know of it.
type VisitDetail struct {
	Visit   Visit   `json:"visit"`
	Patient Patient `json:"patient"`
	Address Address `json:"address"`
	Sector  Sector  `json:"sector,omitzero"`
	// OwnNurse is the name of the follow-up nurse.
	OwnNurse string `json:"own_nurse,omitempty"`
	// PinnedTo is the name of the nurse whom the visit is pinned to.
	PinnedTo string `json:"pinned_to,omitempty"`
	// VisitingWindow is when the visit may start, if the visiting hours limit that. See [Call.Starts].
	VisitingWindow Hours `json:"visiting_window,omitzero"`
	// Erased marks the blank that an erased patient leaves in a printed plan.
	Erased bool `json:"erased,omitempty"`
}

// Notes are the visit's notes, and then those that hold for every visit to the patient.
func (c VisitDetail) Notes() string { return join("\n", c.Visit.Notes, c.Patient.Notes) }

// VisitDetails lists a day's visits, cancelled ones too. Each patient is given as on that day: with the sector
// that her home lies in, and with the colleague who covers for her nurse.
func (c *Clinic) VisitDetails(day Day, land SectorMap) []VisitDetail {
	kept := map[PatientID]VisitDetail{}
	if board, closed := c.closedBoard(day.Date); closed {
		for _, p := range board.placements() {
			kept[p.Patient.ID] = p.VisitDetail
		}
	}
	calls := make([]VisitDetail, len(day.Visits))
	for i, visit := range day.Visits {
		call, wasKept := kept[visit.Patient]
		if !wasKept {
			call = c.patientDetail(c.Patients[visit.Patient], day.Date, land)
		}
		if r, recurs := c.Patients[visit.Patient].Recurrence(visit.ID); recurs && !c.Over(day.Date) {
			visit.Confirmed = slices.Concat(visit.Confirmed, collections.Without(r.Confirmed, visit.Confirmed...))
		}
		var pinned Nurse // none, if she has left the staff
		if visit.Pin != 0 {
			pinned, _ = c.nurseOn(day.Date, visit.Pin)
		}
		visit.Pin = pinned.ID
		visit.LastImported = nil
		visit.NotCarried = false
		calls[i] = VisitDetail{
			Visit: visit, Patient: call.Patient, Address: cmp.Or(visit.Elsewhere, call.Patient.Home),
			Sector: call.Sector, OwnNurse: call.OwnNurse, PinnedTo: pinned.Label(),
		}
	}
	return calls
}

// patientDetail fills in the part of a call that is about the patient.
func (c *Clinic) patientDetail(p Patient, date Date, land SectorMap) VisitDetail {
	p.Sector = land.SectorOf(p)
	p.Recurring = nil
	p.LastImported = nil
	p.LastImportedRoster = nil
	if cover := c.Covering(p.FollowUp, date); cover != p.FollowUp && !slices.Contains(p.Avoid, cover) {
		p.FollowUp, p.Firm = cover, false
	}
	return VisitDetail{Patient: p, Sector: c.Sectors[p.Sector].label(), OwnNurse: c.Nurses[p.FollowUp].Label()}
}

// Duty is a nurse who works on the day.
type Duty struct {
	Nurse  Nurse  `json:"nurse"`
	Hours  Hours  `json:"hours"`
	Sector Sector `json:"sector,omitzero"`
	// Rank is her place among all nurses, which changes neither with the plan nor with an absence.
	Rank int `json:"rank"`
	// Leaving marks an absent nurse who had begun. She only drives back.
	Leaving bool `json:"leaving,omitempty"`
}
