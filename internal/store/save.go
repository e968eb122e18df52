package store

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/care"
)

// save writes records in one transaction, and returns the file's new stamp.
func save(conn *sqlite3.Conn, records care.Records, lastID int64) (stamp int64, err error) {
	put, _, err := conn.Prepare(putRecordSQL)
	if err != nil {
		return 0, err
	}
	defer closeStatement(put)
	remove, _, err := conn.Prepare(`DELETE FROM records WHERE kind = ? AND id = ?`)
	if err != nil {
		return 0, err
	}
	defer closeStatement(remove)

	stamp = rand.Int64()
	err = transact(conn, func() error {
		w := &recordWriter{put: put, remove: remove, compressor: gzip.NewWriter(nil)}
		if err := w.writeRecords(records); err != nil {
			return err
		}
		return conn.Exec(fmt.Sprintf(`UPDATE clinic SET last_id = %d, stamp = %d`, lastID, stamp))
	})
	return stamp, err
}

// recordWriter writes the records of one save. It keeps its first error, and writes nothing after it.
type recordWriter struct {
	put, remove *sqlite3.Stmt
	compressor  *gzip.Writer
	err         error
}

func (w *recordWriter) writeRecords(records care.Records) error {
	if records.Settings != nil {
		writeTable(w, settingsKind, map[int64]*care.Settings{0: records.Settings}, encodeJSON)
	}
	writeTable(w, patientKind, records.Patients, encodeJSON)
	writeTable(w, nurseKind, records.Nurses, encodeJSON)
	writeTable(w, sectorKind, records.Sectors, encodeJSON)
	writeTable(w, dayKind, records.Days, encodeGzipped)
	writeTable(w, printingsKind, records.Printings, encodeGzipped)
	writeTable(w, closedKind, records.Closed, encodeGzipped)
	if records.ClosedUntil != nil {
		writeTable(w, closedUntilKind, map[int64]*care.Date{0: records.ClosedUntil}, encodeJSON)
	}
	return w.err
}

// encoder fills in a record's content from a value.
type encoder[R any] func(w *recordWriter, r *record, value *R) error

// writeTable writes the records of one kind.
func writeTable[K ~int64 | ~int, R any](w *recordWriter, k kind, values map[K]*R, encode encoder[R]) {
	for id, value := range values {
		if w.err != nil {
			return
		}
		w.err = writeRecord(w, newRecord(k, int64(id)), value, encode)
	}
}

// writeRecord stores a value in a record, or deletes the record if the value is nil.
func writeRecord[R any](w *recordWriter, r record, value *R, encode encoder[R]) error {
	if value == nil {
		return errors.Join(w.remove.BindText(1, string(r.kind)), w.remove.BindInt64(2, r.id), w.remove.Exec())
	}
	if err := encode(w, &r, value); err != nil {
		return err
	}
	return r.put(w.put)
}

func encodeJSON[R any](_ *recordWriter, r *record, value *R) (err error) {
	r.document, err = json.Marshal(value)
	return err
}

func encodeGzipped[R any](w *recordWriter, r *record, value *care.Lazy[R]) error {
	var document bytes.Buffer
	w.compressor.Reset(&document)
	if err := errors.Join(json.NewEncoder(w.compressor).Encode(value.Open()), w.compressor.Close()); err != nil {
		return err
	}
	r.encounters = appendEncounters(r.encounters, value.Encounters)
	r.document = document.Bytes()
	return nil
}
