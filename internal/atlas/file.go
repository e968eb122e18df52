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

// A map's file is this line, then its contents in gob, gzipped. Gzip's checksum finds damage.
const (
	fileKind = "tournee-map/"
	fileLine = fileKind + "1\n"
)

// Why a kept map does not open.
const (
	ErrDamaged i18n.LocalizedError = "atlas.damaged"
	ErrNewer   i18n.LocalizedError = "atlas.newer"
)

// Write saves the map, for [Read].
func (m *Map) Write(w io.Writer) error {
	if _, err := io.WriteString(w, fileLine); err != nil {
		return err
	}
	packer, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // the level is valid
	return errors.Join(gob.NewEncoder(packer).Encode(m.contents), packer.Close())
}

// Read opens what [Map.Write] saved. Any other file is [ErrNotAMap].
func Read(r io.Reader) (*Map, error) {
	source := bufio.NewReader(r)
	switch line, _ := source.ReadSlice('\n'); {
	case !strings.HasPrefix(string(line), fileKind):
		return nil, ErrNotAMap
	case string(line) != fileLine:
		return nil, ErrNewer
	}
	var c contents
	unpacker, err := gzip.NewReader(source)
	if err == nil {
		err = gob.NewDecoder(unpacker).Decode(&c)
	}
	if err == nil {
		_, err = io.Copy(io.Discard, unpacker)
	}
	if err != nil || len(c.Roads) == 0 {
		return nil, ErrDamaged
	}
	return newMap(c), nil
}
