package desk_test

import (
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/planning"
	"tournee/solver"
)

// plannedDays has Aline see Ann and Bea on three days, while Berthe has no tour.
func plannedDays(t *testing.T) (o *office, aline, berthe care.NurseID) {
	o = newOffice(t, planning.NewClinic(), nil)
	fixture.Must(o.Import(clinics.Read("Clinic,Latitude,Longitude\nOurs,46,-72", "Nurse no.,Name\n1,Aline\n2,Berthe",
		"Name,Latitude,Longitude,Duration,Days,Follow-up nurse,From\n"+
			"Ann,46.04,-72,30,every day,1,\nBea,46.04,-72,30,every day,1,11:00"), desk.Intake{}))
	for _, day := range []care.Date{date + 2, date + 1, date} {
		fixture.OK(t, o.GoTo(day))
		o.start(solver.Options{Iterations: 20, Workers: 1})
		fixture.OK(t, o.finish())
	}
	return o, o.Clinic().NurseList()[0].ID, o.Clinic().NurseList()[1].ID
}

func (o *office) mendAll() (results []desk.Mended) {
	var dates []care.Date
	for _, impact := range o.ToMend() {
		dates = append(dates, impact.Date)
	}
	o.Mend(o.t.Context(), solver.Options{Iterations: 20, Workers: 1}, dates, func(all []desk.Mended) { results = all })
	o.workUntil(func() bool { return results != nil })
	return results
}

func TestAnAbsenceNamesThePlannedDaysAndTheyAreMendedInOneStep(t *testing.T) {
	o, aline, berthe := plannedDays(t)
	o.do(func(e *care.Edit) { e.Pin(date+2, aline, e.Clinic.Day(date + 2).Visits[0].ID) })
	fixture.OK(t, o.GoTo(date+1))
	fixture.OK(t, o.HandOut())
	fixture.OK(t, o.GoTo(date))

	o.do(func(e *care.Edit) { e.PutAbsence(aline, care.Absence{}, care.Absence{First: date + 1, Last: date + 9}) })

	if got, want := o.Affected(), []care.Date{date + 1, date + 2}; !slices.Equal(got, want) {
		t.Fatalf("affected %v; want %v", got, want)
	}
	if days := o.ToMend(); len(days) != 2 || !days[0].Pending || days[1].Pending || days[1].Unplaced != 2 {
		t.Fatalf("to mend: %+v; want a printed day and another, with two visits to place", days)
	}
	results := o.mendAll()
	for _, r := range results {
		if moves := r.Changes.Moves; r.Err != nil || len(moves) != 2 || moves[0].From.ID != aline || moves[0].To.ID != berthe {
			t.Errorf("%s: error %v, moves %+v; want both visits from Aline to Berthe", r.Date, r.Err, moves)
		}
	}
	if len(o.ToMend()) > 0 || results[0].Reprint != 2 || results[1].Reprint != 0 {
		t.Errorf("still to mend: %+v; sheets %d and %d, want 2 and 0", o.ToMend(), results[0].Reprint, results[1].Reprint)
	}
	fixture.OK(t, o.Undo())
	if len(o.ToMend()) != 2 {
		t.Errorf("after one Undo %d days are to mend; want both again", len(o.ToMend()))
	}
	fixture.OK(t, o.Undo())
	if len(o.ToMend()) > 0 {
		t.Errorf("without the absence, %+v is still to mend", o.ToMend())
	}
}

func TestAChangeThatTouchesNoPlanNamesNoDay(t *testing.T) {
	o, _, berthe := plannedDays(t)
	o.do(func(e *care.Edit) { e.PutAbsence(berthe, care.Absence{}, care.Absence{First: date, Last: date + 9}) })
	if len(o.Affected())+len(o.ToMend()) > 0 {
		t.Errorf("affected %v, to mend %+v; want none, since Berthe has no tour", o.Affected(), o.ToMend())
	}
}

func TestAMendOfTodayLeavesWhatIsAlreadyMade(t *testing.T) {
	o, aline, _ := plannedDays(t)
	o.setClock(date, 10)
	o.do(func(e *care.Edit) {
		for _, p := range e.Clinic.PatientList() {
			p.FollowUp = 0
			p.Avoid = []care.NurseID{aline}
			e.PutPatient(p)
		}
	})

	moves := o.mendAll()[0].Changes.Moves

	if len(moves) != 1 || moves[0].Detail.Patient.Name != "Bea" {
		t.Errorf("moved %+v; want only Bea, since Ann was seen at 8:10", moves)
	}
}

func TestAMendGivesAVisitToItsNewFollowUpNurse(t *testing.T) {
	o, _, berthe := plannedDays(t)
	ann := o.Day().Visits[0]
	bea := o.Day().Visits[1]
	o.do(func(e *care.Edit) {
		extra := e.AddVisit(date, bea.Patient, care.Task{Duration: 5, Window: care.AnyTime})
		e.MoveVisit(date, extra, care.InsertionPoint{Nurse: berthe})
	})
	o.do(func(e *care.Edit) { e.SetFollowUp(berthe, ann.Patient) })

	results := o.mendAll()

	if moves := results[0].Changes.Moves; len(results) != 1 || len(moves) != 1 || moves[0].To.ID != berthe {
		t.Errorf("%d days, with the moves %+v; want Ann to Berthe, on the one day that she has a tour", len(results), moves)
	}
}

func TestANewFollowUpNurseShowsOnAPrintedDay(t *testing.T) {
	for name, also := range map[string]func(*care.Edit){
		"alone": func(*care.Edit) {},
		"with a change that is not taken in": func(e *care.Edit) {
			settings := e.Clinic.Settings
			settings.Driving.Parking++
			e.PutSettings(settings)
		},
	} {
		t.Run(name, func(t *testing.T) {
			o, _, berthe := plannedDays(t)
			fixture.OK(t, o.HandOut())
			call := o.Board().Tours[0].Stops[0].Detail

			o.do(func(e *care.Edit) {
				also(e)
				e.SetFollowUp(berthe, call.Patient.ID)
			})

			now, _ := o.Board().Detail(call.Visit.ID)
			if now.OwnNurse != "Berthe" || o.Board().Summary().WithOwnNurse != 1 || o.PrintStatus().Sheets() > 0 {
				t.Errorf("followed by %q, %+v; want Berthe, and no sheet to print", now.OwnNurse, o.PrintStatus())
			}
			if days := o.Affected(); len(days) != 3 {
				t.Errorf("affected: %v; want each of the three days", days)
			}
		})
	}
}
