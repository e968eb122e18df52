package parse

import (
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

func gapParser(unit time.Duration) CellParser[care.Gap] {
	return func(cell spreadsheet.Cell) (care.Gap, *spreadsheet.Fault) { return CellGap(cell, unit) }
}

func TestAGapIsReadAsPeopleWriteIt(t *testing.T) {
	for text, want := range map[string]care.Gap{
		"4h": {Least: 240}, "4 h 30": {Least: 270}, "4:00": {Least: 240}, "30 min": {Least: 30}, "45": {Least: 45},
		"au moins 4 h": {Least: 240}, "4h+": {Least: 240}, "1,5 h": {Least: 90}, "0": {},
		"4h-6h": {Least: 240, Most: 360}, "4-6h": {Least: 240, Most: 360}, "4 à 6 heures": {Least: 240, Most: 360},
		"20-40 min": {Least: 20, Most: 40}, "20-40": {Least: 20, Most: 40}, "30min-1h": {Least: 30, Most: 60},
		"within 1h": {Most: 60}, "max 45 min": {Most: 45},
	} {
		checkReadsBack(t, gapParser(0), text, want)
	}
	checkReadsBack(t, gapParser(time.Hour), "4", care.Gap{Least: 240})
	checkReadsBack(t, gapParser(time.Hour), "4-6", care.Gap{Least: 240, Most: 360})
	checkReadsBack(t, gapParser(time.Minute), "4", care.Gap{Least: 4})
}

func TestAGapThatMayBeHoursOrMinutesIsRefused(t *testing.T) {
	for _, text := range []string{"4", "4-6", "6h-4h", "30-1h", "25h", "-30", "soon", "4h, 6h"} {
		if got, fault := CellGap(spreadsheet.TextCell(text), 0); fault == nil {
			t.Errorf("%q is read as %+v, want a fault", text, got)
		}
	}
}

func TestAShiftMayBeSplitOrCrossMidnight(t *testing.T) {
	split := care.WorkingHours{From: care.At(7, 0), To: care.At(20, 0)}
	split.Split = care.Hours{From: care.At(11, 0), To: care.At(16, 0)}
	for _, text := range []string{
		"7:00-11:00, 16:00-20:00", "7h-11h et 16h-20h", "16-20; 7-11", "7-11 / 16-20", "7-11, 4-8",
		"7am-11am + 4pm-8pm",
	} {
		checkReadsBack(t, CellHours, text, split)
	}
	checkReadsBack(t, CellHours, "19h-7h", care.WorkingHours{From: care.At(19, 0), To: care.At(31, 0)})
	checkReadsBack(t, CellHours, "8-12, 12-16", care.WorkingHours{From: care.At(8, 0), To: care.At(16, 0)})
	checkReadsBack(t, CellRange, "23:00-1:00", care.Hours{From: care.At(23, 0), To: care.At(25, 0)})

	for _, text := range []string{"16:00-8:00", "12:00-8:00", "8:00-12:00, 11:00-15:00", "7-9, 10-12, 14-16"} {
		if got, fault := CellHours(spreadsheet.TextCell(text)); fault == nil {
			t.Errorf("%q is read as the shift %+v, want a fault", text, got)
		}
	}
	for _, text := range []string{"20:00-8:00", "10:00-9:00", "22h et 2h"} {
		if got, fault := CellWindows(spreadsheet.TextCell(text)); fault == nil {
			t.Errorf("%q is read as the windows %+v, want a fault", text, got)
		}
	}
}
