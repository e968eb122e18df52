package planning_test

import (
	"bytes"
	"slices"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/workbook"
)

func kindsOfChecks(b *care.Board) (kinds []care.CheckKind) {
	for _, check := range b.Checks() {
		kinds = append(kinds, check.Kind)
	}
	return kinds
}

func TestAMissedFirstDoseIsNotGivenRightAfterTheSecond(t *testing.T) {
	rows := []string{"Ann,Insulin,10,,,,,Aline", "Ann,Insulin,10,12:00,13:00,4h,,Berthe"}
	c := street(t, allDayNurses, doseHeadings+",Assigned nurse", rows)
	c.Edit(func(e *care.Edit) { e.MarkAbsent(tuesday, clinics.Nurse(c, "Aline"), false) })
	setNow(c, care.At(12, 5))
	if unplaced := clinics.Planned(c).Unplaced; len(unplaced) != 1 || unplaced[0].Obstacle != care.NotInGap {
		t.Errorf("unplaced are %+v, want the first dose, for its gap", unplaced)
	}
}

func TestWhatIsToCheckAboutDoses(t *testing.T) {
	const first = "Ann,Insulin,10,8:30,9:00,,"
	for name, day := range map[string]struct {
		rows []string
		want []care.CheckKind
	}{
		"a chain of gaps": {rows: []string{"Ann,Insulin,10,,,,", "Ann,Insulin,10,,,2h,", "Ann,Insulin,10,,,2h,"}},
		"other care added between": {
			rows: []string{first, "Ann,Insulin,10,13:00,15:00,6h,", "Ann,Dressing,10,10:00,11:00,,"},
		},
		"the same nurse is no gap": {[]string{first, first + "yes"}, []care.CheckKind{care.CheckRepeat}},
		"a gap since yesterday":    {[]string{"Ann,Insulin,10,,,10h,"}, []care.CheckKind{care.CheckPrevious}},
		"a previous visit that no nurse can make": {
			[]string{"Ann,Pump on,10,5:00,6:00,,", "Ann,Pump off,10,,,6h,"},
			[]care.CheckKind{care.CheckUnplaced, care.CheckPrevious},
		},
	} {
		board := clinics.Planned(street(t, allDayNurses, doseHeadings, day.rows))
		if got := kindsOfChecks(board); !slices.Equal(got, day.want) {
			t.Errorf("with %s, the checks are %v, want %v", name, got, day.want)
		}
	}
}

func TestCancellingADoseTiesTheNextToNoOtherCare(t *testing.T) {
	rows := []string{"Ann,Bath,10,,,,", "Ann,Insulin,10,8:30,9:00,,", "Ann,Insulin,10,12:00,14:00,4h-5h,"}
	c := street(t, allDayNurses, doseHeadings, rows)
	c.Edit(func(e *care.Edit) { e.CancelVisits(tuesday, true, c.Day(tuesday).Visits[1].ID) })
	if got := kindsOfChecks(clinics.Planned(c)); !slices.Equal(got, []care.CheckKind{care.CheckPrevious}) {
		t.Errorf("the checks are %v, want only that the previous visit is not planned", got)
	}
}

func TestARowThatALaterListPutsAboveIsThePreviousVisit(t *testing.T) {
	for _, days := range [][2]string{{"", ""}, {",Days", ",every day"}} {
		headings := "Name,Care,Duration,After previous,Latitude,Longitude" + days[0]
		row := func(text string) string { return "\nAnn," + text + ",46.04,-72" + days[1] }
		c := clinics.FromTables(t, "Clinic,Latitude,Longitude\nOurs,46,-72", allDayNurses,
			headings+row("Infusion,20,")+row("Flush,10,2h"))
		clinics.Import(t, c, headings+row("Premedication,5,")+row("Infusion,20,30min")+row("Flush,10,2h"))

		var got []string
		for _, stop := range clinics.Planned(c).Tours[0].Stops[:3] {
			got = append(got, stop.Detail.Visit.Care+" after "+stop.Detail.Previous.Care)
		}
		want := []string{"Premedication after ", "Infusion after Premedication", "Flush after Infusion"}
		if !slices.Equal(got, want) {
			t.Errorf("the tour is %q, want %q", got, want)
		}
	}
}

