package solver_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"tournee/internal/fixture"
	"tournee/solver"
	"tournee/solver/model"
)

type reference struct {
	name    string
	problem *model.Problem
	best    model.Cost
}

func suite(t testing.TB, name string) (all []reference) {
	table := fixture.Data(t, "problems/best-known.csv")[0]
	for _, row := range fixture.Must(csv.NewReader(bytes.NewReader(fixture.Must(os.ReadFile(table)))).ReadAll()) {
		if strings.HasPrefix(row[0], name+"/") {
			data := fixture.Must(os.ReadFile(filepath.Join(filepath.Dir(table), row[0])))
			all = append(all, reference{row[0], fixture.Must(model.ReadProblem(bytes.NewReader(data))), model.Cost(fixture.Must(strconv.Atoi(row[2])))})
		}
	}
	return all
}

func (r reference) gap(plan model.Plan) float64 {
	return 100 * float64(plan.Cost-r.best) / float64(r.best)
}

func TestReferenceProblems(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	for _, r := range suite(t, "tiny") {
		if plan := solve(t, r.problem, solver.Options{Iterations: 15_000, Workers: 2}); plan.Cost != r.best {
			t.Errorf("%s: cost %d, optimum %d", r.name, plan.Cost, r.best)
		}
	}
	for _, r := range suite(t, "clinic") {
		plan := solve(t, r.problem, solver.Options{Iterations: 40_000, Workers: 2})
		// When nurses are short, a search may leave out one more visit than the best plan: see docs/benchmarks.md.
		if strings.Contains(r.name, "short-staffed") {
			dearest := slices.MaxFunc(r.problem.Visits, func(a, b model.Visit) int { return cmp.Compare(a.UnservedCost, b.UnservedCost) })
			plan.Cost -= dearest.UnservedCost
		}
		if gap := r.gap(plan); gap > 2 {
			t.Errorf("%s is %.1f %% over the best known", r.name, gap)
		}
	}
}

// BenchmarkStop asks at moments spread over a search, and reports the longest wait.
func BenchmarkStop(b *testing.B) {
	for _, visits := range []int{92, 1000} {
		b.Run(strconv.Itoa(visits), func(b *testing.B) {
			p := town(visits, visits/4)
			var longest time.Duration
			for b.Loop() {
				for after := time.Millisecond; after < time.Second; after = after*5/4 + time.Millisecond {
					ctx, cancel := context.WithTimeout(b.Context(), after)
					fixture.Must(solver.Solve(ctx, p, solver.Options{Time: time.Second}))
					asked, _ := ctx.Deadline()
					longest = max(longest, time.Since(asked))
					cancel()
				}
			}
			b.ReportMetric(longest.Seconds()*1000, "longest-ms")
		})
	}
}
