package ui

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// newPatientTable makes an empty table of patients. The columns below are shared by several such tables.
func newPatientTable(s *session, columns ...kit.Column[care.Patient]) *kit.Table[care.PatientID, care.Patient] {
	return kit.NewTable(s.lang, func(p care.Patient) care.PatientID { return p.ID }, columns...)
}

func patientNameColumn() kit.Column[care.Patient] {
	return plainColumn("column.name", 24, func(p care.Patient) string { return p.Name })
}

func patientFileNoColumn() kit.Column[care.Patient] {
	return plainColumn("column.file_no", 10, func(p care.Patient) string { return p.FileNo })
}

func patientAddressColumn(s *session) kit.Column[care.Patient] {
	cell := func(p care.Patient) kit.StyledText {
		if !p.Home.Located() {
			return kit.Caution(i18n.Line(s.T("patients.no_position"), p.Home.String()))
		}
		return kit.Plain(p.Home.String())
	}
	return kit.Column[care.Patient]{Title: "column.address", Share: 32, Cell: cell}
}

func patientSectorColumn(s *session) kit.Column[care.Patient] {
	return plainColumn("column.sector", 13, func(p care.Patient) string { return s.clinic().Sectors[p.Sector].Name })
}
