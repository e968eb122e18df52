package planning_test

import (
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

// toTheMinute has Aline draw a sample at 8:10. Without a return, it reaches the clinic at 10:00 for 10:00.
func toTheMinute(t *testing.T, caution care.Caution) *care.Clinic {
	c := clinics.OneStreet(t, "Aline,regular\nBerthe,regular",
		"Draw,10,yes,,8:30,,,Aline", "Long,70,,,,,,Aline", "Last,20,,,,,,Aline", "Other,20,,,,,,Berthe")
	clinics.SetCaution(c, caution)
	return c
}

func TestTheUsualCautionBringsSamplesBackSooner(t *testing.T) {
	c := toTheMinute(t, care.UsualCaution)

	checkStops(t, c, "Aline", "08:10 Draw, 08:30 +, 08:43 Long, 09:53 Last, 10:23")
	fixture.Contains(t, describe.SummaryLine(i18n.English, clinics.Board(c)), "all on time 99 mornings in 100")
}

func TestACoinTossIsNeverCalledOnTime(t *testing.T) {
	c := toTheMinute(t, care.Tight)
	board := clinics.Board(c)

	checkStops(t, c, "Aline", "08:10 Draw, 08:20 Long, 09:30 Last, 10:00 +")
	if line := describe.SummaryLine(i18n.English, board); strings.Contains(line, "on time") {
		t.Errorf("the summary is %q", line)
	}
	// The sum of skewed durations is under its mean a little more often than over it.
	checks := board.Checks()
	if len(checks) != 1 || checks[0].Kind != care.CheckRisk || checks[0].Risk.Late < 420 || checks[0].Risk.Late > 500 {
		t.Fatalf("the things to check are %+v; want one risk of nearly a half", checks)
	}
	fixture.Contains(t, describe.Check(i18n.English, checks[0]), "Samples for 10:00: late about")
}

func TestACoinTossStaysOneOnceTheNurseHasSetOutForTheClinic(t *testing.T) {
	c := toTheMinute(t, care.Tight)
	want := clinics.Board(c).Summary().Outlook

	setNow(c, care.At(9, 51))

	if got := clinics.Board(c).Summary().Outlook; got != want {
		t.Errorf("the outlook is %+v; want %+v, as before", got, want)
	}
}

func TestWithoutVariationNothingIsForecast(t *testing.T) {
	c := toTheMinute(t, care.UsualCaution)
	settings := c.Settings
	settings.Variation = care.Variation{}
	c.Edit(func(e *care.Edit) { e.PutSettings(settings) })

	checkStops(t, c, "Aline", "08:10 Draw, 08:20 Long, 09:30 Last, 10:00 +")
	fixture.Contains(t, describe.SummaryLine(i18n.English, clinics.Board(c)), "samples planned before their cut-offs")
}

func TestTheTimeToLeaveAllowsForASlowDrive(t *testing.T) {
	// A quarter more than the 10 minutes to the clinic is 13.
	if got := tourOf(toTheMinute(t, care.UsualCaution), "Aline").Stops[0].LeaveBy; got != care.At(9, 47) {
		t.Errorf("the nurse is to leave by %s; want 09:47", got)
	}
	if got := tourOf(toTheMinute(t, care.Tight), "Aline").Stops[2].LeaveBy; got != care.At(9, 50) {
		t.Errorf("in a tight tour the nurse is to leave by %s; want the planned 09:50", got)
	}
}

func TestEachWaitHasItsReason(t *testing.T) {
	tests := []struct {
		name string
		rows []string
		want string
	}{
		{
			name: "window",
			rows: []string{"First,10,,,,,,Aline", "Ann,10,,9:00,,,,Aline"},
			want: "Not before 9:00, when its window opens",
		},
		{
			name: "later cut-off",
			rows: []string{"Long,85,,,,,,Aline", "Ann,10,yes,,,,,Aline"},
			want: "Not before 9:41, or the sample would be due before 11:00",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			tour := tourOf(clinics.OneStreet(t, "Aline,regular", test.rows...), "Aline")
			if got := describe.NotBefore(i18n.English, tour.Stops[len(test.rows)-1]); got != test.want {
				t.Errorf("got %q; want %q", got, test.want)
			}
		})
	}
}

func TestAnOptionPaysForTheRiskThatItAdds(t *testing.T) {
	// After Long, the visit that is due by 9:20 would start at 9:20. Before it, Long would miss its own window.
	c := clinics.OneStreet(t, "Aline,regular\nBerthe,regular",
		"Long,70,,,8:25,,,Aline", "Short,20,,,8:25,,,Berthe", "Due,30,,,9:20,,,")

	options := clinics.Model(c).InsertionOptions(clinics.VisitTo(c, "Due"))

	safe, risky := options[0], options[1]
	if safe.Nurse != clinics.Nurse(c, "Berthe") || safe.Price != 0 || safe.Riskier {
		t.Errorf("the best option is %s for %d; want Berthe for nothing", safe.Duty.Nurse.Name, safe.Price)
	}
	if !risky.Fits || !risky.Riskier || risky.Price < 42 || risky.Price > 50 {
		t.Errorf("Aline's price is %d, and fits is %v; want nearly half of 100 minutes", risky.Price, risky.Fits)
	}
	fixture.Contains(t, describe.Drawbacks(i18n.English, risky), "Visit 2, due by 9:20: late about")
}

