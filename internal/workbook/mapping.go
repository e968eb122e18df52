package workbook

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

// Unused is the meaning that a [care.ColumnMapping] gives to a column that is not to be read.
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

// addStoredMappings adds the column mappings that a clinic remembers. Those already chosen take precedence.
func (f *ParsedFiles) addStoredMappings(stored map[string]care.ColumnMapping) {
	added := false
	for key, mapping := range stored {
		if _, chosen := f.Choices.ColumnMappings[key]; !chosen {
			f.Choices.ColumnMappings[key] = mapping
			added = true
		}
	}
	if added {
		f.readAll()
	}
}

// applyMapping replaces the table's header with the one that the user has described.
func (t *table) applyMapping(mapping care.ColumnMapping) {
	t.mapping = mapping
	if mapping.Headless {
		t.headings = letterHeadings(t.sheet)
		t.body = t.sheet.Rows
	} else {
		// Only a mapping with headings is remembered, since the key of any other is made from a row of data.
		t.files.List.ColumnMappings[t.mappingKey] = mapping
	}
	t.header = mappedHeader(t.headings, mapping)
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
func mappedHeader(headings spreadsheet.Row, mapping care.ColumnMapping) header {
	mapped := header{kind: tableKindNamed(mapping.Table), columns: map[column]int{}}
	for i, cell := range headings.Cells {
		c, known := mapped.kind.columnNamed(cell.Shown)
		if known && !mapping.Headless && mapping.Columns[i] == "" && !mapped.has(c) {
			mapped.columns[c] = i
		}
	}

	allowed := schemas[mapped.kind].allColumns()
	for i, meaning := range mapping.Columns {
		if slices.Contains(allowed, column(meaning)) {
			mapped.columns[column(meaning)] = i
		}
	}
	return mapped
}
