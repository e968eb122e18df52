package planning_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
)

func TestEachUnplacedVisitGetsItsReason(t *testing.T) {
	changes := map[care.Obstacle]func(*importer.VisitRow){
		care.NoPosition:    func(v *importer.VisitRow) { v.Home = care.Address{Street: "somewhere"} },
		care.NoSkill:       func(v *importer.VisitRow) { v.Skills = []string{"IV"} },
		care.WindowTooSoon: func(v *importer.VisitRow) { v.Window.To = care.At(8, 1) },
		care.PastShifts:    func(v *importer.VisitRow) { v.Window.From = care.At(14, 0) },
		care.PastCutoffs: func(v *importer.VisitRow) {
			v.Blood = true
			v.Window.From = care.At(10, 55)
		},
		care.ToursFull: func(v *importer.VisitRow) {
			v.Duration = 100
			v.CanWait = true
		},
	}
	// Each patient is named for the obstacle that is wanted.
	rows := []importer.VisitRow{clinics.Row("fits", clinics.HomeAt(1, 0), 200)}
	for obstacle, change := range changes {
		row := clinics.Row(string(obstacle), clinics.HomeAt(1, 0), 10)
		change(&row)
		rows = append(rows, row)
	}

	unplaced := clinics.Planned(clinics.Of(clinics.ListOf(rows...))).Unplaced

	for _, u := range unplaced {
		if string(u.Obstacle) != u.Patient.Name {
			t.Errorf("the obstacle is %s; want %s", u.Obstacle, u.Patient.Name)
		}
	}
	if len(unplaced) != 6 || !unplaced[5].Visit.CanWait {
		t.Errorf("unplaced: %+v; want six, and last the one that can wait", unplaced)
	}
}

func TestAClashIsNotCalledAFullTour(t *testing.T) {
	tests := []struct {
		want   care.Obstacle
		visits []string
	}{
		{want: care.AllBusy, visits: []string{"A,20,,9:00,9:00,,,Aline", "X,20,,9:00,9:00,,,"}},
		{want: care.BusyTillLate, visits: []string{"A,170,,8:10,8:10,,,Aline", "X,10,yes,,,,,"}},
		{want: care.NoGap, visits: []string{"A,10,,9:00,9:00,,,Aline", "B,10,,10:30,10:30,,,Aline", "X,100,,,,,,"}},
		{want: care.ToursFull, visits: []string{"A,210,,,,,,Aline", "X,20,,9:00,9:00,,,"}},
	}
	for _, test := range tests {
		t.Run(string(test.want), func(t *testing.T) {
			c := clinics.OneStreet(t, "Aline,regular", test.visits...)
			if got := clinics.Board(c).Unplaced[0].Obstacle; got != test.want {
				t.Errorf("the obstacle is %s; want %s", got, test.want)
			}
		})
	}
}
