package atlas

import (
	"context"
	"errors"
	"io"
	"strconv"
	"strings"

	"tournee/internal/i18n"
)

// The reasons why a file gives no addresses.
const (
	ErrNotAddresses   i18n.LocalizedError = "atlas.not_addresses"
	ErrOtherAddresses i18n.LocalizedError = "atlas.other_addresses"
)

// AddressCounts says what became of the rows of an address file.
type AddressCounts struct {
	// Kept counts distinct houses. Elsewhere counts the rows off the map, and Ended those that are out of date.
	Kept, Elsewhere, Ended int
	// Unreadable counts the rows without a number, a street or a position. FirstUnreadable is the line of the first.
	Unreadable, FirstUnreadable int
}

// Summary returns the counts as a line for the user.
func (c AddressCounts) Summary(l *i18n.Language) string {
	parts := []string{l.Count("atlas.kept", c.Kept)}
	if c.Elsewhere > 0 {
		parts = append(parts, l.T("atlas.off_the_map", "number", strconv.Itoa(c.Elsewhere)))
	}
	if c.Ended > 0 {
		parts = append(parts, l.T("atlas.ended", "number", strconv.Itoa(c.Ended)))
	}
	if c.Unreadable > 0 {
		firstRow := strconv.Itoa(c.FirstUnreadable)
		parts = append(parts, l.T("atlas.unreadable", "number", strconv.Itoa(c.Unreadable), "row", firstRow))
	}
	return i18n.Line(parts...)
}

// WithAddresses returns a copy of the map that also has the addresses of an official file, as far as they lie on
// the map. They replace the same addresses from earlier files.
func (m *Map) WithAddresses(
	ctx context.Context, file *io.SectionReader, progress func(done float64),
) (*Map, AddressCounts, error) {
	var counts AddressCounts
	reader, err := newAddressReader(progressReader{ctx: ctx, file: file, progress: progress})
	if err != nil {
		return nil, counts, err
	}

	texts := newTextTable(m.data.Names)
	bound := padded(m.Bound(), maxSnapMetres)
	houses := newHouseSet()
	for {
		row, err := reader.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, counts, errors.Join(ctx.Err(), ErrTruncated, err)
		}

		switch {
		case row.ended():
			counts.Ended++
		case !row.readable():
			if counts.Unreadable == 0 {
				counts.FirstUnreadable = reader.line()
			}
			counts.Unreadable++
		case !bound.Contains(row.at):
			counts.Elsewhere++
		default:
			houses.add(row.house(texts))
		}
	}

	counts.Kept = len(houses.list)
	if counts.Kept == 0 {
		return nil, counts, ErrOtherAddresses
	}
	return m.withOfficial(texts, houses), counts, nil
}

// house adds the row's texts to a table, and returns its house.
func (row addressRow) house(texts *textTable) house {
	// A cell shares its memory with its whole row, which the table must not keep alive.
	intern := func(text string) textID { return texts.intern(strings.Clone(text)) }
	// Some files write the number 12 as "12.0".
	number := strings.TrimSuffix(row.number, ".0") + " " + row.suffix
	return house{
		At:       spotOf(row.at),
		Number:   intern(strings.TrimSpace(number)),
		Street:   intern(row.street),
		City:     intern(row.city),
		Postcode: intern(row.postcode),
	}
}

// KeepingAddressesOf returns the map with the official addresses of an old map that it replaces, which may be nil.
func (m *Map) KeepingAddressesOf(old *Map) *Map {
	if old == nil || len(old.data.Official) == 0 {
		return m
	}

	texts := newTextTable(m.data.Names)
	intern := func(oldID textID) textID { return texts.intern(old.data.Names[oldID]) }
	bound := padded(m.Bound(), maxSnapMetres)
	houses := newHouseSet()
	for _, h := range old.data.Official {
		if bound.Contains(h.At.point()) {
			houses.add(house{
				At:       h.At,
				Number:   intern(h.Number),
				Street:   intern(h.Street),
				City:     intern(h.City),
				Postcode: intern(h.Postcode),
			})
		}
	}
	return m.withOfficial(texts, houses)
}

// withOfficial returns a copy of the map whose official addresses are some houses, followed by those of its own
// that they do not repeat. The table must have started with the map's names.
func (m *Map) withOfficial(texts *textTable, houses *houseSet) *Map {
	for _, h := range m.data.Official {
		houses.add(h)
	}

	data := m.data
	data.Names = texts.texts
	data.Official = houses.list
	return newMap(data)
}

// houseSet keeps the first of the houses that have the same address, since a file may have a row for each flat.
type houseSet struct {
	list []house
	seen map[houseKey]bool
}

type houseKey struct {
	number, street, city, postcode textID
	// square is set for a house without a town or a postcode. Only its position then tells one village's main
	// street from another's.
	square square
}

func newHouseSet() *houseSet { return &houseSet{seen: map[houseKey]bool{}} }

func (s *houseSet) add(h house) {
	key := houseKey{number: h.Number, street: h.Street, city: h.City, postcode: h.Postcode}
	if h.City == 0 && h.Postcode == 0 {
		key.square = squareOf(h.At)
	}
	if !s.seen[key] {
		s.seen[key] = true
		s.list = append(s.list, h)
	}
}

// progressReader reports how much of a file has been read, and fails once its context is cancelled.
type progressReader struct {
	ctx      context.Context
	file     *io.SectionReader
	progress func(done float64)
}

func (r progressReader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	offset, _ := r.file.Seek(0, io.SeekCurrent) // It cannot fail.
	r.progress(float64(offset) / float64(r.file.Size()))
	return r.file.Read(p)
}
