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
	// VisitingWindow is when the visit may start, if the visiting hours limit that. See [VisitDetail.Starts].
	VisitingWindow Hours `json:"visiting_window,omitzero"`
	// Partner is set at a visit for two nurses once the other is known, and Previous at a visit that has a gap.
	Partner  Partner  `json:"partner,omitzero"`
	Previous Previous `json:"previous,omitzero"`
	// Erased marks the blank that an erased patient leaves in a printed plan.
	Erased bool `json:"erased,omitempty"`
}

// Notes are the visit's notes, and then those that hold for every visit to the patient.
func (d VisitDetail) Notes() string { return joinNonEmpty("\n", d.Visit.Notes, d.Patient.Notes) }

// PartDetails is [Clinic.VisitDetails] as a plan sees it. The small hours are placed in the night, each gap names its
// previous visit, and the second parts of visits come last.
func PartDetails(c *Clinic, day Day, sectors SectorMap, night Night) []VisitDetail {
	details := c.VisitDetails(day, sectors)
	for i := range details {
		details[i].Visit = night.PlaceVisit(details[i].Visit)
		if detail := details[i]; detail.Visit.Second.Needed {
			pinned, _ := c.nurseOn(day.Date, detail.Visit.SecondPin)
			details = append(details, detail.SecondPart(pinned))
		}
	}
	for _, sequence := range SequencesOf(details) {
		setPrevious(details, sequence)
	}
	return details
}

// VisitDetails lists a day's visits, cancelled ones too. Each patient is given as on that day: with the sector that the
// home lies in, and with the colleague who covers for the follow-up nurse.
func (c *Clinic) VisitDetails(day Day, sectors SectorMap) []VisitDetail {
	kept := map[PatientID]VisitDetail{}
	if board, closed := c.closedBoard(day.Date); closed {
		for _, p := range board.placements() {
			kept[p.Patient.ID] = p.VisitDetail
		}
	}

	details := make([]VisitDetail, len(day.Visits))
	for i, visit := range day.Visits {
		about, wasKept := kept[visit.Patient]
		if !wasKept {
			about = c.patientDetail(c.Patients[visit.Patient], day.Date, sectors)
		}
		if r, recurs := c.Patients[visit.Patient].Recurrence(visit.ID); recurs && !c.Over(day.Date) {
			visit.Confirmed = slices.Concat(visit.Confirmed, collections.Without(r.Confirmed, visit.Confirmed...))
		}
		var pinned Nurse // stays zero if that nurse has left the staff
		if visit.Pin != 0 {
			pinned, _ = c.nurseOn(day.Date, visit.Pin)
		}
		visit.Pin = pinned.ID
		visit.LastImported = nil
		visit.NotCarried = false
		details[i] = VisitDetail{
			Visit:    visit,
			Patient:  about.Patient,
			Address:  cmp.Or(visit.Elsewhere, about.Patient.Home),
			Sector:   about.Sector,
			OwnNurse: about.OwnNurse,
			PinnedTo: pinned.Label(),
		}
	}
	return details
}

// patientDetail fills in the part of a visit's detail that is about the patient.
func (c *Clinic) patientDetail(p Patient, date Date, sectors SectorMap) VisitDetail {
	p.Sector = sectors.SectorOf(p)
	p.Recurring = nil
	p.LastImported = nil
	p.LastImportedRoster = nil
	if cover := c.Covering(p.FollowUp, date); cover != p.FollowUp && !slices.Contains(p.Avoid, cover) {
		p.FollowUp = cover
		p.Firm = false
	}
	return VisitDetail{Patient: p, Sector: c.Sectors[p.Sector].idAndName(), OwnNurse: c.Nurses[p.FollowUp].Label()}
}
