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
	c.Zone = now.Location()

	c.OpenNight = 0
	yesterday := c.Today - 1
	_, closed := c.Closed[yesterday]
	if !closed && c.ClosedUntil <= yesterday && c.Time+EndOfDay < c.endOfWork(yesterday)+closingGrace {
		c.OpenNight = yesterday
	}
}

// closingGrace is how long after its last shift a day ends.
const closingGrace = 60

// TimeOn is the present time on a day's own clock, if the day is today or its night is still being worked.
func TimeOn(c *Clinic, date Date) (now Clock, isRunning bool) {
	if date == c.OpenNight && date != 0 {
		return c.Time + EndOfDay, true
	}
	return c.Time, date == c.Today
}

// firstUnfinished is the first day that the calendar has not ended.
func firstUnfinished(c *Clinic) Date { return cmp.Or(c.OpenNight, c.Today) }

// Over says that a day has ended, so that changes to patients, nurses and settings do not affect it. Setting the clock
// back does not reopen a day: see [Clinic.ClockWentBack].
func (c *Clinic) Over(date Date) bool {
	_, closed := c.Closed[date]
	return date != c.Revisited && (closed || date < max(firstUnfinished(c), c.ClosedUntil))
}

// FirstOpen is the first of some dates that is not over, or else the first of them all.
func (c *Clinic) FirstOpen(dates []Date) Date {
	for _, date := range dates {
		if !c.Over(date) {
			return date
		}
	}
	return dates[0]
}

// ClockWentBack says that the clinic was used on a later date than the clock's. Only the user knows which is right.
func (c *Clinic) ClockWentBack() bool { return c.Today < c.ClosedUntil }

// TrustClock reopens the days that were closed too early, while the computer's clock was ahead.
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

// hasEnded holds for a past day, and for today's plan an hour after its last shift.
func (c *Clinic) hasEnded(date Date) bool {
	_, closed := c.Closed[date]
	switch {
	case date < max(firstUnfinished(c), c.ClosedUntil):
		return true
	case date != c.Today || !c.Planned(date):
		return closed
	}
	return c.Time >= c.endOfWork(date)+closingGrace
}

