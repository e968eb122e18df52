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
	finish := <-u.jobs
	finish()

	u.sees("Your data is as it was", "Copy the path")
	reports := fixture.Must(filepath.Glob(filepath.Join(u.session.env.reportFolder, "*.txt")))
	report := string(fixture.Must(os.ReadFile(reports[0])))
	fixture.Contains(t, report, assets.Version, "window_test.go")
	if strings.Contains(report, name) {
		t.Errorf("the report names the patient %q; want no name in: %s", name, report)
	}
	if clinics.Dump(u.session.clinic()) != before {
		t.Error("the clinic changed; want it as it was before the panic")
	}
}

func TestTheWindowFitsTheScreen(t *testing.T) {
	tests := []struct {
		name      string
		scale     float32
		screen    fyne.Size
		wantScale float32
		wantSize  fyne.Size
	}{
		{name: "small at 100%", scale: 1, screen: fyne.NewSize(1366, 728), wantScale: 1, wantSize: usualSize},
		{name: "small at 200%", scale: 2, screen: fyne.NewSize(1366, 728), wantScale: 1, wantSize: usualSize},
		{name: "4K at 200%", scale: 2, screen: fyne.NewSize(3840, 2080), wantScale: 2, wantSize: usualSize},
		{name: "full HD at 200%", scale: 2, screen: fyne.NewSize(1920, 1048), wantScale: 1.4, wantSize: usualSize},
		{
			name:      "full HD with a tall task bar at 150%",
			scale:     1.5,
			screen:    fyne.NewSize(1920, 980),
			wantScale: 1.4,
			wantSize:  fyne.NewSize(1366, 672),
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			scale, size := fitScaleAndSize(test.scale, test.screen)
			if scale != test.wantScale || size != test.wantSize {
				t.Errorf("got scale %v and size %v; want %v and %v", scale, size, test.wantScale, test.wantSize)
			}
		})
	}
}
