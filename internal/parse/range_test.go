package parse

import (
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

func TestAWindowMayBeInWords(t *testing.T) {
	checkReads(t, CellRange, map[string]string{
		"avant 9h":               "{00:00 09:00}",
		"Before noon":            "{00:00 12:00}",
		"by 10:30 am":            "{00:00 10:30}",
		"11 h au plus tard":      "{00:00 11:00}",
		"à partir de 13 h":       "{13:00 24:00}",
		"pas avant 10h":          "{10:00 24:00}",
		"not after 2 pm":         "{00:00 14:00}",
		"after 2pm":              "{14:00 24:00}",
		"entre 8 h et 10 h":      "{08:00 10:00}",
		"après 9h et avant midi": "{09:00 12:00}",
		"soir":                   "{18:00 22:00}",
		"en matinée":             "{00:00 12:00}",
		"avant-midi":             "{00:00 12:00}",
		"en fin de journée":      "{15:00 18:00}",
		"late morning":           "{10:00 12:00}",
		"Any time":               "{00:00 24:00}",
		"20h à minuit":           "{20:00 24:00}",
		"AM (8h-11h)":            "{08:00 11:00}",
		"8.30-9.15":              "{08:30 09:15}",
		"9h pile":                "{09:00 09:00}",
	})
	checkRefuses(t, CellRange, "avant le dîner", "vers 9h", "PM (1-4)", "8/10", "8h et 16h", "8h/16h", "AM/PM",
		"pas le matin")
}

func TestAnEndAtMidnightIsTheEndOfTheDay(t *testing.T) {
	checkReads(t, CellEnd, map[string]string{"00:00": "24:00", "12:00 AM": "24:00", "minuit": "24:00", "0:30": "00:30"})
	evening := care.WorkingHours{From: care.At(16, 0), To: care.EndOfDay}
	checkReadsBack(t, CellHours, "16:00-0:00", evening)
	checkReadsBack(t, CellHours, "4 pm to midnight", evening)
	checkReadsBack(t, CellHours, "8 à 4", care.WorkingHours{From: care.At(8, 0), To: care.At(16, 0)})
	checkRefuses(t, CellHours, "AM", "after 13:00")
}

func TestANumberTypedInACellForTimesIsThatHour(t *testing.T) {
	if got, fault := CellClock(spreadsheet.Cell{Shown: "00:00", Stored: "9"}); got != care.At(9, 0) {
		t.Errorf("9 is read as %v with the fault %+v, want 9:00", got, fault)
	}
	if _, fault := CellClock(spreadsheet.Cell{Shown: "12:00", Stored: "8.5"}); fault == nil || fault.Value != "8.5" {
		t.Errorf("8.5 gives the fault %+v, want one that quotes the number", fault)
	}
}

func checkReadsBack[T comparable](t *testing.T, parser CellParser[T], text string, want T) {
	t.Helper()
	if got, fault := parser(spreadsheet.TextCell(text)); got != want || fault != nil {
		t.Fatalf("%q is read as %v with the fault %+v, want %v", text, got, fault, want)
	}
}

func TestAllThatTheProgramWritesIsReadBack(t *testing.T) {
	const step = 35
	for _, l := range []*i18n.Language{i18n.English, i18n.French} {
		for from := care.Clock(step); from < care.EndOfDay-step; from += step {
			checkReadsBack(t, CellClock, l.Clock(from), from)
			for _, window := range []care.Hours{
				{From: from, To: from}, {From: from, To: from + step}, {To: from}, {From: from, To: care.EndOfDay},
			} {
				checkReadsBack(t, CellRange, l.Window(window), window)
			}
			shift := care.WorkingHours{From: from, To: care.EndOfDay}
			checkReadsBack(t, CellHours, l.WorkingHours(shift), shift)
		}
		for _, shift := range []care.WorkingHours{
			{From: care.At(22, 0), To: care.At(30, 0)},
			{From: care.At(7, 0), To: care.At(20, 0), Split: care.Hours{From: care.At(11, 0), To: care.At(16, 0)}},
			{From: care.At(18, 0), To: care.At(29, 0), Split: care.Hours{From: care.At(22, 0), To: care.At(25, 0)}},
		} {
			checkReadsBack(t, CellHours, l.WorkingHours(shift), shift)
		}
		for _, gap := range []care.Gap{{Least: 240}, {Most: 45}, {Least: 30, Most: 90}, {Least: 255, Most: 360}} {
			checkReadsBack(t, gapParser(0), l.Gap(gap), gap)
		}
		for minutes := care.Minutes(1); minutes <= care.LongestVisit; minutes++ {
			checkReadsBack(t, durationParser(time.Minute), l.Minutes(minutes), minutes)
		}
		first := care.DateOf(time.Date(2027, time.January, 1, 0, 0, 0, 0, time.UTC))
		for date := first; date < first+365; date++ {
			checkReadsBack(t, dateParser(false), l.Date(date), date)
			checkReadsBack(t, dateParser(false), l.ShortDate(date), date)
		}
	}
}
