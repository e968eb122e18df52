package planning_test

import (
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
	"tournee/solver/model"
)

// tenMinutesAway is 4.5 km off. With a detour of 1.3 at 45 km/h that is 7.8 minutes: 8, and 2 to park.
var tenMinutesAway = clinics.HomeAt(0, 4.5)

// tourOfRows is the tour that makes some visits in their order.
func tourOfRows(rows ...importer.VisitRow) care.Tour {
	c := clinics.Of(clinics.ListOf(clinics.ForAline(rows...)...))
	clinics.SetCaution(c, care.Tight)
	return clinics.Board(c).Tours[0]
}

func TestParkingIsCountedOnceForAnAddress(t *testing.T) {
	tour := tourOfRows(clinics.Row("Husband", tenMinutesAway, 20), clinics.Row("Wife", tenMinutesAway, 15))

	var starts []care.Clock
	for _, stop := range tour.Stops {
		starts = append(starts, stop.Start)
	}
	if want := []care.Clock{care.At(8, 10), care.At(8, 30), care.At(8, 55)}; !slices.Equal(starts, want) {
		t.Errorf("the stops start at %v; want %v", starts, want)
	}
	if tour.Driving != 20 {
		t.Errorf("the tour has %d minutes of driving; want 20", tour.Driving)
	}
}

func TestAWaitThatSavesAReturnIsOnTheBoard(t *testing.T) {
	draw := clinics.Row("Draw", tenMinutesAway, 10)
	draw.Blood = true

	stops := tourOfRows(clinics.Row("Long", tenMinutesAway, 85), draw, clinics.Row("After", tenMinutesAway, 40)).Stops

	if len(stops) != 4 || stops[3].Samples != 1 {
		t.Fatalf("the stops are %+v; want three visits, and the sample handed in at the end", stops)
	}
	if s := stops[1]; s.Arrive != care.At(9, 35) || s.NotBefore != care.At(9, 41) || s.Due != care.At(11, 0) {
		t.Errorf("the draw is reached at %s, not before %s, due at %s; want 09:35, 09:41 and 11:00",
			s.Arrive, s.NotBefore, s.Due)
	}
}

func TestABreachIsInTheClinicsUnits(t *testing.T) {
	late := clinics.Row("Late", tenMinutesAway, 10)
	late.Window.To = care.At(8, 3)

	got := tourOfRows(late).Breaches

	want := []care.Breach{{Rule: model.AfterWindow, At: care.At(8, 10), By: 7, Drawn: care.At(8, 10)}}
	if !slices.Equal(got, want) {
		t.Errorf("the breaches are %+v; want %+v", got, want)
	}
}

func TestAnExactDropMayBreakARuleAndSaysWhich(t *testing.T) {
	c := clinics.OneStreet(t, "Aline,regular", "Draw,10,yes,9:12,9:12,,,Aline", "Fixed,35,,9:22,9:22,,,")
	c.Edit(func(e *care.Edit) {
		e.MoveVisit(tuesday, clinics.VisitTo(c, "Fixed"), care.InsertionPoint{Nurse: clinics.Nurse(c, "Aline")})
	})
	fixture.Contains(t, stopsOf(c, "Aline"), "Sample from 9:12 reaches the clinic at 10:07, 7 minutes late.")
}

func TestAnAbsenceLeavesTheOthersTheirRank(t *testing.T) {
	c := clinics.Small(t, clinics.AnnRow)
	c.Edit(func(e *care.Edit) { e.SetAttendance(tuesday, care.Attendance{}, clinics.Nurse(c, "Aline")) })
	if idle := clinics.Board(c).Idle; len(idle) != 1 || idle[0].Rank != 1 {
		t.Errorf("the idle nurses are %+v; want only Berthe, of rank 1", idle)
	}
}
