package ui

import (
	"math"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
)

func TestKeepImprovingIsOfferedUntilShePrints(t *testing.T) {
	u, _ := planned(t)
	first := u.session.desk.Board().Cost.Total()
	u.session.env.search.Iterations *= 10
	u.tap("Keep improving")
	u.waits()
	u.tap("Keep the new plan")
	if u.session.desk.Board().Cost.Total() >= first {
		t.Errorf("the cost went from %d to %d", first, u.session.desk.Board().Cost.Total())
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
	u.press(fyne.KeyEscape) // it may have found a better plan, and show it
	u.sees("Stopped early")
	u.tap("Print route sheets")
	u.tap("Print")
	if strings.Contains(u.text(), "Keep improving") {
		t.Error("it is offered after printing")
	}
}
