package atlas

import (
	"bufio"
	"compress/gzip"
	"encoding/gob"
	"errors"
	"io"
	"strings"

	"tournee/internal/i18n"
)

// A map's file is a header line, then a gzipped stream of gob values: the contents without the register's streets,
// the number of those streets, and each of them. Gob would hold a single value in memory twice.
//
// In format 1, the contents are the only value.
const (
	headerPrefix = "tournee-map/"
	headerLine   = headerPrefix + "2\n"
	format1Line  = headerPrefix + "1\n"
)

// Raise one of these when reading the same download again would give a better result, so that the user is told.
const (
	mapRevision     = 1
	addressRevision = 1
)

// Outdated reports whether the map was made by an earlier version, which understood less of its file.
func (m *Map) Outdated() bool { return m.data.Revision < mapRevision }

// AddressesOutdated reports the same of the map's official addresses.
func (m *Map) AddressesOutdated() bool {
	return len(m.data.Register.Streets) > 0 && m.data.Register.Revision < addressRevision
}

// The reasons why a saved map does not open.
const (
	ErrDamaged i18n.LocalizedError = "atlas.damaged"
	ErrNewer   i18n.LocalizedError = "atlas.newer"
)

// Write saves the map in the format that [Read] opens.
func (m *Map) Write(w io.Writer) error {
	if _, err := io.WriteString(w, headerLine); err != nil {
		return err
	}

	compressor, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // It fails only for an invalid level.
	err := encodeContents(gob.NewEncoder(compressor), m.data)
	return errors.Join(err, compressor.Close())
}

func encodeContents(encoder *gob.Encoder, data contents) error {
	streets := data.Register.Streets
	data.Register.Streets = nil
	if err := errors.Join(encoder.Encode(data), encoder.Encode(len(streets))); err != nil {
		return err
	}
	for _, s := range streets {
		if err := encoder.Encode(s); err != nil {
			return err
		}
	}
	return nil
}

// Read opens what [Map.Write] saved, in this version or an earlier one. It returns [ErrNotAMap] for any other kind of
// file.
func Read(r io.Reader) (*Map, error) {
	source := bufio.NewReader(r)
	line, _ := source.ReadSlice('\n') // A header that cannot be read does not match below.
	var decode func(*gob.Decoder) (contents, error)
	switch header := string(line); {
	case header == headerLine:
		decode = decodeContents
	case header == format1Line:
		decode = decodeFormat1
	case strings.HasPrefix(header, headerPrefix):
		return nil, ErrNewer
	default:
		return nil, ErrNotAMap
	}

	decompressor, err := gzip.NewReader(source)
	if err != nil {
		return nil, errors.Join(ErrDamaged, err)
	}
	data, err := decode(gob.NewDecoder(decompressor))
	if err == nil {
		// Gzip verifies its checksum, which detects damage, only at the end of the stream.
		_, err = io.Copy(io.Discard, decompressor)
	}
	if err != nil || !data.isValid() {
		return nil, errors.Join(ErrDamaged, err)
	}
	return newMap(data), nil
}

func decodeContents(decoder *gob.Decoder) (data contents, err error) {
	if err := decoder.Decode(&data); err != nil {
		return data, err
	}
	var streets int
	if err := decoder.Decode(&streets); err != nil {
		return data, err
	}
	for range streets {
		var s registeredStreet
		if err := decoder.Decode(&s); err != nil {
			return data, err
		}
		data.Register.Streets = append(data.Register.Streets, s)
	}
	return data, nil
}

func decodeFormat1(decoder *gob.Decoder) (data contents, err error) {
	if err := decoder.Decode(&data); err != nil {
		return data, err
	}
	houses := newRegisterBuilder(0)
	for _, h := range data.Official {
		houses.add(h)
	}
	data.Register = houses.register
	data.Official = nil
	return data, nil
}
