package store

import (
	"errors"
	"os"
	"time"
)

// Restore puts a backup in the place of a clinic's file, which must be closed. What was erased since the backup stays
// erased. What was there is kept: as a backup if it is sound, and else as a damaged file.
func Restore(path string, backup Backup, key Key, now func() time.Time) error {
	path = resolved(path)
	if err := backup.Check(key); err != nil {
		return err
	}
	erased, err := readErasures(path)
	if err != nil {
		return err
	}
	var lastID int64
	f, present, err := Open(path, key, now)
	damaged := errors.Is(err, ErrDamaged) || errors.Is(err, ErrNotClinic) || errors.Is(err, os.ErrNotExist)
	if err == nil {
		erased = erased.without(present)
		lastID = present.LastID
		err = errors.Join(f.backUp(BeforeRestore), f.Close())
	}
	if err != nil && !damaged {
		return err
	}

	permitted, err := accessOf(backup.Path)
	if err != nil {
		return err
	}
	draft, err := draftOf(backup.Path, path, permitted, verbatim)
	if err != nil {
		return err
	}
	restored := &File{path: draft, key: key, now: now}
	err = about(backup.Path, restored.eraseAgain(erased, lastID))
	if err == nil && damaged {
		err = putAside(path, now())
	}
	if err == nil {
		err = replace(draft, path)
	}
	if err != nil {
		return errors.Join(err, removeIfThere(draft))
	}
	return nil
}

// eraseAgain brings the copy of a backup to the present format, and erases in it what was erased since. Its ids go on
// from lastID, so that none ever stands for two patients.
func (f *File) eraseAgain(erased erasures, lastID int64) error {
	defer f.release()
	if err := f.connect(); err != nil {
		return err
	}
	f.prepareJournal()
	version, err := identify(f.conn)
	if err == nil && version < formatVersion() {
		err = migrate(f.conn, version)
	}
	if err != nil {
		return err
	}
	clinic, _, err := load(f.conn)
	if err != nil {
		return err
	}
	clinic.SetClock(f.now())
	change := clinic.Edit(erased.apply)
	_, err = save(f.conn, change.After, max(clinic.LastID, lastID))
	return err
}

// putAside moves a damaged file, and its journal, in with the backups.
func putAside(path string, now time.Time) (err error) {
	aside := copyPath(path, now, setAside)
	for _, suffix := range []string{journalSuffix, ""} {
		if Exists(path + suffix) {
			err = errors.Join(err, os.Rename(path+suffix, aside+suffix))
		}
	}
	return err
}
