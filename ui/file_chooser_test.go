package ui

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"tournee/internal/fixture"
)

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
