package desk

import (
	"cmp"
	"context"
	"sync"
	"time"

	"tournee/internal/care"
	"tournee/internal/crash"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/solver"
	"tournee/solver/model"
)

// Errors of planning.
const (
	ErrBusy i18n.LocalizedError = "error.busy"
	// ErrOutdated says that the clinic changed during the search, whose result was therefore dropped.
	ErrOutdated i18n.LocalizedError = "status.outdated"
)

// previewPause is the least time between two previews, so that the tours can be watched forming.
const previewPause = 120 * time.Millisecond

// search is the solver at work in the background.
type search struct {
	date     care.Date
	revision int
	workday  *planning.DayModel
	previews bool
	cancel   context.CancelFunc
	running  sync.WaitGroup

	// These belong to the desk's goroutine.
	preview *care.Board
	done    float64
}

// Planning says whether a search is running, and what share of it is done.
func (d *Desk) Planning() (done float64, running bool) {
	if d.search == nil {
		return 0, false
	}
	return d.search.done, true
}

// Plan starts planning the day in the background, from the plan that it has. When the search ends or is
// stopped, its best plan becomes the day's, as one step to undo, and finished is called.
func (d *Desk) Plan(ctx context.Context, options solver.Options, finished func(error)) error {
	date, workday := d.date, d.workday
	return d.start(ctx, workday, options, true, func(plan *care.Plan, err error) {
		if err == nil {
			err = d.adopt(date, func(e *care.Edit) { e.PutPlan(date, plan) })
		}
		finished(err)
	})
}

// adopt gives a day the plan of a search. What that plan leaves undone, a mend would leave too.
func (d *Desk) adopt(date care.Date, edit func(*care.Edit)) error {
	err := d.doOn(date, d.date, Command{"command.plan", edit})
	if err == nil {
		delete(d.disturbed, date)
	}
	return err
}

// Answer is the plan that a question leads to.
type Answer struct {
	Board   *care.Board
	Changes care.PlanDiff
	// Adopt makes it the day's plan. It is good until the next change.
	Adopt Command
}

// Ask mends, in the background, the day as a question supposes it. Nothing changes.
func (d *Desk) Ask(ctx context.Context, options solver.Options, question planning.Scenario, answered func(Answer, error)) error {
	date, before := d.date, d.live
	workday, err := question.Model(d.clinic, date)
	if err != nil {
		return err
	}
	options.Keep = solver.KeepNurses
	return d.start(ctx, workday, options, false, func(plan *care.Plan, err error) {
		if err != nil {
			answered(Answer{}, err)
			return
		}
		board := workday.BoardOf(plan)
		answered(Answer{board, board.DiffFrom(before), Command{"command.plan", func(e *care.Edit) { question.Adopt(e, date, plan) }}}, nil)
	})
}

// Suppose plans the day in the background, once for each question, and shows each plan on the day as it is.
// A question about a named day is shown as it supposes that day, and is not for adopting. Nothing changes. After a Stop it answers with the plans that it has.
func (d *Desk) Suppose(ctx context.Context, options solver.Options, questions []planning.Scenario, answered func([]Answer, error)) error {
	date := d.date
	actual := d.workday
	before := d.live
	q := questions[0]
	workday, err := q.Model(d.clinic, cmp.Or(q.On, date))
	if err != nil {
		return err
	}
	return d.start(ctx, workday, options, false, func(plan *care.Plan, err error) {
		if err != nil {
			answered(nil, err)
			return
		}
		if q.On != 0 {
			actual = workday
		}
		board := actual.BoardOf(plan)
		first := []Answer{{board, board.DiffFrom(before), Command{"command.plan", func(e *care.Edit) { e.PutPlan(date, plan) }}}}
		if len(questions) > 1 && !d.stopped && d.date == date {
			err = d.Suppose(ctx, options, questions[1:], func(rest []Answer, err error) { answered(append(first, rest...), err) })
			if err == nil {
				return
			}
		}
		answered(first, err)
	})
}

func (d *Desk) start(ctx context.Context, workday *planning.DayModel, options solver.Options, previews bool, finish func(*care.Plan, error)) error {
	if d.search != nil {
		return ErrBusy
	}
	problem, err := workday.Problem()
	if err != nil {
		return err
	}
	if workday.Planned() || options.Keep != solver.KeepNothing {
		options.From = new(workday.Timed())
	}
	ctx, cancel := context.WithCancel(ctx)
	s := &search{date: d.date, revision: d.revision, workday: workday, previews: previews, cancel: cancel}
	d.search, d.stopped, options.OnProgress = s, false, d.previewer(s)
	s.running.Go(func() {
		var solved model.Plan
		err := crash.Catch(func() (err error) {
			solved, err = solver.Solve(ctx, problem, options)
			return err
		})
		cancel()
		d.OnUI(func() {
			if d.search != s {
				return
			}
			d.search = nil
			if err == nil && s.revision != d.revision {
				err = ErrOutdated
			}
			d.proven = solved.Proven
			finish(workday.PlanOf(solved), err)
			d.OnChange()
		})
	})
	d.OnChange()
	return nil
}

// previewer runs on the solver's goroutines, one at a time.
func (d *Desk) previewer(s *search) func(solver.Progress) {
	var unseen *model.Plan
	var shown time.Time
	return func(progress solver.Progress) {
		if progress.Better != nil && s.previews {
			unseen = progress.Better
		}
		if time.Since(shown) < previewPause {
			return
		}
		var board *care.Board
		if unseen != nil {
			board = s.workday.BoardOf(s.workday.PlanOf(*unseen))
		}
		unseen, shown = nil, time.Now()
		d.OnUI(func() {
			if d.search != s || s.revision != d.revision {
				return
			}
			s.done = progress.Done
			if board != nil {
				s.preview = board
			}
			d.OnChange()
		})
	}
}

// Stop ends the search early. It then finishes as usual, with its best plan so far.
func (d *Desk) Stop() {
	d.stopped = true
	if d.search != nil {
		d.search.cancel()
	}
}

// abandonSearch ends any search, drops its result, and waits for its goroutines.
func (d *Desk) abandonSearch() {
	if s := d.search; s != nil {
		d.search = nil
		s.cancel()
		s.running.Wait()
	}
}
