package parse

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// check reads each text; an empty want means that it must be refused.
func check[T any](t *testing.T, parser func(spreadsheet.Cell) (T, *spreadsheet.Fault), cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		value, failed := parser(spreadsheet.TextCell(text))
		if got := fmt.Sprint(value); (failed == nil) != (want != "") || failed == nil && got != want {
			t.Errorf("%q: got %s, %+v; want %q", text, got, failed, want)
		}
	}
}

func TestTimesAsPeopleWriteThem(t *testing.T) {
	check(t, CellClock, map[string]string{
		"8:30": "08:30", "8h30": "08:30", "8 h": "08:00", "8\u00a0H\u00a030": "08:30", "0830": "08:30", "830": "08:30", "8": "08:00",
		"8:30 AM": "08:30", "12:15 a.m.": "00:15", "1 pm": "13:00", "12 PM": "12:00", "midi": "12:00", "24:00": "24:00",
		"0.354166667": "08:30", "2026-12-22 08:30:00": "08:30", "08:29:59.9": "08:30", "PT8H30M0.000S": "08:30",
		"8:60": "", "25:00": "", "13 pm": "", "8.5": "", "8:": "", "8:3": "", "tôt": "", "-8": "", "8:30?": "",
	})
	check(t, CellRange, map[string]string{"8h-10h": "{08:00 10:00}", "8:00 to 9:30": "{08:00 09:30}", "PM": "{12:00 24:00}", "9:15": "{09:15 09:15}", "8h-": "", "11-1": "",
		"1-3 pm": "{13:00 15:00}", "11-1 pm": "{11:00 13:00}", "2:00-4:00 PM": "{14:00 16:00}"})
	check(t, CellCutoffs, map[string]string{"11:00; 10 h": "[10:00 11:00]", "10h et 11h": "[10:00 11:00]", "aucune": "[]", "10,30": "", "soon": ""})
}

func TestEveryMinuteOfTheDaySurvivesExcel(t *testing.T) {
	for minute := range care.EndOfDay {
		c := spreadsheet.Cell{Shown: minute.String(), Stored: strconv.FormatFloat(float64(minute)/minutesPerDay, 'g', 15, 64)}
		if got, failed := CellClock(c); got != minute || failed != nil {
			t.Fatalf("%v is read as %v, %+v", c, got, failed)
		}
	}
}

func TestDurationsDatesAndOtherValues(t *testing.T) {
	check(t, func(c spreadsheet.Cell) (care.Minutes, *spreadsheet.Fault) { return CellDuration(c, false) }, map[string]string{
		"20": "20", "20.0": "20", "20 min": "20", "0:20": "20", "1h15": "75", "1,5 h": "90", "0.013888889": "20",
		"0": "", "-5": "", "0.5": "", "1,5": "", "20-30": "", "900": "", "long": "",
	})
	check(t, func(c spreadsheet.Cell) (care.Date, *spreadsheet.Fault) { return CellDate(c, false, AnyOrder) }, map[string]string{
		"2026-12-22": "2026-12-22", "22/12/2026": "2026-12-22", "12/22/2026": "2026-12-22", "46378": "2026-12-22",
		"mardi 22 décembre 2026": "2026-12-22", "Dec 22, 2026": "2026-12-22", "03/04/2027": "", "2026-02-30": "", "demain": "", "050327": "",
	})
	check(t, parseTypedDate, map[string]string{"20270305": "2027-03-05", "50327": ""})
	check(t, func(c spreadsheet.Cell) (care.Date, *spreadsheet.Fault) { return CellDate(c, true, AnyOrder) }, map[string]string{"44916": "2026-12-22"})
	check(t, func(c spreadsheet.Cell) (string, *spreadsheet.Fault) {
		rhythm, failed := CellDays(c)
		return describe.Days(i18n.English, rhythm), failed
	}, map[string]string{
		"Mon, Wed": "Mon, Wed", "mer; LUN.": "Mon, Wed", "lundi et jeudi": "Mon, Thu", "du lun au mer": "Mon, Tue, Wed", "Sat-Mon": "Mon, Sat, Sun",
		"Mon-Wed-Fri": "Mon, Wed, Fri", "every 2 days": "every 2 days", "aux 3 jours": "every 3 days", "tous les jours": "every day", "every week": "every 7 days",
		"ma": "", "M, W": "", "every 0 days": "", "every 1.5 days": "", "Mon to": "", "2": "", "Mon, holidays": "",
	})
	check(t, CellYesNo, map[string]string{"X": "true", "O": "true", "Oui": "true", "VRAI": "true", "1": "true", "non": "false", "0": "false", "?": "", "2": ""})
	check(t, CellLongitude, map[string]string{"-72,5478": "-72.5478", "72.5 W": "-72.5", "−72.5": "-72.5", "190": "", "72.5 N": "", "NaN": ""})
}

func TestATypedPosition(t *testing.T) {
	clinic := care.Address{Position: [2]float64{-72.5, 46.3}}
	for text, want := range map[string]string{
		"46.35, -72.55": "[-72.55 46.35] <nil>", "46,35 -72,55": "[-72.55 46.35] <nil>", "(46.35° N; 72.55° W)": "[-72.55 46.35] <nil>",
		"-72.55, 46.35": "swapped", "46.35, 72.55": "wrong sign", "46,35": "latitude and then", "0, 0": "latitude and then",
	} {
		if got := fmt.Sprint(Position(i18n.English, text, clinic)); !strings.Contains(got, want) {
			t.Errorf("%q: %s", text, got)
		}
	}
}
