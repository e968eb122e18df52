package workbook

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"tournee/internal/care"
)

const maxCutoffs = 48

func (r *row) readVisit() {
	l := r.reading.language
	v := care.VisitRow{
		FileNo: r.text(colFileNo), Name: r.name(colName), Phone: r.text(colPhone), Home: r.address(),
		Sector: r.text(colSector), FollowUp: r.text(colFollowUp), Assigned: r.text(colAssigned),
		Task: care.Task{
			Care: r.text(colCare), Blood: r.yes(colBlood, false), Window: r.window(),
			Skills: SplitList(r.text(colSkills)), CanWait: r.yes(colCanWait, false),
		},
	}
	v.Notes, _ = value(r, colNotes, parseText)
	v.Duration = r.duration()
	v.Order, _ = value(r, colOrder, parseOrder)
	v.Date, _ = value(r, colDate, func(c cell) (care.Date, *fault) { return parseDate(c, r.sheet.date1904) })
	if r.cell(colFileNo).empty() && r.cell(colName).empty() && r.cell(colFirstName).empty() {
		r.fail(colName, l.Say("read.nobody"))
	}
	if !r.failed {
		r.reading.List.Visits, r.reading.visitRows = append(r.reading.List.Visits, v), append(r.reading.visitRows, r)
	}
}

var inHours = regexp.MustCompile(`(?i)[(\[]\s*(h|hrs?|hours?|heures?)\s*[)\]]`)

func (r *row) duration() care.Minutes {
	if r.cell(colDuration).empty() {
		r.fail(colDuration, r.reading.language.Say("read.no_duration"))
		return 0
	}
	hours := inHours.MatchString(r.heading(colDuration))
	minutes, _ := value(r, colDuration, func(c cell) (care.Minutes, *fault) { return parseDuration(c, hours) })
	return minutes
}

func (r *row) name(c column) string { return strings.TrimSpace(r.text(colFirstName) + " " + r.text(c)) }

// window takes From and To, of which From alone may hold a range such as "8h-10h".
func (r *row) window() care.Hours {
	window := care.AnyTime
	if hours, ok := value(r, colWindow, parseRange); ok {
		window = hours
	}
	if hours, isRange := splitRange(r.cell(colFrom).shown); isRange {
		window = hours
	} else if from := r.clock(colFrom); from != nil {
		window.From = *from
	}
	if hours, isHalf := halfDay(r.cell(colTo).shown); isHalf {
		window.To = hours.To
	} else if to := r.clock(colTo); to != nil {
		window.To = *to
	}
	if l := r.reading.language; window.To < window.From {
		r.fail(colTo, l.Say("read.ends_before_start", "from", l.Clock(window.From), "to", l.Clock(window.To)))
	}
	return window
}

func (r *row) address() care.Address {
	l := r.reading.language
	a := care.Address{Street: r.text(colAddress), City: r.text(colCity), PostalCode: r.text(colPostalCode)}
	latitude, hasLatitude := value(r, colLatitude, parseLatitude)
	longitude, hasLongitude := value(r, colLongitude, parseLongitude)
	switch {
	case hasLatitude && r.cell(colLongitude).empty():
		r.fail(colLongitude, l.Say("read.half_position"))
	case hasLongitude && r.cell(colLatitude).empty():
		r.fail(colLatitude, l.Say("read.half_position"))
	case hasLatitude && hasLongitude:
		if a.Position = (orb.Point{longitude, latitude}); !a.Located() {
			r.fail(colLatitude, l.Say("read.zero_position"))
		}
	}
	return a
}

func (r *row) readNurse() {
	l := r.reading.language
	nameColumn := colName
	if !r.has(colName) {
		nameColumn = colNurse
	}
	n := care.NurseRow{
		No: r.text(colNurseNo), Name: r.name(nameColumn), Sector: r.text(colSector), Skills: SplitList(r.text(colSkills)),
		Start: r.clock(colStart), End: r.clock(colEnd), Working: r.yes(colWorking, true),
	}
	n.OnCall, _ = value(r, colStatus, parseOnCall)
	n.OnCall = r.yes(colOnCall, n.OnCall)
	if care.Fold(n.No+n.Name) == "" && !r.failed {
		r.fail(nameColumn, l.Say("read.nobody"))
	}
	if n.Start != nil && n.End != nil && *n.End <= *n.Start {
		r.fail(colEnd, l.Say("read.ends_before_start", "from", l.Clock(*n.Start), "to", l.Clock(*n.End)))
	}
	if !r.failed {
		r.reading.List.Nurses, r.reading.nurseRows = append(r.reading.List.Nurses, n), append(r.reading.nurseRows, r)
	}
}

func (r *row) readClinic() {
	l := r.reading.language
	c := care.ClinicRow{Name: cmp.Or(r.text(colClinic), r.text(colName)), Address: r.address()}
	c.Cutoffs, _ = value(r, colCutoffs, parseCutoffs)
	if len(c.Cutoffs) > maxCutoffs {
		r.fail(colCutoffs, l.Say("read.too_many_cutoffs", "limit", strconv.Itoa(maxCutoffs)))
	}
	if r.reading.clinicRow != nil {
		r.fail(colClinic, l.Say("read.second_clinic"))
	}
	if !r.failed {
		r.reading.List.Clinic, r.reading.clinicRow = &c, r
	}
}
