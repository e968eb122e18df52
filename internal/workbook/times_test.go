package workbook_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"tournee/internal/fixture"
	"tournee/internal/workbook"
)

func TestSeveralWindowsAreOneVisit(t *testing.T) {
	const both = "Eve | 8:00 to 10:00, or 14:00 to 16:00 | 20"
	checkLists(t, []foreignList{
		{name: "under Window", data: "Name,Duration,Window\nEve,20,\"8:00-10:00, 14:00-16:00\"", want: []string{both}},
		{name: "under From", data: "Nom;Durée;De;À\nEve;20;8h-10h ou 14h-16h;", want: []string{both}},
		{
			name: "with fasting",
			data: "Nom;Durée;Plage\nEve;20;8h-10h ou 14h-16h à jeun",
			want: []string{both + " | à jeun"},
		},
	})
	withComma := readOnThursday("Name;Duration;Window\nEve;20;8h-9h, 16h-17h")
	fixture.Contains(t, problemsText(withComma), "warning", "one visit")
	otherEnd := readOnThursday("Name,Duration,From,To\nEve,20,8:00-10:00 or 14:00-16:00,15:00")
	fixture.Contains(t, problemsText(otherEnd), "error", "between 8:00 and 15:00")
}

func TestADateInATimeIsKept(t *testing.T) {
	checkLists(t, []foreignList{
		{
			name: "in both ends",
			data: "Nom;Durée;De;À\nÈve;20;26/03/2027 8:00;26/03/2027 11:00",
			want: []string{"Ève | 2027-03-26 | between 8:00 and 11:00 | 20"},
		},
		{
			name: "a time in the date",
			data: "Name,Duration,Date\nEve,20,2027-03-26 09:30\nTom,20,2027-03-26 00:00:00",
			want: []string{"Eve | 2027-03-26 | at 9:30 | 20", "Tom | 2027-03-26 | 20"},
		},
		{
			name: "no year",
			data: "Nom;Durée;Jour\nÈve;20;mercredi\nLuc;20;jeudi\nZoé;20;2 avril",
			want: []string{"Ève | 2027-03-24 | 20", "Luc | 2027-03-25 | 20", "Zoé | 2027-04-02 | 20"},
		},
		{
			name: "days of the week in any order",
			data: "Name,Duration,Day\nEve,20,Thursday\nEve,20,Monday\nTom,20,Thu",
			want: []string{"Eve | 2027-03-25 | 20", "Eve | 2027-03-22 | 20", "Tom | 2027-03-25 | 20"},
		},
		{
			name: "in the week of the title",
			data: "Week of 5 April 2027\nName,Duration,Day\nEve,20,Thursday",
			want: []string{"Eve | 2027-04-08 | 20"},
		},
		{
			name:    "only on the first row of its day",
			data:    "Date,Name,Duration\n2027-03-26,Eve,20\n,Tom,20",
			asks:    workbook.AboutUndated,
			answers: []string{"undated=above"},
			want:    []string{"Eve | 2027-03-26 | 20", "Tom | 2027-03-26 | 20"},
		},
	})
	twoDates := readOnThursday("Name,Duration,Date,From\nEve,20,2027-03-25,2027-03-27 09:00")
	fixture.Contains(t, problemsText(twoDates), "error", "27 March 2027", "25 March 2027")
}

func TestATimeZoneIsNeverDropped(t *testing.T) {
	const inUTC = "Name,Start,End,Care\nEve,2027-03-25T13:00:00Z,2027-03-25T13:20:00Z\n" +
		"Tom,2027-03-25T23:45:00Z,2027-03-26T00:15:00Z\nZoe,2027-01-16T01:00:00Z,2027-01-16T01:10:00Z"
	checkLists(t, []foreignList{
		{
			name: "in summer, across midnight and in winter", data: inUTC,
			asks: workbook.AboutZone, answers: []string{"zone=local"},
			want: []string{
				"Eve | 2027-03-25 | at 9:00 | 20", "Tom | 2027-03-25 | at 19:45 | 30",
				"Zoe | 2027-01-15 | at 20:00 | 10",
			},
		},
		{
			name: "in a heading, for a named zone", data: "Name,Duration,From (UTC),To (UTC)\nEve,20,8:00,10:00",
			asks: workbook.AboutZone, answers: []string{"zone=Europe/Paris"},
			want: []string{"Eve | between 9:00 and 11:00 | 20"},
		},
		{
			name: "two zones", data: "Name,Duration,From,To\nEve,20,2027-03-25T09:00:00-04:00,2027-03-25T15:00:00Z",
			want: []string{"Eve | 2027-03-25 | between 9:00 and 11:00 | 20"},
		},
		{
			name: "as written", data: "Name,Duration,To\nEve,20,13:00Z",
			asks: workbook.AboutZone, answers: []string{"zone=written"},
			want: []string{"Eve | by 13:00 | 20"},
		},
		{
			name: "the computer's own", data: "Name,Duration,From\nEve,20,2027-03-25T09:00:00-04:00",
			want: []string{"Eve | 2027-03-25 | from 9:00 | 20"},
		},
	})
}

