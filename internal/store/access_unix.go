//go:build !windows

package store

import (
	"io/fs"
	"os"
	"syscall"
)

// access says who may use a file: its mode, and the group that the mode is meant for.
type access struct {
	mode  fs.FileMode
	group int
}

const (
	groupAndOthers fs.FileMode = 0o077
	groupBits      fs.FileMode = 0o070
	groupMayWrite  fs.FileMode = 0o020
)

// ownerOnly is the access of a new clinic.
func ownerOnly() access { return access{mode: 0o600} }

// exportAccess is the access of the files that the user saves.
func exportAccess() access { return ownerOnly() }

// accessOf is the access that a file has.
func accessOf(path string) (access, error) {
	info, err := os.Stat(path)
	if err != nil {
		return access{}, err
	}
	return access{mode: info.Mode().Perm(), group: groupOf(info)}, nil
}

// accessIn is the access for a clinic in a folder. It includes the folder's group, if that group may write there.
func accessIn(folder string) (access, error) {
	a, err := accessOf(folder)
	if a.mode&groupMayWrite == 0 {
		return ownerOnly(), err
	}
	return access{mode: 0o660, group: a.group}, nil
}

func groupOf(info fs.FileInfo) int { return int(info.Sys().(*syscall.Stat_t).Gid) }

func (a access) shared() bool { return a.mode&groupAndOthers != 0 }

// grant gives a new file or folder this access. If it cannot be given to the right group, no group gets it. Errors
// are not reported, because some shares have no modes and decide for themselves.
func (a access) grant(path string) {
	mode := a.mode
	if mode&groupBits != 0 {
		_ = os.Chown(path, -1, a.group)
	}
	info, err := os.Stat(path)
	if err != nil {
		return
	}
	if groupOf(info) != a.group {
		mode &^= groupBits
	}
	if info.IsDir() {
		// Whoever may read the files may enter the folder.
		mayEnter := (mode & 0o444) >> 2
		mode |= mayEnter
		mode |= info.Mode() & fs.ModeSetgid
	}
	_ = os.Chmod(path, mode)
}
