package store

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"sync"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/care"
	"tournee/internal/planning"
)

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

// record is a row of the table. Its document is JSON, gzipped for a day, its printings and its closed board.
type record struct {
	kind                 kind
	id                   int64
	encounters, document []byte
}

// checksum finds the damage that SQLite cannot see, inside a value.
func (r record) checksum() int64 {
	sum := crc32.ChecksumIEEE(fmt.Appendf(nil, "%s %d ", r.kind, r.id))
	return int64(crc32.Update(crc32.Update(sum, crc32.IEEETable, r.encounters), crc32.IEEETable, r.document))
}

const putRecord = `REPLACE INTO records VALUES (?, ?, ?, ?, ?)`

// put runs a prepared putRecord.
func (r record) put(s *sqlite3.Stmt) error {
	return errors.Join(s.BindText(1, string(r.kind)), s.BindInt64(2, r.id), s.BindInt64(3, r.checksum()),
		s.BindBlob(4, r.encounters), s.BindBlob(5, r.document), s.Exec())
}

// checkRecords checks a file of any format for damage, and calls each for every record.
func checkRecords(conn *sqlite3.Conn, each func(record) error) error {
	if err := checkStructure(conn); err != nil {
		return err
	}
	return query(conn, `SELECT kind, id, checksum, encounters, document FROM records`, func(row *sqlite3.Stmt) error {
		r := record{kind(row.ColumnText(0)), row.ColumnInt64(1), row.ColumnRawBlob(3), row.ColumnRawBlob(4)}
		if r.checksum() != row.ColumnInt64(2) {
			return ErrDamaged
		}
		return each(r)
	})
}

// load checks every record. Days stay packed in memory, so opening one later needs no disk and cannot fail.
func load(conn *sqlite3.Conn) (clinic *care.Clinic, stamp int64, err error) {
	clinic = planning.NewClinic()
	err = checkRecords(conn, func(r record) error {
		if err := r.addTo(clinic); err != nil {
			return fmt.Errorf("%w (%s %d)", ErrDamaged, r.kind, r.id) // the cause may quote a patient's details
		}
		return nil
	})
	if err != nil {
		return nil, 0, err
	}
	err = query(conn, `SELECT last_id, stamp FROM clinic`, func(row *sqlite3.Stmt) error {
		clinic.LastID, stamp = row.ColumnInt64(0), row.ColumnInt64(1)
		return nil
	})
	return clinic, stamp, err
}

func (r record) addTo(clinic *care.Clinic) error {
	switch r.kind {
	case settingsKind:
		clinic.Settings = care.Settings{}
		return json.Unmarshal(r.document, &clinic.Settings)
	case patientKind:
		return decode(r, clinic.Patients)
	case nurseKind:
		return decode(r, clinic.Nurses)
	case sectorKind:
		return decode(r, clinic.Sectors)
	case dayKind:
		return shelve(r, clinic.Days)
	case printingsKind:
		return shelve(r, clinic.Printings)
	case closedKind:
		return shelve(r, clinic.Closed)
	case closedUntilKind:
		return json.Unmarshal(r.document, &clinic.ClosedUntil)
	}
	return ErrDamaged
}

func decode[K ~int64, R any](r record, table map[K]R) error {
	var value R
	err := json.Unmarshal(r.document, &value)
	table[K(r.id)] = value
	return err
}

const encounterSize = 8

func shelve[R any](r record, table map[care.Date]care.Lazy[R]) error {
	if len(r.encounters)%encounterSize != 0 {
		return ErrDamaged
	}
	filed := care.Lazy[R]{Encounters: make([]care.Encounter, len(r.encounters)/encounterSize)}
	packed := bytes.Clone(r.document)
	for i := range filed.Encounters {
		pair := r.encounters[i*encounterSize:]
		filed.Encounters[i] = care.Encounter{Patient: care.PatientID(binary.LittleEndian.Uint32(pair)), Nurse: care.NurseID(binary.LittleEndian.Uint32(pair[4:]))}
	}
	filed.Open = sync.OnceValue(func() (value R) {
		unpacker, err := gzip.NewReader(bytes.NewReader(packed))
		if err == nil {
			err = json.NewDecoder(unpacker).Decode(&value)
		}
		if err != nil {
			panic(fmt.Sprintf("store: %s %d has the right checksum, but not this format", r.kind, r.id))
		}
		return value
	})
	table[care.Date(r.id)] = filed
	return nil
}

// writer keeps its first error, so that a save reads as a list.
type writer struct {
	put, remove *sqlite3.Stmt
	packer      *gzip.Writer
	err         error
}

func save(conn *sqlite3.Conn, records care.Records, lastID int64) (stamp int64, err error) {
	put, _, putErr := conn.Prepare(putRecord)
	remove, _, removeErr := conn.Prepare(`DELETE FROM records WHERE kind = ? AND id = ?`)
	defer put.Close()    //nolint:errcheck // it repeats the error of the last step
	defer remove.Close() //nolint:errcheck // the same
	if err := errors.Join(putErr, removeErr); err != nil {
		return 0, err
	}
	stamp = rand.Int64()
	return stamp, transact(conn, func() error {
		w := &writer{put: put, remove: remove, packer: gzip.NewWriter(nil)}
		if records.Settings != nil {
			writeAll(w, settingsKind, map[int64]*care.Settings{0: records.Settings}, plain)
		}
		writeAll(w, patientKind, records.Patients, plain)
		writeAll(w, nurseKind, records.Nurses, plain)
		writeAll(w, sectorKind, records.Sectors, plain)
		writeAll(w, dayKind, records.Days, packed)
		writeAll(w, printingsKind, records.Printings, packed)
		writeAll(w, closedKind, records.Closed, packed)
		if records.ClosedUntil != nil {
			writeAll(w, closedUntilKind, map[int64]*care.Date{0: records.ClosedUntil}, plain)
		}
		if w.err != nil {
			return w.err
		}
		return conn.Exec(fmt.Sprintf(`UPDATE clinic SET last_id = %d, stamp = %d`, lastID, stamp))
	})
}

func writeAll[K ~int64 | ~int, R any](w *writer, k kind, records map[K]*R, encode func(*writer, *record, *R) error) {
	for id, value := range records {
		r := record{kind: k, id: int64(id), encounters: []byte{}}
		switch {
		case w.err != nil:
			return
		case value == nil:
			w.err = errors.Join(w.remove.BindText(1, string(k)), w.remove.BindInt64(2, r.id), w.remove.Exec())
		default:
			w.err = encode(w, &r, value)
			if w.err == nil {
				w.err = r.put(w.put)
			}
		}
	}
}

func plain[R any](_ *writer, r *record, value *R) (err error) {
	r.document, err = json.Marshal(value)
	return err
}

func packed[R any](w *writer, r *record, filed *care.Lazy[R]) error {
	for _, e := range filed.Encounters {
		r.encounters = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(r.encounters, uint32(e.Patient)), uint32(e.Nurse))
	}
	var document bytes.Buffer
	w.packer.Reset(&document)
	err := errors.Join(json.NewEncoder(w.packer).Encode(filed.Open()), w.packer.Close())
	r.document = document.Bytes()
	return err
}
