package ui

import (
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
)

func TestATourAtRiskSaysSoAndCanBeCured(t *testing.T) {
	u, p := planned(t)
	u.sees("samples: all on time")
	u.session.do("command.settings", func(e *care.Edit) {
		settings := e.Clinic.Settings
		settings.Caution = care.Tight
		e.PutSettings(settings)
		e.PutPlan(u.session.desk.Date(), nil)
	})
	u.plans()
	u.doesNotSee("on time")

	tours := u.session.desk.Board().Tours
	tour := tours[slices.IndexFunc(tours, isAtRisk)]
	risk := describe.WorstRisk(i18n.English, tour)
	p.choose(care.Selection{Nurse: tour.Nurse.ID})
	u.sees(risk, "likely back by")

	u.tap("Lower the risk…")
	u.sees("Price:")
	u.tap("Do this")

	u.doesNotSee(risk)
	if got := u.session.desk.NextUndo(); got != "command.cure" {
		t.Errorf("the step to undo is %q; want the cure", got)
	}
}

func TestASelectedVisitShowsItsLikelyArrival(t *testing.T) {
	u, p := planned(t)
	tour := u.session.desk.Board().Tours[0]

	p.choose(care.Selection{Nurse: tour.Nurse.ID, Visit: tour.Stops[0].Detail.Visit.ID})

	u.sees("Likely there", "likely arrival")
}

func TestTheVariationIsSetUnderAdvanced(t *testing.T) {
	u := inSample(t)
	u.window.nav.show(settingsTab)
	u.sees("When visits run long", "seldom late")

	u.tap("Variation…")
	u.fill("Variation of visits (%)", "40")
	u.tap("OK")

	if got, want := u.session.clinic().Settings.Variation, (care.Variation{Care: 40, Driving: 15}); got != want {
		t.Errorf("the variation is %+v; want %+v", got, want)
	}
}
