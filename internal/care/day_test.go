package care_test

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/planning"
)

func TestRhythms(t *testing.T) {
	for want, rhythm := range map[string]care.RecurrenceRule{
		"x.....xx.....xx": {Weekdays: []time.Weekday{time.Monday, time.Tuesday}},
		".x..x.....x....": {Every: 3, First: tuesday + 1, Last: tuesday + 12, Except: []care.Date{tuesday + 7}},
	} {
		for i := range want {
			if rhythm.Due(tuesday+care.Date(i)) != (want[i] == 'x') {
				t.Errorf("%+v, day %d", rhythm, i)
			}
		}
	}
}

func TestDaysToComeFollowRecurringCareUnlessSheChangedThem(t *testing.T) {
	c := started(t, ann)
	daily := func(minutes care.Minutes) {
		c.Edit(func(e *care.Edit) {
			p := patient(c, "Ann")
			r := append(p.Recurring, care.Recurrence{})[0]
			r.Task = care.Task{Duration: minutes, Window: care.AnyTime}
			r.Rule = care.RecurrenceRule{Every: 1}
			e.PutPatient(p.WithRecurrence(r))
		})
	}
	daily(10)
	id := patient(c, "Ann").Recurring[0].ID
	c.Today = today - 1
	c.Edit(func(e *care.Edit) { e.PutPlan(today-1, &care.Plan{}) })
	c.Today = today
	c.Edit(func(e *care.Edit) {
		e.PutPlan(tuesday+1, &care.Plan{})
		e.ChangeVisit(tuesday+2, id, care.Task{Duration: 99})
		e.MoveVisits(tuesday+3, tuesday+4, id)
	})
	daily(20)
	for date, want := range map[care.Date][]care.Minutes{today - 1: {10}, tuesday + 1: {20}, tuesday + 2: {99}, tuesday + 3: nil, tuesday + 4: {20, 10}} {
		var got []care.Minutes
		for _, v := range c.Day(date).Due() {
			got = append(got, v.Duration)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: %v, want %v", date, got, want)
		}
	}
	if len(c.Day(tuesday+4).Overlapping()) != 2 || len(c.Day(tuesday+2).Overlapping()) != 0 {
		t.Error("two visits at any time overlap, and one alone does not")
	}
}

func whoVisits(c *care.Clinic, name string) string {
	for _, tour := range clinics.Planned(c).Tours {
		if slices.ContainsFunc(tour.Stops, func(s care.Stop) bool { return s.Detail.Patient.Name == name }) {
			return tour.Nurse.Name
		}
	}
	return ""
}

func TestThePlanFollowsListsHolidaysAndRefusals(t *testing.T) {
	c := started(t, ann)
	take(t, c, true, "Nurse no.,Name,Status\n3,Carla,on call")
	aline := nurse(c, "Aline")
	berthe := nurse(c, "Berthe")
	carla := nurse(c, "Carla")
	id := patient(c, "Ann").ID
	change := func(change func(*care.Patient)) func(*care.Edit) {
		return func(e *care.Edit) {
			p := e.Clinic.Patients[id]
			change(&p)
			e.PutPatient(p)
		}
	}
	for i, step := range []struct {
		edit func(*care.Edit)
		want string
	}{
		{func(*care.Edit) {}, "Aline"},
		{func(e *care.Edit) { e.SetFollowUp(berthe, id) }, "Berthe"},
		{func(e *care.Edit) {
			e.PutAbsence(berthe, care.Absence{}, care.Absence{First: today, Last: tuesday, Cover: aline})
		}, "Aline"},
		{func(e *care.Edit) { e.SetFollowUp(carla, id) }, "Aline"}, // she costs 400 more, and continuity is worth 100
		{change(func(p *care.Patient) { p.Firm = true }), "Carla"},
		{func(e *care.Edit) { e.SetAttendance(tuesday, care.Attendance{}, carla) }, "Aline"},
		{change(func(p *care.Patient) { p.Avoid = []care.NurseID{aline} }), ""},
		{func(e *care.Edit) { e.SetAttendance(tuesday, care.Attendance{Working: true}, berthe) }, "Berthe"},
		{func(e *care.Edit) { e.RemoveNurse(berthe) }, ""},
	} {
		c.Edit(step.edit)
		if whoVisits(c, "Ann") != step.want {
			t.Errorf("step %d: %q, want %q", i, whoVisits(c, "Ann"), step.want)
		}
	}
}

