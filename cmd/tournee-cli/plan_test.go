package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tournee/internal/fixture"
	"tournee/internal/store"
)

// planAndReadBack plans some files, and checks that the PDF has each of their visits once, and that neither the output
// nor the problem file names a patient.
func planAndReadBack(t *testing.T, files ...string) (folder string) {
	t.Helper()
	folder = filepath.Join(t.TempDir(), "new folder")
	args := []string{"plan", "--out", folder, "--date=2026-12-22", "--iterations=1500"}
	out, _ := runCLI(t, exitDone, append(args, files...)...)
	fixture.Contains(t, out, "Tuesday 22 December 2026", "estimates")

	problemPath := filepath.Join(folder, "problem.json")
	anonymous := out + string(fixture.Must(os.ReadFile(problemPath)))
	visitsByFileNo := map[string]int{}
	for _, visit := range runRead(t, exitDone, files...).Visits {
		visitsByFileNo[visit["file_no"].(string)]++
		if name := visit["name"].(string); strings.Contains(anonymous, name) {
			t.Errorf("%s is named in the output or the problem file", name)
		}
	}

	printed := strings.Join(sheetPages(t, folder), " ")
	for fileNo, want := range visitsByFileNo {
		if got := strings.Count(printed, "file "+fileNo+" "); got != want {
			t.Errorf("file %s is printed %d times, want %d", fileNo, got, want)
		}
	}

	out, _ = runCLI(t, exitDone, "check", problemPath, filepath.Join(folder, "plan.json"))
	fixture.Contains(t, out, "keeps every rule")
	fixture.Must(os.Stat(filepath.Join(folder, "plan.xlsx")))
	return folder
}

func TestPlanPrintsEachVisitOfTheSampleOnce(t *testing.T) {
	planAndReadBack(t, fixture.Must(filepath.Glob(filepath.Join(sampleFolder, "fr", "*.csv")))...)
}

func TestPlanOfTheReferenceDays(t *testing.T) {
	for _, name := range referenceDays {
		t.Run(name, func(t *testing.T) {
			checkIndependently(t, planAndReadBack(t, fixture.Data(t, "days/"+name+".xlsx")...))
		})
	}
}

const smallClinicDate = "--date=2027-03-25"

// smallClinic writes the files of a clinic with one nurse, and with a list of the given lines.
func smallClinic(t *testing.T, list ...string) []string {
	t.Helper()
	return []string{
		tempFile(t, "clinic.csv", "Clinic,Latitude,Longitude", "Ours,46,-72"),
		tempFile(t, "nurses.csv", "Nurse no.,Name,Start,End", "1,Aline,8:00,16:00"),
		tempFile(t, "list.csv", list...),
	}
}

// storedSmallClinic imports a [smallClinic], and gives the path of its file.
func storedSmallClinic(t *testing.T, list ...string) string {
	t.Helper()
	data := filepath.Join(t.TempDir(), "clinic.tournee")
	runCLI(t, exitDone, append([]string{"import", "--data", data, smallClinicDate}, smallClinic(t, list...)...)...)
	return data
}

// planSmallClinic plans the day of a [smallClinic], and gives the output and the text of the sheets.
func planSmallClinic(t *testing.T, args ...string) (output string, pages []string) {
	t.Helper()
	folder := t.TempDir()
	command := []string{"plan", "--out", folder, smallClinicDate, "--iterations=200"}
	output, _ = runCLI(t, exitDone, append(command, args...)...)
	return output, sheetPages(t, folder)
}

func TestADrawByItsNameReachesTheLaboratorysList(t *testing.T) {
	files := smallClinic(t,
		"Nom;Latitude;Longitude;Soin;Durée",
		"Lise;46,01;-72;Prise de sang;10",
		"Paul;46,02;-72;Blood pressure;20",
	)

	visits := runRead(t, exitDone, files...).Visits
	_, pages := planSmallClinic(t, files...)

	if visits[0]["blood"] != true || visits[1]["blood"] != false {
		t.Errorf("read gives %v; want a draw for Lise only", visits)
	}
	fixture.Contains(t, pages[len(pages)-1], "Laboratory’s list", "1 sample for", "Lise")
}

func TestPlanListsTheThingsToCheckAndNamesNoPatient(t *testing.T) {
	files := smallClinic(t,
		"File no.,Name,Latitude,Longitude,Care,Duration,From,To",
		"71,Ida Frost,46.01,-72,Insulin,10,11:30,11:30",
		"71,Ida Frost,46.01,-72,Insulin,10,11:15,11:45",
		"72,Omer Gale,46.02,-72,Bath,20,9:00,9:00",
		"73,Una Hail,46.03,-72,Bath,20,9:00,9:00",
	)

	output, pages := planSmallClinic(t, files...)

	const tally = "1 possible double dose · 1 visit not placed"
	fixture.Contains(t, output, "2 things to check: "+tally, "Same care twice · 71", "is busy at that time")
	fixture.Contains(t, pages[0], tally, "Ida Frost Same care twice: Insulin at")
	fixture.Contains(t, pages[1], "Same care twice today?")
	for _, detail := range []string{"Frost", "Hail", "Insulin"} {
		if strings.Contains(output, detail) {
			t.Errorf("the output holds %q; want no name and no care", detail)
		}
	}
}

func TestADraftLeavesTheStoredPlan(t *testing.T) {
	data := storedSmallClinic(t, "Name,Latitude,Longitude,Duration", "Ann,46.01,-72,20")

	planSmallClinic(t, "--data", data, "--draft")

	file, clinic, err := store.Open(data, nil, time.Now)
	fixture.OK(t, err)
	fixture.OK(t, file.Close())
	for date := range clinic.Days {
		if clinic.Planned(date) {
			t.Errorf("%s has a plan; want none", date)
		}
	}
}

func TestADraftIsNotHandedOut(t *testing.T) {
	const (
		header = "File no.,Name,Latitude,Longitude,Duration"
		ann    = "1,Ann,46.01,-72,20"
		bea    = "2,Bea,46.02,-72,20"
		cy     = "3,Cy,46.02,-72,20"
	)
	data := storedSmallClinic(t, header, ann, bea)
	planSmallClinic(t, "--data", data)
	planSmallClinic(t, "--data", data, "--draft", tempFile(t, "more.csv", header, ann, cy))

	_, pages := planSmallClinic(t, "--data", data, tempFile(t, "less.csv", header, ann))

	fixture.Contains(t, pages[1], "version 2", "Do not make this visit: Bea")
}
