package care_test

import (
	"testing"
	"time"

	"tournee/internal/care"
)

func TestARotaRepeatsBeforeAndAfterItsStart(t *testing.T) {
	day := func(month time.Month, n int) care.Date {
		return care.DateOf(time.Date(2027, month, n, 0, 0, 0, 0, time.UTC))
	}
	off := [7]care.Shift{time.Saturday: {Off: true}, time.Sunday: {Off: true}}
	var nurse care.Nurse
	// She works one weekend in three, and that of 6 and 7 March. The 3rd is a Wednesday.
	nurse.SetWeeks(day(time.March, 3), [][7]care.Shift{{}, off, off})

	works := map[care.Date]bool{
		day(time.February, 13): true, day(time.February, 14): true,
		day(time.March, 6): true, day(time.March, 7): true,
		day(time.March, 27): true, day(time.March, 28): true,
	}
	for date := day(time.February, 1); date < day(time.April, 12); date++ {
		isWeekend := date.Weekday() == time.Saturday || date.Weekday() == time.Sunday
		if got, want := !nurse.ShiftOn(date).Off, !isWeekend || works[date]; got != want {
			t.Errorf("on %s she works: %t, want %t", date, got, want)
		}
	}

	before := nurse
	nurse.SetWeeks(day(time.March, 10), nurse.WeeksFrom(day(time.March, 10)))
	if !care.Same(nurse, before) {
		t.Errorf("the same weeks, seen from another, change the record to %+v", nurse.Rota)
	}
}
