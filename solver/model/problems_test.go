package model_test

import (
	"tournee/internal/fixture"
	"tournee/solver/model"
)

// This file holds the small problems that several tests share.

func compile(p *model.Problem) *model.Rules { return fixture.Must(model.NewRules(p)) }

func at(hour, minute model.Time) model.Time { return hour*3600 + minute*60 }

// draw takes blood, in 10 minutes.
var draw = model.Visit{Duration: 600, Blood: true}

// morning has one nurse, from 8:00 to 12:00, and cut-offs at 10:00 and 11:00. Its visits are named a, b and c. Their
// homes are 10 minutes from the clinic and 5 from each other.
func morning(visits ...model.Visit) *model.Problem {
	p := &model.Problem{
		Cutoffs: []model.Time{at(10, 0), at(11, 0)},
		Nurses:  []model.Nurse{{ID: "N", Shift: &model.Span{From: at(8, 0), To: at(12, 0)}}},
		Travel:  model.Matrix{{0, 600, 600, 600}, {600, 0, 300, 300}, {600, 300, 0, 300}, {600, 300, 300, 0}},
	}
	for i, v := range visits {
		v.ID = model.VisitID(rune('a' + i))
		v.Place = model.Place(i + 1)
		p.Visits = append(p.Visits, v)
	}
	return p
}

// twoHomes has two homes that are 10 from the clinic and from each other, with visits of 20. The second must start
// between 100 and 130. The two nurses' shifts run from 0 to 200.
func twoHomes() *model.Problem {
	shift := &model.Span{To: 200}
	return &model.Problem{
		Travel: model.Matrix{{0, 10, 10}, {10, 0, 10}, {10, 10, 0}},
		Nurses: []model.Nurse{{ID: "A", Shift: shift}, {ID: "B", Shift: shift}},
		Visits: []model.Visit{
			{ID: "1", Place: 1, Duration: 20},
			{ID: "2", Place: 2, Duration: 20, Window: &model.Span{From: 100, To: 130}},
		},
	}
}
