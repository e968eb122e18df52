package lab_test

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/lab"
	"tournee/solver"
	"tournee/solver/model"
)

// twoPatients has a second service that starts 30 after the first, and a window that the other patient must miss.
const twoPatients = `{"name": "made up", "central_offices": [{"id": "d"}],
	"services": [{"id": "s1", "default_duration": 10}, {"id": "s2", "default_duration": 20}],
	"caregivers": [{"id": "c1", "abilities": ["s1"]}, {"id": "c2", "abilities": ["s2"]}, {"id": "c3", "abilities": []}],
	"patients": [
		{"id": "p1", "time_window": [4.9999999999, 100], "required_caregivers": [{"service": "s1"}, {"service": "s2"}],
		 "synchronization": {"type": "sequential", "distance": [30, 40]}},
		{"id": "p2", "time_window": [0, 1], "required_caregivers": [{"service": "s2", "duration": 2.5}]}],
	"distances": [[0, 3, 4.001], [3, 0, 5], [4.001, 5, 0]]}`

func TestAHomeCareSolutionIsWrittenAndReadBackAtItsCost(t *testing.T) {
	source := fixture.Must(lab.ReadSource(strings.NewReader(twoPatients)))
	plan := fixture.Must(solver.Solve(t.Context(), source.Problem, solver.Options{Iterations: 100, Workers: 1}))
	var file bytes.Buffer
	fixture.OK(t, source.WritePlan(&file, plan))
	fixture.Contains(t, file.String(), `"caregiver_id": "c3"`, `"arrival_time": 35,`, `"departure_time": 6.501`)

	read := fixture.Must(source.ReadPlan(&file))
	// They drive 6 and 12.001, and the one late start is 3.001 late.
	const want = (6 + 12.001 + 2*3.001) / 3
	if got := lab.HomeCareCost(read.Cost); math.Abs(got-want) > 1e-9 {
		t.Errorf("the solution costs %v, want %v", got, want)
	}
}

func TestAFaultyHomeCareInstanceIsRefused(t *testing.T) {
	_, err := lab.ReadSource(strings.NewReader(strings.Replace(twoPatients, "sequential", "soon", 1)))
	if err == nil || !strings.Contains(err.Error(), `"p1"`) {
		t.Errorf("got %v, want an error that names p1", err)
	}
}

func TestThePublishedHomeCareSolutionsHaveTheirPublishedCosts(t *testing.T) {
	table := fixture.Must(os.ReadFile(fixture.Data(t, "public/hhcrsp/bks.csv")[0]))
	open := func(folder, name string) *bytes.Reader {
		return bytes.NewReader(fixture.Must(os.ReadFile(fixture.Data(t, "public/hhcrsp/"+folder+"/"+name+".*")[0])))
	}
	const costColumn, everyFew = 6, 7
	rows := fixture.Must(csv.NewReader(bytes.NewReader(table)).ReadAll())
	for i := 1; i < len(rows); i += everyFew {
		name := rows[i][0]
		source := fixture.Must(lab.ReadSource(open("instances", name)))
		plan := fixture.Must(source.ReadPlan(open("solutions", name)))
		breaches := fixture.Must(model.NewRules(source.Problem)).Check(plan).Breaches

		want := fixture.Must(strconv.ParseFloat(rows[i][costColumn], 64))
		if got := lab.HomeCareCost(plan.Cost); math.Abs(got-want) > 0.001 || len(breaches) > 0 {
			t.Errorf("%s costs %v with the breaches %+v, want %v and none", name, got, breaches, want)
		}
	}
}
