package atlas

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/charmap"

	"tournee/internal/i18n"
)

// Why a file gives no addresses.
const (
	ErrNotAddresses   i18n.LocalizedError = "atlas.not_addresses"
	ErrOtherAddresses i18n.LocalizedError = "atlas.other_addresses"
)

// register names the columns of a kind of official file. A row with something under ended is out of date.
type register struct{ number, suffix, street, postcode, city, lon, lat, ended string }

var registers = []register{
	{"numero_municipal", "numero_municipal_suffixe", "odonyme_recompose_normal", "code_postal", "nom_municipalite", "longitude", "latitude", "date_fin"},
	{"numero", "rep", "nom_voie", "code_postal", "nom_commune", "lon", "lat", ""},
	{"number", "", "street", "postcode", "city", "lon", "lat", ""},
}

// AddressCounts accounts for the rows of an address file.
type AddressCounts struct {
	Kept, Elsewhere, Ended int
	// Unreadable counts the rows without a number, a street or a position, and FirstUnreadable is the line of one.
	Unreadable, FirstUnreadable int
}

// Summary accounts for the rows in words.
func (a AddressCounts) Summary(l *i18n.Language) string {
	parts := []string{l.Count("atlas.kept", a.Kept)}
	if a.Elsewhere > 0 {
		parts = append(parts, l.T("atlas.off_the_map", "number", strconv.Itoa(a.Elsewhere)))
	}
	if a.Ended > 0 {
		parts = append(parts, l.T("atlas.ended", "number", strconv.Itoa(a.Ended)))
	}
	if a.Unreadable > 0 {
		parts = append(parts, l.T("atlas.unreadable", "number", strconv.Itoa(a.Unreadable), "row", strconv.Itoa(a.FirstUnreadable)))
	}
	return i18n.Line(parts...)
}

// WithAddresses is the map with the addresses of an official file that lie on it. They replace the same ones of earlier files.
func (m *Map) WithAddresses(ctx context.Context, file *io.SectionReader, progress func(done float64)) (*Map, AddressCounts, error) {
	rows, cell, kind, err := openRegister(watched{ctx, file, progress})
	if err != nil {
		return nil, AddressCounts{}, err
	}
	var added AddressCounts
	var houses []house
	texts := namesOf(m.Names)
	bound := padded(m.Bound(), farthestKerb)
	for {
		row, err := rows.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, added, errors.Join(ctx.Err(), ErrTruncated)
		}
		at := orb.Point{coordinate(cell(row, kind.lon)), coordinate(cell(row, kind.lat))}
		number := cell(row, kind.number)
		street := cell(row, kind.street)
		switch {
		case !strings.EqualFold(cell(row, kind.ended), "null") && cell(row, kind.ended) != "":
			added.Ended++
		case math.IsNaN(at[0]+at[1]) || number == "" || street == "":
			added.Unreadable++
			if added.Unreadable == 1 {
				line, _ := rows.FieldPos(0)
				added.FirstUnreadable = line + 1 // the headings were read apart
			}
		case !bound.Contains(at):
			added.Elsewhere++
		default:
			text := func(s string) name { return texts.of(strings.Clone(s)) }
			number = strings.TrimSuffix(number, ".0") + " " + cell(row, kind.suffix)
			houses = append(houses, house{spotOf(at), text(strings.TrimSpace(number)), text(street), text(cell(row, kind.city)), text(cell(row, kind.postcode))})
		}
	}
	houses = distinct(houses)
	added.Kept = len(houses)
	if added.Kept == 0 {
		return nil, added, ErrOtherAddresses
	}
	return m.withOfficial(texts, houses), added, nil
}

// KeepingAddressesOf is the map with the official addresses of the one that it replaces, which may be nil.
func (m *Map) KeepingAddressesOf(old *Map) *Map {
	if old == nil || len(old.Official) == 0 {
		return m
	}
	texts := namesOf(m.Names)
	bound := padded(m.Bound(), farthestKerb)
	var houses []house
	for _, h := range old.Official {
		if text := func(n name) name { return texts.of(old.Names[n]) }; bound.Contains(h.At.point()) {
			houses = append(houses, house{h.At, text(h.Number), text(h.Street), text(h.City), text(h.Postcode)})
		}
	}
	return m.withOfficial(texts, houses)
}

func (m *Map) withOfficial(texts *names, houses []house) *Map {
	c := m.contents
	c.Names, c.Official = texts.all, distinct(slices.Concat(houses, m.Official))
	return newMap(c)
}

// distinct keeps one row for each house, where a register has one for each flat. If it names no town, only
// the position tells one village's main street from another's.
func distinct(houses []house) []house {
	type identity struct {
		house
		square
	}
	seen := map[identity]bool{}
	return slices.DeleteFunc(houses, func(h house) (repeated bool) {
		id := identity{house: h}
		id.At = (spot{})
		if h.City == 0 && h.Postcode == 0 {
			id.square = squareOf(h.At, inTown)
		}
		repeated, seen[id] = seen[id], true
		return repeated
	})
}

func namesOf(all []string) *names {
	texts := newNames()
	for _, text := range all {
		texts.of(text)
	}
	return texts
}

func coordinate(text string) float64 {
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// openRegister tells the kind of file, gzipped or not, from its first line.
func openRegister(file io.Reader) (rows *csv.Reader, cell func(row []string, column string) string, kind register, err error) {
	source := bufio.NewReaderSize(file, 64<<10)
	if start, _ := source.Peek(2); string(start) == "\x1f\x8b" {
		unpacker, err := gzip.NewReader(source)
		if err != nil {
			return nil, nil, kind, ErrNotAddresses
		}
		source = bufio.NewReaderSize(unpacker, 64<<10)
	}
	line, _ := source.ReadSlice('\n')
	rows = csv.NewReader(source)
	rows.FieldsPerRecord = -1
	rows.LazyQuotes = true
	rows.ReuseRecord = true
	for _, separator := range ";\t|" {
		if bytes.Count(line, []byte(string(separator))) > bytes.Count(line, []byte(string(rows.Comma))) {
			rows.Comma = separator
		}
	}
	columns := map[string]int{}
	for i, heading := range strings.Split(strings.ToLower(string(line)), string(rows.Comma)) {
		columns[strings.Trim(heading, "\ufeff\" \r\n")] = i + 1
	}
	delete(columns, "")
	cell = func(row []string, column string) string {
		i := columns[column] - 1
		if i < 0 || i >= len(row) {
			return ""
		}
		text := strings.TrimSpace(row[i])
		if !utf8.ValidString(text) {
			text, _ = charmap.Windows1252.NewDecoder().String(text) // it replaces what it cannot read
		}
		return text
	}
	for _, kind := range registers {
		if columns[kind.number]*columns[kind.street]*columns[kind.lon]*columns[kind.lat] > 0 {
			return rows, cell, kind, nil
		}
	}
	return nil, nil, kind, ErrNotAddresses
}
