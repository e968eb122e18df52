package planning_test

import (
	"fmt"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

// withWindows has one visit of 30 minutes to X, 10 minutes from the clinic, and one nurse, Aline.
func withWindows(t *testing.T, shift, windows string) *care.Clinic {
	t.Helper()
	return clinics.FromTables(t,
		"Clinic,Latitude,Longitude\nOurs,46,-72",
		"Name,Hours\nAline,"+shift,
		"Name,Latitude,Longitude,Duration,Window,Assigned nurse\nX,46.04,-72,30,"+windows+",Aline")
}

func TestAVisitStartsInWhicheverWindowItsNurseCanMeet(t *testing.T) {
	const windows = "8:00-9:00 or 13:00-14:00"
	wantByShift := map[string]string{
		"8:00-16:00":  "08:10 X",
		"9:00-16:00":  "13:00 X",
		"13:30-16:00": "13:40 X",
		"14:00-16:00": "starts at 14:10, 10 minutes too late",
	}
	for shift, want := range wantByShift {
		fixture.Contains(t, stopsOf(withWindows(t, shift, windows), "Aline"), want)
	}
}

func TestAWaitForTheSecondWindowSaysSo(t *testing.T) {
	c := clinics.FromTables(t,
		"Clinic,Latitude,Longitude\nOurs,46,-72",
		"Name,Hours\nAline,8:00-16:00",
		"Name,Latitude,Longitude,Duration,Window,Assigned nurse,Order\n"+
			"W,46.04,-72,60,8:10,Aline,1\nX,46.04,-72,30,8:00-9:00 or 13:00-14:00,Aline,2")
	stop := tourOf(c, "Aline").Stops[1]
	if want := (care.Hours{From: care.At(13, 0), To: care.At(14, 0)}); stop.Window() != want {
		t.Errorf("its window is %v, want %v", stop.Window(), want)
	}
	if stop.NotBefore != care.At(13, 0) || stop.WaitsFor != care.ForWindow {
		t.Errorf("it is not before %v for %q, want 13:00 for its window", stop.NotBefore, stop.WaitsFor)
	}
}

func TestVisitingHoursCloseOnlyTheOpenEndsOfSeveralWindows(t *testing.T) {
	wantByWindows := map[string]string{
		"8:00-9:00 or after 13:00":    "08:00-09:00 13:00-17:30",
		"8:00-9:00 or after 19:00":    "08:00-09:00 19:00-24:00",
		"before 11:00 or after 14:00": "07:00-11:00 14:00-17:30",
		"5:00-6:00 or 20:00-21:00":    "05:00-06:00 20:00-21:00",
	}
	for windows, want := range wantByWindows {
		var got []string
		for _, window := range problemOf(withWindows(t, "4:00-23:00", windows)).Visits[0].Windows {
			got = append(got, fmt.Sprint(care.Clock(window.From/60), "-", care.Clock(window.To/60)))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q may start %v, want %s", windows, got, want)
		}
	}
}

func TestAListThatChangesOnlyTheMiddleOfTwoWindowsChangesTheVisit(t *testing.T) {
	c := withWindows(t, "8:00-16:00", "8:00-9:00 or 13:00-14:00")
	clinics.Import(t, c, "Name,Latitude,Longitude,Duration,Window\nX,46.04,-72,30,8:00-14:00")
	visits := problemOf(c).Visits
	if len(visits) != 1 || visits[0].Windows != nil || visits[0].Window == nil {
		t.Errorf("the visits are %+v, want one with one window", visits)
	}
}

func TestADoseBetweenTwoDistantWindowsIsNoRepeat(t *testing.T) {
	wantByWindow := map[string]int{"12:00-12:30": 0, "9:15-9:30": 1}
	for window, want := range wantByWindow {
		c := withWindows(t, "8:00-18:00", "8:00-9:00 or 16:00-17:00")
		clinics.Import(t, c, "Name,Latitude,Longitude,Duration,Window\n"+
			"X,46.04,-72,30,8:00-9:00 or 16:00-17:00\nX,46.04,-72,30,"+window)
		if got := len(clinics.Board(c).Repeats()); got != want {
			t.Errorf("with a second visit at %s there are %d repeats, want %d", window, got, want)
		}
	}
}
