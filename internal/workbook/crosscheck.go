package workbook

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/importer"
	"tournee/internal/parse"
)

// crossCheck finds what is wrong between rows that are each sound on their own.
func (f *ParsedFiles) crossCheck() {
	f.checkRepeatedNurses()
	f.checkRepeatedPatients(f.List.Visits, f.visitRows)
	f.checkRepeatedPatients(f.List.Roster, f.rosterRows)
	f.checkUndatedVisits()
	if centre, known := f.medianHome(); known {
		f.checkHomesNear(centre)
		if f.clinicRow != nil {
			f.clinicRow.checkNear(f.List.Clinic.Address, centre)
		}
	}
}

// patientRows iterates over the visits and then the roster, each record with its row.
func (f *ParsedFiles) patientRows(yield func(importer.VisitRow, *row) bool) {
	rows := slices.Concat(f.visitRows, f.rosterRows)
	for i, visit := range slices.Concat(f.List.Visits, f.List.Roster) {
		if !yield(visit, rows[i]) {
			return
		}
	}
}

// firstIndexes remembers the index at which each key was first seen.
type firstIndexes[K comparable] map[K]int

// add notes that a key is at an index, and gives the first index of that key.
func (first firstIndexes[K]) add(key K, index int) int {
	if _, seen := first[key]; !seen {
		first[key] = index
	}
	return first[key]
}

// numberText gives the row's number, for a message.
func (r *row) numberText() string {
	return strconv.Itoa(r.source.Number)
}

// checkRepeatedNurses knows a nurse by number, or else by name.
func (f *ParsedFiles) checkRepeatedNurses() {
	type nurseKey struct {
		column column
		folded string
	}
	seen := firstIndexes[nurseKey]{}
	for i, nurse := range f.List.Nurses {
		label := cmp.Or(nurse.No, nurse.Name)
		key := nurseKey{column: colNurseNo, folded: care.Fold(label)}
		if nurse.No == "" {
			key.column = colName
		}

		first := seen.add(key, i)
		if first != i {
			message := f.language.T("read.nurse_twice", "value", label, "row", f.nurseRows[first].numberText())
			f.nurseRows[i].fail(key.column, message)
		}
	}
}

// checkRepeatedPatients warns of a row that repeats another, of a file number under two names, and of a patient
// whose rows disagree.
func (f *ParsedFiles) checkRepeatedPatients(visits []importer.VisitRow, rows []*row) {
	l := f.language
	byContent := firstIndexes[string]{}
	byFileNo := firstIndexes[string]{}
	byPatient := firstIndexes[care.Identity]{}
	for i, visit := range visits {
		r := rows[i]
		identity := visit.Identity()

		first := byContent.add(fmt.Sprint(identity, visit.Home, visit.Task, visit.Date, visit.Rule), i)
		if first != i {
			r.table.report(Warning, r.source.Number, "", l.T("read.row_twice", "row", rows[first].numberText()))
		}

		first = byFileNo.add(identity.Number(), i)
		bothNamed := visit.Name != "" && visits[first].Name != ""
		if visit.FileNo != "" && bothNamed && visits[first].Identity() != identity {
			r.warn(colFileNo, l.T("read.number_shared", "value", visit.FileNo, "row", rows[first].numberText()))
		}

		first = byPatient.add(identity, i)
		r.checkAgrees(colPhone, visit.Phone, visits[first].Phone, rows[first])
		r.checkAgrees(colSector, visit.Sector, visits[first].Sector, rows[first])
		r.checkAgrees(colFollowUp, visit.FollowUp, visits[first].FollowUp, rows[first])
	}
}

// checkAgrees warns if a value differs from the one that is kept, which the patient's first row gave.
func (r *row) checkAgrees(c column, value, kept string, first *row) {
	if value != "" && kept != "" && care.Fold(value) != care.Fold(kept) {
		r.warn(c, r.table.language.T("read.patient_differs", "value", value, "kept", kept, "row", first.numberText()))
	}
}

// checkUndatedVisits catches a date that is written only on the first row of its day. It warns once in each table.
func (f *ParsedFiles) checkUndatedVisits() {
	hasDateAbove := map[*table]bool{}
	warned := map[*table]bool{}
	for i, visit := range f.List.Visits {
		r := f.visitRows[i]
		switch {
		case visit.Date != 0:
			hasDateAbove[r.table] = true
		case hasDateAbove[r.table] && !warned[r.table]:
			warned[r.table] = true
			r.warn(colDate, f.language.T("read.undated"))
		}
	}
}

// medianHome gives the median of the patients' positions. It takes three to outvote a wrong one.
func (f *ParsedFiles) medianHome() (orb.Point, bool) {
	var longitudes, latitudes []float64
	for visit := range f.patientRows {
		if visit.Home.Located() {
			longitudes = append(longitudes, visit.Home.Position.Lon())
			latitudes = append(latitudes, visit.Home.Position.Lat())
		}
	}
	if len(longitudes) < 3 {
		return orb.Point{}, false
	}

	slices.Sort(longitudes)
	slices.Sort(latitudes)
	middle := len(longitudes) / 2
	return orb.Point{longitudes[middle], latitudes[middle]}, true
}

// checkHomesNear fails each patient, nurse and meeting whose address is too far from a centre.
func (f *ParsedFiles) checkHomesNear(centre orb.Point) {
	for visit, r := range f.patientRows {
		r.checkNear(visit.Home, centre)
	}
	for i, nurse := range f.List.Nurses {
		f.nurseRows[i].checkNear(nurse.Home, centre)
	}
	for i, meeting := range f.List.Meetings {
		f.meetingRows[i].checkNear(meeting.Address, centre)
	}
}

func (r *row) checkNear(address care.Address, centre orb.Point) {
	if r.failed || !address.Located() {
		return
	}
	axis, message := parse.CheckPosition(r.table.language, address.Position, centre)
	if message == "" {
		return
	}
	if axis == parse.LongitudeAxis {
		r.fail(colLongitude, message)
	} else {
		r.fail(colLatitude, message)
	}
}
