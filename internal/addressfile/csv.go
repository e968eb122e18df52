package addressfile

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/charmap"
)

// column is what a column of a CSV file means.
type column int

const (
	numberColumn column = iota
	suffixColumn
	streetColumn
	postcodeColumn
	townColumn
	formerTownColumn
	hamletColumn
	lonColumn
	latColumn
	precisionColumn
	endDateColumn
	stateColumn
	columnCount
)

// headings lists each column's headings in the RQA, the BAN, a BAL and OpenAddresses, as far as they have one.
var headings = [columnCount][]string{
	numberColumn:     {"numero_municipal", "numero", "number"},
	suffixColumn:     {"numero_municipal_suffixe", "rep", "suffixe"},
	streetColumn:     {"odonyme_recompose_normal", "nom_voie", "voie_nom", "toponyme", "street"},
	postcodeColumn:   {"code_postal", "postcode"},
	townColumn:       {"nom_municipalite", "nom_commune", "commune_nom", "city"},
	formerTownColumn: {"discriminant_odonyme", "nom_ancienne_commune", "commune_deleguee_nom"},
	hamletColumn:     {"nom_arrondissement", "nom_ld", "lieudit_complement_nom"},
	lonColumn:        {"longitude", "lon", "long"},
	latColumn:        {"latitude", "lat"},
	precisionColumn:  {"qualite_positionnement_geometrique", "type_position", "position"},
	endDateColumn:    {"date_fin"},
	stateColumn:      {"etat"},
}

// csvTable reads the records of a CSV file one by one.
type csvTable struct {
	record bytes.Reader
	reader *csv.Reader
	// width is the number of headings.
	width int
	// indexes is -1 for a column that the file lacks.
	indexes [columnCount]int
}

// csvFormat returns nil unless the headings give a number, a street and a position.
func csvFormat(header string) format {
	t := new(csvTable)
	t.reader = csv.NewReader(&t.record)
	t.reader.Comma = commonestSeparator(header)
	t.reader.FieldsPerRecord = -1
	t.reader.LazyQuotes = true
	t.reader.ReuseRecord = true

	cells := t.split([]byte(strings.ToLower(header)))
	t.width = len(cells)
	for c, names := range headings {
		t.indexes[c] = slices.IndexFunc(cells, func(cell string) bool {
			return slices.Contains(names, strings.TrimSpace(cell))
		})
	}
	if min(t.indexes[numberColumn], t.indexes[streetColumn], t.indexes[lonColumn], t.indexes[latColumn]) < 0 {
		return nil
	}
	return t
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

// scan takes several lines as one record only if they make a well-formed row, so that a stray quote spoils no other.
func (t *csvTable) scan(data []byte, atEOF bool) (advance int, record []byte, err error) {
	const maxLines = 20

	end := 0
	quotes := 0
	for count := range maxLines {
		length, line, _ := bufio.ScanLines(data[end:], atEOF) // It never fails.
		if length == 0 && !atEOF {
			return 0, nil, nil
		}
		record = data[:end+len(line)]
		end += length
		quotes += bytes.Count(line, []byte(`"`))
		if quotes%2 != 0 {
			continue
		}
		if count > 0 && t.isOneRow(record) {
			return end, record, nil
		}
		break
	}
	return bufio.ScanLines(data, atEOF)
}

// isOneRow reports whether a text is strict CSV, with one cell for each heading.
func (t *csvTable) isOneRow(text []byte) bool {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma = t.reader.Comma
	rows, err := reader.ReadAll()
	return err == nil && len(rows) == 1 && len(rows[0]) == t.width
}

// split returns the cells of a record, which last until the next call.
func (t *csvTable) split(record []byte) []string {
	t.record.Reset(record)
	cells, _ := t.reader.Read() // A record that cannot be read lacks some cells, and its row is not complete.
	return cells
}

func (t *csvTable) parse(record []byte) Row {
	cells := t.split(record)
	cell := func(c column) string {
		if i := t.indexes[c]; i >= 0 && i < len(cells) {
			return cleaned(cells[i])
		}
		return ""
	}

	return Row{
		Number:    houseNumber(cell(numberColumn), cell(suffixColumn)),
		Street:    cell(streetColumn),
		Postcode:  cell(postcodeColumn),
		Town:      cell(townColumn),
		Village:   cmp.Or(strings.Trim(cell(formerTownColumn), "()"), cell(hamletColumn)),
		At:        orb.Point{parseCoordinate(cell(lonColumn)), parseCoordinate(cell(latColumn))},
		Precision: parsePrecision(cell(precisionColumn)),
		Ended:     cell(endDateColumn) != "" || strings.HasPrefix(strings.ToLower(cell(stateColumn)), "retir"),
	}
}

// cleaned trims a cell, puts it on one line, and takes "null" as empty. Text that is not UTF-8 is read as Windows-1252.
func cleaned(text string) string {
	text = strings.ReplaceAll(strings.TrimSpace(text), "\n", " ")
	if strings.EqualFold(text, "null") {
		return ""
	}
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
