package ui

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestAMeetingIsAddedFromTheNursesTabAndToursGoAroundIt(t *testing.T) {
	u := withDailyCare(t)
	u.window.nav.show(nursesTab)
	u.tap("Add…")
	u.fill("Meeting", "Team", "Hours", "8:00")
	u.tap("OK")
	u.sees("A meeting needs one start and one end.")

	u.fillRow("Hours", "8:00", "9:00")
	u.tap("OK")
	u.sees("Team", "8:00 to 9:00", "all the regular nurses")
	if first := u.session.desk.Board().Tours[0].Stops[0]; first.Kind != care.AtMeeting || first.End != care.At(9, 0) {
		t.Errorf("the tour starts with a %s until %s, want the meeting until 9:00", first.Kind, first.End)
	}
}

func TestANursesHoursMayBeSplitOrCrossMidnight(t *testing.T) {
	u := withDailyCare(t)
	u.window.nav.show(nursesTab)
	u.types("aline")
	u.tap("Hours this day…")
	u.fillRow("Hours", "7", "11", "10-20")
	u.tap("OK")
	u.sees("The two rounds overlap.")
	u.fillRow("Hours", "7", "11", "16h-20h")
	u.tap("OK")
	u.sees("7:00 to 11:00 and 16:00 to 20:00")

	u.tap("Hours this day…")
	u.fillRow("Hours", "22:00", "6:00", "")
	u.tap("OK")
	u.sees("22:00 to 6:00")
}

func TestAVisitGetsASecondNurseAndAGapFromItsForm(t *testing.T) {
	u := withDailyCare(t)
	visit := clinics.VisitTo(u.session.clinic(), "Ann")
	changeVisit(u.session, visit)
	u.fillRow("Second nurse", "", "10")
	u.fill("After previous", "4")
	u.tap("OK")
	u.sees("Write it with its unit")
	u.fill("After previous", "4h-6h")
	u.tap("OK")

	got, _ := u.session.desk.Day().Visit(visit)
	if !got.Second.Needed || got.Second.Stay != 10 || got.After != (care.Gap{Least: 240, Most: 360}) {
		t.Errorf("got %+v and %+v, want a second nurse for 10 minutes, and 4 to 6 hours", got.Second, got.After)
	}
	u.window.nav.show(planTab)
	u.sees("The second nurse is missing.")
}
