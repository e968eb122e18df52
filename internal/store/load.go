package store

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"sync"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/care"
	"tournee/internal/planning"
)

// load reads and checks every record. Days stay gzipped in memory, so opening one later needs no disk and cannot fail.
func load(conn *sqlite3.Conn) (clinic *care.Clinic, stamp int64, err error) {
	clinic = planning.NewClinic()
	err = readRecords(conn, func(r record) error {
		if err := r.addTo(clinic); err != nil {
			// The cause is left out, because an error of the JSON decoder may quote a patient's details.
			return fmt.Errorf("%w (%s %d)", ErrDamaged, r.kind, r.id)
		}
		return nil
	})
	if err != nil {
		return nil, 0, err
	}

	err = query(conn, `SELECT last_id, stamp FROM clinic`, func(row *sqlite3.Stmt) error {
		clinic.LastID = row.ColumnInt64(0)
		stamp = row.ColumnInt64(1)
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
		return loadJSON(r, clinic.Patients)
	case nurseKind:
		return loadJSON(r, clinic.Nurses)
	case sectorKind:
		return loadJSON(r, clinic.Sectors)
	case dayKind:
		return loadLazy(r, clinic.Days)
	case printingsKind:
		return loadLazy(r, clinic.Printings)
	case closedKind:
		return loadLazy(r, clinic.Closed)
	case closedUntilKind:
		return json.Unmarshal(r.document, &clinic.ClosedUntil)
	}
	return ErrDamaged
}

// loadJSON decodes a record into a table.
func loadJSON[K ~int64, R any](r record, table map[K]R) error {
	var value R
	if err := json.Unmarshal(r.document, &value); err != nil {
		return err
	}
	table[K(r.id)] = value
	return nil
}

// loadLazy adds a gzipped record to a table. Its document is decoded when it is first opened.
func loadLazy[R any](r record, table map[care.Date]care.Lazy[R]) error {
	encounters, err := decodeEncounters(r.encounters)
	if err != nil {
		return err
	}

	gzipped := bytes.Clone(r.document)
	open := func() R {
		value, err := decodeGzipped[R](gzipped)
		if err != nil {
			panic(fmt.Sprintf("store: %s %d has the right checksum, but not this format", r.kind, r.id))
		}
		return value
	}
	table[care.Date(r.id)] = care.Lazy[R]{Encounters: encounters, Open: sync.OnceValue(open)}
	return nil
}

func decodeGzipped[R any](gzipped []byte) (R, error) {
	var value R
	reader, err := gzip.NewReader(bytes.NewReader(gzipped))
	if err != nil {
		return value, err
	}
	err = json.NewDecoder(reader).Decode(&value)
	return value, err
}
