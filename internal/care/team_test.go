package care_test

import (
	"fmt"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/planning"
)

func team(c *care.Clinic, team care.WorkRules) {
	c.Edit(func(e *care.Edit) {
		s := e.Clinic.Settings
		s.WorkRules = team
		e.PutSettings(s)
	})
}
func setNow(c *care.Clinic, now care.Clock) {
	b := clinics.Board(c)
	c.Edit(func(e *care.Edit) { e.SetNow(b, now) })
}
func sheet(tour care.Tour) string {
	out := []string{fmt.Sprint("leave ", tour.Leave)}
	for _, s := range tour.Stops {
		if s.Break != (care.Hours{}) {
			out = append(out, fmt.Sprint("BREAK ", s.Break.From, "-", s.Break.To))
		}
		out = append(out, fmt.Sprint(s.Start, " ", s.Kind, " ", s.Detail.Patient.Name))
	}
	return strings.Join(append(out, describe.Breaches(i18n.English, tour)...), " | ")
}
func aline(c *care.Clinic) string {
	t, _ := clinics.Board(c).Tour(nurse(c, "Aline"))
	return sheet(t)
}

var rest = care.Break{Length: 30, Window: care.Hours{From: care.At(9, 30), To: care.At(10, 30)}}

func TestTellingTheTimeKeepsSheetsUnderTeamRules(t *testing.T) {
	for name, rules := range map[string]care.WorkRules{"break": {Break: rest}, "late": {LeaveLate: true, LeaveMargin: 10}, "overtime": {Overtime: 30}, "both": {Break: rest, LeaveLate: true}, "margin": {Break: rest, LeaveLate: true, LeaveMargin: 15}} {
		c := clinics.Of(clinics.SampleList())
		team(c, rules)
		first := clinics.Planned(c)
		for now := care.At(7, 55); now < care.At(12, 30); now += 13 {
			b := clinics.Board(c)
			undo := c.Edit(func(e *care.Edit) { e.SetNow(b, now) })
			for _, tour := range clinics.Board(c).Tours {
				if was, _ := first.Tour(tour.Nurse.ID); sheet(was) != sheet(tour) {
					t.Fatalf("%s at %s:\n%s\n%s", name, now, sheet(was), sheet(tour))
				}
			}
			c.Apply(undo.Reversed())
		}
	}
}

func TestABreakInALongWaitIsTakenOnce(t *testing.T) {
	for _, now := range []care.Clock{care.At(9, 45), care.At(10, 15), care.At(10, 35)} {
		c := oneStreet(t, "Aline,regular", "A,60,,,,,,Aline", "B,20,,11:15,11:15,,,Aline")
		team(c, care.WorkRules{Break: rest})
		before := aline(c)
		setNow(c, now)
		if aline(c) != before {
			t.Errorf("at %s:\n%s\n%s", now, before, aline(c))
		}
	}
}

func TestABreakUnderWayGoesOn(t *testing.T) {
	c := oneStreet(t, "Aline,regular", "A,60,,,,,,Aline", "B,70,,10:20,10:20,,,Aline")
	team(c, care.WorkRules{Break: rest})
	before := aline(c)
	setNow(c, care.At(9, 55))
	if aline(c) != before {
		t.Errorf("\n%s\n%s", before, aline(c))
	}
}

func TestALateVisitDoesNotCostHerTheBreak(t *testing.T) {
	c := oneStreet(t, "Aline,regular", "A,80,,,,,,Aline", "B,60,,,,,,Aline", "C,30,,,,,,Aline", "X,10,,,8:05,,,")
	team(c, care.WorkRules{Break: rest})
	before := aline(c)
	c.Edit(func(e *care.Edit) {
		e.MoveVisit(tuesday, visitTo(c, "X"), care.InsertionPoint{Nurse: nurse(c, "Aline"), Before: visitTo(c, "A")})
	})
	if !strings.Contains(aline(c), "BREAK") {
		t.Errorf("\n%s\n%s", before, aline(c))
	}
}

func TestACancelledVisitLeavesTheBreakTaken(t *testing.T) {
	c := oneStreet(t, "Aline,regular", "A,80,,,,,,Aline", "B,30,,,,,,Aline", "C,60,,,,,,Aline")
	team(c, care.WorkRules{Break: rest})
	before := aline(c)
	setNow(c, care.At(10, 2))
	c.Edit(func(e *care.Edit) { e.CancelVisits(tuesday, true, visitTo(c, "B")) })
	if !strings.Contains(aline(c), "BREAK 09:30") {
		t.Errorf("\n%s\n%s", before, aline(c))
	}
}