func TestANursesOwnFactsReachTheProblem(t *testing.T) {
	c := planning.NewClinic()
	c.Edit(clinics.Fill)
	p := fixture.Must(fixture.Must(planning.NewDayModel(c, tuesday)).Problem())
	if n := p.Nurses[0]; n.Cost != 0 || n.MaxLoad != 12 || n.StartPlace == 0 || n.EndPlace != n.StartPlace || n.Shift.From != 8*3600+900 || p.Visits[0].Load != 3 {
		t.Errorf("%+v", n)
	}
	aline := c.Nurses[nurse(c, "42")]
	for date, want := range map[care.Date]care.Attendance{
		tuesday - 4: {Working: true, Hours: care.Hours{From: care.At(13, 15), To: care.At(17, 0)}}, tuesday - 2: {Hours: aline.Hours}, tuesday + 2: {Hours: aline.Hours},
	} {
		if got := c.Attendance(aline, c.Day(date)); got != want {
			t.Errorf("%s: %+v", date, got)
		}
	}
}

func TestUnservedVisitsAreOfferedOnceToTheNextDay(t *testing.T) {
	c := started(t, ann+"8,Long,,46.02,-72,,600,,\n9,Longer,,46.02,-72,,700,,")
	clinics.Planned(c)
	c.Today = tuesday + 1
	from, left := c.LeftOver(tuesday + 3)
	if from != tuesday || len(left) != 2 {
		t.Fatalf("%s left %+v", from, left)
	}
	c.Edit(func(e *care.Edit) {
		e.MoveVisits(from, tuesday+3, left[0].ID)
		e.DeclineVisits(from, left[1].ID)
	})
	_, left = c.LeftOver(tuesday + 3)
	if len(left) != 0 || c.Day(tuesday + 3).Due()[0].Duration != 600 {
		t.Errorf("still offered: %+v", left)
	}
}

func TestTheNurseWhoSawHerMostIsSuggested(t *testing.T) {
	c := started(t, ann+bea)
	id := patient(c, "Bea").ID
	c.Edit(func(e *care.Edit) {
		for i, name := range []string{"Berthe", "Berthe", "Aline"} {
			date := today - 5 + care.Date(i)
			e.PutPlan(date, &care.Plan{Orders: map[care.NurseID][]care.VisitID{nurse(c, name): {e.AddVisit(date, id, care.Task{Duration: 5})}}})
		}
	})
	past, count := c.PastVisits(id, 2)
	if s := c.Suggestions(id, patient(c, "Ann").ID); len(s) != 1 || s[id].Nurse != nurse(c, "Berthe") || s[id].Visits != 2 || count != 3 || len(past) != 2 || past[0].Nurse.ID != nurse(c, "Aline") {
		t.Errorf("suggested %+v after %+v", s, past)
	}
	if w := c.Workload(today-4, c.SectorMap()); w.Care[id] != 20 || w.Working[nurse(c, "Aline")] != 3*240 {
		t.Errorf("%+v", w)
	}
}

