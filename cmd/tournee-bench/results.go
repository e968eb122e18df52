package main

import (
	"slices"
	"time"
)

// result is one run of an algorithm on an instance.
type result struct {
	experiment string
	instance   *instance
	algorithm  algorithm
	seed       int

	score score
	// withoutOwnNurse counts the patients who are seen by another nurse than their primary one.
	withoutOwnNurse int
	elapsed         time.Duration
	// timeToFullPlan is when the run first had a plan with its fewest unserved visits.
	timeToFullPlan time.Duration
}

// gap is the percentage by which the cost is over the best known.
func (r result) gap() float64 {
	best := r.instance.best.cost
	return 100 * float64(r.score.cost-best) / float64(max(best, 1))
}

func (r result) seconds() float64 { return r.elapsed.Seconds() }

func (r result) reachesBest() bool { return r.score.cost <= r.instance.best.cost }

// updateBestKnown gives each instance that has no published best the score of its cheapest run so far.
func updateBestKnown(results []result) {
	for _, r := range results {
		inst := r.instance
		if !inst.bestIsPublished && (inst.best.cost == 0 || r.score.cost < inst.best.cost) {
			inst.best = r.score
		}
	}
}

// groupByAlgorithm keeps the order in which the algorithms first appear.
func groupByAlgorithm(results []result) [][]result {
	var groups [][]result
	for _, r := range results {
		i := slices.IndexFunc(groups, func(group []result) bool { return group[0].algorithm.name == r.algorithm.name })
		if i < 0 {
			groups = append(groups, []result{r})
		} else {
			groups[i] = append(groups[i], r)
		}
	}
	return groups
}

func mean(results []result, value func(result) float64) float64 {
	sum := 0.0
	for _, r := range results {
		sum += value(r)
	}
	return sum / float64(len(results))
}
