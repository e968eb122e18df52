package desk_test

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/planning"
	"tournee/internal/store"
)

// setClock moves the office's clock to an hour of a day.
func (o *office) setClock(day care.Date, hour int) {
	midnight := day.Time()
	now := time.Date(midnight.Year(), midnight.Month(), midnight.Day(), hour, 0, 0, 0, time.Local)
	o.Now = func() time.Time { return now }
}

// shown is all that the window shows of a day's plan.
func (o *office) shown(day care.Date) string {
	looking := o.Date()
	fixture.OK(o.t, o.GoTo(day))
	text := fixture.Must(json.MarshalIndent(o.Board(), "", " "))
	fixture.OK(o.t, o.GoTo(looking))
	return string(text)
}

// upheaval changes all that a plan is worked out from.
func upheaval(gone care.NurseID) func(*care.Edit) {
	return func(e *care.Edit) {
		e.RemoveNurse(gone)
		settings := e.Clinic.Settings
		settings.Driving.Parking += 6
		settings.Cutoffs = []care.Clock{care.At(9, 0)}
		e.PutSettings(settings)
		for _, n := range e.Clinic.NurseList() {
			e.PutAbsence(n.ID, care.Absence{}, care.Absence{First: date - 9, Last: date + 9})
		}
		for _, p := range e.Clinic.PatientList() {
			p.Name += " Renamed"
			p.Home.Position[0] += 0.01
			task := care.Task{Duration: 5, Window: care.AnyTime}
			e.PutPatient(p.WithRecurrence(care.Recurrence{Task: task, Rule: care.RecurrenceRule{Every: 1}}))
		}
	}
}

func TestADayThatIsOverKeepsWhatItWas(t *testing.T) {
	for name, day := range map[string]care.Date{"the same afternoon": date, "a month later": date + 30} {
		t.Run(name, func(t *testing.T) {
			o := keptOffice(t)
			want := o.shown(date)
			tour := o.Board().Tours[0]
			o.setClock(day, 16)

			o.do(upheaval(tour.Nurse.ID))
			fixture.OK(t, o.UseMap(desk.SampleMap()))
			o = o.restart()

			if o.shown(date) != want {
				t.Errorf("the day has changed: now %+v", o.Board().Summary())
			}
			past, _ := o.Clinic().PastVisits(tour.Stops[0].Detail.Patient.ID, 1)
			if past[0].Nurse.Name != tour.Nurse.Name {
				t.Errorf("her last visit was by %q; want %q", past[0].Nurse.Name, tour.Nurse.Name)
			}
		})
	}
}

func TestACorrectionOfAPastDayChangesOnlyWhatSheCorrects(t *testing.T) {
	o := keptOffice(t)
	before := o.Board()
	o.setClock(date+30, 9)
	o.do(upheaval(before.Tours[0].Nurse.ID))
	fixture.OK(t, o.UseMap(desk.SampleMap()))
	corrected := before.Tours[1]

	o.do(func(e *care.Edit) { e.CancelVisits(date, true, corrected.Stops[0].Detail.Visit.ID) })

	if s := o.Board().Summary(); s.Placed != 91 || s.Visits != 91 || s.Nurses != len(before.Tours) {
		t.Errorf("got %+v; want all tours, less one visit", s)
	}
	for _, move := range append(o.Board().DiffFrom(before).Retimed, o.Board().DiffFrom(before).Moves...) {
		if move.To.ID != corrected.Nurse.ID {
			t.Errorf("a visit of %s has changed; want only those of %s", move.To.Name, corrected.Nurse.Name)
		}
	}
	fixture.OK(t, o.Undo())
	if !o.Board().PrintsAs(before) {
		t.Error("Undo does not bring the day back as it was")
	}
}

func TestAPastDayIsUpdatedOnlyIfSheAsks(t *testing.T) {
	o := keptOffice(t)
	tour := o.Board().Tours[0]
	o.setClock(date, 16)
	o.do(func(e *care.Edit) { e.RemoveNurse(tour.Nurse.ID) })

	o.do(func(e *care.Edit) { e.Refresh(date) })

	if left := len(o.Board().Unplaced); left != tour.Visits() || !o.Clinic().Over(date) {
		t.Errorf("%d visits are unplaced; want her %d, on a day that is still over", left, tour.Visits())
	}
}

func TestUndoDoesNotReachIntoADayThatHasEnded(t *testing.T) {
	o := keptOffice(t)
	want := o.shown(date)
	o.setClock(date+1, 0)

	if err := o.Undo(); !errors.Is(err, desk.ErrDayEnded) || o.shown(date) != want {
		t.Errorf("Undo gives %v; want a refusal, and the day as it was", err)
	}
}

