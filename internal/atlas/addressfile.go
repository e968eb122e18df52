package atlas

import (
	"context"
	"io"
	"strconv"
	"strings"

	"tournee/internal/addressfile"
	"tournee/internal/i18n"
)

// The reasons why a file gives no addresses. Package addressfile has more.
const (
	ErrOtherAddresses   i18n.LocalizedError = "atlas.other_addresses"
	ErrTooManyAddresses i18n.LocalizedError = "atlas.too_many_addresses"
)

// These bound the memory that the addresses on a map take.
const (
	maxAddressRows  = 10_000_000
	maxAddressTexts = 2_000_000
)

// AddressCounts says what became of the rows of an address file.
type AddressCounts struct {
	// Kept counts distinct houses. Elsewhere counts the rows off the map, and Ended those that are out of date.
	Kept, Elsewhere, Ended int
	// Unreadable counts the rows without a number, a street or a position. FirstUnreadable is the line of the first,
	// and FirstUnreadableIn its file within an archive.
	Unreadable, FirstUnreadable int
	FirstUnreadableIn           string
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
		if c.FirstUnreadableIn != "" {
			firstRow += " (" + c.FirstUnreadableIn + ")"
		}
		parts = append(parts, l.T("atlas.unreadable", "number", strconv.Itoa(c.Unreadable), "row", firstRow))
	}
	return i18n.Line(parts...)
}

func (c *AddressCounts) addUnreadable(row addressfile.Row) {
	if c.Unreadable == 0 {
		c.FirstUnreadable = row.Line
		c.FirstUnreadableIn = row.Entry
	}
	c.Unreadable++
}

// WithAddresses returns a copy of the map that also has the addresses of an official file, as far as they lie on
// the map. They replace the same addresses from earlier files.
func (m *Map) WithAddresses(
	ctx context.Context, file *io.SectionReader, progress func(done float64),
) (*Map, AddressCounts, error) {
	var counts AddressCounts
	texts := newTextTable(m.data.Names)
	bound := padded(m.Bound(), maxSnapMetres)
	houses := newRegisterBuilder(addressRevision)

	err := addressfile.Read(ctx, file, progress, func(row addressfile.Row) error {
		switch {
		case row.Ended:
			counts.Ended++
		case !row.Complete():
			counts.addUnreadable(row)
		case !bound.Contains(row.At):
			counts.Elsewhere++
		case houses.count == maxAddressRows, len(texts.texts)+len(houses.areas) > len(m.data.Names)+maxAddressTexts:
			return ErrTooManyAddresses
		default:
			houses.add(houseOfRow(row, texts))
		}
		return nil
	})
	if err != nil {
		return nil, counts, err
	}

	houses.mergeFlats()
	counts.Kept = houses.register.count()
	if counts.Kept == 0 {
		return nil, counts, ErrOtherAddresses
	}
	return m.withOfficial(texts, houses), counts, nil
}

// houseOfRow adds a row's texts to a table, and returns its house.
func houseOfRow(row addressfile.Row, texts *textTable) house {
	// Some merged towns tell their streets apart as in "Rue Haute - Givreville".
	if row.Village != "" {
		row.Street = strings.TrimSuffix(row.Street, " - "+row.Village)
	}
	return house{
		At:        spotOf(row.At),
		Number:    texts.intern(row.Number),
		Street:    texts.intern(row.Street),
		City:      texts.intern(row.Town),
		Village:   texts.intern(row.Village),
		Postcode:  texts.intern(row.Postcode),
		Precision: row.Precision,
	}
}

// KeepingAddressesOf returns the map with the official addresses of an old map that it replaces, which may be nil.
func (m *Map) KeepingAddressesOf(old *Map) *Map {
	if old == nil || len(old.data.Register.Streets) == 0 {
		return m
	}

	texts := newTextTable(m.data.Names)
	bound := padded(m.Bound(), maxSnapMetres)
	kept := &old.data.Register
	houses := newRegisterBuilder(kept.Revision)
	for _, s := range kept.Streets {
		for h := range kept.housesOn(s) {
			if !bound.Contains(h.At.point()) {
				continue
			}
			for _, id := range h.texts() {
				*id = texts.intern(old.data.Names[*id])
			}
			houses.add(h)
		}
	}
	return m.withOfficial(texts, houses)
}

// withOfficial returns a copy of the map whose official addresses are some houses, and those of its own that they do
// not replace. The table must have started with the map's names.
func (m *Map) withOfficial(texts *textTable, houses *registerBuilder) *Map {
	houses.addOlder(&m.data.Register)

	data := m.data
	data.Names = texts.texts
	data.Register = houses.register
	return newMap(data)
}
