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
		t.Run(system, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "licences")
			fixture.OK(t, runSteps(writeLicences(path, environment{"GOOS=" + system})))

			text := string(fixture.Must(os.ReadFile(path)))
			fixture.Contains(t, text,
				"Go, and golang.org/x/sys", "fyne.io/fyne/v2", "go-sqlite3", "glfw/LICENSE.md", "SIL OPEN FONT LICENSE")
			if strings.Contains(text, "GNU GENERAL PUBLIC LICENSE") {
				t.Error("the programs hold code under the GPL")
			}
		})
	}
}

func TestTheIconHoldsThePicturesThatItLists(t *testing.T) {
	path := filepath.Join(t.TempDir(), "tournee.ico")
	fixture.OK(t, runSteps(writeIcon(filepath.Join(fixture.Root(), "assets", "icon.svg"), path)))
	file := fixture.Must(os.ReadFile(path))

	const headerSize = 6
	const entrySize = 16
	for i, size := range []int{16, 24, 32, 48, 64, 256} {
		entry := file[headerSize+entrySize*i:]
		length := binary.LittleEndian.Uint32(entry[8:])
		offset := binary.LittleEndian.Uint32(entry[12:])
		picture := fixture.Must(png.Decode(bytes.NewReader(file[offset : offset+length])))

		if listed := int(entry[0]); listed != size%256 || picture.Bounds().Dx() != size {
			t.Errorf("picture %d is listed with the width %d, and is %v; want %d", i, listed, picture.Bounds(), size)
		}
		if _, _, _, opacity := picture.At(size/2, size/2).RGBA(); opacity != 0xffff {
			t.Errorf("at size %d the centre has the opacity %d; want it opaque", size, opacity)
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
	fixture.OK(t, runSteps(
		render("install.sh", "tree/install.sh", r),
		render("tournee.desktop", "tree/share/applications/id.desktop", r),
		copyFile("tree/install.sh", "tree/bin/tournee"),
	))
	const prefix = "mes $outils 100%"
	env := environment{"PREFIX=" + prefix}
	fixture.OK(t, writeFile(prefix+"/bin/other", nil))

	fixture.OK(t, runSteps(env.run("sh", "tree/install.sh")))

	// The Desktop Entry Specification escapes once within the quotes, and once more as a string.
	entry := string(fixture.Must(os.ReadFile(prefix + "/share/applications/id.desktop")))
	fixture.Contains(t, entry, `Exec="/`, `/mes \\$outils 100%%/bin/tournee" %F`, "Comment[fr]=De la liste")

	fixture.OK(t, runSteps(env.run("sh", "tree/install.sh", "remove")))

	if left := fixture.Must(os.ReadDir(prefix + "/bin")); len(left) != 1 || left[0].Name() != "other" {
		t.Errorf("%v is left; want only the other program", left)
	}
}
