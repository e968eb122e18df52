package main

import (
	"path/filepath"
	"testing"

	"tournee/internal/fixture"
)

func TestImportThenPlanFromTheClinicsFile(t *testing.T) {
	t.Setenv(passphraseVariable, "un secret d’été")
	data := filepath.Join(t.TempDir(), "a #1 100%+ clinic?.db")
	folder := t.TempDir()
	roster := tempFile(t, "patients.csv",
		"File no.,Name,Latitude,Longitude,Care,Duration,Days",
		"1,Ann Monday,46.91,-71.9,Injection,,Mon",
		"2,Bea Second,46.92,-71.9,,20,every 2 days",
	)

	// Without the table of care, Ann's visit has no duration. The refused import leaves no clinic to plan.
	runCLI(t, exitFaults, "import", roster, "--data", data)
	runCLI(t, exitFaults, "plan", "--data", data, "--out", folder)

	importAll := []string{
		"import", roster, sampleFile("nurses.csv"), sampleFile("clinic.csv"), sampleFile("care.csv"),
		"--data", data, "--date=2026-11-02",
	}
	out, _ := runCLI(t, exitDone, importAll...)
	fixture.Contains(t, out, "new", "Monday 2 November 2026 · 2 visits")
	out, _ = runCLI(t, exitDone, importAll...)
	fixture.Contains(t, out, "changes nothing")

	for date, patient := range map[string]string{"2026-11-04": "Bea Second", "2026-11-09": "Ann Monday"} {
		out, _ = runCLI(t, exitDone, "plan", "--data", data, "--date", date, "--out", folder, "--iterations=10")
		fixture.Contains(t, out+sheetPages(t, folder)[1], "1 of 1 visit", patient)
	}

	exported := filepath.Join(folder, "clinic.xlsx")
	runCLI(t, exitDone, "export", exported, "--data", data)
	patients := runRead(t, exitDone, exported).Patients
	if len(patients) != 2 || patients[0]["duration_min"] != 15.0 {
		t.Errorf("the exported patients are %v; want two, the first with 15 minutes", patients)
	}

	for passphrase, want := range map[string]string{"guess": "not the right one", "": "has a passphrase"} {
		t.Setenv(passphraseVariable, passphrase)
		_, messages := runCLI(t, exitFaults, "plan", "--data", data, "--out", folder)
		fixture.Contains(t, messages, want)
	}
}
