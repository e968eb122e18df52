package desk

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"sync"

	"tournee/assets"
	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/store"
)

// ReadMap opens a kept map, or extracts an area from an .osm.pbf file. It touches no desk, so it may run in the
// background.
func ReadMap(ctx context.Context, path string, area atlas.Area, progress func(float64)) (m *atlas.Map, err error) {
	err = readFrom(path, func(file *io.SectionReader) error {
		m, err = atlas.Read(file)
		if errors.Is(err, atlas.ErrNotAMap) {
			m, err = atlas.Extract(ctx, file, filepath.Base(path), area, progress)
			return err
		}
		if err == nil && !m.Covers(area) {
			return atlas.ErrElsewhere
		}
		return err
	})
	return m, err
}

// ReadAddresses returns a copy of a map that also has the addresses of an official file. It may run in the background.
func ReadAddresses(
	ctx context.Context, path string, to *atlas.Map, progress func(float64),
) (m *atlas.Map, added atlas.AddressCounts, err error) {
	err = readFrom(path, func(file *io.SectionReader) error {
		m, added, err = to.WithAddresses(ctx, file, progress)
		return err
	})
	return m, added, err
}

// OpenKeptMap gives a clinic the map that lies beside its file, if there is one.
func OpenKeptMap(clinic *care.Clinic, file *store.File) error {
	err := readFrom(store.MapPath(file.Path()), func(kept *io.SectionReader) error {
		m, err := atlas.Read(kept)
		if errors.Is(err, atlas.ErrNotAMap) {
			return atlas.ErrDamaged
		}
		if err != nil {
			return err
		}
		m.Prepare()
		clinic.Map = m
		return nil
	})
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

// SampleMap is the made-up town of the sample clinic.
var SampleMap = sync.OnceValue(func() *atlas.Map {
	file := io.NewSectionReader(bytes.NewReader(assets.Town), 0, int64(len(assets.Town)))
	m, err := atlas.Extract(context.Background(), file, "", atlas.Area{}, func(float64) {})
	if err != nil {
		panic(fmt.Errorf("embedded town: %w", err))
	}
	return m
})
