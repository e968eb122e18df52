package planning_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/planning"
)

// street has its homes 10 minutes from the clinic, in a list whose first columns are given. It takes no precaution, so
// that the times can be worked out by hand.
func street(t *testing.T, nurses, headings string, rows []string, more ...string) *care.Clinic {
	t.Helper()
	visits := headings + ",Latitude,Longitude"
	for _, row := range rows {
		visits += "\n" + row + ",46.04,-72"
	}
	c := clinics.FromTables(t, append([]string{"Clinic,Latitude,Longitude\nOurs,46,-72", nurses, visits}, more...)...)
	clinics.SetCaution(c, care.Tight)
	return c
}

func checkSheet(t *testing.T, c *care.Clinic, nurse, want string) {
	t.Helper()
	if got := strings.Join(strings.Fields(sheetOf(tourOf(c, nurse))), " "); got != want {
		t.Errorf("the tour of %s is\n got %s\nwant %s", nurse, got, want)
	}
}

const twoNurses = "Name,Status,Skills,Phone\nAline,regular,wound,555-01\nBerthe,regular,,555-02"

func TestATourGoesAroundAMeetingWhichCallsNobodyIn(t *testing.T) {
	c := street(t, twoNurses, "Name,Duration,Skills", []string{"Ann,60,wound", "Bea,60,wound"},
		"Nurse,Meeting,From,To\n,Team,9:30,10:00")
	board := clinics.Planned(c)

	if len(board.Tours) != 1 || len(board.Idle[0].Meetings) != 1 {
		t.Fatalf("there are %d tours, want 1, and Berthe idle with her meeting", len(board.Tours))
	}
	order := board.Tours[0].Stops
	want := "leave 08:00 | 08:10 visit " + order[0].Detail.Patient.Name + " | 09:30 meeting | 10:10 visit " +
		order[2].Detail.Patient.Name + " | 11:20 end"
	checkSheet(t, c, "Aline", want)
	// 160 minutes of care and driving, in the 210 that the meeting leaves.
	if tour := board.Tours[0]; tour.Driving != 40 || tour.Load() != 76 {
		t.Errorf("she drives %d minutes and has a load of %d %%, want 40 and 76", tour.Driving, tour.Load())
	}
}

func TestANurseLeavesBeforeHerShiftForAMeetingElsewhere(t *testing.T) {
	c := street(t, twoNurses, "Name,Duration,Skills", []string{"Ann,30,wound"},
		"Nurse,Meeting,From,To,Latitude,Longitude\nAline,Course,8:00,9:00,46.04,-72")
	clinics.Planned(c)
	checkSheet(t, c, "Aline", "leave 07:50 | 08:00 meeting | 09:00 visit Ann | 09:40 end")
}

func TestAMeetingThatTakesTheBreakLeavesALegalTour(t *testing.T) {
	c := street(t, twoNurses, "Name,Duration,Skills", []string{"Ann,30,wound"},
		"Nurse,Meeting,From,To\nAline,Course,9:15,11:00")
	setWorkRules(c, care.WorkRules{Break: halfHourBreak})
	clinics.Planned(c)
	checkSheet(t, c, "Aline", "leave 08:00 | 08:10 visit Ann | 09:15 meeting | 11:00 end")
}

const splitNurse = "Nurse no.,Name,Start,End\n1,Aline,7:00,11:00\n1,Aline,16:00,20:00"

func TestASplitShiftHasOnlyTheRoundsThatItNeeds(t *testing.T) {
	const morning, evening = "Ann,20,7:30,8:00", "Bea,20,17:00,18:00"
	for want, rows := range map[string][]string{
		"leave 07:20 | 07:30 visit Ann | 08:00 split | 17:00 visit Bea | 17:30 end": {morning, evening},
		"leave 07:20 | 07:30 visit Ann | 08:00 end":                                 {morning},
		"leave 16:50 | 17:00 visit Bea | 17:30 end":                                 {evening},
	} {
		c := street(t, splitNurse, "Name,Duration,From,To", rows)
		clinics.Planned(c)
		checkSheet(t, c, "Aline", want)
	}
}

