package main

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tournee/internal/fixture"
	"tournee/internal/store"
)

func smallClinic(t *testing.T, nurses, list string) []string {
	return []string{
		write(t, "clinic.csv", "Clinic,Latitude,Longitude\nOurs,46,-72"),
		write(t, "nurses.csv", "Nurse no.,Name,Start,End\n"+nurses), write(t, "list.csv", list),
	}
}

func planInto(t *testing.T, args ...string) (output string, pages []string) {
	folder := t.TempDir()
	output, _ = cli(t, exitDone, append([]string{"plan", "--out", folder, "--date=2027-03-25", "--iterations=200"}, args...)...)
	return output, fixture.Pages(t, filepath.Join(folder, "route-sheets.pdf"))
}

func TestADrawByItsNameReachesTheLaboratorysList(t *testing.T) {
	files := smallClinic(t, "1,Aline,8:00,16:00",
		"Nom;Latitude;Longitude;Soin;Durée\nLise;46,01;-72;Prise de sang;10\nPaul;46,02;-72;Blood pressure;20")

	visits := read(t, exitDone, files...)["visits"].([]any)
	_, pages := planInto(t, files...)

	if visits[0].(map[string]any)["blood"] != true || visits[1].(map[string]any)["blood"] != false {
		t.Errorf("read gives %v; want a draw for Lise only", visits)
	}
	fixture.Contains(t, pages[len(pages)-1], "Laboratory’s list", "1 sample for", "Lise")
}

func TestPlanListsTheThingsToCheckAndNamesNoPatient(t *testing.T) {
	files := smallClinic(t, "1,Aline,8:00,16:00", "File no.,Name,Latitude,Longitude,Care,Duration,From,To\n"+
		"71,Ida Frost,46.01,-72,Insulin,10,11:30,11:30\n71,Ida Frost,46.01,-72,Insulin,10,11:15,11:45\n"+
		"72,Omer Gale,46.02,-72,Bath,20,9:00,9:00\n73,Una Hail,46.03,-72,Bath,20,9:00,9:00")

	output, pages := planInto(t, files...)

	const tally = "1 possible double dose · 1 visit not placed"
	fixture.Contains(t, output, "2 things to check: "+tally, "Same care twice · 71", "is busy at that time")
	fixture.Contains(t, pages[0], tally, "Ida Frost Same care twice: Insulin at")
	fixture.Contains(t, pages[1], "Same care twice today?")
	for _, detail := range []string{"Frost", "Hail", "Insulin"} {
		if strings.Contains(output, detail) {
			t.Errorf("the output holds %q", detail)
		}
	}
}

func TestADraftLeavesTheStoredPlan(t *testing.T) {
	data := filepath.Join(t.TempDir(), "clinic.tournee")
	files := smallClinic(t, "1,Aline,8:00,16:00", "Name,Latitude,Longitude,Duration\nAnn,46.01,-72,20")
	cli(t, exitDone, append([]string{"import", "--data", data, "--date=2027-03-25"}, files...)...)

	planInto(t, "--data", data, "--draft")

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
	const head = "File no.,Name,Latitude,Longitude,Duration\n1,Ann,46.01,-72,20\n"
	data := filepath.Join(t.TempDir(), "clinic.tournee")
	files := smallClinic(t, "1,Aline,8:00,16:00", head+"2,Bea,46.02,-72,20")
	cli(t, exitDone, append([]string{"import", "--data", data, "--date=2027-03-25"}, files...)...)
	planInto(t, "--data", data)
	planInto(t, "--data", data, "--draft", write(t, "more.csv", head+"3,Cy,46.02,-72,20"))

	_, pages := planInto(t, "--data", data, write(t, "less.csv", head))

	fixture.Contains(t, pages[1], "version 2", "Do not make this visit: Bea")
}
