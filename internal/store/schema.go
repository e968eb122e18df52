package store

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ncruces/go-sqlite3"
)

// applicationID spells TRNE.
const applicationID = 0x54524e45

// schema must not change by so much as a space, because [checkStructure] compares it with the text in each file.
const schema = `
CREATE TABLE clinic (last_id INTEGER NOT NULL, stamp INTEGER NOT NULL) STRICT;
INSERT INTO clinic VALUES (0, 0);
CREATE TABLE records (
	kind TEXT NOT NULL, id INTEGER NOT NULL, checksum INTEGER NOT NULL, ` +
	`encounters BLOB NOT NULL, document BLOB NOT NULL,
	UNIQUE (kind, id)
) STRICT;`

// createSchema makes an empty clinic of an empty file.
func createSchema(path string, key Key) error {
	conn, err := openConn(path, key, readWrite)
	if err != nil {
		return err
	}
	const script = `PRAGMA page_size = %d; BEGIN; PRAGMA application_id = %d; PRAGMA user_version = %d; %s COMMIT`
	err = conn.Exec(fmt.Sprintf(script, blockSize, applicationID, formatVersion(), schema))
	return errors.Join(err, conn.Close())
}

// readVersion gives the format of a file. It fails unless the file is a clinic that this program can read.
func readVersion(conn *sqlite3.Conn) (int64, error) {
	id, idErr := queryInt(conn, `PRAGMA application_id`)
	version, versionErr := queryInt(conn, `PRAGMA user_version`)
	switch {
	case idErr != nil || versionErr != nil:
		return 0, headerError(errors.Join(idErr, versionErr))
	case id != applicationID:
		return 0, ErrNotClinic
	case version > formatVersion():
		return 0, ErrNewer
	case version < 1:
		return 0, ErrDamaged
	}
	return version, nil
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
		return headerError(err)
	}

	intactTables := 0
	err = query(conn, `SELECT sql FROM sqlite_schema WHERE type = 'table'`, func(row *sqlite3.Stmt) error {
		if strings.Contains(schema, row.ColumnText(0)+";") {
			intactTables++
		}
		return nil
	})
	if err != nil {
		return err
	}
	if intactTables != strings.Count(schema, "CREATE TABLE") {
		return ErrDamaged
	}
	return nil
}
