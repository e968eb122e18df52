package desk

import (
	"testing"

	"tournee/internal/care"
	"tournee/solver/model"
)

func TestDailyGainCountsOnlyASavingOfMoreThanOnePercent(t *testing.T) {
	for _, tc := range []struct {
		name string
		days int
		// The costs are in seconds of driving, for all the days together.
		oldCost, newCost model.Cost
		want             care.Minutes
		wantOK           bool
	}{
		{name: "an hour in one day", days: 1, oldCost: 60_000, newCost: 56_400, want: 60, wantOK: true},
		{name: "an hour in three days", days: 3, oldCost: 60_000, newCost: 56_400, want: 20, wantOK: true},
		{name: "rounded down", days: 2, oldCost: 60_000, newCost: 59_050, want: 7, wantOK: true},
		{name: "a second over one percent", days: 1, oldCost: 60_000, newCost: 59_399, want: 10, wantOK: true},
		{name: "exactly one percent", days: 1, oldCost: 60_000, newCost: 59_400},
		{name: "the same cost", days: 1, oldCost: 60_000, newCost: 60_000},
		{name: "a higher cost", days: 1, oldCost: 60_000, newCost: 90_000},
		{name: "no days"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			trial := SectorTrial{Days: tc.days, Old: TrialTotals{cost: tc.oldCost}, New: TrialTotals{cost: tc.newCost}}

			if got, ok := trial.DailyGain(); got != tc.want || ok != tc.wantOK {
				t.Errorf("DailyGain() = %d, %v; want %d, %v", got, ok, tc.want, tc.wantOK)
			}
		})
	}
}
