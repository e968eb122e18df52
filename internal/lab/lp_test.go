package lab_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/lab"
	"tournee/solver"
	"tournee/solver/model"
)

func exactCost(t *testing.T, p *model.Problem) model.Cost {
	return fixture.Must(solver.Solve(t.Context(), p, solver.Options{Method: solver.Exact})).Cost
}

var cbcObjective = regexp.MustCompile(`(?s)Optimal solution found.*Objective value:\s+(\S+)`)

// cbcCost has CBC solve the problem's model.
func cbcCost(t *testing.T, p *model.Problem) float64 {
	t.Helper()
	var lp bytes.Buffer
	fixture.OK(t, lab.WriteLP(&lp, p))
	path := filepath.Join(t.TempDir(), "model.lp")
	fixture.OK(t, os.WriteFile(path, lp.Bytes(), 0o600))

	output := fixture.Must(exec.Command("cbc", path, "solve").CombinedOutput())
	match := cbcObjective.FindSubmatch(output)
	if match == nil {
		t.Fatalf("CBC finds no optimum. Its output ends with: %s", output[max(0, len(output)-400):])
	}
	return fixture.Must(strconv.ParseFloat(string(match[1]), 64))
}

func TestCBCFindsTheCostThatExactFinds(t *testing.T) {
	fixture.Need(t, "cbc")
	recipe := lab.Recipe{Homes: lab.Random, Visits: 4, Blood: 50, FollowUps: 1, Seed: 1}
	problems := []*model.Problem{recipe.Generate()}
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 40 {
		p := fixture.Awkward(random, 2+round%3, 1+round%2)
		if round%5 == 0 {
			// Two visits at one place take no time, so their arcs could form a cycle.
			for v := range 2 {
				p.Visits[v].Duration = 0
				p.Visits[v].Place = 1
			}
			p.Travel[1][1] = 0
		}
		problems = append(problems, p)
	}

	for i, p := range problems {
		t.Run(strconv.Itoa(i), func(t *testing.T) {
			got := cbcCost(t, p)
			if want := exactCost(t, p); math.Abs(got-float64(want)) > 0.01 {
				t.Errorf("CBC's optimum is %v, want %d", got, want)
			}
		})
	}
}
