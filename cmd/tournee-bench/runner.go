package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync"
	"time"

	"tournee/solver"
	"tournee/solver/model"
)

// instance is a problem, and the best that is known of it, if anything.
type instance struct {
	*model.Problem
	best                     model.Cost
	bestNurses, bestUnserved int
	// published says that the best is not from these runs.
	published bool
}

// entrant is a way of solving.
type entrant struct {
	name  string
	solve func(ctx context.Context, p *model.Problem, seed int, better func(model.Plan)) (model.Plan, error)
}

func ours(name string, options solver.Options) entrant {
	return entrant{name, func(ctx context.Context, p *model.Problem, seed int, better func(model.Plan)) (model.Plan, error) {
		options := options
		options.Seed, options.OnProgress = uint64(seed), func(progress solver.Progress) {
			if progress.Better != nil {
				better(*progress.Better)
			}
		}
		return solver.Solve(ctx, p, options)
	}}
}

// reordered is an entrant who is given the visits and nurses backwards, and one who is given them shuffled.
func reordered(e entrant) (all []entrant) {
	for _, order := range []string{"backwards", "shuffled"} {
		all = append(all, entrant{e.name + ", " + order, func(ctx context.Context, p *model.Problem, seed int, better func(model.Plan)) (model.Plan, error) {
			q := *p
			q.Visits = slices.Clone(p.Visits)
			q.Nurses = slices.Clone(p.Nurses)
			slices.Reverse(q.Visits)
			slices.Reverse(q.Nurses)
			if random := rand.New(rand.NewPCG(uint64(seed), 0)); order == "shuffled" {
				random.Shuffle(len(q.Visits), reflect.Swapper(q.Visits))
				random.Shuffle(len(q.Nurses), reflect.Swapper(q.Nurses))
			}
			return e.solve(ctx, &q, seed, better)
		}})
	}
	return all
}

// result is one run, checked by the rules.
type result struct {
	*instance
	experiment, entrant string
	seed                int
	cost                model.Cost
	// strangers counts the patients who are not seen by their own nurse.
	nurses, strangers, unserved int
	// complete is when the first plan that serves as many came.
	took, complete time.Duration
}

// bench gathers results, and what is written about them.
type bench struct {
	ctx      context.Context
	progress io.Writer
	results  []result
	report
}

// runAll runs each entrant on each instance with seeds from 1, so many at once.
func (b *bench) runAll(experiment string, instances []*instance, entrants []entrant, seeds, parallel int) ([]result, error) {
	var results []result
	var who []entrant
	for _, in := range instances {
		for _, e := range entrants {
			for seed := range seeds {
				results = append(results, result{instance: in, experiment: experiment, entrant: e.name, seed: seed + 1})
				who = append(who, e)
			}
		}
	}
	_, _ = fmt.Fprintf(b.progress, "%s: %d runs\n", experiment, len(results))
	var running sync.WaitGroup
	faults := make([]error, len(results))
	turns := make(chan struct{}, max(parallel, 1))
	for i := range results {
		turns <- struct{}{}
		running.Go(func() {
			if b.ctx.Err() == nil {
				faults[i] = results[i].run(b.ctx, who[i])
			}
			<-turns
		})
	}
	running.Wait()
	b.results = append(b.results, results...)
	return results, errors.Join(append(faults, b.ctx.Err())...)
}

func (r *result) run(ctx context.Context, e entrant) error {
	rules, err := model.NewRules(r.Problem)
	if err != nil {
		return err
	}
	began := time.Now()
	fewest := len(r.Visits) + 1
	plan, err := e.solve(ctx, r.Problem, r.seed, func(better model.Plan) {
		if len(better.Unserved) < fewest {
			fewest, r.complete = len(better.Unserved), time.Since(began)
		}
	})
	r.took = time.Since(began)
	if err == nil && len(rules.Check(plan).Breaches) > 0 {
		err = fmt.Errorf("the plan breaks a rule: %+v", rules.Check(plan).Breaches[0])
	}
	if err != nil {
		return fmt.Errorf("%s on %s, seed %d: %w", e.name, r.Name, r.seed, err)
	}
	r.cost = plan.Cost
	r.nurses = len(plan.Tours)
	r.unserved = len(plan.Unserved)
	for _, tour := range plan.Tours {
		for _, stop := range tour.Stops {
			if v, isVisit := rules.Visit(stop.Visit); isVisit && r.Visits[v].FollowUp != "" && r.Visits[v].FollowUp != tour.Nurse {
				r.strangers++
			}
		}
	}
	return nil
}

// orBestFound gives each instance that has no published best the cheapest of its results so far.
func orBestFound(results []result) {
	for _, r := range results {
		if !r.published && (r.best == 0 || r.cost < r.best) {
			r.best = r.cost
			r.bestNurses = r.nurses
			r.bestUnserved = r.unserved
		}
	}
}

func (r result) gap() float64 { return 100 * float64(r.cost-r.best) / float64(max(r.best, 1)) }

// byEntrant splits results, in the order in which the entrants came.
func byEntrant(results []result) (groups [][]result) {
	for _, r := range results {
		if i := slices.IndexFunc(groups, func(g []result) bool { return g[0].entrant == r.entrant }); i >= 0 {
			groups[i] = append(groups[i], r)
		} else {
			groups = append(groups, []result{r})
		}
	}
	return groups
}

func mean(results []result, of func(result) float64) (sum float64) {
	for _, r := range results {
		sum += of(r)
	}
	return sum / float64(len(results))
}

func count(results []result, holds func(result) bool) int {
	return len(slices.DeleteFunc(slices.Clone(results), func(r result) bool { return !holds(r) }))
}

func seconds(r result) float64 { return r.took.Seconds() }
