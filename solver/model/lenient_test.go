package model_test

import (
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

func TestALateVisitSpoilsNoSample(t *testing.T) {
	p := &model.Problem{Cutoffs: []model.Time{600}, Travel: model.Matrix{{0, 10}, {10, 0}},
		Nurses: []model.Nurse{{ID: "N", Shift: &model.Span{From: 480, To: 720}}},
		Visits: []model.Visit{{ID: "draw", Place: 1, Duration: 10, Blood: true, Keeps: 30}, {ID: "b", Place: 1, Duration: 60}, {ID: "x", Place: 1, Duration: 5, Window: &model.Span{To: 485}}}}
	rules := fixture.Must(model.NewRules(p))
	before, _ := rules.Try(0, []model.VisitIndex{0, 1})
	if after, report := rules.Try(0, []model.VisitIndex{2, 0, 1}); len(report.Breaches) != 1 {
		t.Errorf("%+v\n%+v\n%+v", before.Stops, after.Stops, report.Breaches)
	}
}
