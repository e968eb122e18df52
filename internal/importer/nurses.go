package importer

import (
	"cmp"

	"tournee/internal/care"
	"tournee/internal/collections"
)

// importNurses merges the nurses' records, and takes the rows as the staff of some days.
func (m *merger) importNurses(rows []NurseRow, dates []care.Date) {
	if len(rows) == 0 {
		return
	}
	directory := m.clinic.NurseDirectory()
	rowOf := map[care.NurseID]NurseRow{}
	for _, row := range rows {
		nurse := m.findNurse(directory, row)
		if _, taken := rowOf[nurse.ID]; taken {
			nurse = care.Nurse{}
		}
		id := m.mergeNurse(nurse, row)
		rowOf[id] = row
	}

	for _, date := range dates {
		// A day that is over changes only if it is the list's one day, and has no closed board.
		if m.clinic.HasClosedBoard(date) || m.clinic.Over(date) && len(dates) > 1 {
			continue
		}
		m.edit.ChangeDay(date, func(day *care.Day) { m.importAttendance(day, rowOf) })
	}
}

// findNurse finds a row's nurse by number, or else by name if one side has no number. It is zero for a new nurse.
func (m *merger) findNurse(directory care.NurseDirectory, row NurseRow) care.Nurse {
	if nurse, found := m.clinic.Nurses[directory.Only(row.No)]; found {
		return nurse
	}
	if namesake := m.clinic.Nurses[directory.Only(row.Name)]; row.No == "" || namesake.No == "" {
		return namesake
	}
	return care.Nurse{}
}

func (m *merger) mergeNurse(nurse care.Nurse, row NurseRow) care.NurseID {
	incoming := row.Nurse
	incoming.Name = cmp.Or(incoming.Name, nurse.Name)
	incoming.Sector = m.edit.EnsureSector(row.SectorName)
	incoming.Hours = row.Shift(m.clinic.Settings.Hours)
	incoming.Home = m.clinic.Geocoded(incoming.Home.FilledFrom(nurse.Home))
	// A number that is missing, or only written otherwise, stays as the clinic has it.
	if incoming.No == "" || care.FoldNumber(incoming.No) == care.FoldNumber(nurse.No) {
		incoming.No = cmp.Or(nurse.No, incoming.No)
	}
	nurse.LastImported, _ = nurseFields.merge(&nurse, nurse.LastImported, incoming, row.Cells.present, preferList)
	return m.edit.PutNurse(nurse)
}

// importAttendance sets who works on a day, except where the user has. A nurse whom only earlier lists name is off.
func (m *merger) importAttendance(day *care.Day, rowOf map[care.NurseID]NurseRow) {
	for id, nurse := range m.clinic.Nurses {
		if old, set := day.Attendance[id]; set && !old.Imported {
			continue
		}
		row, listed := rowOf[id]
		switch {
		case listed && row.Cells.filled(care.FieldWorking):
			day.Attendance[id] = care.Attendance{Working: row.Working, Imported: true}
		case listed:
			delete(day.Attendance, id)
		case nurse.LastImported != nil && !m.options.Adding:
			day.Attendance[id] = care.Attendance{Working: false, Imported: true}
		}
	}
}

func (m *merger) importAbsences(rows []AbsenceRow) {
	for _, row := range rows {
		id := m.nurses.Only(row.Nurse)
		if id == 0 {
			continue
		}
		nurse := m.clinic.Nurses[id]
		absence := care.Absence{First: row.First, Last: row.Last, Cover: m.nurses.Only(row.Cover)}
		nurse.Absences = collections.With(nurse.Absences, absence)
		m.edit.PutNurse(nurse)
	}
}
