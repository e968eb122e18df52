package workbook_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/planning"
	"tournee/internal/workbook"
)

func TestARowThatIsCalledOffIsLeftOutAndCounted(t *testing.T) {
	parsed := readOnThursday("Nom;Durée;État de la visite;Annulée\n" +
		"Ève;20;Planifiée;non\nLuc;;Hospitalisé;\nZoé;20;En suspens;\nGuy;20;Réalisée;\nIda;20;;oui")
	if got := visitLines(parsed); len(got) != 1 || parsed.Failed() {
		t.Errorf("got %q, want only Ève:\n%s", got, problemsText(parsed))
	}
	fixture.Contains(t, parsed.Previews()[0].RowSummary(), "5 rows: 1 visit, 3 cancelled or on hold, 1 already made")
}

func TestStruckOutTextWaitsForAChoice(t *testing.T) {
	file := newExcelFile(t, [][]any{{"Name", "Duration", "Window"}, {"Eve", 20}, {"Tom", 20}, {"Zoe", 20}})
	struck := &excelize.Font{Strike: true}
	setNumberFormat(t, file, "A3", "A3", excelize.Style{Font: struck})
	fixture.OK(t, file.SetCellRichText(sheet1, "C4", []excelize.RichTextRun{{Text: "9:00", Font: struck},
		{Text: " PM"}}))
	data := fixture.Must(file.WriteToBuffer()).String()

	checkLists(t, []foreignList{
		{
			name: "left out", data: data, asks: workbook.AboutStruck, answers: []string{"struck=skip"},
			want: []string{"Eve | 20", "Zoe | from 12:00 | 20"},
		},
		{
			name: "read", data: data, asks: workbook.AboutStruck, answers: []string{"struck=read"},
			want: []string{"Eve | 20", "Tom | 20", "Zoe | at 21:00 | 20"},
		},
		{
			name: "marked in words", data: "Nom;Durée;Notes\nÈve;20;\nLuc (DCD);20;ANNULÉ - au CHU",
			asks: workbook.AboutStruck, answers: []string{"struck=skip"}, want: []string{"Ève | 20"},
		},
	})
}

func TestAnswersAndMendsAreRememberedForTheLayout(t *testing.T) {
	const headings = "Name,Status,Créno,Date,Care\n"
	first := clinics.Read(headings + "Eve,Pending,tôt,03/04/2027,IV\nTom,Pending,8h-10h,03/04/2027,IV\n" +
		"Ida,,PM,03/04/2027,IV")
	first.Choose(func(choices *workbook.Choices) {
		choices.DateOrder = "dmy"
		choices.Answers = workbook.Answers{
			Columns: map[string]string{"Créno": "Plage horaire"},
			Values:  map[string]string{"pending": "scheduled", "tôt": "before 9:00", "Eve": "Ann"},
			Topics:  map[workbook.Topic]workbook.Answer{workbook.AboutDuration: "25"},
		}
	})
	clinic := planning.NewClinic()
	options := workbook.VerifyOptions{Import: importer.Options{Date: thursday}, AllowUnlocated: true}
	clinic.Edit(func(e *care.Edit) { importer.Apply(e, first.List, options.Import) })

	next := workbook.Read(i18n.English, workbook.File{Data: []byte(headings + "Eve,PENDING,Tôt,05/04/2027,IV")})
	result := next.Verify(clinic, options)

	const want = "Eve | IV | 2027-04-05 | by 9:00 | 0"
	if got := visitLines(next); next.Failed() || got[0] != want || result.Visits[0].Task.Duration != 25 {
		t.Errorf("got %q and %+v, want %q of 25 minutes:\n%s", got, result.Visits, want, problemsText(next))
	}
}

func TestWhatMayCallAVisitOffIsAskedAbout(t *testing.T) {
	const headings = "Nom;Durée;Notes\n"
	checkLists(t, []foreignList{
		{
			name: "a doubtful note", data: headings + "Ève;20;On hold: metformin\nLuc;20;DCD",
			asks: workbook.AboutStatus, answers: []string{"On hold: metformin>scheduled", "DCD>cancelled"},
			want: []string{"Ève | 20 | On hold: metformin"},
		},
		{
			name: "titles", data: headings + "PRISES DE SANG\nÈve;20\nANNULÉS\nLuc;20\nDemain\nZoé;20",
			asks: workbook.AboutTitle, answers: []string{"prises de sang>draws", "Annulés>cancelled", "Demain>next"},
			want: []string{"Ève | draw | 20", "Zoé | 2027-03-26 | 20"},
		},
		{
			name: "sheets", data: sheetsNamed(t, "Visites", "Hospitalisés", "Archives 2026"),
			asks: workbook.AboutTitle, answers: []string{"Hospitalisés>cancelled", "Archives 2026>unread"},
			want: []string{"Eve | 20"},
		},
		{
			name: "a heading about something else",
			data: "Name,Duration,Updated status\nEve,20,Booked\nTom,20,Cancelled",
			asks: workbook.AboutColumn, answers: []string{"Updated status:Status"}, want: []string{"Eve | 20"},
		},
		{
			name: "ticks", data: "Nom;Durée;Ne pas visiter;Hospit.;Cancellation status\nÈve;20;;;no\nLuc;20;X\n" +
				"Zoé;20;;x\nGuy;20;;;yes",
			want: []string{"Ève | 20"},
		},
	})
}

func TestAnAbsentNurseDoesNotWork(t *testing.T) {
	const list = "Matricule;Nom;Statut;Absence\n1;Aline;TC;Oui\n2;Berthe;TP;Non\n3;Ida;TC;Vacances"
	nurses := readOnThursday(list).List.Nurses
	if len(nurses) != 3 || nurses[0].Working || !nurses[1].Working || nurses[2].Working {
		t.Errorf("got %+v, want only Berthe to work", nurses)
	}
}

func TestARememberedAnswerKeepsNoTextOfTheList(t *testing.T) {
	parsed := readOnThursday("Name,Duration,Window,Sector,Status\nEve,20,call Ann Birch,1,1",
		"call Ann Birch>9:00", "1>scheduled")
	if got := visitLines(parsed); !slices.Equal(got, []string{"Eve | at 9:00 | 20 | 1"}) {
		t.Errorf("got %q, want Eve at 9:00 in sector 1:\n%s", got, problemsText(parsed))
	}
	if stored := strings.ToLower(fmt.Sprint(parsed.List.ColumnMappings)); strings.Contains(stored, "birch") {
		t.Errorf("the clinic would keep %s", stored)
	}
}
