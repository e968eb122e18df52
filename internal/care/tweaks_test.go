package care_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/planning"
)

// oneStreet has every home 10 minutes from the clinic. Its rows are name, duration, blood, from, to, can
// wait, skills and nurse.
func oneStreet(t *testing.T, nurses string, rows ...string) *care.Clinic {
	c := planning.NewClinic()
	take(t, c, false, "Clinic,Latitude,Longitude\nOurs,46,-72", "Name,Status,Working,Skills\n"+nurses,
		"Name,Duration,Blood draw,From,To,Can wait,Skills,Assigned nurse,Latitude,Longitude\n"+strings.Join(rows, ",46.04,-72\n")+",46.04,-72")
	return c
}

func visitTo(c *care.Clinic, name string) care.VisitID {
	visits := c.Day(tuesday).Visits
	return visits[slices.IndexFunc(visits, func(v care.Visit) bool { return c.Patients[v.Patient].Name == name })].ID
}

func told(c *care.Clinic, name string) string {
	tour, _ := clinics.Board(c).Tour(nurse(c, name))
	var stops []string
	for _, s := range tour.Stops {
		stops = append(stops, strings.TrimSpace(fmt.Sprint(s.Start, " ", s.Detail.Patient.Name, strings.Repeat("+", s.Samples))))
	}
	return strings.Join(append(stops, describe.Breaches(i18n.English, tour)...), ", ")
}

func TestSamplesCarriedAtTwentyPastNineStayDue(t *testing.T) {
	c := oneStreet(t, "Aline,regular\nBerthe,regular", "Draw,10,yes,,,,,Aline", "Long,70,,,,,,Aline", "Late,20,,,,,,Aline", "Urgent,25,,,,,,")
	c.Edit(func(e *care.Edit) { e.SetNow(clinics.Board(c), care.At(9, 20)) })
	if got := told(c, "Aline"); got != "08:10 Draw, 08:20 Long, 09:30 Late, 10:00 +" {
		t.Error(got)
	}
	offers := fixture.Must(planning.NewDayModel(c, tuesday)).InsertionOptions(visitTo(c, "Urgent"))
	if len(offers) != 2 || offers[0].Driving != 20 || offers[1].Start != care.At(9, 30) || !offers[1].CallsIn || offers[1].Price != 420 {
		t.Errorf("Aline needs a return, and Berthe cannot leave before now: %+v", offers)
	}
	c.Edit(func(e *care.Edit) {
		e.MoveVisit(tuesday, visitTo(c, "Long"), care.InsertionPoint{Nurse: nurse(c, "Berthe")})
		e.MoveVisit(tuesday, visitTo(c, "Urgent"), care.InsertionPoint{Nurse: nurse(c, "Aline"), Before: visitTo(c, "Late")})
	})
	if got := told(c, "Aline"); got != "08:10 Draw, 08:20 Long, 09:40 +, 09:53 Urgent, 10:18 Late, 10:48" {
		t.Error(got)
	}
	c.Edit(func(e *care.Edit) { e.MarkAbsent(tuesday, nurse(c, "Aline"), true) })
	clinics.Planned(c)
	if told(c, "Aline") != "08:10 Draw, 08:20 Long, 09:40 +" || clinics.Board(c).Summary().Placed != 4 {
		t.Errorf("once she is sick: %s; Berthe: %s", told(c, "Aline"), told(c, "Berthe"))
	}
}

func TestAnExactDropMayBreakARuleAndSaysWhich(t *testing.T) {
	c := oneStreet(t, "Aline,regular", "Draw,10,yes,9:12,9:12,,,Aline", "Fixed,35,,9:22,9:22,,,")
	c.Edit(func(e *care.Edit) {
		e.MoveVisit(tuesday, visitTo(c, "Fixed"), care.InsertionPoint{Nurse: nurse(c, "Aline")})
	})
	fixture.Contains(t, told(c, "Aline"), "Sample from 9:12 reaches the clinic at 10:07, 7 minutes late.")
}