func TestTheDaysThatAWrongClockClosedOpenAgainAtHerWord(t *testing.T) {
	o := keptOffice(t)
	tour := o.Board().Tours[0]
	o.setClock(date+3650, 9)
	fixture.OK(t, o.GoTo(date))
	o.setClock(date-1, 16)
	o.do(func(e *care.Edit) { e.RemoveNurse(tour.Nurse.ID) })
	if !o.Clinic().ClockWentBack() {
		t.Fatal("the clock is not in doubt")
	}

	o.do((*care.Edit).TrustClock)

	for _, today := range []care.Date{date - 1, date + 3} {
		o.setClock(today, 16)
		fixture.OK(t, o.GoTo(date))
		if left := len(o.Board().Unplaced); left != tour.Visits() {
			t.Errorf("on %s, %d visits are unplaced; want her %d", today, left, tour.Visits())
		}
	}
}

func TestAClockThatIsBehindRewritesNoDay(t *testing.T) {
	for name, wrong := range map[string]care.Date{"on the planned morning": date, "years back": date - 9000} {
		t.Run(name, func(t *testing.T) {
			o := keptOffice(t)
			want := o.shown(date)
			nurse := o.Board().Tours[0].Nurse.ID
			o.setClock(date+9, 9)
			o.do(upheaval(nurse))
			days := len(o.Clinic().Days)

			o.setClock(wrong, 9)
			o.do(upheaval(o.Clinic().NurseList()[0].ID))
			o.setClock(date+9, 10)

			if o.shown(date) != want || len(o.Clinic().Days) != days {
				t.Errorf("the day shows %+v, and %d days became %d", o.Board().Summary(), days, len(o.Clinic().Days))
			}
		})
	}
}

func TestARestoreBringsBackTheDaysThatAWrongClockErased(t *testing.T) {
	o := keptOffice(t)
	fixture.OK(t, o.KeepDays(false, 12))
	fixture.OK(t, o.File().BackUp())
	path := o.File().Path()
	backup := store.Backups(path)[0]
	o.setClock(date+3650, 9)
	fixture.OK(t, errors.Join(o.GoTo(date), o.RunMaintenance(), o.Close()))

	fixture.OK(t, store.Restore(path, backup, nil, clinics.Now))

	file, clinic, err := store.Open(path, nil, clinics.Now)
	fixture.OK(t, errors.Join(err, file.Close()))
	if o.Clinic().Planned(date) || !clinic.Planned(date) {
		t.Errorf("planned before the restore: %v, and after: %v; want only after", o.Clinic().Planned(date), clinic.Planned(date))
	}
}

func TestAListOfSeveralDaysLeavesThoseThatAreOver(t *testing.T) {
	const head = "Name,Latitude,Longitude,Duration,Date\nAnn,46.9,-71.9,20,2026-12-22\nAnn,46.9,-71.9,20,2026-12-24\n"
	o := newOffice(t, planning.NewClinic(), nil)
	fixture.Must(o.Import(clinics.Read(head+"Bea,46.9,-71.9,20,2026-12-22\nBea,46.9,-71.9,20,2026-12-24"), desk.Intake{}))
	o.setClock(date+1, 9)
	fixture.OK(t, o.GoTo(date+1))
	later := clinics.Read(head)

	fixture.Must(o.Import(later, desk.Intake{}))

	past := len(o.Clinic().Day(date).Visits)
	coming := len(o.Clinic().Day(date + 2).Visits)
	if past != 2 || coming != 1 || len(later.Problems) != 1 || o.Date() != date+2 {
		t.Errorf("%d past and %d coming visits, on %s, with %+v; want 2, 1 and a warning", past, coming, o.Date(), later.Problems)
	}
}

func TestUndoLeavesNoPastVisitWithoutItsPatient(t *testing.T) {
	o := newOffice(t, planning.NewClinic(), nil)
	daily := care.Recurrence{Task: care.Task{Duration: 5, Window: care.AnyTime}, Rule: care.RecurrenceRule{Every: 1}}
	o.do(func(e *care.Edit) { e.PutPatient(care.Patient{Name: "Ann"}.WithRecurrence(daily)) })
	o.setClock(date+1, 9)

	if err := o.Undo(); !errors.Is(err, desk.ErrDayEnded) || len(o.Clinic().Patients) != 1 {
		t.Errorf("Undo gives %v; want a refusal, since she was due a visit since", err)
	}
}

