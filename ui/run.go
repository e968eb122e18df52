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
		ID:         appID,
		Name:       "Tournée",
		Version:    assets.Version,
		Icon:       icon,
		Migrations: map[string]bool{"fyneDo": true},
	})
	a := app.NewWithID(appID)
	w := newWindow(a, systemEnvironment(a))

	lastCrash := watchForFatalFaults(w.session.env.reportFolder)
	a.Lifecycle().SetOnStarted(func() {
		if !isShown(w.session.frame) {
			alert(w.session.T("crash.no_opengl"))
			os.Exit(1)
		}
		w.watchForSessionEnd()
		w.fitScreen()

		// After a crash nothing opens by itself, since opening may have caused it.
		if lastCrash != "" {
			w.session.writeCrashReport(w.session.T("crash.last_time"), lastCrash)
			return
		}
		w.start(files)
	})

	defer w.printer.clearSpool() // also on a panic
	w.session.frame.ShowAndRun()
	w.close()
}

// systemEnvironment is the real clock, viewer and folders. Fyne's storage stands in for a folder that the system lacks.
func systemEnvironment(a fyne.App) environment {
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = a.Storage().RootURI().Path()
	}
	usualPath, err := store.UsualPath()
	if err != nil {
		usualPath = filepath.Join(a.Storage().RootURI().Path(), filepath.Base(usualPath))
	}

	return environment{
		onUI:         fyne.Do,
		now:          time.Now,
		open:         startViewer,
		usualPath:    usualPath,
		printFolder:  filepath.Join(cache, "tournee", "printing"),
		reportFolder: filepath.Join(cache, "tournee", "reports"),
	}
}

// isShown is false if the system could not make the window, after which Fyne would wait unseen for ever.
func isShown(frame fyne.Window) bool {
	shown := true
	if native, ok := frame.(driver.NativeWindow); ok {
		native.RunNative(func(context any) {
			shown = context != driver.X11WindowContext{} && context != driver.WindowsWindowContext{}
		})
	}
	return shown
}
