package main

import (
	"bytes"
	"encoding/binary"
	"image/png"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/i18n"
)

func TestEachLinkedModuleHasALicenceAndNoneIsTheGPL(t *testing.T) {
	t.Chdir(fixture.Root())
	for _, system := range []string{"linux", "windows"} {
		path := filepath.Join(t.TempDir(), "licences")
		fixture.OK(t, licences(path, environment{"GOOS=" + system})())
		text := string(fixture.Must(os.ReadFile(path)))
		fixture.Contains(t, text, "Go, and golang.org/x/sys", "fyne.io/fyne/v2", "go-sqlite3", "glfw/LICENSE.md", "SIL OPEN FONT LICENSE")
		if strings.Contains(text, "GNU GENERAL PUBLIC LICENSE") {
			t.Errorf("the programs for %s hold code under the GPL", system)
		}
	}
}

func TestTheIconHoldsThePicturesThatItLists(t *testing.T) {
	path := filepath.Join(t.TempDir(), "tournee.ico")
	fixture.OK(t, icon(filepath.Join(fixture.Root(), "assets", "icon.svg"), path)())
	file := fixture.Must(os.ReadFile(path))
	for i, size := range []int{16, 24, 32, 48, 64, 256} {
		entry := file[6+16*i:]
		picture := fixture.Must(png.Decode(bytes.NewReader(file[binary.LittleEndian.Uint32(entry[12:]):][:binary.LittleEndian.Uint32(entry[8:])])))
		if _, _, _, opacity := picture.At(size/2, size/2).RGBA(); picture.Bounds().Dx() != size || int(entry[0]) != size%256 || opacity != 0xffff {
			t.Errorf("size %d: %v, opacity %d", size, picture.Bounds(), opacity)
		}
	}
}

func TestInstallingAndRemovingUnderAnAwkwardPrefix(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the script is for other systems")
	}
	t.Chdir(t.TempDir())
	r := &release{English: i18n.English, French: i18n.French}
	r.Details.ID = "id"
	fixture.OK(t, inTurn(fill("install.sh", "tree/install.sh", r), fill("tournee.desktop", "tree/share/applications/id.desktop", r), copyFile("tree/install.sh", "tree/bin/tournee")))
	const prefix = "mes $outils 100%"
	fixture.OK(t, write(prefix+"/bin/other", nil))
	fixture.OK(t, environment{"PREFIX=" + prefix}.run("sh", "tree/install.sh")())
	// The Desktop Entry Specification escapes once within the quotes, and once more as a string.
	fixture.Contains(t, string(fixture.Must(os.ReadFile(prefix+"/share/applications/id.desktop"))), `Exec="/`, `/mes \\$outils 100%%/bin/tournee" %F`, "Comment[fr]=De la liste")
	fixture.OK(t, environment{"PREFIX=" + prefix}.run("sh", "tree/install.sh", "remove")())
	if left := fixture.Must(os.ReadDir(prefix + "/bin")); len(left) != 1 || left[0].Name() != "other" {
		t.Errorf("left: %v", left)
	}
}
