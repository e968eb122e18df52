package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"tournee/assets"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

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
