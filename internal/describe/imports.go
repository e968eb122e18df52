package describe

import (
	"cmp"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/importer"
)

// Field is the heading of a field's column.
func Field(l *i18n.Language, f care.Field) string { return l.T("column." + i18n.Key(f)) }

// Tally counts an import's differences by their kind. It names nobody.
func Tally(l *i18n.Language, differences []importer.Difference) string {
	counts := map[importer.ChangeKind]int{}
	for _, d := range differences {
		counts[d.Kind]++
	}
	var parts []string
	for _, kind := range importer.ChangeKinds {
		if counts[kind] > 0 {
			parts = append(parts, l.Count("tally."+i18n.Key(kind), counts[kind]))
		}
	}
	return cmp.Or(i18n.Line(parts...), l.T("import.same"))
}

// Difference says what an import does to one record.
func Difference(l *i18n.Language, d importer.Difference) string {
	isCare := d.About == importer.AboutVisit || d.About == importer.AboutRecurring
	isAttendance := d.About == importer.AboutNurse && d.Date != 0
	before := Task(l, d.Before)
	after := Task(l, d.After)

	switch {
	case d.About == importer.AboutPlan:
		return l.T("import.plan")
	case d.About == importer.AboutMeeting:
		return MeetingTime(l, d.Meeting)
	case isAttendance && d.Working:
		return l.T("import.works")
	case isAttendance:
		return l.T("import.off")
	case isCare && d.Kind == importer.Gone:
		return before
	case isCare && d.Kind == importer.New:
		return after
	case isCare && d.Kind == importer.Kept && before != after:
		return l.T("import.kept", "yours", before, "listed", after)
	case isCare && before != after:
		return l.T("import.becomes", "before", before, "after", after)
	case d.Was != "":
		return i18n.Line(l.T("import.was", "name", d.Was), changedFields(l, d))
	case d.Suspicious():
		return i18n.Line(l.T("import.same_position"), changedFields(l, d))
	}
	return changedFields(l, d)
}

func changedFields(l *i18n.Language, d importer.Difference) string {
	texts := make([]string, len(d.Fields))
	for i, f := range d.Fields {
		texts[i] = changedField(l, d, f)
	}
	return strings.Join(texts, ", ")
}

// changedField gives both values of a patient's phone or address, and only the heading of any other field.
func changedField(l *i18n.Language, d importer.Difference, f care.Field) string {
	var before, after string
	switch f {
	case care.FieldPhone:
		before = d.OldPatient.Phone
		after = d.NewPatient.Phone
	case care.FieldAddress:
		before = d.OldPatient.Home.String()
		after = d.NewPatient.Home.String()
	}

	switch {
	case before == after:
		return Field(l, f)
	case d.Kind == importer.Kept:
		return l.T("import.kept", "yours", before, "listed", after)
	default:
		return l.T("import.becomes", "before", cmp.Or(before, Field(l, f)), "after", cmp.Or(after, "–"))
	}
}
