package store

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/ncruces/go-sqlite3"
)

// migrations[n] turns format n+1 into format n+2, inside a transaction. A new key in a document needs
// one too, even an empty one, since an older program would drop that key.
var migrations = []func(*sqlite3.Conn) error{addNewSettings}

// formatVersion is the format that this program writes.
func formatVersion() int64 { return int64(len(migrations)) + 1 }

// upgrade brings an older file to the present format, after a backup.
func (f *File) upgrade() error {
	version, err := readVersion(f.conn)
	if err != nil || version == formatVersion() {
		return err
	}
	if err := checkRecords(f.conn); err != nil {
		return err
	}
	if err := f.backUp(BeforeUpgrade); err != nil {
		return err
	}
	f.prepareJournal()
	return migrate(f.conn, version)
}

// migrate takes a sound file from a format to the present one, whole or not at all.
func migrate(conn *sqlite3.Conn, version int64) error {
	err := transact(conn, func() error {
		for _, step := range migrations[version-1:] {
			if err := step(conn); err != nil {
				return err
			}
		}
		// A result that does not open is never committed.
		if _, _, err := load(conn); err != nil {
			return err
		}
		return conn.Exec(fmt.Sprint(`PRAGMA user_version = `, formatVersion()))
	})
	if err == nil || systemReason(err) != nil {
		return err
	}
	// The cause is kept as text only, so that a fault of the migration never passes for damage to the file.
	return fmt.Errorf("%w (%s)", ErrUpgrade, err.Error())
}

// addNewSettings makes format 2. It gives the visiting hours, the caution and the variation of a new clinic to the
// settings, and to their copy from the last import. Format 2 also stores the boards of past days, but those need the
// map: see [care.Edit.CloseDays].
func addNewSettings(conn *sqlite3.Conn) error {
	settings := newRecord(settingsKind, 0)
	err := query(conn, `SELECT document FROM records WHERE kind = 'settings'`, func(row *sqlite3.Stmt) (err error) {
		settings.document, err = withNewSettings(row.ColumnRawBlob(0))
		return err
	})
	if err != nil || settings.document == nil {
		return err
	}

	put, _, err := conn.Prepare(putRecordSQL)
	if err != nil {
		return err
	}
	return errors.Join(settings.put(put), put.Close())
}

// withNewSettings works on raw JSON, so that it stays right when [care.Settings] changes.
func withNewSettings(document []byte) ([]byte, error) {
	var settings map[string]json.RawMessage
	if err := json.Unmarshal(document, &settings); err != nil {
		return nil, err
	}
	settings["visiting_hours"] = json.RawMessage(`{"from":420,"to":1080}`)
	settings["caution"] = json.RawMessage(`1`)
	settings["variation"] = json.RawMessage(`{"care":25,"driving":15}`)
	if listed, exists := settings["listed"]; exists {
		var err error
		settings["listed"], err = withNewSettings(listed)
		if err != nil {
			return nil, err
		}
	}
	return json.Marshal(settings)
}
