package care_test

import (
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/planning"
)

func TestWhichTwoVisitsMayBeADoubleDose(t *testing.T) {
	const head = "File no.,Name,Latitude,Longitude,Duration,Care,From,To\n"
	const first, same = "1,Ann Ash,46.01,-72,10,Insulin,11:30,11:30\n", "1,Ann Ash,46.01,-72,10,"
	for name, c := range map[string]struct {
		second string
		want   int
	}{
		"windows that overlap":        {same + "Insulin,11:15,11:45", 1},
		"windows that nearly touch":   {same + "Insulin,10:30,11:00", 1},
		"no window":                   {same + "Insulin,,", 1},
		"the other language":          {same + "Injection d'insuline,11:00,12:00", 1},
		"care without a name":         {same + ",11:00,12:00", 1},
		"the patient entered twice":   {",\"Ash, Ann\",46.0101,-72,10,Insulin,11:00,12:00", 1},
		"a vaguer name":               {same + "Injection,11:00,12:00", 1},
		"a brand":                     {same + "Lantus 14 U,11:00,12:00", 1},
		"breakfast and lunch":         {same + "Insulin,8:00,8:30", 0},
		"other care":                  {same + "Dressing,11:00,12:00", 0},
		"another patient at her home": {"2,Bob Ash,46.01,-72,10,Insulin,11:30,11:30", 0},
		"a namesake elsewhere":        {"2,Ann Ash,46.03,-72,10,Insulin,11:30,11:30", 0},
	} {
		t.Run(name, func(t *testing.T) {
			clinic := planning.NewClinic()
			take(t, clinic, false, clinicRows, nurseRows, head+first+c.second)
			if got := len(clinics.Board(clinic).Repeats()); got != c.want {
				t.Errorf("%d possible double doses; want %d", got, c.want)
			}
		})
	}
}

func TestCaresThatShareOnlyAVagueWordDiffer(t *testing.T) {
	for _, pair := range [][2]string{
		{"Wound care", "Catheter care"}, {"Soins de plaie", "Soins de sonde"}, {"Injection insuline", "Injection héparine"},
		{"Diabetes check", "Post-surgery check"}, {"Inj. Eprex", "Inj. B12"}, {"Chgt sonde", "Chgt pansement"},
	} {
		t.Run(pair[0], func(t *testing.T) {
			if care.SameCare(care.Task{Care: pair[0]}, care.Task{Care: pair[1]}) {
				t.Errorf("%q and %q are taken for the same care", pair[0], pair[1])
			}
		})
	}
}

func TestHerAnswerOnRecurringCareHoldsOnItsOtherDays(t *testing.T) {
	c := planning.NewClinic()
	take(t, c, false, clinicRows, nurseRows,
		"Name,Latitude,Longitude,Duration,Care,Days,From\nAnn,46.01,-72,10,Eye drops,every day,8:00\n"+
			"Ann,46.01,-72,10,Eye drops,every day,9:00")
	repeat := clinics.Board(c).Repeats()[0]

	c.Edit(func(e *care.Edit) { e.ConfirmBoth(tuesday, repeat.First.Visit.ID, repeat.Second.Visit.ID) })

	for _, date := range []care.Date{tuesday, tuesday + 1} {
		if asked := fixture.Must(planning.NewDayModel(c, date)).Board().Repeats(); len(asked) > 0 {
			t.Errorf("on %s she is asked again", date)
		}
	}
	c.Edit(func(e *care.Edit) { e.AddVisit(tuesday, repeat.First.Patient.ID, repeat.First.Visit.Task) })
	if got := len(clinics.Board(c).Repeats()); got != 1 {
		t.Errorf("a third visit gives %d questions; want 1", got)
	}
}

func TestHerAnswerLapsesWhenTheCareChanges(t *testing.T) {
	c := planning.NewClinic()
	take(t, c, false, clinicRows, nurseRows,
		"Name,Latitude,Longitude,Duration,Care\nAnn,46.01,-72,10,Insulin Lantus\nAnn,46.01,-72,10,Insulin Humalog")
	repeat := clinics.Board(c).Repeats()[0]
	c.Edit(func(e *care.Edit) { e.ConfirmBoth(tuesday, repeat.First.Visit.ID, repeat.Second.Visit.ID) })

	c.Edit(func(e *care.Edit) { e.ChangeVisit(tuesday, repeat.Second.Visit.ID, repeat.First.Visit.Task) })

	if got := len(clinics.Board(c).Repeats()); got != 1 {
		t.Errorf("%d questions; want one again", got)
	}
}

