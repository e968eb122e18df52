package store

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// Extension ends the name of a clinic's file, and of each backup.
const Extension = ".tournee"

const (
	journalSuffix = "-journal"
	backupsSuffix = "-backups"
)

// UsualPath is the default path of the clinic's file, in the user's data folder.
func UsualPath() (string, error) {
	folder, err := userDataFolder()
	return filepath.Join(folder, "tournee", "clinic"+Extension), err
}

func userDataFolder() (string, error) {
	if runtime.GOOS != "linux" {
		return os.UserConfigDir()
	}
	if folder := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(folder) {
		return folder, nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}

// FreePath returns path, with a number added if a clinic or a folder of backups already uses that name.
func FreePath(path string) string {
	stem := strings.TrimSuffix(path, Extension)
	for number := 2; Exists(path) || Exists(backupFolder(path)); number++ {
		path = fmt.Sprintf("%s-%d%s", stem, number, Extension)
	}
	return path
}

// MapPath is where the clinic's map is kept, beside its file. The map holds nothing about anyone.
func MapPath(path string) string { return strings.TrimSuffix(path, Extension) + ".tournee-map" }

func backupFolder(path string) string { return resolvePath(path) + backupsSuffix }

// resolvePath makes a path absolute and follows its links. Otherwise a rename would replace the link, not its target.
func resolvePath(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}
