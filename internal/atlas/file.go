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

// A map's file is the header line, then its contents in gzipped gob.
const (
	headerPrefix = "tournee-map/"
	headerLine   = headerPrefix + "1\n"
)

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
	err := gob.NewEncoder(compressor).Encode(m.data)
	return errors.Join(err, compressor.Close())
}

// Read opens what [Map.Write] saved. It returns [ErrNotAMap] for any other kind of file.
func Read(r io.Reader) (*Map, error) {
	source := bufio.NewReader(r)
	header, _ := source.ReadSlice('\n') // A header that cannot be read does not match below.
	if !strings.HasPrefix(string(header), headerPrefix) {
		return nil, ErrNotAMap
	}
	if string(header) != headerLine {
		return nil, ErrNewer
	}

	data, err := decodeContents(source)
	if err != nil || len(data.Roads) == 0 {
		return nil, errors.Join(ErrDamaged, err)
	}
	return newMap(data), nil
}

func decodeContents(r io.Reader) (contents, error) {
	decompressor, err := gzip.NewReader(r)
	if err != nil {
		return contents{}, err
	}

	var data contents
	if err := gob.NewDecoder(decompressor).Decode(&data); err != nil {
		return contents{}, err
	}

	// Gzip verifies its checksum, which detects damage, only at the end of the stream.
	_, err = io.Copy(io.Discard, decompressor)
	return data, err
}
