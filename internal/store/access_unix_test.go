//go:build !windows

package store

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"tournee/internal/fixture"
)

// otherGroup is one that the user may give files to, and that is not the user's own.
func otherGroup(t *testing.T) int {
	groups := fixture.Must(os.Getgroups())
	if os.Geteuid() == 0 {
		groups = []int{4242}
	}
	i := slices.IndexFunc(groups, func(group int) bool { return group != os.Getegid() })
	if i < 0 {
		t.Skip("the user is in one group only")
	}
	return groups[i]
}

func TestAMovedClinicBelongsToTheFoldersGroup(t *testing.T) {
	c := createFilled(t, nil)
	folder := t.TempDir()
	group := otherGroup(t)
	fixture.OK(t, os.Chown(folder, -1, group))
	fixture.OK(t, os.Chmod(folder, 0o775))
	fixture.OK(t, c.BackUp())

	fixture.OK(t, c.MoveTo(folder))
	fixture.OK(t, c.SetKey(testKey))
	fixture.OK(t, c.PutMap(func(io.Writer) error { return nil }))
	c.erase(c.clinic.PatientList()[0])
	fixture.OK(t, c.BackUp())

	seen := 0
	fixture.OK(t, filepath.Walk(folder, func(path string, info fs.FileInfo, err error) error {
		want := fs.FileMode(0o660)
		if info.IsDir() {
			want = 0o770
		}
		gotGroup := groupOf(info)
		if path != folder && (gotGroup != group || info.Mode().Perm() != want) {
			t.Errorf("%s has group %d and mode %v; want %d and %v", info.Name(), gotGroup, info.Mode(), group, want)
		}
		seen++
		return err
	}))
	// The folder, the file, its journal, its map, the backups' folder, two backups and the list of erasures.
	if seen != 8 || !c.Shared() {
		t.Errorf("saw %d files, shared %v; want 8, shared", seen, c.Shared())
	}
}
