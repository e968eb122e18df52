package planning_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

// withBreak is a clinic whose one nurse, Aline, is due halfHourBreak.
func withBreak(t *testing.T, visits ...string) *care.Clinic {
	t.Helper()
	c := clinics.OneStreet(t, "Aline,regular", visits...)
	setWorkRules(c, care.WorkRules{Break: halfHourBreak})
	return c
}

func alinesSheet(c *care.Clinic) string { return sheetOf(tourOf(c, "Aline")) }

// checkSheetKeptAt says what time it is, and wants Aline's sheet to stay as it is.
func checkSheetKeptAt(t *testing.T, c *care.Clinic, now care.Clock) {
	t.Helper()
	want := alinesSheet(c)
	setNow(c, now)
	if got := alinesSheet(c); got != want {
		t.Errorf("at %s the sheet is\n got %s\nwant %s", now, got, want)
	}
}

func TestABreakInALongWaitIsTakenOnce(t *testing.T) {
	for _, now := range []care.Clock{care.At(9, 45), care.At(10, 15), care.At(10, 35)} {
		t.Run(now.String(), func(t *testing.T) {
			c := withBreak(t, "A,60,,,,,,Aline", "B,20,,11:15,11:15,,,Aline")
			checkSheetKeptAt(t, c, now)
		})
	}
}

func TestABreakUnderWayGoesOn(t *testing.T) {
	c := withBreak(t, "A,60,,,,,,Aline", "B,70,,10:20,10:20,,,Aline")
	checkSheetKeptAt(t, c, care.At(9, 55))
}

func TestAMissedBreakStaysMissed(t *testing.T) {
	c := withBreak(t, "A,180,,8:10,8:10,,,Aline", "B,20,,,,,,Aline")
	checkSheetKeptAt(t, c, care.At(8, 5))
}

func TestABreakBeforeLeavingIsTakenOnce(t *testing.T) {
	c := withBreak(t, "A,70,,10:30,10:30,,,Aline")
	checkSheetKeptAt(t, c, care.At(10, 10))
}

func TestAVisitHasNotBegunDuringTheBreakBeforeIt(t *testing.T) {
	c := withBreak(t, "A,85,,,,,,Aline", "B,60,,,,,,Aline")
	checkSheetKeptAt(t, c, care.At(9, 50))
	if c.Day(tuesday).HasBegun(clinics.VisitTo(c, "B")) {
		t.Errorf("at 09:50 the visit to B counts as begun: %s", alinesSheet(c))
	}
}

func TestALateVisitDoesNotCostTheNurseTheBreak(t *testing.T) {
	c := withBreak(t, "A,80,,,,,,Aline", "B,60,,,,,,Aline", "C,30,,,,,,Aline", "X,10,,,8:05,,,")
	first := care.InsertionPoint{Nurse: clinics.Nurse(c, "Aline"), Before: clinics.VisitTo(c, "A")}
	c.Edit(func(e *care.Edit) { e.MoveVisit(tuesday, clinics.VisitTo(c, "X"), first) })
	fixture.Contains(t, alinesSheet(c), "BREAK")
}

func TestACancelledVisitLeavesTheBreakTaken(t *testing.T) {
	c := withBreak(t, "A,80,,,,,,Aline", "B,30,,,,,,Aline", "C,60,,,,,,Aline")
	setNow(c, care.At(10, 2))
	c.Edit(func(e *care.Edit) { e.CancelVisits(tuesday, true, clinics.VisitTo(c, "B")) })
	fixture.Contains(t, alinesSheet(c), "BREAK 09:30")
}

// checkAllPlacedAt plans with an evenness, and wants every visit placed.
func checkAllPlacedAt(t *testing.T, c *care.Clinic, evenness care.Evenness) {
	t.Helper()
	setWorkRules(c, care.WorkRules{Evenness: evenness})
	board := clinics.Planned(c)
	for _, u := range board.Unplaced {
		t.Errorf("with evenness %d, %s is unplaced; the costs are %+v", evenness, u.Patient.Name, board.Cost)
	}
}

func TestMostEvenPutsNoVisitOff(t *testing.T) {
	for _, evenness := range []care.Evenness{0, care.MostEven} {
		c := clinics.OneStreet(t, "Aline,regular,,IV\nBerthe,regular,,Wound",
			"A,100,,,,yes,IV,", "B,100,,,,yes,IV,", "C,20,,,,,Wound,")
		checkAllPlacedAt(t, c, evenness)
	}
}

func TestMostEvenMissesNoVisit(t *testing.T) {
	for _, evenness := range []care.Evenness{0, 2, care.MostEven} {
		c := clinics.OneStreet(t, "Aline,regular,,IV\nBerthe,regular,,a\nCarla,regular,,b\nDora,regular,,c",
			"Long,215,,,,,IV,", "B,15,,,,,a,", "C,15,,,,,b,", "D,15,,,,,c,")
		checkAllPlacedAt(t, c, evenness)
	}
}

func TestOverrunningTheOvertimeIsToldApartFromOverrunningTheShift(t *testing.T) {
	c := clinics.OneStreet(t, "Aline,regular", "A,250,,,,,,Aline")
	fixture.Contains(t, alinesSheet(c), "after the shift")

	setWorkRules(c, care.WorkRules{Overtime: 5})
	fixture.Contains(t, alinesSheet(c), "past the overtime allowed")
}

func TestANursesZeroIsNotTheClinicsValue(t *testing.T) {
	c := clinics.FromTables(t,
		"Clinic,Latitude,Longitude,Overtime,Break,Break starts\nOurs,46,-72,45,20,9:00-10:00",
		"Nurse no.,Name,Overtime,Break\n1,Aline,0,0\n2,Berthe,,",
		clinics.VisitHeader+clinics.AnnRow)

	nurses := problemOf(c).Nurses

	if aline := nurses[0]; aline.Overtime != 0 || aline.Break != nil {
		t.Errorf("Aline has overtime %d and break %+v; want neither", aline.Overtime, aline.Break)
	}
	if berthe := nurses[1]; berthe.Overtime != 45*60 || berthe.Break == nil {
		t.Errorf("Berthe has overtime %d and break %+v; want the clinic's", berthe.Overtime, berthe.Break)
	}
}
