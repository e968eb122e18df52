package model_test

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

const smallWeek = `{"format": "tournee-week/1", "days": 3, "costs": {"new_face": 50, "outside_preferred": 2},
	"nurses": [{"id": "A", "cost": 100, "days": [0]}, {"id": "B", "cost": 100}],
	"visits": [
		{"id": "V", "place": 1, "duration": 5, "patterns": [[0, 2], [1]], "steady": 10, "patient": "P"},
		{"id": "W", "place": 1, "unserved_cost": 7, "patterns": [[2, 0], [1]], "patient": "P"}],
	"links": [], "travel": [[0, 10], [10, 0]]}`

// smallWeekPlan has two tours of 120, a start that is 20 late, a second nurse, and W unserved twice.
const smallWeekPlan = `{"format": "tournee-week-plan/1", "cost": 344, "usual": {"V": 10}, "days": [
	{"cost": 127, "tours": [{"nurse": "A", "back": 25, "stops": [{"visit": "V", "start": 10}]}], "unserved": ["W"]},
	{"cost": 0},
	{"cost": 167, "tours": [{"nurse": "B", "back": 55, "stops": [{"visit": "V", "start": 40}]}], "unserved": ["W"]}]}`

func TestAWeekCostsItsDaysAndItsNewFaces(t *testing.T) {
	cases := map[model.Rule]func(*model.Week, *model.WeekPlan){
		"":                  func(*model.Week, *model.WeekPlan) {},
		model.WrongCost:     func(_ *model.Week, plan *model.WeekPlan) { plan.Cost-- },
		model.WrongDayCount: func(_ *model.Week, plan *model.WeekPlan) { plan.Days = plan.Days[:2] },
		model.NoUsualTime:   func(_ *model.Week, plan *model.WeekPlan) { plan.Usual = nil },
		model.NoSuchPattern: func(_ *model.Week, plan *model.WeekPlan) { plan.Days[0].Unserved = nil },
		model.UnknownNurse:  func(_ *model.Week, plan *model.WeekPlan) { plan.Days[2].Tours[0].Nurse = "A" },
		model.OnOtherDays: func(week *model.Week, plan *model.WeekPlan) {
			week.Links = []model.Link{{First: "V", Second: "W", Both: true}}
			plan.Days[0].Unserved = nil
			plan.Days[1].Unserved = []model.VisitID{"W"}
			plan.Days[2].Unserved = nil
		},
	}
	for want, change := range cases {
		week := fixture.Must(model.ReadWeek(strings.NewReader(smallWeek)))
		plan := fixture.Must(model.ReadWeekPlan(strings.NewReader(smallWeekPlan)))
		change(week, &plan)
		report := fixture.Must(model.NewWeekRules(week)).Check(plan)
		breaches := report.Breaches
		for _, day := range report.Days {
			breaches = append(breaches, day.Breaches...)
		}
		found := slices.ContainsFunc(breaches, func(b model.Breach) bool { return b.Rule == want })
		if report.Legal() != (want == "") || found != (want != "") {
			t.Errorf("the breaches are %+v, want %q", breaches, want)
		}
	}
}

func TestAFaultyWeekIsRefusedWithItsCause(t *testing.T) {
	for _, c := range []struct{ old, faulty, want string }{
		{`"days": 3`, `"days": 15`, "days is 15, and must be from 1 to 14"},
		{`"days": [0]`, `"days": [3]`, `nurses[0] "A": days is 3, outside 0 to 2`},
		{`"days": [0]`, `"days": [null]`, "holds null"},
		{`"id": "B"`, `"id": "A"`, `nurses[1] "A": id is used twice`},
		{`"cost": 100}`, `"cost": "x"}`, `nurses[1] "B": key "cost" cannot hold`},
		{`[[0, 2], [1]]`, `[[0, 0]]`, `visits[0] "V": patterns has day 0 twice`},
		{`[[0, 2], [1]]`, `[null]`, "holds null"},
		{`[[0, 2], [1]]`, `[]`, "the number of patterns is 0"},
		{`"steady": 10`, `"steady": -1`, "steady is -1"},
		{`"steady"`, `"stedy"`, `unknown key "stedy"`},
		{`"place": 1`, `"place": 2`, `visits[0] "V": place is 2`},
		{`"cost": 100}`, `"locked": true, "locked_visits": ["V"]}`, `visits[0] "V": no pattern suits`},
		{`"cost": 100}`, `"locked": true, "locked_visits": ["X"]}`, `locked visit "X" is unknown`},
		{"week/1", "week/2", `must be "tournee-week/1"`},
	} {
		_, err := model.ReadWeek(strings.NewReader(strings.Replace(smallWeek, c.old, c.faulty, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s, the error is %v, want %q", c.faulty, err, c.want)
		}
	}
}

func TestAWeekIsReadAsItWasWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 3))
	for round := range 20 {
		week := fixture.WeekOf(random, fixture.Awkward(random, 6, 3), 1+round%4)
		var file bytes.Buffer
		fixture.OK(t, model.WriteWeek(&file, week))
		if got := fixture.Must(model.ReadWeek(&file)); !reflect.DeepEqual(got, week) {
			t.Fatalf("read %+v, want %+v", got, week)
		}
	}
}
