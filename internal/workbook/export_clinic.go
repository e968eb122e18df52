package workbook

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// exporting is a clinic on its way into a workbook.
type exporting struct {
	*spreadsheet.Writer
	clinic   *care.Clinic
	language *i18n.Language
}

// record is a row to write, by column.
type record map[column]spreadsheet.Entry

var addressColumns = []column{colAddress, colCity, colPostalCode, colLatitude, colLongitude}

// WriteClinic writes the patients, nurses, sectors and settings, so that they import again as they are.
func WriteClinic(w io.Writer, clinic *care.Clinic, l *i18n.Language) error {
	e := exporting{spreadsheet.NewWriter(), clinic, l}
	e.patients()
	e.nurses()
	e.sectors()
	e.settings()
	return e.Finish(w)
}

func (e exporting) table(name i18n.Key, records []record, columns ...[]column) {
	all := slices.Concat(columns...)
	rows := make([][]spreadsheet.Entry, len(records))
	for i, r := range records {
		for _, c := range all {
			rows[i] = append(rows[i], r[c])
		}
	}
	e.AddSheet(e.language.T(name), headings(e.language, all...), rows)
}

func (e exporting) yes(yes bool) spreadsheet.Entry {
	return spreadsheet.TextEntry(yesNo(yes, e.language))
}

func (e exporting) nurse(id care.NurseID) string {
	return cmp.Or(e.clinic.Nurses[id].No, e.clinic.Nurses[id].Name)
}

// nameList closes a lone name that holds a comma, which would else be read as two.
func nameList(names []string) spreadsheet.Entry {
	list := strings.Join(names, "; ")
	if len(names) == 1 && strings.Contains(list, ",") {
		list += ";"
	}
	return spreadsheet.TextEntry(list)
}

func dateText(dates ...care.Date) spreadsheet.Entry {
	var texts []string
	for _, d := range dates {
		if d != 0 {
			texts = append(texts, d.String())
		}
	}
	return spreadsheet.TextEntry(strings.Join(texts, ", "))
}

func (r record) with(a care.Address) record {
	r[colAddress], r[colCity], r[colPostalCode], r[colLatitude], r[colLongitude] = spreadsheet.TextEntry(a.Street), spreadsheet.TextEntry(a.City), spreadsheet.TextEntry(a.PostalCode), spreadsheet.Entry{}, spreadsheet.Entry{}
	// A rough position would come back as a sure one.
	if a.Located() && !a.Match.Rough() {
		r[colLatitude], r[colLongitude] = spreadsheet.NumberEntry(a.Position.Lat()), spreadsheet.NumberEntry(a.Position.Lon())
	}
	return r
}

func spanText(h care.Hours) spreadsheet.Entry {
	if h == (care.Hours{}) {
		return spreadsheet.Entry{}
	}
	return spreadsheet.TextEntry(h.From.String() + "-" + h.To.String())
}

func minutesIfAny(m care.Minutes) spreadsheet.Entry {
	if m == 0 {
		return spreadsheet.Entry{}
	}
	return spreadsheet.NumberEntry(m)
}

// withTeam leaves empty the cells of what is nil, which means "as the clinic".
func (r record) withTeam(rest *care.Break, overtime *care.Minutes) record {
	if rest != nil {
		r[colBreak] = spreadsheet.NumberEntry(rest.Length)
		r[colBreakWindow] = spanText(rest.Window)
	}
	if overtime != nil {
		r[colOvertime] = spreadsheet.NumberEntry(*overtime)
	}
	return r
}

func (e exporting) patients() {
	var records []record
	for _, p := range e.clinic.PatientList() {
		var avoid []string
		for _, id := range p.Avoid {
			avoid = append(avoid, e.nurse(id))
		}
		who := func(at care.Address) record {
			return record{
				colFileNo: spreadsheet.TextEntry(p.FileNo), colName: spreadsheet.TextEntry(p.Name), colPhone: spreadsheet.TextEntry(p.Phone), colPatientNotes: spreadsheet.TextEntry(p.Notes),
				colSector: spreadsheet.TextEntry(e.clinic.Sectors[p.Sector].Name), colFollowUp: spreadsheet.TextEntry(e.nurse(p.FollowUp)), colFirm: e.yes(p.Firm), colAvoid: nameList(avoid),
			}.with(at)
		}
		// A patient's first row gives her home.
		if len(p.Recurring) == 0 || p.Recurring[0].Elsewhere != (care.Address{}) {
			records = append(records, who(p.Home))
		}
		for _, r := range p.Recurring {
			records = append(records, e.recurring(who(cmp.Or(r.Elsewhere, p.Home)), r))
		}
	}
	e.table("table.patients", records, []column{colFileNo, colName}, addressColumns, []column{
		colPhone, colSector, colFollowUp, colFirm, colAvoid, colPatientNotes,
		colDays, colFirstDay, colLastDay, colExcept, colCare, colDuration, colBlood, colFrom, colTo, colPreferred, colSkills, colCanWait, colNotes,
	})
}

