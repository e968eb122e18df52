package ui

import (
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/store"
)

func TestFromAnEmptyClinicToTwoPlansAndARestart(t *testing.T) {
	home := t.TempDir()
	u := launch(t, home)
	u.tap("Start an empty clinic…")
	u.fill("New passphrase", "long secret", "Once more", "long secrte")
	u.tap("Create the clinic")
	u.sees("not the same", "cannot be recovered")
	u.fill("Once more", "long secret")
	u.tap("Create the clinic")

	u.tap("Say where the clinic is…")
	u.fill("Position", "46.35, -72.55")
	u.tap("OK")
	u.tap("Go to Nurses")
	for _, name := range []string{"Aline", "Berthe"} {
		u.tap("New nurse…")
		u.fill("Name", name)
		u.press(fyne.KeyReturn)
	}

	u.window.nav.show(patientsTab)
	u.tap("New patient…")
	u.fill("Position", "-72.53, 46.36", "Follow-up nurse", "Aline")
	u.tap("OK")
	u.sees("Give a name", "seem to be swapped")
	u.fill("Name", "Émile Côté", "Position", "46.36, -72.53")
	u.tap("OK")

	u.tap("Add…")
	u.fill("Care", "Dressing", "Duration", "25")
	u.tap("Tue")
	u.tap("Wed")
	u.tap("OK")
	u.plans()

	u.window.nav.dayAfter()
	u.window.nav.show(followUpTab)
	u.types("emile")
	u.sees("50 min") // this Wednesday and next Tuesday

	u.tap("Move to another list…")
	u.fill("Follow-up nurse", "Berthe")
	u.tap("OK")
	u.plans()
	u.window.close()

	u = launch(t, home)
	u.fill("Passphrase", "long secret")
	u.tap("Open")
	for _, nurse := range []string{"Aline", "Berthe"} {
		date := u.session.desk.Date()
		tours := u.session.desk.Board().Tours
		if len(tours) != 1 {
			t.Fatalf("%s: got %d tours; want 1", date, len(tours))
		}
		if got := tours[0].Nurse.Name; got != nurse {
			t.Errorf("%s: the nurse is %s; want %s", date, got, nurse)
		}
		if got := tours[0].Stops[0].Detail.Patient.Name; got != "Émile Côté" {
			t.Errorf("%s: the first patient is %s; want Émile Côté", date, got)
		}
		u.window.nav.dayAfter()
	}
}

func TestAFailedSaveIsToldAndKeepsTheForm(t *testing.T) {
	home := filepath.Join(t.TempDir(), "share")
	u := withOwnClinic(t, home)
	u.window.nav.show(nursesTab)
	u.tap("New nurse…")
	u.fill("Name", "Carla")

	fixture.OK(t, os.Rename(home, home+" gone"))
	u.tap("OK")
	u.sees("was not saved", "cannot be reached")
	u.tap("Close")

	fixture.OK(t, os.Rename(home+" gone", home))
	u.tap("OK")
	u.sees("Carla", "Saved:")
}

func TestADamagedClinicOffersItsLastGoodBackup(t *testing.T) {
	home := t.TempDir()
	first := withOwnClinic(t, home)
	launch(t, home).sees("open in another program")
	first.window.close()

	fixture.OK(t, os.Truncate(filepath.Join(home, "clinic.tournee"), 5000))
	u := launch(t, home)
	u.sees("damaged", "The last good backup is from 21 December 2026 at 16:00")
	u.tap("Restore")
	u.sees("2 visits to plan")
}

func TestErasingAsksFirstAndSaysWhatBackupsHold(t *testing.T) {
	u := withOwnClinic(t, t.TempDir())
	fixture.OK(t, u.session.desk.File().BackUp())
	u.window.nav.show(patientsTab)
	u.types("birch")
	u.tap("Erase…")
	u.sees("Bea Birch", "cannot be undone", "One backup, from 21 December 2026, still holds")

	u.press(fyne.KeyReturn)
	if got := len(u.session.clinic().Patients); got != 2 {
		t.Fatalf("after Enter, got %d patients; want both, since only the button erases", got)
	}

	u.tap("Erase for good")
	if got := len(u.session.clinic().Patients); got != 1 {
		t.Errorf("after erasing, got %d patients; want 1", got)
	}
	if u.session.canUndo() {
		t.Error("undo is offered after erasing; want none")
	}
}

func TestErasingAPatientOfAPrintedDaySaysWhoseSheetDiffers(t *testing.T) {
	u := withDailyCare(t)
	u.prints()
	u.window.eraser.askToErase(u.session.clinic().PatientList()[:1])
	u.sees("Visits are planned on Tuesday 22 December")
	u.tap("Erase for good")
	u.sees("1 sheet differs")
}

// BenchmarkLargeClinic has 5,000 patients and five years of planned and printed days, with a passphrase.
// It times the window's own work, short of painting.
func BenchmarkLargeClinic(b *testing.B) {
	const passphrase = "long secret"
	home := b.TempDir()
	path := filepath.Join(home, "large.tournee")
	file, clinic, err := store.Create(path, store.KeyOf(passphrase), clinics.Now)
	fixture.OK(b, err)
	change := clinic.Edit(func(e *care.Edit) { clinics.Crowd(e, 5000, 5*365+1) })
	fixture.OK(b, file.Save(change, clinic.LastID))
	fixture.OK(b, file.Close())

	u := launch(b, home)
	b.Run("open", func(b *testing.B) {
		for b.Loop() {
			u.window.clinics.closeDesk()
			fixture.OK(b, os.RemoveAll(path+"-backups")) // so that the day's backup counts
			u.window.clinics.openClinic(path, store.KeyOf(passphrase), nothing)
		}
		b.ReportMetric(float64(fixture.Must(os.Stat(path)).Size())/1e6, "file-MB")
	})

	list := u.window.nav.show(patientsTab).(*patientsScreen).list
	b.Run("search", func(b *testing.B) {
		queries := []string{"e", "colibri 4"}
		for i := 0; b.Loop(); i++ {
			// The first letter after a change costs the most, since the table then reads all its rows.
			b.StopTimer()
			list.Search.SetText("")
			list.SetRows(list.Rows())
			b.StartTimer()
			list.Search.SetText(queries[i%len(queries)])
		}
	})

	tabs := map[string]tab{
		"edit/patients":  patientsTab,
		"edit/visits":    visitsTab,
		"edit/follow-up": followUpTab,
		"edit/sectors":   sectorsTab,
	}
	for name, shown := range tabs {
		b.Run(name, func(b *testing.B) {
			u.window.nav.show(shown)
			patient := u.session.clinic().PatientList()[0]
			for b.Loop() {
				patient.Phone += "1"
				u.session.do("command.patient", func(e *care.Edit) { e.PutPatient(patient) })
			}
		})
	}
}
