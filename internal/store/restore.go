package store

import (
	"errors"
	"os"
	"time"
)

// Restore puts a backup in the place of a clinic's file, which must be closed. What was erased since the backup stays
// erased. The file that it replaces is kept: as a backup if it is sound, and otherwise as a damaged file.
func Restore(path string, backup Backup, key Key, now func() time.Time) error {
	path = resolvePath(path)
	if err := backup.Check(key); err != nil {
		return err
	}
	erased, err := readErasures(path)
	if err != nil {
		return err
	}

	var lastID int64
	f, current, err := Open(path, key, now)
	damaged := errors.Is(err, ErrDamaged) || errors.Is(err, ErrNotClinic) || errors.Is(err, os.ErrNotExist)
	if err == nil {
		erased = erased.without(current)
		lastID = current.LastID
		err = errors.Join(f.backUp(BeforeRestore), f.Close())
	}
	if err != nil && !damaged {
		return err
	}

	permitted, err := accessOf(backup.Path)
	if err != nil {
		return err
	}
	temp, err := copyToTemp(backup.Path, path, permitted, copyBytes)
	if err != nil {
		return err
	}
	abandon := func(err error) error { return errors.Join(err, removeIfExists(temp)) }

	restored := &File{path: temp, key: key, now: now}
	if err := restored.eraseAgain(erased, lastID); err != nil {
		return abandon(wrapErr(backup.Path, err))
	}
	if damaged {
		if err := archiveDamaged(path, now()); err != nil {
			return abandon(err)
		}
	}
	if err := replace(temp, path); err != nil {
		return abandon(err)
	}
	return nil
}

// eraseAgain brings the copy of a backup to the present format, and erases in it what was erased since. Its ids go on
// from lastID, so that no id ever stands for two patients.
func (f *File) eraseAgain(erased erasures, lastID int64) error {
	defer f.closeCleanly()
	if err := f.connect(); err != nil {
		return err
	}
	f.prepareJournal()

	version, err := readVersion(f.conn)
	if err != nil {
		return err
	}
	if version < formatVersion() {
		if err := migrate(f.conn, version); err != nil {
			return err
		}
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

// archiveDamaged moves a damaged file, and its journal, to the folder of backups.
func archiveDamaged(path string, now time.Time) error {
	target := nextCopyPath(path, now, damagedLabel)
	var err error
	for _, suffix := range []string{journalSuffix, ""} {
		if Exists(path + suffix) {
			err = errors.Join(err, os.Rename(path+suffix, target+suffix))
		}
	}
	return err
}
