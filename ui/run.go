// Package ui is the window. It shows the state of the desk and sends it commands, and holds no rule.
package ui

import (
	"os"
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"tournee/assets"
)

const appID = "tournee.planner"

var icon = fyne.NewStaticResource("tournee.svg", assets.Icon)

// Run opens the window, with any files as lists to open, and returns when it is closed.
func Run(files []string) {
	app.SetMetadata(fyne.AppMetadata{
		ID: appID, Name: "Tournée", Version: assets.Version, Icon: icon, Migrations: map[string]bool{"fyneDo": true},
	})
	a := app.NewWithID(appID)
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = a.Storage().RootURI().Path()
	}
	w := newWindow(a, surroundings{onUI: fyne.Do, now: time.Now, printFolder: filepath.Join(cache, "tournee", "printing")})
	if len(files) > 0 {
		a.Lifecycle().SetOnStarted(func() { w.openLists(files) })
	}
	w.frame.ShowAndRun()
	w.close()
}
