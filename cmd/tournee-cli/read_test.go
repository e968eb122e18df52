package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"tournee/internal/fixture"
)

func TestReadGivesOneListHoweverItWasSaved(t *testing.T) {
	var want []jsonObject
	expected := fixture.Data(t, "days/as-saved/expected.json")[0]
	fixture.OK(t, json.Unmarshal(fixture.Must(os.ReadFile(expected)), &want))

	for _, path := range fixture.Data(t, "days/as-saved/*.[xct]*") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			checkSameVisits(t, runRead(t, exitDone, path).Visits, want)
		})
	}
}

func checkSameVisits(t *testing.T, got, want []jsonObject) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%d visits, want %d", len(got), len(want))
	}
	keys := strings.Fields("file_no name address lat lon duration_min blood from to sector follow_up can_wait")
	for i := range want {
		for _, key := range keys {
			if !reflect.DeepEqual(got[i][key], want[i][key]) {
				t.Errorf("visit %d: %s is %v, want %v", i, key, got[i][key], want[i][key])
			}
		}
	}
}

func TestReadPrintsWhatItUnderstoodBesideTheFaults(t *testing.T) {
	got := runRead(t, exitFaults, tempFile(t, "v.csv", "Nom;Durée;De", "Ann;20;8h30", "Bea;vingt;", ""))

	want := []jsonObject{{"name": "Ann", "duration_min": 20.0, "from": "08:30", "blood": false, "can_wait": false}}
	if !reflect.DeepEqual(got.Visits, want) {
		t.Errorf("the visits are %v; want %v", got.Visits, want)
	}
	problem := got.Problems[0]
	if problem["row"] != 3.0 || problem["column"] != "Durée" || problem["severity"] != "error" {
		t.Errorf("the first problem is %v; want an error in row 3, column Durée", problem)
	}
}

func TestAQuestionStopsTheCommandAndSaysHowToAnswer(t *testing.T) {
	list := tempFile(t, "v.csv", "Nom;Durée;Créno;Statut;Date", "Ann;20;8h-9h;En attente;2027-03-25T13:00Z",
		"Bea;20;PM;Annulé;2027-03-25")

	_, messages := runCLI(t, exitFaults, "read", list)
	fixture.Contains(t, messages, `--value "En attente=scheduled|cancelled|completed"`, "--answer zone=local|written",
		`--column "Créno=window"`)

	got := runRead(t, exitDone, list, "--value", "en attente=scheduled", "--answer", "zone=America/Toronto",
		"--column", "C=-")
	if len(got.Visits) != 1 || got.Visits[0]["from"] != "09:00" {
		t.Errorf("the visits are %v; want Ann's alone, at 09:00", got.Visits)
	}
}
