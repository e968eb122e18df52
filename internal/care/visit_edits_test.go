package care_test

import (
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestWhatCannotWaitIsLeftOverOnlyOnceItsDayHasEnded(t *testing.T) {
	c := clinics.OneStreet(t, "Aline,regular", "A,10,,,,,,Aline", "Urgent,600,,,,,,", "Routine,600,,,,yes,,")
	tests := []struct {
		name  string
		today care.Date
		time  care.Clock
		want  int
	}{
		{name: "the day before", today: today, time: care.At(16, 0), want: 1},
		{name: "during the shift", today: tuesday, time: care.At(9, 0), want: 1},
		{name: "after the shift", today: tuesday, time: care.At(16, 0), want: 2},
		{name: "the day after", today: tuesday + 1, time: 0, want: 2},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c.Today = test.today
			c.Time = test.time
			if _, left := c.LeftOver(tuesday + 1); len(left) != test.want {
				t.Errorf("%d visits are left over; want %d", len(left), test.want)
			}
		})
	}
}

func TestUnservedVisitsAreOfferedOnceToTheNextDay(t *testing.T) {
	const friday = tuesday + 3
	c := clinics.Small(t, clinics.AnnRow+"8,Long,,46.02,-72,,600,,\n9,Longer,,46.02,-72,,700,,")
	clinics.Planned(c)
	c.Today = tuesday + 1
	from, left := c.LeftOver(friday)
	if from != tuesday || len(left) != 2 {
		t.Fatalf("%s left %+v; want two visits left on %s", from, left, tuesday)
	}

	c.Edit(func(e *care.Edit) {
		e.MoveVisits(from, friday, left[0].ID)
		e.DeclineVisits(from, left[1].ID)
	})

	if _, left := c.LeftOver(friday); len(left) != 0 {
		t.Errorf("still offered: %+v; want nothing", left)
	}
	if got := c.Day(friday).Due()[0].Duration; got != 600 {
		t.Errorf("the visit carried over lasts %d minutes; want 600", got)
	}
}

func TestWhatIsLeftOverIsTheSameTheMorningAfter(t *testing.T) {
	c := clinics.Small(t, clinics.AnnRow)
	clinics.Planned(c)
	c.Edit(func(e *care.Edit) {
		e.ChangeVisit(tuesday, clinics.VisitTo(c, "Ann"), care.Task{Duration: 20, Window: care.AnyTime, CanWait: true})
		e.PutAbsence(clinics.Nurse(c, "Aline"), care.Absence{}, care.Absence{First: tuesday, Last: tuesday})
		daily := care.Recurrence{Task: care.Task{Duration: 5, CanWait: true}, Rule: care.RecurrenceRule{Every: 1}}
		e.PutPatient(clinics.Patient(c, "Ann").WithRecurrence(daily))
	})
	for _, date := range []care.Date{today, tuesday + 1} {
		c.Today = date
		if _, left := c.LeftOver(tuesday + 1); len(left) != 2 {
			t.Errorf("on %s, left over: %+v; want two visits", date, left)
		}
	}
}

func TestAMovedVisitComesBackFromItsOtherDayAndMonthsDoNotOverflow(t *testing.T) {
	const march2 = tuesday + 70
	c := clinics.Small(t, clinics.AnnRow)
	id := clinics.VisitTo(c, "Ann")
	c.Edit(func(e *care.Edit) { e.MoveVisits(tuesday, march2, id) })

	c.Edit(func(e *care.Edit) { e.CancelVisits(tuesday, false, id) })

	c.Today = march2 + 29
	if visits := c.Day(march2).Visits; len(visits) != 0 {
		t.Errorf("2 March has %+v; want no visit", visits)
	}
	if got := len(c.Day(tuesday).Due()); got != 1 {
		t.Errorf("Tuesday has %d visits due; want 1", got)
	}
	if got, want := c.Expired(1), []care.Date{tuesday}; !slices.Equal(got, want) {
		t.Errorf("on 31 March, over a month old: %v; want %v", got, want)
	}
}

func TestAMovedVisitIsDueOnceAndACancelledOneNever(t *testing.T) {
	c := clinics.Small(t, clinics.AnnRow+clinics.BeaRow)
	checkDue := func(step string, want [3]int) {
		t.Helper()
		var got [3]int
		for i := range got {
			got[i] = len(c.Day(tuesday + care.Date(i)).Due())
		}
		if got != want {
			t.Errorf("%s, the visits due from Tuesday to Thursday are %v; want %v", step, got, want)
		}
	}
	moved := clinics.VisitTo(c, "Ann")
	cancelled := clinics.VisitTo(c, "Bea")

	c.Edit(func(e *care.Edit) {
		e.CancelVisits(tuesday, true, cancelled)
		e.MoveVisits(tuesday, tuesday+1, moved, cancelled)
	})
	checkDue("after one move", [3]int{0, 1, 0})

	c.Edit(func(e *care.Edit) { e.MoveVisits(tuesday+1, tuesday+2, c.Day(tuesday + 1).Visits[0].ID) })
	checkDue("after a second move", [3]int{0, 0, 1})

	c.Edit(func(e *care.Edit) { e.CancelVisits(tuesday, false, moved) })
	checkDue("once it is brought back", [3]int{1, 0, 0})
}
