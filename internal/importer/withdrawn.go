package importer

import (
	"slices"

	"tournee/internal/care"
)

// withdrawal is a withdrawn row about a patient whom the clinic has.
type withdrawal struct {
	WithdrawnRow
	patient care.PatientID
	// index is the row's place in the list.
	index int
}

// WithdrawalOutcome is what a withdrawn row leaves to check. It is zero if there is nothing.
type WithdrawalOutcome int

const (
	// OtherVisitStays says that the row names none of its patient's visits, or several, and so cancels none.
	OtherVisitStays WithdrawalOutcome = iota + 1
	// RecurringGoesOn says that the patient is away, and has recurring care on later days.
	RecurringGoesOn
)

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
	m.result.Withdrawn = make([]WithdrawalOutcome, len(rows))
	for i, row := range rows {
		if id := patients[row.Identity()]; id != 0 {
			found = append(found, withdrawal{WithdrawnRow: row, patient: id, index: i})
		}
	}
	return found
}

// names reports whether a row may be about a visit, as it is or as a list last gave it.
func (w withdrawal) names(v care.Visit) bool {
	isItsCare := w.isAbout(v.Task) || v.LastImported != nil && w.isAbout(*v.LastImported)
	return v.Patient == w.patient && (isItsCare || w.Status == care.PatientAway)
}

// isAbout reports whether some care has the row's name for it, if it has one, and may be at the row's time.
func (w withdrawal) isAbout(task care.Task) bool {
	return (w.Care == "" || care.Fold(w.Care) == care.Fold(task.Care)) && task.Windows().Overlaps(w.Window)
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
// listed are the visits of the other rows.
func (m *merger) withdrawVisits(day *care.Day, withdrawn []withdrawal, listed []care.VisitID) []care.VisitID {
	var named []care.VisitID
	for _, w := range withdrawn {
		var meant []*care.Visit
		for i := range day.Visits {
			if v := &day.Visits[i]; w.names(*v) && !slices.Contains(listed, v.ID) && !slices.Contains(named, v.ID) {
				meant = append(meant, v)
			}
		}
		// Of two doses, a row without a time may mean either. Only as many such rows mean both.
		isAlike := func(other withdrawal) bool { return other.index > w.index && other.names(*meant[0]) }
		if w.Status == care.NotToBeMade && len(meant) > 1 && !slices.ContainsFunc(withdrawn, isAlike) {
			meant = nil
		}

		for _, v := range meant {
			named = append(named, v.ID)
			if w.Status.CallsOff() {
				cancelByList(day, v)
			}
		}
	}

	for _, w := range withdrawn {
		m.result.Withdrawn[w.index] = m.outcomeOf(w, day, slices.Concat(listed, named))
	}
	return named
}

// cancelByList leaves a visit that has begun, and one that the user has brought back since a list cancelled it.
func cancelByList(day *care.Day, v *care.Visit) {
	if !v.CancelledByList && !v.Cancelled && !day.AnyPartHasBegun(v.ID) {
		v.Cancelled = true
		v.CancelledByList = true
	}
}

// outcomeOf takes the visits that some row of the list is about.
func (m *merger) outcomeOf(w withdrawal, day *care.Day, known []care.VisitID) WithdrawalOutcome {
	isDealtWith := func(v care.Visit) bool { return w.names(v) && v.Cancelled }
	isUnknown := func(v care.Visit) bool { return v.Patient == w.patient && !slices.Contains(known, v.ID) }
	missesItsVisit := !slices.ContainsFunc(day.Visits, isDealtWith) && slices.ContainsFunc(day.Due(), isUnknown)
	switch {
	case w.Status == care.PatientAway && len(m.clinic.Patients[w.patient].Recurring) > 0:
		return RecurringGoesOn
	case w.Status.CallsOff() && missesItsVisit:
		return OtherVisitStays
	}
	return 0
}
