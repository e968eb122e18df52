package store

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/ncruces/go-sqlite3"
	_ "github.com/ncruces/go-sqlite3/vfs/adiantum" // registers the VFS that encrypts
)

// applicationID spells TRNE.
const applicationID = 0x54524e45

const schema = `
CREATE TABLE clinic (last_id INTEGER NOT NULL, stamp INTEGER NOT NULL) STRICT;
INSERT INTO clinic VALUES (0, 0);
CREATE TABLE records (
	kind TEXT NOT NULL, id INTEGER NOT NULL, checksum INTEGER NOT NULL, encounters BLOB NOT NULL, document BLOB NOT NULL,
	UNIQUE (kind, id)
) STRICT;`

// dial opens a connection. An immutable one takes no lock, and leaves any journal alone.
func dial(path string, key Key, immutable bool) (*sqlite3.Conn, error) {
	query := url.Values{"modeof": {path}}
	flags := sqlite3.OPEN_READWRITE
	if immutable {
		query = url.Values{"immutable": {"1"}}
		flags = sqlite3.OPEN_READONLY
	}
	if key != nil {
		query.Set("vfs", "adiantum")
		query.Set("hexkey", fmt.Sprintf("%x", []byte(key)))
	}
	// SQLite decodes %XX only, and takes "//" for the start of a host.
	name := strings.ReplaceAll(url.PathEscape(filepath.ToSlash(path)), "+", "%2B")
	return sqlite3.OpenFlags("file:"+name+"?"+strings.ReplaceAll(query.Encode(), "+", "%20"), flags|sqlite3.OPEN_URI)
}

func format(path string, key Key) error {
	conn, err := dial(path, key, false)
	if err != nil {
		return err
	}
	err = conn.Exec(fmt.Sprintf(`PRAGMA page_size = %d; BEGIN; PRAGMA application_id = %d; PRAGMA user_version = %d; %s COMMIT`,
		blockSize, applicationID, formatVersion(), schema))
	return errors.Join(err, conn.Close())
}

// connect takes the lock, which also rolls back a save that a crash cut short.
func (f *File) connect() (err error) {
	// With the wrong key SQLite would take that save's journal for rubbish, and drop it.
	if err := f.key.fits(f.path); err != nil {
		return err
	}
	f.opened, err = os.Stat(f.path)
	if err != nil {
		return err
	}
	f.access, err = accessOf(f.path)
	if err != nil {
		return err
	}
	f.conn, err = dial(f.path, f.key, false)
	if err != nil {
		return err
	}
	if err := f.conn.Exec(`PRAGMA locking_mode = exclusive; BEGIN EXCLUSIVE; COMMIT`); err != nil {
		return badHeader(err)
	}
	if _, err := identify(f.conn); err != nil {
		return err
	}
	// Under an exclusive lock the usual journal would be kept, with erased patients in it. On macOS only
	// fullfsync reaches the disk.
	return f.conn.Exec(`PRAGMA journal_mode = truncate; PRAGMA synchronous = full; PRAGMA fullfsync = on;
		PRAGMA secure_delete = on; PRAGMA temp_store = memory`)
}

