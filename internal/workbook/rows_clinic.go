package workbook

import (
	"cmp"

	"tournee/internal/care"
	"tournee/internal/importer"
)

func (r *row) readNurse() {
	l := r.reading.language
	nameColumn := colName
	if !r.has(colName) {
		nameColumn = colNurse
	}
	n := importer.NurseRow{
		Nurse: care.Nurse{
			No: r.text(colNurseNo), Name: r.name(nameColumn), Skills: SplitList(r.text(colSkills)), Home: r.address(),
			StartsAtHome: r.yes(colStartsAtHome, false), EndsAtHome: r.yes(colEndsAtHome, false),
		},
		SectorName: r.text(colSector), Start: r.clock(colStart), End: r.clock(colEnd), Working: r.yes(colWorking, true), Cells: r.cells(),
	}
	n.OnCall, _ = value(r, colStatus, parseOnCall)
	n.OnCall = r.yes(colOnCall, n.OnCall)
	readNumber(r, colMaxLoad, &n.MaxLoad, 0, care.MaxPoints)
	if !r.cell(colBreak).empty() || !r.cell(colBreakWindow).empty() {
		n.Break = new(r.rest())
	}
	if !r.cell(colOvertime).empty() {
		n.Overtime = new(care.Minutes)
		readNumber(r, colOvertime, n.Overtime, 0, care.LongestOvertime)
	}
	for i, c := range weekColumns {
		n.Week[care.Week[i]], _ = value(r, c, parseShift)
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
	if r.cell(colBreak).empty() && r.cell(colBreakWindow).empty() || meansNoBreak(r.cell(colBreak)) {
		return b
	}
	if !r.require(colBreak, colBreakWindow) {
		return b
	}
	b.Window, _ = value(r, colBreakWindow, parseRange)
	b.Length = r.duration(colBreak)
	return b
}

func meansNoBreak(c cell) bool { return oneOf(c, "0 0min 000 0000 no non none aucun aucune") }

// parseShift reads hours, or yes for the usual ones, or no for a day off.
func parseShift(c cell) (care.Shift, *fault) {
	if works, failed := parseYes(c); failed == nil || oneOf(c, "off conge") {
		return care.Shift{Off: !works}, nil
	}
	_, isHalf := halfDay(c.shown) // which has no hours to work by
	if hours, ok := splitRange(c.shown); ok && !isHalf && hours.From < hours.To {
		return care.Shift{Hours: hours}, nil
	}
	return care.Shift{}, unreadable("cell.not_shift", c)
}

func (r *row) readClinic() {
	l := r.reading.language
	c := importer.ClinicRow{Settings: care.DefaultSettings(), Cells: r.cells()}
	c.Name, c.Address, c.PaidAnyway = cmp.Or(r.text(colClinic), r.text(colName)), r.address(), r.yes(colPaidAnyway, false)
	c.Hours = care.Hours{From: *cmp.Or(r.clock(colStart), &c.Hours.From), To: *cmp.Or(r.clock(colEnd), &c.Hours.To)}
	c.VisitingHours = cmp.Or(r.visitingHours(), c.VisitingHours)
	c.Cutoffs, _ = value(r, colCutoffs, parseCutoffs)
	c.WorkRules.Break, c.WorkRules.LeaveLate = r.rest(), !r.cell(colLeaveMargin).empty()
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
	hours, filled := value(r, colVisiting, parseRange)
	if filled && hours.Length() <= 0 {
		r.fail(colVisiting, r.reading.language.T("cell.not_hours", "value", excerpt(r.cell(colVisiting).shown)))
	}
	return hours
}

// require fails the row for each of these cells that is empty, and says whether the row is sound.
func (r *row) require(columns ...column) bool {
	for _, c := range columns {
		if care.Fold(r.cell(c).stored) == "" {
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
	if !r.cell(colNeighbours).empty() {
		s.Neighbours = append([]string{}, r.names(colNeighbours)...)
	}
	if r.require(colSector) {
		r.reading.List.Sectors = append(r.reading.List.Sectors, s)
	}
}

func (r *row) readKind() {
	k := care.Kind{
		Name: r.text(colCare), Duration: r.duration(colUsualDuration), Blood: r.yes(colBlood, false), Skills: SplitList(r.text(colSkills)), Points: 1,
		Keeps: r.duration(colKeeps), VisitingHours: r.visitingHours(),
	}
	if k.Keeps > 0 && k.Keeps <= k.Duration {
		r.fail(colKeeps, r.reading.language.T("form.keeps_too_short"))
	}
	if r.cell(colBlood).empty() {
		k.Blood = care.NamesADraw(k.Name)
		if k.Blood {
			r.warn(colCare, r.reading.language.T("read.taken_for_draw", "value", excerpt(k.Name)))
		}
	}
	readNumber(r, colPoints, &k.Points, 0, care.MaxPoints)
	if r.require(colCare) {
		r.reading.List.Kinds = append(r.reading.List.Kinds, k)
	}
}
