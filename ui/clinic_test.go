package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/store"
)

const (
	clinicRows = "Clinic,Latitude,Longitude\nOurs,46,-72"
	nurseRows  = "Nurse no.,Name\n1,Aline\n2,Berthe"
	visitRows  = "File no.,Name,Latitude,Longitude,Duration\n1,Ann Ash,46.01,-72,20\n2,Bea Birch,46.02,-72,20\n"
)

func withOwnClinic(t *testing.T, home string) *user {
	u := launch(t, home)
	u.drops(clinicRows, nurseRows, visitRows)
	u.tap("Import")
	u.tap("Create the clinic")
	return u
}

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
		if tours := u.session.desk.Board().Tours; len(tours) != 1 || tours[0].Nurse.Name != nurse || tours[0].Stops[0].Detail.Patient.Name != "Émile Côté" {
			t.Errorf("%s: %+v", u.session.desk.Date(), tours)
		}
		u.window.nav.dayAfter()
	}
}

func TestACorrectedListIsShownBeforeItAppliesAndNeverEntersTheSample(t *testing.T) {
	u := withOwnClinic(t, t.TempDir())
	u.window.clinics.openSample()
	u.drops("File no.,Duration\n1,30")
	u.sees("1 gone · 1 changed", "Bea Birch", "20 min, becomes 30 min")
	if len(u.session.desk.Day().Visits) != 2 {
		t.Fatalf("before she accepts, the day has %d visits", len(u.session.desk.Day().Visits))
	}
	u.tap("Import")
	u.sees("1 visit to plan")
	u.tap("Undo")
	u.sees("2 visits to plan")
}

func TestSheMendsSkipsAndNamesOnTheImportScreen(t *testing.T) {
	const list = "Qui,Latitude,Longitude,Duration,Date\nAnn,46.01,-72,soon,01/02/2027\nBea,46.02,-72,0:20,01/02/2027\nCy,46.03,,5,01/02/2027\nTotal,,,25"
	u := launch(t, t.TempDir())
	u.drops(list)
	u.sees("4 rows", "no known headings")
	u.tap("Qui: not read")
	u.fill("Means", "Name")
	u.tap("OK")
	u.sees("4 rows: 0 visits, 3 with faults, 1 passed over", "either way round", "20 min")
	u.tap("Day first (03/04 is 3 April)")
	for _, mend := range []func(){func() { u.fill("Duration", "15") }, func() { u.tap("Skip this row") }} {
		u.tap("Mend the first fault…")
		mend()
		u.tap("OK")
	}
	u.sees("4 rows: 2 visits, 1 skipped, 1 passed over", "The nurses are missing", "Get a blank workbook…")
	u.tap("Import")
	if u.window.clinics.lastUsedPath() != "" {
		t.Error("something was stored before she accepted")
	}
	u.tap("Create the clinic")
	u.sees("Monday 1 February 2027", "The clinic has no position")
	if u.session.desk.Day().Visits[0].Duration != 15 {
		t.Errorf("%+v", u.session.desk.Day())
	}
	u.session.app.Clipboard().SetContent("Qui\tLatitude\tLongitude\tDuration\tDate\r\nDi\t46,04\t-72\t10\t\r\n")
	u.window.lists.pasteList()
	u.sees("1 row: 1 visit", "Di")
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
	if len(u.session.clinic().Patients) != 2 {
		t.Fatal("Enter erased her")
	}
	u.tap("Erase for good")
	if len(u.session.clinic().Patients) != 1 || u.session.canUndo() {
		t.Errorf("%+v", u.session.clinic().Patients)
	}
}