func TestANurseWhoseFirstRoundIsOverCanBeGivenASecond(t *testing.T) {
	c := street(t, splitNurse, "Name,Duration,From,To", []string{"Ann,20,7:30,8:00"})
	clinics.Planned(c)
	setNow(c, care.At(13, 0))
	c.Edit(func(e *care.Edit) {
		e.AddVisit(tuesday, clinics.Patient(c, "Ann").ID, care.Task{Duration: 20, Window: care.AnyTime})
	})
	clinics.Planned(c)
	checkSheet(t, c, "Aline", "leave 07:20 | 07:30 visit Ann | 08:00 split | 16:10 visit Ann | 16:40 end")
}

const nightNurse = "Nurse no.,Name,Start,End\n1,Aline,22:00,6:00"

func TestTheSmallHoursBelongToTheNightOfTheDayBefore(t *testing.T) {
	c := street(t, nightNurse, "Name,Duration,Window", []string{"Ann,20,2:00-3:00", "Bea,20,23:50-0:30"})
	clinics.Planned(c)
	checkSheet(t, c, "Aline", "leave 23:40 | 23:50 visit Bea | 02:00 visit Ann | 02:30 end")
}

func TestANightStaysOpenUntilAnHourAfterItsShift(t *testing.T) {
	c := street(t, nightNurse, "Name,Duration,Window", []string{"Ann,20,2:00-3:00"})
	clinics.Planned(c)
	for _, step := range []struct {
		hour   int
		isOver bool
	}{{23, false}, {26, false}, {30, false}, {31, true}} {
		c.SetClock(tuesday.Time().Add(time.Duration(step.hour) * time.Hour))
		c.Edit((*care.Edit).CloseDays)
		if c.Over(tuesday) != step.isOver {
			t.Errorf("%d hours after its midnight, the day is over: %t, want %t", step.hour, !step.isOver, step.isOver)
		}
		if got := c.SetOutOn(clinics.Nurse(c, "Aline")); (step.hour == 26) && !slices.Equal(got, []care.Date{tuesday}) {
			t.Errorf("at 2:00 the nurse has set out on %v, want the day before", got)
		}
	}
}

// In Toronto the clocks go from 2:00 to 3:00 on 14 March 2027, and from 2:00 back to 1:00 on 7 November.
func TestANightHasItsTrueLengthWhenTheClocksChange(t *testing.T) {
	toronto := fixture.Must(time.LoadLocation("America/Toronto"))
	for _, night := range []struct {
		month time.Month
		day   int
		fit   int
		back  care.Clock
	}{
		// Each visit takes an hour, and the two drives 20 minutes.
		{time.March, 13, 6, care.At(29, 20)},
		{time.June, 5, 7, care.At(29, 20)},
		{time.November, 6, 8, care.At(29, 20)},
	} {
		c := street(t, nightNurse, "Name,Duration", []string{"Ann,60"})
		c.Zone = toronto
		date := care.DateOf(time.Date(2027, night.month, night.day, 0, 0, 0, 0, time.UTC))
		nurse := clinics.Nurse(c, "Aline")
		c.Edit(func(e *care.Edit) {
			for range night.fit {
				id := e.AddVisit(date, clinics.Patient(c, "Ann").ID, care.Task{Duration: 60, Window: care.AnyTime})
				e.MoveVisit(date, id, care.InsertionPoint{Nurse: nurse})
			}
		})
		tour := fixture.Must(planning.NewDayModel(c, date)).Board().Tours[0]
		if tour.Back() != night.back || len(tour.Breaches) > 0 || tour.Available() != care.Minutes(night.fit+1)*60 {
			t.Errorf("on %s, %d visits end at %s of a shift of %d minutes, with the breaches %v; want %s",
				date, night.fit, tour.Back(), tour.Available(), tour.Breaches, night.back)
		}
	}
}

