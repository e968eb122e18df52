package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// MoveTo takes the file, its backups and its map to another folder. They are removed from the old folder only once
// the copy has opened. Whoever may write in the new folder may use them, and nobody else.
func (f *File) MoveTo(folder string) error {
	target := filepath.Join(folder, filepath.Base(f.path))
	permitted, err := accessIn(folder)
	if err != nil {
		return err
	}
	if Exists(target) || Exists(backupFolder(target)) || Exists(MapPath(target)) {
		return wrapErr(target, fs.ErrExist)
	}
	if err := f.ensureConnected(); err != nil {
		return err
	}

	moved, err := f.openCopy(target, permitted)
	if err != nil {
		_ = removeClinic(target) // the first error says more
		return err
	}

	oldPath := f.path
	f.closeCleanly()
	moved.needsBackup = f.needsBackup
	*f = *moved
	return removeClinic(oldPath)
}

// openCopy copies the backups, the map and the file to target, and opens the copy.
func (f *File) openCopy(target string, permitted access) (*File, error) {
	if err := copyFolder(backupFolder(f.path), backupFolder(target), permitted); err != nil {
		return nil, err
	}
	if Exists(MapPath(f.path)) {
		if err := copyFile(MapPath(f.path), MapPath(target), permitted); err != nil {
			return nil, err
		}
	}
	if err := copyFile(f.path, target, permitted); err != nil {
		return nil, err
	}
	copied, _, err := Open(target, f.key, f.now)
	return copied, err
}

// copyFolder copies the files of a folder, without its subfolders.
func copyFolder(source, target string, permitted access) error {
	if err := makeFolder(target, permitted); err != nil {
		return err
	}
	for _, path := range filesIn(source) {
		if err := copyFile(path, filepath.Join(target, filepath.Base(path)), permitted); err != nil {
			return err
		}
	}
	return nil
}

// removeClinic deletes a clinic's file, its map, and the files in its folder of backups.
func removeClinic(path string) error {
	folder := backupFolder(path)
	err := os.Remove(path)
	for _, copied := range filesIn(folder) {
		err = errors.Join(err, os.Remove(copied))
	}
	_ = os.Remove(folder) // it stays if the user has made a folder inside it
	return errors.Join(err, removeIfExists(MapPath(path)))
}
