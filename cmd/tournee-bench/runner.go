package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"tournee/solver/model"
)

// experiment runs each of some algorithms on each of some instances. It gives one table.
type experiment struct {
	// name is what the CSV file and the flag --only call it. Several experiments may share one.
	name       string
	title      string
	instances  instanceSource
	algorithms []algorithm
	// seeds is the number of runs of each algorithm on each instance. The seeds count from 1.
	seeds   int
	plotted bool
}

// runner runs experiments.
type runner struct {
	ctx      context.Context
	progress io.Writer
}

// run makes every run of an experiment, up to parallel at a time. It returns no results if there are no instances.
func (r *runner) run(e experiment, parallel int) ([]result, error) {
	instances, err := e.instances()
	if err != nil || len(instances) == 0 {
		return nil, err
	}
	var results []result
	for _, inst := range instances {
		for _, a := range e.algorithms {
			for seed := 1; seed <= e.seeds; seed++ {
				results = append(results, result{experiment: e.name, instance: inst, algorithm: a, seed: seed})
			}
		}
	}
	_, _ = fmt.Fprintf(r.progress, "%s: %d runs\n", e.name, len(results))

	var running sync.WaitGroup
	errs := make([]error, len(results))
	slots := make(chan struct{}, max(parallel, 1))
	for i := range results {
		slots <- struct{}{}
		running.Go(func() {
			if r.ctx.Err() == nil {
				errs[i] = measure(r.ctx, &results[i])
			}
			<-slots
		})
	}
	running.Wait()
	if err := errors.Join(append(errs, r.ctx.Err())...); err != nil {
		return nil, err
	}

	updateBestKnown(results)
	return results, nil
}

// measure makes the run that a result names, checks its plan against the rules, and fills in the measurements.
func measure(ctx context.Context, r *result) error {
	p := r.instance.problem
	rules, err := model.NewRules(p)
	if err != nil {
		return err
	}

	began := time.Now()
	fewestUnserved := len(p.Visits) + 1
	plan, err := r.algorithm.solve(ctx, p, r.seed, func(better model.Plan) {
		if len(better.Unserved) < fewestUnserved {
			fewestUnserved = len(better.Unserved)
			r.timeToFullPlan = time.Since(began)
		}
	})
	r.elapsed = time.Since(began)
	if err == nil {
		err = checkFeasible(rules, plan)
	}
	if err != nil {
		return fmt.Errorf("%s on %s, seed %d: %w", r.algorithm.name, p.Name, r.seed, err)
	}

	r.score = score{cost: plan.Cost, nurses: len(plan.Tours), unserved: len(plan.Unserved)}
	r.withoutOwnNurse = countWithoutOwnNurse(rules, plan)
	return nil
}

func checkFeasible(rules *model.Rules, plan model.Plan) error {
	if breaches := rules.Check(plan).Breaches; len(breaches) > 0 {
		return fmt.Errorf("the plan breaks a rule: %+v", breaches[0])
	}
	return nil
}

func countWithoutOwnNurse(rules *model.Rules, plan model.Plan) int {
	count := 0
	for _, tour := range plan.Tours {
		for _, stop := range tour.Stops {
			v, isVisit := rules.Visit(stop.Visit)
			if !isVisit {
				continue
			}
			if own := rules.Problem().Visits[v].FollowUp; own != "" && own != tour.Nurse {
				count++
			}
		}
	}
	return count
}
