package store

import (
	"strings"
	"testing"

	"golang.org/x/sys/windows"

	"tournee/internal/fixture"
)

func accessListOf(t *testing.T, path string) string {
	descriptor, err := windows.GetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION)
	fixture.OK(t, err)
	return descriptor.String()
}

func TestOnlyTheUserAndTheFoldersWritersMayUseAClinic(t *testing.T) {
	const everyone = ";WD)"
	const powerUsers = ";PU)"
	c := createFilled(t, nil)
	folder := t.TempDir()
	if list := accessListOf(t, c.path); strings.Contains(list, everyone) || c.Shared() {
		t.Errorf("a new clinic has the list %s; want a private one", list)
	}
	access{ownerOnly().entries + "(A;;FR;;;WD)(A;;FA;;;PU)"}.grant(folder)
	if !strings.Contains(accessListOf(t, folder), powerUsers) {
		t.Skip("this disk keeps no access lists")
	}

	fixture.OK(t, c.MoveTo(folder))
	fixture.OK(t, c.BackUp())

	for _, path := range []string{c.path, c.path + journalSuffix, Backups(c.path)[0].Path} {
		if list := accessListOf(t, path); strings.Contains(list, everyone) || !strings.Contains(list, powerUsers) {
			t.Errorf("%s has the list %s; want the folder's writers, and not its readers", path, list)
		}
	}
}
