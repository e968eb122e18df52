// Package store keeps a clinic in one SQLite file, with its backups in a folder beside it.
// docs/clinic-file.md describes the format.
package store

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Extension ends the name of a clinic's file, and of each backup.
const Extension = ".tournee"

// Why a file cannot be used. They come inside an [fs.PathError].
const (
	ErrPassphrase       = i18n.LocalizedError("error.passphrase")
	ErrInUse            = i18n.LocalizedError("error.in_use")
	ErrNewer            = i18n.LocalizedError("error.newer")
	ErrDamaged          = i18n.LocalizedError("error.damaged")
	ErrUpgrade          = i18n.LocalizedError("error.upgrade")
	ErrDatabase         = i18n.LocalizedError("error.database")
	ErrErasures         = i18n.LocalizedError("error.erasures")
	ErrNotClinic        = i18n.LocalizedError("error.not_clinic")
	ErrUnreachable      = i18n.LocalizedError("error.unreachable")
	ErrChangedElsewhere = i18n.LocalizedError("error.changed_elsewhere")
	ErrIsBackup         = i18n.LocalizedError("error.is_backup")
	ErrNoBackup         = i18n.LocalizedError("error.no_backup")
)

// File is an open clinic file. It is locked against other programs until it is closed, and is for one
// goroutine at a time.
type File struct {
	path string
	key  Key
	now  func() time.Time
	// conn is nil after a failure, until the next use opens it again.
	conn   *sqlite3.Conn
	opened fs.FileInfo
	// access is the file's, and so that of its journal, its backups and its map.
	access access
	// stamp changes at each save, which shows whether anybody else wrote while conn was nil.
	stamp int64
	// unbacked says that something was saved since the last backup.
	unbacked bool
}

// UsualPath is the place for her clinic, in the user's data folder.
func UsualPath() (string, error) {
	folder, err := os.UserConfigDir()
	if runtime.GOOS == "linux" {
		folder = os.Getenv("XDG_DATA_HOME")
		if !filepath.IsAbs(folder) {
			folder, err = os.UserHomeDir()
			folder = filepath.Join(folder, ".local", "share")
		}
	}
	return filepath.Join(folder, "tournee", "clinic"+Extension), err
}

// FreePath numbers a name that a clinic or its backups have.
func FreePath(path string) string {
	stem := strings.TrimSuffix(path, Extension)
	for number := 2; Exists(path) || Exists(backupFolder(path)); number++ {
		path = fmt.Sprintf("%s-%d%s", stem, number, Extension)
	}
	return path
}

// Create makes a clinic file that only this user can read, and its folder. It never replaces a file.
func Create(path string, key Key, now func() time.Time) (*File, *care.Clinic, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, nil, err
	}
	if info, err := os.Stat(path); err == nil && info.Size() > 0 {
		return nil, nil, about(path, fs.ErrExist)
	}
	// The file appears whole or not at all.
	draft, err := newDraft(path, ownerOnly())
	if err != nil {
		return nil, nil, err
	}
	err = draft.Close()
	if err == nil {
		err = format(draft.Name(), key)
	}
	if err == nil {
		err = replace(draft.Name(), path)
	}
	if err != nil {
		return nil, nil, errors.Join(about(path, err), os.Remove(draft.Name()))
	}
	return Open(path, key, now)
}

// Open reads a clinic, and checks all of it. A file that is damaged or newer is left untouched.
func Open(path string, key Key, now func() time.Time) (*File, *care.Clinic, error) {
	f := &File{path: resolved(path), key: key, now: now}
	if isBackup(f.path) {
		return nil, nil, about(path, ErrIsBackup)
	}
	err := f.connect()
	if err == nil {
		err = f.upgrade()
	}
	var clinic *care.Clinic
	if err == nil {
		clinic, f.stamp, err = load(f.conn)
	}
	if err != nil {
		f.disconnect()
		return nil, nil, about(path, err)
	}
	f.removeDrafts()
	f.encryptStragglers()
	return f, clinic, nil
}