func TestAPrintedDayDoesNotRecordTheTourOfANurseWhoWasAway(t *testing.T) {
	o := keptOffice(t)
	away := o.Board().Tours[0]
	fixture.OK(t, o.HandOut())
	o.do(func(e *care.Edit) { e.PutAbsence(away.Nurse.ID, care.Absence{}, care.Absence{First: date, Last: date}) })
	o.setClock(date+1, 9)

	results := o.mendAll()

	fixture.OK(t, o.GoTo(date))
	_, left := o.Clinic().LeftOver(date + 1)
	if len(o.Board().Unplaced) != away.Visits() || len(left) != away.Visits() {
		t.Errorf("%d visits are unplaced and %d left over; want her %d", len(o.Board().Unplaced), len(left), away.Visits())
	}
	if !errors.Is(results[0].Err, desk.ErrDayOver) {
		t.Errorf("yesterday's offer to mend gives %v; want a refusal", results[0].Err)
	}
}

func TestAMovedVisitThatWasMadeStaysWhereItWasMade(t *testing.T) {
	for name, c := range map[string]struct {
		today      care.Date
		hour       int
		planned    bool
		comesBack  bool
		staysThere bool
	}{
		"still to come":    {date - 1, 16, true, true, false},
		"made this day":    {date, 12, true, false, true},
		"made yesterday":   {date + 1, 9, true, false, true},
		"missed yesterday": {date + 1, 9, false, true, true},
	} {
		t.Run(name, func(t *testing.T) {
			o := smallOffice(t)
			var id care.VisitID
			o.do(func(e *care.Edit) {
				id = e.AddVisit(date+5, e.Clinic.PatientList()[0].ID, care.Task{Duration: 5, Window: care.AnyTime})
				e.MoveVisits(date+5, date, id)
				e.PutPlan(date, &care.Plan{})
			})
			moved := o.Clinic().Day(date + 5).Visits[0].MovedAs
			if c.planned {
				o.do(func(e *care.Edit) { e.MoveVisit(date, moved, care.InsertionPoint{Nurse: e.Clinic.NurseList()[1].ID}) })
			}
			o.setClock(c.today, c.hour)

			o.do(func(e *care.Edit) { e.CancelVisits(date+5, false, id) })

			_, there := o.Board().Detail(moved)
			back := len(o.Clinic().Day(date+5).Due()) == 1
			if back != c.comesBack || there != c.staysThere {
				t.Errorf("back %v, still there %v; want %v and %v", back, there, c.comesBack, c.staysThere)
			}
			_, left := o.Clinic().LeftOver(date + 1)
			for _, v := range left {
				if v.ID == moved {
					t.Error("it is offered as left over too")
				}
			}
		})
	}
}

func TestAClinicOfTheReleaseKeepsItsPastDays(t *testing.T) {
	path := filepath.Join(t.TempDir(), "clinic.tournee")
	fixture.OK(t, os.WriteFile(path, fixture.Must(os.ReadFile("../store/testdata/format-1.tournee")), 0o600))
	later := func() time.Time { return clinics.Now().AddDate(0, 1, 0) }
	file, clinic, err := store.Open(path, store.KeyOf("été 1"), later)
	fixture.OK(t, err)
	printed := clinic.Printed(date)[0].Board
	o := newOfficeAt(t, clinic, file, later)

	o.do(upheaval(printed.Tours[0].Nurse.ID))

	if !o.Board().PrintsAs(&printed) {
		t.Errorf("the day shows %+v; want it as printed, %+v", o.Board().Summary(), printed.Summary())
	}
}

func TestErasingReachesDaysThatAreOverAndVisitsTakenOffASheet(t *testing.T) {
	o := keptOffice(t)
	stop := o.Board().Tours[0].Stops[0]
	fixture.OK(t, o.HandOut())
	o.do(func(e *care.Edit) { e.TakeOff(date, stop.Detail.Visit.ID) })
	fixture.OK(t, o.HandOut())
	o.setClock(date+2, 9)

	fixture.OK(t, o.ErasePatients(false, stop.Detail.Patient.ID))

	longitude := string(fixture.Must(json.Marshal(stop.Position[0])))
	for _, trace := range []string{stop.Detail.Patient.Name, stop.Detail.Address.Street, longitude} {
		if strings.Contains(clinics.Dump(o.Clinic()), trace) {
			t.Errorf("%q is still there", trace)
		}
	}
}
