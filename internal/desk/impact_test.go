package desk_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/routesheet"
)

func TestAChangeThatTouchesNoPlanNamesNoDay(t *testing.T) {
	d, _, berthe := threeDayDesk(t)

	d.do(markAway(berthe, date, date+9))

	if got := d.Affected(); len(got) > 0 {
		t.Errorf("the affected days are %v; want none, since Berthe has no tour", got)
	}
	if got := d.ToMend(); len(got) > 0 {
		t.Errorf("the days to mend are %+v; want none, since Berthe has no tour", got)
	}
}

func TestANewFollowUpNurseShowsOnAPrintedDay(t *testing.T) {
	for _, tc := range []struct {
		name        string
		otherChange func(*care.Edit)
	}{
		{name: "alone", otherChange: func(*care.Edit) {}},
		{name: "with a change that is not taken in", otherChange: func(e *care.Edit) {
			settings := e.Clinic.Settings
			settings.Driving.Parking++
			e.PutSettings(settings)
		}},
	} {
		t.Run(tc.name, func(t *testing.T) {
			d, _, berthe := threeDayDesk(t)
			fixture.OK(t, d.HandOut(routesheet.Options{}))
			printed := d.Board().Tours[0].Stops[0].Detail

			d.do(func(e *care.Edit) {
				tc.otherChange(e)
				e.SetFollowUp(berthe, printed.Patient.ID)
			})

			if shown, _ := d.Board().Detail(printed.Visit.ID); shown.OwnNurse != "Berthe" {
				t.Errorf("the follow-up nurse is %q; want Berthe", shown.OwnNurse)
			}
			if got := d.Board().Summary().WithOwnNurse; got != 1 {
				t.Errorf("%d visits are with their follow-up nurse; want 1", got)
			}
			if got := d.PrintStatus().Sheets(); got > 0 {
				t.Errorf("%d sheets are to be printed again; want none", got)
			}
			if got := d.Affected(); len(got) != 3 {
				t.Errorf("the affected days are %v; want all three", got)
			}
		})
	}
}