const liftHeadings = "Name,Duration,From,To,Skills,Nurses needed,Second nurse stays"

// liftDay has a lift for two at Ann's, after Berthe's visit to Bea.
func liftDay(t *testing.T) *care.Clinic {
	t.Helper()
	c := street(t, twoNurses, liftHeadings, []string{"Ann,40,,,wound,2,10", "Bea,30,8:00,8:10,,,"})
	ann, bea := clinics.VisitTo(c, "Ann"), clinics.VisitTo(c, "Bea")
	orders := map[care.NurseID][]care.VisitID{
		clinics.Nurse(c, "Aline"):  {ann},
		clinics.Nurse(c, "Berthe"): {bea, ann.OtherPart()},
	}
	c.Edit(func(e *care.Edit) { e.PutPlan(tuesday, &care.Plan{Orders: orders}) })
	return c
}

func TestTwoNursesStartTogetherAndCountAsOneVisit(t *testing.T) {
	c := liftDay(t)
	checkSheet(t, c, "Aline", "leave 08:30 | 08:40 visit Ann | 09:30 end")
	checkSheet(t, c, "Berthe", "leave 08:00 | 08:10 visit Bea | 08:40 visit Ann | 09:00 end")

	board := clinics.Board(c)
	if s := board.Summary(); s.Visits != 2 || s.Placed != 2 || len(board.Repeats()) > 0 {
		t.Errorf("%d of %d visits are placed, repeating %v; want 2 of 2 and none", s.Placed, s.Visits, board.Repeats())
	}
	if calls := care.CallList(c, board); len(calls) != 2 {
		t.Errorf("there are %d calls to make, want 2", len(calls))
	}
	fixture.Contains(t, describe.Links(i18n.English, tourOf(c, "Aline").Stops[0].Detail), "Berthe (555-02)", "first 10")
	fixture.Contains(t, describe.Links(i18n.English, tourOf(c, "Berthe").Stops[1].Detail), "with Aline (555-01)")
}

func TestMovingOneOfAPairShowsWhatItDoesToTheOther(t *testing.T) {
	c := liftDay(t)
	ann, bea := clinics.VisitTo(c, "Ann"), clinics.VisitTo(c, "Bea")
	first := care.InsertionPoint{Nurse: clinics.Nurse(c, "Berthe"), Before: bea}
	option, _ := clinics.Model(c).InsertionAt(ann.OtherPart(), first)

	want := []string{"Aline then sees Ann at 8:10, not 8:40, and is back at 9:00."}
	if got := describe.KnockOn(i18n.English, option); !slices.Equal(got, want) || option.Fits {
		t.Errorf("the option says %q and fits: %t; want %q, and Bea late", got, option.Fits, want)
	}

	option, _ = clinics.Model(c).InsertionAt(ann.OtherPart(), care.InsertionPoint{Nurse: clinics.Nurse(c, "Aline")})
	fixture.Contains(t, strings.Join(describe.OptionBreaches(i18n.English, option), " "), "one nurse has both parts")
}

func TestBothNursesGoOrNeither(t *testing.T) {
	c := liftDay(t)
	c.Edit(func(e *care.Edit) { e.MarkAbsent(tuesday, clinics.Nurse(c, "Berthe"), false) })
	checkSheet(t, c, "Aline",
		"leave 08:00 | 08:10 visit Ann | 09:00 end | Ann: This visit needs two nurses, and has only one.")

	unplaced := clinics.Planned(c).Unplaced
	if len(unplaced) != 1 || unplaced[0].Patient.Name != "Ann" || unplaced[0].Obstacle != care.NeedsTwo {
		t.Errorf("unplaced are %+v, want Ann once, for lack of two nurses", unplaced)
	}
}

