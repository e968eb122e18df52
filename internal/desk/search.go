package desk

import (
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

const (
	// ErrBusy says that a search is running already.
	ErrBusy i18n.LocalizedError = "error.busy"
	// ErrOutdated says that the clinic changed during the search, whose result was therefore dropped.
	ErrOutdated i18n.LocalizedError = "status.outdated"
)

// previewPause is the least time between two previews, so that the tours can be watched forming.
const previewPause = 120 * time.Millisecond

// search is the solver at work in the background.
type search struct {
	model   *planning.DayModel
	options solver.Options
	// previews has the desk show the best plan so far.
	previews bool
	// finished is called on the desk's goroutine, unless the desk is closed first.
	finished func(*care.Plan, error)

	// date is the day that was shown when the search started, and revision is the desk's of that moment.
	date     care.Date
	revision int
	cancel   context.CancelFunc
	running  sync.WaitGroup

	// preview and done belong to the desk's goroutine.
	preview *care.Board
	done    float64
}

// Planning reports whether a search is running, and what share of it is done.
func (d *Desk) Planning() (done float64, running bool) {
	if d.search == nil {
		return 0, false
	}
	return d.search.done, true
}

// Stop ends the search early. It then finishes as usual, with its best plan so far.
func (d *Desk) Stop() {
	d.stopped = true
	if d.search != nil {
		d.search.cancel()
	}
}

// startSearch runs a search from the plan that its day has.
func (d *Desk) startSearch(ctx context.Context, s *search) error {
	if d.search != nil {
		return ErrBusy
	}
	problem, err := s.model.Problem()
	if err != nil {
		return err
	}
	if s.model.Planned() || s.options.Keep != solver.KeepNothing {
		s.options.From = new(s.model.Timed())
	}
	s.options.OnProgress = d.progressReporter(s)
	s.date = d.shown.date
	s.revision = d.revision
	ctx, s.cancel = context.WithCancel(ctx)
	d.search = s
	d.stopped = false

	s.running.Go(func() {
		var solved model.Plan
		err := crash.Catch(func() (err error) {
			solved, err = solver.Solve(ctx, problem, s.options)
			return err
		})
		s.cancel()
		d.OnUI(func() { d.finishSearch(s, solved, err) })
	})
	d.OnChange()
	return nil
}

func (d *Desk) finishSearch(s *search, solved model.Plan, err error) {
	if d.search != s {
		return
	}
	d.search = nil
	if err == nil && s.revision != d.revision {
		err = ErrOutdated
	}
	// The proof ignores lateness, while a board places its drop-offs to avoid it.
	d.proven = solved.Proven && d.clinic.SettingsOn(s.date).Caution == care.Tight
	s.finished(s.model.PlanOf(solved), err)
	d.OnChange()
}

// progressReporter returns a function that the solver calls on its own goroutines, one at a time.
func (d *Desk) progressReporter(s *search) func(solver.Progress) {
	var unseen *model.Plan
	var lastReport time.Time
	return func(progress solver.Progress) {
		if progress.Better != nil && s.previews {
			unseen = progress.Better
		}
		if time.Since(lastReport) < previewPause {
			return
		}
		var preview *care.Board
		if unseen != nil {
			preview = s.model.BoardOf(s.model.PlanOf(*unseen))
		}
		unseen = nil
		lastReport = time.Now()

		d.OnUI(func() {
			if d.search != s || s.revision != d.revision {
				return
			}
			s.done = progress.Done
			if preview != nil {
				s.preview = preview
			}
			d.OnChange()
		})
	}
}

// outdateSearch counts a change to the clinic, and cancels the search that began before it.
func (d *Desk) outdateSearch() {
	d.revision++
	if d.search != nil {
		d.search.preview = nil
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
