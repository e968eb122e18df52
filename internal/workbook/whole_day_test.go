package workbook_test

import (
	"fmt"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
)

func TestASplitShiftIsReadInEachWayThatItIsWritten(t *testing.T) {
	for _, table := range []string{
		"Name,Status,Start,End\nAna,regular,7:00,11:00\nAna,regular,16:00,20:00",
		"Name,Status,Start,End\nAna,regular,16:00,20:00\nAna,,7:00,11:00",
		"Name,Status,Start,End\nAna,regular,\"7:00-11:00, 16:00-20:00\",",
		"Name,Status,Start,End\nAna,regular,\"7:00, 16:00\",\"11:00, 20:00\"",
		"Name,Status,Start,End\nAna,regular,7:00-11:00,16:00-20:00",
		"Nom,Statut,Horaire\nAna,régulière,7h-11h et 16h-20h",
		"Name,Status,Tuesday\nAna,regular,7:00-11:00\nAna,regular,16:00-20:00",
	} {
		c := clinics.FromTables(t, table)
		hours := c.Attendance(c.NurseList()[0], c.Day(clinics.Date)).Hours
		if got := i18n.English.WorkingHours(hours); len(c.Nurses) != 1 || got != "7:00 to 11:00 and 16:00 to 20:00" {
			t.Errorf("%q gives %d nurses, the first from %s", table, len(c.Nurses), got)
		}
	}
}

func TestASecondRoundMayBeOnSomeDaysOnly(t *testing.T) {
	c := clinics.FromTables(t, "Nurse no.,Start,End,Monday,Tuesday\n1,7:00,11:00,yes,yes\n1,16:00,20:00,yes,no")
	nurse := c.NurseList()[0]
	if monday, tuesday := nurse.Week[time.Monday], nurse.Week[time.Tuesday]; !nurse.Hours.IsSplit() ||
		monday != (care.Shift{}) || tuesday.Hours != (care.WorkingHours{From: care.At(7, 0), To: care.At(11, 0)}) {
		t.Errorf("got %+v, Monday %+v and Tuesday %+v; want Tuesday's morning only", nurse.Hours, monday, tuesday)
	}
}

func TestTwoRowsThatAreNoSplitShiftAreRefused(t *testing.T) {
	for _, table := range []string{
		"Name,Status,Start,End\nAna,regular,7:00,11:00\nAna,regular,10:00,14:00",
		"Name,Status,Start,End\nAna,regular,7:00,11:00\nAna,on call,16:00,20:00",
		"Name,Status,Start,End,Week no\nAna,regular,7:00,11:00,1\nAna,regular,16:00,20:00,2",
		"Name,Status\nAna,regular\nAna,regular",
	} {
		if files := clinics.Read(table); !files.Failed() {
			t.Errorf("%q is accepted", table)
		}
	}
}

func meetingsOf(c *care.Clinic) string {
	var text string
	for _, m := range c.Settings.Meetings {
		text += fmt.Sprintln(m.Name, len(m.Nurses), m.Hours, m.Rule.Weekdays, m.Rule.IsOnce())
	}
	return text
}

func TestMeetingsAreImportedOnceAndReplacedByLaterLists(t *testing.T) {
	const headings = "Infirmière;Réunion;De;À;Date;Jours\n"
	const first = headings + "toutes;Équipe;10h;10h30;;mardi\nAline;Formation;8h;9h;;\n2;Formation;8h;9h;;"
	c := clinics.FromTables(t, clinics.NurseTable, first)
	want := "Équipe 0 {10:00 10:30} [Tuesday] false\nFormation 2 {08:00 09:00} [] true\n"
	if got := meetingsOf(c); got != want {
		t.Errorf("the meetings are\n%swant\n%s", got, want)
	}
	if _, change := clinics.Import(t, c, first); !change.Empty() {
		t.Error("importing the same meetings again changes the clinic")
	}

	clinics.Import(t, c, headings+";Équipe;11h;11h30;;mardi")
	if got, want := meetingsOf(c), "Équipe 0 {11:00 11:30} [Tuesday] false\n"; got != want {
		t.Errorf("after a later list, the meetings are\n%swant\n%s", got, want)
	}
}

func TestAMeetingWithoutAnEndNamesItsRow(t *testing.T) {
	problems := clinics.Read("Nurse,Meeting,From,To\nAline,Team,10:00,").Problems
	fixture.Contains(t, fmt.Sprintf("%+v", problems), "Row:2", "one start and one end")
}

func TestAKindOfCareSaysHowManyNursesItNeeds(t *testing.T) {
	c := clinics.FromTables(t,
		"Care,Usual duration,Nurses needed,Second nurse's skills,Second nurse stays\nLift,40,2,hoist,10",
		"Name,Care,Nurses needed,Latitude,Longitude\nAnn,Lift,,46,-72\nBea,Lift,1,46,-72")
	visits := c.Day(clinics.Date).Visits
	if got := fmt.Sprint(visits[0].Second, visits[1].Second); got != "{true [hoist] 10} {false [] 0}" {
		t.Errorf("the second nurses are %s, want the kind's for Ann and none for Bea", got)
	}
}
