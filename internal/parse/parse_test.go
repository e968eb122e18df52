package parse

import (
	"fmt"
	"strconv"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// checkReads checks that each text is read as a value that prints as wanted.
func checkReads[T any](t *testing.T, parser CellParser[T], wantByText map[string]string) {
	t.Helper()
	for text, want := range wantByText {
		t.Run(text, func(t *testing.T) {
			value, fault := parser(spreadsheet.TextCell(text))
			if fault != nil {
				t.Fatalf("%q is refused with %s, want %s", text, fault.Key, want)
			}
			if got := fmt.Sprint(value); got != want {
				t.Errorf("%q is read as %s, want %s", text, got, want)
			}
		})
	}
}

func checkRefuses[T any](t *testing.T, parser CellParser[T], texts ...string) {
	t.Helper()
	for _, text := range texts {
		t.Run(text, func(t *testing.T) {
			if value, fault := parser(spreadsheet.TextCell(text)); fault == nil {
				t.Errorf("%q is read as %v, want it refused", text, value)
			}
		})
	}
}

func TestCellClock(t *testing.T) {
	checkReads(t, CellClock, map[string]string{
		"8:30":                "08:30",
		"8h30":                "08:30",
		"8 h":                 "08:00",
		"8\u00a0H\u00a030":    "08:30",
		"0830":                "08:30",
		"830":                 "08:30",
		"8":                   "08:00",
		"8:30 AM":             "08:30",
		"12:15 a.m.":          "00:15",
		"1 pm":                "13:00",
		"12 PM":               "12:00",
		"midi":                "12:00",
		"24:00":               "24:00",
		"0.354166667":         "08:30",
		"1899-12-30 08:30:00": "08:30",
		"08.30":               "08:30",
		"9.30":                "09:30",
		"minuit":              "00:00",
		"08:29:59.9":          "08:30",
		"PT8H30M0.000S":       "08:30",
	})
	checkRefuses(t, CellClock, "8:60", "25:00", "13 pm", "8.5", "8.50", "8:", "8:3", "tôt", "-8", "8:30?",
		"2026-12-22 08:30:00", "13:00Z")
}

func TestEveryMinuteOfTheDaySurvivesExcel(t *testing.T) {
	const excelDigits = 15
	for want := range care.EndOfDay {
		serial := strconv.FormatFloat(float64(want)/minutesPerDay, 'g', excelDigits, 64)
		got, fault := CellClock(spreadsheet.Cell{Shown: want.String(), Stored: serial})
		if got != want || fault != nil {
			t.Fatalf("%s is read as %v with the fault %+v, want %v", serial, got, fault, want)
		}
	}
}

func TestCellRange(t *testing.T) {
	checkReads(t, CellRange, map[string]string{
		"8h-10h":       "{08:00 10:00}",
		"8:00 to 9:30": "{08:00 09:30}",
		"PM":           "{12:00 24:00}",
		"9:15":         "{09:15 09:15}",
		"1-3 pm":       "{13:00 15:00}",
		"11-1 pm":      "{11:00 13:00}",
		"2:00-4:00 PM": "{14:00 16:00}",
	})
	checkRefuses(t, CellRange, "8h-", "11-1")
}

func TestCellCutoffs(t *testing.T) {
	checkReads(t, CellCutoffs, map[string]string{
		"11:00; 10 h": "[10:00 11:00]",
		"10h et 11h":  "[10:00 11:00]",
		"aucune":      "[]",
	})
	checkRefuses(t, CellCutoffs, "10,30", "soon")
}

func TestCellDuration(t *testing.T) {
	inMinutes := durationParser(time.Minute)
	checkReads(t, inMinutes, map[string]string{
		"20":          "20",
		"20.0":        "20",
		"20 min":      "20",
		"0:20":        "20",
		"1h15":        "75",
		"1,5 h":       "90",
		"0.013888889": "20",
	})
	checkRefuses(t, inMinutes, "0", "-5", "0.5", "1,5", "20-30", "900", "long")
}

func durationParser(unit time.Duration) CellParser[care.Minutes] {
	return func(cell spreadsheet.Cell) (care.Minutes, *spreadsheet.Fault) { return CellDuration(cell, unit) }
}

func TestABareNumberCountsTheUnitOfItsColumn(t *testing.T) {
	checkReads(t, durationParser(time.Hour), map[string]string{"0.75": "45", "1": "60", "20 min": "20"})
	checkReads(t, durationParser(time.Second), map[string]string{"1200": "20", "0:30": "30"})
}

func dateParser(date1904 bool) CellParser[care.Date] {
	return func(cell spreadsheet.Cell) (care.Date, *spreadsheet.Fault) { return CellDate(cell, date1904, AnyOrder) }
}

func TestCellDate(t *testing.T) {
	checkReads(t, dateParser(false), map[string]string{
		"2026-12-22":             "2026-12-22",
		"22/12/2026":             "2026-12-22",
		"12/22/2026":             "2026-12-22",
		"46378":                  "2026-12-22",
		"mardi 22 décembre 2026": "2026-12-22",
		"Dec 22, 2026":           "2026-12-22",
	})
	checkRefuses(t, dateParser(false), "03/04/2027", "2026-02-30", "demain", "050327")
}

func TestASerialDateMayCountFrom1904(t *testing.T) {
	checkReads(t, dateParser(true), map[string]string{"44916": "2026-12-22"})
}

func TestATypedDateIsNeverASerialNumber(t *testing.T) {
	checkReads(t, writtenDate, map[string]string{"20270305": "2027-03-05"})
	checkRefuses(t, writtenDate, "50327")
}

func TestCellDays(t *testing.T) {
	describeDays := func(cell spreadsheet.Cell) (string, *spreadsheet.Fault) {
		rule, fault := CellDays(cell)
		return describe.Days(i18n.English, rule), fault
	}
	checkReads(t, describeDays, map[string]string{
		"Mon, Wed":       "Mon, Wed",
		"mer; LUN.":      "Mon, Wed",
		"lundi et jeudi": "Mon, Thu",
		"du lun au mer":  "Mon, Tue, Wed",
		"Sat-Mon":        "Mon, Sat, Sun",
		"Mon-Wed-Fri":    "Mon, Wed, Fri",
		"every 2 days":   "every 2 days",
		"aux 3 jours":    "every 3 days",
		"tous les jours": "every day",
		"every week":     "every 7 days",
	})
	checkRefuses(t, CellDays, "ma", "M, W", "every 0 days", "every 1.5 days", "Mon to", "2", "Mon, holidays")
}

func TestCellYesNo(t *testing.T) {
	checkReads(t, CellYesNo, map[string]string{
		"X":    "true",
		"O":    "true",
		"Oui":  "true",
		"VRAI": "true",
		"1":    "true",
		"non":  "false",
		"0":    "false",
	})
	checkRefuses(t, CellYesNo, "?", "2")
}

func TestCellLongitude(t *testing.T) {
	checkReads(t, CellLongitude, map[string]string{
		"-72,5478": "-72.5478",
		"72.5 W":   "-72.5",
		"−72.5":    "-72.5",
	})
	checkRefuses(t, CellLongitude, "190", "72.5 N", "NaN")
}

func TestPosition(t *testing.T) {
	clinic := care.Address{Position: orb.Point{-72.5, 46.3}}
	want := orb.Point{-72.55, 46.35}
	tests := []struct {
		text      string
		wantError string
	}{
		{text: "46.35, -72.55"},
		{text: "46,35 -72,55"},
		{text: "(46.35° N; 72.55° W)"},
		{text: "-72.55, 46.35", wantError: "swapped"},
		{text: "46.35, 72.55", wantError: "wrong sign"},
		{text: "46,35", wantError: "latitude and then"},
		{text: "0, 0", wantError: "latitude and then"},
	}
	for _, test := range tests {
		t.Run(test.text, func(t *testing.T) {
			got, err := Position(i18n.English, test.text, clinic)
			if test.wantError != "" {
				fixture.Contains(t, fmt.Sprint(err), test.wantError)
			} else if got != want || err != nil {
				t.Errorf("got %v and the error %v, want %v", got, err, want)
			}
		})
	}
}

func TestFullTimeAndPartTimeNursesAreRegular(t *testing.T) {
	checkReads(t, CellOnCall, map[string]string{"Full-time": "false", "Temps partiel": "false", "Sur appel": "true"})
}
