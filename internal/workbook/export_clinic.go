package workbook

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
)

// exporting is a clinic on its way into a workbook.
type exporting struct {
	*book
	clinic   *care.Clinic
	language *i18n.Language
}

// record is a row to write, by column.
type record map[column]entry

var addressColumns = []column{colAddress, colCity, colPostalCode, colLatitude, colLongitude}

// WriteClinic writes the patients, nurses, sectors and settings, so that they import again as they are.
func WriteClinic(w io.Writer, clinic *care.Clinic, l *i18n.Language) error {
	e := exporting{newBook(), clinic, l}
	e.patients()
	e.nurses()
	e.sectors()
	e.settings()
	return e.write(w)
}

func (e exporting) table(name i18n.Key, records []record, columns ...[]column) {
	all := slices.Concat(columns...)
	rows := make([][]entry, len(records))
	for i, r := range records {
		for _, c := range all {
			rows[i] = append(rows[i], r[c])
		}
	}
	e.add(e.language.T(name), headings(e.language, all...), rows)
}

func (e exporting) yes(yes bool) entry { return text(yesNo(yes, e.language)) }

func (e exporting) nurse(id care.NurseID) string {
	return cmp.Or(e.clinic.Nurses[id].No, e.clinic.Nurses[id].Name)
}

// nameList closes a lone name that holds a comma, which would else be read as two.
func nameList(names []string) entry {
	list := strings.Join(names, "; ")
	if len(names) == 1 && strings.Contains(list, ",") {
		list += ";"
	}
	return text(list)
}

func dateText(dates ...care.Date) entry {
	var texts []string
	for _, d := range dates {
		if d != 0 {
			texts = append(texts, d.String())
		}
	}
	return text(strings.Join(texts, ", "))
}

func (r record) with(a care.Address) record {
	r[colAddress], r[colCity], r[colPostalCode], r[colLatitude], r[colLongitude] = text(a.Street), text(a.City), text(a.PostalCode), entry{}, entry{}
	// A rough position would come back as a sure one.
	if a.Located() && !a.Match.Rough() {
		r[colLatitude], r[colLongitude] = count(a.Position.Lat()), count(a.Position.Lon())
	}
	return r
}

func spanText(h care.Hours) entry {
	if h == (care.Hours{}) {
		return entry{}
	}
	return text(h.From.String() + "-" + h.To.String())
}

func minutesIfAny(m care.Minutes) entry {
	if m == 0 {
		return entry{}
	}
	return count(m)
}

// withTeam leaves empty the cells of what is nil, which means "as the clinic".
func (r record) withTeam(rest *care.Break, overtime *care.Minutes) record {
	if rest != nil {
		r[colBreak] = count(rest.Length)
		r[colBreakWindow] = spanText(rest.Window)
	}
	if overtime != nil {
		r[colOvertime] = count(*overtime)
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
				colFileNo: text(p.FileNo), colName: text(p.Name), colPhone: text(p.Phone), colPatientNotes: text(p.Notes),
				colSector: text(e.clinic.Sectors[p.Sector].Name), colFollowUp: text(e.nurse(p.FollowUp)), colFirm: e.yes(p.Firm), colAvoid: nameList(avoid),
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
	row[colDays], row[colExcept] = text(describe.Days(e.language, r.Rule)), dateText(r.Rule.Except...)
	row[colFirstDay], row[colLastDay] = dateText(r.Rule.First), dateText(r.Rule.Last)
	row[colCare], row[colDuration], row[colNotes] = text(r.Care), count(r.Duration), text(r.Notes)
	row[colBlood], row[colCanWait], row[colPreferred] = e.yes(r.Blood), e.yes(r.CanWait), spanText(r.Preferred)
	// An empty cell would take the skills of the kind of care.
	row[colSkills] = text(strings.Join(r.Skills, ", "))
	if len(r.Skills) == 0 && len(e.clinic.Settings.Kind(r.Care).Skills) > 0 {
		row[colSkills] = text("-")
	}
	if r.Window.From != care.AnyTime.From {
		row[colFrom] = clock(r.Window.From)
	}
	if r.Window.To != care.AnyTime.To {
		row[colTo] = clock(r.Window.To)
	}
	return row
}

func (e exporting) nurses() {
	var staff, absences []record
	for _, n := range e.clinic.NurseList() {
		r := record{
			colNurseNo: text(n.No), colName: text(n.Name), colStatus: text(describe.Status(e.language, n)), colSector: text(e.clinic.Sectors[n.Sector].Name),
			colSkills: text(strings.Join(n.Skills, ", ")), colStartsAtHome: e.yes(n.StartsAtHome), colEndsAtHome: e.yes(n.EndsAtHome),
		}.with(n.Home).withTeam(n.Break, n.Overtime)
		if n.Hours != (care.Hours{}) {
			r[colStart], r[colEnd] = clock(n.Hours.From), clock(n.Hours.To)
		}
		if n.MaxLoad > 0 {
			r[colMaxLoad] = count(n.MaxLoad)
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
				colNurse: text(e.nurse(n.ID)), colFirstDay: dateText(a.First), colLastDay: dateText(a.Last), colCover: text(e.nurse(a.Cover)),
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
		r := record{colSector: text(s.Name)}
		var names []string
		for _, id := range s.Neighbours {
			names = append(names, e.clinic.Sectors[id].Name)
		}
		// Empty leaves the neighbours to the homes, and a dash says that there are none.
		if s.NeighboursConfirmed {
			r[colNeighbours] = cmp.Or(nameList(slices.Sorted(slices.Values(names))), text("-"))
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
			colCare: text(k.Name), colUsualDuration: minutesIfAny(k.Duration), colBlood: e.yes(k.Blood),
			colVisiting: spanText(k.VisitingHours),
			colSkills:   text(strings.Join(k.Skills, ", ")), colPoints: count(k.Points), colKeeps: minutesIfAny(k.Keeps),
		})
	}
	e.table("table.kinds", kinds, layouts[kindsTable].columns)
	r := record{
		colClinic: text(s.Name), colCutoffs: text(e.language.Cutoffs(s.Cutoffs)), colStart: clock(s.Hours.From), colEnd: clock(s.Hours.To),
		colVisiting: spanText(s.VisitingHours),
		colDropoff:  count(s.Dropoff), colMargin: count(s.Margin), colPaidAnyway: e.yes(s.PaidAnyway),
		colDetour: count(s.Driving.Detour), colSpeed: count(s.Driving.KmPerHour), colParking: count(s.Driving.Parking),
	}.with(s.Address).withTeam(&s.WorkRules.Break, &s.WorkRules.Overtime)
	r[colEvenness] = count(s.WorkRules.Evenness)
	if s.WorkRules.LeaveLate {
		r[colLeaveMargin] = count(s.WorkRules.LeaveMargin)
	}
	for _, price := range care.Prices {
		r[column(price.Field)] = count(*price.Of(&s))
	}
	e.table("table.clinic", []record{r}, []column{colClinic}, addressColumns,
		[]column{colCutoffs, colStart, colEnd, colVisiting, colDropoff, colMargin, colPaidAnyway},
		[]column{colDetour, colSpeed, colParking, colEvenness, colLeaveMargin}, teamColumns, priceColumns())
}
