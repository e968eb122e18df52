package workbook_test

import (
	"fmt"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/fixture"
)

const rotaHeadings = "Nurse no.;Friday;Saturday;Rota starts\n"

func TestARotaHasItsWeeksInTheCellsOfItsDays(t *testing.T) {
	files := readOnThursday(rotaHeadings + "1;8:00-12:00;yes / no / 9h-13h;2027-03-24")
	if len(files.List.Nurses) != 1 {
		t.Fatalf("no nurse is read: %s", problemsText(files))
	}

	nurse := files.List.Nurses[0]
	friday := care.DateOf(time.Date(2027, 3, 26, 0, 0, 0, 0, time.UTC))
	var got []string
	for _, days := range []care.Date{0, 14, 1, 8, 15, 22} {
		shift := nurse.ShiftOn(friday + days)
		got = append(got, fmt.Sprint(shift.Off, shift.Hours.Span()))
	}
	const want = "[false {08:00 12:00} false {08:00 12:00} " +
		"false {00:00 00:00} true {00:00 00:00} false {09:00 13:00} false {00:00 00:00}]"
	if fmt.Sprint(got) != want {
		t.Errorf("two Fridays and four Saturdays are %v, want %s", got, want)
	}
}

func TestAListWithARotaIsOneOfNurses(t *testing.T) {
	files := readOnThursday("Name;Phone;Rota starts;Monday;Saturday\nAna;819 555-0100;2027-03-22;yes;yes / no")
	if len(files.List.Nurses) != 1 {
		t.Errorf("no nurse is read: %s", problemsText(files))
	}
}

func TestAFaultyRotaIsRefused(t *testing.T) {
	wantByRow := map[string]string{
		"1;yes / no;yes / no / no;2027-03-22": "This cell has 2 weeks, and the rota has 3",
		"1;yes;no;2027-03-22":                 "A rota has 2 to 6 weeks",
		"1;;x/x/x/x/x/x/x;2027-03-22":         "A rota has 2 to 6 weeks",
		"1;;yes / perhaps;2027-03-22":         "perhaps",
		"1;;yes / no;":                        "“Rota starts”",
		"1;;8-16 /;2027-03-22":                "A week is empty",
	}
	for row, want := range wantByRow {
		fixture.Contains(t, problemsText(readOnThursday(rotaHeadings+row)), "error", want)
	}
}
