package store

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"tournee/internal/care"
)

// Occasion is why a copy was made.
type Occasion string

// The occasions of a backup.
const (
	Routine       Occasion = "routine"
	BeforeUpgrade Occasion = "before_upgrade"
	BeforeRestore Occasion = "before_restore"
)

// setAside marks a damaged file, which is kept with the backups but is not one.
const setAside = "damaged"

// Backup is a copy of the clinic's file, with the same key.
type Backup struct {
	Path     string
	At       time.Time
	Occasion Occasion
}

const backupTime = "2006-01-02_150405.000"

var copyName = regexp.MustCompile(`^(\d{4}-\d\d-\d\d_\d{6}\.\d{3})_([a-z_]+)\.tournee(-journal)?$`)

const backupsSuffix = "-backups"

func backupFolder(path string) string { return resolved(path) + backupsSuffix }

func isBackup(path string) bool {
	return strings.HasSuffix(filepath.Dir(path), backupsSuffix) && copyName.MatchString(filepath.Base(path))
}

func copyPath(path string, at time.Time, why string) string {
	for ; ; at = at.Add(time.Millisecond) {
		if name := filepath.Join(backupFolder(path), at.Format(backupTime)+"_"+why+Extension); !exists(name) {
			return name
		}
	}
}

// copies lists the backups and the damaged files.
func (f *File) copies() []string {
	return slices.DeleteFunc(filesIn(backupFolder(f.path)), func(path string) bool { return !copyName.MatchString(filepath.Base(path)) })
}

// Backups lists those of a clinic's file, the latest first.
func Backups(path string) (backups []Backup) {
	for _, path := range slices.Backward(filesIn(backupFolder(path))) {
		if m := copyName.FindStringSubmatch(filepath.Base(path)); m != nil && m[2] != setAside {
			if at, err := time.ParseInLocation(backupTime, m[1], time.Local); err == nil {
				backups = append(backups, Backup{path, at, Occasion(m[2])})
			}
		}
	}
	return backups
}

// BackUpDaily makes the day's first backup, if it is not made yet and anything was ever saved.
func (f *File) BackUpDaily() error {
	today := care.DateOf(f.now())
	if f.stamp == 0 || slices.ContainsFunc(Backups(f.path), func(b Backup) bool { return care.DateOf(b.At) == today }) {
		return f.thin()
	}
	return f.BackUp()
}

// BackUp makes a backup now, and thins out the old ones.
func (f *File) BackUp() error {
	if err := f.ready(); err != nil {
		return about(f.path, err)
	}
	if err := f.backUp(Routine); err != nil {
		return err
	}
	return f.thin()
}

func (f *File) thin() (err error) {
	for _, b := range surplus(Backups(f.path)) {
		err = errors.Join(err, os.Remove(b.Path))
	}
	return err
}

// backUp copies the bytes, which are whole between two saves, and which nobody else can be writing.
func (f *File) backUp(why Occasion) error {
	err := makeFolder(backupFolder(f.path), f.opened.Mode())
	if err == nil {
		err = copyFile(f.path, copyPath(f.path, f.now(), string(why)), f.opened.Mode())
	}
	f.unbacked = f.unbacked && err != nil
	return err
}

// surplus spares the last few backups, and the last of each recent day, week and month. It counts those
// that exist and never asks the clock, so a wrong clock or a long holiday loses none.
func surplus(latestFirst []Backup) []Backup {
	spared := map[string]bool{}
	for _, rule := range []struct {
		count  int
		period func(Backup) string
	}{
		{5, func(b Backup) string { return b.Path }},
		{14, func(b Backup) string { return b.At.Format(time.DateOnly) }},
		{8, func(b Backup) string { return fmt.Sprint(b.At.ISOWeek()) }},
		{12, func(b Backup) string { return b.At.Format("2006-01") }},
	} {
		periods := map[string]bool{}
		for _, b := range latestFirst {
			if period := rule.period(b); !periods[period] && len(periods) < rule.count {
				periods[period], spared[b.Path] = true, true
			}
		}
	}
	return slices.DeleteFunc(latestFirst, func(b Backup) bool { return spared[b.Path] })
}

// RenewBackups replaces all backups and damaged files by one new backup, so that none holds what was erased.
func (f *File) RenewBackups() error {
	old := f.copies()
	err := about(f.path, f.ready())
	if err == nil {
		err = f.backUp(Routine)
	}
	// The file may have been damaged since it was opened.
	for _, b := range Backups(f.path) {
		if err == nil && !slices.Contains(old, b.Path) {
			err = b.Check(f.key)
		}
	}
	if err != nil {
		return err
	}
	for _, path := range old {
		err = errors.Join(err, removeIfThere(path))
	}
	return err
}

// Check reads a backup through, and changes nothing.
func (b Backup) Check(key Key) error {
	if err := key.fits(b.Path); err != nil {
		return about(b.Path, err)
	}
	conn, err := dial(b.Path, key, true)
	if err != nil {
		return about(b.Path, err)
	}
	version, err := identify(conn)
	if err == nil && version == formatVersion() {
		_, _, err = load(conn)
	} else if err == nil {
		err = checkPages(conn)
	}
	return about(b.Path, errors.Join(err, conn.Close()))
}

// LastGood finds the latest backup that is sound. The error is [ErrPassphrase] if one may be, with another key.
func LastGood(path string, key Key) (Backup, error) {
	var why error
	for _, b := range Backups(path) {
		err := b.Check(key)
		if err == nil {
			return b, nil
		}
		if errors.Is(err, ErrPassphrase) {
			why = ErrPassphrase
		}
	}
	return Backup{}, about(path, cmp.Or[error](why, ErrNoBackup))
}

// Restore puts a backup in the place of a clinic's file, which must be closed. What was there is kept:
// as a backup if it is sound, and else as a damaged file.
func Restore(path string, backup Backup, key Key, now func() time.Time) error {
	path = resolved(path)
	info, err := os.Stat(backup.Path)
	if err == nil {
		err = backup.Check(key)
	}
	if err != nil {
		return err
	}
	f, _, err := Open(path, key, now)
	switch {
	case err == nil:
		err = errors.Join(f.backUp(BeforeRestore), f.Close())
	case errors.Is(err, ErrDamaged), errors.Is(err, ErrNotClinic), errors.Is(err, os.ErrNotExist):
		err = nil
		aside := copyPath(path, now(), setAside)
		for _, suffix := range []string{journalSuffix, ""} {
			if exists(path + suffix) {
				err = errors.Join(err, os.Rename(path+suffix, aside+suffix))
			}
		}
	}
	if err != nil {
		return err
	}
	return copyFile(backup.Path, path, info.Mode())
}
