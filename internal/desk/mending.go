package desk

import (
	"context"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/solver"
)

// ErrDayOver says that a day was not repaired, because it is over.
const ErrDayOver i18n.LocalizedError = "error.day_over"

// Mended is what a repair did to one day.
type Mended struct {
	Date care.Date
	// Changes are those since before the day was disrupted.
	Changes care.PlanDiff
	// Stayed counts the visits that did not go to their new follow-up nurse.
	Stayed int
	// Reprint counts the sheets that nurses hold, and that now differ.
	Reprint int
	// Err says why the day could not be repaired.
	Err error
}

// Mend repairs some days in the background, one after the other, as one step to undo. After a Stop it repairs no
// further day. finished may be called before Mend returns.
func (d *Desk) Mend(ctx context.Context, options solver.Options, dates []care.Date, finished func([]Mended)) {
	options.Keep = solver.KeepNurses
	run := &repairRun{desk: d, options: options, dates: dates, finished: finished, stepsBefore: d.history.added}
	run.next(ctx)
}

// repairRun is a repair of several days that is under way.
type repairRun struct {
	desk        *Desk
	options     solver.Options
	dates       []care.Date
	results     []Mended
	stepsBefore int
	finished    func([]Mended)
}

// next starts the search for the next day that can have one, or ends the run.
func (r *repairRun) next(ctx context.Context) {
	for len(r.results) < len(r.dates) {
		date := r.dates[len(r.results)]
		err := r.start(ctx, date)
		if err == nil {
			return
		}
		r.results = append(r.results, Mended{Date: date, Err: err})
	}
	r.finished(r.results)
}

func (r *repairRun) start(ctx context.Context, date care.Date) error {
	d := r.desk
	d.readClock()
	if d.clinic.Over(date) {
		return ErrDayOver
	}
	view, err := viewOf(d.clinic, date)
	if err != nil {
		return err
	}
	day, disrupted := d.watcher.disrupted[date]
	if !disrupted {
		day.before = view.board
	}
	scenario := planning.Mending(view.board, day.impact)
	model, err := scenario.Model(d.clinic, date)
	if err != nil {
		return err
	}

	return d.startSearch(ctx, &search{model: model, options: r.options, finished: func(plan *care.Plan, err error) {
		result := Mended{Date: date, Err: err}
		if err == nil {
			result = r.adopt(date, scenario, plan, day.before)
		}
		r.results = append(r.results, result)
		if result.Err != nil || d.stopped {
			r.finished(r.results)
			return
		}
		r.next(ctx)
	}})
}

func (r *repairRun) adopt(date care.Date, scenario planning.Scenario, plan *care.Plan, before *care.Board) Mended {
	d := r.desk
	if err := d.adopt(date, func(e *care.Edit) { scenario.Adopt(e, date, plan) }); err != nil {
		return Mended{Date: date, Err: err}
	}
	d.history.joinSince(r.stepsBefore)

	view, err := viewOf(d.clinic, date)
	if err != nil {
		return Mended{Date: date, Err: err}
	}
	result := Mended{
		Date:    date,
		Changes: view.board.DiffFrom(before),
		Stayed:  len(d.clinic.Impact(before, view.live).NewFollowUp),
	}
	if len(d.clinic.Printed(date)) > 0 {
		result.Reprint = d.clinic.Outstanding(view.board).Sheets()
	}
	return result
}