// prepareJournal makes an empty journal with the file's access. One that SQLite makes has the group of a stand-in,
// or on Windows the access of the folder.
func (f *File) prepareJournal() {
	journal, err := os.OpenFile(f.path+journalSuffix, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err == nil {
		_ = journal.Close() // nothing was written
		f.access.grant(journal.Name())
	}
}

// badHeader is for the first statements on a file, where SQLite's general error means an unsupported header.
func badHeader(err error) error {
	if errors.Is(err, sqlite3.ERROR) {
		return ErrDamaged
	}
	return err
}

// disconnect cannot lose anything, since each save is already on the disk.
func (f *File) disconnect() {
	if f.conn == nil {
		return
	}
	_ = f.conn.Close()
	f.conn = nil
}

// release disconnects from a sound file, and removes its empty journal.
func (f *File) release() {
	if f.conn != nil {
		_ = f.conn.Exec(`PRAGMA locking_mode = normal; PRAGMA journal_mode = delete`) // if it stays, it does no harm
	}
	f.disconnect()
}

// identify gives the format of a clinic that this program can read.
func identify(conn *sqlite3.Conn) (version int64, err error) {
	id, idErr := integer(conn, `PRAGMA application_id`)
	version, err = integer(conn, `PRAGMA user_version`)
	switch {
	case idErr != nil || err != nil:
		return 0, badHeader(errors.Join(idErr, err))
	case id != applicationID:
		return 0, ErrNotClinic
	case version > formatVersion():
		return 0, ErrNewer
	case version < 1:
		return 0, ErrDamaged
	}
	return version, nil
}

func transact(conn *sqlite3.Conn, work func() error) (err error) {
	transaction, err := conn.BeginImmediate()
	if err != nil {
		return err
	}
	defer transaction.End(&err)
	return work()
}

// query calls each for every row.
func query(conn *sqlite3.Conn, sql string, each func(*sqlite3.Stmt) error) error {
	statement, _, err := conn.Prepare(sql)
	if err != nil {
		return err
	}
	for err == nil && statement.Step() {
		err = each(statement)
	}
	if err == nil {
		err = statement.Err()
	}
	_ = statement.Close() // it repeats the error of the last step
	return err
}

func integer(conn *sqlite3.Conn, sql string) (value int64, err error) {
	err = query(conn, sql, func(row *sqlite3.Stmt) error {
		value = row.ColumnInt64(0)
		return nil
	})
	return value, err
}

// checkStructure finds damage to the pages, and to the definitions of the tables.
func checkStructure(conn *sqlite3.Conn) error {
	err := query(conn, `PRAGMA integrity_check(1)`, func(row *sqlite3.Stmt) error {
		if row.ColumnText(0) != "ok" {
			return ErrDamaged
		}
		return nil
	})
	if err != nil {
		return badHeader(err)
	}
	sound := 0
	err = query(conn, `SELECT sql FROM sqlite_schema WHERE type = 'table'`, func(row *sqlite3.Stmt) error {
		if strings.Contains(schema, row.ColumnText(0)+";") {
			sound++
		}
		return nil
	})
	if err == nil && sound != strings.Count(schema, "CREATE TABLE") {
		return ErrDamaged
	}
	return err
}

func hasCode(err error, codes ...sqlite3.ErrorCode) bool {
	return slices.ContainsFunc(codes, func(code sqlite3.ErrorCode) bool { return errors.Is(err, code) })
}

// systemCause turns SQLite's codes for a failure of the disk or of the locks into a cause that the user can act on.
// It is nil for any other error.
func systemCause(err error) error {
	switch {
	case hasCode(err, sqlite3.BUSY, sqlite3.LOCKED):
		return ErrInUse
	case hasCode(err, sqlite3.FULL):
		return syscall.ENOSPC
	case hasCode(err, sqlite3.READONLY, sqlite3.PERM, sqlite3.CANTOPEN):
		return fs.ErrPermission
	case hasCode(err, sqlite3.IOERR):
		return ErrUnreachable
	}
	return nil
}

// about names the file, and gives the cause in words that the user can act on.
func about(path string, err error) error {
	failed, hasPath := errors.AsType[*fs.PathError](err)
	switch {
	case err == nil:
		return nil
	case systemCause(err) != nil:
		err = systemCause(err)
	case hasCode(err, sqlite3.CORRUPT, sqlite3.NOTADB):
		err = ErrDamaged
	case hasCode(err, sqlite3.ERROR, sqlite3.CONSTRAINT, sqlite3.MISUSE):
		err = fmt.Errorf("%w (%w)", ErrDatabase, err)
	case hasPath:
		err = failed.Err
	}
	return &fs.PathError{Op: "clinic", Path: path, Err: err}
}
