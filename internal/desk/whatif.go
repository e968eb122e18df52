package desk

import (
	"cmp"
	"context"

	"tournee/internal/care"
	"tournee/internal/planning"
	"tournee/solver"
)

// Answer is the plan that a scenario leads to.
type Answer struct {
	Board   *care.Board
	Changes care.PlanDiff
	// Adopt makes it the day's plan. It is good until the next change.
	Adopt Command
}

func newAnswer(board, before *care.Board, adopt func(*care.Edit)) Answer {
	return Answer{Board: board, Changes: board.DiffFrom(before), Adopt: Command{Name: "command.plan", Edit: adopt}}
}

// Ask repairs, in the background, the day as a scenario has it. Nothing changes.
func (d *Desk) Ask(
	ctx context.Context, options solver.Options, scenario planning.Scenario, answered func(Answer, error),
) error {
	shown := d.shown
	model, err := scenario.Model(d.clinic, shown.date)
	if err != nil {
		return err
	}
	options.Keep = solver.KeepNurses
	return d.startSearch(ctx, &search{model: model, options: options, finished: func(plan *care.Plan, err error) {
		if err != nil {
			answered(Answer{}, err)
			return
		}
		adopt := func(e *care.Edit) { scenario.Adopt(e, shown.date, plan) }
		answered(newAnswer(model.BoardOf(plan), shown.live, adopt), nil)
	}})
}

// Suppose plans the day in the background, once for each scenario, and works each plan out on the day as it really is.
// A scenario about a named day is worked out on its own version of that day, and is not for adopting. Nothing changes.
// After a Stop, or if the user turns to another day, it answers with the plans that it has.
func (d *Desk) Suppose(
	ctx context.Context, options solver.Options, scenarios []planning.Scenario, answered func([]Answer, error),
) error {
	shown := d.shown
	scenario := scenarios[0]
	model, err := scenario.Model(d.clinic, cmp.Or(scenario.On, shown.date))
	if err != nil {
		return err
	}
	judge := shown.model
	if scenario.On != 0 {
		judge = model
	}

	return d.startSearch(ctx, &search{model: model, options: options, finished: func(plan *care.Plan, err error) {
		if err != nil {
			answered(nil, err)
			return
		}
		adopt := func(e *care.Edit) { e.PutPlan(shown.date, plan) }
		first := []Answer{newAnswer(judge.BoardOf(plan), shown.live, adopt)}
		if len(scenarios) == 1 || d.stopped || d.shown.date != shown.date {
			answered(first, nil)
			return
		}
		withRest := func(rest []Answer, err error) { answered(append(first, rest...), err) }
		if err := d.Suppose(ctx, options, scenarios[1:], withRest); err != nil {
			answered(first, err)
		}
	}})
}
