package atlas

import (
	"bufio"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/charmap"
)

// addressFormat gives the column headings of a kind of address file. A heading is empty if there is no such column.
type addressFormat struct {
	number, suffix, street, postcode, city, lon, lat, endDate string
}

var addressFormats = []addressFormat{
	{ // Québec's RQA
		number:   "numero_municipal",
		suffix:   "numero_municipal_suffixe",
		street:   "odonyme_recompose_normal",
		postcode: "code_postal",
		city:     "nom_municipalite",
		lon:      "longitude",
		lat:      "latitude",
		endDate:  "date_fin",
	},
	{ // France's BAN
		number:   "numero",
		suffix:   "rep",
		street:   "nom_voie",
		postcode: "code_postal",
		city:     "nom_commune",
		lon:      "lon",
		lat:      "lat",
	},
	{ // OpenAddresses
		number:   "number",
		street:   "street",
		postcode: "postcode",
		city:     "city",
		lon:      "lon",
		lat:      "lat",
	},
}

// addressRow is a row of an address file.
type addressRow struct {
	number, suffix, street, postcode, city, endDate string
	// at has NaN for a coordinate that cannot be read.
	at orb.Point
}

func (row addressRow) ended() bool {
	return row.endDate != "" && !strings.EqualFold(row.endDate, "null")
}

func (row addressRow) readable() bool {
	return row.number != "" && row.street != "" && !math.IsNaN(row.at[0]+row.at[1])
}

// addressReader reads the rows of an address file.
type addressReader struct {
	csv    *csv.Reader
	format addressFormat
	// columns gives the index of each heading, in lower case.
	columns map[string]int
}

// newAddressReader recognises the format and the separator of a file, gzipped or not, by its first line.
func newAddressReader(file io.Reader) (*addressReader, error) {
	const (
		bufferSize = 64 << 10
		gzipMagic  = "\x1f\x8b"
	)
	source := bufio.NewReaderSize(file, bufferSize)
	if start, _ := source.Peek(len(gzipMagic)); string(start) == gzipMagic {
		decompressor, err := gzip.NewReader(source)
		if err != nil {
			return nil, errors.Join(ErrNotAddresses, err)
		}
		source = bufio.NewReaderSize(decompressor, bufferSize)
	}

	firstLine, _ := source.ReadSlice('\n') // A line that cannot be read matches no format below.
	header := strings.ToLower(string(firstLine))

	r := &addressReader{csv: csv.NewReader(source), columns: map[string]int{}}
	r.csv.Comma = commonestSeparator(header)
	r.csv.FieldsPerRecord = -1
	r.csv.LazyQuotes = true
	r.csv.ReuseRecord = true
	for i, heading := range strings.Split(header, string(r.csv.Comma)) {
		if heading := strings.Trim(heading, "\ufeff\" \r\n"); heading != "" {
			r.columns[heading] = i
		}
	}

	for _, format := range addressFormats {
		if r.hasColumns(format.number, format.street, format.lon, format.lat) {
			r.format = format
			return r, nil
		}
	}
	return nil, ErrNotAddresses
}

func commonestSeparator(header string) rune {
	commonest := ','
	for _, separator := range ";\t|" {
		if strings.Count(header, string(separator)) > strings.Count(header, string(commonest)) {
			commonest = separator
		}
	}
	return commonest
}

func (r *addressReader) hasColumns(headings ...string) bool {
	for _, heading := range headings {
		if _, ok := r.columns[heading]; !ok {
			return false
		}
	}
	return true
}

// next returns the next row, or [io.EOF] after the last.
func (r *addressReader) next() (addressRow, error) {
	record, err := r.csv.Read()
	if err != nil {
		return addressRow{}, err
	}

	lon := parseCoordinate(r.cell(record, r.format.lon))
	lat := parseCoordinate(r.cell(record, r.format.lat))
	return addressRow{
		number:   r.cell(record, r.format.number),
		suffix:   r.cell(record, r.format.suffix),
		street:   r.cell(record, r.format.street),
		postcode: r.cell(record, r.format.postcode),
		city:     r.cell(record, r.format.city),
		endDate:  r.cell(record, r.format.endDate),
		at:       orb.Point{lon, lat},
	}, nil
}

// line returns the line of the file on which the last row started.
func (r *addressReader) line() int {
	line, _ := r.csv.FieldPos(0)
	return line + 1 // The CSV reader did not see the header.
}

// cell returns a record's text under a heading, or "" if it has none. Text that is not UTF-8 is read as Windows-1252.
func (r *addressReader) cell(record []string, heading string) string {
	i, ok := r.columns[heading]
	if !ok || i >= len(record) {
		return ""
	}

	text := strings.TrimSpace(record[i])
	if !utf8.ValidString(text) {
		text, _ = charmap.Windows1252.NewDecoder().String(text) // It replaces what it cannot decode.
	}
	return text
}

// parseCoordinate accepts a decimal point or comma. It returns NaN for a text that is not a number.
func parseCoordinate(text string) float64 {
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}