func TestARemedyNamesTheRiskThatItBringsToAnyTour(t *testing.T) {
	// Only Aline can see Due, once Other goes to Berthe. Berthe's visit that is due by 9:20 then starts at 9:20.
	c := clinics.OneStreet(t, "Aline,regular,,iv\nBerthe,regular",
		"Other,70,,,8:30,,,Aline", "Timed,20,,9:00,9:20,,,Berthe", "Due,60,,,8:30,,iv,")

	remedies := planning.Remedies(c, clinics.Model(c), clinics.VisitTo(c, "Due"))

	i := slices.IndexFunc(remedies, func(r planning.Remedy) bool { return r.Kind == planning.MoveAnother })
	if i < 0 {
		t.Fatalf("no remedy moves another visit: %+v", remedies)
	}
	_, outcome := describe.Remedy(i18n.English, remedies[i])
	fixture.Contains(t, outcome, "Berthe", "due by 9:20: late about")
}

func TestEachCureDoesWhatItSays(t *testing.T) {
	c := clinics.Of(clinics.SampleList())
	clinics.SetCaution(c, care.Tight)
	before := clinics.Planned(c)
	lateCost := func(b *care.Board) (cost float64) {
		for _, tour := range b.Tours {
			for _, stop := range tour.Stops {
				cost += stop.LateCost()
			}
		}
		return cost
	}

	kinds := map[planning.CureKind]bool{}
	for _, tour := range before.Tours {
		risk, atRisk := tour.WorstRisk()
		if !atRisk {
			continue
		}
		for _, cure := range planning.Cures(c, clinics.Model(c), tour.Nurse.ID) {
			kinds[cure.Kind] = true
			c.Try(cure.Apply, func() {
				after := clinics.Board(c)
				s := after.Summary()
				if s.Breaches > 0 || s.Placed != s.Visits || lateCost(after) > lateCost(before)-risk.Stop.LateCost()/2 {
					t.Errorf("%s for %s leaves %+v", cure.Kind, tour.Nurse.Name, s)
				}
				if driven := s.Driving - before.Summary().Driving; driven != cure.Driving {
					t.Errorf("%s for %s drives %d more; want %d", cure.Kind, tour.Nurse.Name, driven, cure.Driving)
				}
			})
		}
	}
	if len(kinds) < 4 {
		t.Errorf("the cures were only of the kinds %v", kinds)
	}
}

func TestACureRespectsPinsAndLocks(t *testing.T) {
	tests := map[string]func(e *care.Edit, aline, berthe care.NurseID){
		"pins": func(e *care.Edit, aline, _ care.NurseID) {
			e.Pin(tuesday, aline, e.Clinic.Day(tuesday).Plan.Order(aline)...)
		},
		"own lock":       func(e *care.Edit, aline, _ care.NurseID) { e.Lock(tuesday, aline, true) },
		"another's lock": func(e *care.Edit, _, berthe care.NurseID) { e.Lock(tuesday, berthe, true) },
	}
	for name, forbid := range tests {
		t.Run(name, func(t *testing.T) {
			c := toTheMinute(t, care.Tight)
			aline, berthe := clinics.Nurse(c, "Aline"), clinics.Nurse(c, "Berthe")
			givesToBerthe := func() bool {
				cures := planning.Cures(c, clinics.Model(c), aline)
				return slices.ContainsFunc(cures, func(cure planning.Cure) bool { return cure.Nurse.ID == berthe })
			}
			if !givesToBerthe() {
				t.Fatal("no cure gives Berthe a visit to begin with")
			}

			c.Edit(func(e *care.Edit) { forbid(e, aline, berthe) })

			if givesToBerthe() {
				t.Error("a cure still gives Berthe a visit")
			}
		})
	}
}

func TestTellingTheTimeKeepsAPrecaution(t *testing.T) {
	// With 70 minutes of care behind, the return before Last is worth its drive. If they were certain, it would not be.
	c := clinics.OneStreet(t, "Aline,regular",
		"Long,60,,,,,,Aline", "Draw,10,yes,,9:35,,,Aline", "Last,20,,,,,,Aline")
	planned := stopsOf(c, "Aline")
	fixture.Contains(t, planned, "Draw, 09:30 +")

	setNow(c, care.At(9, 15))

	checkStops(t, c, "Aline", planned)
}
