package workbook

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
)

// faultMessages words the faults that the records of package care find in themselves.
var faultMessages = map[care.FaultCode]i18n.Key{
	care.FaultEmpty:            "cell.empty",
	care.FaultNobody:           "read.nobody",
	care.FaultEndsBeforeStart:  "read.ends_before_start",
	care.FaultPreferredOutside: "form.preferred_outside",
	care.FaultKeepsTooShort:    "form.keeps_too_short",
	care.FaultHomeNeeded:       "read.no_position",
	care.FaultFirmAlone:        "form.firm_alone",
	care.FaultAvoidsOwnNurse:   "form.avoids_own",
	care.FaultDaysOrInterval:   "form.days_or_every",
}

// faultColumn gives the column in which a fault of a field is reported.
func (t *table) faultColumn(field care.Field) column {
	switch field {
	case care.FieldName:
		return t.nameColumn()
	case care.FieldAddress:
		return colLatitude
	case care.FieldWindow:
		return colTo
	case care.FieldHours:
		return colEnd
	default:
		return column(field)
	}
}

// nameColumn gives the column that holds a person's name, which a table of nurses may call "Nurse".
func (t *table) nameColumn() column {
	if t.header.kind == nursesTable && !t.header.has(colName) {
		return colNurse
	}
	return colName
}

// reportFaults fails the row for each fault of its record. The pairs name and give the values that messages quote.
func (r *row) reportFaults(faults care.Faults, pairs ...string) {
	for _, fault := range faults {
		c := r.table.faultColumn(fault.Field)
		// A cell that cannot be read leaves its field empty too, and has been reported as what it is.
		if fault.Code == care.FaultEmpty && !r.isBlank(c) {
			continue
		}
		r.fail(c, r.table.language.T(faultMessages[fault.Code], pairs...))
	}
}

// failBackwards fails the row for hours that do not end after they start.
func (r *row) failBackwards(field care.Field, hours care.Hours) {
	l := r.table.language
	faults := care.Faults{{Field: field, Code: care.FaultEndsBeforeStart}}
	r.reportFaults(faults, "from", l.Clock(hours.From), "to", l.Clock(hours.To))
}

// require fails the row for each of some cells that is blank. A column that is missing is reported once, at the
// headings.
func (r *row) require(columns ...column) {
	t := r.table
	for _, c := range columns {
		switch {
		case !t.header.has(c):
			r.failed = true
			t.report(Error, t.headings.Number, "", t.language.T("read.needs_column", "name", c.heading(t.language)))
		case r.isBlank(c):
			r.fail(c, t.language.T("cell.empty"))
		}
	}
}

// isBlank reports whether a cell has neither a letter nor a digit.
func (r *row) isBlank(c column) bool {
	return care.Fold(r.cell(c).Stored) == ""
}
