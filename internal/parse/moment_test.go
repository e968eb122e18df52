package parse

import (
	"fmt"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

func TestNoPartOfAMomentIsLost(t *testing.T) {
	parts := func(cell spreadsheet.Cell) (string, *spreadsheet.Fault) {
		moment := SplitMoment(cell)
		return fmt.Sprintf("%s|%s|%v", moment.Date.Stored, moment.Time.Stored, moment.Zone), nil
	}
	checkReads(t, parts, map[string]string{
		"2027-03-25 09:00":          "2027-03-25|09:00|<nil>",
		"2027-03-25T13:00:00Z":      "2027-03-25|13:00:00|UTC",
		"2027-03-25T09:00-04:00":    "2027-03-25|09:00|UTC-04:00",
		"2027-03-25 09:00:00+01":    "2027-03-25|09:00:00|UTC+01:00",
		"3/25/2027 9:00 AM EDT":     "3/25/2027|9:00 am|UTC-04:00",
		"25 mars 2027 à 8 h":        "25 mars 2027|à 8 h|<nil>",
		"Thu, March 25, 2027 8-10h": "thu, march 25, 2027|8-10h|<nil>",
		"25/03/2027":                "25/03/2027||<nil>",
		"08:00:00-10:00":            "|08:00:00-10:00|<nil>",
		"09:00-11:00":               "|09:00-11:00|<nil>",
		"46471.375":                 "46471.375|09:00|<nil>",
		"0.375":                     "|0.375|<nil>",
	})
}

func TestADayIsFoundInANameOrATitle(t *testing.T) {
	wednesday := care.DateOf(time.Date(2027, time.March, 24, 0, 0, 0, 0, time.UTC))
	nearest := func(cell spreadsheet.Cell) (care.Date, *spreadsheet.Fault) {
		if day, found := FindDay(cell.Shown); found {
			if date, fits := day.Nearest(wednesday); fits {
				return date, nil
			}
		}
		return 0, unreadable("cell.not_date", cell)
	}
	checkReads(t, nearest, map[string]string{
		"Jeudi":                 "2027-03-25",
		"Mon":                   "2027-03-29",
		"Ven 26":                "2027-03-26",
		"Mar 23 mars":           "2027-03-23",
		"Visits of 25 March":    "2027-03-25",
		"26-03":                 "2027-03-26",
		"visites_2027-04-01":    "2027-04-01",
		"Friday, March 26 2027": "2027-03-26",
	})
	checkRefuses(t, nearest, "Feuil1", "Sheet 2", "Mars 2027", "Lundi au vendredi", "2027-03-22 - 2027-03-26", "Marie")
}

func TestCellStatus(t *testing.T) {
	for status, texts := range map[care.ListedStatus][]string{
		care.ToBeMade:    {"Scheduled", "CONFIRMÉ", "À faire", "Non assignée", "Not started", "in_progress", "oui"},
		care.NotToBeMade: {"Canceled by client", "ANNULÉE", "Cancelled - not home", "Ne pas visiter", "On Hold"},
		care.PatientAway: {"Hospitalisé", "Usager à l'hôpital", "Décédé", "Discharged"},
		care.AlreadyMade: {"Completed", "Visite réalisée"},
	} {
		for _, text := range texts {
			checkReadsBack(t, CellStatus, text, status)
		}
	}
	checkRefuses(t, CellStatus, "Pending", "Rescheduled", "X", "3", "Not cancelled", "Retour d'hôpital", "Non faite",
		"Sorti de l'hôpital", "Discharged from hospital", "Post-hospitalisation", "Suspension levée", "Hold lifted",
		"Fin de suspension", "Hospital at home", "Must be seen", "Do not cancel", "Active - post hospital")
}

func TestOnlyAMarkAtAnEndOfANoteCounts(t *testing.T) {
	for text, want := range map[string]Mark{
		"Ann Birch (cancelled)":     MarkedCancelled,
		"ANNULÉ - à l'hôpital":      MarkedCancelled,
		"** cancelled **":           MarkedCancelled,
		"Hospitalisée depuis lundi": MarkedDoubtful,
		"Yves Roy - HOSPITALISÉ":    MarkedDoubtful,
		"reporté à vendredi":        MarkedDoubtful,
		"Ne pas y aller":            MarkedDoubtful,
		"Ne pas passer par l'avant": Unmarked,
		"Cancelled last week":       Unmarked,
		"Call if cancelled":         Unmarked,
	} {
		if got := MarkIn(text); got != want {
			t.Errorf("%q gives %v, want %v", text, got, want)
		}
	}
}
