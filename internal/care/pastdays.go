package care

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"tournee/internal/collections"
)

// SetClock tells the clinic what time it is. [Edit.CloseDays] then keeps the days that have ended.
func (c *Clinic) SetClock(now time.Time) {
	c.Today = DateOf(now)
	c.Time = At(now.Hour(), now.Minute())
}

// Over says that a day no longer follows the clinic's patients, nurses and settings. A clock that goes back opens
// no day again: see [Clinic.ClockWentBack].
func (c *Clinic) Over(date Date) bool {
	_, closed := c.Closed[date]
	return date != c.Revisited && (closed || date < max(c.Today, c.ClosedUntil))
}

// FirstOpen is the first of some dates that is not over, or else the first of them all.
func (c *Clinic) FirstOpen(dates []Date) Date {
	return dates[max(0, slices.IndexFunc(dates, func(date Date) bool { return !c.Over(date) }))]
}

// ClockWentBack says that the clinic was used on a later date than the clock's. Only the user knows which is right.
func (c *Clinic) ClockWentBack() bool { return c.Today < c.ClosedUntil }

// TrustClock opens the days again that a clock which was ahead has closed.
func (e *Edit) TrustClock() {
	for date := range e.Clinic.Closed {
		if date >= e.Clinic.Today {
			e.storeClosedBoard(date, nil)
		}
	}
	e.setClosedUntil(e.Clinic.Today)
	e.storeOpenPlans()
}

func (e *Edit) setClosedUntil(date Date) {
	e.change.Before.ClosedUntil = new(e.Clinic.ClosedUntil)
	e.change.After.ClosedUntil = &date
	e.Clinic.ClosedUntil = date
}

// hasEnded holds for a past day, and for a planned one an hour after its last shift.
func (c *Clinic) hasEnded(date Date) bool {
	const grace = 60
	_, closed := c.Closed[date]
	switch {
	case date < max(c.Today, c.ClosedUntil):
		return true
	case date > c.Today || !c.Planned(date):
		return closed
	}
	day := c.StoredDay(date)
	settings := c.SettingsOn(date)
	end := settings.Hours.To
	for _, duty := range c.StaffOn(date) {
		if a := c.Attendance(duty.Nurse, day); a.Working {
			end = max(end, a.Hours.To+Clock(settings.WorkRules.OvertimeOf(duty.Nurse)))
		}
	}
	return c.Time >= end+grace
}

// HasClosedBoard says that a day is over, and was planned when it ended.
func (c *Clinic) HasClosedBoard(date Date) bool {
	_, exists := c.Closed[date]
	return exists && c.Over(date)
}

// closedBoard is the board that a planned day had when it ended.
func (c *Clinic) closedBoard(date Date) (*Board, bool) {
	if !c.HasClosedBoard(date) {
		return nil, false
	}
	return new(c.Closed[date].Open()), true
}

// CloseDays keeps each day that has ended since it last ran: the day's visits, and its board if it was planned.
// It must run before any other change, which would else reach into those days.
func (e *Edit) CloseDays() {
	revisited := e.Clinic.Revisited
	e.Clinic.Revisited = 0
	defer func() { e.Clinic.Revisited = revisited }()

	for _, date := range e.Clinic.datesToClose() {
		_, closed := e.Clinic.Closed[date]
		switch {
		case closed:
		case e.Clinic.Planned(date):
			e.closePlannedDay(date)
		default:
			if day := e.Clinic.following(e.Clinic.StoredDay(date)); len(day.Visits) > 0 {
				e.storeDay(day)
			}
		}
	}
	if !e.Clinic.Over(e.Clinic.Today) && e.Clinic.hasEnded(e.Clinic.Today) {
		e.closePlannedDay(e.Clinic.Today)
	}
	if e.Clinic.ClosedUntil < e.Clinic.Today {
		e.setClosedUntil(e.Clinic.Today)
	}
}

// datesToClose lists the stored days since the last closing, and those that only recurring care fills.
func (c *Clinic) datesToClose() (dates []Date) {
	// A clock that is years ahead must not fill the file with days.
	const longestPause = 62
	if c.ClosedUntil >= c.Today {
		return nil
	}
	for date := range c.Days {
		if date >= c.ClosedUntil && date < c.Today {
			dates = append(dates, date)
		}
	}
	if c.ClosedUntil != 0 {
		for date := c.ClosedUntil; date < min(c.Today, c.ClosedUntil+longestPause); date++ {
			dates = append(dates, date)
		}
	}
	slices.Sort(dates)
	return slices.Compact(dates)
}

// closePlannedDay keeps the board that the window showed. A day that cannot be worked out has none to keep.
func (e *Edit) closePlannedDay(date Date) {
	clinic := *e.Clinic
	// A clinic that never closed a day comes from format 1, whose plans knew no visiting hours.
	if clinic.ClosedUntil == 0 {
		clinic.Settings.VisitingHours = Hours{}
	}
	// Such a clinic may have years of printed days, which need not be worked out again.
	if printing, standing := clinic.AsPrinted(date); standing && clinic.ClosedUntil == 0 {
		e.storeClosedBoard(date, &printing.Board)
	} else if live, err := clinic.boardOf(&clinic, clinic.Day(date)); err == nil {
		e.storeClosedBoard(date, clinic.Shown(live).asWorked(live))
	}
}

// asWorked corrects a printed board for changes that were never taken in: a nurse who was away made no tour, and a
// visit that was on no sheet was not made.
func (b Board) asWorked(live *Board) *Board {
	b.Tours = slices.DeleteFunc(slices.Clone(b.Tours), func(t Tour) bool {
		_, worked := live.duty(t.Nurse.ID)
		return !worked
	})
	b.Unplaced = slices.Clone(b.Unplaced)
	for _, u := range live.Unplaced {
		if _, listed := b.Detail(u.Visit.ID); !listed {
			b.Unplaced = append(b.Unplaced, u)
		}
	}
	return &b
}

