package desk_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/store"
)

// changeEverything removes a nurse, and changes all else that a plan is worked out from.
func changeEverything(removed care.NurseID) func(*care.Edit) {
	return func(e *care.Edit) {
		e.RemoveNurse(removed)

		settings := e.Clinic.Settings
		settings.Driving.Parking += 6
		settings.Cutoffs = []care.Clock{care.At(9, 0)}
		e.PutSettings(settings)

		for _, nurse := range e.Clinic.NurseList() {
			e.PutAbsence(nurse.ID, care.Absence{}, care.Absence{First: date - 9, Last: date + 9})
		}
		for _, patient := range e.Clinic.PatientList() {
			patient.Name += " Renamed"
			patient.Home.Position[0] += 0.01
			e.PutPatient(patient.WithRecurrence(dailyCare))
		}
	}
}

func TestTheFirstCommandAfterMidnightKnowsTheDate(t *testing.T) {
	d := sampleDesk(t)
	d.setClock(date, 16)

	var today care.Date
	d.do(func(e *care.Edit) { today = e.Clinic.Today })

	if today != date {
		t.Errorf("the command takes %s for today; want %s", today, date)
	}
}

func TestADayThatIsOverKeepsWhatItWas(t *testing.T) {
	skipIfShort(t)
	for _, tc := range []struct {
		name  string
		today care.Date
	}{
		{name: "the same afternoon", today: date},
		{name: "a month later", today: date + 30},
	} {
		t.Run(tc.name, func(t *testing.T) {
			d := savedDesk(t)
			want := d.boardJSON(date)
			tour := d.Board().Tours[0]
			d.setClock(tc.today, 16)

			d.do(changeEverything(tour.Nurse.ID))
			fixture.OK(t, d.UseMap(desk.SampleMap()))
			d = d.restart()

			d.checkBoard(date, want)
			past, _ := d.Clinic().PastVisits(tour.Stops[0].Detail.Patient.ID, 1)
			if got := past[0].Nurse.Name; got != tour.Nurse.Name {
				t.Errorf("the patient's last visit was by %q; want %q", got, tour.Nurse.Name)
			}
		})
	}
}

func TestACorrectionOfAPastDayChangesOnlyTheCorrectedTour(t *testing.T) {
	d := savedDesk(t)
	before := d.Board()
	d.setClock(date+30, 9)
	d.do(changeEverything(before.Tours[0].Nurse.ID))
	fixture.OK(t, d.UseMap(desk.SampleMap()))
	corrected := before.Tours[1]

	d.do(func(e *care.Edit) { e.CancelVisits(date, true, corrected.Stops[0].Detail.Visit.ID) })

	summary := d.Board().Summary()
	if want := sampleVisits - 1; summary.Placed != want || summary.Visits != want {
		t.Errorf("%d of %d visits are placed; want all of %d", summary.Placed, summary.Visits, want)
	}
	if summary.Nurses != len(before.Tours) {
		t.Errorf("the day has %d tours; want %d", summary.Nurses, len(before.Tours))
	}
	diff := d.Board().DiffFrom(before)
	for _, move := range slices.Concat(diff.Retimed, diff.Moves) {
		if move.To.ID != corrected.Nurse.ID {
			t.Errorf("a visit of %s has changed; want only those of %s", move.To.Name, corrected.Nurse.Name)
		}
	}

	fixture.OK(t, d.Undo())
	if !d.Board().PrintsAs(before) {
		t.Errorf("after Undo, the day shows %+v; want it as it was, %+v", d.Board().Summary(), before.Summary())
	}
}

func TestAPastDayIsUpdatedOnlyOnRequest(t *testing.T) {
	d := savedDesk(t)
	tour := d.Board().Tours[0]
	d.setClock(date, 16)
	d.do(func(e *care.Edit) { e.RemoveNurse(tour.Nurse.ID) })

	d.do(func(e *care.Edit) { e.Refresh(date) })

	if got := len(d.Board().Unplaced); got != tour.Visits() {
		t.Errorf("%d visits are unplaced; want the removed nurse's %d", got, tour.Visits())
	}
	if !d.Clinic().Over(date) {
		t.Error("the day is open again; want it still over")
	}
}

