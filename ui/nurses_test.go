package ui

import (
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"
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
