package workbook

import (
	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

func (r *row) readCareKind() {
	kind := care.Kind{Points: 1}
	kind.Name = r.text(colCare)
	kind.Duration = r.duration(colUsualDuration)
	kind.Blood = r.yes(colBlood)
	kind.Skills = r.skills()
	kind.Second = readSecondNurse(r)
	kind.Keeps = r.duration(colKeeps)
	kind.VisitingHours = r.visitingHours()

	// This fault is listed before the problems below. The full validation finds it again, and repeats are dropped.
	if code, found := kind.Validate().Of(care.FieldKeeps); found {
		r.reportFaults(care.Faults{{Field: care.FieldKeeps, Code: code}})
	}

	if !r.fills(colBlood) && care.NamesADraw(kind.Name) {
		kind.Blood = true
		r.warnTakenForDraw(kind.Name)
	}
	readNumber(r, colPoints, &kind.Points, 0, care.MaxPoints)

	r.require(colCare)
	r.reportFaults(kind.Validate())
	if r.failed {
		return
	}

	list := &r.table.files.List
	list.Kinds = append(list.Kinds, kind)
}

// warnTakenForDraw says that some care is taken for a blood draw by its name alone.
func (r *row) warnTakenForDraw(name string) {
	r.warn(colCare, r.table.language.T("read.taken_for_draw", "value", spreadsheet.Excerpt(name)))
}