func TestTrustingTheClockReopensTheDaysThatAWrongClockClosed(t *testing.T) {
	d := savedDesk(t)
	tour := d.Board().Tours[0]
	d.setClock(date+3650, 9)
	d.goTo(date)
	d.setClock(date-1, 16)
	d.do(func(e *care.Edit) { e.RemoveNurse(tour.Nurse.ID) })
	if !d.Clinic().ClockWentBack() {
		t.Fatal("ClockWentBack is false; want true, ten years before the last closing")
	}

	d.do((*care.Edit).TrustClock)

	for _, today := range []care.Date{date - 1, date + 3} {
		d.setClock(today, 16)
		d.goTo(date)
		if got := len(d.Board().Unplaced); got != tour.Visits() {
			t.Errorf("on %s, %d visits are unplaced; want the removed nurse's %d", today, got, tour.Visits())
		}
	}
}

func TestAClockThatIsBehindRewritesNoDay(t *testing.T) {
	skipIfShort(t)
	for _, tc := range []struct {
		name      string
		wrongDate care.Date
	}{
		{name: "on the planned morning", wrongDate: date},
		{name: "years back", wrongDate: date - 9000},
	} {
		t.Run(tc.name, func(t *testing.T) {
			d := savedDesk(t)
			wantBoard := d.boardJSON(date)
			d.setClock(date+9, 9)
			d.do(changeEverything(d.Board().Tours[0].Nurse.ID))
			wantDays := len(d.Clinic().Days)

			d.setClock(tc.wrongDate, 9)
			d.do(changeEverything(d.Clinic().NurseList()[0].ID))
			d.setClock(date+9, 10)

			d.checkBoard(date, wantBoard)
			if got := len(d.Clinic().Days); got != wantDays {
				t.Errorf("%d days are stored; want %d", got, wantDays)
			}
		})
	}
}

// Each case brings a visit forward by five days, and later restores it on its first day.
func TestAMovedVisitThatWasMadeStaysWhereItWasMade(t *testing.T) {
	const firstDay = date + 5
	for _, tc := range []struct {
		name   string
		today  care.Date
		hour   int
		placed bool
		// wantBack is for the visit's first day, and wantStays for the day that it was moved to.
		wantBack, wantStays bool
	}{
		{name: "still to come", today: date - 1, hour: 16, placed: true, wantBack: true},
		{name: "made this day", today: date, hour: 12, placed: true, wantStays: true},
		{name: "made yesterday", today: date + 1, hour: 9, placed: true, wantStays: true},
		{name: "missed yesterday", today: date + 1, hour: 9, wantBack: true, wantStays: true},
	} {
		t.Run(tc.name, func(t *testing.T) {
			d := smallDesk(t)
			var original care.VisitID
			d.do(func(e *care.Edit) {
				original = e.AddVisit(firstDay, e.Clinic.PatientList()[0].ID, shortTask)
				e.MoveVisits(firstDay, date, original)
				e.PutPlan(date, &care.Plan{})
			})
			moved := d.Clinic().Day(firstDay).Visits[0].MovedAs
			if tc.placed {
				to := care.InsertionPoint{Nurse: d.Clinic().NurseList()[1].ID}
				d.do(func(e *care.Edit) { e.MoveVisit(date, moved, to) })
			}
			d.setClock(tc.today, tc.hour)

			d.do(func(e *care.Edit) { e.CancelVisits(firstDay, false, original) })

			if back := len(d.Clinic().Day(firstDay).Due()) == 1; back != tc.wantBack {
				t.Errorf("due on its first day: %v; want %v", back, tc.wantBack)
			}
			if _, stays := d.Board().Detail(moved); stays != tc.wantStays {
				t.Errorf("on the day that it was moved to: %v; want %v", stays, tc.wantStays)
			}
			_, leftOver := d.Clinic().LeftOver(date + 1)
			for _, visit := range leftOver {
				if visit.ID == moved {
					t.Error("the visit is among those left over; want it not offered again")
				}
			}
		})
	}
}

func TestAClinicFileOfFormat1KeepsItsPastDays(t *testing.T) {
	path := filepath.Join(t.TempDir(), "clinic.tournee")
	released := fixture.Must(os.ReadFile("../store/testdata/format-1.tournee"))
	fixture.OK(t, os.WriteFile(path, released, 0o600))
	aMonthLater := func() time.Time { return clinics.Now().AddDate(0, 1, 0) }
	file, clinic, err := store.Open(path, store.KeyOf("été 1"), aMonthLater)
	fixture.OK(t, err)
	printed := clinic.Printed(date)[0].Board
	d := newDeskWithClock(t, clinic, file, aMonthLater)

	d.do(changeEverything(printed.Tours[0].Nurse.ID))

	if !d.Board().PrintsAs(&printed) {
		t.Errorf("the day shows %+v; want it as printed, %+v", d.Board().Summary(), printed.Summary())
	}
}
