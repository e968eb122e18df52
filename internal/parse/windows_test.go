package parse

import (
	"slices"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

func TestAVisitMayHaveSeveralWindows(t *testing.T) {
	checkReads(t, CellWindows, map[string]string{
		"8:00-10:00":                   "[{08:00 10:00}]",
		"8:00-10:00, 14:00-16:00":      "[{08:00 10:00} {14:00 16:00}]",
		"14h-16h; 8h-10h;":             "[{08:00 10:00} {14:00 16:00}]",
		"8:00-9:00\n13:00-15:00":       "[{08:00 09:00} {13:00 15:00}]",
		"8h-9h ou après 13h":           "[{08:00 09:00} {13:00 24:00}]",
		"8 to 9, or after 13:00":       "[{08:00 09:00} {13:00 24:00}]",
		"avant 9h OU après 15h":        "[{00:00 09:00} {15:00 24:00}]",
		"8h, 12h ou 16h":               "[{08:00 08:00} {12:00 12:00} {16:00 16:00}]",
		"matin ou soir":                "[{00:00 12:00} {18:00 22:00}]",
		"after 9, before 15":           "[{09:00 15:00}]",
		"après 13h, avant 9h":          "[{00:00 09:00} {13:00 24:00}]",
		"8:00-9:00 / 13:00-15:00":      "[{08:00 09:00} {13:00 15:00}]",
		"either 8-9 or 13-15":          "[{08:00 09:00} {13:00 15:00}]",
		"soit 8h-9h, soit 13h-15h":     "[{08:00 09:00} {13:00 15:00}]",
		"8-9 (or 13-15)":               "[{08:00 09:00} {13:00 15:00}]",
		"8-9 am or 2-4 pm":             "[{08:00 09:00} {14:00 16:00}]",
		"8h-9h ou bien entre 13 et 14": "[{08:00 09:00} {13:00 14:00}]",
	})
}

func TestTimesThatMayMeanSomethingElseAreNoWindows(t *testing.T) {
	wantByText := map[string]i18n.Key{
		"8:00, 16:00":                     "cell.several_times",
		"matin, soir":                     "cell.several_times",
		"8h et 16h":                       "cell.several_times",
		"8h-9h, 16h":                      "cell.several_times",
		"8h-9h, 16h-15h":                  "cell.backwards",
		"8h-9h et 13h-15h":                "cell.several_times",
		"before 10 or after 2":            "cell.unclear_windows",
		"8-9 or after 1":                  "cell.unclear_windows",
		"8-9 or 1-3":                      "cell.unclear_windows",
		"7 or 8 pm":                       "cell.unclear_windows",
		"matin, avant 10h":                "cell.unclear_windows",
		"8h-9h ou jeudi":                  "cell.not_window",
		",":                               "cell.not_window",
		strings.Repeat("8:00-9:00, ", 13): "cell.many_windows",
	}
	for text, want := range wantByText {
		if windows, fault := CellWindows(spreadsheet.TextCell(text)); fault == nil || fault.Key != want {
			t.Errorf("%q is read as %v with the fault %+v, want %s", text, windows, fault, want)
		}
	}
}

func TestSeveralWindowsAreReadBackAsTheyAreWritten(t *testing.T) {
	want := care.Windows{
		{To: care.At(7, 30)},
		{From: care.At(9, 0), To: care.At(9, 0)},
		{From: care.At(11, 0), To: care.At(12, 15)},
		{From: care.At(15, 0), To: care.EndOfDay},
	}
	for _, l := range []*i18n.Language{i18n.English, i18n.French} {
		if got, err := Windows(l, l.Windows(want)); !slices.Equal(got, want) {
			t.Errorf("%q is read as %v with the error %v", l.Windows(want), got, err)
		}
	}
}