func TestARemedyFindsBothNurses(t *testing.T) {
	c := liftDay(t)
	ann := clinics.VisitTo(c, "Ann")
	c.Edit(func(e *care.Edit) { e.TakeOff(tuesday, ann.OtherPart()) })
	remedies := planning.Remedies(c, clinics.Model(c), ann)
	if len(remedies) == 0 || remedies[0].Partner.Name != "Berthe" {
		t.Fatalf("the remedies are %+v, want one with Berthe as the second nurse", remedies)
	}
	c.Edit(remedies[0].Apply)
	if s := clinics.Board(c).Summary(); s.Placed != 2 || s.Breaches > 0 {
		t.Errorf("after the remedy, %d visits are placed with %d breaches; want 2 and none", s.Placed, s.Breaches)
	}
}

const (
	doseHeadings = "Name,Care,Duration,From,To,After previous,Same nurse"
	allDayNurses = "Name,Start,End\nAline,8:00,16:00\nBerthe,8:00,16:00"
)

func TestASecondDoseWaitsForItsGapAndIsNoDoubleDose(t *testing.T) {
	c := street(t, allDayNurses, doseHeadings, []string{"Ann,Insulin,10,8:30,9:00,,", "Ann,Insulin,10,,,4h-5h,yes"})
	board := clinics.Planned(c)
	nurse := board.Tours[0].Nurse.Name
	checkSheet(t, c, nurse, "leave 08:20 | 08:30 visit Ann | 12:30 visit Ann | 12:50 end")
	if checks := board.Checks(); len(checks) > 0 {
		t.Errorf("there are the checks %+v, want none", checks)
	}
	second := board.Tours[0].Stops[1]
	fixture.Contains(t, describe.Links(i18n.English, second.Detail), "“Insulin” at 8:30 with "+nurse)
}

func TestAGapHoldsAfterTheFirstDoseWasGivenAndItsNurseFellIll(t *testing.T) {
	c := street(t, allDayNurses, doseHeadings, []string{"Ann,Insulin,10,8:30,9:00,,", "Ann,Insulin,10,,,4h-5h,yes"})
	first := clinics.Planned(c).Tours[0].Nurse
	setNow(c, care.At(8, 35))
	c.Edit(func(e *care.Edit) { e.MarkAbsent(tuesday, first.ID, true) })
	clinics.Planned(c)

	other := map[string]string{"Aline": "Berthe", "Berthe": "Aline"}[first.Name]
	checkSheet(t, c, other, "leave 12:20 | 12:30 visit Ann | 12:50 end")
}

func TestAGapThatCannotHoldIsNamed(t *testing.T) {
	c := street(t, allDayNurses, doseHeadings, []string{"Ann,Insulin,10,8:30,9:00,,", "Ann,Insulin,10,10:00,12:00,4h,"})
	board := clinics.Planned(c)
	if len(board.Unplaced) != 1 || board.Unplaced[0].Obstacle != care.ImpossibleGap {
		t.Fatalf("unplaced are %+v, want one dose, for its gap", board.Unplaced)
	}
	fixture.Contains(t, describe.Check(i18n.English, board.Checks()[0]), "12:00) cannot start at least 4", "9:00)")
}

func TestAPatientsVisitsNeverOverlap(t *testing.T) {
	rows := []string{"Ann,Dressing,30,Aline", "Ann,Bath,45,Berthe"}
	c := street(t, twoNurses, "Name,Care,Duration,Assigned nurse", rows)
	aline, berthe := tourOf(c, "Aline").Stops[0], tourOf(c, "Berthe").Stops[0]
	if aline.Start < berthe.End && berthe.Start < aline.End || min(aline.Start, berthe.Start) != care.At(8, 10) {
		t.Errorf("the visits start at %s and %s, want one at 8:10 and the other after it", aline.Start, berthe.Start)
	}
}