func (e exporting) recurring(row record, r care.Recurrence) record {
	row[colDays], row[colExcept] = spreadsheet.TextEntry(describe.Days(e.language, r.Rule)), dateText(r.Rule.Except...)
	row[colFirstDay], row[colLastDay] = dateText(r.Rule.First), dateText(r.Rule.Last)
	row[colCare], row[colDuration], row[colNotes] = spreadsheet.TextEntry(r.Care), spreadsheet.NumberEntry(r.Duration), spreadsheet.TextEntry(r.Notes)
	row[colBlood], row[colCanWait], row[colPreferred] = e.yes(r.Blood), e.yes(r.CanWait), spanText(r.Preferred)
	// An empty cell would take the skills of the kind of care.
	row[colSkills] = spreadsheet.TextEntry(strings.Join(r.Skills, ", "))
	if len(r.Skills) == 0 && len(e.clinic.Settings.Kind(r.Care).Skills) > 0 {
		row[colSkills] = spreadsheet.TextEntry("-")
	}
	if r.Window.From != care.AnyTime.From {
		row[colFrom] = spreadsheet.ClockEntry(r.Window.From)
	}
	if r.Window.To != care.AnyTime.To {
		row[colTo] = spreadsheet.ClockEntry(r.Window.To)
	}
	return row
}

func (e exporting) nurses() {
	var staff, absences []record
	for _, n := range e.clinic.NurseList() {
		r := record{
			colNurseNo: spreadsheet.TextEntry(n.No), colName: spreadsheet.TextEntry(n.Name), colStatus: spreadsheet.TextEntry(describe.Status(e.language, n)), colSector: spreadsheet.TextEntry(e.clinic.Sectors[n.Sector].Name),
			colSkills: spreadsheet.TextEntry(strings.Join(n.Skills, ", ")), colStartsAtHome: e.yes(n.StartsAtHome), colEndsAtHome: e.yes(n.EndsAtHome),
		}.with(n.Home).withTeam(n.Break, n.Overtime)
		if n.Hours != (care.Hours{}) {
			r[colStart], r[colEnd] = spreadsheet.ClockEntry(n.Hours.From), spreadsheet.ClockEntry(n.Hours.To)
		}
		if n.MaxLoad > 0 {
			r[colMaxLoad] = spreadsheet.NumberEntry(n.MaxLoad)
		}
		for i, c := range weekColumns {
			if shift := n.Week[care.Week[i]]; shift.Off {
				r[c] = e.yes(false)
			} else {
				r[c] = spanText(shift.Hours)
			}
		}
		staff = append(staff, r)
		for _, a := range n.Absences {
			absences = append(absences, record{
				colNurse: spreadsheet.TextEntry(e.nurse(n.ID)), colFirstDay: dateText(a.First), colLastDay: dateText(a.Last), colCover: spreadsheet.TextEntry(e.nurse(a.Cover)),
			})
		}
	}
	e.table("table.nurses", staff, []column{colNurseNo, colName, colStatus, colSector, colSkills, colStart, colEnd}, weekColumns, teamColumns,
		[]column{colMaxLoad, colStartsAtHome, colEndsAtHome}, addressColumns)
	e.table("table.absences", absences, layouts[absencesTable].columns)
}

func (e exporting) sectors() {
	var records []record
	for _, s := range e.clinic.SectorList() {
		r := record{colSector: spreadsheet.TextEntry(s.Name)}
		var names []string
		for _, id := range s.Neighbours {
			names = append(names, e.clinic.Sectors[id].Name)
		}
		// Empty leaves the neighbours to the homes, and a dash says that there are none.
		if s.NeighboursConfirmed {
			r[colNeighbours] = cmp.Or(nameList(slices.Sorted(slices.Values(names))), spreadsheet.TextEntry("-"))
		}
		records = append(records, r)
	}
	e.table("table.sectors", records, layouts[sectorsTable].columns)
}

func (e exporting) settings() {
	s := e.clinic.Settings
	var kinds []record
	for _, k := range s.Kinds {
		kinds = append(kinds, record{
			colCare: spreadsheet.TextEntry(k.Name), colUsualDuration: minutesIfAny(k.Duration), colBlood: e.yes(k.Blood),
			colVisiting: spanText(k.VisitingHours),
			colSkills:   spreadsheet.TextEntry(strings.Join(k.Skills, ", ")), colPoints: spreadsheet.NumberEntry(k.Points), colKeeps: minutesIfAny(k.Keeps),
		})
	}
	e.table("table.kinds", kinds, layouts[kindsTable].columns)
	r := record{
		colClinic: spreadsheet.TextEntry(s.Name), colCutoffs: spreadsheet.TextEntry(e.language.Cutoffs(s.Cutoffs)), colStart: spreadsheet.ClockEntry(s.Hours.From), colEnd: spreadsheet.ClockEntry(s.Hours.To),
		colVisiting: spanText(s.VisitingHours),
		colDropoff:  spreadsheet.NumberEntry(s.Dropoff), colMargin: spreadsheet.NumberEntry(s.Margin), colPaidAnyway: e.yes(s.PaidAnyway),
		colDetour: spreadsheet.NumberEntry(s.Driving.Detour), colSpeed: spreadsheet.NumberEntry(s.Driving.KmPerHour), colParking: spreadsheet.NumberEntry(s.Driving.Parking),
	}.with(s.Address).withTeam(&s.WorkRules.Break, &s.WorkRules.Overtime)
	r[colEvenness] = spreadsheet.NumberEntry(s.WorkRules.Evenness)
	if s.WorkRules.LeaveLate {
		r[colLeaveMargin] = spreadsheet.NumberEntry(s.WorkRules.LeaveMargin)
	}
	for _, price := range care.Prices {
		r[column(price.Field)] = spreadsheet.NumberEntry(*price.Of(&s))
	}
	e.table("table.clinic", []record{r}, []column{colClinic}, addressColumns,
		[]column{colCutoffs, colStart, colEnd, colVisiting, colDropoff, colMargin, colPaidAnyway},
		[]column{colDetour, colSpeed, colParking, colEvenness, colLeaveMargin}, teamColumns, priceColumns())
}