func TestAnAppointmentIsNoWindow(t *testing.T) {
	checkLists(t, []foreignList{
		{
			name: "as long as its visit", data: "Nom;Durée;Heure début;Heure fin\nÈve;40;9h;9h40",
			want: []string{"Ève | at 9:00 | 40"},
		},
		{
			name: "a start alone", data: "Name,Duration,Start time\nEve,20,9:00\nTom,20,after 1 pm",
			want: []string{"Eve | at 9:00 | 20", "Tom | from 13:00 | 20"},
		},
		{
			name: "a time and an end", data: "Name,Address,Time,End time\nEve,5 Elm,9:00,9:20\nTom,6 Elm,10:00,10:30",
			want: []string{"Eve | 5 Elm | at 9:00 | 20", "Tom | 6 Elm | at 10:00 | 30"},
		},
		{
			name: "longer than its visit", data: "Name,Duration,Start,End\nEve,20,9:00,11:00",
			want: []string{"Eve | between 9:00 and 11:00 | 20"},
		},
		{
			name: "our own headings", data: "Name,Duration,From,To\nEve,30,9:00,9:30",
			want: []string{"Eve | between 9:00 and 9:30 | 30"},
		},
		{
			name: "some of each", data: "Name,Duration,Start,End\nEve,30,9:00,9:30\nTom,20,9:00,10:00",
			asks: workbook.AboutTimes, answers: []string{"times=windows"},
			want: []string{"Eve | between 9:00 and 9:30 | 30", "Tom | between 9:00 and 10:00 | 20"},
		},
		{
			name: "no duration", data: "Nom;Adresse;De;À\nÈve;5 rue Haute;9h;9h40",
			asks: workbook.AboutTimes, answers: []string{"times=appointments"},
			want: []string{"Ève | 5 rue Haute | at 9:00 | 40"},
		},
	})
}

func TestTitlesBetweenTheRowsApplyToThoseBelow(t *testing.T) {
	const headings = "Name,Address,Duration\n"
	checkLists(t, []foreignList{
		{
			name: "days, nurses and totals",
			data: "Thursday 25 March\n" + headings + "Nurse: Aline (2 visits)\nMorning\nEve,5 Elm,20\nSubtotal,,20\n" +
				"Friday 26 March\n" + headings + "Nurse: Unassigned\nTom,6 Elm,10\nPrinted on 24 March 2027\n" +
				"2 visits listed",
			want: []string{"Eve | 5 Elm | 2027-03-25 | by 12:00 | 20 | Aline", "Tom | 6 Elm | 2027-03-26 | 10"},
		},
		{
			name: "no footer", data: "File no.,Name,Care,Duration\n1,Eve,PDS,20\n,Confidential,idem,20",
			want: []string{"1 | Eve | PDS | draw | 20", "Confidential | PDS | draw | 20"},
		},
		{
			name: "sectors", data: headings + "Secteur Nord\nEve,5 Elm,20",
			want: []string{"Eve | 5 Elm | 20 | Nord"},
		},
	})
}

func sheetsNamed(t *testing.T, names ...string) string {
	file := excelize.NewFile()
	for _, name := range names {
		fixture.Must(file.NewSheet(name))
		fixture.OK(t, file.SetSheetRow(name, "A1", &[]string{"Name", "Duration"}))
		fixture.OK(t, file.SetSheetRow(name, "A2", &[]string{"Eve", "20"}))
	}
	return fixture.Must(file.WriteToBuffer()).String()
}

func TestEachSheetThatNamesADayGoesToIt(t *testing.T) {
	tests := []struct {
		names []string
		// want counts the days from Thursday.
		want []int
	}{
		{names: []string{"Lundi", "Jeudi", "Vendredi"}, want: []int{-3, 0, 1}},
		{names: []string{"Fri", "Sat", "Mon"}, want: []int{1, 2, 4}},
		{names: []string{"25 mars", "2027-04-01"}, want: []int{0, 7}},
		{names: []string{"Nord", "Sud"}, want: []int{0}},
		{names: []string{"Monday"}, want: []int{0}},
	}
	for _, test := range tests {
		var got []int
		for _, date := range readOnThursday(sheetsNamed(t, test.names...)).List.Dates(thursday) {
			got = append(got, int(date-thursday))
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("the sheets %q are for the days %v, want %v", test.names, got, test.want)
		}
	}
	fixture.Contains(t, problemsText(readOnThursday(sheetsNamed(t, "Monday"))), "says Monday", "are for Thursday")
}

func TestAnAnswerIsNotKeptForATableThatDidNotAsk(t *testing.T) {
	parsed := readOnThursday("Name,Duration,From,To\nEve,20,8:00,12:00", "times=appointments", "duration=30")
	if got := visitLines(parsed); got[0] != "Eve | between 8:00 and 12:00 | 20" || len(parsed.List.ColumnMappings) > 0 {
		t.Errorf("got %q, and %v to remember; want the window, and nothing", got, parsed.List.ColumnMappings)
	}
}

func TestAGridOfWeekdaysIsRecurringCare(t *testing.T) {
	parsed := readOnThursday("Nom;Durée;Lun;Mar;Mer;Jeu;Ven\nÈve;20;x;;x;;x\nLuc;20")
	roster := parsed.List.Roster
	if len(parsed.List.Visits) > 0 || fmt.Sprint(roster[0].Rule.Weekdays) != "[Monday Wednesday Friday]" {
		t.Errorf("got %+v, want care on three days and no visit:\n%s", parsed.List, problemsText(parsed))
	}
}
