package store

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/care"
)

// Occasion is why a backup was made.
type Occasion string

// The occasions of a backup.
const (
	Routine       Occasion = "routine"
	BeforeUpgrade Occasion = "before_upgrade"
	BeforeRestore Occasion = "before_restore"
)

// damagedLabel stands for the occasion in the name of a damaged file, which is kept with the backups but is not one.
const damagedLabel = "damaged"

// Backup is a copy of the clinic's file, with the same key.
type Backup struct {
	Path     string
	At       time.Time
	Occasion Occasion
	// number counts the copies of a clinic, and so orders them whatever the clock said. It is 0 in format 1.
	number int
}

// A copy is a backup or a damaged file. Its name holds its time, its number and its occasion. The names of format 1
// have a local time to the millisecond, and no number.
const (
	backupTime  = "2006-01-02_150405-0700"
	format1Time = "2006-01-02_150405.000"
)

var copyName = regexp.MustCompile(
	`^(\d{4}-\d\d-\d\d_\d{6}(?:\.\d{3}|[-+]\d{4}))_(?:(\d{1,9})_)?([a-z_]+)\.tournee(-journal)?$`)

// parseCopyName reads the name of a backup or of a damaged file.
func parseCopyName(path string) (Backup, bool) {
	match := copyName.FindStringSubmatch(filepath.Base(path))
	if match == nil {
		return Backup{}, false
	}
	at, err := time.Parse(backupTime, match[1])
	if err != nil {
		at, err = time.ParseInLocation(format1Time, match[1], time.Local)
	}
	number, _ := strconv.Atoi(match[2]) // 0 if there is none
	return Backup{Path: path, At: at.Local(), Occasion: Occasion(match[3]), number: number}, err == nil
}

func hasCopyName(path string) bool { return copyName.MatchString(filepath.Base(path)) }

func isBackup(path string) bool {
	return strings.HasSuffix(filepath.Dir(path), backupsSuffix) && hasCopyName(path)
}

// nextCopyPath names the next copy of a clinic's file. The label is an occasion, or [damagedLabel].
func nextCopyPath(path string, at time.Time, label string) string {
	folder := backupFolder(path)
	last := 0
	for _, other := range filesIn(folder) {
		copied, _ := parseCopyName(other)
		last = max(last, copied.number)
	}
	return filepath.Join(folder, fmt.Sprintf("%s_%d_%s%s", at.Format(backupTime), last+1, label, Extension))
}

// copies lists the backups and the damaged files.
func (f *File) copies() []string {
	return slices.DeleteFunc(filesIn(backupFolder(f.path)), func(path string) bool { return !hasCopyName(path) })
}

// Backups lists the backups of a clinic's file, the latest first.
func Backups(path string) []Backup {
	var backups []Backup
	// Backups that have no number stay in the reverse order of their names, which start with their time.
	for _, file := range slices.Backward(filesIn(backupFolder(path))) {
		b, isCopy := parseCopyName(file)
		if isCopy && b.Occasion != damagedLabel && strings.HasSuffix(file, Extension) {
			backups = append(backups, b)
		}
	}
	slices.SortStableFunc(backups, func(a, b Backup) int { return cmp.Compare(b.number, a.number) })
	return backups
}

// BackUpDaily makes a backup, unless today already has one or nothing was ever saved. It prunes the old ones.
func (f *File) BackUpDaily() error {
	today := care.DateOf(f.now().Local())
	madeToday := func(b Backup) bool { return care.DateOf(b.At) == today }
	if f.stamp == 0 || slices.ContainsFunc(Backups(f.path), madeToday) {
		return f.pruneBackups()
	}
	return f.BackUp()
}

// BackUp makes a backup, and prunes the old ones.
func (f *File) BackUp() error {
	if err := f.ensureConnected(); err != nil {
		return err
	}
	if err := f.backUp(Routine); err != nil {
		return err
	}
	return f.pruneBackups()
}

// backUp copies the file's bytes. They are consistent between two saves, and the lock keeps other programs out.
func (f *File) backUp(occasion Occasion) error {
	if err := makeFolder(backupFolder(f.path), f.access); err != nil {
		return err
	}
	if err := copyFile(f.path, nextCopyPath(f.path, f.now(), string(occasion)), f.access); err != nil {
		return err
	}
	f.needsBackup = false
	return nil
}

// RenewBackups replaces all backups and damaged files by one new backup, so that none holds what was erased.
func (f *File) RenewBackups() error {
	old := f.copies()
	if err := f.ensureConnected(); err != nil {
		return err
	}
	if err := f.backUp(Routine); err != nil {
		return err
	}

	// The file may have been damaged since it was opened, so the new backup is checked before the old ones go.
	for _, b := range Backups(f.path) {
		if slices.Contains(old, b.Path) {
			continue
		}
		if err := b.Check(f.key); err != nil {
			return err
		}
	}

	var err error
	for _, path := range old {
		err = errors.Join(err, removeIfExists(path))
	}
	return err
}

// Check reads all of a backup to find damage, and changes nothing.
func (b Backup) Check(key Key) error {
	return b.read(key, func(conn *sqlite3.Conn) error {
		version, err := readVersion(conn)
		if err != nil {
			return err
		}
		if version < formatVersion() {
			return checkRecords(conn)
		}
		_, _, err = load(conn)
		return err
	})
}

// read opens a backup for reading only, and passes the connection to use.
func (b Backup) read(key Key, use func(*sqlite3.Conn) error) error {
	if err := key.verify(b.Path); err != nil {
		return wrapErr(b.Path, err)
	}
	conn, err := openConn(b.Path, key, immutable)
	if err != nil {
		return wrapErr(b.Path, err)
	}
	return wrapErr(b.Path, errors.Join(use(conn), conn.Close()))
}

// LastGood finds the latest backup that is sound. If there is none, the error is [ErrNoBackup], or [ErrPassphrase] if
// some backup needs another key.
func LastGood(path string, key Key) (Backup, error) {
	reason := ErrNoBackup
	for _, b := range Backups(path) {
		err := b.Check(key)
		if err == nil {
			return b, nil
		}
		if errors.Is(err, ErrPassphrase) {
			reason = ErrPassphrase
		}
	}
	return Backup{}, wrapErr(path, reason)
}