// endOfWork is when a day's last shift ends, overtime included, and no sooner than the clinic's hours.
func (c *Clinic) endOfWork(date Date) Clock {
	day := c.StoredDay(date)
	settings := c.SettingsOn(date)
	end := settings.Hours.To
	for _, duty := range c.StaffOn(date) {
		// The visits of a nurse who was taken off the day still have their hours, in which they may be given to
		// another.
		own, isSet := day.Attendance[duty.Nurse.ID]
		if a := c.Attendance(duty.Nurse, day); a.Working || isSet && !own.Imported {
			end = max(end, a.Hours.To+Clock(settings.WorkRules.OvertimeOf(duty.Nurse)))
		}
	}
	return end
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
// It must run before any other change, which would otherwise alter those days.
func (e *Edit) CloseDays() {
	revisited := e.Clinic.Revisited
	e.Clinic.Revisited = 0
	defer func() { e.Clinic.Revisited = revisited }()

	for _, date := range e.Clinic.datesToClose() {
		if _, closed := e.Clinic.Closed[date]; !closed {
			e.closeDay(date)
		}
	}
	today := e.Clinic.Today
	if !e.Clinic.Over(today) && e.Clinic.hasEnded(today) {
		e.closePlannedDay(today)
	}
	if until := firstUnfinished(e.Clinic); e.Clinic.ClosedUntil < until {
		e.setClosedUntil(until)
	}
}

func (e *Edit) closeDay(date Date) {
	if e.Clinic.Planned(date) {
		e.closePlannedDay(date)
		return
	}
	if day := e.Clinic.upToDate(e.Clinic.StoredDay(date)); len(day.Visits) > 0 {
		e.storeDay(day)
	}
}

// datesToClose lists the stored days since the last closing, and those that only recurring care fills.
func (c *Clinic) datesToClose() (dates []Date) {
	// A clock that is years ahead must not fill the file with days.
	const longestPause = 62
	until := firstUnfinished(c)
	if c.ClosedUntil >= until {
		return nil
	}
	for date := range c.Days {
		if date >= c.ClosedUntil && date < until {
			dates = append(dates, date)
		}
	}
	if c.ClosedUntil != 0 {
		for date := c.ClosedUntil; date < min(until, c.ClosedUntil+longestPause); date++ {
			dates = append(dates, date)
		}
	}
	slices.Sort(dates)
	return slices.Compact(dates)
}

// closePlannedDay keeps the board that the user saw. A day that cannot be worked out has none to keep.
func (e *Edit) closePlannedDay(date Date) {
	clinic := *e.Clinic
	// A clinic that never closed a day comes from format 1, whose plans knew neither visiting hours nor caution. It
	// may have years of printed days, which need not be worked out again.
	if clinic.ClosedUntil == 0 {
		clinic.Settings.VisitingHours = Hours{}
		clinic.Settings.Caution = Tight
		clinic.Settings.Variation = Variation{}
		if printing, current := clinic.AsPrinted(date); current {
			e.storeClosedBoard(date, &printing.Board)
			return
		}
	}
	if live, err := clinic.boardOf(&clinic, clinic.Day(date)); err == nil {
		e.storeClosedBoard(date, clinic.Shown(live).asWorked(live))
	}
}

// asWorked corrects a printed board for changes that were never printed: a nurse who was away made no tour, and a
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

// storeClosedBoard keeps the board of a day that has ended. A nil board deletes the one that is kept.
func (e *Edit) storeClosedBoard(date Date, board *Board) {
	var record *Lazy[Board]
	if board != nil {
		stored := board.withoutMap()
		record = newLazy(stored, patientsOf(stored.details()))
	}
	e.closedDays = append(e.closedDays, date)
	write(e.Clinic.Closed, &e.change.Before.Closed, &e.change.After.Closed, date, record)
}

// correctClosedBoards updates the closed board of each ended day that the edit has changed.
func (e *Edit) correctClosedBoards() {
	changed := slices.Collect(maps.Keys(e.change.After.Days))
	for _, date := range collections.Without(changed, e.closedDays...) {
		_, closed := e.Clinic.Closed[date]
		switch {
		case e.Clinic.Planned(date) && e.Clinic.hasEnded(date):
			// A day that cannot be worked out keeps the board that it has.
			if board, err := e.correctedBoard(date); err == nil {
				e.storeClosedBoard(date, board)
			}
		case closed:
			e.storeClosedBoard(date, nil)
		}
	}
}

// correctedBoard works a changed day out with its own patients, nurses and settings. A tour that the change does not
// touch stays exactly as it was kept, whatever has become of the map or of the rules.
func (e *Edit) correctedBoard(date Date) (*Board, error) {
	after, err := e.Clinic.boardOf(e.Clinic, e.Clinic.Day(date))
	if err != nil {
		return nil, err
	}
	kept, closed := e.Clinic.closedBoard(date)
	if !closed {
		return after, nil
	}
	before, err := e.Clinic.boardOf(e.Clinic, e.change.Before.Days[date].Open())
	if err != nil {
		return nil, err
	}
	if Same(before, after) {
		return kept, nil
	}

	for _, tour := range kept.Tours {
		nurse := tour.Nurse.ID
		tourBefore, _ := before.Tour(nurse)
		tourAfter, _ := after.Tour(nurse)
		if Same(tourBefore, tourAfter) {
			after.Tours = slices.DeleteFunc(after.Tours, func(t Tour) bool { return t.Nurse.ID == nurse })
			after.Idle = slices.DeleteFunc(after.Idle, func(d Duty) bool { return d.Nurse.ID == nurse })
			after.Tours = append(after.Tours, tour)
		}
	}
	slices.SortStableFunc(after.Tours, func(a, b Tour) int { return cmp.Compare(a.Rank, b.Rank) })
	return after, nil
}

// Refresh recomputes a day that is over, with today's patients, nurses and settings.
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