// Path is where the file is.
func (f *File) Path() string { return f.path }

// MapPath is where the clinic's map is kept, beside its file. The map holds nothing about anyone.
func MapPath(path string) string { return strings.TrimSuffix(path, Extension) + ".tournee-map" }

// PutMap replaces the map's file, for whoever may use the clinic's.
func (f *File) PutMap(write func(io.Writer) error) error {
	return writeFile(MapPath(f.path), f.access, write)
}

// Shared says that others than the file's owner may use it.
func (f *File) Shared() bool { return f.access.shared() }

// Key is what opens it.
func (f *File) Key() Key { return f.key }

// Save writes a change in one transaction, and returns once it is on the disk. If it fails, the file
// is as it was.
func (f *File) Save(change care.Change, lastID int64) error {
	err := f.ready()
	var stamp int64
	if err == nil {
		f.prepareJournal()
		stamp, err = save(f.conn, change.After, lastID)
	}
	if err != nil {
		f.disconnect()
		return about(f.path, err)
	}
	f.stamp, f.unbacked = stamp, true
	return nil
}

// ready makes sure that what is written goes to the file that the path names, as it was left.
func (f *File) ready() error {
	if info, err := os.Stat(f.path); f.conn != nil && err == nil && os.SameFile(info, f.opened) {
		return nil
	}
	f.disconnect()
	err := f.connect()
	if errors.Is(err, fs.ErrNotExist) {
		return ErrUnreachable
	}
	var stamp int64
	if err == nil {
		stamp, err = integer(f.conn, `SELECT stamp FROM clinic`)
	}
	if err == nil && stamp != f.stamp {
		err = ErrChangedElsewhere
	}
	if err != nil {
		f.disconnect()
	}
	return err
}

// Close backs up the work that was done, and frees the file.
func (f *File) Close() (err error) {
	// Nothing is thinned out here, where a backup may be about to be restored.
	if f.unbacked && f.conn != nil {
		err = about(f.path, f.ready())
		if err == nil {
			err = f.backUp(Routine)
		}
	}
	f.release()
	return err
}

// retire erases a file and the files with its backups. A folder that she made among them stays.
func retire(path string) error {
	folder := backupFolder(path)
	err := os.Remove(path)
	for _, copied := range filesIn(folder) {
		err = errors.Join(err, os.Remove(copied))
	}
	_ = os.Remove(folder)
	return errors.Join(err, removeIfThere(MapPath(path)))
}

// MoveTo takes the file and its backups to another folder. They are removed from the old one only once
// the copy has opened. Whoever may write in that folder may use them, and nobody else.
func (f *File) MoveTo(folder string) error {
	target := filepath.Join(folder, filepath.Base(f.path))
	permitted, err := accessIn(folder)
	if err != nil {
		return err
	}
	if Exists(target) || Exists(backupFolder(target)) || Exists(MapPath(target)) {
		return about(target, fs.ErrExist)
	}
	if err := f.ready(); err != nil {
		return about(f.path, err)
	}
	err = makeFolder(backupFolder(target), permitted)
	for _, path := range filesIn(backupFolder(f.path)) {
		if err == nil {
			err = copyFile(path, filepath.Join(backupFolder(target), filepath.Base(path)), permitted)
		}
	}
	if err == nil && Exists(MapPath(f.path)) {
		err = copyFile(MapPath(f.path), MapPath(target), permitted)
	}
	if err == nil {
		err = copyFile(f.path, target, permitted)
	}
	var moved *File
	if err == nil {
		moved, _, err = Open(target, f.key, f.now)
	}
	if err != nil {
		_ = retire(target) // the first error says more
		return err
	}
	old := f.path
	f.release()
	moved.unbacked = f.unbacked
	*f = *moved
	return retire(old)
}
