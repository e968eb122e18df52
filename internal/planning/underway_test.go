package planning_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestSamplesCarriedAtTwentyPastNineStayDue(t *testing.T) {
	c := clinics.OneStreet(t, "Aline,regular\nBerthe,regular",
		"Draw,10,yes,,,,,Aline", "Long,70,,,,,,Aline", "Late,20,,,,,,Aline", "Urgent,25,,,,,,")
	aline := clinics.Nurse(c, "Aline")
	urgent := clinics.VisitTo(c, "Urgent")
	clinics.SetCaution(c, care.Tight)
	setNow(c, care.At(9, 20))
	checkStops(t, c, "Aline", "08:10 Draw, 08:20 Long, 09:30 Late, 10:00 +")

	options := clinics.Model(c).InsertionOptions(urgent)
	if len(options) != 2 {
		t.Fatalf("the options are %+v; want one for each nurse", options)
	}
	if got := options[0].Driving; got != 20 {
		t.Errorf("Aline would drive %d minutes more; want 20, for a return to the clinic", got)
	}
	if o := options[1]; o.Start != care.At(9, 30) || !o.CallsIn || o.Price != 420 {
		t.Errorf("Berthe would start at %s for %d, called in: %v; want 09:30 for 420, called in",
			o.Start, o.Price, o.CallsIn)
	}

	// The first move does nothing, since that visit has begun.
	c.Edit(func(e *care.Edit) {
		e.MoveVisit(tuesday, clinics.VisitTo(c, "Long"), care.InsertionPoint{Nurse: clinics.Nurse(c, "Berthe")})
		e.MoveVisit(tuesday, urgent, care.InsertionPoint{Nurse: aline, Before: clinics.VisitTo(c, "Late")})
	})
	checkStops(t, c, "Aline", "08:10 Draw, 08:20 Long, 09:40 +, 09:53 Urgent, 10:18 Late, 10:48")

	c.Edit(func(e *care.Edit) { e.MarkAbsent(tuesday, aline, true) })
	placed := clinics.Planned(c).Summary().Placed
	checkStops(t, c, "Aline", "08:10 Draw, 08:20 Long, 09:40 +")
	if placed != 4 {
		t.Errorf("once Aline is sick, %d visits are placed; want 4. Berthe has %s", placed, stopsOf(c, "Berthe"))
	}
}

func TestTellingTheTimeChangesNoSheet(t *testing.T) {
	c := clinics.Of(clinics.SampleList())
	planned := clinics.Planned(c)
	for now := care.At(7, 55); now < care.At(12, 30); now += 7 {
		setNow(c, now)
		if !clinics.Board(c).PrintsAs(planned) {
			t.Fatalf("at %s the sheets differ from those planned", now)
		}
	}
}

func TestTellingTheTimeKeepsSheetsUnderWorkRules(t *testing.T) {
	tests := []struct {
		name  string
		rules care.WorkRules
	}{
		{name: "a break", rules: care.WorkRules{Break: halfHourBreak}},
		{name: "leaving late", rules: care.WorkRules{LeaveLate: true, LeaveMargin: 10}},
		{name: "overtime", rules: care.WorkRules{Overtime: 30}},
		{name: "a break and leaving late", rules: care.WorkRules{Break: halfHourBreak, LeaveLate: true}},
		{name: "a break and a margin", rules: care.WorkRules{Break: halfHourBreak, LeaveLate: true, LeaveMargin: 15}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c := clinics.Of(clinics.SampleList())
			setWorkRules(c, test.rules)
			planned := clinics.Planned(c)
			for now := care.At(7, 55); now < care.At(12, 30); now += 13 {
				change := setNow(c, now)
				for _, tour := range clinics.Board(c).Tours {
					plannedTour, _ := planned.Tour(tour.Nurse.ID)
					if got, want := sheetOf(tour), sheetOf(plannedTour); got != want {
						t.Fatalf("at %s a sheet is\n got %s\nwant %s", now, got, want)
					}
				}
				c.Apply(change.Reversed())
			}
		})
	}
}

func TestACancellationAtTheDoorAndALongWaitLeaveTheNurseInPlace(t *testing.T) {
	c := clinics.OneStreet(t, "Aline,regular",
		"Away,30,,,,,,Aline", "Next,20,,,,,,Aline", "Noon,10,,11:15,11:15,,,Aline")
	c.Edit(func(e *care.Edit) {
		e.SetNow(clinics.Board(c), care.At(8, 12))
		e.CancelVisits(tuesday, true, clinics.VisitTo(c, "Away"))
	})
	checkStops(t, c, "Aline", "08:12 Next, 11:15 Noon, 11:35")

	setNow(c, care.At(9, 20))
	if c.Day(tuesday).HasBegun(clinics.VisitTo(c, "Noon")) {
		t.Error("a visit two hours away counts as begun")
	}
}
