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
		t.Errorf("problem came back as %+v", got)
	}
	plan := fixture.Must(model.NewRules(p)).Plan([][]model.VisitIndex{{0, 1, 2}, nil, {4}})
	fixture.OK(t, model.WritePlan(&planFile, plan))
	if got := fixture.Must(model.ReadPlan(&planFile)); !reflect.DeepEqual(got, plan) {
		t.Errorf("plan came back as %+v", got)
	}
}

func TestAFaultyProblemNamesItsRecordAndKey(t *testing.T) {
	const good = `{"format": "tournee-problem/1", "cutoffs": [50], "costs": {"continuity": 1},
		"nurses": [{"id": "N1", "shift": [0, 90]}],
		"visits": [{"id": "V1", "place": 1, "duration": 5}, {"id": "V2", "window": [1, 2]}],
		"travel": [[0, 4], [3, 0]]}`
	fixture.Must(model.ReadProblem(strings.NewReader("\ufeff" + good)))
	for _, c := range [][]string{
		{`"cutoffs"`, `"cutofs"`, `unknown key "cutofs"`},
		{`"duration"`, `"Duration"`, `unknown key "Duration"`},
		{`[50]`, `[50, null]`, `cutoffs holds null`},
		{`"continuity"`, `"loyalty"`, `unknown key "loyalty"`},
		{`"duration"`, `"length"`, `visits[0] "V1"`, `unknown key "length"`},
		{`"duration": 5`, `"duration": 5.5`, `"V1"`, `"duration"`},
		{`"place": 1, "duration": 5`, `"place": 2, "duration": -5`, `place is 2`, `duration is -5`},
		{`[1, 2]`, `[2, 1]`, `"V2"`, `window ends at 1`},
		{`[1, 2]`, `[1, 2, 3]`, `"V2"`, `two values`},
		{`"V2"`, `"V1"`, `used twice`},
		{`[3, 0]`, `[3]`, `travel[1] has 1 times`},
		{`[3, 0]`, `[null, 0]`, `null`},
		{`[3, 0]`, `[-3, 0]`, `travel[1][0]`},
		{`[0, 90]`, `[0, 90], "underway": {"cutoff": 49}`, `"N1"`, `underway.cutoff`},
		{`[0, 90]`, `[0, 90], "locked": true, "locked_visits": ["V1", "V1"]`, `locked twice`},
		{`problem/1`, `problem/2`, `tournee-problem/2`},
		{`"travel":`, `"travel"`, `line 4`},
		{`0]]}`, `0]]`, `cut short`},
		{`0]]}`, `0]]} {}`, `follows`},
	} {
		_, err := model.ReadProblem(strings.NewReader(strings.Replace(good, c[0], c[1], 1)))
		if err == nil {
			t.Errorf("%s was accepted", c[1])
			continue
		}
		fixture.Contains(t, err.Error(), c[2:]...)
	}
}

func TestAPlanMayHaveMoreKeysButNoOtherStops(t *testing.T) {
	const plan = `{"format": "tournee-plan/1", "proven": true, "tours": [{"nurse": "N", "stops": [{"dropoff": true, "start": 1}]}]}`
	fixture.Must(model.ReadPlan(strings.NewReader(plan)))
	if _, err := model.ReadPlan(strings.NewReader(strings.Replace(plan, "dropoff", "lunch", 1))); err == nil {
		t.Error("a stop that is neither a visit nor a drop-off was accepted")
	}
}