func TestOverlappingWindowsUnderOtherNamesAreListedWithoutAQuestion(t *testing.T) {
	c := planning.NewClinic()
	take(t, c, false, clinicRows, nurseRows, "Name,Latitude,Longitude,Duration,Care,Window\n"+
		"Ann,46.01,-72,10,Rocephin,9:00-10:00\nAnn,46.01,-72,10,Ceftriaxone,9:30-11:00")
	if checks := clinics.Board(c).Checks(); len(checks) != 1 || checks[0].Kind != care.CheckOverlap {
		t.Errorf("got %d things to check; want one overlap", len(checks))
	}
}

func TestTheThingsToCheckComeGravestFirst(t *testing.T) {
	rough := visit("Rough", km(1, 0), 10)
	late := visit("Late", km(0, 4), 10)
	twice := visit("Twice", km(0, 1), 10)
	unmarked := visit("Unmarked", km(1, 1), 10)
	rough.Home.Match = care.Street
	late.Window.To = care.At(8, 1)
	unmarked.Care = "Prise de sang"
	unmarked.Cells[care.FieldBlood] = true
	rows := append(byHand(rough, late, twice, twice, unmarked), visit("Left", km(2, 0), 10))

	var got []string
	for _, check := range clinics.Board(clinics.Of(listOf(rows...))).Checks() {
		got = append(got, string(check.Kind)+" "+check.Patient.Name)
	}

	want := []string{"repeat Twice", "breach Late", "unplaced Left", "draw Unmarked", "address Rough"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
}

func TestAClashIsNotCalledAFullTour(t *testing.T) {
	for want, rows := range map[care.Obstacle][]string{
		care.AllBusy:      {"A,20,,9:00,9:00,,,Aline", "X,20,,9:00,9:00,,,"},
		care.BusyTillLate: {"A,170,,8:10,8:10,,,Aline", "X,10,yes,,,,,"},
		care.NoGap:        {"A,10,,9:00,9:00,,,Aline", "B,10,,10:30,10:30,,,Aline", "X,100,,,,,,"},
		care.ToursFull:    {"A,210,,,,,,Aline", "X,20,,9:00,9:00,,,"},
	} {
		t.Run(string(want), func(t *testing.T) {
			if got := clinics.Board(oneStreet(t, "Aline,regular", rows...)).Unplaced[0].Obstacle; got != want {
				t.Errorf("the obstacle is %s; want %s", got, want)
			}
		})
	}
}

func TestAnOfferPaysForUnevenLoads(t *testing.T) {
	c := oneStreet(t, "Aline,regular\nBerthe,regular", "A,100,,,,,,Aline", "B,52,,,,,,Berthe", "X,48,,,,,,Berthe")
	c.Edit(func(e *care.Edit) {
		settings := e.Clinic.Settings
		settings.WorkRules.Evenness = care.MostEven
		e.PutSettings(settings)
	})

	offers := fixture.Must(planning.NewDayModel(c, tuesday)).InsertionOptions(visitTo(c, "X"))

	// From 50 % each, the loads would be 70 % and 30 %: 20 points over the mean, at 400 s times their square.
	const want = (400*20*20 + 30) / 60
	if o := offers[1]; o.Duty.Nurse.Name != "Aline" || o.Price != want || !o.LessEven || offers[0].Price != 0 {
		t.Errorf("%s asks %d, less even %v; want Aline to ask %d", o.Duty.Nurse.Name, o.Price, o.LessEven, want)
	}
}

func TestWhatCannotWaitIsLeftOverOnlyOnceItsDayHasEnded(t *testing.T) {
	c := oneStreet(t, "Aline,regular", "A,10,,,,,,Aline", "Urgent,600,,,,,,", "Routine,600,,,,yes,,")
	for _, step := range []struct {
		today care.Date
		time  care.Clock
		want  int
	}{{today, care.At(16, 0), 1}, {tuesday, care.At(9, 0), 1}, {tuesday, care.At(16, 0), 2}, {tuesday + 1, 0, 2}} {
		c.Today, c.Time = step.today, step.time
		if _, left := c.LeftOver(tuesday + 1); len(left) != step.want {
			t.Errorf("on %s at %s, %d visits are left over; want %d", step.today, step.time, len(left), step.want)
		}
	}
}
