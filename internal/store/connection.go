package store

import (
	"errors"
	"io/fs"
	"os"
)

// connect opens the file and takes its lock, which also rolls back a save that a crash cut short.
func (f *File) connect() error {
	// With the wrong key, SQLite would take the journal of that save for rubbish, and delete it.
	err := f.key.verify(f.path)
	if err != nil {
		return err
	}
	f.identity, err = os.Stat(f.path)
	if err != nil {
		return err
	}
	f.access, err = accessOf(f.path)
	if err != nil {
		return err
	}
	f.conn, err = openConn(f.path, f.key, readWrite)
	if err != nil {
		return err
	}

	if err := f.conn.Exec(`PRAGMA locking_mode = exclusive; BEGIN EXCLUSIVE; COMMIT`); err != nil {
		return headerError(err)
	}
	if _, err := readVersion(f.conn); err != nil {
		return err
	}
	// Under an exclusive lock the usual journal would be kept, with erased patients in it. On macOS only
	// fullfsync reaches the disk.
	return f.conn.Exec(`PRAGMA journal_mode = truncate; PRAGMA synchronous = full; PRAGMA fullfsync = on;
		PRAGMA secure_delete = on; PRAGMA temp_store = memory`)
}

// ensureConnected makes sure that writes go to the file that the path names, and that no other program has changed
// that file. Its error names the file.
func (f *File) ensureConnected() error {
	info, err := os.Stat(f.path)
	if f.conn != nil && err == nil && os.SameFile(info, f.identity) {
		return nil
	}
	if err := f.reconnect(); err != nil {
		f.disconnect()
		return wrapErr(f.path, err)
	}
	return nil
}

func (f *File) reconnect() error {
	f.disconnect()
	err := f.connect()
	if errors.Is(err, fs.ErrNotExist) {
		return causedError{reason: ErrUnreachable, cause: err}
	}
	if err != nil {
		return err
	}

	stamp, err := queryInt(f.conn, `SELECT stamp FROM clinic`)
	if err != nil {
		return err
	}
	if stamp != f.stamp {
		return ErrChangedElsewhere
	}
	return nil
}

// prepareJournal makes an empty journal with the file's access. A journal that SQLite makes has the group of whichever
// user has the clinic open, or on Windows the access of the folder.
func (f *File) prepareJournal() {
	journal, err := os.OpenFile(f.path+journalSuffix, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err == nil {
		_ = journal.Close() // nothing was written
		f.access.grant(journal.Name())
	}
}

// disconnect closes the connection. That cannot lose anything, since each save is already on the disk.
func (f *File) disconnect() {
	if f.conn == nil {
		return
	}
	_ = f.conn.Close()
	f.conn = nil
}

// closeCleanly removes the empty journal of a sound file, and disconnects.
func (f *File) closeCleanly() {
	if f.conn != nil {
		// An empty journal that stays does no harm.
		_ = f.conn.Exec(`PRAGMA locking_mode = normal; PRAGMA journal_mode = delete`)
	}
	f.disconnect()
}
