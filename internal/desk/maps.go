package desk

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"

	"tournee/assets"
	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/store"
)

// Map is nil until the clinic has one.
func (d *Desk) Map() *atlas.Map {
	m, _ := d.clinic.Map.(*atlas.Map)
	return m
}

// Area is what a map of the clinic must hold.
func (d *Desk) Area() atlas.Area {
	address := d.clinic.Settings.Address
	area := atlas.Area{Centre: address.Position, Town: address.City}
	for _, home := range d.clinic.Addresses() {
		if home.Address.Located() {
			area.Homes = append(area.Homes, home.Address.Position)
		}
	}
	return area
}

// faultyDisk notes a failure to read, such as a share that went away, which readers would take for a damaged file.
type faultyDisk struct {
	io.ReaderAt
	failed atomic.Pointer[fs.PathError]
}

func (d *faultyDisk) ReadAt(p []byte, offset int64) (int, error) {
	n, err := d.ReaderAt.ReadAt(p, offset)
	if failed, is := errors.AsType[*fs.PathError](err); is {
		d.failed.Store(failed)
	}
	return n, err
}

// readFrom lets read have a file, and names the file in its errors.
func readFrom(path string, read func(*io.SectionReader) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // it is only read
	info, err := file.Stat()
	if source := (&faultyDisk{ReaderAt: file}); err == nil {
		err = read(io.NewSectionReader(source, 0, info.Size()))
		if failed := source.failed.Load(); failed != nil {
			return failed
		}
	}
	if err != nil {
		return i18n.At{Where: path, Cause: err}
	}
	return nil
}

// ReadMap opens a kept map, or keeps an area of an .osm.pbf file. It touches no desk, so it may run in the background.
func ReadMap(ctx context.Context, path string, area atlas.Area, progress func(float64)) (m *atlas.Map, err error) {
	err = readFrom(path, func(file *io.SectionReader) error {
		m, err = atlas.Read(file)
		if errors.Is(err, atlas.ErrNotAMap) {
			m, err = atlas.Extract(ctx, file, filepath.Base(path), area, progress)
		} else if err == nil && !m.Covers(area) {
			err = atlas.ErrElsewhere
		}
		return err
	})
	return m, err
}

// ReadAddresses is a map with the addresses of an official file. It may run in the background too.
func ReadAddresses(ctx context.Context, path string, to *atlas.Map, progress func(float64)) (m *atlas.Map, added atlas.AddressCounts, err error) {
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
		if err == nil {
			m.Prepare()
			clinic.Map = m
		} else if errors.Is(err, atlas.ErrNotAMap) {
			return atlas.ErrDamaged
		}
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

// lacksKeptMap says that the clinic has a map, which could not be opened.
func (d *Desk) lacksKeptMap() bool {
	return d.file != nil && d.clinic.Map == nil && store.Exists(store.MapPath(d.file.Path()))
}

// SampleMap is the made-up town of the sample clinic.
var SampleMap = sync.OnceValue(func() *atlas.Map {
	m, err := atlas.Extract(context.Background(), io.NewSectionReader(bytes.NewReader(assets.Town), 0, int64(len(assets.Town))), "", atlas.Area{}, func(float64) {})
	if err != nil {
		panic(err) // a test reads it
	}
	return m
})

// UseMap keeps a map in the place of the old one, which is no step to undo, and has it place the addresses that lack a position.
func (d *Desk) UseMap(m *atlas.Map) error {
	// The days that have ended must be kept with the map that they were planned on.
	d.readClock()
	if err := d.saveClosedDays(); err != nil {
		return err
	}
	var before map[care.Date]*care.Board
	if d.WatchesPlans {
		everything := care.Change{After: care.Records{Settings: &d.clinic.Settings}}
		before = d.liveBoards(d.clinic.PlannedAhead(everything))
	}
	if d.file != nil {
		if err := d.file.PutMap(m.Write); err != nil {
			return i18n.NotSaved{Cause: err}
		}
	}
	d.clinic.Map = m
	d.outdateSearch()
	if err := d.GoTo(d.date); err != nil {
		return err
	}
	d.noteImpact(before)
	retimed := d.affected
	err := d.Do(Command{"command.locate", (*care.Edit).GeocodeAll})
	d.affected = slices.Compact(slices.Sorted(slices.Values(append(retimed, d.affected...))))
	return err
}
