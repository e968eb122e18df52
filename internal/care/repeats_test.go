package care_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/planning"
)

func TestWhichTwoVisitsMayBeADoubleDose(t *testing.T) {
	const (
		header = "File no.,Name,Latitude,Longitude,Duration,Care,From,To\n"
		ann    = "1,Ann Ash,46.01,-72,10,"
		first  = ann + "Insulin,11:30,11:30\n"
	)
	tests := []struct {
		name   string
		second string
		want   int
	}{
		{name: "windows that overlap", second: ann + "Insulin,11:15,11:45", want: 1},
		{name: "windows that nearly touch", second: ann + "Insulin,10:30,11:00", want: 1},
		{name: "no window", second: ann + "Insulin,,", want: 1},
		{name: "the other language", second: ann + "Injection d'insuline,11:00,12:00", want: 1},
		{name: "care without a name", second: ann + ",11:00,12:00", want: 1},
		{name: "the patient entered twice", second: `,"Ash, Ann",46.0101,-72,10,Insulin,11:00,12:00`, want: 1},
		{name: "a vaguer name", second: ann + "Injection,11:00,12:00", want: 1},
		{name: "a brand", second: ann + "Lantus 14 U,11:00,12:00", want: 1},
		{name: "breakfast and lunch", second: ann + "Insulin,8:00,8:30", want: 0},
		{name: "other care", second: ann + "Dressing,11:00,12:00", want: 0},
		{name: "another patient at the same home", second: "2,Bob Ash,46.01,-72,10,Insulin,11:30,11:30", want: 0},
		{name: "a namesake elsewhere", second: "2,Ann Ash,46.03,-72,10,Insulin,11:30,11:30", want: 0},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c := withVisitTable(t, header+first+test.second)
			if got := len(clinics.Board(c).Repeats()); got != test.want {
				t.Errorf("%d possible double doses; want %d", got, test.want)
			}
		})
	}
}

func TestCaresThatShareOnlyAVagueWordDiffer(t *testing.T) {
	tests := []struct{ a, b string }{
		{a: "Wound care", b: "Catheter care"},
		{a: "Soins de plaie", b: "Soins de sonde"},
		{a: "Injection insuline", b: "Injection héparine"},
		{a: "Diabetes check", b: "Post-surgery check"},
		{a: "Inj. Eprex", b: "Inj. B12"},
		{a: "Chgt sonde", b: "Chgt pansement"},
	}
	for _, test := range tests {
		t.Run(test.a, func(t *testing.T) {
			if care.SameCare(care.Task{Care: test.a}, care.Task{Care: test.b}) {
				t.Errorf("%q and %q are taken for the same care", test.a, test.b)
			}
		})
	}
}

func TestAConfirmationOfRecurringCareHoldsOnItsOtherDays(t *testing.T) {
	c := withVisitTable(t, "Name,Latitude,Longitude,Duration,Care,Days,From\n"+
		"Ann,46.01,-72,10,Eye drops,every day,8:00\n"+
		"Ann,46.01,-72,10,Eye drops,every day,9:00")
	repeat := clinics.Board(c).Repeats()[0]

	c.Edit(func(e *care.Edit) { e.ConfirmBoth(tuesday, repeat.First.Visit.ID, repeat.Second.Visit.ID) })

	for _, date := range []care.Date{tuesday, tuesday + 1} {
		board := fixture.Must(planning.NewDayModel(c, date)).Board()
		if len(board.Repeats()) > 0 {
			t.Errorf("on %s the user is asked again", date)
		}
	}
	c.Edit(func(e *care.Edit) { e.AddVisit(tuesday, repeat.First.Patient.ID, repeat.First.Visit.Task) })
	if got := len(clinics.Board(c).Repeats()); got != 1 {
		t.Errorf("a third visit gives %d questions; want 1", got)
	}
}

func TestAConfirmationLapsesWhenTheCareChanges(t *testing.T) {
	c := withVisitTable(t, "Name,Latitude,Longitude,Duration,Care\n"+
		"Ann,46.01,-72,10,Insulin Lantus\n"+
		"Ann,46.01,-72,10,Insulin Humalog")
	repeat := clinics.Board(c).Repeats()[0]
	c.Edit(func(e *care.Edit) { e.ConfirmBoth(tuesday, repeat.First.Visit.ID, repeat.Second.Visit.ID) })

	c.Edit(func(e *care.Edit) { e.ChangeVisit(tuesday, repeat.Second.Visit.ID, repeat.First.Visit.Task) })

	if got := len(clinics.Board(c).Repeats()); got != 1 {
		t.Errorf("%d questions; want one again", got)
	}
}
