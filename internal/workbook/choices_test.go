package workbook

import (
	"fmt"
	"testing"

	"github.com/xuri/excelize/v2"

	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/internal/parse"
)

func checkFirstDate(t *testing.T, parsed *ParsedFiles, want string) {
	t.Helper()
	if len(parsed.List.Visits) == 0 {
		t.Fatalf("got no visit, and the problems %+v", parsed.Problems)
	}
	if got := parsed.List.Visits[0].Date.String(); got != want {
		t.Errorf("the first visit is on %s, want %s", got, want)
	}
}

// ambiguousVisit also has a window at night.
const ambiguousVisit = "Name,Duration,Date,From,To\nAnn,20,03/04/2027,2:00,3:00\n"

func TestAnAmbiguousDateWaitsForTheUsersOrder(t *testing.T) {
	visits := File{Name: "a", Data: []byte(ambiguousVisit)}
	nurses := File{Name: "b", Data: []byte("Name,Status\nAline,regular")}
	parsed := Read(i18n.English, visits, nurses)
	if !parsed.Ambiguous || !parsed.Failed() {
		t.Errorf("got %+v, want the date refused as ambiguous", parsed.List.Visits)
	}

	parsed.Choose(func(choices *Choices) { choices.DateOrder = parse.MonthFirst })
	parsed.VerifyAlone()
	checkFirstDate(t, parsed, "2027-03-04")
	if len(parsed.Problems) != 1 {
		t.Fatalf("got the problems %+v, want only one, about the window", parsed.Problems)
	}
	fixture.Contains(t, parsed.Problems[0].Message, "no nurse’s shift")
}

func TestAnotherDateInTheColumnShowsTheOrder(t *testing.T) {
	parsed := readString(ambiguousVisit + "Bea,20,13/04/2027\nCy,20")
	checkFirstDate(t, parsed, "2027-04-03")
	if len(parsed.Problems) != 2 {
		t.Errorf("got the problems %+v, want one for the order and one for the row without a date", parsed.Problems)
	}
}

func TestASkippedRowDoesNotShowTheOrder(t *testing.T) {
	parsed := readString("Name,Duration,Date\nAnn,20,03/04/2027\nBea,20,13/04/2027")
	parsed.Choose(func(choices *Choices) { choices.SkippedRows[CellRef{Table: 1, Row: 3}] = true })
	if !parsed.Ambiguous {
		t.Errorf("got %+v, want the first date to be ambiguous", parsed.List.Visits)
	}
}

func TestTheYearMayComeFirstInTwoDigits(t *testing.T) {
	parsed := readString("Name,Duration,Date\nAnn,20,26-12-22")
	parsed.Choose(func(choices *Choices) { choices.DateOrder = parse.YearFirst })
	checkFirstDate(t, parsed, "2026-12-22")
}

func TestTheOrderAppliesToAListOfDates(t *testing.T) {
	parsed := readString("Name,Duration,Days,Except on\nAnn,20,Mon,03/04/2027; 05/04/2027")
	if !parsed.Ambiguous {
		t.Errorf("got the problems %+v, want the dates to be ambiguous", parsed.Problems)
	}

	parsed.Choose(func(choices *Choices) { choices.DateOrder = parse.DayFirst })
	const want = "[2027-04-03 2027-04-05]"
	if got := fmt.Sprint(parsed.List.Roster[0].Rule.Except); got != want {
		t.Errorf("got the exceptions %s, want %s", got, want)
	}
}

func TestALockedFileWaitsForItsPassword(t *testing.T) {
	const password = "été"
	data := fixture.Must(excelize.Encrypt(xlsxList(t, 2), &excelize.Options{Password: password}))
	parsed := Read(i18n.English, File{Name: "locked", Data: data})
	if len(parsed.Locked) != 1 {
		t.Fatalf("got the problems %+v, want the file to be locked", parsed.Problems)
	}

	parsed.Choose(func(choices *Choices) { choices.Passwords["locked"] = password })
	if got := len(parsed.List.Visits); got != 2 {
		t.Errorf("got %d visits and the problems %+v, want 2 visits", got, parsed.Problems)
	}
}

func TestAMappingWithoutHeadingsReadsTheFirstRowToo(t *testing.T) {
	parsed := readString("Ann,20,\nBea,30,dog")
	key, mapping := parsed.Previews()[0].ColumnMapping()
	mapping.Headless = true
	mapping.Columns = map[int]string{0: string(colName), 1: string(colDuration), 2: string(colNotes)}
	parsed.Choose(func(choices *Choices) { choices.ColumnMappings[key] = mapping })
	if len(parsed.List.Visits) != 2 {
		t.Errorf("got %+v, want 2 visits", parsed.List.Visits)
	}
}

func TestHeadingsThatDifferInAHintHaveTheirOwnMappings(t *testing.T) {
	fromKey, _ := readString("Name,Duration,Time (from)\nA,1,2").Previews()[0].ColumnMapping()
	toKey, _ := readString("Name,Duration,Time (to)\nA,1,2").Previews()[0].ColumnMapping()
	if fromKey == toKey {
		t.Errorf("both mappings have the key %s", fromKey)
	}
}

func TestCorrectingANameDoesNotAcceptAShiftedRow(t *testing.T) {
	parsed := readString("Name,Duration,Address,City,Notes\nA,20,1,Elm,X,\nC,20,Ash,X,")
	parsed.Choose(func(choices *Choices) { choices.CellOverrides[CellRef{Table: 1, Row: 2, Column: 0}] = "Ann" })
	if !parsed.Failed() {
		t.Errorf("got %+v, want an error for row 2", parsed.List.Visits)
	}
}
