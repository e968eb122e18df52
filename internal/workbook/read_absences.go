package workbook

import "tournee/internal/importer"

func (r *row) readAbsence() {
	absence := importer.AbsenceRow{Nurse: r.text(colNurse), Cover: r.text(colCover)}
	absence.First, absence.Last = r.period(0)
	r.require(colNurse, colFirstDay, colLastDay)
	if r.failed {
		return
	}

	files := r.table.files
	files.List.Absences = append(files.List.Absences, absence)
	files.absenceRows = append(files.absenceRows, r)
}
