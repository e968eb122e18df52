package planning_test

import (
	"fmt"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/solver/model"
)

const tuesday = clinics.Date

// halfHourBreak starts between 9:30 and 10:30.
var halfHourBreak = care.Break{Length: 30, Window: care.Hours{From: care.At(9, 30), To: care.At(10, 30)}}

func setWorkRules(c *care.Clinic, rules care.WorkRules) {
	settings := c.Settings
	settings.WorkRules = rules
	c.Edit(func(e *care.Edit) { e.PutSettings(settings) })
}

// setNow says what time it is on Tuesday.
func setNow(c *care.Clinic, now care.Clock) care.Change {
	board := clinics.Board(c)
	return c.Edit(func(e *care.Edit) { e.SetNow(board, now) })
}

func problemOf(c *care.Clinic) *model.Problem { return fixture.Must(clinics.Model(c).Problem()) }

func tourOf(c *care.Clinic, nurse string) care.Tour {
	tour, _ := clinics.Board(c).Tour(clinics.Nurse(c, nurse))
	return tour
}

// stopsOf words a nurse's tour briefly, such as "08:10 Ann, 08:40 +", and then its breaches. Each + is a sample that is
// handed in.
func stopsOf(c *care.Clinic, nurse string) string {
	tour := tourOf(c, nurse)
	var parts []string
	for _, s := range tour.Stops {
		stop := fmt.Sprint(s.Start, " ", s.Detail.Patient.Name, strings.Repeat("+", s.Samples))
		parts = append(parts, strings.TrimSpace(stop))
	}
	parts = append(parts, describe.Breaches(i18n.English, tour)...)
	return strings.Join(parts, ", ")
}

// sheetOf words a tour with its departure, its break and its breaches.
func sheetOf(tour care.Tour) string {
	parts := []string{fmt.Sprint("leave ", tour.Leave)}
	for _, s := range tour.Stops {
		if s.Break != (care.Hours{}) {
			parts = append(parts, fmt.Sprint("BREAK ", s.Break.From, "-", s.Break.To))
		}
		parts = append(parts, fmt.Sprint(s.Start, " ", s.Kind, " ", s.Detail.Patient.Name))
	}
	parts = append(parts, describe.Breaches(i18n.English, tour)...)
	return strings.Join(parts, " | ")
}

// checkStops wants a nurse's tour to read as in stopsOf.
func checkStops(t *testing.T, c *care.Clinic, nurse, want string) {
	t.Helper()
	if got := stopsOf(c, nurse); got != want {
		t.Errorf("the tour of %s is\n got %s\nwant %s", nurse, got, want)
	}
}
