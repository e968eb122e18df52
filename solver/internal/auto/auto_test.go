package auto

import (
	"math/rand/v2"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

// budgetSpent runs a search, and returns the last progress that it reports.
func budgetSpent(t *testing.T, rules *model.Rules, config Config) float64 {
	spent := 0.0
	config.Report = func(progress float64, _ [][]model.VisitIndex) { spent = progress }
	Search(t.Context(), rules, config)
	return spent
}

func TestASearchEndsEarlyOnlyIfItHasPatience(t *testing.T) {
	p := fixture.Awkward(rand.New(rand.NewPCG(4, 4)), 6, 2)
	rules := fixture.Must(model.NewRules(p))

	spent := budgetSpent(t, rules, Config{Iterations: 80_000, Workers: 1, Patience: 0.3})
	if spent < 0.3 || spent > 0.5 {
		t.Errorf("with a patience of 0.3, it spent %.2f of the budget; want 0.3 to 0.5", spent)
	}
	spent = budgetSpent(t, rules, Config{Iterations: 80_000, Workers: 1})
	if spent < 0.95 {
		t.Errorf("without a patience, it spent %.2f of the budget; want at least 0.95", spent)
	}
}

func TestMaximisingCoverageUsesUpNoPatience(t *testing.T) {
	// One nurse cannot make two visits at the same instant, so the day always seems short of nurses.
	p := fixture.Town(rand.New(rand.NewPCG(7, 8)), 40, 14)
	for v := range 2 {
		p.Visits[v].PinnedTo = "N0"
		p.Visits[v].Window = &model.Span{From: 32400, To: 32400}
	}
	rules := fixture.Must(model.NewRules(p))
	start := Search(t.Context(), rules, Config{Iterations: 3000, Workers: 1})

	spent := budgetSpent(t, rules, Config{Iterations: 20_000, Workers: 1, Start: start, Patience: 0.3})
	if want := coverageEnds + 0.25; spent < want {
		t.Errorf("it spent %.2f of the budget; want at least %.2f", spent, want)
	}
}
