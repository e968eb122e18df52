package ui

import (
	"bytes"
	"errors"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"github.com/BurntSushi/toml"

	"tournee/assets"
	"tournee/docs"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

func TestTheGuideNamesWhatTheWindowShows(t *testing.T) {
	bare := strings.NewReplacer("…", "", "\u00a0", " ")
	for _, language := range []string{"en", "fr"} {
		var messages map[string]any
		fixture.Must(toml.DecodeFS(assets.Translations, "translations/"+language+".toml", &messages))
		labels := map[string]bool{}
		for _, message := range messages {
			text, _ := message.(string)
			labels[bare.Replace(text)] = true
		}
		all := chapters(language)
		if len(all) < 5 || len(all) != len(chapters("en")) {
			t.Fatalf("%s has %d tasks", language, len(all))
		}
		for _, c := range all {
			for _, bold := range regexp.MustCompile(`\*\*(.+?)\*\*`).FindAllStringSubmatch(c.text, -1) {
				for label := range strings.SplitSeq(bare.Replace(bold[1]), " › ") {
					if !labels[label] {
						t.Errorf("%s: the window has no %q", c.title, label)
					}
				}
			}
			for block := range strings.SplitSeq(strings.TrimSpace(c.text), "\n\n") {
				if link := pictureLine.FindStringSubmatch(block); link != nil {
					fixture.Must(png.DecodeConfig(bytes.NewReader(fixture.Must(docs.Guide.ReadFile("guide/" + link[1])))))
				}
			}
		}
	}
}

func TestF1OpensTheGuide(t *testing.T) {
	u := inSample(t)
	u.press(fyne.KeyF1)
	u.window.guide.frame.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: fyne.KeyDown})
	reader := &user{session: &session{frame: u.window.guide.frame}, t: t}
	reader.sees("Set up the clinic", "passphrase")
}

func TestAPanicInTheBackgroundLosesNothingAndNamesNobody(t *testing.T) {
	u, _ := planned(t)
	before := clinics.Dump(u.session.clinic())
	name := u.session.clinic().PatientList()[0].Name
	u.session.inBackground(func() error { panic(name) }, func(err error) { u.session.ok(err) })
	(<-u.jobs)()
	u.sees("Your data is as it was", "Copy the path")
	report := string(fixture.Must(os.ReadFile(fixture.Must(filepath.Glob(filepath.Join(u.session.env.reportFolder, "*.txt")))[0])))
	fixture.Contains(t, report, assets.Version, "window_test.go")
	if strings.Contains(report, name) || clinics.Dump(u.session.clinic()) != before {
		t.Errorf("the clinic changed, or the report names a patient: %s", report)
	}
}

func TestWithoutAViewerSheIsToldWhereTheSheetsAre(t *testing.T) {
	u, _ := planned(t)
	u.session.env.open = func(_ string, failed func()) { failed() }
	u.tap("Print route sheets")
	u.tap("Print")
	u.sees("No program could open", "Copy the path")
}

func TestAnOrdinaryListIsImportedAndPlannedInOneClick(t *testing.T) {
	u := launch(t, t.TempDir())
	u.drops("Clinic,Latitude,Longitude\nOurs,46,-72", "Nurse no.,Name\n1,Aline")
	u.tap("Import")
	u.press(fyne.KeyReturn)
	u.drops("Name,Latitude,Longitude,Duration\nAnn,46.01,-72,20")
	u.tap("Import and plan")
	u.waits()
	if u.session.desk.Board().Summary().Placed != 1 {
		t.Errorf("%+v", u.session.desk.Board().Summary())
	}
}

func TestTheWindowFitsTheScreen(t *testing.T) {
	for _, c := range []struct {
		scale, width, height, want float32
		size                       fyne.Size
	}{
		{1, 1366, 728, 1, usualSize}, {2, 3840, 2080, 2, usualSize}, {2, 1366, 728, 1, usualSize},
		{1.5, 1920, 980, 1.4, fyne.NewSize(1366, 672)}, {2, 1920, 1048, 1.4, usualSize},
	} {
		if scale, size := fitted(c.scale, fyne.NewSize(c.width, c.height)); scale != c.want || size != c.size {
			t.Errorf("%+v: %v, %v", c, scale, size)
		}
	}
}

func TestAListIsFoundByKeyboard(t *testing.T) {
	home := t.TempDir()
	folder := filepath.Join(home, "Listes d'été")
	fixture.OK(t, os.Mkdir(folder, 0o700))
	for age, name := range []string{"~$tomorrow.csv", "tomorrow.CSV", "monday.csv", "photo.jpg"} {
		path := filepath.Join(folder, name)
		fixture.OK(t, errors.Join(os.WriteFile(path, []byte("Name,Duration\nOf "+name+",20"), 0o600), os.Chtimes(path, time.Time{}, time.Now().AddDate(0, 0, -age))))
	}
	u := launch(t, home)
	u.session.app.Preferences().SetString(folderPreference, home)
	u.tap("Open a list…")
	u.types("listes")
	u.press(fyne.KeyReturn, fyne.KeyBackspace, fyne.KeyDown, fyne.KeyReturn)
	u.sees("monday.csv")
	if strings.Contains(u.text(), "photo") || strings.Contains(u.text(), "~$") {
		t.Errorf("other files are listed: %s", u.text())
	}
	u.press(fyne.KeyReturn)
	u.sees("Import a list", "tomorrow.CSV")
	u.tap("Cancel")
	u.tap("Get a blank workbook…")
	u.tap("Use this folder")
	if filepath.Dir(u.opened) != folder {
		t.Errorf("the blank workbook is at %q", u.opened)
	}
}
