package ui

import (
	"os"
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/driver"

	"tournee/assets"
	"tournee/internal/store"
)

const appID = "tournee.planner"

var icon = fyne.NewStaticResource("tournee.svg", assets.Icon)

// Run opens the window, with a clinic or some lists to open, and returns when it is closed.
func Run(files []string) {
	app.SetMetadata(fyne.AppMetadata{
		ID: appID, Name: "Tournée", Version: assets.Version, Icon: icon, Migrations: map[string]bool{"fyneDo": true},
	})
	a := app.NewWithID(appID)
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = a.Storage().RootURI().Path()
	}
	usual, err := store.UsualPath()
	if err != nil {
		usual = filepath.Join(a.Storage().RootURI().Path(), filepath.Base(usual))
	}
	w := newWindow(a, environment{
		onUI: fyne.Do, now: time.Now, open: open, usualPath: usual,
		printFolder: filepath.Join(cache, "tournee", "printing"), reportFolder: filepath.Join(cache, "tournee", "reports"),
	})
	report := watchForFatalFaults(w.session.env.reportFolder)
	a.Lifecycle().SetOnStarted(func() {
		if !isShown(w.session.frame) {
			alert(w.session.T("crash.no_opengl"))
			os.Exit(1)
		}
		w.watchForSessionEnd()
		// After a fatal fault nothing opens by itself, since opening may have caused it.
		w.fitScreen()
		if report != "" {
			w.session.writeCrashReport(w.session.T("crash.last_time"), report)
		} else {
			w.start(files)
		}
	})
	defer w.printer.clearSpool() // also on a panic
	w.session.frame.ShowAndRun()
	w.close()
}

// isShown is false if the system could not make the window, after which Fyne would wait unseen for ever.
func isShown(frame fyne.Window) bool {
	shown := true
	if native, is := frame.(driver.NativeWindow); is {
		native.RunNative(func(context any) {
			shown = context != driver.X11WindowContext{} && context != driver.WindowsWindowContext{}
		})
	}
	return shown
}
