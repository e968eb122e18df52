package model_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

func TestFilesReadBackAsWritten(t *testing.T) {
	p := fixture.Awkward(rand.New(rand.NewPCG(5, 6)), 8, 3)
	var packed, planFile bytes.Buffer
	packer := gzip.NewWriter(&packed)
	fixture.OK(t, errors.Join(model.WriteProblem(packer, p), packer.Close()))
	if got := fixture.Must(model.ReadProblem(&packed)); !reflect.DeepEqual(got, p) {
		t.Errorf("the problem came back as %+v, want %+v", got, p)
	}

	plan := compile(p).Plan([][]model.VisitIndex{{0, 1, 2}, nil, {4}})
	fixture.OK(t, model.WritePlan(&planFile, plan))
	if got := fixture.Must(model.ReadPlan(&planFile)); !reflect.DeepEqual(got, plan) {
		t.Errorf("the plan came back as %+v, want %+v", got, plan)
	}
}

func TestAFaultyProblemNamesItsRecordAndKey(t *testing.T) {
	const good = `{"format": "tournee-problem/1", "cutoffs": [50], "costs": {"continuity": 1},
		"nurses": [{"id": "N1", "shift": [0, 90]}],
		"visits": [{"id": "V1", "place": 1, "duration": 5}, {"id": "V2", "window": [1, 2]}],
		"travel": [[0, 4], [3, 0]]}`
	fixture.Must(model.ReadProblem(strings.NewReader("\ufeff" + good)))

	// Each case replaces one piece of the good file.
	tests := []struct {
		name     string
		from, to string
		want     []string
	}{
		{name: "misspelt key", from: `"cutoffs"`, to: `"cutofs"`, want: []string{`unknown key "cutofs"`}},
		{name: "capital in a key", from: `"duration"`, to: `"Duration"`, want: []string{`unknown key "Duration"`}},
		{name: "null cut-off", from: `[50]`, to: `[50, null]`, want: []string{`cutoffs holds null`}},
		{name: "unknown cost", from: `"continuity"`, to: `"loyalty"`, want: []string{`unknown key "loyalty"`}},
		{
			name: "unknown key in a visit",
			from: `"duration"`,
			to:   `"length"`,
			want: []string{`visits[0] "V1"`, `unknown key "length"`},
		},
		{name: "fraction", from: `"duration": 5`, to: `"duration": 5.5`, want: []string{`"V1"`, `"duration"`}},
		{
			name: "two faults at once",
			from: `"place": 1, "duration": 5`,
			to:   `"place": 2, "duration": -5`,
			want: []string{`place is 2`, `duration is -5`},
		},
		{name: "reversed window", from: `[1, 2]`, to: `[2, 1]`, want: []string{`"V2"`, `window ends at 1`}},
		{name: "window of three values", from: `[1, 2]`, to: `[1, 2, 3]`, want: []string{`"V2"`, `two values`}},
		{name: "repeated id", from: `"V2"`, to: `"V1"`, want: []string{`used twice`}},
		{name: "short travel row", from: `[3, 0]`, to: `[3]`, want: []string{`travel[1] has 1 times`}},
		{name: "null travel time", from: `[3, 0]`, to: `[null, 0]`, want: []string{`null`}},
		{name: "negative travel time", from: `[3, 0]`, to: `[-3, 0]`, want: []string{`travel[1][0]`}},
		{
			name: "under way with an unknown cut-off",
			from: `[0, 90]`,
			to:   `[0, 90], "underway": {"cutoff": 49}`,
			want: []string{`"N1"`, `underway.cutoff`},
		},
		{
			name: "visit locked twice",
			from: `[0, 90]`,
			to:   `[0, 90], "locked": true, "locked_visits": ["V1", "V1"]`,
			want: []string{`locked twice`},
		},
		{name: "another format", from: `problem/1`, to: `problem/2`, want: []string{`tournee-problem/2`}},
		{name: "syntax error", from: `"travel":`, to: `"travel"`, want: []string{`line 4`}},
		{name: "truncated file", from: `0]]}`, to: `0]]`, want: []string{`cut short`}},
		{name: "text after the end", from: `0]]}`, to: `0]]} {}`, want: []string{`follows`}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			_, err := model.ReadProblem(strings.NewReader(strings.Replace(good, test.from, test.to, 1)))
			if err == nil {
				t.Fatalf("%s was accepted, want an error with %q", test.to, test.want)
			}
			fixture.Contains(t, err.Error(), test.want...)
		})
	}
}

func TestAPlanMayHaveMoreKeysButNoOtherStops(t *testing.T) {
	const plan = `{"format": "tournee-plan/1", "proven": true,
		"tours": [{"nurse": "N", "stops": [{"dropoff": true, "start": 1}]}]}`
	fixture.Must(model.ReadPlan(strings.NewReader(plan)))
	if _, err := model.ReadPlan(strings.NewReader(strings.Replace(plan, "dropoff", "lunch", 1))); err == nil {
		t.Error("a stop that is neither a visit nor a drop-off was accepted, want an error")
	}
}
