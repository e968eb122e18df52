package planning_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
	"tournee/internal/planning"
	"tournee/solver/model"
)

func TestSectorsFollowFromTheHomes(t *testing.T) {
	var rows []importer.VisitRow
	for i, sector := range []string{"West", "Middle", "East"} {
		for north := range 3 {
			row := clinics.Row(sector+string(rune('a'+north)), clinics.HomeAt(float64(4*i), float64(north)), 10)
			row.Sector = sector
			rows = append(rows, row)
		}
	}
	rows = append(rows, clinics.Row("Newcomer", clinics.HomeAt(7, 1), 10))
	c := clinics.Of(clinics.ListOf(rows...))

	problem := problemOf(c)

	west := problem.Visits[0].Sector
	middle := problem.Visits[3].Sector
	east := problem.Visits[6].Sector
	if want := []model.SectorPair{{west, middle}, {middle, east}}; !slices.Equal(problem.Neighbours, want) {
		t.Errorf("the neighbours are %v; want %v", problem.Neighbours, want)
	}
	if got := problem.Visits[9].Sector; got != east {
		t.Errorf("the newcomer is in sector %s; want %s", got, east)
	}
	if areas := clinics.Board(c).Areas; len(areas) != 3 || math.Abs(areas[1].LabelPoint.X()-4000) > 300 {
		t.Errorf("the areas are %+v; want three, and the second's label about 4 km east", areas)
	}
}

func TestADayThatCannotBePlannedSaysWhy(t *testing.T) {
	tests := []struct {
		name   string
		change func(*importer.List)
		want   error
	}{
		{name: "no visits", change: func(l *importer.List) { l.Visits = nil }, want: planning.ErrNoVisits},
		{name: "no nurses", change: func(l *importer.List) { l.Nurses[0].Working = false }, want: planning.ErrNoNurses},
		{name: "no clinic", change: func(l *importer.List) { l.Clinic = nil }, want: planning.ErrNoClinic},
		{
			name:   "too many visits",
			change: func(l *importer.List) { l.Visits = slices.Repeat(l.Visits, care.MaxVisits+1) },
			want:   planning.ErrTooManyVisits,
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			list := clinics.ListOf(clinics.Row("One", clinics.HomeAt(1, 1), 10))
			test.change(&list)
			if _, err := clinics.Model(clinics.Of(list)).Problem(); !errors.Is(err, test.want) {
				t.Errorf("got %v; want %v", err, test.want)
			}
		})
	}
}

// whoVisits plans Tuesday, and names the nurse who visits a patient, if any.
func whoVisits(c *care.Clinic, patient string) string {
	for _, tour := range clinics.Planned(c).Tours {
		if slices.ContainsFunc(tour.Stops, func(s care.Stop) bool { return s.Detail.Patient.Name == patient }) {
			return tour.Nurse.Name
		}
	}
	return ""
}

func TestThePlanFollowsListsHolidaysAndRefusals(t *testing.T) {
	c := clinics.Small(t, clinics.AnnRow)
	clinics.Add(t, c, "Nurse no.,Name,Status\n3,Carla,on call")
	aline := clinics.Nurse(c, "Aline")
	berthe := clinics.Nurse(c, "Berthe")
	carla := clinics.Nurse(c, "Carla")
	ann := clinics.Patient(c, "Ann").ID
	changeAnn := func(change func(*care.Patient)) func(*care.Edit) {
		return func(e *care.Edit) {
			p := e.Clinic.Patients[ann]
			change(&p)
			e.PutPatient(p)
		}
	}
	holiday := care.Absence{First: clinics.Today, Last: tuesday, Cover: aline}

	// Each step builds on those before it.
	steps := []struct {
		name string
		edit func(*care.Edit)
		want string
	}{
		{name: "Ann is on Aline's list", edit: func(*care.Edit) {}, want: "Aline"},
		{name: "Ann is on Berthe's list", edit: func(e *care.Edit) { e.SetFollowUp(berthe, ann) }, want: "Berthe"},
		{
			name: "Aline covers for Berthe",
			edit: func(e *care.Edit) { e.PutAbsence(berthe, care.Absence{}, holiday) },
			want: "Aline",
		},
		{
			name: "Ann is on the list of Carla, who costs 400 more while continuity is worth 100",
			edit: func(e *care.Edit) { e.SetFollowUp(carla, ann) },
			want: "Aline",
		},
		{name: "the follow-up is firm", edit: changeAnn(func(p *care.Patient) { p.Firm = true }), want: "Carla"},
		{
			name: "Carla is off",
			edit: func(e *care.Edit) { e.SetAttendance(tuesday, care.Attendance{}, carla) },
			want: "Aline",
		},
		{
			name: "Ann avoids Aline",
			edit: changeAnn(func(p *care.Patient) { p.Avoid = []care.NurseID{aline} }),
			want: "",
		},
		{
			name: "Berthe works after all",
			edit: func(e *care.Edit) { e.SetAttendance(tuesday, care.Attendance{Working: true}, berthe) },
			want: "Berthe",
		},
		{name: "Berthe leaves the staff", edit: func(e *care.Edit) { e.RemoveNurse(berthe) }, want: ""},
	}
	for _, step := range steps {
		c.Edit(step.edit)
		if got := whoVisits(c, "Ann"); got != step.want {
			t.Errorf("once %s, Ann is visited by %q; want %q", step.name, got, step.want)
		}
	}
}

func TestANursesOwnFactsReachTheProblem(t *testing.T) {
	c := planning.NewClinic()
	c.Edit(clinics.Fill)

	problem := problemOf(c)

	n := problem.Nurses[0]
	if n.Cost != 0 {
		t.Errorf("a nurse who is paid anyway costs %d; want 0", n.Cost)
	}
	if load := problem.Visits[0].Load; n.MaxLoad != 12 || load != 3 {
		t.Errorf("the nurse's maximum load is %d and the first visit's load %d; want 12 and 3", n.MaxLoad, load)
	}
	if n.StartPlace == 0 || n.EndPlace != n.StartPlace {
		t.Errorf("the nurse goes from place %d to %d; want both to be the home", n.StartPlace, n.EndPlace)
	}
	if want := model.Time(8*3600 + 900); n.Shift.From != want {
		t.Errorf("the shift starts at %d s; want %d", n.Shift.From, want)
	}
}
