package desk

import (
	"context"
	"maps"
	"slices"

	"tournee/internal/care"
	"tournee/internal/planning"
	"tournee/solver"
)

// disturbedDay is a planned day that later changes have left in need of a mend.
type disturbedDay struct {
	// before is its board as it was before the first of those changes.
	before *care.Board
	impact care.Impact
}

// Affected lists the planned days that the last change altered, in order.
func (d *Desk) Affected() []care.Date { return d.affected }

// ToMend lists, in order, the planned days that changes since the desk was opened have left in need of a mend.
func (d *Desk) ToMend() (impacts []care.Impact) {
	for _, date := range slices.Sorted(maps.Keys(d.disturbed)) {
		if !d.clinic.Over(date) && d.clinic.Planned(date) {
			impacts = append(impacts, d.disturbed[date].impact)
		}
	}
	return impacts
}

// LeaveUnmended stops offering to mend the days of [Desk.ToMend].
func (d *Desk) LeaveUnmended() {
	clear(d.disturbed)
	d.OnChange()
}

// liveBoards gives the boards of the planned days among some dates, and works out those that are not at hand. A day
// that cannot be worked out is left out, and reports its error when it is shown.
func (d *Desk) liveBoards(dates []care.Date) map[care.Date]*care.Board {
	boards := map[care.Date]*care.Board{}
	for _, date := range dates {
		switch {
		case !d.clinic.Planned(date):
		case d.live.Date == date:
			boards[date] = d.live
		case d.watched[date] != nil:
			boards[date] = d.watched[date]
		default:
			if workday, err := planning.NewDayModel(d.clinic, date); err == nil {
				boards[date] = workday.Board()
			}
		}
	}
	return boards
}

// boardsBefore gives the boards that a change, which the clinic has just taken, may have altered.
func (d *Desk) boardsBefore(change care.Change) map[care.Date]*care.Board {
	if !d.WatchesPlans {
		return nil
	}
	dates := d.clinic.PlannedAhead(change)
	d.clinic.Apply(change.Reversed())
	defer d.clinic.Apply(change)
	boards := d.liveBoards(dates)
	maps.DeleteFunc(d.watched, func(date care.Date, _ *care.Board) bool {
		_, changed := change.After.Days[date]
		return changed || d.clinic.Over(date)
	})
	return boards
}

// noteImpact compares some days with their boards from before a change.
func (d *Desk) noteImpact(before map[care.Date]*care.Board) {
	d.affected = nil
	dates := slices.Sorted(maps.Keys(before))
	for _, date := range dates {
		delete(d.watched, date)
	}
	after := d.liveBoards(dates)
	maps.Copy(d.watched, after)
	for _, date := range dates {
		board, planned := after[date]
		if !planned {
			continue
		}
		first := before[date]
		impact := d.clinic.Impact(before[date], board)
		if impact.Changed {
			d.affected = append(d.affected, date)
		}
		if earlier, disturbed := d.disturbed[date]; disturbed {
			first, impact = earlier.before, d.clinic.Impact(earlier.before, board)
		}
		delete(d.disturbed, date)
		if impact.NeedsRepair() {
			d.disturbed[date] = disturbedDay{first, impact}
		}
	}
}

// Mended is what a mend did to one day.
type Mended struct {
	Date care.Date
	// Changes are those since before the day was disturbed.
	Changes care.PlanDiff
	// Stayed counts the visits that did not go to their new follow-up nurse.
	Stayed int
	// Reprint counts the sheets that nurses hold, and that now differ.
	Reprint int
	// Err says why the day could not be mended.
	Err error
}

// Mend mends some days in the background, one after the other, as one step to undo. After a Stop it mends no further
// day. finished may be called before Mend returns.
func (d *Desk) Mend(ctx context.Context, options solver.Options, dates []care.Date, finished func([]Mended)) {
	options.Keep = solver.KeepNurses
	m := &mending{desk: d, options: options, dates: dates, finished: finished, firstRevision: d.revision}
	m.next(ctx)
}

// mending is a mend of several days that is under way.
type mending struct {
	desk          *Desk
	options       solver.Options
	dates         []care.Date
	results       []Mended
	firstRevision int
	finished      func([]Mended)
}

func (m *mending) next(ctx context.Context) {
	for len(m.results) < len(m.dates) {
		date := m.dates[len(m.results)]
		err := m.start(ctx, date)
		if err == nil {
			return
		}
		m.results = append(m.results, Mended{Date: date, Err: err})
	}
	m.finished(m.results)
}

func (m *mending) start(ctx context.Context, date care.Date) error {
	d := m.desk
	d.readClock()
	if d.clinic.Over(date) {
		return ErrDayOver
	}
	v, err := d.viewOf(date)
	if err != nil {
		return err
	}
	day, disturbed := d.disturbed[date]
	if !disturbed {
		day.before = v.board
	}
	question := planning.Mending(v.board, day.impact)
	workday, err := question.Model(d.clinic, date)
	if err != nil {
		return err
	}
	return d.start(ctx, workday, m.options, false, func(plan *care.Plan, err error) {
		result := Mended{Date: date, Err: err}
		if err == nil {
			result = m.adopt(date, question, plan, day.before)
		}
		m.results = append(m.results, result)
		if result.Err != nil || d.stopped {
			m.finished(m.results)
			return
		}
		m.next(ctx)
	})
}

func (m *mending) adopt(date care.Date, question planning.Scenario, plan *care.Plan, before *care.Board) Mended {
	d := m.desk
	revision := d.revision
	if err := d.adopt(date, func(e *care.Edit) { question.Adopt(e, date, plan) }); err != nil {
		return Mended{Date: date, Err: err}
	}
	if revision != m.firstRevision && revision != d.revision {
		d.joinLastSteps()
	}
	v, err := d.viewOf(date)
	if err != nil {
		return Mended{Date: date, Err: err}
	}
	result := Mended{Date: date, Changes: v.board.DiffFrom(before)}
	result.Stayed = len(d.clinic.Impact(before, v.live).NewFollowUp)
	if len(d.clinic.Printed(date)) > 0 {
		result.Reprint = d.clinic.Outstanding(v.board).Sheets()
	}
	return result
}
