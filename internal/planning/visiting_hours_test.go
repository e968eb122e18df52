package planning_test

import (
	"fmt"
	"testing"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/planning"
)

// withShifts has one visit of 30 minutes to X, 10 minutes from the clinic. The cells of its nurses are name, start and
// end. Those of the visit are care, from, to, preferred time and nurse. "Bedtime" has visiting hours of its own.
func withShifts(t *testing.T, nurses, visit string) *care.Clinic {
	t.Helper()
	return clinics.FromTables(t,
		"Clinic,Latitude,Longitude\nOurs,46,-72",
		"Name,Start,End\n"+nurses,
		"Care,Usual duration,Visiting hours\nBedtime,30,19:00-22:00",
		"Name,Latitude,Longitude,Duration,Care,From,To,Preferred time,Assigned nurse\nX,46.04,-72,30,"+visit)
}

func TestAVisitWithoutAWindowKeepsToTheVisitingHours(t *testing.T) {
	const (
		day     = "Aline,8:00,12:00\n"
		evening = "Eve,16:00,24:00\n"
		night   = "Nox,0:00,8:00\n"
	)
	tests := []struct{ name, nurses, visit, want string }{
		{name: "it ends by 18:00", nurses: day + evening, visit: ",,,,", want: "07:00-17:30"},
		{name: "nobody works outside the hours", nurses: day, visit: ",,,,", want: "any time"},
		{name: "nobody works within them", nurses: "Eve,18:00,24:00", visit: ",,,,", want: "any time"},
		{name: "its own window comes first", nurses: day + evening, visit: ",21:00,21:30,,", want: "21:00-21:30"},
		{name: "an afternoon ends with the hours", nurses: day + evening, visit: ",13:00,,,", want: "13:00-17:30"},
		{name: "from 17:00 asks for the evening", nurses: day + evening, visit: ",17:00,,,", want: "17:00-24:00"},
		{name: "by 10:00 is not at night", nurses: day + night, visit: ",,10:00,,", want: "07:00-10:00"},
		{name: "a preferred time is allowed", nurses: day + evening, visit: ",,,19:00-20:00,", want: "07:00-20:00"},
		{name: "its kind has hours of its own", nurses: day + evening, visit: "Bedtime,,,,", want: "19:00-21:30"},
		{name: "nobody works within its kind's", nurses: day, visit: "Bedtime,,,,", want: "any time"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			window := problemOf(withShifts(t, test.nurses, test.visit)).Visits[0].Window
			got := "any time"
			if window != nil {
				got = fmt.Sprint(care.Clock(window.From/60), "-", care.Clock(window.To/60))
			}
			if got != test.want {
				t.Errorf("it may start %s; want %s", got, test.want)
			}
		})
	}
}

func TestAVisitPutOutsideTheVisitingHoursSaysSo(t *testing.T) {
	c := withShifts(t, "Aline,8:00,12:00\nEve,19:00,24:00", ",,,,Eve")
	fixture.Contains(t, stopsOf(c, "Eve"), "starts at 19:10, 1 h 40 too late for the visiting hours")

	c.Edit(func(e *care.Edit) { e.Pin(tuesday, clinics.Nurse(c, "Eve"), clinics.VisitTo(c, "X")) })
	unplaced := clinics.Planned(c).Unplaced[0]
	fixture.Contains(t, describe.Obstacle(i18n.English, unplaced), "outside the visiting hours")
}

func TestALittleLeewayOnTheVisitingHoursIsOffered(t *testing.T) {
	c := withShifts(t, "Eve,17:30,24:00", ",,,,")
	clinics.Planned(c)

	r := remediesForX(c)[0]

	if r.Kind != planning.OutOfHours || r.By != 15 || r.Start != care.At(17, 40) {
		t.Errorf("got %s by %d, at %s; want 15 minutes out of hours, at 17:40", r.Kind, r.By, r.Start)
	}
}
