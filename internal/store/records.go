package store

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/care"
)

// kind says what a record holds.
type kind string

const (
	settingsKind  kind = "settings"
	patientKind   kind = "patient"
	nurseKind     kind = "nurse"
	sectorKind    kind = "sector"
	dayKind       kind = "day"
	printingsKind kind = "printings"
	closedKind    kind = "closed"
	// closedUntilKind has one record, whose document is a date.
	closedUntilKind kind = "closed_until"
)

// record is a row of the table "records".
type record struct {
	kind kind
	id   int64
	// encounters says which nurse saw which patient, so that this can be known without unpacking the document.
	encounters []byte
	// document is JSON. It is gzipped for a day, a day's printings and a closed board.
	document []byte
}

// newRecord gives a record without content. Its encounters are empty but not nil, which SQLite would take for NULL.
func newRecord(k kind, id int64) record { return record{kind: k, id: id, encounters: []byte{}} }

// checksum finds the damage that SQLite cannot see, inside a value.
func (r record) checksum() int64 {
	sum := crc32.ChecksumIEEE(fmt.Appendf(nil, "%s %d ", r.kind, r.id))
	sum = crc32.Update(sum, crc32.IEEETable, r.encounters)
	sum = crc32.Update(sum, crc32.IEEETable, r.document)
	return int64(sum)
}

const putRecordSQL = `REPLACE INTO records VALUES (?, ?, ?, ?, ?)`

// put writes the record with a prepared [putRecordSQL].
func (r record) put(statement *sqlite3.Stmt) error {
	return errors.Join(
		statement.BindText(1, string(r.kind)),
		statement.BindInt64(2, r.id),
		statement.BindInt64(3, r.checksum()),
		statement.BindBlob(4, r.encounters),
		statement.BindBlob(5, r.document),
		statement.Exec(),
	)
}

// readRecords checks a file of any format for damage, and calls onRecord for every record. A record's bytes are valid
// only during that call.
func readRecords(conn *sqlite3.Conn, onRecord func(record) error) error {
	if err := checkStructure(conn); err != nil {
		return err
	}
	return query(conn, `SELECT kind, id, checksum, encounters, document FROM records`, func(row *sqlite3.Stmt) error {
		r := record{
			kind:       kind(row.ColumnText(0)),
			id:         row.ColumnInt64(1),
			encounters: row.ColumnRawBlob(3),
			document:   row.ColumnRawBlob(4),
		}
		if r.checksum() != row.ColumnInt64(2) {
			return ErrDamaged
		}
		return onRecord(r)
	})
}

// checkRecords checks a file of any format for damage.
func checkRecords(conn *sqlite3.Conn) error {
	return readRecords(conn, func(record) error { return nil })
}

// An encounter is stored as a patient's id and a nurse's id, each of 32 bits, little-endian.
const encounterSize = 8

func appendEncounters(data []byte, encounters []care.Encounter) []byte {
	for _, e := range encounters {
		data = binary.LittleEndian.AppendUint32(data, uint32(e.Patient))
		data = binary.LittleEndian.AppendUint32(data, uint32(e.Nurse))
	}
	return data
}

func decodeEncounters(data []byte) ([]care.Encounter, error) {
	if len(data)%encounterSize != 0 {
		return nil, ErrDamaged
	}
	encounters := make([]care.Encounter, len(data)/encounterSize)
	for i := range encounters {
		pair := data[i*encounterSize:]
		encounters[i] = care.Encounter{
			Patient: care.PatientID(binary.LittleEndian.Uint32(pair)),
			Nurse:   care.NurseID(binary.LittleEndian.Uint32(pair[4:])),
		}
	}
	return encounters, nil
}
