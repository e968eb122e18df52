package store

import (
	"encoding/hex"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/ncruces/go-sqlite3"
	_ "github.com/ncruces/go-sqlite3/vfs/adiantum" // registers the VFS that encrypts
)

type openMode int

const (
	readWrite openMode = iota
	// immutable only reads. It takes no lock, and leaves any journal alone.
	immutable
)

func openConn(path string, key Key, mode openMode) (*sqlite3.Conn, error) {
	parameters := url.Values{"modeof": {path}}
	flags := sqlite3.OPEN_READWRITE
	if mode == immutable {
		parameters = url.Values{"immutable": {"1"}}
		flags = sqlite3.OPEN_READONLY
	}
	if key != nil {
		parameters.Set("vfs", "adiantum")
		parameters.Set("hexkey", hex.EncodeToString(key))
	}

	// SQLite decodes %XX only, and takes "//" for the start of a host.
	name := strings.ReplaceAll(url.PathEscape(filepath.ToSlash(path)), "+", "%2B")
	encoded := strings.ReplaceAll(parameters.Encode(), "+", "%20")
	return sqlite3.OpenFlags("file:"+name+"?"+encoded, flags|sqlite3.OPEN_URI)
}

// transact commits what work does, or rolls it back if work fails.
func transact(conn *sqlite3.Conn, work func() error) (err error) {
	transaction, err := conn.BeginImmediate()
	if err != nil {
		return err
	}
	defer transaction.End(&err)
	return work()
}

// query calls onRow for every row, and stops at the first error.
func query(conn *sqlite3.Conn, sql string, onRow func(*sqlite3.Stmt) error) error {
	statement, _, err := conn.Prepare(sql)
	if err != nil {
		return err
	}
	defer closeStatement(statement)

	for statement.Step() {
		if err := onRow(statement); err != nil {
			return err
		}
	}
	return statement.Err()
}

// closeStatement drops the error of Close, which only repeats that of the last step.
func closeStatement(statement *sqlite3.Stmt) { _ = statement.Close() }

// queryInt runs a query that gives one integer.
func queryInt(conn *sqlite3.Conn, sql string) (int64, error) {
	var value int64
	err := query(conn, sql, func(row *sqlite3.Stmt) error {
		value = row.ColumnInt64(0)
		return nil
	})
	return value, err
}
