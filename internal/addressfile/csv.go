package addressfile

import (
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

// csvTable reads the lines of a CSV file one by one.
type csvTable struct {
	line   bytes.Reader
	reader *csv.Reader
	// indexes is -1 for a column that the file lacks.
	indexes [columnCount]int
}

// csvParser returns nil unless the headings give a number, a street and a position.
func csvParser(header string) rowParser {
	t := new(csvTable)
	t.reader = csv.NewReader(&t.line)
	t.reader.Comma = commonestSeparator(header)
	t.reader.FieldsPerRecord = -1
	t.reader.LazyQuotes = true
	t.reader.ReuseRecord = true

	cells := t.split([]byte(strings.ToLower(header)))
	for c, names := range headings {
		t.indexes[c] = slices.IndexFunc(cells, func(cell string) bool {
			return slices.Contains(names, strings.TrimSpace(cell))
		})
	}
	if min(t.indexes[numberColumn], t.indexes[streetColumn], t.indexes[lonColumn], t.indexes[latColumn]) < 0 {
		return nil
	}
	return t.parse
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

// split returns the cells of a line, which last until the next call.
func (t *csvTable) split(line []byte) []string {
	t.line.Reset(line)
	cells, _ := t.reader.Read() // A line that cannot be read lacks some cells, and its row is not complete.
	return cells
}

func (t *csvTable) parse(line []byte) Row {
	cells := t.split(line)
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

// cleaned trims a cell, and takes "null" as empty. Text that is not UTF-8 is read as Windows-1252.
func cleaned(text string) string {
	text = strings.TrimSpace(text)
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
