package store

import (
	"strings"
	"testing"

	"golang.org/x/sys/windows"

	"tournee/internal/fixture"
)

func listOf(t *testing.T, path string) string {
	descriptor, err := windows.GetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION)
	fixture.OK(t, err)
	return descriptor.String()
}

func TestOnlyTheUserAndTheFoldersWritersMayUseAClinic(t *testing.T) {
	const everyone, powerUsers = ";WD)", ";PU)"
	k := filled(t, nil)
	folder := t.TempDir()
	if list := listOf(t, k.path); strings.Contains(list, everyone) || k.Shared() {
		t.Errorf("a new clinic has the list %s; want a private one", list)
	}
	access{ownerOnly().entries + "(A;;FR;;;WD)(A;;FA;;;PU)"}.grant(folder)
	if !strings.Contains(listOf(t, folder), powerUsers) {
		t.Skip("this disk keeps no access lists")
	}

	fixture.OK(t, k.MoveTo(folder))
	fixture.OK(t, k.BackUp())

	for _, path := range []string{k.path, k.path + journalSuffix, Backups(k.path)[0].Path} {
		if list := listOf(t, path); strings.Contains(list, everyone) || !strings.Contains(list, powerUsers) {
			t.Errorf("%s has the list %s; want the folder's writers, and not its readers", path, list)
		}
	}
}
