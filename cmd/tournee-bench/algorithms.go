package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"reflect"
	"slices"
	"strconv"
	"time"

	"tournee/solver"
	"tournee/solver/model"
)

// algorithm is a solver with its settings. It has one row in a table.
type algorithm struct {
	name  string
	solve solveFunc
}

// solveFunc solves a problem. If it can, it calls onBetter with each better plan that it finds on the way.
type solveFunc func(ctx context.Context, p *model.Problem, seed int, onBetter func(model.Plan)) (model.Plan, error)

// ownAlgorithm is Tournée's solver with the given options.
func ownAlgorithm(name string, options solver.Options) algorithm {
	solve := func(ctx context.Context, p *model.Problem, seed int, onBetter func(model.Plan)) (model.Plan, error) {
		// Runs may be concurrent, so each has its own copy.
		seeded := options
		seeded.Seed = uint64(seed)
		seeded.OnProgress = func(progress solver.Progress) {
			if progress.Better != nil {
				onBetter(*progress.Better)
			}
		}
		return solver.Solve(ctx, p, seeded)
	}
	return algorithm{name: name, solve: solve}
}

// peerAlgorithm is another solver, which is run as COMMAND PROBLEM SECONDS SEED. Its time includes its start.
func peerAlgorithm(command []string, limit time.Duration) algorithm {
	solve := func(ctx context.Context, p *model.Problem, seed int, _ func(model.Plan)) (model.Plan, error) {
		file, err := os.CreateTemp("", "problem-*.json")
		if err != nil {
			return model.Plan{}, err
		}
		defer func() { _ = os.Remove(file.Name()) }()
		if err := errors.Join(model.WriteProblem(file, p), file.Close()); err != nil {
			return model.Plan{}, err
		}

		args := append(slices.Clone(command[1:]), file.Name(), fmt.Sprint(limit.Seconds()), strconv.Itoa(seed))
		process := exec.CommandContext(ctx, command[0], args...)
		process.Stderr = os.Stderr
		output, err := process.Output()
		if err != nil {
			return model.Plan{}, err
		}
		return model.ReadPlan(bytes.NewReader(output))
	}
	return algorithm{name: fmt.Sprint("peer, ", limit), solve: solve}
}

// reordered is the same algorithm, on a copy of the problem whose visits and nurses reorder has put in another order.
func (a algorithm) reordered(orderName string, reorder func(p *model.Problem, seed int)) algorithm {
	solve := func(ctx context.Context, p *model.Problem, seed int, onBetter func(model.Plan)) (model.Plan, error) {
		copied := *p
		copied.Visits = slices.Clone(p.Visits)
		copied.Nurses = slices.Clone(p.Nurses)
		reorder(&copied, seed)
		return a.solve(ctx, &copied, seed, onBetter)
	}
	return algorithm{name: a.name + ", " + orderName, solve: solve}
}

func reverseRows(p *model.Problem, _ int) {
	slices.Reverse(p.Visits)
	slices.Reverse(p.Nurses)
}

func reverseAndShuffleRows(p *model.Problem, seed int) {
	reverseRows(p, seed)
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	random.Shuffle(len(p.Visits), reflect.Swapper(p.Visits))
	random.Shuffle(len(p.Nurses), reflect.Swapper(p.Nurses))
}
