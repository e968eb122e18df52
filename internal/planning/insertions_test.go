package planning_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestAnInsertionPaysForUnevenLoads(t *testing.T) {
	c := clinics.OneStreet(t, "Aline,regular\nBerthe,regular",
		"A,100,,,,,,Aline", "B,52,,,,,,Berthe", "X,48,,,,,,Berthe")
	setWorkRules(c, care.WorkRules{Evenness: care.MostEven})

	options := clinics.Model(c).InsertionOptions(clinics.VisitTo(c, "X"))

	if got := options[0].Price; got != 0 {
		t.Errorf("leaving the visit where it is costs %d; want 0", got)
	}
	// From 50 % each, the loads would be 70 % and 30 %: 20 points over the mean, at 400 s times their square.
	const want = (400*20*20 + 30) / 60
	if o := options[1]; o.Duty.Nurse.Name != "Aline" || o.Price != want || !o.LessEven {
		t.Errorf("%s costs %d, less even %v; want Aline for %d, less even",
			o.Duty.Nurse.Name, o.Price, o.LessEven, want)
	}
}
