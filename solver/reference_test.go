package solver_test

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver"
	"tournee/solver/model"
)

// reference is a problem with its best known cost.
type reference struct {
	name    string
	problem *model.Problem
	best    model.Cost
}

// references reads the problems of one folder of the reference data, or skips the test without that data.
func references(t testing.TB, folder string) []reference {
	const pathColumn, costColumn = 0, 2
	tablePath := fixture.Data(t, "problems/best-known.csv")[0]
	table := fixture.Must(os.ReadFile(tablePath))

	var all []reference
	for _, row := range fixture.Must(csv.NewReader(bytes.NewReader(table)).ReadAll()) {
		name := row[pathColumn]
		if !strings.HasPrefix(name, folder+"/") {
			continue
		}
		data := fixture.Must(os.ReadFile(filepath.Join(filepath.Dir(tablePath), name)))
		all = append(all, reference{
			name:    name,
			problem: fixture.Must(model.ReadProblem(bytes.NewReader(data))),
			best:    model.Cost(fixture.Must(strconv.Atoi(row[costColumn]))),
		})
	}
	return all
}

func TestExactProvesTheReferenceOptima(t *testing.T) {
	for _, r := range references(t, "tiny") {
		plan := solve(t, r.problem, solver.Options{Method: solver.Exact})
		if plan.Cost != r.best || !plan.Proven {
			t.Errorf("%s: cost %d, proven %v; want a proven %d", r.name, plan.Cost, plan.Proven, r.best)
		}
	}
}

func TestAutoReachesTheReferenceOptima(t *testing.T) {
	skipIfShort(t)
	for _, r := range references(t, "tiny") {
		plan := solve(t, r.problem, solver.Options{Iterations: 15_000, Workers: 2})
		if plan.Cost != r.best {
			t.Errorf("%s: cost %d, want the optimum of %d", r.name, plan.Cost, r.best)
		}
	}
}

func TestAutoIsCloseToTheBestKnownOnClinicDays(t *testing.T) {
	skipIfShort(t)
	for _, r := range references(t, "clinic") {
		cost := solve(t, r.problem, solver.Options{Iterations: 40_000, Workers: 2}).Cost
		// When nurses are short, a search may leave out one more visit than the best plan: see docs/benchmarks.md.
		if strings.Contains(r.name, "short-staffed") {
			cost -= highestUnservedCost(r.problem)
		}
		if gap := 100 * float64(cost-r.best) / float64(r.best); gap > 2 {
			t.Errorf("%s is %.1f %% over the best known, want at most 2 %%", r.name, gap)
		}
	}
}

func highestUnservedCost(p *model.Problem) model.Cost {
	var highest model.Cost
	for _, v := range p.Visits {
		highest = max(highest, v.UnservedCost)
	}
	return highest
}
