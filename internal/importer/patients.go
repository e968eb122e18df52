package importer

import (
	"cmp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/collections"
)

// source is the table that some rows about patients come from.
type source int

const (
	// fromRoster is the authority on patients: it may empty a field, and wins a conflict with the user's edit.
	fromRoster source = iota
	// fromDayList never empties a field, and gives way to the user's edits.
	fromDayList
)

// importPatients merges the patients of some rows, and returns each row's patient and task.
func (m *merger) importPatients(rows []VisitRow, from source) []RowResult {
	rows = withNames(rows)
	matches := matchPatients(m.clinic, rows)
	results := make([]RowResult, len(rows))
	for _, group := range groupRows(rows, VisitRow.Identity) {
		incoming, cells := m.combineRows(rows, group.indexes)
		id := m.mergePatient(m.clinic.Patients[matches[group.key]], incoming, cells, from)
		for _, i := range group.indexes {
			task := m.taskOf(rows[i], incoming.Home)
			// A plan's workbook has the patient's notes after the visit's.
			if ownNotes, hasBoth := strings.CutSuffix("\n"+task.Notes, "\n"+m.clinic.Patients[id].Notes); hasBoth {
				task.Notes = strings.TrimPrefix(ownNotes, "\n")
			}
			results[i] = RowResult{Patient: id, Task: task}
		}
	}
	return results
}

// withNames gives a row that has a file number alone the name that another row has for it.
func withNames(rows []VisitRow) []VisitRow {
	names := map[string]string{}
	for _, row := range rows {
		number := row.Identity().Number()
		names[number] = cmp.Or(names[number], row.Name)
	}
	rows = slices.Clone(rows)
	for i, row := range rows {
		if number := row.Identity().Number(); number != "" {
			rows[i].Name = cmp.Or(row.Name, names[number])
		}
	}
	return rows
}

// rowGroup is the rows that share a key.
type rowGroup[K comparable] struct {
	key     K
	indexes []int
}

// groupRows groups rows by a key, in the order in which the keys first come.
func groupRows[R any, K comparable](rows []R, keyOf func(R) K) (groups []rowGroup[K]) {
	groupOf := map[K]int{}
	for i, row := range rows {
		key := keyOf(row)
		if _, seen := groupOf[key]; !seen {
			groupOf[key] = len(groups)
			groups = append(groups, rowGroup[K]{key: key})
		}
		group := &groups[groupOf[key]]
		group.indexes = append(group.indexes, i)
	}
	return groups
}

// combineRows makes one record of the rows about a patient. The first row to fill a field counts.
func (m *merger) combineRows(rows []VisitRow, indexes []int) (care.Patient, Cells) {
	var combined care.Patient
	cells := Cells{}
	for _, i := range indexes {
		patient := m.patientOf(rows[i])
		for _, f := range patientFields {
			if rows[i].Cells.present(f.name) && !cells.filled(f.name) {
				f.copy(&combined, &patient)
				cells[f.name] = rows[i].Cells.filled(f.name)
			}
		}
	}
	return combined, cells
}

// patientOf turns the names of a row into ids. It adds the row's sector if the clinic lacks it.
func (m *merger) patientOf(row VisitRow) care.Patient {
	var avoid []care.NurseID
	for _, name := range row.Avoid {
		avoid = collections.With(avoid, m.nurses.Only(name))
	}
	slices.Sort(avoid)
	return care.Patient{
		FileNo:   row.FileNo,
		Name:     row.Name,
		Phone:    row.Phone,
		Home:     row.Home,
		Notes:    row.PatientNotes,
		Sector:   m.edit.EnsureSector(row.Sector),
		FollowUp: m.nurses.Meant(row.FollowUp),
		Firm:     row.Firm,
		Avoid:    collections.Without(avoid, 0),
	}
}

// mergePatient merges what a list says into a patient, who is zero if new.
func (m *merger) mergePatient(p, incoming care.Patient, cells Cells, from source) care.PatientID {
	lastImported := &p.LastImported
	provided := cells.filled
	policy := preferLocal
	if from == fromRoster {
		lastImported = &p.LastImportedRoster
		provided = cells.present
		policy = preferList
	}
	base := *cmp.Or(*lastImported, &care.Patient{})

	// A spreadsheet may have lost the number's leading zeros.
	if care.FoldNumber(incoming.FileNo) == care.FoldNumber(p.FileNo) && len(incoming.FileNo) < len(p.FileNo) {
		incoming.FileNo = p.FileNo
	}
	incoming.Home = incoming.Home.FilledFrom(base.Home)
	if !incoming.Home.Located() {
		incoming.Home = m.clinic.Geocoded(incoming.Home.FilledFrom(p.Home))
	}
	// A patient who has moved must not be sought at a home that was once corrected by hand.
	if incoming.Home.MovedFrom(base.Home) && incoming.Home.MovedFrom(p.Home) {
		p.Home = incoming.Home
	}
	// A position that the map has found since the last list is no edit of the user's.
	if p.Home.PlacedByMap() && p.Home.WithoutPosition() == base.Home.WithoutPosition() {
		base.Home = p.Home
	}

	newBase, kept := patientFields.merge(&p, &base, incoming, provided, policy)
	*lastImported = newBase
	if p.FollowUp == 0 || slices.Contains(p.Avoid, p.FollowUp) {
		p.FollowUp = 0
		p.Firm = false
	}
	if len(kept) > 0 {
		m.report(Difference{
			Kind:       Kept,
			About:      AboutPatient,
			Who:        p.Label(),
			Fields:     kept,
			OldPatient: p,
			NewPatient: incoming,
		})
	}
	return m.edit.PutPatient(p)
}
