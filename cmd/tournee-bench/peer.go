package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"time"

	"tournee/solver/model"
)

// peer is another solver, run as COMMAND PROBLEM SECONDS SEED. Its time includes its start.
func peer(command []string, limit time.Duration) entrant {
	return entrant{fmt.Sprint("peer, ", limit), func(ctx context.Context, p *model.Problem, seed int, _ func(model.Plan)) (model.Plan, error) {
		file, err := os.CreateTemp("", "problem-*.json")
		if err != nil {
			return model.Plan{}, err
		}
		defer os.Remove(file.Name()) //nolint:errcheck // it is only a temporary file
		if err := errors.Join(model.WriteProblem(file, p), file.Close()); err != nil {
			return model.Plan{}, err
		}
		process := exec.CommandContext(ctx, command[0], slices.Concat(command[1:], []string{file.Name(), fmt.Sprint(limit.Seconds()), strconv.Itoa(seed)})...)
		process.Stderr = os.Stderr
		out, err := process.Output()
		if err != nil {
			return model.Plan{}, err
		}
		return model.ReadPlan(bytes.NewReader(out))
	}}
}
