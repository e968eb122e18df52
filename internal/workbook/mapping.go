package workbook

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/internal/spreadsheet"
)

// Unused is the meaning that a [care.ColumnMapping] gives to a column, or to a whole sheet, that is not to be read.
const Unused = "-"

// TableNames lists the kinds of table, each as the message key of its name.
func TableNames() []string {
	var names []string
	for _, schema := range schemas {
		names = append(names, string(schema.name))
	}
	return names
}

// Meanings lists what the columns of a kind of table can mean. The heading of each is the message "column." + meaning.
func Meanings(tableName string) []string {
	var meanings []string
	for _, c := range schemas[tableKindNamed(tableName)].allColumns() {
		meanings = append(meanings, string(c))
	}
	return meanings
}

// MayRepeat reports whether several columns of a table may have a meaning.
func MayRepeat(meaning string) bool {
	return meaning == Unused || slices.Contains(joinableColumns, column(meaning))
}

// tableKindNamed takes an unknown name for the visits.
func tableKindNamed(name string) tableKind {
	if index := slices.Index(TableNames(), name); index >= 0 {
		return tableKind(index)
	}
	return visitsTable
}

// mappingKey is the same for every sheet that has this row of headings. Clinics store it, so it must not change.
func mappingKey(headings spreadsheet.Row) string {
	hash := sha256.New()
	for _, cell := range headings.Cells {
		hash.Write([]byte(care.Fold(spreadsheet.Excerpt(cell.Shown)) + "|"))
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

// addStoredMappings adds the column mappings that a clinic remembers, and reports whether any was new. Those already
// chosen take precedence.
func (f *ParsedFiles) addStoredMappings(stored map[string]care.ColumnMapping) bool {
	added := false
	for key, mapping := range stored {
		if _, chosen := f.Choices.ColumnMappings[key]; !chosen {
			f.Choices.ColumnMappings[key] = mapping
			added = true
		}
	}
	return added
}

// applyMapping replaces the table's header with the one that the user has described.
func (t *table) applyMapping(mapping care.ColumnMapping) {
	t.mapping = mapping
	if mapping.Headless {
		t.headings = headingRow{Row: letterHeadings(t.sheet), body: t.sheet.Rows}
	}
	t.header = mappedHeader(t.headings, mapping)
	t.remember()
}

// remember hands the table's mapping to the import, which stores it. The key of a table without headings is made from
// a row of data, so such a mapping is not kept.
func (t *table) remember() {
	if t.mapping.Table == "" {
		t.mapping.Table = string(schemas[t.header.kind].name)
	}
	if !t.mapping.Headless {
		t.files.List.ColumnMappings[t.mappingKey] = t.mapping
	}
}

// letterHeadings names the columns of a sheet without headings A, B, C and so on.
func letterHeadings(sheet *spreadsheet.Sheet) spreadsheet.Row {
	var headings spreadsheet.Row
	for i := range maxWidth(sheet.Rows) {
		headings.Set(i, spreadsheet.TextCell(spreadsheet.ColumnLetter(i)))
	}
	return headings
}

// mappedHeader gives each column the meaning that the mapping gives it, or else that of its heading.
func mappedHeader(headings headingRow, mapping care.ColumnMapping) header {
	if mapping.Table == Unused {
		return header{}
	}

	mapped := newHeader(tableKindNamed(mapping.Table))
	allowed := schemas[mapped.kind].allColumns()
	for _, index := range slices.Sorted(maps.Keys(mapping.Columns)) {
		if c := column(mapping.Columns[index]); slices.Contains(allowed, c) {
			mapped.add(c, index)
		}
	}
	if !mapping.Headless {
		mapped.fill(headings, mapping.Columns)
	}
	return mapped
}

// applyColumnAnswers adds to the table's mapping the [Answers.Columns] that name one of its columns.
func (t *table) applyColumnAnswers() {
	mapping := t.mapping
	mapping.Table = string(schemas[t.header.kind].name)
	mapping.Columns = collections.CloneMap(mapping.Columns)
	applied := false
	answers := t.files.Choices.Answers.Columns
	isTaken := map[string]bool{}
	for _, name := range slices.Sorted(maps.Keys(answers)) {
		index := t.indexNamed(name)
		meaning, isKnown := t.header.kind.meaningNamed(answers[name])
		if index < 0 || !isKnown || isTaken[meaning] {
			continue
		}
		if !MayRepeat(meaning) {
			isTaken[meaning] = true
			maps.DeleteFunc(mapping.Columns, func(_ int, other string) bool { return other == meaning })
		}
		mapping.Columns[index] = meaning
		t.files.answeredColumns[name] = true
		applied = true
	}
	if applied {
		t.applyMapping(mapping)
	}
}

// indexNamed finds a column by its heading, or else by its letter. It is -1 if there is none.
func (t *table) indexNamed(name string) int {
	index := slices.IndexFunc(t.headings.Cells, func(cell spreadsheet.Cell) bool {
		return cell.Shown == name || care.Fold(name) != "" && care.Fold(cell.Shown) == care.Fold(name)
	})
	for i := 0; index < 0 && i < maxWidth(t.sheet.Rows); i++ {
		if spreadsheet.ColumnLetter(i) == name {
			index = i
		}
	}
	return index
}

// meaningNamed reads a meaning as it is typed: by its name, by its heading in either language, or "-".
func (k tableKind) meaningNamed(text string) (string, bool) {
	if text == Unused || slices.Contains(schemas[k].allColumns(), column(text)) {
		return text, true
	}
	c, isKnown := k.columnNamed(text)
	return string(c), isKnown
}

// checkColumnAnswers fails each of the [Answers.Columns] that no table could use.
func (f *ParsedFiles) checkColumnAnswers() {
	answers := f.Choices.Answers.Columns
	for _, name := range slices.Sorted(maps.Keys(answers)) {
		if len(f.tables) > 0 && !f.answeredColumns[name] {
			f.fail(f.language.T("read.answer_unused", "name", name, "value", answers[name]))
		}
	}
}

// ValueKey stands for a cell's text in a [care.ColumnMapping]. It is a digest, since any text may name a patient.
func ValueKey(text string) string {
	digest := sha256.Sum256([]byte(strings.ToLower(strings.Join(strings.Fields(text), " "))))
	return fmt.Sprintf("%.8x", digest)
}

// withMendedValues replaces each value of a row that the user has mended for all lists with these headings.
func (t *table) withMendedValues(source spreadsheet.Row) spreadsheet.Row {
	if len(t.mapping.Values) == 0 {
		return source
	}
	source.Cells = slices.Clone(source.Cells)
	for index, mends := range t.mapping.Values {
		if text, isMended := mends[ValueKey(source.Cell(index).Shown)]; isMended {
			source.Set(index, spreadsheet.TextCell(text))
		}
	}
	return source
}

// applyValueAnswers adds to the table's mapping the [Answers.Values] that one of its [codedColumns] holds and cannot
// read, if it can read what replaces them.
func (t *table) applyValueAnswers() {
	for found, text := range t.files.Choices.Answers.Values {
		for _, c := range codedColumns {
			isMend := !values{spreadsheet.TextCell(found)}.suit(c) && values{spreadsheet.TextCell(text)}.suit(c)
			if isMend && c != colCare && t.header.has(c) {
				t.mendValue(t.header.columns[c], found, text)
			}
		}
	}
}

func (t *table) mendValue(index int, found, text string) {
	holdsIt := func(source spreadsheet.Row) bool { return strings.EqualFold(source.Cell(index).Shown, found) }
	if slices.ContainsFunc(t.headings.body, holdsIt) {
		t.mapping = t.mapping.WithValue(index, ValueKey(found), text)
		t.remember()
	}
}