func TestASickCallAtNightNeitherClosesTheDayNorMovesAVisit(t *testing.T) {
	c := street(t, allDayNurses, "Name,Duration,Window", []string{"Ann,20,23:00-23:30", "Bea,20,4:00-5:00"})
	aline := clinics.Nurse(c, "Aline")
	night := care.Attendance{Working: true, Hours: care.WorkingHours{From: care.At(22, 0), To: care.At(30, 0)}}
	c.Edit(func(e *care.Edit) { e.SetAttendance(tuesday, night, aline) })
	clinics.Planned(c)
	setNow(c, care.At(26, 0))
	c.Edit(func(e *care.Edit) { e.MarkAbsent(tuesday, aline, true) })

	c.SetClock(tuesday.Time().Add(26 * time.Hour))
	c.Edit((*care.Edit).CloseDays)
	if opens := clinics.Board(c).Unplaced[0].Visit.Window.From; c.Over(tuesday) || opens != care.At(28, 0) {
		t.Errorf("the day is over: %t, and Bea is due %d minutes after its start; want it open, and 1680",
			c.Over(tuesday), opens)
	}
}

func TestBeforeEightIsNotForANurseWhoEndsJustAfterMidnight(t *testing.T) {
	c := street(t, "Name,Start,End\nAline,8:00,16:00\nBerthe,16:30,0:30", "Name,Duration,Window",
		[]string{"Ann,10,before 8:00"})
	if tours := clinics.Planned(c).Tours; len(tours) > 0 {
		t.Errorf("the visit is at %s, want it unplaced", tours[0].Stops[0].Start)
	}
}

func TestANurseWhoIsBackEarlyCanGoOutAgainInHerFirstRound(t *testing.T) {
	c := street(t, splitNurse, "Name,Duration,From,To", []string{"Ann,20,7:30,8:00", "Bea,20,17:00,18:00"})
	clinics.Planned(c)
	setNow(c, care.At(8, 15))
	urgent := care.Task{Care: "Urgent", Duration: 20, Window: care.Hours{From: care.At(9, 0), To: care.At(10, 0)}}
	c.Edit(func(e *care.Edit) { e.AddVisit(tuesday, clinics.Patient(c, "Ann").ID, urgent) })
	clinics.Planned(c)
	checkSheet(t, c, "Aline",
		"leave 07:20 | 07:30 visit Ann | 08:00 dropoff | 09:00 visit Ann | 09:30 split | 17:00 visit Bea | 17:30 end")
}

func TestANurseWithoutATourIsNotCalledOutOfHerMeeting(t *testing.T) {
	c := street(t, "Name,Status\nBerthe,regular", "Name,Duration", []string{"Ann,20"},
		"Nurse,Meeting,From,To,Latitude,Longitude\nBerthe,Course,8:00,10:00,45.96,-72")
	c.Edit(func(e *care.Edit) { e.PutPlan(tuesday, &care.Plan{}) })
	setNow(c, care.At(9, 55))
	clinics.Planned(c)
	checkSheet(t, c, "Berthe", "leave 09:55 | 09:55 meeting | 10:18 visit Ann | 10:48 end")
}

func TestAVisitThatLackedItsSecondNurseIsLeftOver(t *testing.T) {
	c := liftDay(t)
	c.Edit(func(e *care.Edit) { e.MarkAbsent(tuesday, clinics.Nurse(c, "Berthe"), false) })
	c.SetClock(tuesday.Time().Add(30 * time.Hour))
	c.Edit((*care.Edit).CloseDays)
	if _, left := c.LeftOver(tuesday + 1); len(left) != 2 {
		t.Errorf("%d visits are left over, want Ann's and Bea's", len(left))
	}
}

func TestASavedPlanWithTwoNursesIsReadBackAsItWas(t *testing.T) {
	for _, l := range []*i18n.Language{i18n.English, i18n.French} {
		c := liftDay(t)
		before := clinics.Board(c)
		var file bytes.Buffer
		fixture.OK(t, workbook.WritePlan(&file, before, l))
		list := workbook.Read(l, workbook.File{Name: "plan.xlsx", Data: file.Bytes()}).List
		c.Edit(func(e *care.Edit) { e.PutPlan(tuesday, nil) })
		c.Edit(func(e *care.Edit) { importer.Apply(e, list, importer.Options{Date: tuesday}) })
		if after := clinics.Board(c); !after.PrintsAs(before) {
			t.Errorf("read back, the plan has %+v, want %+v", after.Summary(), before.Summary())
		}
	}
}

func TestNursesWhoChangePartsAreNotToldToStayAway(t *testing.T) {
	c := liftDay(t)
	c.Edit(func(e *care.Edit) { e.RecordPrinting(c.Versioned(clinics.Board(c)), clinics.Now()) })
	ann := clinics.VisitTo(c, "Ann")
	c.Edit(func(e *care.Edit) { e.SwapVisits(tuesday, ann, ann.OtherPart()) })
	tour := c.Versioned(clinics.Board(c)).Tours[0]
	if stop := tour.Stops[0]; len(tour.Removed) > 0 || stop.New || !stop.Revised {
		t.Errorf("the sheet removes %d visits, and has Ann as new: %t, revised: %t; want her revised only",
			len(tour.Removed), stop.New, stop.Revised)
	}
}