func TestAMissedBreakStaysMissed(t *testing.T) {
	c := oneStreet(t, "Aline,regular", "A,180,,8:10,8:10,,,Aline", "B,20,,,,,,Aline")
	team(c, care.WorkRules{Break: rest})
	before := aline(c)
	setNow(c, care.At(8, 5))
	if aline(c) != before {
		t.Errorf("\n%s\n%s", before, aline(c))
	}
}

func TestMostEvenPutsNoVisitOff(t *testing.T) {
	for _, even := range []care.Evenness{0, care.MostEven} {
		c := oneStreet(t, "Aline,regular,,IV\nBerthe,regular,,Wound", "A,100,,,,yes,IV,", "B,100,,,,yes,IV,", "C,20,,,,,Wound,")
		team(c, care.WorkRules{Evenness: even})
		if b := clinics.Planned(c); len(b.Unplaced) > 0 {
			t.Errorf("evenness %d: %d unplaced, %+v", even, len(b.Unplaced), b.Cost)
		}
	}
}

func TestABreakBeforeLeavingIsTakenOnce(t *testing.T) {
	c := oneStreet(t, "Aline,regular", "A,70,,10:30,10:30,,,Aline")
	team(c, care.WorkRules{Break: rest})
	before := aline(c)
	setNow(c, care.At(10, 10))
	if aline(c) != before {
		t.Errorf("\n%s\n%s", before, aline(c))
	}
}

func TestMostEvenMissesNoVisit(t *testing.T) {
	for _, even := range []care.Evenness{0, 2, care.MostEven} {
		c := oneStreet(t, "Aline,regular,,IV\nBerthe,regular,,a\nCarla,regular,,b\nDora,regular,,c", "Long,215,,,,,IV,", "B,15,,,,,a,", "C,15,,,,,b,", "D,15,,,,,c,")
		team(c, care.WorkRules{Evenness: even})
		if b := clinics.Planned(c); len(b.Unplaced) > 0 {
			t.Errorf("evenness %d: %s unplaced, %+v", even, b.Unplaced[0].Patient.Name, b.Cost)
		}
	}
}

func TestAVisitHasNotBegunWhileSheIsOnHerBreak(t *testing.T) {
	c := oneStreet(t, "Aline,regular", "A,85,,,,,,Aline", "B,60,,,,,,Aline")
	team(c, care.WorkRules{Break: rest})
	before := aline(c)
	setNow(c, care.At(9, 50))
	if aline(c) != before || c.Day(tuesday).HasBegun(visitTo(c, "B")) {
		t.Errorf("\n%s\n%s", before, aline(c))
	}
}

func TestOverrunningHerOvertimeIsToldApartFromOverrunningHerShift(t *testing.T) {
	c := oneStreet(t, "Aline,regular", "A,250,,,,,,Aline")
	if got := aline(c); !strings.Contains(got, "after the shift") {
		t.Error(got)
	}
	team(c, care.WorkRules{Overtime: 5})
	if !strings.Contains(aline(c), "past the overtime allowed") {
		t.Error(aline(c))
	}
}

func TestANursesZeroIsNotTheClinicsValue(t *testing.T) {
	c := planning.NewClinic()
	take(t, c, false,
		"Clinic,Latitude,Longitude,Overtime,Break,Break starts\nOurs,46,-72,45,20,9:00-10:00",
		"Nurse no.,Name,Overtime,Break\n1,Aline,0,0\n2,Berthe,,",
		visitHead+ann)

	nurses := fixture.Must(fixture.Must(planning.NewDayModel(c, tuesday)).Problem()).Nurses

	if aline := nurses[0]; aline.Overtime != 0 || aline.Break != nil {
		t.Errorf("Aline has overtime %d and break %+v; want neither", aline.Overtime, aline.Break)
	}
	if berthe := nurses[1]; berthe.Overtime != 45*60 || berthe.Break == nil {
		t.Errorf("Berthe has overtime %d and break %+v; want the clinic's", berthe.Overtime, berthe.Break)
	}
}
