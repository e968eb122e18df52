package importer

import (
	"slices"

	"tournee/internal/care"
)

// withdrawal is a withdrawn row about a patient whom the clinic has.
type withdrawal struct {
	WithdrawnRow
	patient care.PatientID
}

// findWithdrawn leaves out the rows about other people, who get no record.
func (m *merger) findWithdrawn(rows []WithdrawnRow) []withdrawal {
	if len(rows) == 0 {
		return nil
	}
	visits := make([]VisitRow, len(rows))
	for i, row := range rows {
		visits[i] = row.VisitRow
	}
	patients := matchPatients(m.clinic, visits)

	var found []withdrawal
	for _, row := range rows {
		if id := patients[row.Identity()]; id != 0 {
			found = append(found, withdrawal{WithdrawnRow: row, patient: id})
		}
	}
	return found
}

// names reports whether a row may be about a visit, as it is or as a list last gave it.
func (w withdrawal) names(v care.Visit) bool {
	return v.Patient == w.patient && (w.isAbout(v.Task) || v.LastImported != nil && w.isAbout(*v.LastImported))
}

// isAbout reports whether some care has the row's name for it, if it has one, and may be at the row's time.
func (w withdrawal) isAbout(task care.Task) bool {
	return (w.Care == "" || care.Fold(w.Care) == care.Fold(task.Care)) && w.Window.Overlaps(task.Window)
}

// stopRecurring removes the recurring care that a list gave and now withdraws, unless another row still gives it.
func (m *merger) stopRecurring(withdrawn []withdrawal) {
	for _, w := range withdrawn {
		isStillListed := slices.ContainsFunc(m.result.Roster, func(row RowResult) bool {
			return row.Patient == w.patient && w.isAbout(row.Task)
		})
		if w.Rule == nil || isStillListed {
			continue
		}
		p := m.clinic.Patients[w.patient]
		p.Recurring = slices.DeleteFunc(slices.Clone(p.Recurring), func(r care.Recurrence) bool {
			return r.LastImported != nil && w.isAbout(r.LastImported.Task)
		})
		m.edit.PutPatient(p)
	}
}

// withdrawVisits cancels the day's visits that rows call off, and returns them with those that rows say are made.
// listed are the visits of the other rows. A visit that the user has brought back stays, as does one that has begun.
func withdrawVisits(day *care.Day, withdrawn []withdrawal, listed []care.VisitID) []care.VisitID {
	var named []care.VisitID
	for _, w := range withdrawn {
		index := slices.IndexFunc(day.Visits, func(v care.Visit) bool {
			return w.names(v) && !slices.Contains(listed, v.ID) && !slices.Contains(named, v.ID)
		})
		if index < 0 {
			continue
		}

		v := &day.Visits[index]
		named = append(named, v.ID)
		if w.Status == care.NotToBeMade && !v.CancelledByList && !v.Cancelled && !day.HasBegun(v.ID) {
			v.Cancelled = true
			v.CancelledByList = true
		}
	}
	return named
}