// storeClosedBoard keeps the board of a day that has ended, or drops it for nil.
func (e *Edit) storeClosedBoard(date Date, board *Board) {
	var filed *Lazy[Board]
	if board != nil {
		stored := *board
		stored.Map, stored.Areas = nil, nil
		filed = &Lazy[Board]{patientsOf(stored.details()), func() Board { return stored }}
	}
	e.closedDays = append(e.closedDays, date)
	write(e.Clinic.Closed, &e.change.Before.Closed, &e.change.After.Closed, date, filed)
}

// keepCorrections takes what an edit did to days that have ended into their boards.
func (e *Edit) keepCorrections() {
	for _, date := range collections.Without(slices.Collect(maps.Keys(e.change.After.Days)), e.closedDays...) {
		if !e.Clinic.Planned(date) || !e.Clinic.hasEnded(date) {
			if _, closed := e.Clinic.Closed[date]; closed {
				e.storeClosedBoard(date, nil)
			}
		} else if board, err := e.correctedBoard(date); err == nil {
			e.storeClosedBoard(date, board)
		}
	}
}

// correctedBoard works a changed day out with its own patients, nurses and settings. A tour that the change does not
// touch stays exactly as it was kept, whatever has become of the map or of the rules.
func (e *Edit) correctedBoard(date Date) (*Board, error) {
	board, err := e.Clinic.boardOf(e.Clinic, e.Clinic.Day(date))
	if err != nil {
		return nil, err
	}
	kept, closed := e.Clinic.closedBoard(date)
	if !closed {
		return board, nil
	}
	before, err := e.Clinic.boardOf(e.Clinic, e.change.Before.Days[date].Open())
	if err != nil {
		return nil, err
	}
	if Same(before, board) {
		return kept, nil
	}
	for _, tour := range kept.Tours {
		was, _ := before.Tour(tour.Nurse.ID)
		if now, _ := board.Tour(tour.Nurse.ID); Same(was, now) {
			board.Tours = slices.DeleteFunc(board.Tours, func(t Tour) bool { return t.Nurse.ID == tour.Nurse.ID })
			board.Idle = slices.DeleteFunc(board.Idle, func(d Duty) bool { return d.Nurse.ID == tour.Nurse.ID })
			board.Tours = append(board.Tours, tour)
		}
	}
	slices.SortStableFunc(board.Tours, func(a, b Tour) int { return cmp.Compare(a.Rank, b.Rank) })
	return board, nil
}

// Refresh works a day that is over out again, with the patients, nurses and settings of today.
func (e *Edit) Refresh(date Date) {
	revisited := e.Clinic.Revisited
	e.Clinic.Revisited = date
	defer func() { e.Clinic.Revisited = revisited }()

	e.Reopen(date)
	e.storeClosedBoard(date, nil)
	board, err := e.Clinic.boardOf(e.Clinic, e.Clinic.Day(date))
	if err == nil && board.Planned && e.Clinic.hasEnded(date) {
		e.storeClosedBoard(date, board)
	}
}

// SettingsOn gives the settings that a day is planned with. Their cut-offs are the deadlines, margin taken off.
func (c *Clinic) SettingsOn(date Date) Settings {
	if board, closed := c.closedBoard(date); closed {
		return board.Settings
	}
	settings := c.Settings
	settings.LastImported, settings.ColumnMappings = nil, nil
	settings.Cutoffs = c.Settings.deadlines()
	return settings
}

// StaffOn lists the nurses who can work on a day, without their hours. A closed day has its own first.
func (c *Clinic) StaffOn(date Date) (staff []Duty) {
	if board, closed := c.closedBoard(date); closed {
		staff = board.duties()
	}
	kept := slices.Clone(staff)
	for rank, nurse := range c.NurseList() {
		if !slices.ContainsFunc(kept, func(d Duty) bool { return d.Nurse.ID == nurse.ID }) {
			staff = append(staff, Duty{Nurse: nurse, Sector: c.Sectors[nurse.Sector].label(), Rank: rank})
		}
	}
	slices.SortStableFunc(staff, func(a, b Duty) int { return cmp.Compare(a.Rank, b.Rank) })
	return staff
}

// nurseOn finds a nurse as she was on a day, even if she has left since.
func (c *Clinic) nurseOn(date Date, id NurseID) (Nurse, bool) {
	if board, closed := c.closedBoard(date); closed {
		if duty, found := board.duty(id); found {
			return duty.Nurse, true
		}
	}
	nurse, found := c.Nurses[id]
	return nurse, found
}

func (b *Board) duties() []Duty {
	duties := slices.Clone(b.Idle)
	for _, tour := range b.Tours {
		duties = append(duties, tour.Duty)
	}
	return duties
}

func (b *Board) duty(nurse NurseID) (Duty, bool) {
	duties := b.duties()
	if i := slices.IndexFunc(duties, func(d Duty) bool { return d.Nurse.ID == nurse }); i >= 0 {
		return duties[i], true
	}
	return Duty{}, false
}

// attendance is a nurse's presence on a closed day: as it was, unless the user has corrected that day.
func (b *Board) attendance(nurse Nurse, day Day) Attendance {
	duty, found := b.duty(nurse.ID)
	a := Attendance{Working: found && !duty.Leaving}
	if said, set := day.Attendance[nurse.ID]; set && !said.Imported {
		a = said
	}
	a.Hours = cmp.Or(a.Hours, duty.Hours, nurse.Hours, b.Settings.Hours)
	return a
}
