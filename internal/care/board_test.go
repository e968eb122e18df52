package care_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
	"tournee/internal/planning"
	"tournee/solver/model"
)

var origin = orb.Point{-72, 46}

// km is a home so many kilometres east and north of the clinic.
func km(east, north float64) care.Address {
	const kmPerDegree = 111.3195
	return care.Address{Position: orb.Point{origin[0] + east/kmPerDegree/math.Cos(46*math.Pi/180), origin[1] + north/kmPerDegree}}
}

func visit(name string, home care.Address, minutes care.Minutes) importer.VisitRow {
	cells := importer.Cells{care.FieldName: true, care.FieldAddress: true, care.FieldSector: true}
	return importer.VisitRow{Cells: cells, Name: name, Home: home, Task: care.Task{Duration: minutes, Window: care.AnyTime}}
}

func byHand(rows ...importer.VisitRow) []importer.VisitRow {
	for i := range rows {
		rows[i].Assigned = "Aline"
	}
	return rows
}

func listOf(rows ...importer.VisitRow) importer.List {
	return importer.List{
		Visits: rows, Nurses: []importer.NurseRow{{Nurse: care.Nurse{No: "007", Name: "Aline"}, Working: true, Cells: importer.Cells{care.FieldName: true, care.FieldWorking: true}}},
		Clinic: &importer.ClinicRow{Settings: care.Settings{Address: care.Address{Position: origin}}, Cells: importer.Cells{care.FieldAddress: true}},
	}
}

func TestParkingIsCountedOnceForAnAddress(t *testing.T) {
	// 4.5 km × 1.3 at 45 km/h is 7.8 minutes: 8, and 2 to park.
	tour := clinics.Board(clinics.Of(listOf(byHand(visit("He", km(0, 4.5), 20), visit("She", km(0, 4.5), 15))...))).Tours[0]
	var starts []care.Clock
	for _, stop := range tour.Stops {
		starts = append(starts, stop.Start)
	}
	if want := []care.Clock{care.At(8, 10), care.At(8, 30), care.At(8, 55)}; !slices.Equal(starts, want) || tour.Driving != 20 {
		t.Errorf("starts %v and %d minutes of driving", starts, tour.Driving)
	}
}

func TestAWaitThatSavesAReturnIsOnTheBoard(t *testing.T) {
	long := visit("Long", km(0, 4.5), 85)
	draw := visit("Draw", km(0, 4.5), 10)
	draw.Blood = true
	stops := clinics.Board(clinics.Of(listOf(byHand(long, draw, visit("After", km(0, 4.5), 40))...))).Tours[0].Stops
	if s := stops[1]; len(stops) != 4 || s.Arrive != care.At(9, 35) || s.NotBefore != care.At(9, 41) || s.Due != care.At(11, 0) || stops[3].Samples != 1 {
		t.Errorf("%+v", stops)
	}
}

func TestABreachIsInTheClinicsUnits(t *testing.T) {
	late := visit("Late", km(0, 4.5), 10)
	late.Window.To = care.At(8, 3)
	board := clinics.Board(clinics.Of(listOf(byHand(late)...)))
	if want := []care.Breach{{Rule: model.AfterWindow, At: care.At(8, 10), By: 7, Drawn: care.At(8, 10)}}; !slices.Equal(board.Tours[0].Breaches, want) {
		t.Errorf("%+v", board.Tours[0].Breaches)
	}
}

func TestEachUnplacedVisitGetsItsReason(t *testing.T) {
	rows := []importer.VisitRow{visit("fits", km(1, 0), 200)}
	for obstacle, spoil := range map[care.Obstacle]func(*importer.VisitRow){
		care.NoPosition:    func(v *importer.VisitRow) { v.Home = care.Address{Street: "somewhere"} },
		care.NoSkill:       func(v *importer.VisitRow) { v.Skills = []string{"IV"} },
		care.WindowTooSoon: func(v *importer.VisitRow) { v.Window.To = care.At(8, 1) },
		care.PastCutoffs:   func(v *importer.VisitRow) { v.Blood, v.Window.From = true, care.At(10, 55) },
		care.PastShifts:    func(v *importer.VisitRow) { v.Window.From = care.At(14, 0) },
		care.ToursFull:     func(v *importer.VisitRow) { v.Duration, v.CanWait = 100, true },
	} {
		row := visit(string(obstacle), km(1, 0), 10)
		spoil(&row)
		rows = append(rows, row)
	}
	board := clinics.Planned(clinics.Of(listOf(rows...)))
	for _, u := range board.Unplaced {
		if string(u.Obstacle) != u.Patient.Name {
			t.Errorf("%s is put down to %s", u.Patient.Name, u.Obstacle)
		}
	}
	if len(board.Unplaced) != 6 || !board.Unplaced[5].Visit.CanWait {
		t.Errorf("want six, and last the one that can wait: %+v", board.Unplaced)
	}
}

func TestSectorsFollowFromTheHomes(t *testing.T) {
	var rows []importer.VisitRow
	for i, sector := range []string{"West", "Middle", "East"} {
		for north := range 3 {
			row := visit(sector+string(rune('a'+north)), km(float64(4*i), float64(north)), 10)
			row.Sector = sector
			rows = append(rows, row)
		}
	}
	clinic := clinics.Of(listOf(append(rows, visit("Newcomer", km(7, 1), 10))...))
	problem := fixture.Must(fixture.Must(planning.NewDayModel(clinic, clinics.Date)).Problem())
	west := problem.Visits[0].Sector
	middle := problem.Visits[3].Sector
	east := problem.Visits[6].Sector
	if want := []model.SectorPair{{west, middle}, {middle, east}}; !slices.Equal(problem.Neighbours, want) || problem.Visits[9].Sector != east {
		t.Errorf("neighbours %v, newcomer in %s", problem.Neighbours, problem.Visits[9].Sector)
	}
	if areas := clinics.Board(clinic).Areas; len(areas) != 3 || math.Abs(areas[1].LabelPoint[0]-4000) > 300 {
		t.Errorf("areas: %+v", areas)
	}
}

func TestADayThatCannotBePlannedSaysWhy(t *testing.T) {
	for want, spoil := range map[error]func(*importer.List){
		planning.ErrNoVisits:      func(l *importer.List) { l.Visits = nil },
		planning.ErrNoNurses:      func(l *importer.List) { l.Nurses[0].Working = false },
		planning.ErrNoClinic:      func(l *importer.List) { l.Clinic = nil },
		planning.ErrTooManyVisits: func(l *importer.List) { l.Visits = slices.Repeat(l.Visits, care.MaxVisits+1) },
	} {
		list := listOf(visit("One", km(1, 1), 10))
		spoil(&list)
		if _, err := fixture.Must(planning.NewDayModel(clinics.Of(list), clinics.Date)).Problem(); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