func TestEachRemedyIsOfferedWhereItHelpsAndThenHolds(t *testing.T) {
	const full = "Full,220,,,,,,Aline"
	for want, c := range map[string]*care.Clinic{
		"give Aline":       oneStreet(t, "Aline,regular", "Short,20,,,,,,Aline", "X,20,,,,,,"),
		"call_in Carla":    oneStreet(t, "Aline,regular\nCarla,on call", full, "X,130,,,,,,"),
		"ask_to_work Dora": oneStreet(t, "Aline,regular\nDora,regular,no,IV", "Short,20,,,,,,Aline", "X,20,,,,,IV,"),
		"earlier_shift Aline 30; longer_shift Aline 30": oneStreet(t, "Aline,regular", full, "X,20,,,,,,"),
		"widen Aline 15; earlier_shift Aline 15":        oneStreet(t, "Aline,regular", "Short,20,,,,,,Aline", "X,20,,,8:00,,,"),
		"widen Aline 60; earlier_shift Aline 45":        oneStreet(t, "Aline,regular", "Short,20,,,,,,Aline", "X,10,,7:30,7:30,,,"),
		"put_off Aline Can wait":                        oneStreet(t, "Aline,regular", "Can wait,220,,,,yes,,Aline", "X,130,,,,,,"),
		"move_another Aline Big":                        oneStreet(t, "Aline,regular,,IV\nBerthe,regular", "Big,200,,,,,,Aline", "Small,10,,,,,,Berthe", "X,150,,,,,IV,"),
		"":                                              oneStreet(t, "Aline,regular", full, "X,20,,,,,IV,"),
	} {
		before := clinics.Dump(c)
		var got []string
		remedies := planning.Remedies(c, fixture.Must(planning.NewDayModel(c, tuesday)), visitTo(c, "X"))
		for _, r := range remedies {
			got = append(got, strings.TrimSpace(strings.ReplaceAll(fmt.Sprint(r.Kind, " ", r.Nurse.Name, " ", r.By, " ", r.Other.Patient.Name), " 0", "")))
		}
		if strings.Join(got, "; ") != want || clinics.Dump(c) != before {
			t.Errorf("got %q, want %q and nothing changed", got, want)
		}
		for _, r := range remedies {
			c.Try(r.Apply, func() {
				if len(clinics.Board(c).Unplaced)+clinics.Board(c).Summary().Breaches > 0 {
					t.Errorf("after %s: %s", r.Kind, told(c, "Aline"))
				}
			})
		}
	}
}

func TestAPinThatCannotHoldIsNamedAndCanBeReleased(t *testing.T) {
	c := oneStreet(t, "Aline,regular\nBerthe,regular", "A,200,,,,,,Aline", "X,150,,,,yes,,Aline", "B,10,,,,,,Berthe")
	c.Edit(func(e *care.Edit) { e.Pin(tuesday, nurse(c, "Aline"), visitTo(c, "A"), visitTo(c, "X")) })
	before := clinics.Board(c)
	changes := clinics.Planned(c).DiffFrom(before)
	remedies := planning.Remedies(c, fixture.Must(planning.NewDayModel(c, tuesday)), visitTo(c, "X"))
	if len(changes.BrokenPins) != 1 || changes.BrokenPins[0].PinnedTo != "Aline" || len(remedies) != 1 || remedies[0].Kind != planning.Release || remedies[0].Nurse.Name != "Berthe" {
		t.Errorf("%+v\n%+v", changes.BrokenPins, remedies)
	}
}

func TestTellingTheTimeChangesNoSheet(t *testing.T) {
	c := clinics.Of(clinics.SampleList())
	first := clinics.Planned(c)
	for now := care.At(7, 55); now < care.At(12, 30); now += 7 {
		c.Edit(func(e *care.Edit) { e.SetNow(clinics.Board(c), now) })
		if !clinics.Board(c).PrintsAs(first) {
			t.Fatalf("at %s the sheets differ", now)
		}
	}
}

func TestACancellationAtTheDoorAndALongWaitLeaveHerWhereSheIs(t *testing.T) {
	c := oneStreet(t, "Aline,regular", "Away,30,,,,,,Aline", "Next,20,,,,,,Aline", "Noon,10,,11:15,11:15,,,Aline")
	c.Edit(func(e *care.Edit) {
		e.SetNow(clinics.Board(c), care.At(8, 12))
		e.CancelVisits(tuesday, true, visitTo(c, "Away"))
	})
	if got := told(c, "Aline"); got != "08:12 Next, 11:15 Noon, 11:35" {
		t.Error(got)
	}
	c.Edit(func(e *care.Edit) { e.SetNow(clinics.Board(c), care.At(9, 20)) })
	if c.Day(tuesday).HasBegun(visitTo(c, "Noon")) {
		t.Error("a visit two hours away counts as begun")
	}
}
