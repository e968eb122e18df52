package workbook

import (
	"cmp"
	"regexp"
	"strings"

	"tournee/internal/care"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

const oneDay = care.EndOfDay

// timesReader reads the day and the time of a visit from its row.
type timesReader struct{ row *row }

// listedTimes is when a row says that its visit is, as it is written.
type listedTimes struct {
	date care.Date
	// hours counts from the start of date, so its end may be past midnight.
	hours care.Hours
	// several is set if the row gives several windows, which hours then spans.
	several care.Windows
	// hasStart and hasEnd say that the row gives that time in figures.
	hasStart, hasEnd bool
	// zone is nil unless a cell or a heading names one, and zoneColumn is then that column.
	zone       *parse.Zone
	zoneColumn column
}

// span is 0 unless the row gives both ends, and they are not those of the whole day.
func (lt listedTimes) span() care.Minutes {
	if !lt.hasStart || !lt.hasEnd || lt.hours == care.AnyTime {
		return 0
	}
	return lt.hours.Length()
}

// visitTimes is when a visit is, on the clinic's clock.
type visitTimes struct {
	// date is 0 for the day being imported.
	date    care.Date
	windows care.Windows
	// length is that of an appointment with an end, and else 0.
	length care.Minutes
}

// readTimes reads the day of a visit and when it may start.
func (reader timesReader) readTimes() visitTimes {
	r := reader.row
	hadFailed := r.failed
	r.failed = false
	read := reader.localTimes()
	if !r.failed {
		r.table.rowTimes[r.source.Number] = read
	}
	r.failed = r.failed || hadFailed
	return read
}

func (reader timesReader) localTimes() visitTimes {
	r := reader.row
	times := reader.listedTimes()
	if times.zone != nil && !r.failed {
		times = reader.inLocalTime(times)
	}

	times.hours = times.hours.AsWindow()
	window := times.hours
	var length care.Minutes
	if r.table.areAppointments && times.hasStart && window != care.AnyTime && times.span() >= 0 {
		length = times.span()
		if length > 0 || isOneTime(r.cell(colFrom)) {
			window.To = window.From
		}
	}
	if !window.IsValidWindow() || window.To > care.EndOfDay && window.Length() >= care.Minutes(oneDay) {
		r.failBackwards(care.FieldWindow, care.Hours{From: window.From, To: window.To % oneDay})
	}
	if length > care.LongestVisit {
		l := r.table.language
		r.fail(colTo, l.T("cell.duration_range", "value", l.Minutes(length)))
	}

	windows := care.Windows{window}
	if times.several != nil {
		windows = times.several
	}
	return visitTimes{date: cmp.Or(times.date, r.section.date), windows: windows, length: length}
}

// listedTimes reads Date, and Window or From and To. Each may hold a date, a time or both, and they must agree.
func (reader timesReader) listedTimes() listedTimes {
	r := reader.row
	times := listedTimes{hours: care.AnyTime}
	inDate := reader.splitMoment(colDate, &times)
	inWindow := reader.splitMoment(colWindow, &times)
	inFrom := reader.splitMoment(colFrom, &times)
	inTo := reader.splitMoment(colTo, &times)

	times.date = r.dateIn(colDate, inDate)
	reader.agreeOnDate(&times, colWindow, r.dateIn(colWindow, inWindow))
	reader.agreeOnDate(&times, colFrom, r.dateIn(colFrom, inFrom))

	stated, isStated := reader.readWindow(&times, colWindow, inWindow.Time)
	reader.readStart(&times, inFrom.Time)
	reader.readEnd(&times, inTo)
	if isStated && inFrom.Time.Empty() && stated.From == stated.To && r.table.maySayStart(colWindow) {
		// "Time" and "End time" are a start and an end.
		stated.To = times.hours.To
	}
	if isStated && times.hours.AsWindow() != stated && times.hours.IsValidWindow() {
		l := r.table.language
		r.fail(colWindow, l.T("read.two_windows", "value", l.Window(stated), "other", l.Window(times.hours)))
	}

	reader.readTimeOfDate(&times, inDate.Time, !inWindow.Time.Empty() || !inFrom.Time.Empty())
	if times.several != nil && times.several.Span() != times.hours && !r.failed {
		l := r.table.language
		r.fail(colTo, l.T("read.two_windows", "value", l.Window(times.hours), "other", l.Windows(times.several)))
	}
	if times.hours == care.AnyTime && times.several == nil && r.section.partOfDay != "" {
		times.hours, _ = parse.TimeRange(r.section.partOfDay)
	}
	return times
}

// splitMoment cuts a cell into its parts, and notes its time zone.
func (reader timesReader) splitMoment(c column, times *listedTimes) parse.Moment {
	r := reader.row
	split := func(cell spreadsheet.Cell) (parse.Moment, *spreadsheet.Fault) { return parse.SplitMoment(cell), nil }
	moment, _ := readCell(r, c, split)
	if c == colDate && moment.Date.Empty() {
		moment = parse.Moment{Date: moment.Time}
	}

	if moment.Zone == nil && !moment.Time.Empty() && r.table.isInUTC(c) {
		moment.Zone = &parse.Zone{}
	}
	// A date at midnight is a date alone, whatever its zone.
	if c == colDate && !moment.Time.Empty() && (r.table.hasIdleTime || isDateAlone(r.cell(c))) {
		return parse.Moment{Date: moment.Date}
	}
	if moment.Zone != nil && times.zone == nil {
		times.zone = moment.Zone
		times.zoneColumn = c
	}
	return moment
}

func (reader timesReader) agreeOnDate(times *listedTimes, c column, date care.Date) {
	r := reader.row
	if times.date != 0 && date != 0 && date != times.date {
		l := r.table.language
		r.fail(c, l.T("read.two_dates", "date", l.ShortDate(date), "other", l.ShortDate(times.date)))
	}
	times.date = cmp.Or(times.date, date)
}

// readWindow reads a range, several, or a time that is an appointment. It returns their span.
func (reader timesReader) readWindow(times *listedTimes, c column, cell spreadsheet.Cell) (care.Hours, bool) {
	r := reader.row
	windows, ok := readPart(r, c, cell, parse.CellWindows)
	if !ok {
		return care.Hours{}, false
	}

	hours := windows.Span()
	times.hours = hours
	if len(windows) > 1 {
		times.several = windows
		if times.zone != nil {
			r.fail(c, r.table.language.T("read.windows_in_zone"))
		} else if !parse.OffersChoice(cell) {
			r.warn(c, r.table.language.T("read.one_visit", "windows", r.table.language.Windows(windows)))
		}
		return hours, true
	}
	times.hasStart = hasDigit(cell) && hours.From != care.AnyTime.From
	times.hasEnd = hasDigit(cell) && hours.To != care.AnyTime.To
	return hours, true
}

// readStart reads From, which may hold a whole range such as "8h-10h", or several.
func (reader timesReader) readStart(times *listedTimes, cell spreadsheet.Cell) {
	windows, _ := parse.CellWindows(cell)
	if _, isRange := parse.TimeRange(cell.Shown); isRange || len(windows) > 1 {
		reader.readWindow(times, colFrom, cell)
	} else if clock, ok := readPart(reader.row, colFrom, cell, parse.CellClock); ok {
		times.hours.From = clock
		times.hasStart = true
	}
}

// readEnd reads To, which may hold words such as "AM" or "before 10", or the date of the next day.
func (reader timesReader) readEnd(times *listedTimes, moment parse.Moment) {
	r := reader.row
	hours, isRange := parse.TimeRange(moment.Time.Shown)
	startsNothing := hours.From == care.AnyTime.From || !hasDigit(moment.Time)
	if isRange && startsNothing {
		times.hours.To = hours.To
		times.hasEnd = hasDigit(moment.Time)
	} else if clock, ok := readPart(r, colTo, moment.Time, parse.CellEnd); ok {
		times.hours.To = clock
		times.hasEnd = true
	}

	if moment.Zone != nil && times.hasEnd {
		times.hours.To += care.Clock((times.zone.Offset - moment.Zone.Offset).Minutes())
	}

	date := r.dateIn(colTo, moment)
	isPastMidnight := times.zone != nil && date == 0 && !times.hours.IsValidWindow()
	switch {
	case times.date != 0 && date == times.date+1 && times.hours.To == care.EndOfDay:
		// Midnight is on the next day already.
	case times.date != 0 && date == times.date+1, isPastMidnight:
		times.hours.To += oneDay
	default:
		reader.agreeOnDate(times, colTo, date)
	}
}

// readTimeOfDate takes the time in a Date cell for that of the visit. Beside another start, it must agree.
func (reader timesReader) readTimeOfDate(times *listedTimes, cell spreadsheet.Cell, hasOtherStart bool) {
	r := reader.row
	other := *times
	hours, ok := reader.readWindow(times, colDate, cell)
	switch {
	case !ok:
		return
	case hasOtherStart:
		*times = other
		if !hours.Overlaps(other.hours) {
			l := r.table.language
			r.fail(colDate, l.T("read.two_windows", "value", l.Window(hours), "other", l.Window(other.hours)))
		}
	case other.hasEnd:
		times.hours.To = other.hours.To
		times.hasEnd = true
	}
}

// fasting matches the "à jeun" that people write beside the time of a blood draw.
var fasting = regexp.MustCompile(`(?i)[\s,;(-]*([aà] jeun|fasting)[\s,;)-]*`)

// takeFasting moves that word out of a window that has more, and returns it for the notes.
func (reader timesReader) takeFasting() string {
	r := reader.row
	text := r.cell(colWindow).Shown
	match := fasting.FindStringSubmatch(text)
	if match == nil || match[0] == text {
		return ""
	}
	r.setCell(r.table.header.columns[colWindow], spreadsheet.TextCell(strings.Replace(text, match[0], " ", 1)))
	return match[1]
}
