package model_test

import (
	"slices"
	"testing"

	"tournee/solver/model"
)

func TestScaleUnservedCosts(t *testing.T) {
	// costRange is what one call of the factor function was given.
	type costRange struct{ lowest, highest model.Cost }

	for _, tc := range []struct {
		name             string
		nurses, unserved []model.Cost
		factor           float64
		want             []model.Cost
		wantCalls        []costRange
	}{
		{
			name:      "only visits worth more than the dearest nurse",
			nurses:    []model.Cost{400, 800, 100},
			unserved:  []model.Cost{2000, 0, 500, 9000, 800, 801, 3000},
			factor:    3,
			want:      []model.Cost{6000, 0, 500, 27_000, 800, 2403, 9000},
			wantCalls: []costRange{{lowest: 801, highest: 9000}},
		},
		{
			name:      "no nurses",
			unserved:  []model.Cost{0, 1},
			factor:    5,
			want:      []model.Cost{0, 5},
			wantCalls: []costRange{{lowest: 1, highest: 1}},
		},
		{
			name:      "a fraction is rounded down",
			unserved:  []model.Cost{101, 200},
			factor:    1.75,
			want:      []model.Cost{176, 350},
			wantCalls: []costRange{{lowest: 101, highest: 200}},
		},
		{
			name:      "capped even where the product would overflow",
			unserved:  []model.Cost{2, 1_000_000_000, model.MaxAmount},
			factor:    1e6,
			want:      []model.Cost{2_000_000, model.MaxAmount, model.MaxAmount},
			wantCalls: []costRange{{lowest: 2, highest: model.MaxAmount}},
		},
		{
			name:     "no visit is worth a nurse",
			nurses:   []model.Cost{800},
			unserved: []model.Cost{800, 20},
			factor:   3,
			want:     []model.Cost{800, 20},
		},
		{name: "no visits", nurses: []model.Cost{800}, factor: 3},
	} {
		t.Run(tc.name, func(t *testing.T) {
			p := &model.Problem{}
			for _, cost := range tc.nurses {
				p.Nurses = append(p.Nurses, model.Nurse{Cost: cost})
			}
			for _, cost := range tc.unserved {
				p.Visits = append(p.Visits, model.Visit{UnservedCost: cost})
			}

			var calls []costRange
			p.ScaleUnservedCosts(func(lowest, highest model.Cost) float64 {
				calls = append(calls, costRange{lowest: lowest, highest: highest})
				return tc.factor
			})

			var got []model.Cost
			for _, visit := range p.Visits {
				got = append(got, visit.UnservedCost)
			}
			if !slices.Equal(got, tc.want) {
				t.Errorf("the unserved costs are %v; want %v", got, tc.want)
			}
			if !slices.Equal(calls, tc.wantCalls) {
				t.Errorf("factor was called with %+v; want %+v", calls, tc.wantCalls)
			}
		})
	}
}
