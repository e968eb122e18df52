package care_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/planning"
)

// withShifts has one visit of 30 minutes, 10 minutes from the clinic. Its cells are care, from, to, preferred time and
// nurse. "Bedtime" has visiting hours of its own.
func withShifts(t *testing.T, nurses, cells string) *care.Clinic {
	c := planning.NewClinic()
	take(t, c, false, "Clinic,Latitude,Longitude\nOurs,46,-72", "Name,Start,End\n"+nurses,
		"Care,Usual duration,Visiting hours\nBedtime,30,19:00-22:00",
		"Name,Latitude,Longitude,Duration,Care,From,To,Preferred time,Assigned nurse\nX,46.04,-72,30,"+cells)
	return c
}

func TestAVisitWithoutAWindowKeepsToTheVisitingHours(t *testing.T) {
	const day, evening, night = "Aline,8:00,12:00\n", "Eve,16:00,24:00\n", "Nox,0:00,8:00\n"
	for name, c := range map[string]struct{ nurses, cells, want string }{
		"it ends by 18:00":                 {day + evening, ",,,,", "07:00-17:30"},
		"nobody works outside the hours":   {day, ",,,,", "any time"},
		"nobody works within them":         {"Eve,18:00,24:00", ",,,,", "any time"},
		"its own window comes first":       {day + evening, ",21:00,21:30,,", "21:00-21:30"},
		"an afternoon ends with the hours": {day + evening, ",13:00,,,", "13:00-17:30"},
		"from 17:00 asks for the evening":  {day + evening, ",17:00,,,", "17:00-24:00"},
		"by 10:00 is not at night":         {day + night, ",,10:00,,", "07:00-10:00"},
		"a preferred time is allowed":      {day + evening, ",,,19:00-20:00,", "07:00-20:00"},
		"its kind has hours of its own":    {day + evening, "Bedtime,,,,", "19:00-21:30"},
		"nobody works within its kind's":   {day, "Bedtime,,,,", "any time"},
	} {
		t.Run(name, func(t *testing.T) {
			workday := fixture.Must(planning.NewDayModel(withShifts(t, c.nurses, c.cells), tuesday))
			got := "any time"
			if w := fixture.Must(workday.Problem()).Visits[0].Window; w != nil {
				got = care.Clock(w.From/60).String() + "-" + care.Clock(w.To/60).String()
			}
			if got != c.want {
				t.Errorf("it may start %s; want %s", got, c.want)
			}
		})
	}
}

func TestAVisitPutOutsideTheVisitingHoursSaysSo(t *testing.T) {
	c := withShifts(t, "Aline,8:00,12:00\nEve,19:00,24:00", ",,,,Eve")
	fixture.Contains(t, told(c, "Eve"), "starts at 19:10, 1 h 40 too late for the visiting hours")

	c.Edit(func(e *care.Edit) { e.Pin(tuesday, nurse(c, "Eve"), visitTo(c, "X")) })
	fixture.Contains(t, describe.Obstacle(i18n.English, clinics.Planned(c).Unplaced[0]), "outside the visiting hours")
}

func TestALittleLeewayOnTheVisitingHoursIsOffered(t *testing.T) {
	c := withShifts(t, "Eve,17:30,24:00", ",,,,")
	clinics.Planned(c)

	remedies := planning.Remedies(c, fixture.Must(planning.NewDayModel(c, tuesday)), visitTo(c, "X"))

	if r := remedies[0]; r.Kind != planning.OutOfHours || r.By != 15 || r.Start != care.At(17, 40) {
		t.Errorf("got %s by %d, at %s; want 15 minutes out of hours, at 17:40", r.Kind, r.By, r.Start)
	}
}
