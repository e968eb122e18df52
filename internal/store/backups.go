package store

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ncruces/go-sqlite3"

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
	// number counts the copies of a clinic, and so orders them whatever the clock said. It is 0 for those of format 1.
	number int
}

// The name of a copy holds its time, its number and its occasion. Those made with format 1 have a local time to the
// millisecond, and no number.
const (
	backupTime  = "2006-01-02_150405-0700"
	format1Time = "2006-01-02_150405.000"
)

var copyName = regexp.MustCompile(
	`^(\d{4}-\d\d-\d\d_\d{6}(?:\.\d{3}|[-+]\d{4}))_(?:(\d{1,9})_)?([a-z_]+)\.tournee(-journal)?$`)

// parseCopy reads the name of a backup or of a damaged file.
func parseCopy(path string) (Backup, bool) {
	m := copyName.FindStringSubmatch(filepath.Base(path))
	if m == nil {
		return Backup{}, false
	}
	at, err := time.Parse(backupTime, m[1])
	if err != nil {
		at, err = time.ParseInLocation(format1Time, m[1], time.Local)
	}
	number, _ := strconv.Atoi(m[2]) // 0 if there is none
	return Backup{Path: path, At: at.Local(), Occasion: Occasion(m[3]), number: number}, err == nil
}

const backupsSuffix = "-backups"

func backupFolder(path string) string { return resolved(path) + backupsSuffix }

func isBackup(path string) bool {
	return strings.HasSuffix(filepath.Dir(path), backupsSuffix) && copyName.MatchString(filepath.Base(path))
}

// copyPath names the next copy.
func copyPath(path string, at time.Time, why string) string {
	last := 0
	for _, other := range filesIn(backupFolder(path)) {
		copied, _ := parseCopy(other)
		last = max(last, copied.number)
	}
	return filepath.Join(backupFolder(path), fmt.Sprintf("%s_%d_%s%s", at.Format(backupTime), last+1, why, Extension))
}

// copies lists the backups and the damaged files.
func (f *File) copies() []string {
	return slices.DeleteFunc(filesIn(backupFolder(f.path)), func(path string) bool { return !copyName.MatchString(filepath.Base(path)) })
}

// Backups lists those of a clinic's file, the latest first.
func Backups(path string) (backups []Backup) {
	for _, path := range slices.Backward(filesIn(backupFolder(path))) {
		if b, isCopy := parseCopy(path); isCopy && b.Occasion != setAside && strings.HasSuffix(path, Extension) {
			backups = append(backups, b)
		}
	}
	slices.SortStableFunc(backups, func(a, b Backup) int { return cmp.Compare(b.number, a.number) })
	return backups
}

// BackUpDaily makes the day's first backup, if it is not made yet and anything was ever saved.
func (f *File) BackUpDaily() error {
	today := care.DateOf(f.now().Local())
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
	err := makeFolder(backupFolder(f.path), f.access)
	if err == nil {
		err = copyFile(f.path, copyPath(f.path, f.now(), string(why)), f.access)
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
	return b.read(key, func(conn *sqlite3.Conn) error {
		version, err := identify(conn)
		switch {
		case err != nil:
		case version == formatVersion():
			_, _, err = load(conn)
		default:
			err = checkRecords(conn, func(record) error { return nil })
		}
		return err
	})
}

// read lets a function query a backup.
func (b Backup) read(key Key, use func(*sqlite3.Conn) error) error {
	if err := key.fits(b.Path); err != nil {
		return about(b.Path, err)
	}
	conn, err := dial(b.Path, key, true)
	if err != nil {
		return about(b.Path, err)
	}
	return about(b.Path, errors.Join(use(conn), conn.Close()))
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
