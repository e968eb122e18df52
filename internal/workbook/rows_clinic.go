package workbook

import (
	"cmp"

	"tournee/internal/care"
	"tournee/internal/importer"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

func (r *row) readNurse() {
	l := r.reading.language
	nameColumn := colName
	if !r.has(colName) {
		nameColumn = colNurse
	}
	n := importer.NurseRow{
		Nurse: care.Nurse{
			No: r.text(colNurseNo), Name: r.name(nameColumn), Skills: parse.List(r.text(colSkills)), Home: r.address(),
			StartsAtHome: r.yes(colStartsAtHome, false), EndsAtHome: r.yes(colEndsAtHome, false),
		},
		SectorName: r.text(colSector), Start: r.clock(colStart), End: r.clock(colEnd), Working: r.yes(colWorking, true), Cells: r.cells(),
	}
	n.OnCall, _ = value(r, colStatus, parse.CellOnCall)
	n.OnCall = r.yes(colOnCall, n.OnCall)
	readNumber(r, colMaxLoad, &n.MaxLoad, 0, care.MaxPoints)
	if !r.cell(colBreak).Empty() || !r.cell(colBreakWindow).Empty() {
		n.Break = new(r.rest())
	}
	if !r.cell(colOvertime).Empty() {
		n.Overtime = new(care.Minutes)
		readNumber(r, colOvertime, n.Overtime, 0, care.LongestOvertime)
	}
	for i, c := range weekColumns {
		n.Week[care.Week[i]], _ = value(r, c, parse.CellShift)
	}
	switch {
	case r.failed:
	case care.Fold(n.No+n.Name) == "":
		r.fail(nameColumn, l.T("read.nobody"))
	case n.Start != nil && n.End != nil && *n.End <= *n.Start:
		r.fail(colEnd, l.T("read.ends_before_start", "from", l.Clock(*n.Start), "to", l.Clock(*n.End)))
	case (n.StartsAtHome || n.EndsAtHome) && !n.Home.Located() && n.Home.Street == "":
		r.fail(colLatitude, l.T("read.no_position"))
	default:
		r.reading.List.Nurses, r.reading.nurseRows = append(r.reading.List.Nurses, n), append(r.reading.nurseRows, r)
	}
}

func (r *row) rest() (b care.Break) {
	if r.cell(colBreak).Empty() && r.cell(colBreakWindow).Empty() || parse.MeansNoBreak(r.cell(colBreak)) {
		return b
	}
	if !r.require(colBreak, colBreakWindow) {
		return b
	}
	b.Window, _ = value(r, colBreakWindow, parse.CellRange)
	b.Length = r.duration(colBreak)
	return b
}

func (r *row) readClinic() {
	l := r.reading.language
	c := importer.ClinicRow{Settings: care.DefaultSettings(), Cells: r.cells()}
	c.Name, c.Address, c.PaidAnyway = cmp.Or(r.text(colClinic), r.text(colName)), r.address(), r.yes(colPaidAnyway, false)
	c.Hours = care.Hours{From: *cmp.Or(r.clock(colStart), &c.Hours.From), To: *cmp.Or(r.clock(colEnd), &c.Hours.To)}
	c.VisitingHours = cmp.Or(r.visitingHours(), c.VisitingHours)
	c.Cutoffs, _ = value(r, colCutoffs, parse.CellCutoffs)
	c.WorkRules.Break, c.WorkRules.LeaveLate = r.rest(), !r.cell(colLeaveMargin).Empty()
	readNumber(r, colOvertime, &c.WorkRules.Overtime, 0, care.LongestOvertime)
	readNumber(r, colEvenness, &c.WorkRules.Evenness, 0, care.MostEven)
	readNumber(r, colLeaveMargin, &c.WorkRules.LeaveMargin, 0, care.LongestPause)
	readNumber(r, colMargin, &c.Margin, 0, care.LongestPause)
	readNumber(r, colDropoff, &c.Dropoff, 0, care.LongestPause)
	readNumber(r, colParking, &c.Driving.Parking, 0, care.LongestPause)
	readNumber(r, colDetour, &c.Driving.Detour, 1, care.MaxDetour)
	readNumber(r, colSpeed, &c.Driving.KmPerHour, care.LeastSpeed, care.MaxSpeed)
	for _, price := range care.Prices {
		readNumber(r, column(price.Field), price.Of(&c.Settings), 0, price.Most)
	}
	switch {
	case r.failed:
	case c.Hours.To <= c.Hours.From:
		r.fail(colEnd, l.T("read.ends_before_start", "from", l.Clock(c.Hours.From), "to", l.Clock(c.Hours.To)))
	case r.reading.clinicRow != nil:
		r.fail(colClinic, l.T("read.second_clinic"))
	default:
		r.reading.List.Clinic, r.reading.clinicRow = &c, r
	}
}

// visitingHours is zero for an empty cell.
func (r *row) visitingHours() care.Hours {
	hours, filled := value(r, colVisiting, parse.CellRange)
	if filled && hours.Length() <= 0 {
		r.fail(colVisiting, r.reading.language.T("cell.not_hours", "value", spreadsheet.Excerpt(r.cell(colVisiting).Shown)))
	}
	return hours
}

// require fails the row for each of these cells that is empty, and says whether the row is sound.
func (r *row) require(columns ...column) bool {
	for _, c := range columns {
		if care.Fold(r.cell(c).Stored) == "" {
			r.fail(c, r.reading.language.T("cell.empty"))
		}
	}
	return !r.failed
}

func (r *row) readAbsence() {
	a := importer.AbsenceRow{Nurse: r.text(colNurse), Cover: r.text(colCover)}
	a.First, a.Last = r.period(0)
	if r.require(colNurse, colFirstDay, colLastDay) {
		r.reading.List.Absences, r.reading.absenceRows = append(r.reading.List.Absences, a), append(r.reading.absenceRows, r)
	}
}

func (r *row) readSector() {
	s := importer.SectorRow{Name: r.text(colSector)}
	if !r.cell(colNeighbours).Empty() {
		s.Neighbours = append([]string{}, r.names(colNeighbours)...)
	}
	if r.require(colSector) {
		r.reading.List.Sectors = append(r.reading.List.Sectors, s)
	}
}

func (r *row) readKind() {
	k := care.Kind{
		Name: r.text(colCare), Duration: r.duration(colUsualDuration), Blood: r.yes(colBlood, false), Skills: parse.List(r.text(colSkills)), Points: 1,
		Keeps: r.duration(colKeeps), VisitingHours: r.visitingHours(),
	}
	if k.Keeps > 0 && k.Keeps <= k.Duration {
		r.fail(colKeeps, r.reading.language.T("form.keeps_too_short"))
	}
	if r.cell(colBlood).Empty() {
		k.Blood = care.NamesADraw(k.Name)
		if k.Blood {
			r.warn(colCare, r.reading.language.T("read.taken_for_draw", "value", spreadsheet.Excerpt(k.Name)))
		}
	}
	readNumber(r, colPoints, &k.Points, 0, care.MaxPoints)
	if r.require(colCare) {
		r.reading.List.Kinds = append(r.reading.List.Kinds, k)
	}
}