func TestNeighboursAreProposedOnceThenKept(t *testing.T) {
	c := planning.NewClinic()
	take(t, c, false, clinicRows, nurseRows, "Name,Latitude,Longitude,Duration,Sector\nA,46,-72.1,5,West\nB,46,-72.01,5,Middle\nC,46,-71.9,5,East")
	west := c.SectorNamed("west")
	middle := c.SectorNamed("middle")
	east := c.SectorNamed("east")
	clinics.Planned(c)
	c.Edit(func(e *care.Edit) { e.PutPatient(care.Patient{Home: km(6, 0), Sector: west}) })
	if land := c.SectorMap(); !slices.Equal(land.Neighbours(west), []care.SectorID{middle}) || !slices.Contains(land.Touching(west), east) {
		t.Errorf("neighbours %v, touching %v", land.Neighbours(west), land.Touching(west))
	}
	c.Edit(func(e *care.Edit) { e.MergeSectors(west, middle) })
	if got := slices.Sorted(maps.Keys(c.Sectors)); len(got) != 2 || patient(c, "B").Sector != west || !slices.Equal(c.SectorMap().Neighbours(east), []care.SectorID{west}) {
		t.Errorf("%+v", c.Sectors)
	}
}

func TestErasingAPatientLeavesNoTraceAndTheRestWhole(t *testing.T) {
	c := started(t, bea+"00417,Zéphyrine,77 Secret Lane,46.0123,-72.0456,Rare care,20,,1")
	board := c.Versioned(clinics.Planned(c))
	c.Edit(func(e *care.Edit) { e.RecordPrinting(board, clinics.Now()) })
	// An import that is undone after printing, and made again, gives her a second id.
	c.Edit(func(e *care.Edit) {
		p := patient(c, "Zéphyrine")
		p.ID = 9999
		e.RecordPrinting(&care.Board{Date: today, Unplaced: []care.Unplaced{{VisitDetail: care.VisitDetail{Patient: p}}}}, clinics.Now())
	})
	c.Today = tuesday + 1
	c.Edit(func(e *care.Edit) { e.ErasePatient(patient(c, "Zéphyrine").ID) })
	for _, trace := range []string{"00417", "Zéphyrine", "Secret", "46.0123", "Rare care"} {
		if strings.Contains(clinics.Dump(c), trace) {
			t.Errorf("%q is still there", trace)
		}
	}
	printing, standing := c.AsPrinted(tuesday)
	if tour := printing.Board.Tours[0]; !standing || tour.Back() != board.Tours[0].Back() || tour.Visits() != 2 || len(c.Day(tuesday).Visits) != 1 {
		t.Errorf("standing %v: %+v", standing, tour)
	}
}

func TestWhatIsLeftOverIsTheSameTheMorningAfter(t *testing.T) {
	c := started(t, ann)
	clinics.Planned(c)
	c.Edit(func(e *care.Edit) {
		e.ChangeVisit(tuesday, visitTo(c, "Ann"), care.Task{Duration: 20, Window: care.AnyTime, CanWait: true})
		e.PutAbsence(nurse(c, "Aline"), care.Absence{}, care.Absence{First: tuesday, Last: tuesday})
		e.PutPatient(patient(c, "Ann").WithRecurrence(care.Recurrence{Task: care.Task{Duration: 5, CanWait: true}, Rule: care.RecurrenceRule{Every: 1}}))
	})
	for _, c.Today = range []care.Date{today, tuesday + 1} {
		if _, left := c.LeftOver(tuesday + 1); len(left) != 2 {
			t.Errorf("on %s: %+v", c.Today, left)
		}
	}
}

func TestAMovedVisitComesBackFromItsOtherDayAndMonthsDoNotOverflow(t *testing.T) {
	c := started(t, ann)
	march2 := tuesday + 70
	id := c.Day(tuesday).Visits[0].ID
	c.Edit(func(e *care.Edit) { e.MoveVisits(tuesday, march2, id) })
	c.Edit(func(e *care.Edit) { e.CancelVisits(tuesday, false, id) })
	c.Today = march2 + 29
	if len(c.Day(march2).Visits) != 0 || len(c.Day(tuesday).Due()) != 1 || !slices.Equal(c.Expired(1), []care.Date{tuesday}) {
		t.Errorf("%+v, expired %v", c.Day(march2), c.Expired(1))
	}
}
