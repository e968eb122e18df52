package ui

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"tournee/internal/fixture"
)

func TestAListIsFoundByKeyboard(t *testing.T) {
	home := t.TempDir()
	folder := filepath.Join(home, "Listes d'été")
	fixture.OK(t, os.Mkdir(folder, 0o700))
	for daysOld, name := range []string{"~$tomorrow.csv", "tomorrow.CSV", "monday.csv", "photo.jpg"} {
		path := filepath.Join(folder, name)
		fixture.OK(t, os.WriteFile(path, []byte("Name,Duration\nOf "+name+",20"), 0o600))
		fixture.OK(t, os.Chtimes(path, time.Time{}, time.Now().AddDate(0, 0, -daysOld)))
	}
	u := launch(t, home)
	u.session.app.Preferences().SetString(folderPreference, home)

	// The keys go into the folder, back out, and in again.
	u.tap("Open a list…")
	u.types("listes")
	u.press(fyne.KeyReturn, fyne.KeyBackspace, fyne.KeyDown, fyne.KeyReturn)
	u.sees("monday.csv")
	u.doesNotSee("photo")
	u.doesNotSee("~$")

	// The newest list is already selected.
	u.press(fyne.KeyReturn)
	u.sees("Import a list", "tomorrow.CSV")
	u.tap("Cancel")

	u.tap("Get a blank workbook…")
	u.tap("Use this folder")
	if filepath.Dir(u.opened) != folder {
		t.Errorf("the blank workbook is at %q; want it in the folder last used, %q", u.opened, folder)
	}
}
