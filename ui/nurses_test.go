package ui

import (
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestATableSearchesSortsAndChoosesFromTheKeyboard(t *testing.T) {
	u := inSample(t)
	list := u.window.nav.show(nursesTab).(*nursesScreen).list
	selectedNames := func() []string {
		var names []string
		for _, n := range list.Selected() {
			names = append(names, n.Name)
		}
		return names
	}

	u.press(fyne.KeyRight, fyne.KeyLeft, fyne.KeyEnd)
	list.MoveCursor(list.ShownCount()-2, fyne.KeyModifierShift)
	if got, want := selectedNames(), []string{"Annick Onyx", "Amélie Nacre"}; !slices.Equal(got, want) {
		t.Errorf("the last two, sorted backwards by name, are %q; want %q", got, want)
	}
	u.tap("Off this day")
	u.sees("2 not working")

	u.types("BERYL gab")
	if got, want := selectedNames(), []string{"Gabrielle Béryl"}; !slices.Equal(got, want) {
		t.Errorf("the search selected %q; want %q", got, want)
	}
	if got := list.ShownCount(); got != 1 {
		t.Errorf("the search shows %d rows; want 1", got)
	}
}

func TestRemovingANurseFromAPrintedDaySaysThatItStaysAsPrinted(t *testing.T) {
	u := withDailyCare(t)
	u.prints()
	u.window.nav.show(nursesTab)
	u.types("aline")
	u.tap("Remove from the staff")
	u.sees("Tuesday 22 December (2 visits to place, still as printed)")

	u.tap("Mend it")
	u.waits()
	u.tap("Keep the new plan")
	u.sees("2 of 2 visits", "2 sheets differ")
}

func TestATourThatHasBegunIsNotEmptiedFromTheNursesTab(t *testing.T) {
	for _, button := range []string{"Off this day", "Remove from the staff"} {
		t.Run(button, func(t *testing.T) {
			u := withDailyCare(t)
			u.setsClock(time.Date(2026, 12, 22, 11, 45, 0, 0, time.Local))
			u.window.nav.show(nursesTab)
			u.types("aline")
			u.tap(button)
			u.sees("Not yet")
			if placed := u.session.desk.Board().Summary().Placed; placed != 2 {
				t.Errorf("%d visits are placed; want both, since they are made", placed)
			}
		})
	}
}

func TestANewNurseHasAPhoneAndWorksMondayToFriday(t *testing.T) {
	u := withDailyCare(t)
	u.window.nav.show(nursesTab).(*nursesScreen).add()
	u.fill("Name", "Nadia Neuve", "Phone", "819 555-0142")
	u.tap("OK")
	u.sees("819 555-0142")

	c := u.session.clinic()
	nurse := c.Nurses[clinics.Nurse(c, "Nadia Neuve")]
	for date := clinics.Date; date < clinics.Date+7; date++ {
		want := date.Weekday() != time.Saturday && date.Weekday() != time.Sunday
		if got := c.Attendance(nurse, care.Day{Date: date}).Working; got != want {
			t.Errorf("on %s she works: %t; want %t", date.Weekday(), got, want)
		}
	}
}

func TestARotaGivesANurseOneWeekendInTwo(t *testing.T) {
	u := withDailyCare(t)
	u.window.nav.show(nursesTab)
	u.types("aline")
	u.tap("Rota…")
	u.tap("Sat")
	u.tap("OK")
	u.sees("Repeats every 2 weeks", "Week of 21 December", "Week of 28 December")

	c := u.session.clinic()
	aline := c.Nurses[clinics.Nurse(c, "Aline")]
	var got []bool
	for week := range care.Date(4) {
		saturday := clinics.Date + 4 + 7*week
		got = append(got, c.Attendance(aline, care.Day{Date: saturday}).Working)
	}
	if want := []bool{false, true, false, true}; !slices.Equal(got, want) {
		t.Errorf("on four Saturdays she works %v; want %v", got, want)
	}
}