func TestUnservedVisitsAndOverlapsAreNoticed(t *testing.T) {
	u := withOwnClinic(t, t.TempDir())
	u.window.nav.show(visitsTab)
	u.tap("New visit…")
	u.types("ash")
	u.press(fyne.KeyReturn)
	u.fill("Duration", "10 h")
	u.tap("Add")
	u.sees("Same care twice", "may get the same care twice")
	u.plans()
	u.session.env.now = func() time.Time { return clinics.Now().AddDate(0, 0, 1) }
	u.session.desk.Now = u.session.env.now
	u.window.nav.dayAfter()
	u.tap("Bring to this day…")
	u.tap("OK")
	if due := u.session.desk.Day().Due(); len(due) != 1 || due[0].Duration != 600 || strings.Contains(u.text(), "left unserved") {
		t.Errorf("%+v", due)
	}
}

func TestATableSearchesSortsAndChoosesFromTheKeyboard(t *testing.T) {
	u := inSample(t)
	list := u.window.nav.show(nursesTab).(*nursesScreen).list
	names := func() (all []string) {
		for _, n := range list.Selected() {
			all = append(all, n.Name)
		}
		return all
	}
	u.press(fyne.KeyRight, fyne.KeyLeft, fyne.KeyEnd)
	list.MoveCursor(list.ShownCount()-2, fyne.KeyModifierShift)
	if got := names(); !slices.Equal(got, []string{"Annick Onyx", "Amélie Nacre"}) {
		t.Errorf("the last two, sorted backwards by name: %v", got)
	}
	u.tap("Off this day")
	u.sees("2 not working")
	u.types("BERYL gab")
	if !slices.Equal(names(), []string{"Gabrielle Béryl"}) || list.ShownCount() != 1 {
		t.Errorf("the search found %v", names())
	}
}

func TestHomesInABoxJoinASector(t *testing.T) {
	u := inSample(t)
	chart := u.window.nav.show(sectorsTab).(*sectorsScreen).chart
	chart.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(2000, 2000)}, Dragged: fyne.NewDelta(2000, 2000)})
	chart.DragEnd()
	u.tap("Put in a sector…")
	u.fill("Sector", "Hills")
	u.tap("OK")
	if slices.ContainsFunc(u.session.clinic().PatientList(), func(p care.Patient) bool { return p.Sector != u.session.clinic().SectorNamed("Hills") }) {
		t.Error("a home was left out")
	}
}

// BenchmarkLargeClinic has 5,000 patients and five years of planned and printed days, with a passphrase.
// It times the window's own work, short of painting.
func BenchmarkLargeClinic(b *testing.B) {
	home := b.TempDir()
	path := filepath.Join(home, "large.tournee")
	file, clinic, err := store.Create(path, store.KeyOf("long secret"), clinics.Now)
	fixture.OK(b, err)
	change := clinic.Edit(func(e *care.Edit) { clinics.Crowd(e, 5000, 5*365+1) })
	fixture.OK(b, file.Save(change, clinic.LastID))
	fixture.OK(b, file.Close())
	u := launch(b, home)
	b.Run("open", func(b *testing.B) {
		for b.Loop() {
			u.window.clinics.closeDesk()
			fixture.OK(b, os.RemoveAll(path+"-backups")) // so that the day's backup counts
			u.window.clinics.openClinic(path, store.KeyOf("long secret"), nothing)
		}
		b.ReportMetric(float64(fixture.Must(os.Stat(path)).Size())/1e6, "file-MB")
	})
	list := u.window.nav.show(patientsTab).(*patientsScreen).list
	b.Run("search", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			// The first letter after a change costs the most, since the table then reads all its rows.
			b.StopTimer()
			list.Search.SetText("")
			list.SetRows(list.Rows())
			b.StartTimer()
			list.Search.SetText([]string{"e", "colibri 4"}[i%2])
		}
	})
	for name, t := range map[string]tab{"edit/patients": patientsTab, "edit/visits": visitsTab, "edit/follow-up": followUpTab, "edit/sectors": sectorsTab} {
		b.Run(name, func(b *testing.B) {
			u.window.nav.show(t)
			p := u.session.clinic().PatientList()[0]
			for b.Loop() {
				p.Phone += "1"
				u.session.do("command.patient", func(e *care.Edit) { e.PutPatient(p) })
			}
		})
	}
}
