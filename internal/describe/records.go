package describe

import (
	"cmp"
	"regexp"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/importer"
)

// Patient is who a call is to.
func Patient(l *i18n.Language, c care.VisitDetail) string {
	if c.Erased {
		return l.T("stop.erased")
	}
	return c.Patient.Label()
}

var namesBlood = regexp.MustCompile(`(?i)\b(blood|sang|sanguine?)\b`)

// KindOfDraw says that a kind of care is a blood draw, or that it is none despite its name.
func KindOfDraw(l *i18n.Language, k care.Kind) string {
	if k.Blood {
		return l.T("settings.is_draw")
	}
	return when(l, care.NamesADraw(k.Name), "settings.is_no_draw")
}

// Care names the care, and marks a blood draw.
func Care(l *i18n.Language, t care.Task) string {
	switch {
	case !t.Blood, namesBlood.MatchString(t.Care) && care.NamesADraw(t.Care):
		return t.Care
	case t.Care == "":
		return l.T("stop.blood_draw")
	}
	return l.T("stop.with_draw", "care", t.Care)
}

// Days is "Mon, Wed" or "every 2 days", as a list may also write it.
func Days(l *i18n.Language, r care.RecurrenceRule) string {
	if r.Every > 0 {
		return l.Count("time.every", r.Every)
	}
	names := make([]string, len(r.Weekdays))
	for i, day := range r.Weekdays {
		names[i] = l.ShortWeekday(day)
	}
	return strings.Join(names, ", ")
}

// Recurrence is the days, their bounds and their exceptions.
func Recurrence(l *i18n.Language, r care.RecurrenceRule) string {
	var first, last, except string
	if r.First != 0 {
		first = l.T("time.since", "date", l.ShortDate(r.First))
	}
	if r.Last != 0 {
		last = l.T("time.until", "date", l.ShortDate(r.Last))
	}
	if len(r.Except) > 0 {
		except = l.Count("time.exceptions", len(r.Except))
	}
	return i18n.Line(Days(l, r), first, last, except)
}

// Period is the days of an absence.
func Period(l *i18n.Language, a care.Absence) string {
	if a.First == a.Last {
		return l.ShortDate(a.First)
	}
	if a.Last-a.First < 365 {
		return l.T("time.period", "from", l.DayAndMonth(a.First), "to", l.ShortDate(a.Last))
	}
	return l.T("time.period", "from", l.ShortDate(a.First), "to", l.ShortDate(a.Last))
}

// Field is the heading of a field.
func Field(l *i18n.Language, f care.Field) string { return l.T("column." + i18n.Key(f)) }

// Tally counts an import's differences by verdict. It names nobody.
func Tally(l *i18n.Language, differences []importer.Difference) string {
	counts := map[importer.ChangeKind]int{}
	for _, d := range differences {
		counts[d.Kind]++
	}
	var parts []string
	for _, verdict := range importer.ChangeKinds {
		if n := counts[verdict]; n > 0 {
			parts = append(parts, l.Count("tally."+i18n.Key(verdict), n))
		}
	}
	return cmp.Or(i18n.Line(parts...), l.T("import.same"))
}

// Difference says what an import does to one record.
func Difference(l *i18n.Language, d importer.Difference) string {
	names := make([]string, len(d.Fields))
	for i, f := range d.Fields {
		names[i] = Field(l, f)
		values := map[care.Field][2]string{care.FieldPhone: {d.OldPatient.Phone, d.NewPatient.Phone}, care.FieldAddress: {d.OldPatient.Home.String(), d.NewPatient.Home.String()}}[f]
		switch {
		case values[0] == values[1]:
		case d.Kind == importer.Kept:
			names[i] = l.T("import.kept", "yours", values[0], "listed", values[1])
		default:
			names[i] = l.T("import.becomes", "before", cmp.Or(values[0], names[i]), "after", cmp.Or(values[1], "–"))
		}
	}
	fields := strings.Join(names, ", ")
	before := Task(l, d.Before)
	after := Task(l, d.After)
	switch isCare := d.About == importer.AboutVisit || d.About == importer.AboutRecurring; {
	case d.About == importer.AboutPlan:
		return l.T("import.plan")
	case d.About == importer.AboutNurse && d.Date != 0 && d.Working:
		return l.T("import.works")
	case d.About == importer.AboutNurse && d.Date != 0:
		return l.T("import.off")
	case isCare && d.Kind == importer.Gone:
		return before
	case isCare && d.Kind == importer.New:
		return after
	case isCare && d.Kind == importer.Kept && before != after:
		return l.T("import.kept", "yours", before, "listed", after)
	case isCare && before != after:
		return l.T("import.becomes", "before", before, "after", after)
	case d.Was == "" && d.Suspicious():
		return i18n.Line(l.T("import.same_position"), fields)
	case d.Was != "":
		return i18n.Line(l.T("import.was", "name", d.Was), fields)
	}
	return fields
}
