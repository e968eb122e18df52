package desk

import (
	"context"

	"tournee/internal/care"
	"tournee/solver"
)

// Plan starts planning the day in the background, from the plan that it has. When the search ends or is stopped, its
// best plan becomes the day's, as one step to undo, and finished is called.
func (d *Desk) Plan(ctx context.Context, options solver.Options, finished func(error)) error {
	date := d.shown.date
	adopt := func(plan *care.Plan, err error) {
		if err == nil {
			err = d.adopt(date, func(e *care.Edit) { e.PutPlan(date, plan) })
		}
		finished(err)
	}
	return d.startSearch(ctx, &search{model: d.shown.model, options: options, previews: true, finished: adopt})
}

// adopt gives a day the plan of a search. No repair is then offered for that day, since it would find no better plan.
func (d *Desk) adopt(date care.Date, edit func(*care.Edit)) error {
	if err := d.doOn(date, d.shown.date, Command{Name: "command.plan", Edit: edit}); err != nil {
		return err
	}
	d.watcher.accept(date)
	return nil
}

// Checkpoint is the day as it was shown at some moment, to compare a later plan with.
type Checkpoint struct {
	Board    *care.Board
	revision int
	// steps is history.added at that moment.
	steps int
}

// Checkpoint notes the day as it is shown.
func (d *Desk) Checkpoint() Checkpoint {
	return Checkpoint{Board: d.Board(), revision: d.revision, steps: d.history.added}
}

// Replanned is what a search did to a day.
type Replanned struct {
	// Elsewhere reports that the user has turned to another day meanwhile. The other fields are then zero.
	Elsewhere bool
	// Changed reports that the clinic differs from the checkpoint, and Changes says how the day does.
	Changed bool
	Changes care.PlanDiff
	// Unplaced counts the visits that the plan leaves out.
	Unplaced int
	// Proven reports that no plan is cheaper, and Stopped that the user ended the search early.
	Proven, Stopped bool
}

// Replan is [Desk.Plan], and then compares the day with a checkpoint. The commands that were done since the checkpoint,
// such as a nurse's absence, become one step to undo with the new plan.
func (d *Desk) Replan(
	ctx context.Context, options solver.Options, since Checkpoint, finished func(Replanned, error),
) error {
	return d.Plan(ctx, options, func(err error) {
		if err != nil {
			finished(Replanned{}, err)
			return
		}
		d.history.joinSince(since.steps)

		board := d.Board()
		if board.Date != since.Board.Date {
			finished(Replanned{Elsewhere: true}, nil)
			return
		}
		finished(Replanned{
			Changed:  since.revision != d.revision,
			Changes:  board.DiffFrom(since.Board),
			Unplaced: len(board.Unplaced),
			Proven:   d.proven,
			Stopped:  d.stopped,
		}, nil)
	})
}
