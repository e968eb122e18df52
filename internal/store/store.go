// Package store keeps a clinic in one SQLite file, with its backups in a folder beside it.
// docs/clinic-file.md describes the format.
package store

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/care"
)

// File is an open clinic file. It is locked against other programs until it is closed. It is not safe for
// concurrent use.
type File struct {
	path string
	key  Key
	now  func() time.Time
	// conn is nil after a failure, until the next use opens it again.
	conn *sqlite3.Conn
	// identity is the file that conn has open. It shows whether the path has since come to name another file.
	identity fs.FileInfo
	// access says who may use the file. Its journal, its backups and its map get the same.
	access access
	// stamp changes at each save, which shows whether another program wrote while conn was nil.
	stamp int64
	// needsBackup says that something was saved since the last backup.
	needsBackup bool
}

// Create makes a clinic file that only this user can read, and its folder. It never replaces a file that has content.
func Create(path string, key Key, now func() time.Time) (*File, *care.Clinic, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, nil, err
	}
	if info, err := os.Stat(path); err == nil && info.Size() > 0 {
		return nil, nil, wrapErr(path, fs.ErrExist)
	}

	// The file is made under a temporary name, so that it appears whole or not at all.
	temp, err := createTemp(path, ownerOnly())
	if err != nil {
		return nil, nil, err
	}
	if err := initialise(temp, path, key); err != nil {
		return nil, nil, errors.Join(wrapErr(path, err), os.Remove(temp.Name()))
	}
	return Open(path, key, now)
}

// initialise makes an empty clinic of a new temporary file, and renames it to path.
func initialise(temp *os.File, path string, key Key) error {
	if err := temp.Close(); err != nil {
		return err
	}
	if err := createSchema(temp.Name(), key); err != nil {
		return err
	}
	return replace(temp.Name(), path)
}

// Open reads a clinic, and checks all of it. A file that is damaged or of a newer format is left untouched.
func Open(path string, key Key, now func() time.Time) (*File, *care.Clinic, error) {
	f := &File{path: resolvePath(path), key: key, now: now}
	if isBackup(f.path) {
		return nil, nil, wrapErr(path, ErrIsBackup)
	}
	clinic, err := f.connectAndLoad()
	if err != nil {
		f.disconnect()
		return nil, nil, wrapErr(path, err)
	}

	f.cleanUpTempFiles()
	f.encryptPlainBackups()
	return f, clinic, nil
}

func (f *File) connectAndLoad() (*care.Clinic, error) {
	if err := f.connect(); err != nil {
		return nil, err
	}
	if err := f.upgrade(); err != nil {
		return nil, err
	}
	clinic, stamp, err := load(f.conn)
	f.stamp = stamp
	return clinic, err
}

// Path is the file's absolute path.
func (f *File) Path() string { return f.path }

// Shared reports whether anyone but the file's owner may use it.
func (f *File) Shared() bool { return f.access.shared() }

// Key is the key that opens the file.
func (f *File) Key() Key { return f.key }

// PutMap replaces the map's file. Whoever may use the clinic's file may use the map's.
func (f *File) PutMap(write func(io.Writer) error) error {
	return writeFile(MapPath(f.path), f.access, write)
}

// Save writes a change in one transaction, and returns once it is on the disk. If it fails, the file is as it was.
func (f *File) Save(change care.Change, lastID int64) error {
	if err := f.ensureConnected(); err != nil {
		return err
	}

	f.prepareJournal()
	stamp, err := save(f.conn, change.After, lastID)
	if err != nil {
		f.disconnect()
		return wrapErr(f.path, err)
	}
	f.stamp = stamp
	f.needsBackup = true
	return nil
}

// Close makes a backup if anything was saved since the last one, and unlocks the file. It prunes no backups, because
// the caller may be about to restore one.
func (f *File) Close() error {
	defer f.closeCleanly()
	if !f.needsBackup || f.conn == nil {
		return nil
	}
	if err := f.ensureConnected(); err != nil {
		return err
	}
	return f.backUp(Routine)
}
