package parallel_test

import (
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/internal/parallel"
)

//go:noinline
func failingJob(item int) { panic(item) }

func TestAPanicReachesTheCallerOnceEveryJobHasEnded(t *testing.T) {
	ended := make([]bool, 3)
	defer func() {
		recovered := recover()
		caught, ok := recovered.(*parallel.Panic)
		if !ok {
			t.Fatalf("recovered %v, want a *parallel.Panic", recovered)
		}
		value, stack := caught.Origin()
		if value != 7 || slices.Contains(ended, false) {
			t.Errorf("the panic's value is %v and the jobs that ended are %v; want 7, and all", value, ended)
		}
		fixture.Contains(t, string(stack), "failingJob")
	}()

	parallel.ForEach([]int{0, 1, 2}, func(i int) {
		defer func() { ended[i] = true }()
		if i == 1 {
			// Regions nest one ForEach in another, which must not wrap the panic twice.
			parallel.ForEach([]int{7}, failingJob)
		}
	})
}
