package ui

import (
	"math"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
)

func TestKeepImprovingIsOfferedUntilTheDayIsPrinted(t *testing.T) {
	u, _ := planned(t)
	first := u.session.desk.Board().Cost.Total()
	u.session.env.search.Iterations *= 10
	u.tap("Keep improving")
	u.waits()
	u.tap("Keep the new plan")
	if cost := u.session.desk.Board().Cost.Total(); cost >= first {
		t.Errorf("the cost is %d, want less than %d", cost, first)
	}

	u.session.env.search.Iterations = 1
	u.tap("Keep improving")
	u.waits()
	u.sees("No better plan was found.")

	u.session.env.search.Iterations = math.MaxInt32
	u.tap("Keep improving")
	u.sees("Looking for the best plan")
	u.tap("Stop")
	u.waits()
	// The search may have found a better plan, whose dialog must be closed.
	u.press(fyne.KeyEscape)
	u.sees("Stopped early")

	u.tap("Print route sheets")
	u.tap("Print")
	if strings.Contains(u.text(), "Keep improving") {
		t.Error(`"Keep improving" is offered after printing`)
	}
}
